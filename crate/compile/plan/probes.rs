//! The marks from which a program gets its probes. The plan adds those for values, conditions and skips by itself, and
//! a lowering names the rest: stores, updates, conversions, functions and the rounds of loops.

use super::{Plan, Step, Task};
use crate::{
    compile::{Label, Mark, Op, Site},
    syntax::{NodeId, Span},
    vm::{ProbeKind, StaticType, UnaryOp},
};

/// What the steps between two [`Step::Mode`]s are for.
#[derive(Clone, Copy)]
pub(super) enum Mode {
    /// They get no probes.
    Unshown,
    /// Only the code with probes has them.
    OnlyShown,
}

impl<K: Copy, L: Copy> Plan<'_, '_, K, L> {
    /// Plans an operation that takes the value on top of the stack into the place which `target` writes.
    pub fn store(&mut self, op: Op, target: NodeId) {
        self.store_at(op, target, self.tree.span(target));
    }

    /// Does what [`Plan::store`] does, for an operation whose faults are reported elsewhere than at its target.
    pub fn store_at(&mut self, op: Op, target: NodeId, span: Span) {
        self.show(ProbeKind::Store, target);
        self.emit_at(op, span);
        self.show(ProbeKind::Stored, target);
    }

    /// Plans a store of the value that lies under the `parts` of its target, and drops that value afterwards.
    pub fn store_from(&mut self, parts: u16, op: Op, target: NodeId) {
        self.emit(Op::Pick(parts), target);
        self.store(op, target);
        self.emit(Op::Pop, target);
    }

    /// Says that the value on the stack is that of a node which is not planned with [`Plan::value`].
    pub fn show_value(&mut self, node: NodeId) {
        self.show(ProbeKind::Value, node);
    }

    /// Says that the value on the stack is what an update such as `+=` is about to store.
    pub fn show_update(&mut self, update: NodeId) {
        self.show(ProbeKind::Update, update);
    }

    /// Says that the list on the stack holds the values that a statement is about to return.
    pub fn show_results(&mut self, node: NodeId) {
        self.show(ProbeKind::Results, node);
    }

    /// Says that a statement which gives no value has had its effect.
    pub fn show_done(&mut self, node: NodeId) {
        self.show(ProbeKind::Done, node);
    }

    /// Says that an expression is not evaluated.
    pub fn show_skipped(&mut self, skipped: NodeId) {
        self.show(ProbeKind::Skip, skipped);
    }

    /// Says that a round of a loop starts here, before its `body`.
    pub fn show_round(&mut self, body: NodeId) {
        self.show(ProbeKind::Round, body);
    }

    /// Says that the function which was just begun is the one that `node` writes. Its parameters have been declared.
    pub fn show_function(&mut self, node: NodeId) {
        self.show(ProbeKind::Enter, node);
    }

    /// Plans a probe for a node.
    #[inline(always)]
    pub fn show(&mut self, kind: ProbeKind, node: NodeId) {
        if self.is_probed {
            self.show_at_site(kind, node);
        }
    }

    #[cold]
    fn show_at_site(&mut self, kind: ProbeKind, node: NodeId) {
        if let Some(site) = self.site_of(node) {
            self.probe(kind, site, None, self.tree.span(node));
        }
    }

    fn site_of(&self, node: NodeId) -> Option<Site> {
        match self.locate {
            Some(locate) => locate(self.tree, node),
            None => Some(self.core.site(node)),
        }
    }

    /// Plans a probe for a dialect whose checker has found its site and its type.
    pub fn probe(&mut self, kind: ProbeKind, site: Site, of_type: Option<StaticType>, span: Span) {
        self.mark(Mark::Probe(kind, site, of_type), span);
    }

    /// Plans the implicit conversion of `node`, as the last thing in the [`Lower::value`](super::Lower::value) of
    /// that node. A trace shows the value before the conversion and after it.
    pub fn convert(&mut self, conversion: &[Op], node: NodeId) {
        self.show_value_now();
        self.emit_all(conversion, node);
        self.show(ProbeKind::Conversion, node);
    }

    /// Plans a constant that the compiler has converted already, as the whole [`Lower::value`](super::Lower::value) of `node`.
    pub fn converted_constant(&mut self, written: Op, converted: Op, node: NodeId) {
        self.only_shown(|plan| {
            plan.emit(written, node);
            plan.show_value_now();
            plan.emit(Op::Pop, node);
        });
        self.emit(converted, node);
        self.show(ProbeKind::Conversion, node);
    }

    /// The probe for the value of the node at hand is the first of the settled steps. This moves it ahead of what follows.
    fn show_value_now(&mut self) {
        if self.is_probed {
            self.settled -= 1;
            let own_probe = self.steps.remove(self.settled);
            self.push(own_probe);
        }
    }

    /// Plans steps that get no probes, such as those that evaluate a place for the second time.
    pub fn unshown(&mut self, plan_steps: impl FnOnce(&mut Self)) {
        self.begin_unshown();
        plan_steps(self);
        self.end_unshown();
    }

    pub fn begin_unshown(&mut self) {
        self.switch(Mode::Unshown, true);
    }

    pub fn end_unshown(&mut self) {
        self.switch(Mode::Unshown, false);
    }

    /// Plans steps that only the code with probes has. They must have no effect, and leave the stack as it is.
    pub fn only_shown(&mut self, plan_steps: impl FnOnce(&mut Self)) {
        if self.is_probed {
            self.switch(Mode::OnlyShown, true);
            plan_steps(self);
            self.switch(Mode::OnlyShown, false);
        }
    }

    /// Shows the value of a literal that the code has no need of, such as the null in a test for null.
    pub fn show_literal(&mut self, literal: NodeId) {
        self.only_shown(|plan| {
            plan.value(literal);
            plan.emit(Op::Pop, literal);
        });
    }

    fn switch(&mut self, mode: Mode, is_on: bool) {
        if self.is_probed {
            self.push(Step::Mode(mode, is_on));
        }
    }

    /// Starts the steps of a condition whose truth is shown. [`Plan::show_truth`] must follow them.
    pub fn divert(&mut self, target: Label) {
        self.mark(Mark::Divert(target), Span::default());
    }

    /// Plans a probe on each way out of a condition that jumps if its truth is `when`.
    pub fn show_truth(&mut self, when: bool, probe: Mark, span: Span) {
        for (truth, before, after) in [
            (when, Some(Mark::Detour), Some(Mark::Rejoin)),
            (!when, None, None),
        ] {
            let shown = [Mark::Op(Op::constant(truth)), probe, Mark::Op(Op::Pop)];
            for mark in before.into_iter().chain(shown).chain(after) {
                // The step is pushed, since `mark` could record it ahead of a task that is about to be handed out.
                self.push(Step::Mark(mark, span));
            }
        }
    }

    /// Says that the jumps since [`Plan::divert`] skip an operand.
    pub(super) fn show_skipped_by_jump(&mut self, skipped: NodeId) {
        self.mark(Mark::Detour, Span::default());
        self.show_skipped(skipped);
        self.mark(Mark::Rejoin, Span::default());
    }

    /// Plans the marks around a task's steps.
    #[cold]
    pub(super) fn probe_task(&mut self, task: Task<L>) {
        match task {
            Task::Value(node) => {
                self.show(ProbeKind::Begin, node);
                let probe = Mark::Probe(ProbeKind::Value, self.core.site(node), None);
                self.push(Step::Mark(probe, self.tree.span(node)));
            }
            Task::Statement(node) => self.show(ProbeKind::Begin, node),
            Task::Branch(node, when, target) => {
                self.show(ProbeKind::Begin, node);
                self.divert(target);
                let probe = Mark::Probe(ProbeKind::Truth, self.core.site(node), None);
                self.show_truth(when, probe, self.tree.span(node));
            }
            Task::Resume(_) => {}
        }
        self.settle();
    }

    /// Plans an operation of a node's own, with the probes that see its conversions.
    #[cold]
    pub(super) fn emit_probed(&mut self, op: Op, node: NodeId) {
        match op {
            Op::Binary(_) => self.show(ProbeKind::Operator, node),
            Op::Break(_) | Op::Continue(_) => self.show_done(node),
            _ => {}
        }
        self.emit_at(op, self.tree.span(node));
        if let Op::Unary(UnaryOp::Not) = op {
            self.show(ProbeKind::Negation, node);
        }
    }

    #[inline(always)]
    fn mark(&mut self, mark: Mark, span: Span) {
        if self.is_probed {
            self.plan_mark(mark, span);
        }
    }

    #[cold]
    fn plan_mark(&mut self, mark: Mark, span: Span) {
        if self.steps.len() == self.settled {
            self.record_mark(mark, span);
        } else {
            self.push(Step::Mark(mark, span));
        }
    }

    #[cold]
    pub(super) fn record_mark(&mut self, mark: Mark, span: Span) {
        // A function that is written among unshown steps still has its calls shown.
        let is_hidden = matches!(mark, Mark::Probe(kind, ..) if kind != ProbeKind::Enter);
        if !(is_hidden && self.modes[Mode::Unshown as usize] > 0) {
            self.core.mark(mark, span);
        }
    }

    #[cold]
    pub(super) fn record_probed(&mut self, op: Op, span: Span) {
        if self.modes[Mode::OnlyShown as usize] > 0 {
            self.core.mark(Mark::Op(op), span);
        } else {
            self.core.emit(op, span);
        }
    }

    pub(super) fn record_mode(&mut self, mode: Mode, is_on: bool) {
        let open = &mut self.modes[mode as usize];
        *open = if is_on { *open + 1 } else { *open - 1 };
    }
}
