//! Words the errors for names and types that stand for nothing, and guesses what was meant.

use super::{Checker, Usage};
use crate::{
    dialects::krypton::{
        habits::{FOREIGN_NAMES, FOREIGN_TYPES, respell},
        nodes::Kind,
        runtime::library,
        session,
        types::Type,
    },
    syntax::{MAX_DIAGNOSTICS, NodeId, hint_for, nearest},
};

impl Checker<'_, '_> {
    pub fn report_unknown_type(&mut self, node: NodeId) {
        let text = self.tree.label(node);
        let hint = match nearest(text, &mut Type::ALL.iter().map(|known| known.name())) {
            Some(near) => &format!("did you mean `{near}`?"),
            None => hint_for(FOREIGN_TYPES, text)
                .unwrap_or("there are Int, Rational, Complex, Char, String and Bool"),
        };
        self.error(
            node,
            format!("unknown type `{}`", self.quote(node)),
            Some(hint),
        );
    }

    pub(super) fn report_unknown_name(&mut self, name: NodeId, usage: Usage) {
        // Each guess searches the whole program.
        if self.core.diagnostics.len() >= MAX_DIAGNOSTICS {
            return;
        }
        let (tree, text, quoted) = (self.tree, self.tree.label(name), self.quote(name));
        let mut from_host = self.core.vm.host.variable_names();
        if self.core.is_session() {
            from_host.extend(session::names(self.core.vm));
        }
        let declares = |node| {
            usage != Usage::Called
                && matches!(tree.kind(node), Kind::Var | Kind::Let | Kind::Parameter)
                && tree.label(tree.parts::<1>(node)[0]) == text
        };
        let is_hosts = from_host.iter().any(|known| known == text);
        let (message, hint) = if is_hosts && usage == Usage::Called {
            (format!("`{quoted}` is a variable, not a function"), None)
        } else if self.function.is_some() && (is_hosts || tree.children(self.program).any(declares))
        {
            let hint = "pass it as an argument, or make it a `Const`";
            (
                format!("a function cannot see the top-level variable `{quoted}`"),
                Some(hint.into()),
            )
        } else if tree.nodes().any(declares) {
            let hint = "a variable lasts from its declaration to the end of its block";
            (
                format!("the variable `{quoted}` is not visible here"),
                Some(hint.into()),
            )
        } else {
            (
                format!("unknown name `{quoted}`"),
                self.guess(text, usage, &from_host),
            )
        };
        self.error(name, message, hint.as_deref());
    }

    fn guess(&self, text: &str, usage: Usage, from_host: &[String]) -> Option<String> {
        let own = self.locals.keys().chain(self.globals.keys()).copied();
        let from_host = from_host
            .iter()
            .chain(self.core.vm.host.functions())
            .map(String::as_str);
        let mut known = own
            .chain(from_host)
            .chain(library::names().map(|name| -> &str { name }));
        let near = nearest(text, &mut known).map(|near| format!("did you mean `{near}`?"));
        if usage == Usage::Assigned {
            return near.or(Some("to declare it, put `Var` before it".into()));
        }
        let fallback = (usage == Usage::Called)
            .then(|| "the only built-in functions are `Output` and `Sqrt`".into());
        hint_for(FOREIGN_NAMES, text)
            .map(String::from)
            .or(near)
            .or_else(|| respell(text))
            .or(fallback)
    }
}
