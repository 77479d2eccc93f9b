//! Chains of properties. One that starts at an object of the host's is a path, such as `order.total`, and stands for a
//! variable of its own. The objects along it are no values, and no code is made for them.

use super::{
    Checker, Task, Usage,
    checked::Meaning,
    session::{Session, Sort},
};
use crate::{
    dialects::{
        faults::unusable_variable,
        krypton::syntax::nodes::{Ast, Kind},
    },
    syntax::{
        Code::{HostValue, UnknownField},
        Diagnostic, MAX_DIAGNOSTICS, NodeId, excerpt, nearest,
    },
    vm::{Handle, PathId, Table, Tag, Value},
};

/// A cycle in the host's data lets a path go on for ever, and each of its parts is spelled in full.
const MOST_FIELDS: usize = 32;

/// A place in the host's data, and the node that names it.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub node: NodeId,
    pub path: PathId,
    /// There is no value if the host has none.
    pub value: Option<Value>,
}

/// A field that a path names, and that its object does not have.
struct Gap {
    object: Handle<Table>,
    object_path: PathId,
    field: NodeId,
}

impl Checker<'_, '_> {
    /// Checks a property, and the properties and parentheses that lie between it and the first operand.
    pub(super) fn chain(&mut self, outermost: NodeId, usage: Usage) {
        let mut links = Vec::new();
        let mut first = outermost;
        loop {
            let inner = match self.tree.view(first) {
                Ast::Property(property) => property.object,
                Ast::Group(group) => group.inner,
                _ => break,
            };
            links.push(std::mem::replace(&mut first, inner));
        }
        links.reverse();
        match self.host_chain(first, &links, usage) {
            Some((end, meaning)) => {
                self.mean(end, meaning);
                let settled = links.iter().position(|&link| link == end);
                links.drain(..settled.map_or(0, |position| position + 1));
                if usage != Usage::Called {
                    self.refuse_function_as_value(end);
                }
            }
            None => self.then(Task::Value(first)),
        }
        for node in links {
            let is_used = true;
            self.then(Task::FinishValue { node, is_used });
        }
    }

    /// Gives the node at which the host's part of a chain ends, and what it means. The properties after it are Krypton's.
    fn host_chain(
        &mut self,
        first: NodeId,
        links: &[NodeId],
        usage: Usage,
    ) -> Option<(NodeId, Meaning)> {
        if self.tree.kind(first) != Kind::Name || self.is_declared(self.tree.label(first)) {
            return None;
        }
        let is_field = |link: &NodeId| self.tree.kind(*link) == Kind::Property;
        let fields: Vec<NodeId> = links.iter().copied().filter(is_field).collect();
        if let Some(function) = self.nested_function(first, &fields) {
            // A call looks past the host's variables, and any other use finds those first.
            if usage == Usage::Called || !matches!(self.given(first), Ok(Some(_))) {
                return Some((*fields.last()?, function));
            }
        }
        // The host's variables are those of the top level.
        if self.function.is_some() {
            return None;
        }
        self.follow_path(first, &fields)
    }

    fn is_declared(&mut self, name: &str) -> bool {
        let recalled = (self.core.state::<Session>()).and_then(|session| session.recall(name));
        self.locals.contains_key(name)
            || self.globals.contains_key(name)
            || recalled.is_some_and(|(sort, _)| !matches!(sort, Sort::Object))
    }

    /// Follows fields from a variable of the host's, up to the first part that has a stated type or is no object.
    /// There is nothing if the host knows neither the variable nor any part of it.
    pub(super) fn follow_path(
        &mut self,
        root: NodeId,
        fields: &[NodeId],
    ) -> Option<(NodeId, Meaning)> {
        let reported = Some((fields.last().copied().unwrap_or(root), Meaning::None));
        let path = self.core.host_path(None, self.tree.label(root));
        let Ok(value) = self.given(root) else {
            return reported;
        };
        let mut part = Part {
            node: root,
            path,
            value,
        };
        let mut gap = None;
        for (depth, &field) in fields.iter().enumerate() {
            let is_other = part.value.is_some_and(|value| value.tag != Tag::Table);
            if is_other || self.stated_text(part.path).is_some() {
                return Some((part.node, self.input(part, Some(field))));
            }
            if depth == MOST_FIELDS {
                value?;
                let message = format!("a path can have at most {MOST_FIELDS} fields");
                self.error(HostValue, field, message, None);
                return reported;
            }
            let path = self.core.host_path(Some(part.path), self.tree.label(field));
            let mut value = None;
            if let Some(object) = part.value {
                if depth == 0 {
                    self.keep_object(root, object);
                }
                let Ok(found) = self.field_of(object.handle(), path, field) else {
                    return reported;
                };
                value = found;
                gap = Some(Gap {
                    object: object.handle(),
                    object_path: part.path,
                    field,
                });
            }
            part = Part {
                node: field,
                path,
                value,
            };
        }
        if part.value.is_some() || self.stated_text(part.path).is_some() {
            return Some((part.node, self.input(part, None)));
        }
        self.report_gap(gap?, part.path);
        reported
    }

    /// A session's later texts take their paths from the same copy of an object.
    fn keep_object(&mut self, root: NodeId, object: Value) {
        let name = self.tree.label(root);
        let is_new = (self.core.state::<Session>()).is_some_and(|it| it.recall(name).is_none());
        if is_new {
            self.checked.objects.insert(name.into(), (root, object));
        }
    }

    /// Reads a field. If the host cannot give it, that is reported once.
    fn field_of(
        &mut self,
        object: Handle<Table>,
        path: PathId,
        field: NodeId,
    ) -> Result<Option<Value>, ()> {
        if let Some(Meaning::None) = self.inputs.get(&path) {
            return Err(());
        }
        self.core.host_field(object, path).map_err(|fault| {
            let name = self.core.spell_path(path);
            self.report(unusable_variable(&name, self.tree.span(field), fault));
            self.inputs.insert(path, Meaning::None);
        })
    }

    fn report_gap(&mut self, gap: Gap, whole: PathId) {
        let is_new = self.inputs.insert(whole, Meaning::None).is_none();
        if !is_new || self.core.diagnostics.len() >= MAX_DIAGNOSTICS {
            return;
        }
        let name = self.tree.label(gap.field);
        let owner = self.core.spell_path(gap.object_path);
        let span = self.tree.label_span(gap.field);
        let message = format!("`{owner}` has no field `{}`", excerpt(name));
        let keys = self.core.cx.keys_to_suggest(gap.object).unwrap_or_default();
        let near = nearest(name, &mut keys.iter().map(String::as_str));
        self.report(Diagnostic::type_error(UnknownField, span, message).suggest(span, near));
    }
}
