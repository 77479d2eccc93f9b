//! The names of SGScript's types, and their order.

use super::{
    streams::Stream,
    threads::{Event, Thread},
    utf8::CodeIterator,
};
pub use crate::dialects::sgscript::lower::predefined::Rank;
use crate::vm::{Context, Tag, Value};

/// What `typeof` gives, unless a metamethod says otherwise.
pub fn type_name(cx: &Context, value: Value) -> &'static str {
    describe(cx, value).rsplit(' ').next().unwrap_or("")
}

pub fn describe(cx: &Context, value: Value) -> &'static str {
    match value.tag {
        Tag::Bool => "a bool",
        Tag::Int => "an int",
        Tag::Float => "a real",
        Tag::Str => "a string",
        Tag::List => "an array",
        Tag::Table => "a dict",
        Tag::Map => "a map",
        Tag::Closure if cx.has_captures(value) => "a closure",
        Tag::Closure => "a func",
        Tag::Native | Tag::Host => "a cfunc",
        Tag::UserData if cx.data_in::<Thread>(value).is_some() => "a thread",
        Tag::UserData if cx.data_in::<Event>(value).is_some() => "an event",
        Tag::UserData if cx.data_in::<CodeIterator>(value).is_some() => "a utf8_iterator",
        Tag::UserData if cx.data_in::<Stream>(value).is_some() => "a fmtstream",
        Tag::UserData => "an iterator",
        _ => "null",
    }
}

pub fn rank(cx: &Context, value: Value) -> Rank {
    match value.tag {
        Tag::Null => Rank::Null,
        Tag::Bool => Rank::Bool,
        Tag::Int => Rank::Int,
        Tag::Float => Rank::Real,
        Tag::Str => Rank::String,
        Tag::Closure if !cx.has_captures(value) => Rank::Func,
        Tag::Native | Tag::Host => Rank::CFunc,
        Tag::UserData if cx.data_in::<Thread>(value).is_some() => Rank::Thread,
        _ => Rank::Object,
    }
}
