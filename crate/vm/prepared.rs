//! Runs one compiled text for row after row of the host's values.
//!
//! It is the same code on the same VM as any run, and takes the same steps. Between rows the VM waits at the start of a
//! run, so a row that stays in the hot loop leaves next to nothing to set up or to clear.

use super::{
    Copying, Instruction, Limits, Result, Stop, Tag, Unit, Value, Vm, execute::DETOUR_STEPS,
    host_data::Load, variables::Dynamic,
};
use std::rc::Rc;

pub struct Prepared {
    pub unit: Rc<Unit>,
    pub limits: Limits,
    /// Whether a row has to be begun with the host lent, whose nested functions it gets.
    pub has_namespaces: bool,
    program: Value,
    entry: usize,
    loads: Vec<Load>,
    /// Whether the hot loop can change more than registers and globals.
    changes_state: bool,
    /// What the dialect's variables start as.
    dynamic: Dynamic,
    globals_capacity: usize,
}

impl Vm {
    pub fn prepare(&mut self, mut unit: Unit, limits: Limits) -> Result<Prepared> {
        // The values that it was checked with are not needed again.
        for input in &mut unit.inputs {
            if input.checked_as.tag != Tag::Unset {
                input.fallback = Value::UNSET;
            }
        }
        unit.constants.extend_from_slice(&unit.statics);
        self.variables.statics.clone_from(&unit.statics);
        self.variables.classes = std::mem::take(&mut unit.classes);
        let (unit, program) = self.load_program(unit);
        let loads = self.plan_loads(&unit);
        self.host_data.clear();
        self.heap.peak = self.heap.used;
        self.rewind_heap();
        self.begin_run(limits)?;
        self.host_data.code = Some(self.code);
        let changes = |it: &Instruction| {
            matches!(
                it,
                Instruction::SetState { .. } | Instruction::SetStatic { .. }
            )
        };
        Ok(Prepared {
            changes_state: unit.code.iter().any(changes),
            has_namespaces: unit
                .inputs
                .iter()
                .any(|it| it.fallback.is(Value::NAMESPACE)),
            entry: unit.functions[0].entry as usize,
            dynamic: self.variables.dynamic,
            globals_capacity: self.heap[self.variables.globals].entries.capacity(),
            unit,
            limits,
            program,
            loads,
        })
    }

    /// Gives the program its variables, and this many steps. It is the first half of a run.
    #[inline(always)]
    pub fn begin_row(&mut self, prepared: &Prepared, steps: u64, row: &[u8]) -> Result<()> {
        let unit = &*prepared.unit;
        self.stack[0] = prepared.program;
        self.pc = prepared.entry;
        // A checker takes no steps of the run's to convert the values either.
        let is_checked = unit.paths.copying == Copying::Checked;
        self.meter
            .restart(if is_checked { u64::MAX } else { steps });
        let taken = self.take_row(&unit.paths, &prepared.loads, row);
        if is_checked {
            self.meter.restart(steps);
        }
        taken
    }

    /// Runs the row for as long as it stays in the hot loop. If that is not to its end, [`Vm::finish_row`] goes on.
    #[inline(always)]
    pub fn try_row(&mut self, prepared: &Prepared) -> Result<Option<Value>> {
        if self.heap.used > self.heap.threshold {
            self.without_charge(|vm| vm.safepoint(0))?;
        }
        self.dispatch(&prepared.unit);
        let Instruction::Return { value, .. } = prepared.unit.code[self.pc - 1] else {
            return Ok(None);
        };
        let result = self.stack[value.index()];
        let fuel = self.meter.fuel.get() - DETOUR_STEPS as i64;
        if self.depth > 0 || result.tag.has_parts() || fuel < 0 {
            return Ok(None);
        }
        self.meter.fuel.set(fuel);
        Ok(Some(result))
    }

    pub fn finish_row(&mut self) -> Result<Stop> {
        self.run_from_stop()
    }

    /// Ends a row that `try_row` has run to its end, and says so, unless the row has made anything.
    #[inline(always)]
    pub fn end_quick_row(&mut self, prepared: &Prepared) -> bool {
        let has_made_nothing = self.heap.used == self.heap.lasting && self.heap.is_settled;
        if !has_made_nothing {
            return false;
        }
        if prepared.changes_state {
            self.variables
                .start_with(&prepared.unit.statics, &prepared.dynamic);
        }
        self.clear_registers_from(0);
        self.heap[self.variables.globals].entries.clear();
        true
    }

    /// Ends any row, and lets go of all that it made or learnt, which would save the next row some steps.
    #[inline(always)]
    pub fn end_row(&mut self, prepared: &Prepared) {
        self.end_run();
        self.code = self.heap[prepared.program.handle::<super::Closure>()].code;
        if std::mem::take(&mut self.has_learnt) {
            prepared.unit.code.iter().for_each(Instruction::forget);
        }
        self.heap[self.variables.globals].empty_with(prepared.globals_capacity);
        self.variables
            .start_with(&prepared.unit.statics, &prepared.dynamic);
        if self.heap.used != self.heap.lasting || !self.heap.is_settled {
            self.unload(&prepared.loads);
            self.rewind_heap();
        }
        self.set_limits(prepared.limits);
        self.host_data.code = Some(self.code);
    }

    /// The steps that the run has taken so far.
    pub fn steps_taken(&self) -> u64 {
        self.meter.taken()
    }
}
