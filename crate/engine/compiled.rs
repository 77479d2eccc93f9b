//! Compiles a text once, and runs it for many sets of the host's values.

use super::{Engine, Outcome, driver::answer_calls, messages::Text, outcome::AfterUse};
use crate::{
    dialects::Dialect,
    syntax::{Diagnostic, Severity},
    vm::{self, Cells, Data, Fault, Handle, Host, Kernel, Limits, Paths, Prepared, Str, Value, Vm},
};

/// A text that is ready to run. In a statically typed dialect, it is checked for the types of the host's values.
///
/// ```
/// use exprlab::{DIALECTS, Data, Engine, Limits, Piece};
///
/// let mut engine = Engine::new(DIALECTS[0]);
/// let mut area = engine.prepare("width * height", (), Limits::default()).unwrap();
/// assert!(area.variables().eq(["width", "height"]));
/// let values = Data::from_iter([Piece::Int(6), Piece::Int(7)]);
/// assert_eq!(engine.evaluate(&mut area, &values).unwrap().display(), "42");
/// ```
pub struct Compiled {
    vm: Vm,
    host: Box<dyn Host>,
    prepared: Prepared,
    kernel: Option<Kernel>,
    source: String,
    /// The names that the text gives a value.
    names: Vec<Handle<Str>>,
    /// What the compiler had to say, which a row that fails reports too.
    warnings: Vec<Diagnostic>,
}

/// What a text takes from the host. A text that a checker has refused says this too, as far as the checker got.
#[derive(Default)]
pub(crate) struct Needs {
    /// The variables are in the order of their first mention.
    pub variables: Vec<String>,
    /// A path is there as often as the text spells it.
    pub paths: Vec<String>,
    /// Whether a checker has asked for them, so that the text has a form for each combination of their types.
    pub is_checked: bool,
}

/// How far a row has got when it first leaves the hot loop.
pub(crate) enum Progress {
    Done(Value),
    Stopped,
    /// Its values cannot be used, so it has not run.
    Refused(Fault),
    Failed(Fault),
}

/// Why a row has no value.
pub(crate) enum Miss {
    /// It has not run, since it does not have the types that the text was checked for.
    OtherTypes,
    Failed(Vec<Diagnostic>),
}

impl Engine {
    /// Compiles a text to be evaluated many times, or says what is wrong with it.
    pub fn prepare(
        &mut self,
        source: &str,
        host: impl Host + 'static,
        limits: Limits,
    ) -> Result<Box<Compiled>, Vec<Diagnostic>> {
        self.prepare_after(None, source, Box::new(host), limits, None)
    }

    /// Does the same for a text that may have an `earlier` form, whose paths the new one starts with.
    pub(crate) fn prepare_after(
        &mut self,
        earlier: Option<&Compiled>,
        source: &str,
        mut host: Box<dyn Host>,
        limits: Limits,
        needs: Option<&mut Needs>,
    ) -> Result<Box<Compiled>, Vec<Diagnostic>> {
        let mut vm = Vm::new(self.settings);
        let mut diagnostics = Vec::new();
        if let Some(earlier) = earlier {
            self.compiler
                .start_with_paths(earlier.paths(), earlier.vm.context());
        }
        let unit = vm.with_host(&mut host, |vm| {
            let cx = vm.begin_checking(limits, source);
            self.compiler
                .compile(cx, self.dialect.read, source, None, &mut diagnostics)
        });
        if let Some(needs) = needs {
            (needs.variables, needs.paths) = self.compiler.spelled(unit.as_ref(), vm.context());
            needs.is_checked = self.compiler.has_asked_host();
        }
        let Some(unit) = unit else {
            return Err(diagnostics);
        };
        // A kernel counts nothing, so it is only for limits that the formula is far within.
        let is_roomy = limits.steps >= 2000 && limits.memory >= 1 << 16;
        let kernel = is_roomy.then(|| self.compiler.kernel(&unit, vm.context()));
        let prepared = vm
            .prepare(unit, limits)
            .map_err(|fault| vec![fault.into_diagnostic(Severity::Error)])?;
        Ok(Box::new(Compiled {
            prepared,
            vm,
            host,
            kernel: kernel.flatten(),
            source: source.into(),
            names: self.compiler.defined_names().collect(),
            warnings: diagnostics,
        }))
    }

    /// Runs it from a clean start, with one value for each of its [variables](Compiled::variables).
    /// None if one of those cannot be used, as when it does not have the type that the text was checked for.
    ///
    /// # Panics
    /// If it is of another dialect.
    pub fn evaluate<'e>(
        &'e mut self,
        compiled: &'e mut Compiled,
        values: &Data,
    ) -> Option<Outcome<'e>> {
        self.assert_own(&compiled.vm);
        // The last outcome has left its values on the heap, and given the registers back.
        compiled.vm.swap_stack(&mut self.vm);
        compiled.vm.end_row(&compiled.prepared);
        compiled.vm.swap_stack(&mut self.vm);
        let (limits, mut diagnostics) = (compiled.prepared.limits, Vec::new());
        let result = match self.begin_row(compiled, values.as_bytes(), None) {
            Progress::Done(value) => Some(Ok(value)),
            Progress::Stopped => Some(compiled.finish_row()),
            Progress::Failed(fault) => Some(Err(fault)),
            Progress::Refused(_) => None,
        };
        let has_run = result.is_some();
        let value = compiled.conclude(self.dialect, result, &mut diagnostics);
        let after_use = AfterUse::ReturnRegisters(&mut self.vm);
        // An outcome is made in any case, since dropping it gives the registers back.
        let outcome = Outcome::new(&mut compiled.vm, after_use, value, limits, diagnostics);
        has_run.then_some(outcome)
    }

    /// Starts a row that was written for the text's paths, and runs it for as long as it stays in the hot loop.
    /// [`Engine::finish_row`] follows, unless [`Engine::end_quick_row`] ends it.
    #[inline(always)]
    pub(crate) fn begin_row(
        &mut self,
        compiled: &mut Compiled,
        row: &[u8],
        most_steps: Option<u64>,
    ) -> Progress {
        compiled.vm.swap_stack(&mut self.vm);
        let steps = compiled.prepared.limits.steps;
        if let Err(fault) =
            compiled.begin_row(most_steps.map_or(steps, |most| most.min(steps)), row)
        {
            return Progress::Refused(fault);
        }
        match compiled.vm.try_row(&compiled.prepared) {
            Ok(Some(value)) => Progress::Done(value),
            Ok(None) => Progress::Stopped,
            Err(fault) => Progress::Failed(fault),
        }
    }

    /// Ends a row that is done, and says so, unless it has made anything.
    #[inline(always)]
    pub(crate) fn end_quick_row(&mut self, compiled: &mut Compiled) -> bool {
        let is_ended = compiled.vm.end_quick_row(&compiled.prepared);
        if is_ended {
            compiled.vm.swap_stack(&mut self.vm);
        }
        is_ended
    }

    /// Runs a row to its end, and has `take` copy its value out. It also gives the steps that the row took.
    #[inline(always)]
    pub(crate) fn finish_row<T>(
        &mut self,
        compiled: &mut Compiled,
        progress: Progress,
        take: impl FnOnce(&Vm, Value) -> vm::Result<T>,
    ) -> (Result<T, Miss>, u64) {
        let result = match progress {
            Progress::Done(value) => Ok(value),
            Progress::Stopped => compiled.go_on(self.dialect),
            Progress::Refused(fault) if compiled.is_checked() && !fault.is_limit() => {
                Err(Miss::OtherTypes)
            }
            Progress::Refused(fault) | Progress::Failed(fault) => {
                Err(compiled.miss(self.dialect, Err(fault)))
            }
        };
        let taken = result.and_then(|value| {
            take(&compiled.vm, value).map_err(|fault| compiled.miss(self.dialect, Err(fault)))
        });
        // A row that has a value has no place for warnings.
        if !compiled.vm.messages().is_empty() {
            compiled.vm.messages().clear();
        }
        let steps = compiled.vm.steps_taken();
        compiled.vm.end_row(&compiled.prepared);
        compiled.vm.swap_stack(&mut self.vm);
        (taken, steps)
    }
}

impl Compiled {
    #[inline(always)]
    fn begin_row(&mut self, steps: u64, row: &[u8]) -> vm::Result<()> {
        if self.prepared.has_namespaces {
            return self.begin_row_with_host(steps, row);
        }
        self.vm.begin_row(&self.prepared, steps, row)
    }

    #[inline(never)]
    fn begin_row_with_host(&mut self, steps: u64, row: &[u8]) -> vm::Result<()> {
        // The host may be asked for more of its data meanwhile, and writes that where the row is.
        let row = row.to_vec();
        let begin = |vm: &mut Vm| vm.begin_row(&self.prepared, steps, &row);
        self.vm.with_host(&mut self.host, begin)
    }

    /// Runs the rest of a row that has left the hot loop.
    #[inline(always)]
    fn finish_row(&mut self) -> vm::Result<Value> {
        let stop = self.vm.with_host(&mut self.host, Vm::finish_row);
        answer_calls(&mut self.vm, &mut self.host, stop)
    }

    #[inline(always)]
    fn go_on(&mut self, dialect: &'static Dialect) -> Result<Value, Miss> {
        let result = self.finish_row();
        let mut messages = self.vm.messages().iter();
        match result {
            Ok(value) if messages.all(|(severity, _)| *severity != Severity::Error) => Ok(value),
            result => Err(self.miss(dialect, result)),
        }
    }

    #[cold]
    fn miss(&mut self, dialect: &'static Dialect, result: vm::Result<Value>) -> Miss {
        let mut diagnostics = self.warnings.clone();
        self.conclude(dialect, Some(result), &mut diagnostics);
        Miss::Failed(diagnostics)
    }

    fn conclude(
        &mut self,
        dialect: &'static Dialect,
        result: Option<vm::Result<Value>>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Value> {
        let text = Text {
            dialect,
            source: &self.source,
            names: &mut self.names.iter().copied(),
            host: &mut *self.host,
        };
        text.conclude(&mut self.vm, result, diagnostics)
    }

    /// The names that it takes from the host.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        let names = self.paths().variables().map(|(_, path)| path.name);
        names.map(|name| str::from_utf8(self.vm.context().bytes(name)).unwrap_or(""))
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    #[inline(always)]
    pub(crate) fn paths(&self) -> &Paths {
        &self.prepared.unit.paths
    }

    #[inline(always)]
    pub(crate) fn is_checked(&self) -> bool {
        self.paths().copying == vm::Copying::Checked
    }

    /// Writes its paths for the host, and then a list of the strings that its kernel may give, or null without a kernel.
    pub(crate) fn describe(&self, data: &mut Data) {
        let cx = self.vm.context();
        self.paths().describe(cx, data);
        let Some(kernel) = &self.kernel else {
            return data.push(vm::Piece::Null);
        };
        data.push(vm::Piece::List(kernel.texts.len() as u32));
        for &text in &kernel.texts {
            data.push(vm::Piece::Text(cx.bytes(text)));
        }
    }

    /// Works out the first `count` rows of the cells, or else marks them as given up on.
    pub(crate) fn run_kernel(&self, cells: &mut Cells, count: u8) {
        match &self.kernel {
            Some(kernel) => kernel.run(&self.vm, cells, count),
            None => cells.lanes.fill(Kernel::GIVEN_UP),
        }
    }

    /// About how many bytes it holds on to.
    #[inline(always)]
    pub(crate) fn footprint(&self) -> usize {
        size_of::<Compiled>() + self.source.len() + self.vm.footprint()
    }
}
