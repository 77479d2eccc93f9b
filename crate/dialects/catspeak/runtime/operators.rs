//! Catspeak's operators, on any values.

use super::convert::{as_number, number};
use crate::{
    dialects::catspeak::lower::operators::symbol_of,
    library::{
        float::{self, int32},
        text,
    },
    vm::{BinaryOp, Context, Result, Side, Tag, Value, fault},
};
use std::cmp::Ordering;

/// Numbers that are no further apart than this are equal.
pub const TOLERANCE: f64 = 0.00001;

pub fn binary(cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    match (op, left.tag, right.tag) {
        (BinaryOp::Equal | BinaryOp::NotEqual, ..) => {
            let is_equal = match compared_as_numbers(cx, left, right)? {
                Some(numbers) => are_close(converted(cx, numbers)),
                None => are_same(cx, left, right)?,
            };
            Ok((is_equal == (op == BinaryOp::Equal)).into())
        }
        (
            BinaryOp::Less | BinaryOp::LessOrEqual | BinaryOp::Greater | BinaryOp::GreaterOrEqual,
            ..,
        ) => Ok(order(cx, op, left, right)?
            .is_some_and(|order| op.holds_for(order))
            .into()),
        (BinaryOp::Add, Tag::Str, Tag::Str) => cx.concatenate(left.handle(), right.handle()),
        (BinaryOp::Multiply, Tag::Float, Tag::Str) if as_number(cx, right)?.is_none() => {
            text::repeated(cx, right.handle(), left.float() as i64)
        }
        _ => {
            let (left, right) = numbers(cx, op, left, right)?;
            arithmetic(cx, op, left, right).map(Value::from)
        }
    }
}

fn numbers(cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<(f64, f64)> {
    if (left.tag, right.tag) == (Tag::Float, Tag::Float) {
        return Ok((left.float(), right.float()));
    }
    let symbol = symbol_of(op);
    let convert = |value: Value| {
        number(cx, value, symbol).map_err(|fault| match (op, value.tag) {
            _ if !fault.can_be_caught() => fault,
            (BinaryOp::Add, Tag::Str) => fault
                .hint("`+` joins only two strings: convert first, as in `\"hp: \" + string(5)`"),
            (BinaryOp::Add, Tag::List) => fault.hint("join arrays with `array_concat(a, b)`"),
            (BinaryOp::Multiply, Tag::Str) => {
                fault.hint("to repeat a string, put the count first: `3 * \"ab\"`")
            }
            _ => fault,
        })
    };
    let numbers = (convert(left)?, convert(right)?);
    Ok(converted(cx, numbers))
}

/// Tells a trace that the operands have become these numbers, and gives them back.
#[inline(always)]
fn converted(cx: &mut Context, (left, right): (f64, f64)) -> (f64, f64) {
    cx.converted(Side::Left, left.into());
    cx.converted(Side::Right, right.into());
    (left, right)
}

fn arithmetic(cx: &mut Context, op: BinaryOp, left: f64, right: f64) -> Result<f64> {
    Ok(match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        BinaryOp::Divide => left / right,
        BinaryOp::Remainder | BinaryOp::WholeDivide if right == 0.0 => {
            return Err(fault!(DivisionByZero, "division by zero"));
        }
        BinaryOp::Remainder => remainder(cx, left, right)?,
        _ => {
            let (left, right) = (int32(left), int32(right));
            converted(cx, (left.into(), right.into()));
            on_int32(op, left, right)?.into()
        }
    })
}

/// Gives the remainder of a division, which has the sign of `left`.
pub fn remainder(cx: &Context, left: f64, right: f64) -> Result<f64> {
    let dividend = left as u32;
    let divisor = right as u32;
    if dividend > 0 && divisor > 0 && f64::from(dividend) == left && f64::from(divisor) == right {
        return Ok((dividend % divisor).into());
    }
    float::remainder(cx, left, right)
}

fn on_int32(op: BinaryOp, left: i32, right: i32) -> Result<i32> {
    Ok(match op {
        BinaryOp::BitAnd => left & right,
        BinaryOp::BitOr => left | right,
        BinaryOp::BitXor => left ^ right,
        BinaryOp::ShiftLeft => left.checked_shl(right as u32).unwrap_or(0),
        BinaryOp::ShiftRight => left >> (right as u32).min(31),
        _ if right == 0 => {
            return Err(fault!(DivisionByZero, "division by zero")
                .hint("`//` first cuts both sides to 32-bit integers; try `floor(a / b)`"));
        }
        _ => left.wrapping_div(right),
    })
}

pub fn equal(cx: &Context, left: Value, right: Value) -> Result<bool> {
    match compared_as_numbers(cx, left, right)? {
        Some(numbers) => Ok(are_close(numbers)),
        None => are_same(cx, left, right),
    }
}

/// Gives the numbers that equality goes by, if it goes by numbers. Two strings or two booleans need none.
#[inline(always)]
fn compared_as_numbers(cx: &Context, left: Value, right: Value) -> Result<Option<(f64, f64)>> {
    match (left.tag, right.tag) {
        (Tag::Str, Tag::Str) | (Tag::Bool, Tag::Bool) => Ok(None),
        (Tag::Float | Tag::Bool | Tag::Str, Tag::Float | Tag::Bool | Tag::Str) => {
            Ok(as_number(cx, left)?.zip(as_number(cx, right)?))
        }
        _ => Ok(None),
    }
}

fn are_close(numbers: (f64, f64)) -> bool {
    order_of_numbers(numbers) == Some(Ordering::Equal)
}

fn are_same(cx: &Context, left: Value, right: Value) -> Result<bool> {
    match (left.tag, right.tag) {
        (Tag::Str, Tag::Str) => Ok(text::compare(cx, left.handle(), right.handle())?.is_eq()),
        // A function captures nothing, so all that one `fun` makes are the same.
        (Tag::Closure, Tag::Closure) => Ok(cx.source_of(left) == cx.source_of(right)),
        _ => Ok(left.is(right)),
    }
}

fn order(cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Option<Ordering>> {
    match (left.tag, right.tag) {
        (Tag::Null, _) | (_, Tag::Null) => Ok(None),
        (Tag::Str, Tag::Str) => match as_number(cx, left)?.zip(as_number(cx, right)?) {
            Some(numbers) => Ok(order_of_numbers(converted(cx, numbers))),
            None => text::compare(cx, left.handle(), right.handle()).map(Some),
        },
        _ => numbers(cx, op, left, right).map(order_of_numbers),
    }
}

fn order_of_numbers((left, right): (f64, f64)) -> Option<Ordering> {
    if (left - right).abs() <= TOLERANCE {
        Some(Ordering::Equal)
    } else {
        left.partial_cmp(&right)
    }
}
