//! Runs a text plainly for its result, so that limits fall where they do for any run, and then with probes for its steps.
//!
//! The text is compiled once. The traced runs start from copies of the VM as it was before the plain run.

use super::{Engine, Outcome, Session, driver::answer_calls, tape::Tape};
use crate::{
    compile::{Probing, SessionState},
    syntax::{Code, Diagnostic, NodeMap, Severity, Syntax},
    vm::{Context, Explanation, Host, Limits, Settings, Survey, Unit, Value, Vm, Wanted},
};
use std::rc::Rc;

/// Probes take steps and memory of their own. A run that stayed within its limits gets this many times as much.
const TRACED_STEPS_FACTOR: u64 = 64;
const TRACED_MEMORY_FACTOR: usize = 2;
const TRACED_EXTRA: usize = 64 << 20;

/// What a caller of a run gets to see between compiling and running.
pub(super) type BeforeRun<'f> =
    &'f mut dyn FnMut(&mut Vm, Option<&SessionState>, &mut Unit, Limits);

/// What a run needs apart from its text.
#[derive(Default)]
pub(super) struct Extras<'f> {
    pub outline: Option<&'f mut Syntax>,
    pub before_run: Option<BeforeRun<'f>>,
}

/// A text that is about to run.
struct Start {
    vm: Vm,
    state: Option<SessionState>,
    /// This is the form with probes.
    unit: Rc<Unit>,
    map: Rc<NodeMap>,
    limits: Limits,
}

/// How a run has ended, as far as its traced runs must agree.
#[derive(PartialEq)]
struct Ending {
    has_failed: bool,
    is_at_limit: bool,
    printed: usize,
}

impl Ending {
    /// The code itself is not kept, since a dialect may refine it when it words the diagnostic.
    fn new(error: Option<Code>, printed: usize) -> Self {
        Self {
            has_failed: error.is_some(),
            is_at_limit: error.is_some_and(Code::is_exhaustion),
            printed,
        }
    }
}

/// Where a text is run.
pub enum Setting<'s> {
    Alone(Limits),
    /// The text gets a copy of the session, and has this name there.
    Session(&'s Session, Option<&'s str>),
}

impl Engine {
    /// Gives the tree and the steps of a text. `take_outcome` gets what [`Engine::run`] would give.
    pub(crate) fn explain(
        &mut self,
        source: &str,
        setting: Setting,
        host: Box<dyn Host>,
        wanted: Wanted,
        take_outcome: &mut dyn FnMut(&mut Outcome),
    ) -> (Syntax, Explanation) {
        let (tape, settings) = (Tape::new(host), self.settings);
        let mut syntax = Syntax::default();
        let (mut start, mut has_run) = (None, false);
        let mut before_run =
            |vm: &mut Vm, state: Option<&SessionState>, unit: &mut Unit, limits| {
                has_run = true;
                tape.start_afresh();
                if let Some((unit, map)) = unit.probed_form() {
                    let copy = vm.copy(settings);
                    vm.watch_for_failure(&map);
                    start = Some(Start {
                        vm: copy,
                        state: state.cloned(),
                        unit,
                        map,
                        limits,
                    });
                }
            };
        let extras = Extras {
            outline: Some(&mut syntax),
            before_run: Some(&mut before_run),
        };
        self.compiler.probing = Probing::All;
        let mut copy;
        let mut outcome = match setting {
            Setting::Alone(limits) => self.run_with(source, tape.recorder(), limits, extras),
            Setting::Session(session, name) => {
                copy = session.copy(settings, tape.recorder());
                self.run_text(&mut copy, source, name, extras)
            }
        };
        let failure = outcome.vm.take_failure();
        let ending = Ending::new(
            last_error(outcome.full_diagnostics()).map(|error| error.code),
            outcome.output().len(),
        );
        take_outcome(&mut outcome);
        let diagnostics = outcome.full_diagnostics();
        let error = match has_run {
            true => last_error(diagnostics).cloned(),
            false => diagnostics.iter().find(|it| it.is_error()).cloned(),
        };
        drop(outcome);

        let (map, survey, mut explanation) = match start {
            Some(start) => {
                let (survey, explanation) = start.trace(settings, &tape, wanted, &ending);
                (start.map, survey, explanation)
            }
            None => {
                let map = Rc::new(NodeMap::new(0, None, source, &syntax.nodes));
                let explanation = Explanation {
                    is_partial: has_run,
                    ..Explanation::default()
                };
                (map, Survey::default(), explanation)
            }
        };
        explanation.conclude(&map, wanted, survey, error.as_ref(), failure);
        (syntax, explanation)
    }
}

impl Start {
    fn trace(
        &self,
        settings: Settings,
        tape: &Tape,
        wanted: Wanted,
        plain: &Ending,
    ) -> (Survey, Explanation) {
        let mut asked = tape.asked();
        asked.extend(self.vm.names_of_checked_inputs(&self.unit));
        let generous = Limits {
            steps: (self.limits.steps.saturating_mul(TRACED_STEPS_FACTOR))
                .saturating_add(TRACED_EXTRA as u64),
            memory: (self.limits.memory.saturating_mul(TRACED_MEMORY_FACTOR))
                .saturating_add(TRACED_EXTRA),
            ..self.limits
        };
        // Under the limit that ended the plain run, a traced one stops no later, so it shows nothing that did not happen.
        let limits = if plain.is_at_limit {
            self.limits
        } else {
            generous
        };

        let mut vm = self.vm.copy(settings).with_stack();
        vm.begin_survey(&self.map, wanted, &asked);
        let ending = self.run(&mut vm, tape, limits);
        let survey = vm.end_survey(!ending.has_failed);
        drop(vm);

        let mut vm = self.vm.copy(settings).with_stack();
        vm.begin_window(&self.map, wanted, &asked, &survey);
        let is_ok = !self.run(&mut vm, tape, generous).has_failed;
        let mut explanation = vm.end_window(is_ok, &survey);
        explanation.is_partial = plain.is_at_limit || survey.is_stopped || ending != *plain;
        (survey, explanation)
    }

    fn run(&self, vm: &mut Vm, tape: &Tape, limits: Limits) -> Ending {
        let mut host = tape.player();
        let unit = (*self.unit).clone();
        vm.use_probed_code();
        let stop = vm.with_host(&mut host, |vm| match self.state.clone() {
            Some(mut state) => {
                let accept = |cx: &mut Context, program: Value| state.accept(cx, program);
                vm.start_unit(unit, limits, accept)
            }
            None => vm.start(unit, limits),
        });
        let fault = answer_calls(vm, &mut host, stop).err();
        let mut messages = vm.messages().iter();
        let reported = messages.rfind(|(severity, _)| *severity == Severity::Error);
        let error = fault.as_ref().or(reported.map(|(_, fault)| fault));
        Ending::new(error.map(|fault| fault.code()), vm.printed().len())
    }
}

fn last_error(diagnostics: &[Diagnostic]) -> Option<&Diagnostic> {
    diagnostics.iter().rfind(|diagnostic| diagnostic.is_error())
}
