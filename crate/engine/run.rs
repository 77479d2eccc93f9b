//! A run that its caller drives, and that can wait for a host function for as long as the caller likes.

use super::{Engine, Outcome, explain::Extras, messages::Text, outcome::AfterUse, start_text};
use crate::{
    dialects::Dialect,
    syntax::Diagnostic,
    vm::{Data, Handle, Host, HostCall, Limits, Result, Stop, Str, Value, Vm},
};

/// A program that has been started, and that is suspended whenever it calls one of the host's functions.
///
/// It has a VM of its own, so any number of runs can wait at once, and the engine is free meanwhile. Its limits span
/// all of it. Dropping it cancels it.
///
/// ```
/// use exprlab::{DIALECTS, Data, Engine, Host, Limits, Piece};
///
/// struct Prices(Vec<String>);
///
/// impl Host for Prices {
///     fn functions(&self) -> &[String] {
///         &self.0
///     }
/// }
///
/// let mut engine = Engine::new(DIALECTS[0]);
/// let prices = Prices(vec!["price".into()]);
/// let mut run = engine.start("price(1) + price(2)", prices, Limits::default());
/// while let Some(call) = run.host_call() {
///     assert_eq!(call.function, 0);
///     run.resume(&Data::from_iter([Piece::Int(21)]));
/// }
/// assert_eq!(run.outcome().unwrap().display(), "42");
/// ```
///
/// A run cannot be suspended while library code waits for the script on the machine's stack, as for a metamethod or
/// in a coroutine. A function that is called there goes to [`Host::call`].
pub struct Run {
    dialect: &'static Dialect,
    pub(super) vm: Box<Vm>,
    host: Box<dyn Host>,
    source: String,
    /// The names that the text gives a value.
    names: Vec<Handle<Str>>,
    limits: Limits,
    diagnostics: Vec<Diagnostic>,
    state: State,
}

enum State {
    Suspended,
    /// The run has ended, and has a value unless it failed.
    Ended(Option<Value>),
}

impl Engine {
    /// Compiles a text and runs it until it ends or calls a function of the host's.
    pub fn start(&mut self, source: &str, host: impl Host + 'static, limits: Limits) -> Run {
        let vm = Vm::new(self.settings).with_stack();
        self.start_in(vm, source, Box::new(host), limits)
    }

    pub(super) fn start_in(
        &mut self,
        vm: Vm,
        source: &str,
        mut host: Box<dyn Host>,
        limits: Limits,
    ) -> Run {
        let mut vm = Box::new(vm);
        let mut diagnostics = Vec::new();
        let stop = vm.with_host(&mut host, |vm| {
            start_text(
                &mut self.compiler,
                self.dialect,
                vm,
                source,
                limits,
                Extras::default(),
                &mut diagnostics,
            )
        });
        let mut run = Run {
            dialect: self.dialect,
            vm,
            host,
            source: source.into(),
            names: self.compiler.defined_names().collect(),
            limits,
            diagnostics,
            state: State::Ended(None),
        };
        if let Some(stop) = stop {
            run.note(stop);
        }
        run
    }
}

impl Run {
    /// The call that the run waits for. There is none once the run has ended.
    pub fn host_call(&self) -> Option<&HostCall> {
        matches!(self.state, State::Suspended).then(|| self.vm.host_call())
    }

    /// Gives the run the result of its call, as [`Host::call`] would, and goes on to the next call or the end.
    ///
    /// # Panics
    /// If the run has ended.
    pub fn resume(&mut self, result: &Data) {
        assert!(self.host_call().is_some(), "the run has ended");
        let stop = self.vm.with_host(&mut self.host, |vm| vm.resume(result));
        self.note(stop);
    }

    /// What the run gave. There is nothing yet while it waits.
    pub fn outcome(&mut self) -> Option<Outcome<'_>> {
        let State::Ended(value) = self.state else {
            return None;
        };
        let diagnostics = self.diagnostics.clone();
        Some(Outcome::new(
            &mut self.vm,
            AfterUse::Keep,
            value,
            self.limits,
            diagnostics,
        ))
    }

    /// Takes the text from a run that has ended, and needs it no more.
    pub(crate) fn take_source(&mut self) -> String {
        std::mem::take(&mut self.source)
    }

    /// About how many bytes it holds outside its VM.
    pub(super) fn own_bytes(&self) -> usize {
        let functions = self.host.functions();
        size_of::<Run>()
            + self.source.len()
            + size_of_val(&self.names[..])
            + size_of_val(&self.diagnostics[..])
            + size_of_val(functions)
            + functions.iter().map(String::len).sum::<usize>()
    }

    fn note(&mut self, stop: Result<Stop>) {
        let result = match stop {
            Ok(Stop::Suspended) => {
                self.state = State::Suspended;
                return;
            }
            Ok(Stop::Finished(value)) => Ok(value),
            Err(fault) => Err(fault),
        };
        let text = Text {
            dialect: self.dialect,
            source: &self.source,
            names: &mut self.names.iter().copied(),
            host: &mut *self.host,
        };
        self.state = State::Ended(text.conclude(&mut self.vm, Some(result), &mut self.diagnostics));
    }
}
