//! From ML's tree to the core language.

mod expressions;
mod statements;

use super::{
    bindings::declare_locals,
    library::predefined,
    literals,
    nodes::{Kind, Tree},
};
use crate::{
    compile::{self, Builder, Op, Plan, Step::*, Var},
    syntax::{NodeId, Span},
    vm::Value,
};

type Step = compile::Step<Later>;

#[derive(Clone, Copy)]
enum Later {
    /// The statements of the program or a function from this one on, and the number of the next hoisted function.
    Body(Option<NodeId>, u32),
    EndFunction(u32, NodeId),
    /// Takes the value on the stack into a target or a pattern.
    Assign(NodeId),
    /// Adds this property and the later ones to the object on the stack.
    Properties(Option<NodeId>),
    /// A `try` statement without its `finally`.
    Guarded(NodeId),
}

struct Lowering<'a, 'b> {
    tree: &'a Tree<'a>,
    plan: Plan<'a, 'b, Kind, Later>,
    /// Whether `range` is surely the builtin; worked out when first needed.
    is_range_builtin: Option<bool>,
}

pub fn lower<'a>(tree: &'a Tree<'a>, program: NodeId, core: &'a mut Builder) {
    core.resolves_to_globals = core.is_session();
    let mut lowering = Lowering {
        tree,
        plan: Plan::new(tree, core),
        is_range_builtin: None,
    };
    lowering.body(program);
    while let Some(step) = lowering.plan.next_step() {
        match step {
            Statement(node) => lowering.statement(node),
            Branch(node, when, target) => lowering.branch(node, when, target),
            Dialect(later) => lowering.resume(later),
            Step::Value(node) => lowering.value(node),
            _ => unreachable!("the plan takes the other steps itself"),
        }
    }
}

impl Lowering<'_, '_> {
    fn resume(&mut self, later: Later) {
        match later {
            Later::Body(statement, hoisted) => self.body_from(statement, hoisted),
            Later::EndFunction(number, node) => {
                self.plan.core.end_function();
                self.plan.emit(Op::Closure(number), node);
            }
            Later::Assign(target) => self.assign(target),
            Later::Properties(Some(property)) => {
                let key = literals::string(self.plan.core, self.tree.label(property));
                let ([value], rest) = (self.tree.parts(property), self.tree.next_sibling(property));
                self.plan.emit(Op::Pick(0), property);
                self.plan.then(&[
                    Step::Value(value),
                    self.plan.op(Op::SetField(key), property),
                    Dialect(Later::Properties(rest)),
                ]);
            }
            Later::Properties(None) => {}
            Later::Guarded(node) => self.guarded(node),
        }
    }

    /// Binds the functions that are declared directly in it, the first of a name last, and plans its statements.
    fn body(&mut self, body: NodeId) {
        let tree = self.tree;
        let mut hoisted = Vec::new();
        for function in tree
            .children(body)
            .filter(|&statement| tree.kind(statement) == Kind::Function)
        {
            let [name] = tree.parts(function);
            hoisted.push((name, self.new_function(function)));
        }
        for &(name, number) in hoisted.iter().rev() {
            self.plan.emit(Op::Closure(number), name);
            self.assign(name);
        }
        self.plan.then(&[Dialect(Later::Body(
            tree.first_child(body),
            hoisted.first().map_or(0, |first| first.1),
        ))]);
    }

    fn body_from(&mut self, statement: Option<NodeId>, hoisted: u32) {
        let Some(statement) = statement else {
            return self.plan.then(&[
                Emit(Op::constant(Value::NULL), Span::default()),
                Emit(Op::Return, Span::default()),
            ]);
        };
        let (rest, kind) = (self.tree.next_sibling(statement), self.tree.kind(statement));
        if rest.is_none() && kind.is_expression() && !self.plan.core.is_in_function() {
            self.plan
                .then(&[Step::Value(statement), self.plan.op(Op::Return, statement)]);
        } else if kind == Kind::Function {
            self.plan.then(&[Dialect(Later::Body(rest, hoisted + 1))]);
            self.declaration(statement, hoisted);
        } else {
            self.plan
                .then(&[Statement(statement), Dialect(Later::Body(rest, hoisted))]);
        }
    }

    fn new_function(&mut self, declaration: NodeId) -> u32 {
        let [name] = self.tree.parts(declaration);
        let name = self.plan.core.string(self.tree.label(name).as_bytes());
        self.plan.core.new_function(Some(name))
    }

    fn declaration(&mut self, node: NodeId, number: u32) {
        let [name, parameters, body] = self.tree.parts(node);
        self.plan.then(&[Dialect(Later::Assign(name))]);
        self.function(number, node, parameters, body);
    }

    fn function(&mut self, number: u32, node: NodeId, parameters: NodeId, body: NodeId) {
        self.plan
            .core
            .begin_function(number, self.tree.span(parameters));
        declare_locals(self.tree, parameters, body, self.plan.core);
        self.plan.then(&[Dialect(Later::EndFunction(number, node))]);
        match self.tree.kind(body) {
            Kind::Block => self.body(body),
            _ => self
                .plan
                .then(&[Step::Value(body), self.plan.op(Op::Return, body)]),
        }
    }

    fn variable(&mut self, name: NodeId) -> Var {
        self.plan
            .core
            .resolve(self.tree.label(name), self.tree.span(name), predefined)
    }

    fn string(&mut self, text: &str, node: NodeId) {
        let string = literals::string(self.plan.core, text);
        self.plan.emit(Op::constant(string), node);
    }
}
