//! Takes a text through every stage: parse, lower, generate, run.

use crate::{
    compile::Compiler,
    dialects::Dialect,
    syntax::{Diagnostic, Outline, Severity, nearest},
    vm::{Data, Fault, Host, Limits, Value, Vm},
};
use std::hash::{BuildHasher, RandomState};

/// Runs the programs of one dialect, each from a clean start. Keep one: it reuses its memory.
pub struct Engine {
    dialect: &'static Dialect,
    vm: Vm,
    compiler: Compiler,
}

/// What a run gave. Its value is read from the engine's heap, which is cleared when this is dropped.
pub struct Outcome<'e> {
    vm: &'e mut Vm,
    /// None if the run failed.
    value: Option<Value>,
    display_limit: usize,
    /// In the order in which they arose.
    pub diagnostics: Vec<Diagnostic>,
}

impl Engine {
    pub fn new(dialect: &'static Dialect) -> Engine {
        Engine::with_seed(dialect, RandomState::new().hash_one(0))
    }

    /// For a target without randomness of its own. A secret seed keeps scripts from choosing keys that collide.
    pub fn with_seed(dialect: &'static Dialect, seed: u64) -> Engine {
        Engine { dialect, vm: Vm::new(dialect.semantics, seed), compiler: Compiler::default() }
    }

    /// Collects garbage after every instruction that allocates. This is slow, and meant for testing the engine.
    pub fn stress_collector(&mut self) {
        self.vm.heap.stress = true;
    }

    /// The tree, the tokens and all that is wrong before a run. A broken text still has a tree.
    pub fn parse(&mut self, source: &str) -> Outline {
        self.parse_for(source, ())
    }

    /// The same with a host, whose variables and functions a statically typed dialect needs the types of.
    pub fn parse_for(&mut self, source: &str, host: impl Host + 'static) -> Outline {
        self.vm.host = Box::new(host);
        let (mut outline, mut diagnostics) = (Outline::default(), Vec::new());
        self.compiler.compile(&mut self.vm, self.dialect.read, source, Some(&mut outline), &mut diagnostics);
        self.vm.reset();
        Outline { diagnostics, ..outline }
    }

    pub fn run(&mut self, source: &str, host: impl Host + 'static, limits: Limits) -> Outcome<'_> {
        self.vm.host = Box::new(host);
        let mut diagnostics = Vec::new();
        let unit = self.compiler.compile(&mut self.vm, self.dialect.read, source, None, &mut diagnostics);
        let result = unit.map(|unit| self.vm.run(unit, limits));
        let mut messages = std::mem::take(&mut self.vm.messages);
        let value = result.and_then(|result| result.map_err(|fault| messages.push((Severity::Error, fault))).ok());
        if !messages.is_empty() {
            self.explain(messages, source, &mut diagnostics);
        }
        let value = value.filter(|_| !diagnostics.iter().any(Diagnostic::is_error));
        Outcome { vm: &mut self.vm, value, display_limit: limits.output.max(Limits::DEFAULT.output), diagnostics }
    }

    /// A listing of the bytecode, one instruction a line; none if the text has errors.
    pub fn disassemble(&mut self, source: &str) -> Option<String> {
        let unit = self.compiler.compile(&mut self.vm, self.dialect.read, source, None, &mut Vec::new());
        let listing = unit.map(|unit| unit.disassemble(&self.vm));
        self.vm.reset();
        listing
    }

    #[cold]
    fn explain(&mut self, messages: Vec<(Severity, Fault)>, source: &str, diagnostics: &mut Vec<Diagnostic>) {
        /// Each searches all the names of the program.
        const MAX_SUGGESTIONS: usize = 5;
        let mut suggestions = 0..MAX_SUGGESTIONS;
        for (severity, mut fault) in messages {
            if let Some(span) = fault.unknown_name().filter(|_| suggestions.next().is_some()) {
                let (from_host, from_library) = (self.vm.host.variable_names(), (self.dialect.library_names)());
                let defined =
                    self.compiler.defined_names().filter_map(|name| str::from_utf8(&self.vm.heap[name].bytes).ok());
                let from_host = from_host.iter().chain(self.vm.host.functions()).map(String::as_str);
                fault = fault.suggest(nearest(span.text(source), &mut defined.chain(from_host).chain(from_library)));
            }
            let mut diagnostic = fault.into_diagnostic(severity);
            (self.dialect.advise)(source, &mut diagnostic);
            diagnostics.push(diagnostic);
        }
    }
}

impl Outcome<'_> {
    pub fn is_ok(&self) -> bool {
        self.value.is_some()
    }

    /// What the program printed, also before a failure.
    pub fn output(&self) -> &[u8] {
        &self.vm.output
    }

    /// Adds a copy of the last expression's value; null if there is none.
    pub fn write_value(&self, data: &mut Data) {
        self.vm.export(self.value.unwrap_or(Value::NULL), data);
    }

    /// The value's type, in the dialect's words; empty if the run failed.
    pub fn type_name(&self) -> &'static str {
        self.value.map_or("", |value| self.vm.semantics.type_name(self.vm, value))
    }

    /// The value for a person; empty if the run failed. A small value can be endless in print, so one that passes
    /// the output limit, or its default if that is more, ends in `…`.
    pub fn display(&mut self) -> String {
        const STEPS_A_BYTE: u64 = 50;
        let Some(value) = self.value else { return String::new() };
        let (mut text, steps) = (Vec::new(), STEPS_A_BYTE * self.display_limit as u64);
        let written =
            self.vm.with_allowance(steps, self.display_limit, |vm| vm.semantics.display(vm, value, &mut text));
        String::from_utf8_lossy(&text).into_owned() + if written.is_ok() { "" } else { "…" }
    }
}

impl Drop for Outcome<'_> {
    fn drop(&mut self) {
        self.vm.reset();
    }
}
