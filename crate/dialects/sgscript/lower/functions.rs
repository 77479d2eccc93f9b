//! Functions, their results, and classes.

use super::{Later, Lowering, Step, names::STAND_IN};
use crate::{
    compile::{Op, Step::*},
    dialects::sgscript::{library::intrinsics, nodes::Kind},
    syntax::{NodeId, Span},
    vm::Value,
};

impl Lowering<'_, '_> {
    /// Plans the body of the program, or of the function that was just begun.
    pub(super) fn body(&mut self, uses: Option<NodeId>, body: NodeId) {
        let tree = self.tree;
        let context = self.declare_variables(uses, body);
        self.contexts.push(context);
        // A function with a `use` list is a closure, even if it uses none of it.
        if let Some(name) = uses.and_then(|uses| tree.first_child(uses)) {
            self.name(name);
            self.plan.emit(Op::Pop, name);
        }
        if tree.kind(body) == Kind::Return {
            return self.statement(body);
        }
        let is_hoisted = |&statement: &NodeId| {
            tree.kind(statement) == Kind::Declaration
                && matches!(
                    tree.parts(statement).map(|part| tree.kind(part)),
                    [Kind::Name, _, Kind::Omitted]
                )
        };
        let mut hoisted: Vec<_> = tree
            .children(body)
            .filter(is_hoisted)
            .map(|function| (function, self.new_function(function)))
            .collect();
        // The first of a name is stored last, and wins.
        hoisted.reverse();
        for &(function, number) in &hoisted {
            self.plan.emit(Op::Closure(number), function);
            self.store(tree.parts::<1>(function)[0]);
        }
        self.context().hoisted = hoisted;
        let end = Span::empty(tree.span(body).end);
        self.plan.then(&[
            Dialect(Later::Sequence(tree.first_child(body))),
            Emit(Op::ReturnNothing, end),
        ]);
    }

    pub(super) fn declaration(&mut self, node: NodeId) {
        match self
            .context()
            .hoisted
            .pop_if(|(function, _)| *function == node)
        {
            Some((_, number)) => {
                self.plan.then(&[self.plan.op(Op::Pop, node)]);
                self.function(number, node);
            }
            None => {
                self.plan
                    .then(&[Dialect(Later::Store(self.tree.parts::<1>(node)[0]))]);
                self.function_value(node);
            }
        }
    }

    pub(super) fn function_value(&mut self, node: NodeId) {
        let number = self.new_function(node);
        self.function(number, node);
    }

    fn new_function(&mut self, node: NodeId) -> u32 {
        let name = self
            .tree
            .written(self.tree.parts::<1>(node)[0])
            .map(|name| self.plan.core.string(self.tree.label(name).as_bytes()));
        self.plan.core.new_function(name)
    }

    fn function(&mut self, number: u32, node: NodeId) {
        let (tree, [_, parameters, uses, body]) = (self.tree, self.tree.parts(node));
        let stand_in = self
            .plan
            .core
            .local(STAND_IN)
            .filter(|_| tree.first_child(uses).is_some());
        self.plan.core.begin_function(number, tree.span(parameters));
        for parameter in tree.children(parameters) {
            self.plan
                .core
                .declare_parameter(tree.label(parameter), tree.span(parameter));
        }
        if let Some(stand_in) = stand_in {
            self.plan.core.share(STAND_IN, stand_in);
            self.plan.emit(Op::Load(stand_in), uses);
            self.plan.emit(Op::Pop, uses);
        }
        self.plan.then(&[Dialect(Later::EndFunction(number, node))]);
        self.body(tree.written(uses), body);
    }

    pub(super) fn return_values(&mut self, node: NodeId) {
        let [run_cleanups, return_now] =
            [Op::RunCleanups, Op::ReturnNow].map(|op| self.plan.op(op, node));
        let Some(first) = self.tree.first_child(node) else {
            return self
                .plan
                .then(&[run_cleanups, self.plan.op(Op::ReturnNothing, node)]);
        };
        if self.tree.next_sibling(first).is_none() {
            return match self.is_plain_local(first) {
                true => self
                    .plan
                    .then(&[run_cleanups, Step::Value(first), return_now]),
                false => self
                    .plan
                    .then(&[Step::Value(first), self.plan.op(Op::Return, node)]),
            };
        }
        // The results are handed over last, since deferred code may make calls of its own.
        self.plan.core.begin_scope();
        let all = self.plan.core.temporary(self.tree.span(node));
        let [store, load, hand_over] = [
            Op::Store(all),
            Op::Load(all),
            Op::Native(intrinsics::GIVE_ALL, 1),
        ]
        .map(|op| self.plan.op(op, node));
        self.plan.then(&[
            store,
            run_cleanups,
            load,
            hand_over,
            return_now,
            Dialect(Later::EndScope),
        ]);
        self.plan.list(node);
    }

    pub(super) fn class(&mut self, node: NodeId) {
        let [name, parent, body] = self.tree.parts(node);
        for part in [name, parent] {
            let text = self
                .tree
                .written(part)
                .map(|part| self.plan.core.string(self.tree.label(part).as_bytes()));
            self.plan
                .emit(Op::constant(text.map_or(Value::NULL, Value::from)), part);
        }
        self.plan.emit(
            Op::Native(intrinsics::CLASS, 2),
            self.tree.written(parent).unwrap_or(name),
        );
        let [copy, inherited, discard] =
            [Op::Pick(0), Op::Native(intrinsics::INHERITED, 1), Op::Pop]
                .map(|op| self.plan.op(op, name));
        let members = Dialect(Later::Members(self.tree.first_child(body)));
        self.plan.then(&[
            copy,
            Dialect(Later::Store(name)),
            members,
            inherited,
            discard,
        ]);
    }

    /// A method, a `global`, or one item of that.
    pub(super) fn member(&mut self, member: NodeId) {
        let tree = self.tree;
        self.plan
            .then(&[Dialect(Later::Members(tree.next_sibling(member)))]);
        if tree.kind(member) == Kind::Global {
            return self
                .plan
                .then(&[Dialect(Later::Members(tree.first_child(member)))]);
        }
        let name = tree.first_child(member).unwrap_or(member);
        let key = self.plan.core.string(tree.label(name).as_bytes());
        self.plan.emit(Op::Pick(0), name);
        self.plan.then(&[self.plan.op(Op::SetField(key), name)]);
        match tree.kind(member) {
            Kind::Declaration => self.function_value(member),
            Kind::Assign => self.plan.then(&[Step::Value(tree.parts::<2>(member)[1])]),
            _ => self.plan.emit(Op::constant(Value::NULL), name),
        }
    }
}
