//! The program that embeds the engine. Only copies of values pass between it and a script.

use super::{Cost, Data, Fault, Input, Piece, Pieces, Place, Result, Tag, Unit, Value, Vm};
use crate::syntax::Code;
use std::ops::Range;

/// Supplies a script's variables and functions. `()` is the host that has none.
pub trait Host {
    /// The names of the functions that a script may call.
    fn functions(&self) -> &[String] {
        &[]
    }

    /// Calls the function at `position` in [`Host::functions`] with a list of arguments.
    /// A [`Piece::Refused`] in the result is an error at the call.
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

    // The rest is for the JavaScript package, and no part of the crate's API.

    /// What the host will need to build its own form of a result or of a function's arguments.
    #[doc(hidden)]
    fn cost_of(&self, _copy: Pieces) -> Cost {
        Cost::default()
    }

    /// Called every few milliseconds during a run.
    #[doc(hidden)]
    fn pulse(&mut self) {}

    /// Says that the refusal with this number is among the errors of the run.
    #[doc(hidden)]
    fn blame(&mut self, _ticket: u32) {}
}

impl Host for () {}

/// Crossing to the host and back, in steps.
const CROSSING_STEPS: u64 = 200;
/// A JavaScript exception records its stack.
const EXCEPTION_STEPS: usize = 4000;

impl Vm {
    /// Asks the host for the unit's variables, and gives each input its first value. A global that is there already
    /// keeps its own. The registers are those of the running function, so only the program's can be set.
    pub(super) fn set_inputs(&mut self, unit: &Unit) -> Result<()> {
        let is_new = |input: &&Input| match input.place {
            Place::Register(_) => true,
            Place::Global => self.heap[self.globals]
                .find(input.name.into(), self.heap.keys())
                .is_none(),
            Place::Cell(cell) => self.heap[cell].tag == Tag::Unset,
        };
        let inputs: Vec<&Input> = unit.inputs.iter().filter(is_new).collect();
        let variables = inputs.iter().filter(|input| input.is_variable);
        let data = self
            .host
            .variables(&mut variables.map(|input| &self.heap[input.name].bytes[..]));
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
            Place::Global => self.add_entry(self.globals, input.name.into(), value)?,
        }
        Ok(())
    }

    /// For a checker: the host's value of one variable.
    pub fn host_variable(&mut self, name: &str) -> Result<Option<Value>> {
        let data = self.host.variables(&mut std::iter::once(name.as_bytes()));
        self.allow_checking(data.as_bytes().len());
        // A checker reports a refusal in words of its own, and no script can catch that.
        self.import(&mut data.pieces(), &mut Vec::new())
            .inspect_err(|fault| self.blame_host(fault))
    }

    /// Tells the host if this error, which fails the run, is one of its refusals.
    pub fn blame_host(&mut self, error: &Fault) {
        if let Some(ticket) = error.ticket() {
            self.host.blame(ticket);
        }
    }

    pub(super) fn call_host(&mut self, function: usize, arguments: Range<usize>) -> Result<Value> {
        let values = self.stack[arguments].to_vec();
        let list = self.new_list(values)?;
        let mut data = Data::default();
        let cost = self.export(list, "the arguments", &mut data)?;
        self.spend_wide(CROSSING_STEPS + cost.steps + 4 * data.as_bytes().len() as u64)?;
        let result = self.host.call(function, &data);
        drop(data);
        let result = match self.import(&mut result.pieces(), &mut Vec::new()) {
            Err(fault) if is_failure(&result) => {
                return self
                    .spend(EXCEPTION_STEPS)
                    .and(Err(fault.with_code(Code::HostError)));
            }
            Err(fault) => return self.spend(EXCEPTION_STEPS).and(Err(fault)),
            Ok(result) => result,
        };
        result.ok_or_else(|| Fault::new(Code::HostError, "a host function gave no result".into()))
    }
}

/// Whether a function's result says that the function failed. A refusal with the ticket 0 says instead that the
/// function gave a value which no script can be given.
fn is_failure(result: &Data) -> bool {
    let mut pieces = result.pieces();
    matches!(pieces.next(), Some(Piece::Refused(_))) && pieces.next() != Some(Piece::Int(0))
}
