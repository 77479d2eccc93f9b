//! Reads the descriptors of types, which the checker has made.

pub use crate::dialects::monkey2::check::abi::descriptor::{
    ANCESTORS, FORM, FULL_NAME, Form, NAME, PARTS,
};
use crate::vm::{Context, Value};

pub fn items(cx: &Context, list: Value) -> &[Value] {
    cx.items(list.handle())
}

pub fn form(cx: &Context, descriptor: Value) -> Form {
    Form::from_value(items(cx, descriptor)[FORM])
}

pub fn parts(cx: &Context, descriptor: Value) -> &[Value] {
    items(cx, items(cx, descriptor)[PARTS])
}

pub fn name(cx: &Context, descriptor: Value) -> std::borrow::Cow<'_, str> {
    cx.text(items(cx, descriptor)[NAME].handle())
}

/// That of an object's or a struct's own class.
pub fn of(cx: &Context, object: Value) -> Value {
    cx.method_table(cx.class_of(object.handle()))
}
