//! The program that embeds the engine. Only copies of values pass between it and a script.

use super::{Data, Fault, Piece, Result, Value, Vm};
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

    /// The names of all variables. Asked for only to correct a misspelt one.
    fn variable_names(&mut self) -> Vec<String> {
        Vec::new()
    }
}

impl Host for () {}

/// Crossing to the host and back, in steps.
const CROSSING_STEPS: usize = 200;

impl Vm {
    pub(super) fn call_host(&mut self, function: usize, arguments: Range<usize>, host: &mut dyn Host) -> Result<Value> {
        let values = self.stack[arguments].to_vec();
        let list = self.new_list(values)?;
        let mut data = Data::default();
        self.export(list, &mut data);
        self.spend(CROSSING_STEPS + 4 * data.as_bytes().len())?;
        let result = host.call(function, &data);
        let result = self.import(&mut result.pieces(), &mut Vec::new())?;
        result.ok_or_else(|| Fault::new("a host function gave no result".into()))
    }
}
