//! Gives the host's variables their homes and their values.
//!
//! One that only the text's own lines use stays in the register in which it arrives. Any other is copied to a static.

use super::{Host, variables::Part};
use crate::{
    compile::Op,
    dialects::monkey2::check::{
        abi::intrinsics,
        code::{Code, Form, START, Var},
        ids::{DeclarationId, SCRIPT},
        operands::Meaning,
        types::Type,
    },
    vm::{Role, Value},
};

/// A variable whose value is converted once the descriptors are complete.
pub struct Input<'a> {
    part: Part<'a>,
    var: Var,
    own_type: Type,
    value: Value,
}

impl<'a> Host<'_, 'a, '_> {
    pub(super) fn add_input(&mut self, part: Part<'a>, own_type: Type) -> Var {
        self.expect_from_host(own_type);
        let var = if self.sources().is_session() || part.value.is_none() {
            self.emit().new_static(Value::NULL)
        } else {
            self.emit().local()
        };
        match part.value {
            Some(value) => self.workspace().inputs.push(Input {
                part,
                var,
                own_type,
                value,
            }),
            // It can be checked, though not run.
            None => {
                let name = self.machine().spell_path(part.path);
                let name = self.machine().text(&name);
                let name = self.emit().constant(name);
                let failure = self.emit().native(intrinsics::NO_VALUE, &[name]);
                self.workspace().missing_input = Some(failure);
            }
        }
        var
    }

    pub(super) fn read_input(&mut self, id: DeclarationId) -> Meaning {
        let is_in_script = self.frame().function() == START
            && (self.scopes().chain(self.frame().scope())).any(|scope| scope == SCRIPT);
        if !is_in_script {
            let var = self.scopes().declaration(id).var;
            self.workspace().shared.extend(var);
        }
        Meaning::Value(self.variables().variable(id))
    }

    /// Converts the values of the host's variables, and gives the code that stores those which need it.
    pub fn accept_inputs(&mut self) -> Vec<Code> {
        let mut stores = Vec::new();
        for input in std::mem::take(&mut self.workspace().inputs) {
            let descriptor = self.descriptors().descriptor(input.own_type);
            match self.machine().accept(input.value, descriptor) {
                // Later texts read the variable too, so it must hold its value even if this one fails at once.
                Ok(Some(value)) if self.sources().is_session() => {
                    self.emit().set_static(input.var, value)
                }
                Ok(Some(value)) => {
                    stores.extend(self.take_in(Input { value, ..input }, descriptor))
                }
                Ok(None) => {
                    let flaw = self.misfit(input.value, input.own_type);
                    self.report_flaw(input.part, flaw);
                }
                Err(fault) => self.report_flaw(input.part, fault.into()),
            }
        }
        stores
    }

    /// Makes an input of the compiled text, and gives the code that copies it to a static if it needs one.
    fn take_in(&mut self, input: Input<'a>, descriptor: Value) -> Option<Code> {
        let Input {
            part,
            var,
            own_type,
            value,
        } = input;
        let span = self.sources().span(part.node);
        let home = self.machine().input(part.path, span, value, descriptor);
        let mut store = None;
        if self.workspace().shared.contains(&var) || self.program().is_boxed(var) {
            self.emit().make_static(var);
            let value = self.emit().apply(Op::Load(home), &[]);
            store = Some(self.emit().code(Form::Store(var), &[value]));
        } else {
            self.emit().add_input(var, home);
        }
        if self.probes().is_on() {
            let name = self.machine().spell_path(part.path);
            self.probes()
                .show_variable(var, part.node, &name, Role::Global, own_type);
        }
        store
    }

    /// Gives the code that fails the run, if the host states the type of a variable but gives no value.
    pub fn missing_input(&mut self) -> Option<Code> {
        self.workspace().missing_input
    }
}
