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
    known_footprint: usize,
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
            known_footprint: vm.footprint(),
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
        compiled.vm.swap_stack(&mut self.vm);
        compiled.vm.end_row(&compiled.prepared);
        let (limits, mut diagnostics) = (compiled.prepared.limits, Vec::new());
        let begun = compiled.begin_row(limits.steps, values.as_bytes());
        let result = begun.ok().map(|()| {
            let tried = compiled.vm.try_row(&compiled.prepared)?;
            tried.map_or_else(|| compiled.finish_row(), Ok)
        });
        let has_run = result.is_some();
        let value = compiled.conclude(self.dialect, result, &mut diagnostics);
        let after_use = AfterUse::ReturnRegisters(&mut self.vm);
        // An outcome is made in any case, since dropping it gives the registers back.
        let outcome = Outcome::new(&mut compiled.vm, after_use, value, limits, diagnostics);
        has_run.then_some(outcome)
    }

    /// Runs a row that was written for the text's paths, with at most `steps` steps, and has `take` copy its value out.
    /// Afterwards `steps` is how many it took.
    #[inline(always)]
    pub(crate) fn evaluate_row<T>(
        &mut self,
        compiled: &mut Compiled,
        row: &[u8],
        steps: &mut u64,
        take: impl FnOnce(&Vm, Value) -> vm::Result<T>,
    ) -> Result<T, Miss> {
        compiled.vm.swap_stack(&mut self.vm);
        let mut is_quick = false;
        let result = match compiled.begin_row(compiled.prepared.limits.steps.min(*steps), row) {
            Err(fault) => Err(compiled.refuse_row(self.dialect, fault)),
            Ok(()) => match compiled.vm.try_row(&compiled.prepared) {
                Ok(Some(value)) => {
                    is_quick = true;
                    Ok(value)
                }
                tried => compiled.go_on(self.dialect, tried.map(drop)),
            },
        };
        let taken = result.and_then(|value| {
            take(&compiled.vm, value).map_err(|fault| compiled.miss(self.dialect, Err(fault)))
        });
        *steps = compiled.vm.steps_taken();
        if is_quick {
            compiled.vm.end_quick_row(&compiled.prepared);
        } else {
            compiled.vm.end_row(&compiled.prepared);
        }
        compiled.vm.swap_stack(&mut self.vm);
        taken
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

    #[inline(never)]
    fn go_on(&mut self, dialect: &'static Dialect, tried: vm::Result<()>) -> Result<Value, Miss> {
        let result = tried.and_then(|()| self.finish_row());
        let messages = self.vm.messages();
        match result {
            Ok(value) if messages.is_empty() => Ok(value),
            // A row that has a value has no place for warnings.
            Ok(value)
                if messages
                    .iter()
                    .all(|(severity, _)| *severity != Severity::Error) =>
            {
                messages.clear();
                Ok(value)
            }
            result => Err(self.miss(dialect, result)),
        }
    }

    #[cold]
    fn refuse_row(&mut self, dialect: &'static Dialect, fault: Fault) -> Miss {
        if self.is_checked() && !fault.is_limit() {
            return Miss::OtherTypes;
        }
        self.miss(dialect, Err(fault))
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

    /// Gives by how much its footprint has grown since this was last asked, if it has.
    #[inline(always)]
    pub(crate) fn take_growth(&mut self) -> Option<usize> {
        let now = self.vm.footprint();
        (now > self.known_footprint)
            .then(|| now - std::mem::replace(&mut self.known_footprint, now))
    }

    /// About how many bytes it holds on to.
    pub(crate) fn footprint(&self) -> usize {
        size_of::<Compiled>() + self.source.len() + self.vm.footprint()
    }
}
