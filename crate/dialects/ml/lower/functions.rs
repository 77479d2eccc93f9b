//! Functions, and the bodies in which their declarations are hoisted.

use super::{Later, Lowering, bindings::declare_locals};
use crate::{
    compile::Op,
    dialects::ml::syntax::nodes::{Ast, Kind, ast},
    syntax::{NodeId, Siblings, Span},
    vm::Value,
};

impl Lowering<'_, '_> {
    /// Plans the statements of the program or of a function, after binding the functions that they declare.
    pub(super) fn body(&mut self, statements: Siblings) {
        let tree = self.tree;
        let mut hoisted = Vec::new();
        for statement in tree.iter(statements) {
            if tree.kind(statement) == Kind::Function {
                let name = ast::Function::of(tree, statement).name;
                hoisted.push((name, self.new_function(name)));
            }
        }
        // Of two functions with one name, the first is bound last, so that it holds until the second's line is reached.
        for &(name, number) in hoisted.iter().rev() {
            self.plan.emit(Op::Closure(number), name);
            self.define(name);
        }
        let next_hoisted = hoisted.first().map_or(0, |&(_, number)| number);
        self.plan.later(Later::Body {
            statements,
            next_hoisted,
        });
    }

    pub(super) fn rest_of_body(&mut self, statements: Siblings, mut next_hoisted: u32) {
        let Some((statement, rest)) = self.tree.split_first(statements) else {
            self.plan
                .emit_at(Op::constant(Value::NULL), Span::default());
            self.plan.emit_at(Op::Return, Span::default());
            return;
        };
        let kind = self.tree.kind(statement);
        let is_result = rest.is_empty() && kind.is_expression() && !self.plan.core.is_in_function();
        if is_result {
            self.plan.value(statement);
            self.plan.emit(Op::Return, statement);
            return;
        }
        if kind == Kind::Function {
            self.declaration(
                statement,
                ast::Function::of(self.tree, statement),
                next_hoisted,
            );
            next_hoisted += 1;
        } else {
            self.plan.statement(statement);
        }
        self.plan.later(Later::Body {
            statements: rest,
            next_hoisted,
        });
    }

    /// Gives the number of a new function with this name.
    pub(super) fn new_function(&mut self, name: NodeId) -> u32 {
        let name = self.plan.core.string(self.tree.label(name).as_bytes());
        self.plan.core.new_function(Some(name))
    }

    pub(super) fn declaration(&mut self, node: NodeId, function: ast::Function, number: u32) {
        self.function(node, function.parameters, function.body, number);
        self.plan.later(Later::Define(function.name));
    }

    /// Plans a function as a value. The function begins at once, so the handler must not have planned anything yet.
    pub(super) fn function(&mut self, node: NodeId, parameters: NodeId, body: NodeId, number: u32) {
        self.plan
            .core
            .begin_function(number, self.tree.span(parameters));
        declare_locals(self.tree, parameters, body, self.plan.core, self.predefined);
        self.plan.show_function(node);
        if let Ast::Block(ast::Block { statements }) = self.tree.view(body) {
            self.body(statements);
        } else {
            self.plan.value(body);
            self.plan.emit(Op::Return, body);
        }
        self.plan.later(Later::EndFunction { number, node });
    }
}
