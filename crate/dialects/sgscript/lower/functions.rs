//! Functions, their results, and classes.

use super::{Later, Lowering, intrinsics, names::STAND_IN};
use crate::{
    compile::{Op, ShownVariable},
    dialects::sgscript::syntax::nodes::{Ast, Kind, ast, declared_name},
    syntax::{NodeId, Siblings, Span},
    vm::{Home, Role, Value},
};

impl Lowering<'_, '_> {
    /// Plans the body of the program, or of the function that was just begun with these captures.
    pub(super) fn body(&mut self, captures: Option<NodeId>, body: NodeId) {
        let tree = self.tree;
        let function = self.declare_variables(captures, body);
        self.functions.push(function);
        // A function with a `use` list is a closure, even if it uses none of it.
        if let Some(name) = self.captured_names(captures).next() {
            self.name(name);
            self.plan.emit(Op::Pop, name);
        }
        if let Ast::Return(ast::Return { values }) = tree.view(body) {
            return self.return_values(body, values);
        }
        let statements = ast::Block::of(tree, body).statements;
        self.hoist(statements);
        self.plan.later(Later::Block { statements });
        self.plan
            .emit_at(Op::ReturnNothing, Span::empty(tree.span(body).end));
    }

    /// Binds the functions among a body's statements that have a plain name and capture nothing.
    fn hoist(&mut self, statements: Siblings) {
        let tree = self.tree;
        let mut hoisted = Vec::new();
        for statement in tree.iter(statements) {
            if let Ast::Declaration(function) = tree.view(statement)
                && tree.kind(function.name) == Kind::Name
                && function.captures.is_none()
            {
                hoisted.push((statement, self.new_function(statement)));
            }
        }
        // Of two functions with one name, the first is stored last, and wins.
        hoisted.reverse();
        for &(function, number) in &hoisted {
            self.plan.emit(Op::Closure(number), function);
            let name = declared_name(tree, function);
            let variable = self.variable(name);
            self.plan.emit(Op::Store(variable), name);
        }
        self.open_function().hoisted = hoisted;
    }

    pub(super) fn declaration(&mut self, node: NodeId, name: NodeId) {
        let hoisted = &mut self.open_function().hoisted;
        match hoisted.pop_if(|(function, _)| *function == node) {
            Some((_, number)) => {
                self.function(number, node);
                self.plan.emit(Op::Pop, node);
            }
            None => {
                self.function_value(node);
                self.define(name);
            }
        }
    }

    /// Plans a function as a value. The function begins at once, so the handler must not have planned anything yet.
    pub(super) fn function_value(&mut self, node: NodeId) {
        let number = self.new_function(node);
        self.function(number, node);
    }

    fn new_function(&mut self, node: NodeId) -> u32 {
        let name = ast::Function::of(self.tree, node).name;
        let name = name.map(|name| self.name_string(name));
        self.plan.core.new_function(name)
    }

    fn function(&mut self, number: u32, node: NodeId) {
        let tree = self.tree;
        let function = ast::Function::of(tree, node);
        let core = &mut *self.plan.core;
        let stand_in = core.local(STAND_IN);
        core.begin_function(number, tree.span(function.parameters));
        for parameter in tree.children(function.parameters) {
            core.declare_parameter(tree.label(parameter), tree.span(parameter));
        }
        if let Some(stand_in) = stand_in
            && let Some(captures) = function.captures
        {
            core.share(STAND_IN, stand_in);
            core.emit(Op::Load(stand_in), tree.span(captures));
            core.emit(Op::Pop, tree.span(captures));
        }
        self.show_receiver(function.body);
        self.plan.show_function(node);
        self.body(function.captures, function.body);
        self.plan.later(Later::EndFunction { number, node });
    }

    /// Has the frames of a function that uses `this` show it.
    fn show_receiver(&mut self, body: NodeId) {
        let tree = self.tree;
        let is_this = |node| tree.kind(node) == Kind::This;
        let is_own = |node| !matches!(tree.kind(node), Kind::Function | Kind::Declaration);
        if self.plan.core.is_probed() && tree.descendants(body, is_own).any(is_this) {
            let shown = ShownVariable::new("this", Role::Receiver);
            self.plan.core.show_home(Home::Receiver, shown);
        }
    }

    pub(super) fn return_values(&mut self, node: NodeId, values: Siblings) {
        let Some((first, rest)) = self.tree.split_first(values) else {
            return self
                .plan
                .emit_all(&[Op::RunCleanups, Op::ReturnNothing], node);
        };
        if !rest.is_empty() {
            self.return_several(node, values);
        } else if self.is_plain_local(first) {
            self.plan.emit(Op::RunCleanups, node);
            self.plan.value(first);
            self.plan.emit(Op::ReturnNow, node);
        } else {
            self.plan.value(first);
            self.plan.emit(Op::Return, node);
        }
    }

    /// The results are handed over last, since deferred code may make calls of its own.
    fn return_several(&mut self, node: NodeId, values: Siblings) {
        self.plan.core.begin_scope();
        let all = self.plan.core.temporary(self.tree.span(node));
        let hand_over = Op::Native(intrinsics::GIVE_ALL, 1);
        self.plan.list(node, values);
        self.plan.emit_all(&[Op::Store(all), Op::RunCleanups], node);
        self.plan.emit(Op::Load(all), node);
        self.plan.show_results(node);
        self.plan.emit_all(&[hand_over, Op::ReturnNow], node);
        self.plan.later(Later::EndScope);
    }

    pub(super) fn class(&mut self, ast::Class { name, parent, body }: ast::Class) {
        let members = ast::Block::of(self.tree, body).statements;
        let own_name = self.name_string(name);
        self.constant(own_name.into(), name);
        match parent {
            Some(parent) => {
                let parent_name = self.name_string(parent);
                self.constant(parent_name.into(), parent);
            }
            None => self
                .plan
                .emit_at(Op::constant(Value::NULL), Span::default()),
        }
        self.plan
            .emit(Op::Native(intrinsics::CLASS, 2), parent.unwrap_or(name));
        self.plan.emit(Op::Pick(0), name);
        self.define(name);
        self.plan.later(Later::Members { members });
        self.plan
            .emit_all(&[Op::Native(intrinsics::INHERITED, 1), Op::Pop], name);
    }

    /// Adds the first of these members to the class on the stack, and puts off the rest.
    pub(super) fn next_member(&mut self, members: Siblings) {
        let Some((member, rest)) = self.tree.split_first(members) else {
            return;
        };
        match self.tree.view(member) {
            Ast::Global(global) => self.plan.later(Later::Members {
                members: global.variables,
            }),
            _ => self.member(member),
        }
        self.plan.later(Later::Members { members: rest });
    }

    /// Plans a method, or one item of a `global`.
    fn member(&mut self, member: NodeId) {
        let name = declared_name(self.tree, member);
        let key = self.name_string(name);
        // The class is copied at once, since a method begins at once too.
        self.plan.core.emit(Op::Pick(0), self.tree.span(name));
        match self.tree.view(member) {
            Ast::Declaration(_) => self.function_value(member),
            Ast::Assign(assign) => self.plan.value(assign.value),
            _ => self.constant(Value::NULL, name),
        }
        self.plan.emit(Op::SetField(key), name);
    }
}
