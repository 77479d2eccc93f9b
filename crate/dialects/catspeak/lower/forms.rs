//! The forms that have blocks, and the ways of leaving them.

use super::{Later, Lowering, dynamic::SELF, functions::SavedReceivers, intrinsics, line_table};
use crate::{
    compile::{Label, Op, Var},
    dialects::catspeak::syntax::nodes::{Ast, ast},
    syntax::{Code, Diagnostic, NodeId, Siblings, Span},
    vm::{BinaryOp, Value},
};

impl Lowering<'_, '_> {
    pub(super) fn lower_form(&mut self, node: NodeId, is_wanted: bool) {
        match self.tree.view(node) {
            Ast::Block(ast::Block { statements }) => {
                self.begin_scope();
                self.body(statements, is_wanted);
                self.plan.later(Later::EndScope);
            }
            Ast::Do(ast::Do { body }) => self.plan_form(body, is_wanted),
            Ast::If(form) => self.conditional(form, is_wanted),
            Ast::While(ast::While { condition, body }) => {
                self.save_receivers(node);
                let result = self.begin_loop(node, is_wanted);
                self.plan.while_loop(condition, body);
                self.end_loop(node, result);
            }
            Ast::With(ast::With { subject, .. }) => {
                self.plan.value(subject);
                self.plan.later(Later::With { node, is_wanted });
            }
            Ast::Match(ast::Match { subject, arms }) => {
                let end = self.plan.core.label();
                self.plan.value(subject);
                self.plan.later(Later::Arms {
                    arms,
                    is_wanted,
                    end,
                });
            }
            Ast::Catch(ast::Catch { body, .. }) => self.guard(node, body, is_wanted),
            Ast::Let(declaration) => {
                self.declaration(declaration);
                self.plan_undefined(is_wanted);
            }
            Ast::Assign(assignment) => {
                self.assignment(node, assignment);
                self.plan_undefined(is_wanted);
            }
            Ast::Return(ast::Return { value }) => {
                self.leave_function(node, value);
                self.plan_undefined(is_wanted);
            }
            Ast::Break(ast::Break { value }) => {
                self.leave_loop(node, value, Op::Break(0));
                self.plan_undefined(is_wanted);
            }
            Ast::Continue => {
                self.leave_loop(node, None, Op::Continue(0));
                self.plan_undefined(is_wanted);
            }
            operand if is_wanted => self.operand(node, operand),
            _ => {
                self.plan.value(node);
                self.plan.emit(Op::Pop, node);
            }
        }
    }

    /// Plans the statements of a block. The last of them gives the block's value.
    pub(super) fn body(&mut self, statements: Siblings, is_wanted: bool) {
        if !is_wanted {
            return self.plan.statements(statements);
        }
        match self.tree.split_first(statements) {
            None => self.plan_undefined(true),
            Some((last, rest)) if rest.is_empty() => self.plan.value(last),
            Some((first, rest)) => {
                self.plan.statement(first);
                self.plan.later(Later::Body { statements: rest });
            }
        }
    }

    fn conditional(&mut self, form: ast::If, is_wanted: bool) {
        if !is_wanted {
            self.plan
                .if_statement(form.condition, form.then, form.otherwise);
        } else if let Some(otherwise) = form.otherwise {
            self.plan.if_value(form.condition, form.then, otherwise);
        } else {
            let arm = self.plan.begin_if(form.condition);
            self.plan.value(form.then);
            let arm = self.plan.begin_else(arm);
            self.plan.show_skipped(form.then);
            self.plan_undefined(true);
            self.plan.end_arm(arm);
        }
    }

    /// Plans a `with` whose subject is on the stack. It is a loop that runs once, with another `self`.
    pub(super) fn with(&mut self, node: NodeId, is_wanted: bool) {
        let ast::With { subject, body } = ast::With::of(self.tree, node);
        let exit = self.plan.core.label();
        let outer = self.save_receivers(node);
        self.emit_now(&[Op::Native(intrinsics::WITH, 1)], subject);
        let result = self.begin_loop(node, is_wanted);
        self.emit_now(
            &[Op::JumpIf(false, exit), Op::Loop { exit, again: exit }],
            node,
        );
        // The inner `other` is the outer `self`, which has a variable already.
        let inner = SavedReceivers {
            own: self.plan.core.temporary(self.tree.span(node)),
            other: outer.own,
        };
        self.innermost().receivers.push(inner);
        self.plan
            .emit_all(&[Op::GetState(SELF), Op::Store(inner.own)], node);
        self.plan.statement(body);
        self.plan.emit_all(&[Op::EndLoop, Op::Label(exit)], node);
        self.plan.later(Later::EndWith);
        self.restore_receivers(outer);
        self.end_loop(node, result);
    }

    /// Opens a loop and its scope at once. Gives the variable for the loop's value, if that is wanted.
    fn begin_loop(&mut self, node: NodeId, is_wanted: bool) -> Option<Var> {
        self.begin_scope();
        let result = is_wanted.then(|| self.plan.core.temporary(self.tree.span(node)));
        if let Some(result) = result {
            self.emit_now(&[Op::constant(Value::NULL), Op::Store(result)], node);
        }
        self.innermost().loops.push(result);
        result
    }

    fn end_loop(&mut self, node: NodeId, result: Option<Var>) {
        self.plan.later(Later::EndLoop);
        if let Some(result) = result {
            self.plan.emit(Op::Load(result), node);
        }
        self.plan.later(Later::EndScope);
    }

    /// Plans a `break` or a `continue`, whose operation is `jump`.
    fn leave_loop(&mut self, node: NodeId, value: Option<NodeId>, jump: Op) {
        let Some(&result) = self.innermost().loops.last() else {
            return self.leave_missing_loop(node, value);
        };
        let take_value = match (jump, result) {
            (Op::Break(_), Some(result)) => Op::Store(result),
            _ => Op::Pop,
        };
        self.exit_value(node, value);
        self.plan.emit_all(&[take_value, jump], node);
    }

    /// A `break` or a `continue` outside any loop is an error only if it runs.
    fn leave_missing_loop(&mut self, node: NodeId, value: Option<NodeId>) {
        let word = self.tree.label(node);
        let message = format!("this `{word}` will fail if it runs");
        let warning = Diagnostic::syntax(Code::Misplaced, self.tree.label_span(node), message)
            .hint("it needs a `while` or a `with` in the same function")
            .into_warning();
        self.plan.core.report(warning);
        let word = Op::constant(self.plan.core.string(word.as_bytes()));
        self.exit_value(node, value);
        self.plan.emit_all(
            &[Op::Pop, word, Op::Native(intrinsics::NO_LOOP, 1), Op::Pop],
            node,
        );
    }

    /// Plans the value that a `return`, a `break` or a `continue` carries. A trace does not show one that is left out.
    pub(super) fn exit_value(&mut self, exit: NodeId, value: Option<NodeId>) {
        match value {
            Some(value) => self.plan.value(value),
            None => self.plan.emit(Op::constant(Value::NULL), exit),
        }
    }

    /// Plans the first of these arms, and puts off the rest. The subject stays on the stack until an arm is chosen.
    pub(super) fn arms(&mut self, arms: Siblings, is_wanted: bool, end: Label) {
        let Some((arm, rest)) = self.tree.split_first(arms) else {
            self.plan.emit_at(Op::Pop, Span::default());
            self.plan_undefined(is_wanted);
            self.plan.place(end);
            return;
        };
        let next = self.plan.core.label();
        let body = if let Ast::Case(ast::Case { value, body }) = self.tree.view(arm) {
            self.plan.emit(Op::Pick(0), arm);
            self.plan.value(value);
            // The comparison is not the value's own operation, even if that is an operator too.
            self.plan
                .emit_at(Op::Binary(BinaryOp::Equal), self.tree.span(value));
            body
        } else {
            self.plan.emit(Op::constant(true), arm);
            ast::Else::of(self.tree, arm).body
        };
        self.plan.emit_all(&[Op::JumpIf(false, next), Op::Pop], arm);
        self.plan_form(body, is_wanted);
        self.plan.emit_all(&[Op::Jump(end), Op::Label(next)], arm);
        self.plan.later(Later::Arms {
            arms: rest,
            is_wanted,
            end,
        });
    }

    fn guard(&mut self, node: NodeId, body: NodeId, is_wanted: bool) {
        let saved = self.save_receivers(node);
        let guarded = self.plan.begin_try(self.tree.span(node));
        self.plan_form(body, is_wanted);
        let handler = self.plan.begin_catch(guarded);
        self.restore_receivers(saved);
        self.plan.later(Later::Handler { node, is_wanted });
        self.plan.end_arm(handler);
    }

    /// Plans the handler of a `catch`, whose fault is on the stack. Its variable and its block share one scope.
    pub(super) fn handler(&mut self, node: NodeId, is_wanted: bool) {
        let ast::Catch {
            variable, handler, ..
        } = ast::Catch::of(self.tree, node);
        self.begin_scope();
        if let Some(name) = variable {
            let lines = *self.line_table.get_or_insert_with(|| {
                self.plan.core.string(&line_table::encode(self.tree.source))
            });
            self.emit_now(
                &[Op::constant(lines), Op::Native(intrinsics::CAUGHT, 2)],
                name,
            );
            self.declare(name);
        } else {
            self.plan.emit(Op::Pop, node);
        }
        self.body(ast::Block::of(self.tree, handler).statements, is_wanted);
        self.plan.later(Later::EndScope);
    }
}
