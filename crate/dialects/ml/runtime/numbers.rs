//! Converts and compares ML's numbers, which are integers of any size and floats. A boolean can stand for 1 or 0.

use crate::{
    library::integer,
    vm::{Context, Fault, Result, Tag, Value, fault},
};
use std::cmp::Ordering;

/// The hint for a float in a place that needs an integer.
pub const WHOLE_HINT: &str = "`/` always gives a float; `//` and `int()` give integers";

/// Gives an integer as it is, and a boolean as 1 or 0.
pub fn as_integer(value: Value) -> Option<Value> {
    match value.tag {
        Tag::Int | Tag::Big => Some(value),
        Tag::Bool => Some(value.int().into()),
        _ => None,
    }
}

/// Gives an integer or a float as it is, and a boolean as 1 or 0.
pub fn as_number(value: Value) -> Option<Value> {
    if value.tag == Tag::Float {
        Some(value)
    } else {
        as_integer(value)
    }
}

/// Adds [`WHOLE_HINT`] to the fault about a value that is no integer, if that value is a float.
pub fn hint_if_float(value: Value, fault: Fault) -> Fault {
    if value.tag == Tag::Float {
        fault.hint(WHOLE_HINT)
    } else {
        fault
    }
}

pub fn to_float(cx: &Context, number: Value) -> Result<f64> {
    if number.tag == Tag::Float {
        Ok(number.float())
    } else {
        fit_float(integer::to_float(cx, number)?)
    }
}

/// Refuses a float that was made from integers and came out infinite.
pub fn fit_float(float: f64) -> Result<f64> {
    if float.is_finite() {
        Ok(float)
    } else {
        Err(fault!(Overflow, "this number is too large for a float"))
    }
}

/// Makes an integer of a float by dropping its fraction.
pub fn to_integer(cx: &mut Context, float: f64) -> Result<Value> {
    let name = if float.is_nan() { "nan" } else { "an infinity" };
    integer::from_float(cx, float)?
        .ok_or_else(|| fault!(InvalidValue, "{name} cannot be made an integer"))
}

/// Says whether both values are numbers, and are equal. A boolean equals no number.
pub fn are_equal(cx: &Context, left: Value, right: Value) -> Result<bool> {
    let is_number = |value: Value| matches!(value.tag, Tag::Int | Tag::Big | Tag::Float);
    Ok(is_number(left) && is_number(right) && order(cx, left, right)? == Some(Ordering::Equal))
}

/// Orders two numbers exactly. There is no order if one is NaN.
pub fn order(cx: &Context, left: Value, right: Value) -> Result<Option<Ordering>> {
    Ok(match (left.tag == Tag::Float, right.tag == Tag::Float) {
        (true, true) => left.float().partial_cmp(&right.float()),
        (false, true) => integer::compare_with_float(cx, left, right.float())?,
        (true, false) => {
            integer::compare_with_float(cx, right, left.float())?.map(Ordering::reverse)
        }
        (false, false) => Some(integer::compare(cx, left, right)?),
    })
}
