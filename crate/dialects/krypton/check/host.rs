//! The types of the host's variables and functions.

use super::{Checker, Code, Meaning};
use crate::{
    dialects::faults::unusable_variable,
    dialects::krypton::{
        runtime::{host, values::type_of},
        types::{Signature, Type},
    },
    syntax::{Code::HostValue, Diagnostic, NodeId, excerpt},
    vm::Value,
};

impl Checker<'_, '_> {
    pub fn host_variable(&mut self, name: NodeId) -> Option<Meaning> {
        let text = self.tree.label(name);
        if let Some(&meaning) = self.host_variables.get(text) {
            return meaning;
        }
        let meaning = match self.ask_for_variable(name) {
            Ok(None) => None,
            Ok(Some((own_type, value))) => {
                self.checked
                    .inputs
                    .push((self.checked.variables.len(), value));
                Some(self.add_variable(name, own_type, None))
            }
            Err(error) => {
                self.report(error);
                Some(Meaning::None)
            }
        };
        self.host_variables.insert(text, meaning);
        meaning
    }

    pub fn host_function(&mut self, name: NodeId) -> Option<Meaning> {
        let (text, quoted) = (self.tree.label(name), self.quote(name));
        let function = self.core.cx.host_function(text)?;
        let message = match self
            .core
            .cx
            .host_type(text)
            .map(|stated| (Signature::read(&stated), stated))
        {
            Some((Some(signature), _)) => {
                return Some(self.add_function(signature, Code::Host(function)));
            }
            Some((None, stated)) => format!(
                "`{}` is not a signature for the function `{quoted}`",
                excerpt(&stated)
            ),
            None => format!("the host's function `{quoted}` has no signature"),
        };
        self.error(
            HostValue,
            name,
            message,
            Some("state one in the `types` option, such as `(Int, String) As Rational`"),
        );
        Some(Meaning::None)
    }

    /// A variable that has only a stated type can be checked, though not run.
    fn ask_for_variable(
        &mut self,
        name: NodeId,
    ) -> Result<Option<(Type, Option<Value>)>, Diagnostic> {
        let (text, span, quoted) = (
            self.tree.label(name),
            self.tree.span(name),
            self.quote(name),
        );
        let refused = |fault| unusable_variable(&quoted, span, fault);
        let is_function = self.core.cx.host_function(text).is_some();
        let cx = &mut *self.core.cx;
        let value = cx.host_variable(text).map_err(refused)?;
        let stated = cx.host_type(text).filter(|_| !is_function).map(|stated| {
            Type::named(stated.trim_ascii()).ok_or_else(|| {
                Diagnostic::type_error(
                    HostValue,
                    span,
                    format!(
                        "unknown type `{}` for the variable `{quoted}`",
                        excerpt(&stated)
                    ),
                )
            })
        });
        let (value, stated) = match (value, stated.transpose()?) {
            (None, stated) => return Ok(stated.map(|stated| (stated, None))),
            (Some(value), stated) => (value, stated),
        };
        let (wanted, found) = (
            stated.unwrap_or(type_of(cx, value)),
            host::describe(cx, value),
        );
        let message = if wanted == Type::Nothing {
            format!("the variable `{quoted}` holds {found}, which Krypton has no type for")
        } else if let Some(value) = host::accept(cx, value, wanted).map_err(refused)? {
            return Ok(Some((wanted, Some(value))));
        } else {
            format!(
                "the variable `{quoted}` must be {}, but holds {found}",
                wanted.described()
            )
        };
        Err(Diagnostic::type_error(HostValue, span, message))
    }
}
