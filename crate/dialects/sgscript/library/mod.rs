//! SGScript's library.

mod arguments;
mod arrays;
mod constants;
mod containers;
mod eval;
mod format;
mod globals;
mod intrinsics;
mod math;
pub mod names;
mod objects;
mod ranges;
mod strings;
mod utf8;
#[cfg(feature = "reference")]
pub mod words;

use crate::vm::Module;

/// The modules are in the order that [`modules`](super::lower::modules) states.
pub static MODULES: [Module; 9] = [
    Module {
        name: "",
        functions: intrinsics::FUNCTIONS,
    },
    Module {
        name: "",
        functions: arrays::METHODS,
    },
    Module {
        name: "",
        functions: globals::FUNCTION_METHODS,
    },
    Module {
        name: "",
        functions: globals::THREAD_METHODS,
    },
    Module {
        name: "",
        functions: globals::FUNCTIONS,
    },
    Module {
        name: "",
        functions: containers::FUNCTIONS,
    },
    Module {
        name: "math",
        functions: math::FUNCTIONS,
    },
    Module {
        name: "string",
        functions: strings::FUNCTIONS,
    },
    Module {
        name: "fmt",
        functions: format::FUNCTIONS,
    },
];
