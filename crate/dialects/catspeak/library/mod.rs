//! The part of GameMaker's library that Catspeak has here, and how a name finds its way into it.

mod arguments;
mod arrays;
mod constructors;
mod deep;
mod errors;
mod general;
pub mod intrinsics;
mod math;
mod random;
mod sorting;
mod strings;
mod structs;
mod walks;
#[cfg(feature = "reference")]
pub mod words;

pub use errors::line_table;

use crate::vm::{Module, Native, NativeId, Value};

const INTRINSICS: usize = 0;
const MAKERS: usize = 1;
const CONSTRUCTORS: usize = 2;
/// The names of this and of those after it cannot be assigned.
const LOCKED: usize = 3;

pub const LENGTH: NativeId = NativeId::of(&MODULES, "array_length(array)");

pub static MODULES: [Module; 10] = [
    module(intrinsics::FUNCTIONS),
    module(constructors::MAKING),
    module(constructors::NAMED),
    module(general::FUNCTIONS),
    module(math::FUNCTIONS),
    module(arrays::FUNCTIONS),
    module(strings::FUNCTIONS),
    module(structs::FUNCTIONS),
    module(walks::FUNCTIONS),
    module(random::FUNCTIONS),
];

/// Scripts see one flat library, so its modules need no names.
const fn module(functions: &'static [Native]) -> Module {
    Module {
        name: "",
        functions,
    }
}

/// What a name that cannot be assigned stands for.
pub fn locked(name: &str) -> Option<Value> {
    let function = (LOCKED..MODULES.len())
        .find_map(|module| NativeId::find(&MODULES, module, name.as_bytes()));
    let constant = || {
        math::CONSTANTS
            .iter()
            .find(|(known, _)| *known == name)
            .map(|&(_, number)| number.into())
    };
    function.map(Value::from).or_else(constant)
}

/// What a name stands for until a global takes it.
pub fn constructor(name: &[u8]) -> Option<Value> {
    NativeId::find(&MODULES, CONSTRUCTORS, name).map(Value::from)
}

/// Those of the functions, since only a call shows that a name stands for nothing.
pub fn names() -> Vec<&'static str> {
    MODULES[CONSTRUCTORS..]
        .iter()
        .flat_map(Module::names)
        .collect()
}
