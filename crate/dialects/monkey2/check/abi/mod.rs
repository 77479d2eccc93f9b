//! What checked code and the run time must agree on. The checker declares it here, and the run time imports it.

pub mod descriptor;
pub mod grid;
pub mod intrinsics;

use crate::{
    library::{text, utf16},
    vm::{Context, DynamicVariable, Fault, Number, Result, Value, fault},
};

/// The variable that holds the name of the result's type.
pub const RESULT_TYPE: DynamicVariable = DynamicVariable::new(0);

/// An object carries the number of its class in 16 bits.
pub const MAX_CLASSES: usize = 60_000;

/// How deep arrays and objects may be nested in a value from the host.
pub const MAX_HOST_DEPTH: usize = 32;

/// Makes the argument that tells an intrinsic how a number is held.
pub fn number_argument(number: Number) -> Value {
    (number as usize).into()
}

/// Reads an argument that [`number_argument`] has made.
pub fn number_in(argument: Value) -> Number {
    Number::ALL[argument.int() as usize]
}

/// The fault for an integer from the host that no type can hold.
pub fn too_large() -> Fault {
    fault!(HostValue, "this integer does not fit a Long")
}

/// Brings a string into the form that a program holds it in, where each half of a surrogate pair is a character.
pub fn from_utf8(cx: &mut Context, string: Value) -> Result<Value> {
    const FIRST_OF_FOUR: u8 = 0xf0;
    let bytes = cx.bytes(string.handle());
    cx.spend(bytes.len() / 2)?;
    if bytes.iter().all(|&byte| byte < FIRST_OF_FOUR) {
        return Ok(string);
    }
    let mut split = cx.bytes_for(0)?;
    for unit in utf16::units(cx.bytes(string.handle())) {
        text::write_code_point(cx, &mut split, unit.into())?;
    }
    cx.new_str(split)
}
