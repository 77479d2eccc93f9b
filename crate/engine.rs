//! Takes a text through every stage: parse, lower, generate, run.

use crate::{
    compile::{Builder, Generator, Program},
    dialects::Dialect,
    syntax::{Diagnostic, MAX_SOURCE_BYTES, Outline, Span, nearest},
    vm::{Data, Fault, Host, Limits, Unit, Value, Vm},
};
use std::hash::{BuildHasher, RandomState};

/// Runs the programs of one dialect, each from a clean start. Keep one: it reuses its memory.
pub struct Engine {
    dialect: &'static Dialect,
    vm: Vm,
    program: Program,
    generator: Generator,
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
        Engine {
            dialect,
            vm: Vm::new(dialect.semantics, seed),
            program: Program::default(),
            generator: Generator::default(),
        }
    }

    /// Collects garbage after every instruction that allocates. This is slow, and meant for testing the engine.
    pub fn stress_collector(&mut self) {
        self.vm.heap.stress = true;
    }

    /// The tree, the tokens and all that is wrong before a run. A broken text still has a tree.
    pub fn parse(&mut self, source: &str) -> Outline {
        let (mut outline, mut diagnostics) = (Outline::default(), Vec::new());
        self.compile(source, &[], Some(&mut outline), &mut diagnostics);
        self.vm.reset();
        Outline { diagnostics, ..outline }
    }

    pub fn run(&mut self, source: &str, host: &mut dyn Host, limits: Limits) -> Outcome<'_> {
        let mut diagnostics = Vec::new();
        let unit = self.compile(source, host.functions(), None, &mut diagnostics);
        let result = unit.map(|unit| self.execute(unit, host, limits));
        diagnostics.append(&mut self.vm.messages);
        let value =
            result.and_then(|result| result.map_err(|fault| diagnostics.push(self.explain(fault, source, host))).ok());
        Outcome { vm: &mut self.vm, value, display_limit: limits.output.max(Limits::default().output), diagnostics }
    }

    /// A listing of the bytecode, one instruction a line; none if the text has errors.
    pub fn disassemble(&mut self, source: &str) -> Option<String> {
        let unit = self.compile(source, &[], None, &mut Vec::new());
        let listing = unit.map(|unit| unit.disassemble(&self.vm));
        self.vm.reset();
        listing
    }

    fn compile(
        &mut self,
        source: &str,
        host_functions: &[String],
        outline: Option<&mut Outline>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Unit> {
        if source.len() > MAX_SOURCE_BYTES {
            let message = format!("the text is longer than {} MiB", MAX_SOURCE_BYTES >> 20);
            diagnostics.push(Diagnostic::limit(Span::default(), message));
            return None;
        }
        let mut core = Builder::new(&mut self.program, &mut self.vm, host_functions, diagnostics);
        (self.dialect.read)(source, &mut core, outline);
        core.end_function();
        if diagnostics.iter().any(Diagnostic::is_error) {
            return None;
        }
        self.generator.generate(&self.program).map_err(|too_large| diagnostics.push(too_large)).ok()
    }

    fn execute(&mut self, unit: Unit, host: &mut dyn Host, limits: Limits) -> Result<Value, Fault> {
        let vm = &mut self.vm;
        let unit = vm.load(unit, limits);
        let variables = unit.inputs.iter().filter(|input| input.is_variable);
        let data = host.variables(&mut variables.map(|input| &vm.heap[input.name].bytes[..]));
        let (mut pieces, mut shared) = (data.pieces(), Vec::new());
        for input in &unit.inputs {
            let given = if input.is_variable { vm.import(&mut pieces, &mut shared) } else { Ok(None) };
            given
                .and_then(|given| vm.set_input(input, given.unwrap_or(input.fallback)))
                .map_err(|fault| fault.at(input.span))?;
        }
        vm.run(host)
    }

    #[cold]
    fn explain(&self, fault: Fault, source: &str, host: &mut dyn Host) -> Diagnostic {
        let mut error = match fault.unknown_name() {
            Some(span) => {
                let (from_host, from_library) = (host.variable_names(), (self.dialect.library_names)());
                let defined =
                    self.program.defined_names().filter_map(|name| str::from_utf8(&self.vm.heap[name].bytes).ok());
                let mut names =
                    defined.chain(from_host.iter().chain(host.functions()).map(String::as_str)).chain(from_library);
                fault.suggest(nearest(span.text(source), &mut names)).into_diagnostic()
            }
            None => fault.into_diagnostic(),
        };
        (self.dialect.advise)(source, &mut error);
        error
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
        self.value.map_or("", |value| self.vm.semantics.type_name(value))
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
