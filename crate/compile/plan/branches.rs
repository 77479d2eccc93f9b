//! The layout of choices, short circuits and handlers of faults, which dialects have in common.

use super::Plan;
use crate::{
    compile::{Label, Op},
    syntax::{NodeId, Span},
};

/// An arm of a choice, or the handler of a fault, that is being planned.
#[must_use = "an arm must be ended"]
pub struct Arm {
    end: Label,
    span: Span,
}

/// Code whose faults are caught, and that is being planned.
#[must_use = "a handler must follow"]
pub struct Guarded(Arm);

/// A way around an operand that may be skipped.
#[must_use = "a bypass must be ended"]
pub struct Bypass {
    /// A jump to this label skips the operand.
    pub label: Label,
    skipped: NodeId,
}

impl<K: Copy, L: Copy> Plan<'_, '_, K, L> {
    /// Plans a condition. The steps from here to [`Plan::begin_else`] or [`Plan::end_arm`] run only if it is true.
    pub fn begin_if(&mut self, condition: NodeId) -> Arm {
        let end = self.core.label();
        self.branch(condition, false, end);
        let span = self.tree.span(condition);
        Arm { end, span }
    }

    /// Ends the first arm. The steps from here to [`Plan::end_arm`] run only if that arm did not.
    pub fn begin_else(&mut self, first: Arm) -> Arm {
        let end = self.core.label();
        self.emit_at(Op::Jump(end), first.span);
        self.place(first.end);
        Arm { end, ..first }
    }

    pub fn end_arm(&mut self, arm: Arm) {
        self.place(arm.end);
    }

    /// Plans a choice between statements.
    pub fn if_statement(&mut self, condition: NodeId, then: NodeId, otherwise: Option<NodeId>) {
        let mut arm = self.begin_if(condition);
        self.statement(then);
        if let Some(otherwise) = otherwise {
            arm = self.begin_else(arm);
            self.statement(otherwise);
        }
        self.end_arm(arm);
    }

    /// Plans a choice between values.
    pub fn if_value(&mut self, condition: NodeId, then: NodeId, otherwise: NodeId) {
        let arm = self.begin_if(condition);
        self.show_skipped(otherwise);
        self.value(then);
        let arm = self.begin_else(arm);
        self.show_skipped(then);
        self.value(otherwise);
        self.end_arm(arm);
    }

    /// Plans the value of `left` if its truthiness is `decides`, and otherwise that of `right`.
    pub fn short_circuit(&mut self, left: NodeId, decides: bool, right: NodeId) {
        let bypass = self.bypass(right);
        self.value(left);
        self.emit(Op::ShortCircuit(decides, bypass.label), left);
        self.value(right);
        self.end_bypass(bypass);
    }

    /// Plans a short circuit as a condition, which jumps to `target` if the truthiness of the whole is `when`.
    pub fn branch_short_circuit(
        &mut self,
        left: NodeId,
        decides: bool,
        right: NodeId,
        when: bool,
        target: Label,
    ) {
        let falls_through = decides != when;
        let decided = if falls_through {
            self.core.label()
        } else {
            target
        };
        self.divert(decided);
        self.branch(left, decides, decided);
        self.show_skipped_by_jump(right);
        self.branch(right, when, target);
        if falls_through {
            self.place(decided);
        }
    }

    /// Makes the label for a jump past `skipped`, so that a trace can show the skip. [`Plan::end_bypass`] must follow.
    pub fn bypass(&mut self, skipped: NodeId) -> Bypass {
        let label = self.core.label();
        self.divert(label);
        Bypass { label, skipped }
    }

    /// Plans the place where a bypass arrives, which is after the steps of its operand.
    pub fn end_bypass(&mut self, bypass: Bypass) {
        self.end_bypass_at(bypass, Span::default());
    }

    /// Does what [`Plan::end_bypass`] does. A move that brings the operand's value into its register gets this span.
    pub fn end_bypass_at(&mut self, bypass: Bypass, span: Span) {
        self.show_skipped_by_jump(bypass.skipped);
        self.emit_at(Op::Label(bypass.label), span);
    }

    /// The faults of the steps from here to [`Plan::begin_catch`] are caught.
    pub fn begin_try(&mut self, span: Span) -> Guarded {
        let caught = self.core.label();
        self.emit_at(Op::Try(caught), span);
        Guarded(Arm { end: caught, span })
    }

    /// The steps from here to [`Plan::end_arm`] are the handler, which starts with the caught fault on the stack.
    pub fn begin_catch(&mut self, Guarded(body): Guarded) -> Arm {
        self.emit_at(Op::EndTry, body.span);
        self.begin_else(body)
    }
}
