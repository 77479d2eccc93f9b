//! Statements, and where deferred code runs.

use super::{Later, Lowering};
use crate::{
    compile::Op,
    dialects::sgscript::syntax::nodes::{Ast, Command, Kind, ast},
    syntax::{NodeId, Siblings},
};

impl Lowering<'_, '_> {
    /// Plans a statement and the `rest` of its block. A `defer` covers that rest even as the bare body of an `if`,
    /// whether or not the `if` is taken.
    pub(super) fn block_from(&mut self, statement: NodeId, rest: Option<Siblings>) {
        let tree = self.tree;
        let defers: Vec<NodeId> = tree
            .descendants(statement, |node| tree.kind(node) == Kind::If)
            .filter(|&node| tree.kind(node) == Kind::Defer)
            .collect();
        if self.is_program_result(statement) {
            self.plan.value(statement);
            self.plan.emit(Op::Return, statement);
        } else {
            self.plan.statement(statement);
        }
        for &defer in defers.iter().rev() {
            self.plan.emit(Op::Defer, defer);
        }
        if let Some(statements) = rest {
            self.plan.later(Later::Block { statements });
        }
        for &defer in defers.iter().rev() {
            let statement = ast::Defer::of(tree, defer).body;
            self.plan.emit(Op::Cleanup, defer);
            self.plan.later(Later::Enclosed { statement });
            self.plan.emit(Op::EndCleanup, defer);
        }
    }

    /// The last statement gives the program's value even with its `;`, where keeping the value changes nothing.
    fn is_program_result(&self, statement: NodeId) -> bool {
        let kind = self.tree.kind(statement);
        let is_computed = matches!(
            kind,
            Kind::Binary | Kind::Unary | Kind::Conditional | Kind::Member | Kind::Index
        ) || kind.is_call();
        kind == Kind::Result || is_computed && Some(statement) == self.tree.last_statement()
    }

    pub(super) fn lower_statement(&mut self, node: NodeId) {
        match self.tree.view(node) {
            Ast::Block(ast::Block { statements }) => self.plan.later(Later::Block { statements }),
            Ast::Sequence(sequence) => self.effects(sequence.expressions),
            Ast::Var(var) => self.effects(var.variables),
            Ast::Global(global) => self.effects(global.variables),
            Ast::If(choice) => {
                self.plan
                    .if_statement(choice.condition, choice.then, choice.otherwise)
            }
            Ast::While(ast::While { condition, body }) => self.tested_loop(condition, body, true),
            Ast::Do(ast::Do { body, condition }) => self.tested_loop(condition, body, false),
            Ast::For(parts) => self.for_loop(node, parts),
            Ast::Count(_) | Ast::CountReals(_) => self.count(node),
            Ast::Foreach(parts) => self.foreach(parts),
            Ast::Leave(leave) => self.leave(node, leave),
            Ast::Return(ast::Return { values }) => self.return_values(node, values),
            Ast::Declaration(declaration) => self.declaration(node, declaration.name),
            Ast::Class(class) => self.class(class),
            Ast::Command(call) if call.command == Command::Include => {
                self.include(call.callee, call.arguments)
            }
            Ast::Assign(assign) => self.assign(node, assign, false),
            Ast::Step(_) | Ast::Postfix(_) => self.step(node, false),
            // The block around a `defer` plans its body.
            Ast::Defer(_) => {}
            // A name or a literal whose value is not used is not evaluated.
            Ast::Name | Ast::This => {}
            _ if self.tree.kind(node).is_literal() => {}
            _ => {
                self.plan.value(node);
                self.plan.emit(Op::Pop, node);
            }
        }
    }

    fn effects(&mut self, expressions: Siblings) {
        self.plan.later(Later::Effects {
            expressions,
            keeps_last: false,
        });
    }

    /// Plans an `include`, which makes one call for each library.
    fn include(&mut self, callee: NodeId, libraries: Siblings) {
        for library in self.tree.iter(libraries) {
            self.note_callee(callee);
            self.plan.value(callee);
            self.plan.value(library);
            self.plan.emit_all(&[Op::Call(1), Op::Pop], library);
        }
    }
}
