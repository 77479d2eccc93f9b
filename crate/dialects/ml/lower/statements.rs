//! Statements, which leave nothing on the stack.

use super::{
    Later, Lowering,
    bindings::{imported_name, is_only_called},
    intrinsics,
};
use crate::{
    compile::Op,
    dialects::ml::syntax::nodes::{Ast, Kind, ast},
    syntax::{Code, Diagnostic, NodeId, Siblings},
    vm::Value,
};

impl Lowering<'_, '_> {
    pub(super) fn lower_statement(&mut self, node: NodeId) {
        match self.tree.view(node) {
            Ast::Block(ast::Block { statements }) => self.plan.statements(statements),
            Ast::Assign(ast::Assign { target, value })
            | Ast::Destructure(ast::Destructure { target, value }) => {
                self.plan.value(value);
                self.plan.later(Later::Assign(target));
            }
            Ast::If(ast::If {
                condition,
                then,
                otherwise,
            }) => self.plan.if_statement(condition, then, otherwise),
            Ast::While(ast::While { condition, body }) => self.plan.while_loop(condition, body),
            Ast::For(for_loop) => self.for_loop(for_loop),
            Ast::Function(function) => {
                let number = self.new_function(function.name);
                self.declaration(node, function, number);
            }
            Ast::Try(statement) => self.try_statement(node, statement),
            Ast::Break => self.leave_loop(node, "break", Op::Break(0)),
            Ast::Continue => self.leave_loop(node, "continue", Op::Continue(0)),
            Ast::Return(_) if !self.plan.core.is_in_function() => {
                self.misplaced(node, "return", "a function")
            }
            Ast::Return(ast::Return { value }) => {
                self.plan.value_or_null(value);
                self.plan.emit(Op::Return, node);
            }
            Ast::Throw(ast::Throw { value }) => {
                self.plan.value(value);
                self.plan
                    .emit_all(&[Op::Native(intrinsics::THROW, 1), Op::Pop], node);
            }
            Ast::Import(import) => {
                self.string(import.module);
                self.plan
                    .emit(Op::Native(intrinsics::IMPORT, 1), import.module);
                self.define(imported_name(import));
            }
            Ast::Nonlocal(_) => {}
            _ => {
                self.plan.value(node);
                self.plan.emit(Op::Pop, node);
            }
        }
    }

    fn for_loop(
        &mut self,
        ast::For {
            variable,
            items,
            body,
        }: ast::For,
    ) {
        if let Some(arguments) = self.range_arguments(items) {
            self.begin_count(items, arguments);
        } else {
            self.plan.value(items);
            self.plan.emit(Op::BeginWalk, items);
        }
        let walk = self.plan.begin_walk(self.tree.span(items));
        self.plan.show_round(body);
        self.plan.later(Later::Assign(variable));
        self.plan.statement(body);
        let tail = self.plan.end_walk_body(walk);
        self.plan.end_walk(tail);
    }

    /// Plans the start, the end and the step of a call of `range`, so that the range is counted and not built.
    fn begin_count(&mut self, call: NodeId, arguments: Siblings) {
        let count = self.tree.iter(arguments).count();
        if count < 2 {
            self.plan.emit(Op::constant(0_i64), call);
        }
        self.plan.values(arguments);
        if count < 3 {
            self.plan.emit(Op::constant(1_i64), call);
        }
        self.plan.emit(Op::BeginCount(intrinsics::RANGE), call);
    }

    /// Gives the arguments, if a node calls the builtin `range` with as many as that takes.
    fn range_arguments(&mut self, node: NodeId) -> Option<Siblings> {
        let tree = self.tree;
        let Ast::Call(ast::Call { callee, arguments }) = tree.view(node) else {
            return None;
        };
        let is_range = tree.kind(callee) == Kind::Name && tree.label(callee) == "range";
        let fits = (1..=3).contains(&tree.iter(arguments).count());
        (is_range && fits && self.is_range_builtin()).then_some(arguments)
    }

    fn is_range_builtin(&mut self) -> bool {
        let core = &*self.plan.core;
        *self.is_range_builtin.get_or_insert_with(|| {
            let is_defined_earlier = core.is_session()
                && core
                    .cx
                    .get_str(core.cx.globals(), b"range")
                    .is_some_and(Value::is_function);
            let is_replaced = is_defined_earlier || core.cx.host_function("range").is_some();
            !is_replaced && is_only_called(self.tree, "range")
        })
    }

    fn try_statement(
        &mut self,
        node: NodeId,
        ast::Try {
            body,
            except,
            finally,
        }: ast::Try,
    ) {
        if finally.is_some() {
            self.plan.emit(Op::Protect, node);
        }
        match except {
            Some(except) => self.try_except(node, body, except),
            None => self.plan.statement(body),
        }
        if let Some(finally) = finally {
            self.plan.emit(Op::Cleanup, node);
            self.plan.statement(finally);
            self.plan.emit(Op::EndCleanup, node);
        }
    }

    fn try_except(&mut self, node: NodeId, body: NodeId, except: NodeId) {
        let clause = ast::Except::of(self.tree, except);
        let guarded = self.plan.begin_try(self.tree.span(node));
        self.plan.statement(body);
        let handler = self.plan.begin_catch(guarded);
        match clause.variable {
            Some(variable) => self.plan.later(Later::Assign(variable)),
            None => self.plan.emit(Op::Pop, except),
        }
        self.plan.statement(clause.body);
        self.plan.end_arm(handler);
    }

    fn leave_loop(&mut self, node: NodeId, word: &str, op: Op) {
        if self.plan.core.loop_depth() == 0 {
            self.misplaced(node, word, "a loop");
        } else {
            self.plan.emit(op, node);
        }
    }

    fn misplaced(&mut self, node: NodeId, word: &str, needed: &str) {
        self.plan.core.report(Diagnostic::syntax(
            Code::Misplaced,
            self.tree.span(node),
            format!("`{word}` is only allowed inside {needed}"),
        ));
    }
}
