//! What comes before a program's first statement: its functions, and the variables that it gets from outside.

use super::{Lowering, OwnFunction};
use crate::{
    compile::Op,
    dialects::krypton::{
        check::{
            checked::{Code, Variable},
            intrinsics::NO_VALUE,
            signature::Signature,
        },
        syntax::nodes::ast,
    },
    syntax::{NodeId, Siblings},
    vm::Value,
};

impl Lowering<'_, '_> {
    /// Makes the functions, which may be called before their lines, and gives the host's variables their values.
    pub(super) fn prologue(&mut self, items: Siblings) {
        for function in &self.checked.functions {
            let own = match function.code {
                Code::Script(node) => Some(self.make_function(node, &function.signature)),
                _ => None,
            };
            self.functions.push(own);
        }
        if self.plan.core.is_session() {
            self.lasting_constants(items);
            self.show_earlier_variables();
        }
        for &(variable, cell) in &self.checked.recalled {
            let name = self.checked.variables[variable].name;
            self.variables[variable] = Some(self.variable_in(cell, name));
        }
        for &(variable, value) in &self.checked.inputs {
            self.load_input(variable, value);
            let store = self.declare(variable, false);
            self.emit_now(&[store], self.checked.variables[variable].name);
        }
    }

    fn make_function(&mut self, node: NodeId, signature: &Signature) -> OwnFunction {
        let name = ast::Function::of(self.tree, node).name;
        let text = self.tree.label(name);
        let core = &mut *self.plan.core;
        let key = core.string(text.as_bytes());
        let number = core.new_function(Some(key));
        let var = if core.is_session() {
            self.lasting_function(name, signature, number)
        } else {
            let var = core.global(text, self.tree.span(name));
            self.emit_now(&[Op::Closure(number), Op::Store(var)], name);
            var
        };
        OwnFunction { number, var }
    }

    /// Leaves the value of a variable of the host's on the stack. Without a value, the run fails there.
    fn load_input(&mut self, variable: usize, value: Option<Value>) {
        let Variable { name, own_type, .. } = self.checked.variables[variable];
        match value {
            // A session's text runs only once, so its inputs never take other values.
            Some(value) if self.plan.core.is_session() => {
                let value = self.constant(Ok(value), name);
                self.emit_now(&[value], name);
            }
            Some(value) => {
                let text = self.tree.label(name);
                let span = self.tree.span(name);
                let core = &mut *self.plan.core;
                let path = core.host_path(None, text);
                let input = core.checked_input(path, span, value, own_type.code());
                self.emit_now(&[Op::Load(input)], name);
            }
            None => {
                let text = self.text(name);
                self.emit_now(&[text, Op::Native(NO_VALUE, 1)], name);
            }
        }
    }
}
