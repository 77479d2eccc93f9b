//! What follows a dot: fields, properties and methods, static members, and the names in a namespace.

use super::Names;
use crate::{
    dialects::monkey2::{
        check::{
            ids::{DeclarationId, LIBRARY},
            operands::{Callable, Expr, Meaning},
            scopes::{Role, Table},
            types::{Shape, Type},
        },
        syntax::node::Node,
    },
    syntax::{
        Code::{Misplaced, UnknownField},
        Diagnostic, Span, excerpt,
    },
};

impl<'a> Names<'_, 'a, '_> {
    /// Gives the nearest member of this name. If that is a function, the inherited overloads follow it.
    pub fn members(&mut self, owner: Type, name: &str) -> Vec<DeclarationId> {
        // A base may be named by a type nested in the class, so that must be found without the bases.
        let mut found = self.overloads_in(Table::Members(owner), name);
        let is_function = |checker: &Self, found: &[DeclarationId]| {
            found
                .iter()
                .all(|&id| checker.scopes().declaration(id).role == Role::Function)
        };
        if is_function(self, &found) && name != "New" {
            for table in self.member_tables(owner).into_iter().skip(1) {
                let inherited = self.overloads_in(table, name);
                if !is_function(self, &inherited) {
                    return if found.is_empty() { inherited } else { found };
                }
                found.extend(inherited);
            }
        }
        found
    }

    pub(super) fn member_tables(&mut self, owner: Type) -> Vec<Table> {
        self.classes()
            .ancestors(owner)
            .into_iter()
            .map(|(ancestor, _)| Table::Members(ancestor))
            .collect()
    }

    /// Finds the member that `node` is labelled with. `outer` is what `object`, before the dot, means.
    pub fn inside(&mut self, outer: Meaning, object: Node, node: Node) -> Meaning {
        let name = node.label();
        let (owner, receiver) = match outer {
            Meaning::Namespace(scope) => {
                let found = self.overloads_in(Table::Scope(scope), name);
                if !found.is_empty() {
                    return self.meaning_of(found, None);
                }
                if let Some(inner) = self.namespace(name, scope) {
                    return inner;
                }
                return Meaning::Value(match self.left_out("", name, self.label_span(node)) {
                    Some(error) if scope == LIBRARY => self.refuse(error),
                    _ => {
                        let unknown = format!("`{}` has no `{}`", object.quote(), excerpt(name));
                        self.fail(UnknownField, unknown, "")
                    }
                });
            }
            Meaning::HostObject(path) => {
                let field = self.sources().node(node.to_ref());
                return self.host().field_of(path, field);
            }
            Meaning::Value(value) => (value.own_type, Some(value)),
            other => (self.resolver().as_type(other, object), None),
        };
        let found = self.members(owner, name);
        if name.eq_ignore_ascii_case("New") {
            let hint =
                "it must be the first statement of a constructor, as `Super.New()` or `Self.New()`";
            Meaning::Value(self.fail(
                Misplaced,
                "a constructor cannot be called here".into(),
                hint,
            ))
        } else if !found.is_empty() {
            self.meaning_of(found, receiver)
        } else if let Some(linked) = receiver.and_then(|it| self.host().follow_link(it, name)) {
            Meaning::Value(linked)
        } else if self.types().measure(owner).has_errors
            || self.types().measure(owner).has_unknowns
            || !self.report().is_listening()
        {
            Meaning::Value(self.emit().invalid())
        } else {
            let span = self.label_span(node);
            if let Some(error) = self.host().absent_member(owner, name, span) {
                return Meaning::Value(self.refuse(error));
            }
            let type_name = self.types().name(owner);
            let generic = type_name.split('<').next().unwrap_or("");
            let is_users = (self.types().class(owner)).is_some_and(|it| it.node.text.is_users());
            if !is_users && let Some(error) = self.left_out(generic, name, span) {
                return Meaning::Value(self.refuse(error));
            }
            let tables = self.member_tables(owner);
            let message = format!(
                "{} has no member `{}`",
                self.types().quote(owner),
                excerpt(name)
            );
            let error = Diagnostic::type_error(UnknownField, span, message);
            let error = self.scopes().with_suggestion(error, name, &tables, &[]);
            Meaning::Value(self.refuse(error))
        }
    }

    fn label_span(&self, node: Node) -> Span {
        if self.sources().has_position(node) {
            node.tree.label_span(node.id)
        } else {
            Span::default()
        }
    }

    /// Gives a method of this name, as it would be found after `object.`.
    pub fn method(&mut self, object: Expr, name: &'a str) -> Option<Callable> {
        let is_declared = matches!(
            self.types().shape(object.own_type),
            Shape::Class(_) | Shape::Enum(_)
        );
        if !is_declared {
            return None;
        }
        let found = self.members(object.own_type, name);
        let first = self.scopes().declaration(*found.first()?);
        (first.role == Role::Function).then(|| Callable::new(first.name, found, Some(object)))
    }
}
