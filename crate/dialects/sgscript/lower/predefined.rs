//! Finds the library's globals by name.

use super::modules::{FIRST_INCLUDED, GLOBALS, ROUTERS};
use crate::vm::{Module, NativeId, Value};

// A message has one of these levels, or any number between them.
pub const INFO: i64 = 100;
pub const WARNING: i64 = 200;
pub const ERROR: i64 = 300;

pub const RAND_MAX: i64 = i32::MAX as i64;

/// These constants need no `include`.
pub const CONSTANTS: [(&str, i64); 14] = [
    ("SGS_INFO", INFO),
    ("SGS_WARNING", WARNING),
    ("SGS_ERROR", ERROR),
    ("RAND_MAX", RAND_MAX),
    ("VT_NULL", Rank::Null as i64),
    ("VT_BOOL", Rank::Bool as i64),
    ("VT_INT", Rank::Int as i64),
    ("VT_REAL", Rank::Real as i64),
    ("VT_STRING", Rank::String as i64),
    ("VT_FUNC", Rank::Func as i64),
    ("VT_CFUNC", Rank::CFunc as i64),
    ("VT_OBJECT", Rank::Object as i64),
    ("VT_PTR", Rank::Pointer as i64),
    ("VT_THREAD", Rank::Thread as i64),
];

/// Where a value's type comes in the order of types. That number is also its `typeid`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Null,
    Bool,
    Int,
    Real,
    String,
    Func,
    CFunc,
    Object,
    /// No value here is a pointer, but the type has a number.
    Pointer,
    Thread,
}

/// This function calls the getter for a key. It is every class's `__getindex` at first.
pub const ROUTE_GET: NativeId = NativeId::new(ROUTERS, 0);
/// This function calls the setter for a key. It is every class's `__setindex` at first.
pub const ROUTE_SET: NativeId = NativeId::new(ROUTERS, 1);

/// Finds a global that needs no `include`.
pub fn predefined(library: &[Module], name: &[u8]) -> Option<Value> {
    for module in GLOBALS..FIRST_INCLUDED {
        if let Some(function) = NativeId::find(library, module, name) {
            return Some(function.into());
        }
    }
    let (_, constant) = CONSTANTS
        .iter()
        .find(|(known, _)| known.as_bytes() == name)?;
    Some((*constant).into())
}

/// Whether the library has a global function of this name, with or without an `include`.
pub fn has_function(library: &[Module], name: &[u8]) -> bool {
    (GLOBALS..library.len()).any(|module| NativeId::find(library, module, name).is_some())
}
