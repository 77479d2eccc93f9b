//! SGScript's library.

mod arguments;
mod arrays;
mod base64;
mod byte_classes;
mod codes;
mod constants;
mod containers;
mod eval;
mod fmt;
mod format;
mod globals;
mod intrinsics;
mod json;
mod left_out;
mod math;
pub mod names;
mod objects;
mod packing;
mod random;
mod ranges;
mod re;
mod serialization;
mod streams;
mod strings;
mod symbols;
mod threads;
mod utilities;
#[cfg(feature = "reference")]
pub mod words;

use crate::vm::Module;

/// The modules are in the order that [`modules`](super::lower::modules) states.
pub static MODULES: [Module; 15] = [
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
        functions: threads::METHODS,
    },
    Module {
        name: "",
        functions: streams::METHODS,
    },
    Module {
        name: "",
        functions: globals::FUNCTIONS,
    },
    Module {
        name: "",
        functions: objects::ROUTERS,
    },
    Module {
        name: "",
        functions: containers::FUNCTIONS,
    },
    Module {
        name: "",
        functions: utilities::FUNCTIONS,
    },
    Module {
        name: "",
        functions: threads::FUNCTIONS,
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
        functions: fmt::FUNCTIONS,
    },
    Module {
        name: "sgsjson",
        functions: json::FUNCTIONS,
    },
    Module {
        name: "re",
        functions: re::FUNCTIONS,
    },
];
