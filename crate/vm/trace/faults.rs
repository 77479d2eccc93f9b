//! The steps of a fault: where it arose, and why the run goes on where it does.

use super::{
    Tracer,
    activation::Fate,
    glance::Shown,
    model::StepKind,
    rewriting::{Rewriting, cut_end},
    window::Draft,
};
use crate::{
    syntax::{Code, NodeClass, NodeMap, NodeNumber, Span},
    vm::{Fault, Handler, Instruction, Unit, Vm, heap::Closure},
};
use std::rc::Rc;

/// A library may catch faults that looked final, and showing the frames of each would take far longer than the run.
const MOST_CAPTURES: usize = 100;
/// A handler may raise its fault again, so the frames of the first few that are caught are kept as well.
const MOST_CAPTURES_OF_CAUGHT: usize = 8;

#[derive(Default)]
pub struct Faults {
    /// The text and the place of the last step, if that is a failure.
    pub last_step: Option<(u32, Span)>,
    /// The step that is due if the run goes on after its last failure.
    survival: Option<Survival>,
    captures: usize,
    /// Where the fault arose whose frames are kept.
    captured_at: Option<Span>,
}

struct Survival {
    note: &'static str,
    /// What is skipped. Without it, that is the operation which the innermost call is at.
    skipped: Option<(Rc<NodeMap>, Span)>,
}

impl Vm {
    /// A fault has arisen at the running instruction. A trace shows it once, however many calls it passes through.
    #[cold]
    pub(in crate::vm) fn trace_fault(&mut self, fault: &mut Fault) {
        // Probes move the place where steps or memory run out, so that failure is taken from the run without them.
        if self.tracer.as_deref().is_some_and(Tracer::is_stepping)
            && !fault.is_signal()
            && !fault.code().is_exhaustion()
            && fault.mark_traced()
        {
            self.tell_tracer(&mut |tracer, vm| tracer.fail(vm, fault));
        }
    }

    /// A fault is about to end the run, unless it `may_be_caught` and there is a handler for it.
    #[cold]
    pub(in crate::vm) fn trace_error(&mut self, fault: &mut Fault, may_be_caught: bool) {
        self.trace_fault(fault);
        let Some(mut tracer) = self.tracer.take_if(|it| !it.is_stepping()) else {
            return;
        };
        tracer.consider_capture(self, fault, may_be_caught);
        self.tracer = Some(tracer);
    }

    /// The dialect has let the run go on after a fault, with the next instruction.
    #[cold]
    pub(in crate::vm) fn trace_recovery(&mut self) {
        if let Some(survival) = self
            .tracer
            .as_mut()
            .and_then(|it| it.faults.survival.as_mut())
        {
            survival.note = "the run goes on";
        }
    }

    /// A fault is about to go to a handler of the running function.
    #[cold]
    pub(in crate::vm) fn trace_handler(&mut self, handler: &Handler) {
        if self.tracer.is_none() {
            return;
        }
        let unit = self.heap.unit(self.code);
        let is_cleanup = unit.is_cleanup(handler);
        // The instruction after the guarded code belongs to the statement that guards it.
        let statement = self
            .texts
            .local_span(unit.spans[handler.covers.end as usize]);
        self.tell_tracer(&mut |tracer, _| {
            let map = tracer.call().map.clone();
            let guarded = map.first_child(map.around(statement));
            let skipped = guarded.map_or(statement, |body| map.get(body).span);
            tracer.call().storing = None;
            tracer.faults.survival = Some(Survival {
                note: if is_cleanup {
                    "clean-up runs first"
                } else {
                    "caught"
                },
                skipped: Some((map, skipped)),
            });
        });
    }

    /// Whether any call in progress is in code that has a handler, other than for clean-up.
    fn has_catching_handler(&self) -> bool {
        (0..=self.depth).rev().any(|depth| {
            let (base, pc) = self.base_and_pc_at(depth);
            let catches = |handler: &Handler| {
                let unit = self
                    .heap
                    .unit(self.heap[self.stack[base].handle::<Closure>()].code);
                handler.covers.contains(&(pc as u32).wrapping_sub(1)) && !unit.is_cleanup(handler)
            };
            !self.is_floor(depth) && self.function_at(base).handlers.iter().any(catches)
        })
    }
}

impl Unit {
    fn is_cleanup(&self, handler: &Handler) -> bool {
        matches!(
            self.code[handler.target as usize],
            Instruction::RunCleanup { .. }
        )
    }
}

impl Tracer {
    /// Keeps the frames in which a fault has arisen, if it may be the one that ends the run.
    fn consider_capture(&mut self, vm: &mut Vm, fault: &mut Fault, may_be_caught: bool) {
        let origin = fault.0.span.unwrap_or(vm.position());
        let is_new = fault.mark_traced() && origin == vm.position();
        let is_captured = !is_new && self.faults.captured_at == Some(origin);
        if fault.is_signal() || is_captured {
            return;
        }
        self.faults.captured_at = None;
        let is_caught = may_be_caught && vm.has_catching_handler();
        if is_caught && self.faults.captures >= MOST_CAPTURES_OF_CAUGHT {
            return;
        }
        self.faults.captures += 1;
        self.faults.captured_at = Some(origin);
        self.window = Default::default();
        self.failure = None;
        if self.faults.captures <= MOST_CAPTURES {
            self.capture_failure(vm);
        }
    }

    fn fail(&mut self, vm: &mut Vm, fault: &Fault) {
        let depth = self.call().depth;
        let (map, span) = self.place_at(vm, depth);
        let node = map.around(span);
        self.call().storing = None;
        self.call().slot(&map, node).fate = Some(Fate::Failed);
        self.note_change(vm, &map, node);
        if self.count(StepKind::Failure, &map, span) {
            let mut draft = self.draft_place(vm, StepKind::Failure, &map, node, span);
            draft.shown.display = self.words_for(vm, fault, &map, node);
            self.add(vm, draft);
        } else if map.get(node).is_expression {
            self.call().slot(&map, map.get(node).whole).has_steps = true;
        }
        self.faults.last_step = (!self.is_done).then_some((map.text, span));
        self.faults.survival = Some(Survival {
            note: "caught",
            skipped: None,
        });
    }

    /// The message for a thrown value may say that nothing caught it, which only the end of the run can tell.
    fn words_for(&mut self, vm: &mut Vm, fault: &Fault, map: &NodeMap, node: NodeNumber) -> String {
        let operand = map
            .last_child(node)
            .filter(|_| fault.code() == Code::Thrown && map.get(node).class == NodeClass::Control);
        match operand.and_then(|operand| self.call().find(map, operand)?.value) {
            Some(thrown) => format!("{} is thrown", self.glances.show(vm, thrown).display),
            None => cut_end(fault.message()),
        }
    }

    /// Makes the step that follows a failure which the run has survived.
    #[inline(always)]
    pub(super) fn explain_survival(&mut self, vm: &mut Vm) {
        if let Some(survival) = self.faults.survival.take() {
            self.survival_step(vm, survival);
        }
    }

    #[cold]
    fn survival_step(&mut self, vm: &mut Vm, Survival { note, skipped }: Survival) {
        let depth = self.call().depth;
        let (map, span) = skipped.unwrap_or_else(|| self.place_at(vm, depth));
        if self.count(StepKind::Skip, &map, span) {
            let mut draft = Draft::as_written(StepKind::Skip, &map, span);
            draft.note = Some(note.into());
            draft.is_first = false;
            self.add(vm, draft);
        }
    }

    pub(super) fn draft_place<'m>(
        &mut self,
        vm: &mut Vm,
        kind: StepKind,
        map: &'m NodeMap,
        node: NodeNumber,
        span: Span,
    ) -> Draft<'m> {
        if map.get(node).is_expression {
            self.draft_part(vm, kind, map, node, span)
        } else {
            Draft::as_written(kind, map, span)
        }
    }
}

impl<'m> Draft<'m> {
    /// Drafts a step that shows a place in its expression, without any values.
    pub fn as_written(kind: StepKind, map: &'m NodeMap, span: Span) -> Draft<'m> {
        let number = map.around(span);
        let node = map.get(number);
        let expression = if node.is_expression {
            map.get(node.whole).span
        } else {
            span
        };
        let text = Rewriting::none(map).mark(expression, span);
        Draft {
            span,
            expression,
            is_first: true,
            ..Draft::new(kind, map, number, Shown::default(), text)
        }
    }
}
