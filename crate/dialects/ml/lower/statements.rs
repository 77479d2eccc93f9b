//! Statements, and what an assignment takes apart.

use super::{Later, Lowering, Step};
use crate::dialects::ml::{
    bindings::{imported_name, is_only_called},
    library::intrinsics,
    nodes::Kind,
};
use crate::{
    compile::{Op, Step::*},
    syntax::{Code, Diagnostic, NodeId},
    vm::Value,
};

impl Lowering<'_, '_> {
    pub fn statement(&mut self, node: NodeId) {
        let tree = self.tree;
        match tree.kind(node) {
            Kind::Block => self.plan.then(&[Statements(tree.first_child(node))]),
            Kind::Assign | Kind::Destructure => {
                let [target, value] = tree.parts(node);
                self.plan
                    .then(&[Step::Value(value), Dialect(Later::Assign(target))]);
            }
            Kind::If => {
                let [condition, then, otherwise] = tree.parts(node);
                self.plan.choose(
                    condition,
                    Statement(then),
                    self.tree.written(otherwise).map(Statement),
                );
            }
            Kind::While => {
                let [condition, body] = tree.parts(node);
                self.plan.while_loop(condition, body);
            }
            Kind::For => self.for_loop(node),
            Kind::Function => {
                let number = self.new_function(node);
                self.declaration(node, number);
            }
            Kind::Try => match self.tree.written(tree.parts::<3>(node)[2]) {
                Some(finally) => {
                    let [protect, cleanup, end] =
                        [Op::Protect, Op::Cleanup, Op::EndCleanup].map(|op| self.plan.op(op, node));
                    self.plan.then(&[
                        protect,
                        Dialect(Later::Guarded(node)),
                        cleanup,
                        Statement(finally),
                        end,
                    ]);
                }
                None => self.guarded(node),
            },
            Kind::Break | Kind::Continue if self.plan.core.loop_depth() == 0 => {
                self.misplaced(node, "a loop")
            }
            Kind::Break => self.plan.emit(Op::Break(0), node),
            Kind::Continue => self.plan.emit(Op::Continue(0), node),
            Kind::Return if !self.plan.core.is_in_function() => self.misplaced(node, "a function"),
            Kind::Return => self.plan.then(&[
                Values(tree.first_child(node)),
                self.plan.op(Op::Return, node),
            ]),
            Kind::Throw => {
                let (throw, discard) = (
                    self.plan.op(Op::Native(intrinsics::THROW, 1), node),
                    self.plan.op(Op::Pop, node),
                );
                self.plan
                    .then(&[Values(tree.first_child(node)), throw, discard]);
            }
            Kind::Import => {
                let [module] = tree.parts(node);
                self.string(tree.label(module), module);
                self.plan.emit(Op::Native(intrinsics::IMPORT, 1), module);
                self.assign(imported_name(tree, node));
            }
            Kind::Nonlocal => {}
            _ => self
                .plan
                .then(&[Step::Value(node), self.plan.op(Op::Pop, node)]),
        }
    }

    pub fn for_loop(&mut self, node: NodeId) {
        let [variable, items, body] = self.tree.parts(node);
        self.plan.item_loop(
            self.tree.span(items),
            &[Dialect(Later::Assign(variable)), Statement(body)],
            &[],
        );
        let Some((first, count)) = self.range_arguments(items) else {
            return self
                .plan
                .then(&[Step::Value(items), self.plan.op(Op::BeginWalk, items)]);
        };
        // A range is counted, not built.
        self.plan
            .then(&[self.plan.op(Op::BeginCount(intrinsics::RANGE), items)]);
        if count < 3 {
            self.plan.then(&[self.plan.op(Op::constant(1_i64), items)]);
        }
        self.plan.then(&[Values(Some(first))]);
        if count < 2 {
            self.plan.emit(Op::constant(0_i64), items);
        }
    }

    /// The first argument and their number, if this calls the builtin `range` with a number that it takes.
    pub fn range_arguments(&mut self, call: NodeId) -> Option<(NodeId, usize)> {
        let tree = self.tree;
        let callee = tree
            .first_child(call)
            .filter(|_| tree.kind(call) == Kind::Call)?;
        let count = tree.children(call).count() - 1;
        let is_range =
            tree.kind(callee) == Kind::Name && tree.label(callee) == "range" && count <= 3;
        let core = &*self.plan.core;
        let is_builtin = || {
            let defined = core
                .is_session()
                .then(|| core.vm.heap.get_str(core.vm.globals, b"range"))
                .flatten();
            let is_replaced =
                defined.is_some_and(Value::is_function) || core.host_function("range").is_some();
            is_only_called(tree, "range") && !is_replaced
        };
        tree.next_sibling(callee)
            .filter(|_| is_range && *self.is_range_builtin.get_or_insert_with(is_builtin))
            .zip(Some(count))
    }

    pub fn guarded(&mut self, node: NodeId) {
        let [body, except] = self.tree.parts(node);
        let Some(except) = self.tree.written(except) else {
            return self.plan.then(&[Statement(body)]);
        };
        let [name, handler] = self.tree.parts(except);
        let take = self
            .tree
            .written(name)
            .map_or(self.plan.op(Op::Pop, except), |name| {
                Dialect(Later::Assign(name))
            });
        self.plan.catch(
            self.tree.span(node),
            Statement(body),
            &[take, Statement(handler)],
        );
    }

    pub fn assign(&mut self, target: NodeId) {
        let tree = self.tree;
        // The value was evaluated first, so it lies under the parts of its target.
        let (below, store) = match tree.kind(target) {
            Kind::Name => {
                let variable = self.variable(target);
                return self.plan.emit(Op::Store(variable), target);
            }
            Kind::Member => (
                1,
                Op::SetField(self.plan.core.string(tree.label(target).as_bytes())),
            ),
            Kind::Index => (2, Op::SetIndex),
            _ => return self.destructure(target),
        };
        let [pick, store, discard] =
            [Op::Pick(below), store, Op::Pop].map(|op| self.plan.op(op, target));
        self.plan
            .then(&[Values(tree.first_child(target)), pick, store, discard]);
    }

    pub fn destructure(&mut self, pattern: NodeId) {
        let tree = self.tree;
        let is_array = tree.kind(pattern) == Kind::Array;
        if is_array {
            self.plan
                .emit(Op::constant(tree.children(pattern).count()), pattern);
            self.plan.emit(Op::Native(intrinsics::UNPACK, 2), pattern);
        }
        for (position, name) in tree.children(pattern).enumerate() {
            self.plan.emit(Op::Pick(0), name);
            if is_array {
                self.plan.emit(Op::constant(position), name)
            } else {
                self.string(tree.label(name), name)
            }
            self.plan.emit(Op::Index, name);
            let variable = self.variable(name);
            self.plan.emit(Op::Store(variable), name);
        }
        self.plan.emit(Op::Pop, pattern);
    }

    pub fn misplaced(&mut self, node: NodeId, needed: &str) {
        let span = self.tree.span(node);
        let word: String = span
            .text(self.tree.source)
            .chars()
            .take_while(char::is_ascii_lowercase)
            .collect();
        self.plan.core.report(Diagnostic::syntax(
            Code::Misplaced,
            span,
            format!("`{word}` is only allowed inside {needed}"),
        ));
    }
}
