//! The part of GameMaker's library that Catspeak has here, and how a name finds its way into it.

mod arguments;
mod arrays;
mod constructors;
mod deep;
mod errors;
mod general;
mod intrinsics;
mod math;
mod random;
mod sorting;
mod strings;
mod structs;
mod walks;
#[cfg(feature = "reference")]
mod words;

use crate::{
    dialects::catspeak::lower::modules::{CONSTRUCTORS, LOCKED},
    vm::{Module, Native, NativeId, Value},
};

pub const LENGTH: NativeId = NativeId::of(&MODULES, "array_length(array)");

/// The first modules are at the positions that `lower::modules` gives them.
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
    Module::new("", functions)
}

/// Gives the function or the constant that has this name and cannot be assigned, or null if there is none.
pub fn locked(name: &str) -> Value {
    for module in LOCKED..MODULES.len() {
        if let Some(function) = NativeId::find(&MODULES, module, name.as_bytes()) {
            return function.into();
        }
    }
    let constant = math::CONSTANTS.iter().find(|(known, _)| *known == name);
    constant.map_or(Value::NULL, |&(_, number)| number.into())
}

/// Lists the names of the functions alone, since only a call shows that a name stands for nothing.
pub fn names() -> Vec<&'static str> {
    MODULES[CONSTRUCTORS..]
        .iter()
        .flat_map(Module::names)
        .collect()
}

#[cfg(feature = "reference")]
pub fn list_words(words: &mut crate::dialects::Words) {
    words::list(words, &MODULES[CONSTRUCTORS..]);
}
