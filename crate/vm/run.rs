//! Starts a run, drives it until it ends or waits for the host, and clears up after it.

use super::{
    Context, Copying, Data, Fault, Host, Limits, Place, Result, Table, Unit, Value, Vm, WINDOW,
    arena::Object, call::Frame, heap::Closure, limits::Meter, nested::CALLEE, variables::Variables,
};
use std::rc::Rc;

const FIRST_FRAMES: usize = 16;

/// Why the VM has returned to its driver.
#[derive(Clone, Copy)]
pub enum Stop {
    /// The program has ended with this value, which is valid until [`Vm::end_run`].
    Finished(Value),
    /// The program waits for the result of [`Vm::host_call`], which [`Vm::resume`] takes.
    Suspended,
}

impl Vm {
    /// Lends the VM the driver's host for the length of `work`, which compiles a text or runs a part of one.
    /// The VM asks it for names and values. It calls a function of it only where the run cannot be suspended.
    #[inline(always)]
    pub fn with_host<T>(&mut self, host: &mut Box<dyn Host>, work: impl FnOnce(&mut Vm) -> T) -> T {
        std::mem::swap(&mut self.lent_host, host);
        let result = work(self);
        std::mem::swap(&mut self.lent_host, host);
        result
    }

    /// Starts a program from a clean state.
    pub fn start(&mut self, mut unit: Unit, limits: Limits) -> Result<Stop> {
        self.variables.statics = std::mem::take(&mut unit.statics);
        self.variables.classes = std::mem::take(&mut unit.classes);
        let (unit, program) = self.load_program(unit);
        self.begin_run(limits)?;
        self.enter_program(program, &unit);
        if unit.paths.copying == Copying::Checked {
            self.without_charge(|vm| vm.take_new_variables(&unit))?;
        } else {
            self.host_data.code = Some(self.code);
            let (loads, row) = (self.plan_loads(&unit), self.ask_for_row(&unit.paths));
            self.take_later_row(&unit.paths, &loads, &row)?;
        }
        self.run_program()
    }

    /// Loads the only program of a VM, and makes its globals. A run of it costs the same whether it has one or many.
    pub(super) fn load_program(&mut self, unit: Unit) -> (Rc<Unit>, Value) {
        let globals = self.heap.add_table();
        let inputs = unit
            .inputs
            .iter()
            .filter(|it| matches!(it.place, Place::Global));
        self.heap[globals].empty_with(inputs.count().min(Table::UNINDEXED));
        self.heap.used += self.heap[globals].payload();
        self.variables.globals = globals;
        let (unit, program) = self.load(unit);
        self.nesting.pin(program);
        self.code = self.heap[program.handle::<Closure>()].code;
        (unit, program)
    }

    /// Starts a program with the globals and the state that the last one left.
    /// `loaded` gets the program as a function, before its inputs are set and anything runs.
    pub fn start_unit(
        &mut self,
        unit: Unit,
        limits: Limits,
        loaded: impl FnOnce(&mut Context, Value),
    ) -> Result<Stop> {
        self.begin_run(limits)?;
        let (unit, program) = self.load(unit);
        loaded(self.context_mut(), program);
        self.enter_program(program, &unit);
        self.take_new_variables(&unit)?;
        self.run_program()
    }

    /// Makes a loaded program the running function, at its first instruction.
    #[inline(always)]
    pub(super) fn enter_program(&mut self, program: Value, unit: &Unit) {
        self.stack[0] = program;
        self.code = self.heap[program.handle::<Closure>()].code;
        self.pc = unit.functions[0].entry as usize;
    }

    /// Does work that is bounded in another way, and takes none of the run's steps for it.
    #[inline(always)]
    pub(super) fn without_charge<T>(&mut self, work: impl FnOnce(&mut Vm) -> T) -> T {
        let fuel = self.meter.fuel.replace(i64::MAX / 2);
        let result = work(self);
        self.meter.fuel.set(fuel);
        result
    }

    /// Goes on with a suspended run, whose host call has given this result.
    #[inline(always)]
    pub fn resume(&mut self, result: &Data) -> Result<Stop> {
        let stop = self.go_on_with(result);
        self.end_stretch(stop)
    }

    pub(super) fn begin_run(&mut self, limits: Limits) -> Result<()> {
        self.set_limits(limits);
        self.host_data.clear();
        if !self.variables.members.is_empty() {
            self.restore_namespaces()?;
        }
        self.semantics.begin_run(self.context_mut())
    }

    #[inline(always)]
    pub(super) fn set_limits(&mut self, limits: Limits) {
        self.meter = Meter::new(limits, self.traits.default_depth);
        // A call that has to add a frame takes more steps, so every run starts with the same number.
        let frames = self.meter.depth.min(FIRST_FRAMES);
        if self.frames.len() != frames {
            self.frames.resize(frames, Frame::default());
        }
        self.output.room = limits.output;
        self.circumstances.clear();
        self.heap.collect_by(self.meter.memory);
    }

    /// Runs the program that is ready in the first register, from its first instruction.
    pub(super) fn run_program(&mut self) -> Result<Stop> {
        // The garbage of earlier runs is not for this one to pay for.
        self.without_charge(|vm| vm.safepoint(0))?;
        let stop = self.drive();
        self.end_stretch(stop)
    }

    /// Gives the driver the reason why the VM returns to it. If the run is over, the host gets the last of its output.
    #[inline(always)]
    pub(super) fn end_stretch(&mut self, stop: Result<Stop>) -> Result<Stop> {
        let stop = end_at_signal(stop);
        if self.output.held_back == 0 || matches!(stop, Ok(Stop::Suspended)) {
            return stop;
        }
        let sent = self.send_rest_of_output();
        stop.and_then(|stop| sent.map(|()| stop))
    }

    /// Goes on with a program that `dispatch` has stopped in.
    #[inline(always)]
    pub(super) fn run_from_stop(&mut self) -> Result<Stop> {
        let stop = self.drive_from(true);
        self.end_stretch(stop)
    }

    /// Finishes the instruction that made the host call, and drives on.
    #[inline(always)]
    pub(super) fn go_on_with(&mut self, result: &Data) -> Result<Stop> {
        if let Err(fault) = self.finish_host_call(result) {
            self.unwind(fault)?;
        }
        self.nesting.release_all();
        self.drive()
    }

    /// Runs until the program ends, the innermost nested call does, or the script calls the host.
    #[inline(always)]
    pub(super) fn drive(&mut self) -> Result<Stop> {
        if self.is_suspended() {
            return Ok(Stop::Suspended);
        }
        self.drive_from(false)
    }

    fn drive_from(&mut self, mut is_stopped: bool) -> Result<Stop> {
        while self.nesting.floor != Some(self.depth) {
            let code = self.code;
            let unit = self.heap.unit(code).clone();
            while self.code == code && self.nesting.floor != Some(self.depth) {
                if !std::mem::take(&mut is_stopped) {
                    self.dispatch(&unit);
                }
                if self.meter.fuel.get() < self.meter.next_pulse {
                    self.pulse();
                }
                match self.execute(&unit) {
                    Ok(None) if self.meter.fuel.get() >= 0 => {}
                    // Only touching a refused part leaves less than no fuel.
                    Ok(None) => self.unwind(Fault::step_limit(self.meter.steps))?,
                    Ok(Some(stop)) => return Ok(stop),
                    Err(fault) => self.unwind(fault)?,
                }
                self.nesting.release_all();
            }
        }
        Ok(Stop::Finished(Value::NULL))
    }

    /// See [`Context::add_inner_unit`](super::Context::add_inner_unit).
    pub(super) fn add_inner_unit(&mut self, mut unit: Unit) -> Result<Value> {
        let position = self.position();
        unit.spans.fill(position);
        unit.inputs
            .retain(|input| matches!(input.place, Place::Global));
        for input in &mut unit.inputs {
            input.span = position;
        }
        // The top-level locals become parameters, so that a call without arguments starts them all as null.
        unit.functions[0].parameters = unit.functions[0].registers - 1;

        let (unit, program) = self.load(unit);
        self.take_new_variables(&unit).map(|()| program)
    }

    /// Puts a compiled text on the heap, and gives it together with its program as a function.
    pub(super) fn load(&mut self, unit: Unit) -> (Rc<Unit>, Value) {
        self.widest_frame = self.widest_frame.max(unit.widest_frame()).max(CALLEE + 1);
        let unit = Rc::new(Unit {
            text: self.texts.newest(),
            ..unit
        });
        let code = self.heap.add_code(unit.clone());
        let program = self
            .heap
            .add_closure(code, 0, &unit.functions[0], 0, |_, _| Value::UNSET);
        (unit, program)
    }

    /// Drops the calls in progress and the output, and gives back their memory if that was much.
    #[inline(always)]
    pub fn end_run(&mut self) {
        self.clear_registers_from(0);
        self.stack.truncate(WINDOW);
        if self.stack.capacity() > 4 * WINDOW {
            self.stack.shrink_to(4 * WINDOW);
        }
        if !self.tasks.is_empty() {
            self.tasks.clear();
        }
        self.nesting.release_all();
        self.nesting.call_top = 0;
        self.output.clear();
        self.host_data.clear();
        self.depth = 0;
        self.base = 0;
        self.meter = Meter::default();
    }

    /// Ends the run, and also forgets all that it made.
    pub fn reset(&mut self) {
        self.end_run();
        self.nesting.unpin_all();
        self.variables = Variables::default();
        self.widest_frame = 0;
        self.heap.clear();
    }
}

/// A signal that no nested call has stopped ends the program quietly.
fn end_at_signal(stop: Result<Stop>) -> Result<Stop> {
    match stop {
        Err(fault) if fault.is_signal() => Ok(Stop::Finished(Value::NULL)),
        stop => stop,
    }
}
