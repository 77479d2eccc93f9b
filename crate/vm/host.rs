//! The program that embeds the engine. Only copies of values pass between it and a script.
//!
//! The VM does not call a host's function. It copies the arguments, suspends the run and returns to its driver, which
//! resumes it with the result, at once or much later. All that the run needs meanwhile is in the VM's own stack.

use super::{Data, Kept, Loading, Moment, Piece, Question, Result, Tag, Value, Vm, fault};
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

    /// The same names as texts, for a host that can give them without making a string of each.
    #[doc(hidden)]
    fn variable_name_pieces(&mut self) -> Data {
        let names = self.variable_names();
        names
            .iter()
            .map(|name| Piece::Text(name.as_bytes()))
            .collect()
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

    /// Gives the values at the paths that are described. Any other host gives the variables, which have these names.
    #[doc(hidden)]
    fn read_row(&mut self, names: &mut dyn Iterator<Item = &[u8]>, _paths: &Data) -> Data {
        self.variables(names)
    }

    /// Answers a question about a container that [`Host::read_row`] has sent in part.
    #[doc(hidden)]
    fn read_part(&mut self, _question: Question) -> Data {
        Data::default()
    }

    /// Whether asking for this runs code that could change the variables.
    #[doc(hidden)]
    fn computes(&mut self, _circumstance: Circumstance) -> bool {
        false
    }

    /// Called every few milliseconds during a run.
    #[doc(hidden)]
    fn pulse(&mut self) {}

    /// Whether the host wants the output as it is printed. A run asks when it first prints.
    #[doc(hidden)]
    fn takes_output(&mut self) -> bool {
        false
    }

    /// Takes whole characters of the output, and answers as [`Host::call`] does.
    #[doc(hidden)]
    fn output(&mut self, _text: &[u8]) -> Data {
        Data::from_iter([Piece::Null])
    }

    /// Says that the refusal with this number is among the errors of the run.
    #[doc(hidden)]
    fn blame(&mut self, _ticket: u32) {}
}

impl Host for () {}

#[derive(Clone, Copy)]
pub enum Circumstance {
    Now,
    Seed,
}

/// What the host has said of the time and the seed in this run, so that it is asked only once for each.
/// A failure is kept too, since a script may catch it and ask again.
#[derive(Clone, Default)]
pub(super) struct Circumstances {
    pub now: Option<Answer<Moment>>,
    pub seed: Option<Answer<i64>>,
}

impl Circumstances {
    #[inline(always)]
    pub fn clear(&mut self) {
        if self.now.is_some() || self.seed.is_some() {
            *self = Circumstances::default();
        }
    }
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
    pub(super) slot: Option<usize>,
}

/// The buffer of the arguments is kept for the next call unless they took more bytes than this.
const KEPT_ARGUMENT_BYTES: usize = 256;

/// Crossing to the host and back costs this many steps.
pub(super) const CROSSING_STEPS: u64 = 200;
/// A JavaScript exception records its stack.
pub(super) const EXCEPTION_STEPS: usize = 4000;

impl Vm {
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
        if self.host_data.has_partial {
            self.load_arguments(Loading::All, Value::NULL, slot + 1, count)?;
            self.copy_host_data()?;
        }
        let mut arguments = std::mem::take(&mut self.host_call.arguments);
        self.lend_callbacks(CROSSING_STEPS, &mut arguments, |vm, data| {
            vm.export_arguments(slot + 1..slot + 1 + count, data)
        })?;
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
        if let Some(ending) = self.ending.take() {
            return Err(ending);
        }
        self.stack[slot] = self.import_result(result)?;
        self.run_tasks(slot)?;
        if self.is_suspended() {
            return Ok(());
        }
        self.safepoint(0)
    }

    pub(super) fn import_result(&mut self, result: &Data) -> Result<Value> {
        if let Some(number) = self.read_number(&mut result.pieces()) {
            return Ok(number);
        }
        let fault = match self.import(&mut result.pieces(), &mut Kept::default()) {
            Ok(Some(value)) if value.tag == Tag::Refused => self.fault_for(value),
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
