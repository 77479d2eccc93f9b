//! SGScript's types, and how one turns into another.

use super::{calls::call_metamethod, literals::scan_number, state::Class};
use crate::vm::{Context, Result, Tag, Value, View};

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
        Tag::Record if Class::Thread.of(cx, value).is_some() => "a thread",
        Tag::Record if Class::Event.of(cx, value).is_some() => "an event",
        Tag::Record => "an iterator",
        _ => "null",
    }
}

/// Where a value's type comes in the order of types.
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
    Thread,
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
        _ if Class::Thread.of(cx, value).is_some() => Rank::Thread,
        _ => Rank::Object,
    }
}

pub fn to_bool(cx: &mut Context, value: Value) -> Result<bool> {
    if let Some(View::Bool(verdict)) = call_metamethod(cx, value, "__tobool", &[])?.map(Value::view)
    {
        return Ok(verdict);
    }
    Ok(match value.view() {
        View::Null | View::Bool(_) | View::Int(_) => value.int() != 0,
        View::Float(real) => real != 0.0,
        View::Str(text) => !cx.bytes(text).is_empty(),
        View::List(list) => !cx.items(list).is_empty(),
        View::Table(table) | View::Map(table) => cx.entry_count(table) > 0,
        _ => Class::Event
            .of(cx, value)
            .is_none_or(|event| cx.items(event)[0].int() != 0),
    })
}

/// An int or a real, from a number, a bool, or a string that starts with a number.
pub fn parse_number(cx: &Context, value: Value) -> Result<Option<Value>> {
    Ok(match value.view() {
        View::Int(_) | View::Float(_) => Some(value),
        View::Bool(_) => Some(value.int().into()),
        View::Str(text) => {
            let scanned = scan_number(cx.bytes(text));
            cx.spend_each(3 + scanned.map_or(0, |(_, length)| length), 6)?;
            scanned.map(|(number, _)| number)
        }
        _ => None,
    })
}

pub fn as_int(number: Value) -> i64 {
    if number.tag == Tag::Float {
        number.float() as i64
    } else {
        number.int()
    }
}

pub fn as_real(number: Value) -> f64 {
    if number.tag == Tag::Float {
        number.float()
    } else {
        number.int() as f64
    }
}

pub fn to_int(cx: &Context, value: Value) -> Result<i64> {
    Ok(parse_number(cx, value)?.map_or(0, as_int))
}

pub fn to_real(cx: &Context, value: Value) -> Result<f64> {
    Ok(parse_number(cx, value)?.map_or(0.0, as_real))
}
