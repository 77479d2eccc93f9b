//! What can be asked of any value: its truth, its length, and the name of its type.

use crate::vm::{Caught, Context, Handle, Str, Tag, Value, View};

/// Gives the hint for an operator that is given one of the library's values, or a function that was not called.
pub fn operand_hint(cx: &Context, left: Value, right: Value) -> Option<&'static str> {
    if left.is_function() || right.is_function() {
        return Some("a function or a method is called with brackets, as in `date.year()`");
    }
    let library_type = cx.library_type(left).or(cx.library_type(right))?;
    Some(library_type.instead_of_operators)
}

pub fn is_truthy(cx: &Context, value: Value) -> bool {
    match value.view() {
        View::Null => false,
        View::Bool(_) | View::Int(_) => value.int() != 0,
        View::Float(float) => float != 0.0,
        View::Str(text) => !cx.bytes(text).is_empty(),
        View::List(list) | View::Tuple(list) => cx.item_count(list) > 0,
        _ => true,
    }
}

/// Gives what `len` gives, which is 0 for a value without items.
pub fn length(cx: &Context, value: Value) -> usize {
    match value.view() {
        View::Str(text) => cx.character_count(text),
        View::List(list) | View::Tuple(list) => cx.item_count(list),
        View::Table(table) => cx.entry_count(table),
        _ => 0,
    }
}

/// Gives what `typeof` gives.
pub fn type_name(cx: &Context, value: Value) -> &'static str {
    match value.view() {
        View::Bool(_) => "boolean",
        View::Int(_) | View::Big | View::Float(_) => "number",
        View::Str(_) => "string",
        View::List(_) => "array",
        View::Table(_) => "object",
        View::Function => "function",
        _ => cx.library_type(value).map_or("unknown", |it| it.name),
    }
}

/// Names a value's type for a message. Other code gets this through [`Context::describe`].
pub(super) fn describe(cx: &Context, value: Value) -> &'static str {
    match value.view() {
        View::Null => "null",
        View::Bool(_) => "a boolean",
        View::Int(_) | View::Big => "an integer",
        View::Float(_) => "a float",
        View::Str(_) => "a string",
        View::List(_) => "an array",
        View::Tuple(_) => "a tuple",
        // An iterator is the only user data without a library type that a script can hold.
        View::UserData => cx
            .library_type(value)
            .map_or("an iterator", |it| it.description),
        View::Fault(_) => "an error",
        View::Table(_) | View::Map(_) | View::Record(_) => "an object",
        View::Module(_) => "a module",
        View::Function => "a function",
    }
}

/// Gives the text that a script sees in an error. A fault whose wording the language fixes throws that wording.
pub fn error_text(caught: &Caught) -> Handle<Str> {
    if caught.thrown.tag == Tag::Str {
        caught.thrown.handle()
    } else {
        caught.message
    }
}
