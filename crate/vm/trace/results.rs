//! Sets the tracer up for each run of a text, and puts what those runs found together.

use super::{
    Purpose, Tracer,
    activation::Slot,
    frames::{Place, kept_levels},
    glance::is_immediate,
    model::{Explanation, Frame, State, StepKind, Timeline, Wanted},
    window::Draft,
};
use crate::{
    syntax::{Diagnostic, NodeMap, Span},
    vm::Vm,
};
use std::{collections::BTreeSet, rc::Rc};

/// Where the run without probes has failed, and how it stood there.
pub struct Failure {
    map: Rc<NodeMap>,
    span: Span,
    depth: usize,
    /// The lists that the state refers to.
    lists: Explanation,
}

/// What the first traced run has found.
#[derive(Default)]
pub struct Survey {
    /// Whether the tracer stopped the run.
    pub is_stopped: bool,
    steps: u64,
    events: u64,
    /// The text and the place of the last step, if that is a failure.
    last_failure: Option<(u32, Span)>,
    /// The numbers of the glances that are shown though they lie outside the window.
    needed: Vec<u64>,
    last_values: Vec<Vec<Slot>>,
    unread_names: BTreeSet<String>,
    timeline: Timeline,
}

impl Vm {
    /// Has a run without probes keep the frames in which it fails.
    pub fn watch_for_failure(&mut self, map: &Rc<NodeMap>) {
        self.tracer = Some(Tracer::new(
            Purpose::Failure,
            Wanted::default(),
            map.clone(),
        ));
    }

    pub fn take_failure(&mut self) -> Option<Failure> {
        self.tracer.take()?.failure
    }

    /// `asked` has the names of the variables that the host was asked for.
    pub fn begin_survey(&mut self, map: &Rc<NodeMap>, wanted: Wanted, asked: &BTreeSet<String>) {
        let mut tracer = Tracer::new(Purpose::Survey, wanted, map.clone());
        tracer.glances.host_reads.unread_names.clone_from(asked);
        self.tracer = Some(tracer);
    }

    pub fn end_survey(&mut self, is_ok: bool) -> Survey {
        let mut tracer = self.end_trace(is_ok);
        let mut needed = std::mem::take(&mut tracer.needed_by_window);
        // The innermost call of a function is the one that its nodes show.
        for mut call in std::mem::take(&mut tracer.calls) {
            tracer.keep_as_ended(&mut call);
        }
        tracer.suspended.clear();
        needed.extend(tracer.needed_glances());
        needed.sort_unstable();
        needed.dedup();
        needed.reverse();
        Survey {
            is_stopped: tracer.is_done,
            steps: tracer.steps,
            events: tracer.events,
            last_failure: tracer.faults.last_step,
            needed,
            last_values: tracer.ended,
            unread_names: tracer.glances.host_reads.unread_names,
            timeline: tracer.timeline,
        }
    }

    /// Has the next run, which must start as the survey's did, make the steps of the window.
    pub fn begin_window(
        &mut self,
        map: &Rc<NodeMap>,
        wanted: Wanted,
        asked: &BTreeSet<String>,
        survey: &Survey,
    ) {
        let mut tracer = Tracer::new(Purpose::Window, wanted, map.clone());
        tracer.glances.host_reads.unread_names.clone_from(asked);
        tracer.glances.wanted.clone_from(&survey.needed);
        // The run may have ended at a limit, which it does not meet in just the same place again.
        tracer.most_events = survey.events;
        tracer.wanted.horizon = survey.steps;
        self.tracer = Some(tracer);
    }

    pub fn end_window(&mut self, is_ok: bool, survey: &Survey) -> Explanation {
        let mut tracer = self.end_trace(is_ok);
        let mut last_values = Vec::new();
        for slots in &survey.last_values {
            last_values.append(&mut tracer.changes_of(self, 0, slots));
        }
        Explanation {
            last_values,
            ..tracer.window.explanation
        }
    }

    fn end_trace(&mut self, is_ok: bool) -> Box<Tracer> {
        if is_ok {
            self.tell_tracer(&mut Tracer::explain_survival);
        }
        self.tracer.take().expect("a trace was begun")
    }
}

impl Tracer {
    /// Gives the numbers, in order, of the objects that a later step or the last values of the nodes may show.
    pub(super) fn needed_glances(&self) -> Vec<u64> {
        let calls = self.calls.iter().chain(self.suspended.iter().flatten());
        let mut glances: Vec<_> = calls.flat_map(|call| call.glances()).collect();
        for slot in self.ended.iter().flatten() {
            glances.extend(slot.value);
            glances.extend(slot.converted);
        }
        glances.retain(|glance| !is_immediate(glance.value));
        let mut numbers: Vec<u64> = glances.iter().map(|glance| glance.number).collect();
        numbers.sort_unstable();
        numbers
    }

    pub(super) fn capture_failure(&mut self, vm: &mut Vm) {
        let is_shown = |&depth: &usize| {
            let closure = vm.stack[vm.base_and_pc_at(depth).0];
            let info = vm.function_info(closure);
            depth == 0 || !vm.is_floor(depth) && info.is_some_and(|info| info.is_shown)
        };
        let depths: Vec<usize> = (0..=vm.depth).filter(is_shown).collect();
        // No trace has numbered these calls, so they get numbers that none can have.
        let place = |level: usize| Place {
            level,
            depth: depths[level],
            activation: (level as u32).wrapping_neg(),
        };
        let places: Vec<Place> = kept_levels(depths.len()).map(place).collect();
        self.state_of(vm, &places);
        let depth = depths.len() - 1;
        let (map, span) = self.place_at(vm, depths[depth]);
        self.failure = Some(Failure {
            map,
            span,
            depth,
            lists: std::mem::take(&mut self.window.explanation),
        });
    }
}

impl Explanation {
    /// Counts the steps, and ends them with the run's `error` if it has one. `failure` says how the run stood there.
    pub fn conclude(
        &mut self,
        map: &NodeMap,
        wanted: Wanted,
        survey: Survey,
        error: Option<&Diagnostic>,
        failure: Option<Failure>,
    ) {
        self.total = survey.steps as f64;
        self.timeline = survey.timeline;
        let Some(error) = error else { return };
        let is_the_error = |(text, span)| text != map.text || span == error.span;
        let is_counted = !self.is_partial && survey.last_failure.is_some_and(is_the_error);
        let position = survey.steps - u64::from(is_counted);
        let window_end = wanted.from.saturating_add(self.steps.len() as u64);
        if is_counted
            && window_end == survey.steps
            && let Some(last) = self.steps.last_mut()
        {
            return last.display.clone_from(&error.message);
        }

        let (place, span) = match &failure {
            Some(failure) if failure.map.text != map.text => (&*failure.map, failure.span),
            _ => (map, error.span),
        };
        let mut step = Draft::as_written(StepKind::Failure, place, span).into_step(map.text);
        step.display.clone_from(&error.message);
        step.depth = failure.as_ref().map_or(0, |failure| failure.depth);
        step.activation = (step.depth as u32).wrapping_neg();
        if !is_counted {
            self.total += 1.0;
            let start = step.file.is_none().then_some(step.start);
            self.timeline.add(StepKind::Failure, step.depth, start);
        }
        let is_in_window = position == window_end && (self.steps.len() as u64) < wanted.count;
        if is_in_window || wanted.adds_failure {
            step.nodes = wanted.nodes.then(Vec::new);
            if wanted.frames {
                step.state = Some(self.adopt(failure, &survey.unread_names));
            }
            self.steps.push(step);
        }
    }

    /// Adds the frames of a failure to the lists. A text that did not get to run has only an empty top level.
    fn adopt(&mut self, failure: Option<Failure>, unread_names: &BTreeSet<String>) -> State {
        let mut lists = failure.map(|it| it.lists).unwrap_or_default();
        match lists.frames.first_mut() {
            Some(top_level) => top_level.variables.retain(|&variable| {
                !unread_names.contains(&lists.variables[variable as usize].name)
            }),
            None => lists.frames.push(Frame::default()),
        }
        let positions = |first: usize, count: usize| {
            let positions = first as u32..(first + count) as u32;
            positions.rev().collect()
        };
        let stack = positions(self.frames.len(), lists.frames.len());
        let callers = positions(self.callers.len(), lists.callers.len());
        for variable in lists.frames.iter_mut().flat_map(|it| &mut it.variables) {
            *variable += self.variables.len() as u32;
        }
        self.variables.append(&mut lists.variables);
        self.frames.append(&mut lists.frames);
        self.callers.append(&mut lists.callers);
        self.stacks.push(stack);
        self.caller_lists.push(callers);
        State {
            stack: self.stacks.len() as u32 - 1,
            callers: self.caller_lists.len() as u32 - 1,
            // The failure comes last, after all that clean-up code has printed.
            printed: usize::MAX,
        }
    }
}
