//! Finds the library's globals by name.

use super::modules::{CONTAINERS, GLOBALS};
use crate::vm::{Module, NativeId, Value};

// A message has one of these levels, or any number between them.
pub const INFO: i64 = 100;
pub const WARNING: i64 = 200;
pub const ERROR: i64 = 300;

/// The levels of messages are the only constants that need no `include`.
pub const LEVELS: [(&str, i64); 3] = [
    ("SGS_INFO", INFO),
    ("SGS_WARNING", WARNING),
    ("SGS_ERROR", ERROR),
];

/// Finds a global that needs no `include`.
pub fn predefined(library: &[Module], name: &[u8]) -> Option<Value> {
    for module in [GLOBALS, CONTAINERS] {
        if let Some(function) = NativeId::find(library, module, name) {
            return Some(function.into());
        }
    }
    let (_, level) = LEVELS.iter().find(|(known, _)| known.as_bytes() == name)?;
    Some((*level).into())
}

/// Whether the library has a global function of this name, with or without an `include`.
pub fn has_function(library: &[Module], name: &[u8]) -> bool {
    (GLOBALS..library.len()).any(|module| NativeId::find(library, module, name).is_some())
}
