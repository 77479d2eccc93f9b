//! Takes a text through every stage: parse, lower, generate, run.

mod compiled;
mod messages;
mod outcome;
mod session;
mod stacks;

pub use compiled::Compiled;
pub use outcome::Outcome;
pub use session::Session;

use crate::{
    compile::Compiler,
    dialects::Dialect,
    syntax::{Diagnostic, Syntax},
    vm::{Event, Host, Limits, Trace, Vm},
};
use messages::Text;
use std::hash::{BuildHasher, RandomState};

/// Runs the programs of one dialect, each from a clean start. Keep one: it reuses its memory.
pub struct Engine {
    dialect: &'static Dialect,
    vm: Vm,
    compiler: Compiler,
    seed: u64,
}

impl Engine {
    pub fn new(dialect: &'static Dialect) -> Engine {
        Engine::with_seed(dialect, RandomState::new().hash_one(0))
    }

    /// For a target without randomness of its own. A secret seed keeps scripts from choosing keys that collide.
    pub fn with_seed(dialect: &'static Dialect, seed: u64) -> Engine {
        Engine {
            dialect,
            vm: Vm::new(dialect.semantics, seed).with_stack(),
            compiler: Compiler::default(),
            seed,
        }
    }

    /// Collects garbage after every instruction that allocates. This is slow, and meant for testing the engine.
    pub fn stress_collector(&mut self) {
        self.vm.heap.stress = true;
    }

    /// One for a compiled text or a session, which borrows this engine's registers to run.
    fn lasting_vm(&self, host: Box<dyn Host>) -> Vm {
        let mut vm = Vm::new(self.dialect.semantics, self.seed);
        (vm.host, vm.heap.stress) = (host, self.vm.heap.stress);
        vm
    }

    fn begin(&mut self, source: &str, host: Box<dyn Host>, limits: Limits) {
        self.vm.host = host;
        self.vm.begin_checking(limits, source);
    }

    fn assert_own(&self, vm: &Vm) {
        assert!(
            std::ptr::eq(vm.library, self.vm.library),
            "it belongs to another dialect"
        );
    }

    /// The tree, the tokens and all that is wrong before a run. A broken text still has a tree.
    /// A statically typed dialect asks the host for the types of its variables and functions, and its checker works
    /// within the limits.
    pub fn syntax(&mut self, source: &str, host: impl Host + 'static, limits: Limits) -> Syntax {
        self.begin(source, Box::new(host), limits);
        let (mut outline, mut diagnostics) = (Syntax::default(), Vec::new());
        self.compiler.compile(
            &mut self.vm,
            self.dialect.read,
            source,
            Some(&mut outline),
            &mut diagnostics,
        );
        self.vm.reset();
        Syntax {
            diagnostics,
            ..outline
        }
    }

    pub fn run(&mut self, source: &str, host: impl Host + 'static, limits: Limits) -> Outcome<'_> {
        self.begin(source, Box::new(host), limits);
        let mut diagnostics = Vec::new();
        let unit = self.compiler.compile(
            &mut self.vm,
            self.dialect.read,
            source,
            None,
            &mut diagnostics,
        );
        let result = unit.map(|unit| self.vm.run(unit, limits));
        let text = Text {
            dialect: self.dialect,
            source,
            names: &mut self.compiler.defined_names(),
        };
        let value = text.conclude(&mut self.vm, result, &mut diagnostics);
        Outcome::new(&mut self.vm, None, value, limits, diagnostics)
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
        (self.compiler.is_traced, self.vm.trace) = (
            true,
            Trace {
                events: Vec::new(),
                most_events,
            },
        );
        let outcome = self.run(source, host, limits);
        let events = std::mem::take(&mut outcome.vm.trace.events);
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
        self.begin(source, Box::new(host), limits);
        let mut diagnostics = Vec::new();
        let unit = self.compiler.compile(
            &mut self.vm,
            self.dialect.read,
            source,
            None,
            &mut diagnostics,
        );
        let listing = unit.map(|unit| unit.listing(&self.vm));
        self.vm.reset();
        (listing.unwrap_or_default(), diagnostics)
    }
}
