//! Runs one compiled text for row after row of the host's values.
//!
//! It is the same code on the same VM as any run, and takes the same steps. Only the compiling is saved.

use super::{Copying, Instruction, Limits, Pieces, Result, Stop, Table, Tag, Unit, Value, Vm};
use std::rc::Rc;

pub struct Prepared {
    pub unit: Rc<Unit>,
    program: Value,
}

impl Vm {
    pub fn prepare(&mut self, mut unit: Unit) -> Prepared {
        // The values that it was checked with are not needed again.
        for input in &mut unit.inputs {
            if input.checked_as.tag != Tag::Unset {
                input.fallback = Value::UNSET;
            }
        }
        self.host_data.clear();
        unit.constants.extend_from_slice(&unit.statics);
        self.variables.classes = std::mem::take(&mut unit.classes);
        self.variables.globals = self.heap.add_table();
        let (unit, program) = self.load(unit);
        self.nesting.pin(program);
        self.heap.peak = self.heap.used;
        self.rewind_heap();
        Prepared { unit, program }
    }

    /// Gives the program its variables. This is the first half of a run.
    #[inline(always)]
    pub fn begin_row(
        &mut self,
        prepared: &Prepared,
        limits: Limits,
        row: &mut Pieces,
    ) -> Result<()> {
        let unit = &*prepared.unit;
        if !unit.statics.is_empty() {
            self.variables.statics.extend_from_slice(&unit.statics);
        }
        self.begin_run(limits)?;
        self.enter_program(prepared.program, unit);
        if unit.paths.copying == Copying::Checked {
            // A checker takes no steps of the run's to convert the values either.
            return self.without_charge(|vm| vm.take_row(unit, row));
        }
        self.take_row(unit, row)
    }

    #[inline(always)]
    pub fn run_row(&mut self) -> Result<Stop> {
        self.run_program()
    }

    /// Ends a row's run, and lets go of all that it made or learnt, which would save the next row some steps.
    #[inline(always)]
    pub fn end_row(&mut self, prepared: &Prepared) {
        self.end_run();
        if std::mem::take(&mut self.has_learnt) {
            prepared.unit.code.iter().for_each(Instruction::forget);
        }
        self.heap[self.variables.globals] = Table::default();
        self.variables.statics.clear();
        self.variables.clear_state();
        self.rewind_heap();
    }

    /// The steps that the run has taken so far.
    pub fn steps_taken(&self) -> u64 {
        self.meter.taken()
    }
}
