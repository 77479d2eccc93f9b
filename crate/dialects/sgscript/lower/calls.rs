//! Calls in all their forms: with a receiver, as `new` and as a thread, and the waits for threads.

use super::{Later, Lowering, intrinsics};
use crate::{
    compile::Op,
    dialects::sgscript::syntax::nodes::{Ast, Kind, Wait, ast},
    syntax::{NodeId, Siblings},
    vm::{BinaryOp, NativeId, Value},
};

/// What a call has on the stack, apart from its callee.
struct Operands {
    has_receiver: bool,
    argument_count: u16,
}

impl Lowering<'_, '_> {
    /// Plans all that comes before a call, and gives the operation that makes the call.
    pub(super) fn prepare_call(&mut self, call: NodeId) -> Op {
        let operands = self.call_operands(call, false);
        if operands.has_receiver {
            Op::CallMethod(operands.argument_count)
        } else {
            Op::Call(operands.argument_count)
        }
    }

    /// Plans the receiver, the callee and the arguments. With `needs_receiver`, a plain call gets null for one.
    fn call_operands(&mut self, call: NodeId, needs_receiver: bool) -> Operands {
        let (receiver, callee, arguments) = match self.tree.view(call) {
            Ast::CallOn(call) => (Some(call.receiver), call.callee, call.arguments),
            _ => {
                let call = ast::Call::of(self.tree, call);
                (None, call.callee, call.arguments)
            }
        };
        let argument_count = self.plan.count_arguments(call, arguments);
        let has_receiver = match receiver {
            Some(receiver) => {
                self.plan.value(receiver);
                self.plan.value(callee);
                true
            }
            None => self.callee(callee, needs_receiver),
        };
        self.plan.values(arguments);
        Operands {
            has_receiver,
            argument_count,
        }
    }

    /// Plans a callee, after the receiver that it implies. Says whether there is a receiver.
    fn callee(&mut self, callee: NodeId, needs_receiver: bool) -> bool {
        match self.tree.view(callee) {
            Ast::Member(ast::Member { object }) => {
                let key = self.name_string(callee);
                self.plan.value(object);
                self.plan
                    .emit_at(Op::Method(key), self.tree.label_span(callee));
                true
            }
            Ast::Property(ast::Property { object, key }) => {
                self.plan.value(object);
                self.plan.emit(Op::Pick(0), callee);
                self.plan.value(key);
                self.plan.emit(Op::Native(intrinsics::PROPERTY, 2), callee);
                true
            }
            _ => {
                // The functions that see their caller's arguments get them as their receiver.
                let reads_arguments = self.reads_arguments(callee);
                let has_receiver = reads_arguments || needs_receiver;
                self.note_callee(callee);
                match self.open_function().arguments {
                    Some(all) if reads_arguments => self.plan.emit(Op::Load(all), callee),
                    _ if has_receiver => self.constant(Value::NULL, callee),
                    _ => {}
                }
                self.plan.value(callee);
                has_receiver
            }
        }
    }

    /// Plans a `thread` or a `subthread`. The intrinsic `start` gets the receiver, the callee and the arguments.
    pub(super) fn launch(&mut self, node: NodeId, call: NodeId, start: NativeId) {
        let count = self.call_operands(call, true).argument_count;
        self.plan
            .emit(Op::Native(start, count.saturating_add(2)), node);
    }

    /// Plans a `new`. The constructor is called as any method is, so it may yield, and an error in it unwinds
    /// its caller too.
    pub(super) fn construct(&mut self, node: NodeId, call: NodeId) {
        let ast::Call { callee, arguments } = ast::Call::of(self.tree, call);
        let count = self.plan.count_arguments(call, arguments);
        let instance = Op::Native(intrinsics::INSTANCE, 1);
        let constructor = Op::Native(intrinsics::CONSTRUCTOR, 1);
        self.plan.value(callee);
        self.plan.emit_all(&[Op::Pick(0), instance], node);
        self.plan
            .emit_all(&[Op::Pick(0), Op::Pick(2), constructor], node);
        self.plan.values(arguments);
        self.plan
            .emit_all(&[Op::CallMethod(count), Op::Pop, Op::Nip(1)], node);
    }

    /// Plans a `sync` or a `race`. It keeps the time waited on the stack, and tests the operands anew after each pause.
    pub(super) fn wait(&mut self, node: NodeId) {
        let again = self.plan.core.label();
        let done = self.plan.core.label();
        self.constant(0.0.into(), node);
        self.plan.emit(Op::Label(again), node);
        self.test_wait(node, 0);
        self.plan.emit(Op::JumpIf(true, done), node);
        self.plan.emit(Op::Native(intrinsics::PAUSE, 0), node);
        self.plan.emit(Op::Binary(BinaryOp::Add), node);
        self.plan.emit(Op::Jump(again), node);
        self.plan.emit(Op::Label(done), node);
        self.plan.emit_all(&[Op::Pop, Op::constant(true)], node);
    }

    /// Plans the test of whether a `sync` or a `race` is done. `above` values lie on top of the time waited.
    fn test_wait(&mut self, node: NodeId, above: u16) {
        let wait = ast::Wait::of(self.tree, node);
        let operands = ast::Group::of(self.tree, wait.operands).expressions;
        let count = self.plan.count_arguments(wait.operands, operands);
        let test = match wait.keyword {
            Wait::Sync => intrinsics::SYNC,
            Wait::Race => intrinsics::RACE,
        };
        self.plan.emit(Op::Pick(above), node);
        self.plan.later(Later::Awaited { operands, held: 0 });
        self.plan
            .emit(Op::Native(test, count.saturating_add(1)), node);
    }

    /// Plans the first of these operands of a `sync` or a `race`, and puts off the rest.
    pub(super) fn next_awaited(&mut self, operands: Siblings, held: u16) {
        let Some((operand, rest)) = self.tree.split_first(operands) else {
            return;
        };
        if self.tree.kind(operand) == Kind::Wait {
            // A wait inside another does not pause by itself, or it would keep the other operands untested.
            self.test_wait(operand, held);
        } else {
            self.plan.value(operand);
        }
        self.plan.later(Later::Awaited {
            operands: rest,
            held: held.saturating_add(1),
        });
    }
}
