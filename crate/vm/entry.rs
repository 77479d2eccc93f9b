//! Calls that a session's host makes: between runs, or from a function of its own for which a run is waiting.
//!
//! A call between runs is a run of its own, on a top level that has no source. One from inside is a nested call, and so
//! shares the waiting run's steps, depth and output.

use super::{
    Callable, Cost, Data, Fault, Function, Host, HostCall, Instruction, Kept, Limits, Pieces, Reg,
    Result, Stop, Tag, Unit, Value, Vm, WINDOW, fault, nested::CALLEE,
};
use crate::syntax::{Code, Severity, Span};
use std::rc::Rc;

/// Coming in from the host and going back costs this many steps.
const ENTRY_STEPS: u64 = 30;

/// Calls a host's function in such a way that it can call back into the VM.
pub trait Reentrant {
    /// Answers [`Vm::host_call`]. The VM is as it was when this returns, apart from what the calls back have done.
    fn call(&self, vm: &mut Vm) -> Data;
}

/// What a waiting run had, and gets back after a call from the host's function.
pub struct Interruption {
    host_call: HostCall,
    held: usize,
    call_top: usize,
    has_error: bool,
    /// The messages from this position on are those of the call.
    first_message: usize,
}

impl Vm {
    /// Answers the call that the run waits for, with the host that is lent.
    #[inline]
    pub(super) fn call_host(&mut self) -> Data {
        match &self.reentrant {
            Some(reentrant) => reentrant.clone().call(self),
            None => (self.lent_host).call(self.host_call.function, &self.host_call.arguments),
        }
    }

    /// Has the lent host answer the call that a suspended run waits for, and goes on.
    #[inline(never)]
    pub fn answer_host_call(&mut self) -> Result<Stop> {
        let result = self.call_host();
        self.resume(&result)
    }

    /// Gives the position of the function that the run waits for, and its arguments, while the VM is elsewhere.
    pub fn take_host_arguments(&mut self) -> (usize, Data) {
        let call = &mut self.host_call;
        (call.function, std::mem::take(&mut call.arguments))
    }

    pub fn put_back_host_arguments(&mut self, arguments: Data) {
        self.host_call.arguments = arguments;
    }

    pub fn set_reentrant(&mut self, reentrant: Rc<dyn Reentrant>) {
        self.reentrant = Some(reentrant);
    }

    /// Lends the host, or takes it back, where [`Vm::with_host`] does not fit.
    pub fn swap_host(&mut self, host: &mut Box<dyn Host>) {
        std::mem::swap(&mut self.lent_host, host);
    }

    /// Begins a run without a text.
    pub fn begin_entry(&mut self, limits: Limits) -> Result<()> {
        if self.variables.entry.tag == Tag::Null {
            self.variables.entry = self.load_top_level();
        }
        self.stack[0] = self.variables.entry;
        (self.code, self.pc) = (self.closure().code, 1);
        self.begin_run(limits)
    }

    /// The registers that a call has added go when its run ends. If they still counted, each call would look like
    /// garbage, and bring on a collection.
    pub fn end_entry(&mut self) {
        let registers = (self.stack.len() - WINDOW) * size_of::<Value>();
        let heap = &mut self.heap;
        heap.used = heap.used.saturating_sub(registers).max(heap.outside);
    }

    /// Makes the top level of such a run. It stands after an instruction that gives the result of the call.
    fn load_top_level(&mut self) -> Value {
        let result = Reg::new(CALLEE);
        let code = vec![
            Instruction::Not {
                to: result,
                from: result,
            },
            Instruction::Return {
                is_nothing: false,
                value: result,
            },
        ];
        let unit = Rc::new(Unit {
            spans: vec![Span::default(); code.len()],
            code,
            functions: vec![Function {
                registers: CALLEE as u16 + 1,
                ..Function::default()
            }],
            ..Unit::default()
        });
        self.widest_frame = self.widest_frame.max(CALLEE + 1);
        let code = self.heap.add_code(unit.clone());
        let nothing = |_: &_, _| Value::UNSET;
        self.heap
            .add_closure(code, 0, &unit.functions[0], 0, nothing)
    }

    /// Sets a suspended run's call aside, so that the host's function can make calls of its own.
    pub fn interrupt(&mut self) -> Interruption {
        let host_call = std::mem::take(&mut self.host_call);
        let call_top = self.nesting.call_top;
        self.nesting.call_top = call_top.max(host_call.slot.map_or(0, |slot| slot + 1));
        Interruption {
            host_call,
            held: self.nesting.held.len(),
            call_top,
            has_error: std::mem::take(&mut self.output.has_error),
            first_message: self.output.messages.len(),
        }
    }

    /// Pays for a call from the host's function, unless an earlier one has ended the run.
    pub fn begin_reentry(&mut self) -> Result<()> {
        match &self.ending {
            Some(ending) if ending.is_signal() => Err(run_has_ended()),
            Some(ending) => Err(Fault(ending.0.clone())),
            // The host may call a million times without the script ever coming to a safepoint.
            None => self.safepoint(self.nesting.call_top),
        }
    }

    /// Takes up the waiting run again. If the call has failed, this gives its messages, with the error among them.
    pub fn end_reentry(
        &mut self,
        interruption: Interruption,
        fault: Option<Fault>,
    ) -> Vec<(Severity, Fault)> {
        let first = interruption.first_message;
        let is_error = |(severity, _): &(Severity, Fault)| *severity == Severity::Error;
        let has_reported_error = self.output.messages[first..].iter().any(is_error);
        let (signal, fault) = match fault {
            Some(signal) if signal.is_signal() => {
                (Some(signal), (!has_reported_error).then(run_has_ended))
            }
            fault => (None, fault),
        };
        // What no script could have caught must not become an exception of the host's, which one could.
        let is_fatal = fault
            .as_ref()
            .is_some_and(|it| !it.can_be_caught() && it.innermost_text().is_some());
        let mut messages = Vec::new();
        if has_reported_error || fault.is_some() {
            messages = self.output.messages.split_off(first);
            messages.extend(fault.map(|mut fault| {
                // A mistake of the host's own has no place in the script.
                if fault.innermost_text().is_some() {
                    self.note_all_calls(&mut fault);
                }
                (Severity::Error, fault)
            }));
        }
        let mut errors = messages.iter().filter(|message| is_error(message));
        let ending =
            errors.rfind(|(_, it)| is_fatal || it.is_limit() || it.code() == Code::DepthLimit);
        let ending = ending.map(|(_, error)| match error.code() {
            Code::DepthLimit => Fault(error.0.clone()).into_limit(),
            _ => Fault(error.0.clone()),
        });
        if let Some(ending) = ending.or(signal) {
            self.end_waiting_run(ending);
        }
        self.host_call = interruption.host_call;
        self.nesting.held.truncate(interruption.held);
        self.nesting.call_top = interruption.call_top;
        self.output.has_error = interruption.has_error;
        messages
    }

    /// Has the waiting run end with this fault, whatever the host's function gives.
    pub fn end_waiting_run(&mut self, fault: Fault) {
        self.ending.get_or_insert(fault);
    }

    /// Reads all the values that the host has given, into a buffer that [`Vm::call_for_host`] takes back.
    pub fn import_all(&mut self, mut pieces: Pieces) -> Result<Vec<Value>> {
        let mut values = std::mem::take(&mut self.arguments);
        let mut shared = Kept {
            is_of_variables: true,
            ..Kept::default()
        };
        values.clear();
        loop {
            let value = match self.read_number(&mut pieces) {
                Some(number) => number,
                None => match self.import(&mut pieces, &mut shared)? {
                    Some(value) => value,
                    None => return Ok(values),
                },
            };
            self.context()
                .gather(&mut values, self.admit_from_host(value)?)?;
        }
    }

    /// Applies the memory limit to a value from the host, before the session keeps it.
    pub fn make_room_for(&mut self, value: Value) -> Result<()> {
        self.nesting.held.push(value);
        self.safepoint(self.nesting.call_top)
    }

    /// Calls a function to its end, and gives its result in the form that is copied out. Messages call it `name`.
    pub fn call_for_host(
        &mut self,
        name: &str,
        callable: Callable,
        mut arguments: Vec<Value>,
        is_nested: bool,
    ) -> Result<Value> {
        let mut result_type = None;
        if callable.types.tag == Tag::List {
            result_type = Some(self.context().items(callable.types.handle())[0]);
            self.context_mut()
                .fit_arguments(name, callable, &mut arguments)?;
        }
        let result = if is_nested {
            let semantics = self.semantics;
            let result = semantics.call_back(self.context_mut(), callable.function, &arguments);
            self.arguments = arguments;
            result?
        } else {
            self.call_from_top(callable.function, arguments)?
        };
        match result_type {
            Some(result_type) => self.context_mut().plain_form(result, result_type),
            None => Ok(result),
        }
    }

    fn call_from_top(&mut self, function: Value, arguments: Vec<Value>) -> Result<Value> {
        let (count, end) = (arguments.len(), CALLEE + 1 + arguments.len());
        self.make_window(end)?;
        self.stack[CALLEE] = function;
        self.stack[CALLEE + 1..end].copy_from_slice(&arguments);
        self.arguments = arguments;
        self.nesting.call_top = end;
        self.safepoint(end)?;
        let begun = self.call(CALLEE, count, None, true);
        let begun = begun.or_else(|fault| self.unwind(fault));
        let stop = begun.and_then(|()| self.drive());
        let mut stop = self.end_stretch(stop);
        loop {
            match stop? {
                Stop::Finished(value) => return Ok(value),
                Stop::Suspended => stop = self.answer_host_call(),
            }
        }
    }

    /// Gives the outcome of some work for the host, unless that has come upon a part of its data that cannot be read.
    pub fn unless_touched<T>(&mut self, outcome: Result<T>) -> Result<T> {
        self.take_touched().map_or(outcome, Err)
    }

    /// Adds a copy of what a call gives the host. As for a text, that has steps of its own unless a run is waiting.
    pub fn export_for_host(
        &mut self,
        value: Value,
        is_nested: bool,
        data: &mut Data,
    ) -> Result<()> {
        if !is_nested {
            let steps = self.result_steps().min(i64::MAX as u64 / 2);
            self.meter.fuel.set(steps as i64);
        }
        self.lend_callbacks(ENTRY_STEPS, data, |vm, data| {
            match vm.write_small(value, data) {
                true => Ok(Cost::default()),
                false => vm.export(value, "the result", data),
            }
        })
    }
}

fn run_has_ended() -> Fault {
    fault!(
        SessionUnavailable,
        "the script has stopped the run that this call belongs to"
    )
}
