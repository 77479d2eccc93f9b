//! The types of the host's variables and functions.

use super::{
    Checker,
    checked::{Code, Input, Meaning},
    paths::Part,
    session::{Session, Sort},
    signature::Signature,
    values::type_of,
};
use crate::{
    dialects::{faults::unusable_variable, krypton::syntax::types::Type},
    syntax::{Code::HostValue, Diagnostic, NodeId, excerpt},
    vm::{self, PathId, Tag, Value},
};

impl Checker<'_, '_> {
    /// Gives the value of a variable of the host's, or the copy that a session has of it. A refusal is reported once.
    pub(super) fn given(&mut self, name: NodeId) -> Result<Option<Value>, ()> {
        let text = self.tree.label(name);
        if let Some(&known) = self.given.get(text) {
            return known;
        }
        let path = self.core.host_path(None, text);
        let given = match (self.core.state::<Session>()).and_then(|session| session.recall(text)) {
            Some((Sort::Object, cell)) => Ok(Some(self.core.cx.cell(cell))),
            _ => self.core.host_variable(path).map_err(|fault| {
                self.report(unusable_variable(
                    &self.quote(name),
                    self.tree.span(name),
                    fault,
                ));
            }),
        };
        self.given.insert(text, given);
        given
    }

    /// Makes a variable of a part of the host's data, unless the text has one for it. `next` is the property that the
    /// text takes of it, if any.
    pub(super) fn input(&mut self, part: Part, next: Option<NodeId>) -> Meaning {
        if let Some(&known) = self.inputs.get(&part.path) {
            return known;
        }
        let meaning = match self.typed(part, next) {
            // A session's text runs only once, and no path can be assigned.
            Ok((_, Some(value))) if self.core.is_session() && self.is_path(part) => {
                self.constant(part.node, Ok(value))
            }
            Ok((own_type, value)) => {
                let variable = self.checked.variables.len();
                let path = part.path;
                self.checked.inputs.push(Input {
                    variable,
                    path,
                    value,
                });
                self.add_variable(part.node, own_type, None)
            }
            Err(error) => {
                self.report(error);
                Meaning::None
            }
        };
        self.inputs.insert(part.path, meaning);
        meaning
    }

    fn is_path(&self, part: Part) -> bool {
        self.tree.first_child(part.node).is_some()
    }

    /// Finds the function that the host lists under a dotted name, such as `game.spawn`.
    pub(super) fn nested_function(&mut self, root: NodeId, fields: &[NodeId]) -> Option<Meaning> {
        if self.core.cx.host_function_names().is_empty() {
            return None;
        }
        let nodes = std::iter::once(&root).chain(fields);
        let names: Vec<&str> = nodes.map(|&node| self.tree.label(node)).collect();
        let name = names.join(".");
        if let Some(&known) = self.nested_functions.get(&name) {
            return Some(known);
        }
        let meaning = self.host_function(&name, *fields.last()?)?;
        self.nested_functions.insert(name, meaning);
        Some(meaning)
    }

    pub fn host_function(&mut self, name: &str, node: NodeId) -> Option<Meaning> {
        let function = self.core.cx.host_function(name)?;
        let stated = self.core.cx.host_type(name);
        if let Some(signature) = stated.as_deref().and_then(Signature::read) {
            return Some(self.add_function(signature, Code::Host(function)));
        }
        let quoted = excerpt(name);
        let message = match stated {
            Some(stated) => format!(
                "`{}` is not a signature for the function `{quoted}`",
                excerpt(&stated)
            ),
            None => format!("the host's function `{quoted}` has no signature"),
        };
        let hint = "state one in the `types` option, such as `(Int, String) As Rational`";
        self.error(HostValue, node, message, Some(hint));
        Some(Meaning::None)
    }

    /// Gives the type of a part, and its value in that type. A part that has only a stated type can be checked, though
    /// not run.
    fn typed(
        &mut self,
        part: Part,
        next: Option<NodeId>,
    ) -> Result<(Type, Option<Value>), Diagnostic> {
        let span = self.tree.span(part.node);
        let name = self.name_of(part);
        let refused = |fault| unusable_variable(&name, span, fault);
        let stated = self.stated_variable_type(part)?;
        if stated == Some(Type::Complex) {
            self.ask_for_complex(part).map_err(refused)?;
        }
        let Some(value) = part.value else {
            return Ok((stated.unwrap_or(Type::Unknown), None));
        };
        let cx = &mut *self.core.cx;
        let wanted = stated.unwrap_or(type_of(cx, value));
        let found = cx.describe(value);
        if wanted != Type::Nothing {
            if let Some(value) = cx.accept(value, wanted.code()).map_err(refused)? {
                return Ok((wanted, Some(value)));
            }
            let wanted = wanted.described();
            let message = format!("the variable `{name}` must be {wanted}, but holds {found}");
            return Err(Diagnostic::type_error(HostValue, span, message));
        }
        let mut message =
            format!("the variable `{name}` holds {found}, which Krypton has no type for");
        if let Some(next) = next {
            let field = excerpt(self.tree.label(next));
            message = format!("`{name}.{field}` cannot be read: {message}");
        }
        let hint =
            (value.tag == Tag::Table).then(|| format!("name one of its fields, after `{name}.`"));
        Err(Diagnostic::type_error(HostValue, span, message).or_hint(hint.as_deref()))
    }

    /// Spells a part for a message.
    fn name_of(&self, part: Part) -> String {
        if self.is_path(part) {
            self.core.spell_path(part.path)
        } else {
            self.quote(part.node)
        }
    }

    /// A Complex may come as an object, in this row or in a later one, and converting that needs both its fields.
    fn ask_for_complex(&mut self, part: Part) -> vm::Result<()> {
        for name in ["re", "im"] {
            let path = self.core.host_path(Some(part.path), name);
            if let Some(object) = part.value.filter(|value| value.tag == Tag::Table) {
                self.core.host_field(object.handle(), path)?;
            }
        }
        Ok(())
    }

    /// Gives what the host's `types` has for a variable or a path.
    pub(super) fn stated_text(&mut self, path: PathId) -> Option<String> {
        let name = self.core.spell_path(path);
        // Where the host has a function of this name, what it states is that function's signature.
        if self.core.cx.host_function(&name).is_some() {
            return None;
        }
        self.core.cx.host_type(&name)
    }

    fn stated_variable_type(&mut self, part: Part) -> Result<Option<Type>, Diagnostic> {
        let Some(stated) = self.stated_text(part.path) else {
            return Ok(None);
        };
        if let Some(known) = Type::named(stated.trim_ascii()) {
            return Ok(Some(known));
        }
        let message = format!(
            "unknown type `{}` for the variable `{}`",
            excerpt(&stated),
            self.name_of(part)
        );
        Err(Diagnostic::type_error(
            HostValue,
            self.tree.span(part.node),
            message,
        ))
    }
}
