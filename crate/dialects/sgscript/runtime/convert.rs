//! How a value turns into a bool or a number.

use super::{calls::call_metamethod, threads::Event};
use crate::{
    dialects::sgscript::syntax::literals::{as_real, scan_number},
    vm::{Context, Result, Tag, Value, View},
};

pub fn to_bool(cx: &mut Context, value: Value) -> Result<bool> {
    if let Some(View::Bool(verdict)) = call_metamethod(cx, value, "__tobool", &[])?.map(Value::view)
    {
        return Ok(verdict);
    }
    Ok(match value.view() {
        View::Null | View::Bool(_) | View::Int(_) => value.int() != 0,
        View::Float(real) => real != 0.0,
        View::Str(text) => !cx.bytes(text).is_empty(),
        View::List(list) => cx.item_count(list) > 0,
        View::Table(table) | View::Map(table) => cx.has_entries(table)?,
        _ => cx
            .data_in::<Event>(value)
            .is_none_or(|event| event.is_signaled),
    })
}

/// Gives an int or a real, from a number, a bool, or a string that starts with a number.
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

pub fn to_int(cx: &Context, value: Value) -> Result<i64> {
    Ok(parse_number(cx, value)?.map_or(0, as_int))
}

pub fn to_real(cx: &Context, value: Value) -> Result<f64> {
    Ok(parse_number(cx, value)?.map_or(0.0, as_real))
}
