//! From the calculator's tree to the core language.

pub mod intrinsics;

use super::syntax::nodes::{Ast, Kind, Operator, Tree, ast};
use crate::{
    compile::{Builder, Label, Lower, Op, Plan, Var},
    syntax::{NodeId, Span},
    vm::{BinaryOp, UnaryOp, Value},
};

/// Gives the library's value for a name, or an unset value if the library has none.
type Predefined = fn(&str) -> Value;

/// A step that has to wait until all before it has been lowered.
#[derive(Clone, Copy)]
enum Later {
    /// Takes the value on the stack into the variable that this node names.
    Store(NodeId),
}

struct Lowering<'a, 'b> {
    tree: &'a Tree<'a>,
    plan: Plan<'a, 'b, Kind, Later>,
    predefined: Predefined,
}

pub fn lower<'a>(
    tree: &'a Tree<'a>,
    program: NodeId,
    core: &'a mut Builder,
    predefined: Predefined,
) {
    // A session's later texts see the globals that its earlier ones assigned.
    core.resolves_to_globals = core.is_session();
    let mut lowering = Lowering {
        tree,
        plan: Plan::new(tree, core),
        predefined,
    };
    lowering.program(program);
    lowering.run();
}

impl<'a, 'b> Lower<'a, 'b> for Lowering<'a, 'b> {
    type Kind = Kind;
    type Later = Later;

    fn plan(&mut self) -> &mut Plan<'a, 'b, Kind, Later> {
        &mut self.plan
    }

    fn value(&mut self, node: NodeId) {
        match self.tree.view(node) {
            Ast::Number => {
                let number: f64 = self
                    .tree
                    .label(node)
                    .parse()
                    .expect("the lexer has read digits");
                self.plan.emit(Op::constant(number), node);
            }
            Ast::Name => {
                let variable = self.variable(node);
                self.plan.emit(Op::Load(variable), node);
            }
            Ast::Group(ast::Group { inner }) => self.plan.value(inner),
            Ast::Unary(ast::Unary { operator, operand }) => {
                self.plan.value(operand);
                self.plan.emit(operation(operator), node);
            }
            Ast::Binary(ast::Binary {
                operator,
                left,
                right,
            }) => {
                self.plan.value(left);
                self.plan.value(right);
                self.plan.emit(operation(operator), node);
            }
            Ast::Call(ast::Call { callee, arguments }) => {
                let function = self.variable(callee);
                let count = self.plan.count_arguments(node, arguments);
                self.plan.emit(Op::LoadCallee(function), callee);
                self.plan.values(arguments);
                self.plan.emit(Op::Call(count), node);
            }
            _ => unreachable!("the grammar has no other expression"),
        }
    }

    fn statement(&mut self, node: NodeId) {
        if let Ast::Let(ast::Let { name, value }) = self.tree.view(node) {
            self.plan.value(value);
            self.plan.later(Later::Store(name));
        } else {
            self.plan.value(node);
            self.plan.emit(Op::Pop, node);
        }
    }

    fn branch(&mut self, node: NodeId, when: bool, target: Label) {
        self.plan.value(node);
        self.plan.emit(Op::JumpIf(when, target), node);
    }

    fn resume(&mut self, Later::Store(name): Later) {
        let variable = self.variable(name);
        self.plan.store(Op::Store(variable), name);
    }
}

impl Lowering<'_, '_> {
    /// A program gives the value of its last statement, or null if that is no expression.
    fn program(&mut self, node: NodeId) {
        let ast::Program { statements } = ast::Program::of(self.tree, node);
        let last = self.tree.iter(statements).last();
        for statement in self.tree.iter(statements) {
            if Some(statement) == last && self.tree.kind(statement) != Kind::Let {
                self.plan.value(statement);
                self.plan.emit(Op::Return, statement);
                return;
            }
            self.plan.statement(statement);
        }
        self.plan
            .emit_at(Op::constant(Value::NULL), Span::default());
        self.plan.emit_at(Op::Return, Span::default());
    }

    fn variable(&mut self, name: NodeId) -> Var {
        let span = self.tree.span(name);
        self.plan
            .core
            .resolve(self.tree.label(name), span, self.predefined)
    }
}

fn operation(operator: Operator) -> Op {
    match operator {
        Operator::Negate => Op::Unary(UnaryOp::Negate),
        Operator::Multiply => Op::Binary(BinaryOp::Multiply),
        Operator::Divide => Op::Binary(BinaryOp::Divide),
        Operator::Add => Op::Binary(BinaryOp::Add),
        Operator::Subtract => Op::Binary(BinaryOp::Subtract),
        Operator::Interval => Op::Native(intrinsics::INTERVAL, 2),
    }
}
