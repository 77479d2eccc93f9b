//! Statements and functions.

use super::{Later, Lowering, Step};
use crate::dialects::krypton::{
    nodes::{Kind, loop_level, loop_variable},
    runtime::values::default_of,
};
use crate::{
    compile::{Op, Step::*},
    syntax::NodeId,
};

impl Lowering<'_, '_> {
    pub fn statement(&mut self, node: NodeId) {
        let tree = self.tree;
        match tree.kind(node) {
            Kind::Const => {}
            Kind::Function => self.function(node),
            Kind::Block => {
                self.begin_scope();
                self.plan.then(&[Statements(tree.first_child(node))]);
            }
            Kind::Var | Kind::Let => {
                let [name, _, value] = tree.parts(node);
                let value = tree.written(value).map(Step::Value).unwrap_or_else(|| {
                    let default = default_of(self.plan.core.cx, self.checked.note(name).own_type);
                    Emit(self.constant(default, name), tree.span(name))
                });
                self.plan.then(&[
                    value,
                    Dialect(Later::Declare(name, tree.kind(node) == Kind::Let)),
                ]);
            }
            Kind::Assign => {
                let [target, value] = tree.parts(node);
                self.value_then(value, &[Op::Store(self.var(target))], node);
            }
            Kind::CallStatement => {
                self.plan.then_emit(&[Op::Pop], node);
                self.call(tree.parts::<1>(node)[0], false);
            }
            Kind::If => {
                let [condition, body, otherwise] = tree.parts(node);
                self.plan.choose(
                    condition,
                    Statement(body),
                    tree.written(otherwise).map(Statement),
                );
            }
            Kind::While => {
                let [condition, body] = tree.parts(node);
                self.plan.while_loop(condition, body);
            }
            Kind::For => {
                let [start, condition, step, body] = tree.parts(node);
                let step = tree.written(step).map_or(
                    Dialect(Later::Increment(loop_variable(tree, start))),
                    Statement,
                );
                self.begin_scope();
                self.plan.tested_loop(
                    tree.span(node),
                    tree.written(condition),
                    Statement(body),
                    Some(step),
                    true,
                );
                self.plan.then(
                    (tree.kind(start) != Kind::Name)
                        .then_some(Statement(start))
                        .as_slice(),
                );
            }
            kind @ (Kind::Leave | Kind::Continue) => {
                let skipped = loop_level(tree, tree.parts::<1>(node)[0]) as u16 - 1;
                self.plan.emit(
                    if kind == Kind::Leave {
                        Op::Break(skipped)
                    } else {
                        Op::Continue(skipped)
                    },
                    node,
                );
            }
            Kind::Return => match tree.written(tree.parts::<1>(node)[0]) {
                Some(value) => self.value_then(value, &[Op::Return], node),
                None => self.plan.emit(Op::ReturnNothing, node),
            },
            _ => self.value_then(node, &[Op::Return], node),
        }
    }

    pub fn function(&mut self, node: NodeId) {
        let [name, parameters, _, body] = self.tree.parts(node);
        let (number, _) = self.functions[self.function_of(name)].expect("the prologue made it");
        self.plan.core.begin_function(number, self.tree.span(node));
        for parameter in self.tree.children(parameters) {
            let [name] = self.tree.parts(parameter);
            let variable = self.variable_of(name);
            self.variables[variable] = Some(
                self.plan
                    .core
                    .declare_parameter(self.tree.label(name), self.tree.span(name)),
            );
        }
        self.plan.then(&[
            Statement(body),
            self.plan.op(Op::ReturnNothing, name),
            Dialect(Later::EndFunction),
        ]);
    }

    /// A call to any other function tests whether it got a result.
    pub fn surely_returns(&self, function: NodeId) -> bool {
        /// Every call asks, so only a short body is looked through.
        const MOST_STATEMENTS: usize = 32;
        let [_, _, _, body] = self.tree.parts(function);
        self.tree
            .children(body)
            .take(MOST_STATEMENTS)
            .any(|statement| self.tree.kind(statement) == Kind::Return)
    }
}
