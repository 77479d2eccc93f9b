//! The program that embeds the engine. Only copies of values pass between it and a script.
//!
//! The VM does not call a host's function. It copies the arguments, suspends the run and returns to its driver, which
//! resumes it with the result, at once or much later. All that the run needs meanwhile is in the VM's own stack.

use super::{Data, Input, Moment, Piece, Place, Result, Tag, Unit, Value, Vm, fault};
use crate::syntax::Code;

/// Supplies a script's variables and functions. `()` is the host that has none.
pub trait Host {
    /// The names of the functions that a script may call.
    fn functions(&self) -> &[String] {
        &[]
    }

    /// Calls the function at `position` in [`Host::functions`] with a list of arguments.
    /// A [`Piece::Refused`] in the result is an error at the call.
    /// A [`Run`](crate::Run) hands its calls to its caller instead, wherever it can be suspended.
    fn call(&mut self, _position: usize, _arguments: &Data) -> Data {
        Data::from_iter([Piece::Null])
    }

    /// One value for each name, in order: [`Piece::Absent`], or nothing more, where there is none.
    fn variables(&mut self, _names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        Data::default()
    }

    /// The type of a variable or function, in the words of a statically typed dialect, if the host states one.
    fn declared_type(&mut self, _name: &str) -> Option<String> {
        None
    }

    /// The names of all variables. Asked for only to correct a misspelt one.
    fn variable_names(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// The time, which is asked for at most once in a run. Without it, a script that wants the time fails.
    /// An error is the message with which that script fails.
    fn now(&mut self) -> std::result::Result<Option<Moment>, String> {
        Ok(None)
    }

    /// The seed for random numbers, which is asked for at most once in a run. Without it, every run draws the same ones.
    fn seed(&mut self) -> std::result::Result<Option<i64>, String> {
        Ok(None)
    }

    // The rest is for the JavaScript package, and no part of the crate's API.

    /// Called every few milliseconds during a run.
    #[doc(hidden)]
    fn pulse(&mut self) {}

    /// Says that the refusal with this number is among the errors of the run.
    #[doc(hidden)]
    fn blame(&mut self, _ticket: u32) {}
}

impl Host for () {}

/// What the host has said of the time and the seed in this run, so that it is asked only once for each.
/// A failure is kept too, since a script may catch it and ask again.
#[derive(Clone, Default)]
pub(super) struct Circumstances {
    pub now: Option<Answer<Moment>>,
    pub seed: Option<Answer<i64>>,
}

/// What [`Host::now`] and [`Host::seed`] give.
pub(crate) type Answer<T> = std::result::Result<Option<T>, String>;

/// A call of one of the host's functions, for whose result a run waits.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct HostCall {
    /// The function's position in [`Host::functions`].
    pub function: usize,
    /// A copy of the arguments, as one list.
    pub arguments: Data,
    /// The place on the stack that awaits the result. There is none while the run is not suspended.
    slot: Option<usize>,
}

/// The buffer of the arguments is kept for the next call unless they took more bytes than this.
const KEPT_ARGUMENT_BYTES: usize = 256;

/// Crossing to the host and back costs this many steps.
const CROSSING_STEPS: u64 = 200;
/// A JavaScript exception records its stack.
const EXCEPTION_STEPS: usize = 4000;

impl Vm {
    /// Asks the host for the unit's variables, and gives each input its first value. A global that is there already
    /// keeps its own. The registers are those of the running function, so only the program's can be set.
    pub(super) fn set_inputs(&mut self, unit: &Unit) -> Result<()> {
        let is_new = |input: &&Input| match input.place {
            Place::Register(_) => true,
            Place::Global => self.heap[self.variables.globals]
                .find(input.name.into(), self.heap.keys())
                .is_none(),
            Place::Cell(cell) => self.heap[cell].tag == Tag::Unset,
        };
        let inputs: Vec<&Input> = unit.inputs.iter().filter(is_new).collect();
        let variables = inputs.iter().filter(|input| input.is_variable);
        let data = self
            .lent_host
            .variables(&mut variables.map(|input| self.heap.bytes(input.name)));
        let (mut pieces, mut shared) = (data.pieces(), Vec::new());
        for input in inputs {
            let given = if input.is_variable {
                self.import(&mut pieces, &mut shared)
            } else {
                Ok(None)
            };
            self.set_input(
                input,
                given
                    .map_err(|fault| fault.at(input.span))?
                    .unwrap_or(input.fallback),
            )?;
        }
        Ok(())
    }

    pub(super) fn set_input(&mut self, input: &Input, value: Value) -> Result<()> {
        match input.place {
            Place::Register(register) => self.stack[register.index()] = value,
            Place::Cell(cell) => self.heap[cell] = value,
            Place::Global if value.tag == Tag::Unset => {}
            Place::Global => {
                let cx = self.context_mut();
                cx.add_entry(cx.globals(), input.name.into(), value)?;
            }
        }
        Ok(())
    }

    /// The call that a suspended run waits for.
    pub fn host_call(&self) -> &HostCall {
        &self.host_call
    }

    #[inline(always)]
    pub(super) fn is_suspended(&self) -> bool {
        self.host_call.slot.is_some()
    }

    /// Suspends the run for a call of the host's function in `slot`, whose `count` arguments follow it on the stack.
    pub(super) fn begin_host_call(
        &mut self,
        function: usize,
        slot: usize,
        count: usize,
    ) -> Result<()> {
        let values = self.stack[slot + 1..][..count].to_vec();
        let list = self.context_mut().new_list(values)?;
        let mut arguments = std::mem::take(&mut self.host_call.arguments);
        arguments.clear();
        let cost = self.export(list, "the arguments", &mut arguments)?;
        let copying_steps = cost.steps + 4 * arguments.as_bytes().len() as u64;
        self.context().spend_wide(CROSSING_STEPS + copying_steps)?;
        self.host_call = HostCall {
            function,
            arguments,
            slot: Some(slot),
        };
        Ok(())
    }

    /// Hands the result to the instruction or the task that made the call. A task may at once make another.
    pub(super) fn finish_host_call(&mut self, result: &Data) -> Result<()> {
        let call = &mut self.host_call;
        let slot = call.slot.take().expect("the run is suspended");
        if call.arguments.as_bytes().len() > KEPT_ARGUMENT_BYTES {
            call.arguments = Data::default();
        }
        self.stack[slot] = self.import_result(result)?;
        self.run_tasks(slot)?;
        if self.is_suspended() {
            return Ok(());
        }
        self.safepoint(0)
    }

    fn import_result(&mut self, result: &Data) -> Result<Value> {
        let fault = match self.import(&mut result.pieces(), &mut Vec::new()) {
            Ok(Some(value)) => return Ok(value),
            Ok(None) => return Err(fault!(HostError, "a host function gave no result")),
            Err(fault) if is_failure(result) => fault.with_code(Code::HostError),
            Err(fault) => fault,
        };
        self.context().spend(EXCEPTION_STEPS)?;
        Err(fault)
    }
}

/// Whether a function's result says that the function failed. A refusal with the ticket 0 says instead that the
/// function gave a value which no script can be given.
fn is_failure(result: &Data) -> bool {
    let mut pieces = result.pieces();
    matches!(pieces.next(), Some(Piece::Refused(_))) && pieces.next() != Some(Piece::Int(0))
}
