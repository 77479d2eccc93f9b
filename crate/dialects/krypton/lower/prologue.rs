//! What comes before a program's first statement: its functions, and the variables that it gets from outside.

use super::{Lowering, OwnFunction};
use crate::{
    compile::{Op, ShownVariable},
    dialects::krypton::{
        check::{
            checked::{Code, Input, Variable},
            intrinsics::NO_VALUE,
            signature::Signature,
        },
        syntax::nodes::ast,
    },
    syntax::{NodeId, Siblings},
    vm::Role,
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
            self.lasting_objects();
            self.show_earlier_variables();
        }
        for &(variable, cell) in &self.checked.recalled {
            let name = self.checked.variables[variable].name;
            self.variables[variable] = Some(self.variable_in(cell, name));
        }
        for &input in &self.checked.inputs {
            self.input(input);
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

    /// Gives a variable of the host's its place and its value. Without a value, the run fails there.
    fn input(
        &mut self,
        Input {
            variable,
            path,
            value,
        }: Input,
    ) {
        let Variable { name, own_type, .. } = self.checked.variables[variable];
        let core = &mut *self.plan.core;
        let spelled = core.spell_path(path);
        let span = self.tree.span(name);
        match value {
            // A session's text runs only once, so its inputs never take other values.
            Some(value) if core.is_session() => {
                let value = self.constant(Ok(value), name);
                let store = self.declare(variable, false);
                self.emit_now(&[value, store], name);
            }
            Some(value) => {
                let var = core.checked_input(path, span, value, own_type.code());
                core.show_variable(var, ShownVariable::new(&spelled, Role::Local));
                self.variables[variable] = Some(var);
            }
            None => {
                let spelled = Op::constant(core.string(spelled.as_bytes()));
                let var = core.temporary(span);
                self.variables[variable] = Some(var);
                self.emit_now(&[spelled, Op::Native(NO_VALUE, 1), Op::Store(var)], name);
            }
        }
    }
}
