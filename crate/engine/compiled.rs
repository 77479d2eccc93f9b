//! Compiles a text once, and runs it for many sets of the host's values.

use super::{Engine, Outcome, messages::Text};
use crate::{
    syntax::{Diagnostic, Severity, Span},
    vm::{Cell, Data, Handle, Host, Kernel, Limits, Prepared, Rows, Str, Vm},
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
        let (mut vm, mut diagnostics) = (self.lasting_vm(Box::new(host)), Vec::new());
        vm.begin_checking(limits, source);
        let unit = self
            .compiler
            .compile(&mut vm, self.dialect.read, source, None, &mut diagnostics)
            .ok_or(diagnostics)?;
        let columns = self.compiler.columns(&unit);
        let prepared = vm.prepare(unit, columns, limits);
        // A kernel counts nothing, so it is only for limits that the formula is far within.
        let is_roomy = limits.steps >= 2000 && limits.memory >= 1 << 16 && prepared.stride > 0;
        let kernel = is_roomy
            .then(|| self.compiler.kernel(&prepared, &vm))
            .flatten();
        Ok(Box::new(Compiled {
            vm,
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
        let Compiled {
            vm,
            prepared,
            source,
            names,
            ..
        } = compiled;
        self.assert_own(vm);
        vm.swap_stack(&mut self.vm);
        vm.end_row();
        let (result, mut diagnostics) =
            (vm.run_row(prepared, None, &mut values.pieces()), Vec::new());
        let has_run = result.is_some();
        let text = Text {
            dialect: self.dialect,
            source,
            names: &mut names.iter().copied(),
        };
        let value = text.conclude(vm, result, &mut diagnostics);
        Some(Outcome::new(
            vm,
            Some(&mut self.vm),
            value,
            prepared.limits,
            diagnostics,
        ))
        .filter(|_| has_run)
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
        let Compiled {
            vm,
            prepared,
            kernel,
            source,
            names,
        } = compiled;
        // What is given has to be read in order, which only the VM does.
        match kernel.as_ref().filter(|_| given.as_bytes().is_empty()) {
            Some(kernel) => kernel.run(&vm.heap, rows, count),
            None => rows.lanes[..count.into()].fill(Kernel::GIVEN_UP),
        }
        let (mut given, mut diagnostics) = (given.pieces(), Vec::new());
        for row in 0..count {
            if rows.lanes[usize::from(row)] != Kernel::GIVEN_UP {
                continue;
            }
            rows.running = row.into();
            diagnostics.clear();
            if results.as_bytes().len() > MOST_RESULT_BYTES {
                return diagnostics;
            }
            vm.swap_stack(&mut self.vm);
            let result = vm.run_row(prepared, Some(rows), &mut given);
            let text = Text {
                dialect: self.dialect,
                source,
                names: &mut names.iter().copied(),
            };
            let value = text.conclude(vm, result, &mut diagnostics);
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
    /// The names that it takes from the host.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        let asked = self
            .prepared
            .unit
            .inputs
            .iter()
            .filter(|input| input.is_asked());
        asked.map(|input| str::from_utf8(&self.vm.heap[input.name].bytes).unwrap_or(""))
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
            .is_some_and(|kernel| kernel.run_one(&self.vm.heap, rows));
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
                .map(|&text| &self.vm.heap[text].bytes[..]),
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
            .map(|column| (&self.vm.heap[column.name].bytes[..], column.under))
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
