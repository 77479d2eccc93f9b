//! Reports a name that stands for nothing.

use super::{Names, Wanted};
use crate::{
    dialects::faults::nested_functions_hint,
    dialects::monkey2::{
        check::{ids::SCRIPT, operands::Meaning, scopes::Table, types::Type},
        syntax::{keywords::Keyword, node::Node},
    },
    syntax::{
        Code::{UnknownName, Unsupported},
        Diagnostic, Span, excerpt,
    },
    vm::Texts,
};

impl Names<'_, '_, '_> {
    /// Makes the error for a name that upstream's library has and ours has not, if it is one. `owner` is the name of
    /// the type that it would be a member of, or empty.
    pub(super) fn left_out(&self, owner: &str, name: &str, span: Span) -> Option<Diagnostic> {
        let subject = (self.sources().library().left_out)(owner, name)?;
        let message = format!("`{name}` is not available: this Monkey2 leaves out {subject}");
        Some(Diagnostic::type_error(Unsupported, span, message))
    }

    pub fn unknown_name(&mut self, node: Node, wanted: Wanted) -> Meaning {
        let name = node.label();
        let mut tables = Vec::new();
        let noun = if wanted == Wanted::Type {
            "type"
        } else {
            "name"
        };
        // Once is enough, and a suggestion searches all names.
        if !self.report().is_listening()
            || self
                .workspace()
                .unknown_names
                .contains(&(noun, name.into()))
        {
            return Meaning::Value(self.emit().invalid());
        }
        // A name without a position is reported at each use of its generic, or not at all.
        if self.sources().has_position(node) {
            self.workspace().unknown_names.push((noun, name.into()));
        }
        for scope in self
            .scopes()
            .chain(self.frame().scope())
            .collect::<Vec<_>>()
        {
            tables.push(Table::Scope(scope));
            if let Some(owner) = self.scopes().scope(scope).owner {
                tables.extend(self.member_tables(owner));
            }
        }
        let mut others = self.machine().host_names();
        others.extend(self.sources().library().names().map(String::from));
        others.extend(Type::built_in_names().map(String::from));
        let mut lines = self
            .sources()
            .file()
            .children()
            .filter(|line| line.is(Keyword::Local));
        let is_script_local = lines.any(|line| {
            line.children().any(|variable| {
                variable
                    .declared_name()
                    .is_some_and(|it| it.label() == name)
            })
        }) || self.declared(Table::Scope(SCRIPT), name).is_some();
        let message = format!("unknown {noun} `{}`", excerpt(name));
        let span = Texts::own_span(self.sources().span(node));
        let error = Diagnostic::type_error(UnknownName, span, message);
        let error = if is_script_local
            && !self
                .scopes()
                .chain(self.frame().scope())
                .any(|scope| scope == SCRIPT)
        {
            error.hint("functions and globals cannot see a script's `Local`: make it a `Global`, or pass it")
        } else if let Some(hint) = nested_functions_hint(name, self.machine().host_function_names())
        {
            error.hint(hint)
        } else {
            let is_miscased = |other: &String| other.eq_ignore_ascii_case(name);
            match self.left_out("", name, span) {
                // Where the host has `key`, the name `Key` is a slip for that.
                Some(left_out) if !others.iter().any(is_miscased) => left_out,
                _ => self.scopes().with_suggestion(error, name, &tables, &others),
            }
        };
        Meaning::Value(self.refuse(error))
    }
}
