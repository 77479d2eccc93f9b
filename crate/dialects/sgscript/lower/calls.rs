//! Calls in all their forms: with a receiver, with several results, as `new`, and as a thread.

use super::{Later, Lowering, Step};
use crate::{
    compile::{Op, Step::*},
    dialects::sgscript::{library::intrinsics, nodes::Kind, state::Slot},
    syntax::NodeId,
    vm::{BinaryOp, Value},
};

impl Lowering<'_, '_> {
    /// `last` are the steps between the arguments and the call itself.
    pub(super) fn call(&mut self, node: NodeId, last: &[Step]) {
        let call = if self.has_receiver(node) {
            Op::CallMethod
        } else {
            Op::Call
        }(self.argument_count(node));
        self.plan.then(&[self.plan.op(call, node)]);
        self.plan.then(last);
        self.call_parts(node, false);
    }

    fn has_receiver(&self, call: NodeId) -> bool {
        let [first] = self.tree.parts(call);
        self.tree.kind(call) == Kind::CallOn
            || matches!(self.tree.kind(first), Kind::Member | Kind::Property)
            || self.reads_arguments(first)
    }

    fn argument_count(&mut self, call: NodeId) -> u16 {
        self.plan
            .count_arguments(call, 1 + usize::from(self.tree.kind(call) == Kind::CallOn))
    }

    /// The receiver, the callee and the arguments. With `needs_receiver`, a plain call gets null for one.
    fn call_parts(&mut self, call: NodeId, needs_receiver: bool) {
        let (tree, [first]) = (self.tree, self.tree.parts(call));
        let arguments = Values(tree.next_sibling(first));
        match tree.kind(first) {
            _ if tree.kind(call) == Kind::CallOn => self.plan.then(&[Values(Some(first))]),
            Kind::Member => {
                let method = Op::Method(self.plan.core.string(tree.label(first).as_bytes()));
                self.plan.then(&[
                    Values(tree.first_child(first)),
                    Emit(method, tree.label_span(first)),
                    arguments,
                ]);
            }
            Kind::Property => {
                let ([object, key], read) = (
                    tree.parts(first),
                    self.plan.op(Op::Native(intrinsics::PROPERTY, 2), first),
                );
                self.plan.then(&[
                    Step::Value(object),
                    self.plan.op(Op::Pick(0), first),
                    Step::Value(key),
                    read,
                    arguments,
                ]);
            }
            _ => {
                // The functions that see their caller's arguments get them as their receiver.
                let reads_arguments = self.reads_arguments(first);
                self.note_callee(first);
                match self.context().arguments {
                    Some(all) if reads_arguments => self.plan.emit(Op::Load(all), first),
                    _ if reads_arguments || needs_receiver => {
                        self.plan.emit(Op::constant(Value::NULL), first)
                    }
                    _ => {}
                }
                self.plan.then(&[Values(Some(first))]);
            }
        }
    }

    /// `(a, b) = call`.
    pub(super) fn assign_results(&mut self, places: NodeId, call: NodeId, is_used: bool) {
        let [copy, gather, discard] =
            [Op::Pick(0), Op::Native(intrinsics::ALL_RESULTS, 1), Op::Pop]
                .map(|op| self.plan.op(op, places));
        if !is_used {
            self.plan.then(&[discard]);
        }
        self.plan.then(&[
            copy,
            gather,
            Dialect(Later::Results(self.tree.first_child(places), 0)),
            discard,
        ]);
        self.call(
            call,
            &[Op::constant(Value::NULL), Op::SetState(Slot::RESULTS)]
                .map(|op| self.plan.op(op, call)),
        );
    }

    pub(super) fn result(&mut self, place: NodeId, position: usize) {
        self.plan.emit_all(
            &[
                Op::Pick(0),
                Op::constant(position),
                Op::Native(intrinsics::RESULT, 2),
            ],
            place,
        );
        self.plan.then(&[
            Dialect(Later::Store(place)),
            Dialect(Later::Results(self.tree.next_sibling(place), position + 1)),
        ]);
    }

    pub(super) fn launch(&mut self, node: NodeId) {
        let [call] = self.tree.parts(node);
        let native = match self.tree.label(node) {
            "new" => return self.construct(node, call),
            "thread" => intrinsics::START_THREAD,
            _ => intrinsics::START_SUBTHREAD,
        };
        let launch = Op::Native(native, self.argument_count(call).saturating_add(2));
        self.plan.then(&[self.plan.op(launch, node)]);
        self.call_parts(call, true);
    }

    /// The constructor is called as any method is, so it may yield, and an error in it unwinds its caller too.
    fn construct(&mut self, node: NodeId, call: NodeId) {
        let ([class], count) = (self.tree.parts(call), self.argument_count(call));
        let [instance, constructor] =
            [intrinsics::INSTANCE, intrinsics::CONSTRUCTOR].map(|id| Op::Native(id, 1));
        self.plan
            .then_emit(&[Op::CallMethod(count), Op::Pop, Op::Nip(1)], node);
        self.plan.then(&[Values(self.tree.next_sibling(class))]);
        self.plan.then_emit(
            &[Op::Pick(0), instance, Op::Pick(0), Op::Pick(2), constructor],
            node,
        );
        self.plan.then(&[Step::Value(class)]);
    }

    /// Keeps the time waited on the stack, and tests the operands anew after each pause.
    pub(super) fn wait(&mut self, node: NodeId) {
        let (again, done) = (self.plan.core.label(), self.plan.core.label());
        self.plan
            .emit_all(&[Op::constant(0.0), Op::Label(again)], node);
        let pause = Op::Native(intrinsics::PAUSE, 0);
        let rest = [
            Op::JumpIf(true, done),
            pause,
            Op::Binary(BinaryOp::Add),
            Op::Jump(again),
            Op::Label(done),
            Op::Pop,
            Op::constant(true),
        ];
        self.plan.then_emit(&rest, node);
        self.test_wait(node, 0);
    }

    /// Whether a `sync` or a `race` is done. `above` values lie on top of the time waited.
    fn test_wait(&mut self, node: NodeId, above: u16) {
        let [operands] = self.tree.parts(node);
        let test = if self.tree.label(node) == "sync" {
            intrinsics::SYNC
        } else {
            intrinsics::RACE
        };
        let test = Op::Native(
            test,
            self.plan.count_arguments(operands, 0).saturating_add(1),
        );
        self.plan.emit(Op::Pick(above), node);
        self.plan.then(&[
            Dialect(Later::Awaited(self.tree.first_child(operands), 0)),
            self.plan.op(test, node),
        ]);
    }

    /// A `sync` or a `race` inside another does not pause by itself, or it would keep the other operands untested.
    pub(super) fn awaited(&mut self, operand: NodeId, position: u16) {
        self.plan.then(&[Dialect(Later::Awaited(
            self.tree.next_sibling(operand),
            position.saturating_add(1),
        ))]);
        match self.tree.kind(operand) {
            Kind::Wait => self.test_wait(operand, position),
            _ => self.plan.then(&[Step::Value(operand)]),
        }
    }
}
