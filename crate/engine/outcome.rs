//! What a run gave.

use crate::{
    library::utf16,
    released,
    syntax::{Diagnostic, Severity},
    vm::{Data, Host, Limits, Piece, Value, Vm},
};

/// Under any limits, `display` has room for this much.
const FEWEST_DISPLAY_BYTES: usize = 64 << 10;
const DISPLAY_STEPS_A_BYTE: u64 = 50;

/// What a run gave. Its value is read from the heap that it ran in, which goes on to other work when this is dropped.
pub struct Outcome<'e> {
    pub(super) vm: &'e mut Vm,
    after_use: AfterUse<'e>,
    /// None if the run failed.
    value: Option<Value>,
    limits: Limits,
    full_diagnostics: Vec<Diagnostic>,
    /// The diagnostics without their codes, fixes and stacks, which [`Outcome::full_diagnostics`] has.
    pub diagnostics: Vec<released::Diagnostic>,
}

/// What becomes of the VM when an outcome is dropped.
pub(super) enum AfterUse<'e> {
    /// The VM is the engine's own, and forgets the run.
    Reset,
    /// The VM keeps its objects, and gives back the registers that it borrowed from this one.
    ReturnRegisters(&'e mut Vm),
    /// The VM belongs to this run alone, and stays as it is.
    Keep,
}

impl<'e> Outcome<'e> {
    pub(super) fn new(
        vm: &'e mut Vm,
        after_use: AfterUse<'e>,
        value: Option<Value>,
        limits: Limits,
        full_diagnostics: Vec<Diagnostic>,
    ) -> Self {
        let diagnostics = released::Diagnostic::views(&full_diagnostics);
        Outcome {
            vm,
            after_use,
            value,
            limits,
            full_diagnostics,
            diagnostics,
        }
    }

    /// The errors, the warnings and what the script wrote to its error stream, in the order in which they arose.
    pub fn full_diagnostics(&self) -> &[Diagnostic] {
        &self.full_diagnostics
    }

    pub fn is_ok(&self) -> bool {
        self.value.is_some()
    }

    /// What the program printed, also before a failure.
    pub fn output(&self) -> &[u8] {
        self.vm.printed()
    }

    /// Adds a copy of the last expression's value; null if there is none. In place of a copy that is more than twice
    /// the memory limit, it adds a [`Piece::Refused`].
    pub fn write_value(&self, data: &mut Data) {
        if let Err(too_large) = self
            .vm
            .export_result(self.value.unwrap_or(Value::NULL), data)
        {
            data.push(Piece::Refused(too_large.message().as_bytes()));
        }
    }

    /// The same, but a value that cannot be copied fails the run, and is then null. The host hears if it is to blame.
    pub(crate) fn write_value_or_fail(&mut self, data: &mut Data, host: &mut dyn Host) {
        match self.value.map(|value| self.vm.export_result(value, data)) {
            Some(Ok(_)) => return,
            Some(Err(fault)) => {
                fault.blame(host);
                self.full_diagnostics
                    .push(fault.into_diagnostic(Severity::Error));
            }
            None => {}
        }
        self.value = None;
        data.push(Piece::Null);
    }

    /// The value's type, in the dialect's words; empty if the run failed.
    pub fn type_name(&self) -> &str {
        self.value.map_or("", |value| {
            self.vm.semantics().type_name(self.vm.context(), value)
        })
    }

    /// The value for a person; empty if the run failed. A small value can be endless in print, so one that passes
    /// the output limit, or its default if that is more, ends in `…`. Low limits on memory or steps cut it sooner.
    pub fn display(&mut self) -> String {
        let Some(value) = self.value else {
            return String::new();
        };
        let Limits {
            steps,
            memory,
            output,
            ..
        } = self.limits;
        let bytes = output
            .max(Limits::DEFAULT.output)
            .min(memory.max(FEWEST_DISPLAY_BYTES));
        // Printing a value takes several times the steps that building it can.
        let steps = steps
            .saturating_mul(10)
            .saturating_add(DISPLAY_STEPS_A_BYTE * FEWEST_DISPLAY_BYTES as u64);
        let (mut text, steps) = (
            Vec::new(),
            steps.min(DISPLAY_STEPS_A_BYTE.saturating_mul(bytes as u64)),
        );
        let semantics = self.vm.semantics();
        let written = self
            .vm
            .with_allowance(steps, bytes, |cx| semantics.display(cx, value, &mut text));
        utf16::mend(&mut text);
        String::from_utf8_lossy(&text).into_owned() + if written.is_ok() { "" } else { "…" }
    }
}

impl Drop for Outcome<'_> {
    fn drop(&mut self) {
        match &mut self.after_use {
            AfterUse::Reset => self.vm.reset(),
            AfterUse::ReturnRegisters(lender) => {
                self.vm.end_run();
                self.vm.swap_stack(lender);
            }
            AfterUse::Keep => {}
        }
    }
}
