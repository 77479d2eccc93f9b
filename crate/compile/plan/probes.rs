//! Where a traced program gets its probes: after each value, at each way out of a condition, at each operator that
//! may convert its operands, and wherever an operand is skipped. The operations themselves stay as they are.

use super::{Plan, Step, Task};
use crate::{
    compile::{Label, Op},
    syntax::{NodeId, Span},
    vm::{Happening, Part, Probe, UnaryOp, Value},
};

impl<K: Copy, L: Copy> Plan<'_, '_, K, L> {
    /// Plans the probes that follow a task's steps. A condition gets a new target, which leads through its probe.
    #[cold]
    pub(super) fn probe_task(&mut self, mut task: Task<L>) -> Task<L> {
        match &mut task {
            Task::Value(node) if !self.is_probe_next(*node) => self.push(Step::ShowValue(*node)),
            Task::Branch(node, when, target) => {
                let detour = self.core.label();
                self.detour(
                    detour,
                    Happening::Conversion,
                    (*when).into(),
                    *node,
                    *target,
                );
                self.show_constant(Happening::Conversion, (!*when).into(), *node);
                *target = detour;
            }
            _ => {}
        }
        self.settle();
        task
    }

    /// Whether a node that only wraps this one has planned the probe for their value.
    fn is_probe_next(&self, node: NodeId) -> bool {
        matches!(self.steps.last(), Some(&Step::ShowValue(outer)) if self.tree.span(outer) == self.tree.span(node))
    }

    #[cold]
    pub(super) fn record_value_probe(&mut self, node: NodeId) {
        self.core
            .emit(probe(Happening::Value, Part::Whole), self.tree.span(node));
    }

    #[cold]
    pub(super) fn record_probed(&mut self, op: Op, span: Span) {
        let ops: &[Op] = match op {
            Op::Binary(operator) => &[Op::Probe(Probe::Operands(operator)), op],
            // The operand's truth is worked out only once, since that may run the script.
            Op::Unary(UnaryOp::Not) => {
                &[op, op, probe(Happening::Conversion, Part::LastOperand), op]
            }
            _ => &[op],
        };
        for &op in ops {
            self.core.emit(op, span);
        }
    }

    /// Plans the implicit conversion of `node`, as the last thing in the [`Lower::value`](super::Lower::value) of
    /// that node. A trace shows the value before the conversion and after it.
    pub fn convert(&mut self, conversion: &[Op], node: NodeId) {
        if !self.adds_probes {
            return self.emit_all(conversion, node);
        }
        // The node's own probe is the first of the settled steps, and must move ahead of the conversion.
        self.settled -= 1;
        let own_probe = self.steps.remove(self.settled);
        self.push(own_probe);
        self.emit_all(conversion, node);
        self.emit(probe(Happening::Conversion, Part::Whole), node);
    }

    /// Plans a note for the trace that an expression is not evaluated.
    pub fn show_skipped(&mut self, skipped: NodeId) {
        if self.adds_probes {
            self.show_constant(Happening::Skip, Value::NULL, skipped);
        }
    }

    /// Plans the probe for the value of an expression that is left out, and so has no place in the source.
    pub(super) fn show_omitted(&mut self) {
        if self.adds_probes {
            self.emit_at(probe(Happening::Value, Part::Whole), Span::default());
        }
    }

    /// Gives the label for a jump that skips an operand on its way to `target`. [`Plan::skip_detour`] must follow.
    pub(super) fn detour_to(&mut self, target: Label) -> Label {
        if self.adds_probes {
            self.core.label()
        } else {
            target
        }
    }

    /// Plans the code behind a label that [`Plan::detour_to`] gave.
    pub(super) fn skip_detour(&mut self, start: Label, skipped: NodeId, target: Label) {
        if self.adds_probes {
            self.detour(start, Happening::Skip, Value::NULL, skipped, target);
        }
    }

    /// Plans code that is reached only by a jump to `start`, and that shows a constant on the way to `target`.
    fn detour(
        &mut self,
        start: Label,
        happening: Happening,
        value: Value,
        node: NodeId,
        target: Label,
    ) {
        let end = self.core.label();
        // This step is pushed, since `emit` could record it ahead of the task that `probe_task` is about to hand out.
        self.push(Step::Emit(Op::Jump(end), self.tree.span(node)));
        self.place(start);
        self.show_constant(happening, value, node);
        self.emit(Op::Jump(target), node);
        self.place(end);
    }

    #[inline(never)]
    fn show_constant(&mut self, happening: Happening, value: Value, node: NodeId) {
        self.emit_all(
            &[Op::constant(value), probe(happening, Part::Whole), Op::Pop],
            node,
        );
    }
}

fn probe(happening: Happening, part: Part) -> Op {
    Op::Probe(Probe::Top(happening, part))
}
