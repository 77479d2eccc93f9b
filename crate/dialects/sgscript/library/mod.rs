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
    Module::new("", intrinsics::FUNCTIONS),
    Module::new("", arrays::METHODS),
    Module::new("", globals::FUNCTION_METHODS),
    Module::new("", threads::METHODS),
    Module::new("", streams::METHODS),
    Module::new("", globals::FUNCTIONS),
    Module::new("", objects::ROUTERS),
    Module::new("", containers::FUNCTIONS),
    Module::new("", utilities::FUNCTIONS),
    Module::new("", threads::FUNCTIONS),
    Module::new("math", math::FUNCTIONS),
    Module::new("string", strings::FUNCTIONS),
    Module::new("fmt", fmt::FUNCTIONS),
    Module::new("sgsjson", json::FUNCTIONS),
    Module::new("re", re::FUNCTIONS),
];
