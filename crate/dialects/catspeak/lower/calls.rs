//! Calls, pipes and `new`. The callee is evaluated and checked before the arguments.

use super::{
    Later, Lowering,
    dynamic::{OTHER, SELF},
    intrinsics,
};
use crate::{
    compile::Op,
    dialects::catspeak::syntax::nodes::{Ast, Kind, Operator, ast, ungrouped},
    syntax::NodeId,
    vm::Value,
};

/// The callees of `x |> f |> g` all wait for `x`. Any more than this wait in an array, and not in registers.
const PIPES_IN_REGISTERS: usize = 8;

/// One use of `|>` in a chain.
#[derive(Clone, Copy)]
struct Stage {
    node: NodeId,
    input: NodeId,
    callee: NodeId,
}

impl Lowering<'_, '_> {
    pub(super) fn call(&mut self, node: NodeId, call: ast::Call) {
        let count = self.plan.count_arguments(node, call.arguments);
        let callee = ungrouped(self.tree, call.callee);
        self.callee(callee);
        self.plan.values(call.arguments);
        self.finish_call(node, callee, count);
    }

    pub(super) fn construct(&mut self, node: NodeId, new: ast::New) {
        let count = self.plan.count_arguments(node, new.arguments);
        if self.tree.kind(new.callee) == Kind::Name {
            self.note_constructor(new.callee);
        }
        self.plan.value(new.callee);
        self.plan.emit(Op::Native(intrinsics::MAKER, 1), new.callee);
        self.plan.values(new.arguments);
        self.plan.emit(Op::Call(count), node);
    }

    pub(super) fn pipe(&mut self, node: NodeId, pipe: ast::Binary) {
        if self.stages(node).take(PIPES_IN_REGISTERS + 1).count() > PIPES_IN_REGISTERS {
            return self.long_pipeline(node);
        }
        let (callee, argument) = match pipe.operator {
            Operator::PipeLeft => (pipe.left, pipe.right),
            _ => (pipe.right, pipe.left),
        };
        let callee = ungrouped(self.tree, callee);
        self.callee(callee);
        self.plan.value(argument);
        self.finish_call(node, callee, 1);
    }

    /// Walks the uses of `|>` in a chain, from the last to the first.
    fn stages(&self, last: NodeId) -> impl Iterator<Item = Stage> {
        let stage_at = |node: NodeId| match self.tree.view(node) {
            Ast::Binary(pipe) if pipe.operator == Operator::PipeRight => Some(Stage {
                node,
                input: pipe.left,
                callee: ungrouped(self.tree, pipe.right),
            }),
            _ => None,
        };
        std::iter::successors(stage_at(last), move |stage| stage_at(stage.input))
    }

    /// Plans a chain whose receivers and callees wait in pairs in an array, which lies under the piped value.
    fn long_pipeline(&mut self, node: NodeId) {
        let stages: Vec<Stage> = self.stages(node).collect();
        self.plan.emit(Op::List(0), node);
        for stage in &stages {
            if !self.is_accessor(stage.callee) {
                self.plan.emit(Op::constant(Value::NULL), stage.node);
            }
            self.plan.later(Later::Callee {
                callee: stage.callee,
            });
            self.plan.emit(Op::Extend(2), stage.node);
        }
        self.plan.value(stages[stages.len() - 1].input);
        for (position, stage) in stages.iter().enumerate().rev() {
            let receiver = Op::constant(2 * position);
            let callee = Op::constant(2 * position + 1);
            self.plan
                .emit_all(&[Op::Pick(1), receiver, Op::Index], stage.node);
            self.plan
                .emit_all(&[Op::Pick(2), callee, Op::Index], stage.node);
            // The piped value is copied as the argument, and the receiver is copied to lie above it.
            self.plan.emit_all(&[Op::Pick(2), Op::Pick(2)], stage.node);
            self.plan.later(Later::CallOn {
                node: stage.node,
                argument_count: 1,
                is_struct: false,
            });
            self.plan.emit(Op::Nip(1), stage.node);
        }
        self.plan.emit(Op::Nip(1), node);
    }

    /// Plans the function of a call, and under it the container if the function is written as an accessor.
    /// A name is resolved at once, so the handler must not have planned anything yet.
    pub(super) fn callee(&mut self, callee: NodeId) {
        match self.tree.view(callee) {
            Ast::Name => return self.load_callee(callee),
            Ast::Member(ast::Member { object }) if self.is_surely_on_struct(callee) => {
                let key = self.key(callee);
                self.plan.value(object);
                self.plan
                    .emit_at(Op::Method(key), self.tree.label_span(callee));
            }
            Ast::Member(_) | Ast::Index(_) => {
                self.container_and_key(callee);
                self.plan
                    .emit_all(&[Op::Pick(1), Op::Pick(1), Op::Index, Op::Nip(1)], callee);
            }
            _ => self.plan.value(callee),
        }
        self.plan.emit(Op::CheckCallee, callee);
    }

    /// Plans the call itself, after its callee and its arguments.
    fn finish_call(&mut self, node: NodeId, callee: NodeId, argument_count: u16) {
        if self.is_accessor(callee) {
            let is_struct = self.is_surely_on_struct(callee);
            self.plan
                .emit(Op::Pick(argument_count.saturating_add(1)), node);
            self.plan.later(Later::CallOn {
                node,
                argument_count,
                is_struct,
            });
        } else {
            self.plan.emit(Op::Call(argument_count), node);
        }
    }

    /// Plans a call during which the receiver on top of the stack is `self`, if it is a struct.
    pub(super) fn call_on(&mut self, node: NodeId, argument_count: u16, is_struct: bool) {
        let caller = self.save_receivers(node);
        let enter: &[Op] = if is_struct {
            &[
                Op::SetState(SELF),
                Op::Load(caller.own),
                Op::SetState(OTHER),
            ]
        } else {
            &[Op::Native(intrinsics::ENTER, 1), Op::Pop]
        };
        self.plan.emit_all(enter, node);
        self.plan.emit(Op::CallMethod(argument_count), node);
        self.restore_receivers(caller);
    }

    fn is_accessor(&self, node: NodeId) -> bool {
        matches!(self.tree.kind(node), Kind::Member | Kind::Index)
    }

    /// Only a struct has members. A raw name may be a number, though, which indexes an array.
    fn is_surely_on_struct(&self, node: NodeId) -> bool {
        self.tree.kind(node) == Kind::Member && !self.tree.label(node).starts_with('`')
    }
}
