//! Where a traced program gets its probes: after each value, at each way out of a condition, at each operator that
//! may convert its operands, and wherever an operand is skipped. The operations themselves stay as they are.

use super::{Label, Op, Plan, Step, plan::label};
use crate::{
    syntax::{NodeId, Span},
    vm::{Happening, Part, Probe, UnaryOp, Value},
};

impl<K: Copy, S: Copy> Plan<'_, '_, K, S> {
    #[cold]
    pub(super) fn next_probed_step(&mut self) -> Option<Step<S>> {
        let mut step = self.next_plain_step()?;
        match &mut step {
            Step::Branch(node, when, target) => {
                self.show_constant(Happening::Conversion, (!*when).into(), *node);
                *target = self.detour(*target, Happening::Conversion, (*when).into(), *node);
            }
            // A node that only wraps this one has planned the same probe.
            Step::Value(node) if self.is_probe_next(self.tree.span(*node)) => {}
            Step::Value(node) => self.then(&[Step::Emit(
                probe(Happening::Value, Part::Whole),
                self.tree.span(*node),
            )]),
            _ => {}
        }
        Some(step)
    }

    fn is_probe_next(&self, span: Span) -> bool {
        let next = self
            .steps
            .iter()
            .rfind(|step| !matches!(step, Step::Values(None)));
        matches!(next, Some(&Step::Emit(Op::Probe(Probe::Top(Happening::Value, _)), planned)) if planned == span)
    }

    #[cold]
    pub(super) fn emit_probed(&mut self, op: Op, span: Span) {
        let ops: &[Op] = match op {
            Op::Binary(operator) => &[Op::Probe(Probe::Operands(operator)), op],
            // The operand's truth is worked out only once, since that may run the script.
            Op::Unary(UnaryOp::Not) => {
                &[op, op, probe(Happening::Conversion, Part::LastOperand), op]
            }
            _ => &[op],
        };
        ops.iter().for_each(|&op| self.core.emit(op, span));
    }

    /// Plans the implicit conversion of the value that is being lowered, to follow that value's own probe.
    pub fn convert(&mut self, conversion: &[Step<S>]) {
        let own_probe = self.steps.pop_if(|_| self.adds_probes);
        if let Some(Step::Emit(_, span)) = own_probe {
            self.then(&[Step::Emit(probe(Happening::Conversion, Part::Whole), span)]);
        }
        self.then(conversion);
        self.then(own_probe.as_slice());
    }

    /// Plans a note that this step, if it is an expression, is not taken.
    pub(super) fn skip(&mut self, skipped: Step<S>) {
        if let (true, Step::Value(node)) = (self.adds_probes, skipped) {
            self.show_constant(Happening::Skip, Value::NULL, node);
        }
    }

    /// The label to jump to for going to `target` without evaluating `skipped`, whose steps are planned next.
    pub fn past(&mut self, skipped: NodeId, target: Label) -> Label {
        if self.adds_probes {
            self.detour(target, Happening::Skip, Value::NULL, skipped)
        } else {
            target
        }
    }

    /// Plans code that is reached only by a jump to its label, and that shows a constant on the way to `target`.
    fn detour(&mut self, target: Label, happening: Happening, value: Value, node: NodeId) -> Label {
        let (start, end, span) = (self.core.label(), self.core.label(), self.tree.span(node));
        self.then(&[Step::Emit(Op::Jump(target), span), label(end)]);
        self.show_constant(happening, value, node);
        self.then(&[Step::Emit(Op::Jump(end), span), label(start)]);
        start
    }

    #[inline(never)]
    fn show_constant(&mut self, happening: Happening, value: Value, node: NodeId) {
        let span = self.tree.span(node);
        self.then(
            &[Op::constant(value), probe(happening, Part::Whole), Op::Pop]
                .map(|op| Step::Emit(op, span)),
        );
    }
}

fn probe(happening: Happening, part: Part) -> Op {
    Op::Probe(Probe::Top(happening, part))
}
