//! Calls, pipes and `new`. The callee is evaluated and checked before the arguments.

use super::{Later, Lowering, Step};
use crate::{
    compile::{Op, Step::*},
    dialects::catspeak::{
        library::intrinsics,
        nodes::{Kind, ungrouped},
        state::{OTHER, SELF},
    },
    syntax::NodeId,
    vm::Value,
};

/// The callees of `x |> f |> g` all wait for `x`. Any more than this wait in an array, and not in registers.
const PIPES_IN_REGISTERS: usize = 8;

impl Lowering<'_, '_> {
    pub fn call(&mut self, node: NodeId) {
        let callee = ungrouped(self.tree, self.tree.parts::<1>(node)[0]);
        if self.is_accessor(callee) {
            let count = self.tree.children(node).count() - 1;
            self.plan.then(&[Dialect(Later::CallOn(
                node,
                count as u16,
                self.is_surely_on_struct(callee),
            ))]);
            self.plan
                .arguments(node, |count| Op::Pick(count.saturating_add(1)));
        } else {
            self.plan.arguments(node, Op::Call);
        }
        self.callee(callee);
    }

    pub fn construct(&mut self, node: NodeId) {
        let [constructor] = self.tree.parts(node);
        self.plan.arguments(node, Op::Call);
        self.plan.then(&[
            Step::Value(constructor),
            self.plan.op(Op::Native(intrinsics::MAKER, 1), constructor),
        ]);
        if self.tree.kind(constructor) == Kind::Name {
            self.note_constructor(constructor);
        }
    }

    pub fn pipe(&mut self, node: NodeId) {
        if self.stages(node).nth(PIPES_IN_REGISTERS).is_some() {
            return self.long_pipeline(node);
        }
        let [left, right] = self.tree.parts(node);
        let (callee, argument) = if self.tree.label(node) == "<|" {
            (left, right)
        } else {
            (right, left)
        };
        let callee = ungrouped(self.tree, callee);
        if self.is_accessor(callee) {
            self.plan.then(&[
                self.plan.op(Op::Pick(2), node),
                Dialect(Later::CallOn(node, 1, self.is_surely_on_struct(callee))),
            ]);
        } else {
            self.plan.then_emit(&[Op::Call(1)], node);
        }
        self.plan.then(&[Step::Value(argument)]);
        self.callee(callee);
    }

    /// The uses of `|>` in a chain, from the last.
    fn stages(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&stage| self.tree.first_child(stage)).take_while(
            |&stage| self.tree.kind(stage) == Kind::Binary && self.tree.label(stage) == "|>",
        )
    }

    fn long_pipeline(&mut self, node: NodeId) {
        let stages: Vec<NodeId> = self.stages(node).collect();
        self.plan.then_emit(&[Op::Nip(1)], node);
        for (position, &stage) in stages.iter().enumerate() {
            let [receiver, callee] = [0, 1].map(|part| Op::constant(2 * position + part));
            self.plan.then(&[
                Dialect(Later::CallOn(stage, 1, false)),
                self.plan.op(Op::Nip(1), stage),
            ]);
            self.plan.then_emit(
                &[
                    Op::Pick(1),
                    receiver,
                    Op::Index,
                    Op::Pick(2),
                    callee,
                    Op::Index,
                    Op::Pick(2),
                    Op::Pick(2),
                ],
                stage,
            );
        }
        self.plan
            .then(&[self.first_value(stages[stages.len() - 1])]);
        for &stage in stages.iter().rev() {
            let callee = ungrouped(self.tree, self.tree.parts::<2>(stage)[1]);
            self.plan.then_emit(&[Op::Extend(2)], stage);
            self.plan.then(&[Dialect(Later::Callee(callee))]);
            if !self.is_accessor(callee) {
                self.plan.then_emit(&[Op::constant(Value::NULL)], stage);
            }
        }
        self.plan.emit(Op::List(0), node);
    }

    /// Leaves the function, and under it the container if it is written as an accessor.
    pub fn callee(&mut self, callee: NodeId) {
        if self.tree.kind(callee) == Kind::Name {
            return self.load_callee(callee);
        }
        self.plan.then_emit(&[Op::CheckCallee], callee);
        if self.is_surely_on_struct(callee) {
            let method = Emit(Op::Method(self.key(callee)), self.tree.label_span(callee));
            self.plan.then(&[self.first_value(callee), method]);
        } else if self.is_accessor(callee) {
            self.plan
                .then_emit(&[Op::Pick(1), Op::Pick(1), Op::Index, Op::Nip(1)], callee);
            self.container_and_key(callee);
        } else {
            self.plan.then(&[Step::Value(callee)]);
        }
    }

    pub fn call_on(&mut self, node: NodeId, count: u16, is_struct: bool) {
        let context @ [caller, _] = self.save(node);
        if is_struct {
            self.plan.emit_all(
                &[Op::SetState(SELF), Op::Load(caller), Op::SetState(OTHER)],
                node,
            );
        } else {
            self.plan
                .emit_all(&[Op::Native(intrinsics::ENTER, 1), Op::Pop], node);
        }
        self.plan.emit(Op::CallMethod(count), node);
        self.restore(context);
    }

    fn is_accessor(&self, node: NodeId) -> bool {
        matches!(self.tree.kind(node), Kind::Member | Kind::Index)
    }

    /// Only a struct has members. A raw name may be a number, though, which indexes an array.
    fn is_surely_on_struct(&self, node: NodeId) -> bool {
        self.tree.kind(node) == Kind::Member && !self.tree.label(node).starts_with('`')
    }
}
