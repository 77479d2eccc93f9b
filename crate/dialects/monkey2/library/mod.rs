//! The library. Most of it is written in Monkey2, in `source/`, and a program has checked only what it uses.
//!
//! An `Extern` function is the native one of the same name. A name that starts with `_` is hidden from programs.
//! The line of comment above any other declaration is its sentence in the vocabulary.

mod arrays;
mod conversions;
mod dates;
mod digests;
mod files;
mod functions;
mod intrinsics;
mod left_out;
mod math;
mod objects;
mod random;
mod strings;
#[cfg(feature = "reference")]
pub mod words;

pub use files::LIBRARY;

use crate::vm::Module;

/// The intrinsics, and then the `Extern` functions by the kind of type that they belong to.
pub const MODULES: &[Module] = &[
    Module {
        name: "intrinsics",
        functions: intrinsics::FUNCTIONS,
    },
    Module {
        name: "",
        functions: math::FUNCTIONS,
    },
    Module {
        name: "String",
        functions: strings::FUNCTIONS,
    },
    Module {
        name: "Array",
        functions: arrays::FUNCTIONS,
    },
    Module {
        name: "Object",
        functions: objects::FUNCTIONS,
    },
];
