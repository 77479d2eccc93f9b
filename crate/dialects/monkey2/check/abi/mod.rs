//! What checked code and the run time must agree on. The checker declares it here, and the run time imports it.

pub mod descriptor;
pub mod intrinsics;

use crate::{
    library::{text, utf16},
    vm::{Context, DynamicVariable, Fault, Result, Value, fault},
};

/// The variable that holds the name of the result's type.
pub const RESULT_TYPE: DynamicVariable = DynamicVariable::new(0);

/// The class number of a pointer's record. The numbers of a program's own classes count from 0.
pub const POINTER: u16 = u16::MAX;
/// The class number of an array with several dimensions.
pub const GRID: u16 = u16::MAX - 1;
/// The class number of any other record that is no object.
pub const OTHER: u16 = u16::MAX - 2;
pub const MAX_CLASSES: usize = 60_000;

/// How deep arrays and objects may be nested in a value from the host.
pub const MAX_HOST_DEPTH: usize = 32;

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
