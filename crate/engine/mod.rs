//! Takes a text through every stage: parse, lower, generate, run.

mod compiled;
mod declaring;
mod driver;
mod explain;
mod failures;
mod light_run;
mod messages;
mod outcome;
mod reentry;
mod requests;
mod run;
mod session;
mod stacks;
mod tape;

pub use compiled::Compiled;
pub(crate) use compiled::{Miss, Needs, Progress};
pub(crate) use explain::Setting;
pub(crate) use failures::Failure;
pub(crate) use light_run::LightRun;
pub use outcome::Outcome;
pub(crate) use reentry::{Caller, Entrance};
pub(crate) use requests::Request;
pub use run::Run;
pub use session::Session;

use crate::{
    compile::{Compiler, Probing, SessionState},
    dialects::Dialect,
    syntax::{Diagnostic, Syntax},
    vm::{Cost, Event, Host, Limits, Pricing, Result, Settings, Stop, Unit, Vm},
};
use driver::answer_calls;
use explain::Extras;
use messages::Text;
use outcome::AfterUse;
use std::hash::{BuildHasher, RandomState};

/// Runs the programs of one dialect, each from a clean start. Keep one: it reuses its memory.
pub struct Engine {
    dialect: &'static Dialect,
    vm: Vm,
    compiler: Compiler,
    /// The settings of the VMs that compiled texts, sessions and suspended runs get.
    settings: Settings,
}

impl Engine {
    pub fn new(dialect: &'static Dialect) -> Engine {
        Engine::with_seed(dialect, RandomState::new().hash_one(0))
    }

    /// For a target without randomness of its own. A secret seed keeps scripts from choosing keys that collide.
    pub fn with_seed(dialect: &'static Dialect, seed: u64) -> Engine {
        Engine::with_pricing(dialect, seed, None)
    }

    /// Only the package has a pricing, since a copy of a value costs it more than its bytes. It also gets private pieces.
    pub(crate) fn with_pricing(
        dialect: &'static Dialect,
        seed: u64,
        pricing: Option<Pricing>,
    ) -> Engine {
        let settings = Settings {
            runtime: &dialect.runtime,
            seed,
            pricing: pricing.unwrap_or(|_, _| Cost::default()),
            has_private_pieces: pricing.is_some(),
            is_stressed: false,
        };
        Engine {
            dialect,
            vm: Vm::new(settings).with_stack(),
            compiler: Compiler::default(),
            settings,
        }
    }

    /// Collects garbage after every instruction that allocates. This is slow, and meant for testing the engine.
    pub fn stress_collector(&mut self) {
        self.settings.is_stressed = true;
        self.vm = Vm::new(self.settings).with_stack();
    }

    fn assert_own(&self, vm: &Vm) {
        assert!(
            std::ptr::eq(vm.context().library(), self.dialect.runtime.library),
            "it belongs to another dialect"
        );
    }

    /// The tree, the tokens and all that is wrong before a run. A broken text still has a tree.
    /// A statically typed dialect asks the host for the types of its variables and functions, and its checker works
    /// within the limits.
    pub fn syntax(&mut self, source: &str, host: impl Host + 'static, limits: Limits) -> Syntax {
        let mut host: Box<dyn Host> = Box::new(host);
        let mut outline = Syntax::default();
        let mut diagnostics = Vec::new();
        self.vm.with_host(&mut host, |vm| {
            let cx = vm.begin_checking(limits, source);
            self.compiler.compile(
                cx,
                self.dialect.read,
                source,
                Some(&mut outline),
                &mut diagnostics,
            )
        });
        self.vm.reset();
        Syntax {
            diagnostics,
            ..outline
        }
    }

    /// Runs a text to its end. The host answers each call at once; [`Engine::start`] lets a call wait.
    pub fn run(&mut self, source: &str, host: impl Host + 'static, limits: Limits) -> Outcome<'_> {
        self.run_with(source, Box::new(host), limits, Extras::default())
    }

    fn run_with(
        &mut self,
        source: &str,
        mut host: Box<dyn Host>,
        limits: Limits,
        extras: Extras,
    ) -> Outcome<'_> {
        let mut diagnostics = Vec::new();
        let stop = self.vm.with_host(&mut host, |vm| {
            start_text(
                &mut self.compiler,
                self.dialect,
                vm,
                source,
                limits,
                extras,
                &mut diagnostics,
            )
        });
        let result = stop.map(|stop| answer_calls(&mut self.vm, &mut host, stop));
        let text = Text {
            dialect: self.dialect,
            source,
            names: &mut self.compiler.defined_names(),
            host: &mut *host,
        };
        let value = text.conclude(&mut self.vm, result, &mut diagnostics);
        Outcome::new(&mut self.vm, AfterUse::Reset, value, limits, diagnostics)
    }

    /// Runs the text with probes, and stops it with a `limit` error after `most_events`. Until then it does what
    /// `run` does, though in more steps.
    pub fn trace(
        &mut self,
        source: &str,
        host: impl Host + 'static,
        limits: Limits,
        most_events: usize,
    ) -> (Outcome<'_>, Vec<Event>) {
        self.compiler.probing = Probing::All;
        let mut before_run = |vm: &mut Vm, _: Option<&SessionState>, unit: &mut Unit, _| {
            if let Some((probed, map)) = unit.probed_form() {
                *unit = (*probed).clone();
                vm.keep_events(map, most_events);
            }
        };
        let extras = Extras {
            outline: None,
            before_run: Some(&mut before_run),
        };
        let outcome = self.run_with(source, Box::new(host), limits, extras);
        let events = outcome.vm.take_events();
        (outcome, events)
    }

    /// The bytecode of each function, or else what is wrong with the text.
    #[cfg(feature = "reference")]
    pub fn bytecode(
        &mut self,
        source: &str,
        host: impl Host + 'static,
        limits: Limits,
    ) -> (Vec<crate::Routine>, Vec<Diagnostic>) {
        let mut host: Box<dyn Host> = Box::new(host);
        let mut diagnostics = Vec::new();
        let listing = self.vm.with_host(&mut host, |vm| {
            let cx = vm.begin_checking(limits, source);
            let unit = self
                .compiler
                .compile(cx, self.dialect.read, source, None, &mut diagnostics);
            unit.map(|unit| unit.listing(vm))
        });
        self.vm.reset();
        (listing.unwrap_or_default(), diagnostics)
    }
}

#[cfg(test)]
impl Vm {
    /// Makes a VM of the first dialect, for the unit tests of the layers below the engine.
    pub fn for_tests(seed: u64) -> Vm {
        Engine::with_seed(crate::DIALECTS[0], seed).vm
    }
}

/// Compiles a text and runs it to its first stop. There is no stop if the text does not compile.
fn start_text(
    compiler: &mut Compiler,
    dialect: &Dialect,
    vm: &mut Vm,
    source: &str,
    limits: Limits,
    extras: Extras,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Result<Stop>> {
    let cx = vm.begin_checking(limits, source);
    let mut unit = compiler.compile(cx, dialect.read, source, extras.outline, diagnostics)?;
    if let Some(before_run) = extras.before_run {
        before_run(vm, None, &mut unit, limits);
    }
    Some(vm.start(unit, limits))
}
