//! Follows a run of code with probes, and makes the steps that a person reads. Other code pays nothing.
//!
//! Each probe names its node, and the tracer knows its activation, so nothing is guessed from positions. Showing a value
//! costs far more than running an instruction, so a text is traced twice. The [survey](Purpose::Survey) only counts the
//! steps, and finds out which earlier values a window of them needs. The second run shows just those.

mod activation;
mod calls;
mod copies;
mod events;
mod faults;
mod frames;
mod glance;
mod host_reads;
mod model;
mod results;
mod rewriting;
mod values;
mod variables;
mod window;

pub use events::{Event, Happening, Part};
pub use glance::Form;
pub use host_reads::HostReads;
pub use model::{Explanation, Wanted};
pub use results::Survey;
pub use values::Side;

use super::{Fault, Probe, ProbeKind, Result, Unit, Value, Vm, WATCH};
use crate::syntax::{LimitName, NodeMap};
use activation::{Activation, Slot};
use faults::Faults;
use glance::Glances;
use model::Timeline;
use results::Failure;
use std::rc::Rc;
use window::Window;

/// A run makes about three events for each step. A loop without steps must come to the horizon too.
const EVENTS_A_STEP: u64 = 4;
const FREE_EVENTS: u64 = 1 << 20;
const MOVES_AN_EVENT: usize = 32;

/// A probe is an instruction that leaves the hot loop, and it gives back the steps of both.
const REFUNDED_STEPS: i64 = 1 + super::execute::DETOUR_STEPS as i64;

/// One probe makes at most this many steps that show values, so values are shown from this far ahead of a window.
const LEAD: u64 = 3;

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    /// The code has no probes. Only the frames in which the run fails are kept.
    Failure,
    Survey,
    Window,
    /// Each value is kept as an [`Event`].
    Events,
}

pub struct Tracer {
    purpose: Purpose,
    wanted: Wanted,
    /// The map of the text that is run.
    map: Rc<NodeMap>,
    /// How many probes have run, and faults and conversions been seen.
    events: u64,
    most_events: u64,
    steps: u64,
    /// Whether the window is near, or has been. See [`LEAD`].
    has_reached_window: bool,
    /// The next probe ends the run.
    is_done: bool,

    /// The calls in progress that the user wrote. The top level is first, and is always there.
    calls: Vec<Activation>,
    activation_count: u32,
    /// The calls of each coroutine that has yielded, by the position of its snapshot in the heap.
    suspended: Vec<Vec<Activation>>,
    /// The values of each function's call that ended last, by the function's node.
    ended: Vec<Vec<Slot>>,
    spare_slots: Vec<Slot>,

    glances: Glances,
    faults: Faults,
    window: Window,
    /// The glances from before the window that its steps may show.
    needed_by_window: Vec<u64>,
    failure: Option<Failure>,
    timeline: Timeline,
    log: Vec<Event>,
}

impl Tracer {
    fn new(purpose: Purpose, wanted: Wanted, map: Rc<NodeMap>) -> Box<Tracer> {
        Box::new(Tracer {
            purpose,
            wanted,
            events: 0,
            most_events: (wanted.horizon.saturating_mul(EVENTS_A_STEP)).saturating_add(FREE_EVENTS),
            steps: 0,
            has_reached_window: false,
            is_done: false,
            calls: vec![Activation::top_level(&map)],
            activation_count: 1,
            suspended: Vec::new(),
            ended: Vec::new(),
            spare_slots: Vec::new(),
            glances: Glances::default(),
            faults: Faults::default(),
            window: Window::default(),
            needed_by_window: Vec::new(),
            failure: None,
            timeline: Timeline::default(),
            log: Vec::new(),
            map,
        })
    }

    /// Counts an event, and forgets the calls that a fault or a signal has left.
    #[inline(always)]
    fn begin_event(&mut self, vm: &mut Vm) {
        self.events += 1;
        self.end_calls_above(vm.depth);
        if !self.has_reached_window && self.steps + LEAD >= self.wanted.from {
            self.reach_window(vm);
        }
        if self.glances.is_crowded() {
            let needed = self.needed_glances();
            self.glances.keep_only(&needed);
        }
    }

    fn probe(&mut self, vm: &mut Vm, probe: &Probe, value: Value) {
        let Probe { map, node, .. } = probe;
        match probe.kind {
            ProbeKind::Begin => self.begin_node(map, *node),
            ProbeKind::Round => self.begin_round(map, *node),
            ProbeKind::Enter => self.enter(vm, probe),
            ProbeKind::Skip => self.skip(vm, map, *node),
            ProbeKind::Stored => self.stored(vm, map, *node),
            ProbeKind::Done => self.done(vm, map, *node),
            ProbeKind::Operator => unreachable!("an operator's probe is no instruction"),
            ProbeKind::Value => self.value(vm, probe, value),
            ProbeKind::Conversion => self.converted(vm, probe, value),
            ProbeKind::Truth => self.truth(vm, map, *node, value),
            ProbeKind::Negation => self.negation(vm, map, *node, value),
            ProbeKind::Update => self.update(vm, probe, value),
            ProbeKind::Store | ProbeKind::Results => self.store(vm, probe, value),
            ProbeKind::ImpliedLeft | ProbeKind::ImpliedRight(_) | ProbeKind::ImpliedResult => {
                self.implied(vm, probe, value)
            }
        }
    }

    /// A text can have many values lie after a loop that it runs. The survey then comes to its end sooner.
    #[inline(always)]
    fn pay_for_moves(&mut self) {
        let moved = self.call().moved_slots;
        if moved >= MOVES_AN_EVENT && self.purpose == Purpose::Survey {
            self.call().moved_slots = 0;
            let events = (moved / MOVES_AN_EVENT) as u64;
            self.most_events = self.most_events.saturating_sub(events);
        }
    }

    /// Whether the code that runs has probes.
    fn is_stepping(&self) -> bool {
        self.purpose != Purpose::Failure
    }

    #[inline(always)]
    fn call(&mut self) -> &mut Activation {
        self.calls.last_mut().expect("the top level is never left")
    }
}

impl Vm {
    /// Runs the probe at this position of the unit's list. `value` is the operand that it looks at, if it has one.
    #[inline(never)]
    pub(super) fn probe(&mut self, unit: &Unit, position: u32, value: Value) -> Result<()> {
        self.meter.fuel.set(self.meter.fuel.get() + REFUNDED_STEPS);
        let (Some(mut tracer), Some(debug)) = (self.tracer.take(), &unit.debug) else {
            unreachable!("only a traced run has code with probes")
        };
        if !tracer.is_done && tracer.events < tracer.most_events {
            let probe = (position != WATCH).then(|| &debug.probes[position as usize]);
            // A call that starts has no part in a fault before it, and neither has an earlier call at its depth.
            if probe.is_some_and(|probe| probe.kind == ProbeKind::Enter) {
                tracer.end_calls_above(self.depth - 1);
            }
            tracer.begin_event(self);
            tracer.explain_survival(self);
            match probe {
                Some(probe) => tracer.probe(self, probe, value),
                None => tracer.watch(self, unit),
            }
            tracer.pay_for_moves();
        } else {
            tracer.is_done = true;
        }
        let limit = tracer.is_done.then_some(tracer.wanted.count);
        self.tracer = Some(tracer);
        match limit {
            Some(count) => Err(Fault::limit(
                LimitName::TraceEvents.of(count),
                "the trace is full".into(),
            )),
            None => Ok(()),
        }
    }

    /// Lets the tracer see something that no probe does. Callers on a hot path first check that there is a tracer.
    #[cold]
    fn tell_tracer(&mut self, tell: &mut dyn FnMut(&mut Tracer, &mut Vm)) {
        if let Some(mut tracer) = self.tracer.take() {
            if !tracer.is_done && tracer.is_stepping() {
                tracer.begin_event(self);
                tell(&mut tracer, self);
            }
            self.tracer = Some(tracer);
        }
    }
}
