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
    Module::new("intrinsics", intrinsics::FUNCTIONS),
    Module::new("", math::FUNCTIONS),
    Module::new("String", strings::FUNCTIONS),
    Module::new("Array", arrays::FUNCTIONS),
    Module::new("Object", objects::FUNCTIONS),
];
