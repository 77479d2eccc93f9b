//! The names of Catspeak's types, for scripts and for messages.

use crate::vm::{Value, View};

/// Gives the name that `typeof` has for a value.
pub fn type_name(value: Value) -> &'static str {
    match value.view() {
        View::Bool(_) => "bool",
        View::Float(_) => "number",
        View::Str(_) => "string",
        View::List(_) => "array",
        View::Table(_) => "struct",
        View::Function => "method",
        _ => "undefined",
    }
}

/// Gives a value's type for a message, with its article.
pub fn describe(value: Value) -> &'static str {
    match value.view() {
        View::Bool(_) => "a bool",
        View::Float(_) => "a number",
        View::Str(_) => "a string",
        View::List(_) => "an array",
        View::Table(_) => "a struct",
        View::Function => "a function",
        _ => "undefined",
    }
}
