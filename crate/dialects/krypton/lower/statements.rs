//! Lowers statements and the bodies of functions.

use super::{Later, Lowering};
use crate::{
    compile::{Op, Start},
    dialects::krypton::{
        check::{session::Sort, values::new_char},
        syntax::{
            nodes::{Ast, Kind, ast, loop_level, loop_variable},
            types::Type,
        },
    },
    syntax::NodeId,
    vm::{BinaryOp, ProbeKind, Result, Value},
};

impl Lowering<'_, '_> {
    pub(super) fn lower_statement(&mut self, node: NodeId) {
        let tree = self.tree;
        match tree.view(node) {
            // Each use of a constant has the value itself.
            Ast::Const(_) => {}
            Ast::Function(function) => self.function(node, function),
            Ast::Block(block) => {
                self.begin_scope();
                self.plan.statements(block.statements);
                self.plan.later(Later::EndScope);
            }
            Ast::Var(ast::Var { name, value, .. }) => {
                match value {
                    Some(value) => self.plan.value(value),
                    None => {
                        let default = self.default_of(self.checked.note(name).own_type);
                        let default = self.constant(default, name);
                        self.plan.emit(default, name);
                    }
                }
                self.plan.later(Later::Declare {
                    name,
                    is_let: false,
                });
            }
            Ast::Let(ast::Let { name, value, .. }) => {
                self.plan.value(value);
                self.plan.later(Later::Declare { name, is_let: true });
            }
            Ast::Assign(ast::Assign { target, value }) => {
                self.plan.value(value);
                self.plan
                    .store_at(Op::Store(self.var(target)), target, tree.span(node));
            }
            Ast::CallStatement(ast::CallStatement { call }) => {
                self.call(call, false);
                self.plan.emit(Op::Pop, node);
                self.plan.show_done(call);
            }
            Ast::If(ast::If {
                condition,
                then,
                otherwise,
            }) => self.plan.if_statement(condition, then, otherwise),
            Ast::While(ast::While { condition, body }) => self.plan.while_loop(condition, body),
            Ast::For(for_loop) => self.for_loop(node, for_loop),
            Ast::Leave(ast::Leave { level }) => {
                self.plan.emit(Op::Break(self.skipped_loops(level)), node)
            }
            Ast::Continue(ast::Continue { level }) => self
                .plan
                .emit(Op::Continue(self.skipped_loops(level)), node),
            Ast::Return(ast::Return { value: None }) => self.plan.emit(Op::ReturnNothing, node),
            Ast::Return(ast::Return { value: Some(value) }) => {
                self.plan.value(value);
                self.plan.emit(Op::Return, node);
            }
            // Only the program's last item can be an expression, and it is the result.
            _ => {
                self.plan.value(node);
                self.plan.emit(Op::Return, node);
            }
        }
    }

    /// The scope lasts until a [`Later::EndScope`], which the caller must plan.
    fn begin_scope(&mut self) {
        self.scopes += 1;
        self.plan.core.begin_scope();
    }

    pub(super) fn end_scope(&mut self) {
        self.scopes -= 1;
        self.plan.core.end_scope();
    }

    /// Declares one of the checker's variables, and gives the operation that takes the value on the stack into it.
    pub(super) fn declare(&mut self, variable: usize, is_let: bool) -> Op {
        let name = self.checked.variables[variable].name;
        let var = if self.plan.core.is_session() && self.scopes == 0 {
            self.lasting_variable(name, if is_let { Sort::Let } else { Sort::Var })
        } else {
            let text = self.tree.label(name);
            let span = self.tree.span(name);
            self.plan.core.declare_local(text, span, Start::Assigned)
        };
        self.variables[variable] = Some(var);
        Op::Store(var)
    }

    /// Makes what a variable without an initialiser holds.
    fn default_of(&mut self, wanted: Type) -> Result<Value> {
        let cx = &mut *self.plan.core.cx;
        match wanted {
            Type::Char => new_char(cx, 0),
            Type::String => cx.copy_str(b""),
            Type::Bool => Ok(false.into()),
            _ => (self.folding.convert)(cx, 0.0.into(), wanted),
        }
    }

    fn for_loop(&mut self, node: NodeId, for_loop: ast::For) {
        self.begin_scope();
        if self.tree.kind(for_loop.start) != Kind::Name {
            self.plan.statement(for_loop.start);
        }
        let open = self.plan.begin_loop(self.tree.span(node), true);
        self.plan.show_round(for_loop.body);
        self.plan.statement(for_loop.body);
        let tail = self.plan.end_loop_body(open);
        match for_loop.step {
            Some(step) => self.plan.statement(step),
            None => {
                let start = for_loop.start;
                self.plan.later(Later::Increment { start });
            }
        }
        self.plan.end_loop(tail, for_loop.condition);
        self.plan.later(Later::EndScope);
    }

    /// The addition is not written in the program, so a trace shows it at the `start` of its loop.
    pub(super) fn increment(&mut self, start: NodeId) {
        let name = loop_variable(self.tree, start);
        let own_type = self.checked.note(name).own_type;
        let one = (self.folding.convert)(self.plan.core.cx, 1.0.into(), own_type);
        let one = self.constant(one, name);
        let var = self.var(name);
        self.plan.emit(Op::Load(var), name);
        self.plan.show(ProbeKind::ImpliedLeft, start);
        self.plan.emit(one, name);
        self.plan
            .show(ProbeKind::ImpliedRight(BinaryOp::Add), start);
        self.plan.emit(Op::Binary(BinaryOp::Add), name);
        self.plan.show(ProbeKind::ImpliedResult, start);
        self.plan.store(Op::Store(var), name);
    }

    /// Counts the loops that lie inside the one which a `Leave` or a `Continue` acts on.
    fn skipped_loops(&self, level: Option<NodeId>) -> u16 {
        loop_level(self.tree, level) as u16 - 1
    }

    fn function(&mut self, node: NodeId, function: ast::Function) {
        let tree = self.tree;
        let number = self.own_function(function.name).number;
        self.plan.core.begin_function(number, tree.span(node));
        for parameter in tree.iter(ast::Parameters::of(tree, function.parameters).parameters) {
            let name = ast::Parameter::of(tree, parameter).name;
            let variable = self.variable_of(name);
            let core = &mut *self.plan.core;
            let var = core.declare_parameter(tree.label(name), tree.span(name));
            self.variables[variable] = Some(var);
        }
        self.plan.show_function(node);
        self.plan.statement(function.body);
        self.plan.emit(Op::ReturnNothing, function.name);
        self.plan.later(Later::EndFunction);
    }
}
