//! SGScript's operators: ints that wrap, reals, text, and one order for all values.

use super::{
    calls::call_metamethod,
    convert::{to_int, to_real},
    metaobjects::metamethod,
    print::{to_string, write_text},
    types::{Rank, describe, rank},
    warnings::IntoWarning,
};
use crate::{
    library::{float, text},
    vm::{BinaryOp, Context, Result, Side, Tag, UnaryOp, Value, View, fault},
};
use std::cmp::Ordering;

pub fn binary(cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    let bits = |cx: &mut Context, combine: fn(i64, i64) -> i64| {
        let ints = (to_int(cx, left)?, to_int(cx, right)?);
        let (left, right) = converted(cx, ints);
        Ok(combine(left, right).into())
    };
    match op {
        BinaryOp::Concatenate => concatenate(cx, left, right),
        BinaryOp::BitAnd => bits(cx, |a, b| a & b),
        BinaryOp::BitOr => bits(cx, |a, b| a | b),
        BinaryOp::BitXor => bits(cx, |a, b| a ^ b),
        BinaryOp::ShiftLeft => bits(cx, |a, b| a << (b & 63)),
        BinaryOp::ShiftRight => bits(cx, |a, b| a >> (b & 63)),
        BinaryOp::Identical => Ok(equal(cx, left, right, true)?.into()),
        BinaryOp::Order => Ok((order(cx, left, right)?.map_or(1, |order| order as i64)).into()),
        _ if op.is_comparison() => Ok(order(cx, left, right)?
            .map_or(op == BinaryOp::NotEqual, |order| op.holds_for(order))
            .into()),
        _ => arithmetic(cx, op, left, right),
    }
}

/// Tells a trace that the operands have become these, and gives them back.
#[inline(always)]
fn converted<T: Copy + Into<Value>>(cx: &mut Context, (left, right): (T, T)) -> (T, T) {
    cx.converted(Side::Left, left.into());
    cx.converted(Side::Right, right.into());
    (left, right)
}

fn concatenate(cx: &mut Context, left: Value, right: Value) -> Result<Value> {
    if left.tag == Tag::Str && right.tag == Tag::Str {
        return cx.concatenate(left.handle(), right.handle());
    }
    let mut text = cx.bytes_for(0)?;
    if left.tag == Tag::Str {
        // A metamethod may write the right operand, and may meanwhile assign the variable that held the left one.
        cx.hold(left);
        write_operand(cx, Side::Right, right, &mut text)?;
        return cx.append(left.handle(), text);
    }
    write_operand(cx, Side::Left, left, &mut text)?;
    write_operand(cx, Side::Right, right, &mut text)?;
    cx.new_str(text)
}

/// A concatenation makes no string of an operand, so one is made of its text only for a trace.
#[inline(always)]
fn write_operand(cx: &mut Context, side: Side, operand: Value, text: &mut Vec<u8>) -> Result<()> {
    let start = text.len();
    write_text(cx, operand, text)?;
    if operand.tag != Tag::Str {
        cx.converted_to_text(side, &text[start..]);
    }
    Ok(())
}

fn arithmetic(cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    let highest = rank(cx, left).max(rank(cx, right));
    if highest > Rank::String {
        let (symbol, name) = match op {
            BinaryOp::Add => ("+", "__add"),
            BinaryOp::Subtract => ("-", "__sub"),
            BinaryOp::Multiply => ("*", "__mul"),
            BinaryOp::Divide => ("/", "__div"),
            _ => ("%", "__mod"),
        };
        if let Some(result) = either_metamethod(cx, name, left, right)? {
            return Ok(result);
        }
        let fault = fault!(
            TypeMismatch,
            "`{symbol}` cannot take {} and {}",
            describe(cx, left),
            describe(cx, right)
        );
        let has_metamethod = metamethod(cx, left, name)?
            .or(metamethod(cx, right, name)?)
            .is_some();
        return Err(if has_metamethod {
            fault.hint(&format!("`{name}` has to return a value"))
        } else {
            fault
        });
    }
    let a = to_real(cx, left)?;
    let b = to_real(cx, right)?;
    if b == 0.0 && matches!(op, BinaryOp::Divide | BinaryOp::Remainder) {
        return Err(fault!(DivisionByZero, "Division by 0"));
    }
    let m = left.int();
    let n = right.int();
    let is_real = highest >= Rank::Real;
    if is_real || op == BinaryOp::Divide {
        converted(cx, (a, b));
    } else {
        converted(cx, (m, n));
    }
    Ok(match op {
        BinaryOp::Divide => (a / b).into(),
        BinaryOp::Add if is_real => (a + b).into(),
        BinaryOp::Subtract if is_real => (a - b).into(),
        BinaryOp::Multiply if is_real => (a * b).into(),
        _ if is_real => float::remainder(cx, a, b)?.into(),
        BinaryOp::Add => m.wrapping_add(n).into(),
        BinaryOp::Subtract => m.wrapping_sub(n).into(),
        BinaryOp::Multiply => m.wrapping_mul(n).into(),
        _ => m.wrapping_rem(n).into(),
    })
}

fn either_metamethod(
    cx: &mut Context,
    name: &str,
    left: Value,
    right: Value,
) -> Result<Option<Value>> {
    match call_metamethod(cx, left, name, &[left, right])? {
        None => call_metamethod(cx, right, name, &[left, right]),
        result => Ok(result),
    }
}

pub fn unary(cx: &mut Context, op: UnaryOp, operand: Value) -> Result<Value> {
    let (symbol, step) = if op == UnaryOp::Increment {
        ("++", 1_i8)
    } else {
        ("--", -1)
    };
    match (op, operand.view()) {
        (UnaryOp::Negate, View::Null) => Ok(operand),
        (UnaryOp::Negate, View::Bool(_) | View::Int(_)) => Ok(operand.int().wrapping_neg().into()),
        (UnaryOp::Negate, View::Float(real)) => Ok((-real).into()),
        (UnaryOp::Negate, _) => call_metamethod(cx, operand, "__negate", &[])?.ok_or_else(|| {
            let fault = fault!(
                TypeMismatch,
                "`-` needs a number, but got {}",
                describe(cx, operand)
            );
            if rank(cx, operand) == Rank::Object {
                fault
            } else {
                fault.into_warning()
            }
        }),
        (_, View::Int(int)) => Ok(int.wrapping_add(step.into()).into()),
        (_, View::Float(real)) => Ok((real + f64::from(step)).into()),
        _ => Err(fault!(
            TypeMismatch,
            "`{symbol}` needs an int or a real, but got {}",
            describe(cx, operand)
        )),
    }
}

pub fn equal(cx: &mut Context, left: Value, right: Value, is_strict: bool) -> Result<bool> {
    if is_strict && left.tag != right.tag {
        return cx.spend(3).map(|()| false);
    }
    Ok(order(cx, left, right)? == Some(Ordering::Equal))
}

/// Compares two values of any types. They have no order if a NaN decides.
pub fn order(cx: &mut Context, left: Value, right: Value) -> Result<Option<Ordering>> {
    cx.spend(8)?;
    let ranks = (rank(cx, left), rank(cx, right));
    if let Some(verdict) = either_metamethod(cx, "__compare", left, right)? {
        return Ok(to_real(cx, verdict)?.partial_cmp(&0.0));
    }
    Ok(match (ranks.0.min(ranks.1), ranks.0.max(ranks.1)) {
        (Rank::Func, Rank::Func) => Some(cx.source_of(left).cmp(&cx.source_of(right))),
        (_, Rank::Func | Rank::CFunc | Rank::Object | Rank::Thread)
        | (Rank::Null, Rank::String) => Some((ranks.0, left.tag as u8, left.bits()).cmp(&(
            ranks.1,
            right.tag as u8,
            right.bits(),
        ))),
        (_, Rank::String) => {
            let strings = (to_string(cx, left)?, to_string(cx, right)?);
            let (left, right) = converted(cx, strings);
            Some(text::compare(cx, left, right)?)
        }
        (_, Rank::Real) => {
            let reals = (to_real(cx, left)?, to_real(cx, right)?);
            let (left, right) = converted(cx, reals);
            left.partial_cmp(&right)
        }
        (lower, higher) => {
            if lower != higher {
                converted(cx, (left.int(), right.int()));
            }
            Some(left.int().cmp(&right.int()))
        }
    })
}
