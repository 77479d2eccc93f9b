//! The types of the host's variables and functions.

use super::{
    Checker,
    checked::{Code, Meaning},
    signature::Signature,
    values::type_of,
};
use crate::{
    dialects::{faults::unusable_variable, krypton::syntax::types::Type},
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
        let text = self.tree.label(name);
        let function = self.core.cx.host_function(text)?;
        let stated = self.core.cx.host_type(text);
        if let Some(signature) = stated.as_deref().and_then(Signature::read) {
            return Some(self.add_function(signature, Code::Host(function)));
        }
        let quoted = self.quote(name);
        let message = match stated {
            Some(stated) => format!(
                "`{}` is not a signature for the function `{quoted}`",
                excerpt(&stated)
            ),
            None => format!("the host's function `{quoted}` has no signature"),
        };
        let hint = "state one in the `types` option, such as `(Int, String) As Rational`";
        self.error(HostValue, name, message, Some(hint));
        Some(Meaning::None)
    }

    /// A variable that has only a stated type can be checked, though not run.
    fn ask_for_variable(
        &mut self,
        name: NodeId,
    ) -> Result<Option<(Type, Option<Value>)>, Diagnostic> {
        let span = self.tree.span(name);
        let quoted = self.quote(name);
        let refused = |fault| unusable_variable(&quoted, span, fault);
        let text = self.tree.label(name);
        let path = self.core.host_path(None, text);
        let value = self.core.host_variable(path).map_err(refused)?;
        let stated = self.stated_variable_type(name)?;
        let Some(value) = value else {
            return Ok(stated.map(|stated| (stated, None)));
        };
        let cx = &mut *self.core.cx;
        let wanted = stated.unwrap_or(type_of(cx, value));
        let found = cx.describe(value);
        let message = if wanted == Type::Nothing {
            format!("the variable `{quoted}` holds {found}, which Krypton has no type for")
        } else if let Some(value) = cx.accept(value, wanted.code()).map_err(refused)? {
            return Ok(Some((wanted, Some(value))));
        } else {
            format!(
                "the variable `{quoted}` must be {}, but holds {found}",
                wanted.described()
            )
        };
        Err(Diagnostic::type_error(HostValue, span, message))
    }

    /// Gives the type that the host states for a variable, if it states one.
    fn stated_variable_type(&mut self, name: NodeId) -> Result<Option<Type>, Diagnostic> {
        let text = self.tree.label(name);
        let Some(stated) = self.core.cx.host_type(text) else {
            return Ok(None);
        };
        // Where the host has a function of this name, what it states is that function's signature.
        if self.core.cx.host_function(text).is_some() {
            return Ok(None);
        }
        if let Some(known) = Type::named(stated.trim_ascii()) {
            return Ok(Some(known));
        }
        let message = format!(
            "unknown type `{}` for the variable `{}`",
            excerpt(&stated),
            self.quote(name)
        );
        Err(Diagnostic::type_error(
            HostValue,
            self.tree.span(name),
            message,
        ))
    }
}
