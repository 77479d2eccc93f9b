//! Runs texts one after another, each with the definitions of those before it.

use super::{
    Engine, Outcome, driver::answer_calls, explain::Extras, failures::own_names, messages::Text,
    outcome::AfterUse,
};
use crate::{
    compile::{Ending, Probing, SessionState},
    syntax::Severity,
    vm::{Context, Fault, Host, Limits, Settings, Texts, Vm},
};
use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

/// The memory that definitions leave free, so that a short text can always run.
const RESERVED_MEMORY: usize = 2 << 10;

/// The functions of a longer text get no form with probes, which takes a hundred times the bytes of its source.
const MOST_PROBED_BYTES: usize = 256 << 10;

/// The definitions that texts have made so far. A text that fails leaves what it did up to then.
///
/// ```
/// use exprlab::{DIALECTS, Engine, Limits};
///
/// let mut engine = Engine::new(DIALECTS[0]);
/// let mut session = engine.session((), Limits::default());
/// engine.run_in(&mut session, "x = 20;");
/// assert_eq!(engine.run_in(&mut session, "x + 1").display(), "21");
/// ```
pub struct Session {
    pub(super) vm: Vm,
    pub(super) host: Box<dyn Host>,
    /// A call from a host's function needs the names while a text is running.
    pub(super) state: Rc<RefCell<SessionState>>,
    limits: Limits,
    /// Whether the last text that ran failed, or a later one was refused for lack of memory.
    pub(super) has_failed: bool,
    /// A higher memory limit, for as long as the definitions alone fill the session's own.
    raised_memory: Option<usize>,
    /// The bytes of the code with probes that lets a later text step into the functions. No script can use that code, so
    /// it does not count against the memory limit. It may take a quarter as much on top.
    probed_bytes: Rc<Cell<usize>>,
}

impl Engine {
    /// Each run may use all of the limits, but the memory that definitions take counts for every run.
    pub fn session(&self, host: impl Host + 'static, limits: Limits) -> Session {
        let mut vm = Vm::new(self.settings);
        vm.begin_session();
        Session {
            vm,
            host: Box::new(host),
            state: Rc::default(),
            limits,
            has_failed: false,
            raised_memory: None,
            probed_bytes: Rc::default(),
        }
    }

    /// # Panics
    /// If the session is of another dialect.
    pub fn run_in<'e>(&'e mut self, session: &'e mut Session, source: &str) -> Outcome<'e> {
        self.run_named(session, source, None)
    }

    /// Runs a text under a name, such as that of its file, which stacks give for each place in it.
    ///
    /// # Panics
    /// If the session is of another dialect.
    pub fn run_named<'e>(
        &'e mut self,
        session: &'e mut Session,
        source: &str,
        name: Option<&str>,
    ) -> Outcome<'e> {
        let has_room = session.probed_bytes.get() < session.limits.memory / 4;
        if has_room && source.len() <= MOST_PROBED_BYTES {
            self.compiler.probing = Probing::Functions;
        }
        self.run_text(session, source, name, Extras::default())
    }

    pub(super) fn run_text<'e>(
        &'e mut self,
        session: &'e mut Session,
        source: &str,
        name: Option<&str>,
        extras: Extras,
    ) -> Outcome<'e> {
        self.assert_own(&session.vm);
        let (limits, spare_memory) = session.make_room();
        let Session {
            vm, host, state, ..
        } = session;
        vm.swap_stack(&mut self.vm);
        vm.add_text(name, source);
        let mut diagnostics = Vec::new();
        let read = self.dialect.read;
        let mut unit = vm.with_host(host, |vm| {
            let cx = vm.begin_checking(limits, source);
            self.compiler.compile_in(
                Some(&mut state.borrow_mut()),
                cx,
                read,
                source,
                extras.outline,
                &mut diagnostics,
            )
        });
        // A limit that is passed in code from an earlier text has no place in this one.
        for diagnostic in &mut diagnostics {
            diagnostic.span = Texts::own_span(diagnostic.span);
        }
        // Definitions are kept even if their text fails, so they must be refused before it runs.
        let pending = state.borrow().pending_size();
        let lacks_memory = unit
            .take_if(|unit| pending > 0 && pending + unit.size() > spare_memory)
            .is_some();
        if lacks_memory {
            diagnostics.push(Fault::memory_limit(limits.memory).into_diagnostic(Severity::Error));
        }
        let result = unit.map(|mut unit| {
            if let Some(text) = vm.context().texts().newest() {
                text.lease(&session.probed_bytes, unit.probed_size());
            }
            if let Some(before_run) = extras.before_run {
                before_run(vm, Some(&state.borrow()), &mut unit, limits);
            }
            let accept = |cx: &mut Context, program| state.borrow_mut().accept(cx, program);
            let stop = vm.with_host(host, |vm| vm.start_unit(unit, limits, accept));
            answer_calls(vm, host, stop)
        });
        let ending = match result {
            None => Ending::Refused,
            Some(Err(_)) => Ending::Failed,
            Some(Ok(_)) => Ending::Completed,
        };
        state.borrow_mut().finish(vm.context_mut(), ending);
        match ending {
            Ending::Refused => session.has_failed |= lacks_memory,
            _ => session.has_failed = ending == Ending::Failed,
        }

        // The earlier names are wanted only for the hints of what the run reported.
        let mut names = Vec::new();
        if !vm.messages().is_empty() || ending == Ending::Failed {
            names.extend(own_names(vm.context(), &state.borrow()));
        }
        let text = Text {
            dialect: self.dialect,
            source,
            names: &mut self.compiler.defined_names().chain(names),
            host: &mut **host,
        };
        let value = text.conclude(vm, result, &mut diagnostics);
        Outcome::new(
            vm,
            AfterUse::ReturnRegisters(&mut self.vm),
            value,
            limits,
            diagnostics,
        )
    }
}

impl Session {
    /// Makes a session with the same definitions, and with another host.
    pub(super) fn copy(&self, settings: Settings, host: Box<dyn Host>) -> Session {
        Session {
            vm: self.vm.copy(settings),
            host,
            state: Rc::new((*self.state).clone()),
            probed_bytes: Rc::default(),
            ..*self
        }
    }

    /// A script that has filled the memory must leave room for the text that frees it.
    /// Gives the limits of the next text, and how many bytes it may add to the definitions.
    pub(super) fn make_room(&mut self) -> (Limits, usize) {
        let memory = self.limits.memory;
        let room = memory / 8 + (4 << 10);
        let used = self.vm.tidy(memory.saturating_sub(room));
        let is_nearly_full = used.saturating_add(room) > memory;
        let is_full = is_nearly_full && (self.has_failed || self.raised_memory.is_some());
        self.raised_memory =
            is_full.then(|| self.raised_memory.unwrap_or(used.saturating_add(room)));
        let memory = self.raised_memory.unwrap_or(memory);
        // Only a heap that is nearly full has surely been collected. Any other may be all garbage.
        let live = if is_nearly_full {
            used
        } else {
            self.state.borrow().size()
        };
        let spare_memory = memory.saturating_sub(live + RESERVED_MEMORY);
        (
            Limits {
                memory,
                ..self.limits
            },
            spare_memory,
        )
    }
}
