//! Compiles a text once, and runs it for many sets of the host's values.

use super::{Engine, Outcome, driver::answer_calls, messages::Text, outcome::AfterUse};
use crate::{
    dialects::Dialect,
    syntax::{Diagnostic, Severity, Span},
    vm::{self, Cell, Data, Handle, Host, Kernel, Limits, Pieces, Prepared, Rows, Str, Value, Vm},
};

/// A batch ends once its results take this much, since each row may add twice the memory limit.
const MOST_RESULT_BYTES: usize = 4 << 20;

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
    /// Those that the text gives a value.
    names: Vec<Handle<Str>>,
}

impl Engine {
    /// Compiles a text to be evaluated many times, or says what is wrong with it.
    pub fn prepare(
        &mut self,
        source: &str,
        host: impl Host + 'static,
        limits: Limits,
    ) -> Result<Box<Compiled>, Vec<Diagnostic>> {
        let mut vm = Vm::new(self.settings);
        let mut host: Box<dyn Host> = Box::new(host);
        let mut diagnostics = Vec::new();
        let unit = vm.with_host(&mut host, |vm| {
            let cx = vm.begin_checking(limits, source);
            self.compiler
                .compile(cx, self.dialect.read, source, None, &mut diagnostics)
        });
        let unit = unit.ok_or(diagnostics)?;
        let columns = self.compiler.columns(&unit);
        let prepared = vm.prepare(unit, columns, limits);
        // A kernel counts nothing, so it is only for limits that the formula is far within.
        let is_roomy = limits.steps >= 2000 && limits.memory >= 1 << 16 && prepared.stride > 0;
        let kernel = is_roomy
            .then(|| self.compiler.kernel(&prepared, vm.context()))
            .flatten();
        Ok(Box::new(Compiled {
            vm,
            host,
            prepared,
            kernel,
            source: source.into(),
            names: self.compiler.defined_names().collect(),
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
        compiled.vm.end_row();
        let mut diagnostics = Vec::new();
        let result = compiled.run_row(None, &mut values.pieces());
        let has_run = result.is_some();
        let value = compiled.conclude(self.dialect, result, &mut diagnostics);
        let after_use = AfterUse::ReturnRegisters(&mut self.vm);
        let limits = compiled.prepared.limits;
        // An outcome is made in any case, since dropping it gives the registers back.
        let outcome = Outcome::new(&mut compiled.vm, after_use, value, limits, diagnostics);
        has_run.then_some(outcome)
    }

    /// Runs the first `count` rows, and leaves in `rows.running` how many have a result. If the next one failed,
    /// this gives its diagnostics; there are none if it has not run, as when one of its values cannot be used.
    pub(crate) fn evaluate_rows(
        &mut self,
        compiled: &mut Compiled,
        rows: &mut Rows,
        count: u8,
        given: &Data,
        results: &mut Data,
    ) -> Vec<Diagnostic> {
        // What is given has to be read in order, which only the VM does.
        match &compiled.kernel {
            Some(kernel) if given.as_bytes().is_empty() => kernel.run(&compiled.vm, rows, count),
            _ => rows.lanes[..count.into()].fill(Kernel::GIVEN_UP),
        }
        let mut given = given.pieces();
        let mut diagnostics = Vec::new();
        for row in 0..count {
            if rows.lanes[usize::from(row)] != Kernel::GIVEN_UP {
                continue;
            }
            rows.running = row.into();
            diagnostics.clear();
            if results.as_bytes().len() > MOST_RESULT_BYTES {
                return diagnostics;
            }
            compiled.vm.swap_stack(&mut self.vm);
            let result = compiled.run_row(Some(rows), &mut given);
            let value = compiled.conclude(self.dialect, result, &mut diagnostics);
            let Compiled { vm, prepared, .. } = compiled;
            let copied = value.map(|value| rows.set_result(prepared, vm, value, results));
            vm.end_row();
            vm.swap_stack(&mut self.vm);
            match copied {
                Some(Ok(())) => continue,
                Some(Err(too_large)) => {
                    diagnostics.push(too_large.into_diagnostic(Severity::Error))
                }
                None => {}
            }
            return diagnostics;
        }
        rows.running = count.into();
        diagnostics
    }
}

impl Compiled {
    /// Runs one row to its end. There is no result if one of its values cannot be used.
    #[inline]
    fn run_row(&mut self, rows: Option<&Rows>, given: &mut Pieces) -> Option<vm::Result<Value>> {
        let start = |vm: &mut Vm| vm.start_row(&self.prepared, rows, given);
        let stop = self.vm.with_host(&mut self.host, start)?;
        Some(answer_calls(&mut self.vm, &mut self.host, stop))
    }

    #[inline]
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
        let asked = self
            .prepared
            .unit
            .inputs
            .iter()
            .filter(|input| input.is_asked());
        asked.map(|input| str::from_utf8(self.vm.context().bytes(input.name)).unwrap_or(""))
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    /// Gives the kind of the first row's result, if the kernel can work that out by itself.
    #[inline(always)]
    pub(crate) fn try_kernel(&self, rows: &mut Rows) -> u8 {
        let is_done = self
            .kernel
            .as_ref()
            .is_some_and(|kernel| kernel.run_one(&self.vm, rows));
        rows.kinds
            .get(self.prepared.first_result())
            .copied()
            .filter(|_| is_done)
            .unwrap_or(Cell::ABSENT)
    }

    /// The strings that its kernel may give, if it has one.
    pub(crate) fn kernel_texts(&self) -> Option<impl ExactSizeIterator<Item = &[u8]>> {
        Some(
            self.kernel
                .as_ref()?
                .texts
                .iter()
                .map(|&text| self.vm.context().bytes(text)),
        )
    }

    pub(crate) fn stride(&self) -> usize {
        self.prepared.stride
    }

    /// The name of each column, and how many lie under it.
    pub(crate) fn columns(&self) -> impl ExactSizeIterator<Item = (&[u8], usize)> {
        self.prepared
            .columns
            .iter()
            .map(|column| (self.vm.context().bytes(column.name), column.under))
    }

    /// Where each variable is first mentioned.
    pub(crate) fn mentions(&self) -> impl Iterator<Item = Span> {
        self.prepared
            .unit
            .inputs
            .iter()
            .filter(|input| input.is_asked())
            .map(|input| input.span)
    }

    /// About how many bytes it holds on to.
    pub(crate) fn footprint(&self) -> usize {
        size_of::<Compiled>() + self.source.len() + self.vm.footprint()
    }
}
