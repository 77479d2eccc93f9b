//! SGScript's operators: ints that wrap, reals, text, and one order for all values.

use super::{
    calls::{call_metamethod, metamethod},
    convert::{Rank, describe, rank, to_int, to_real},
    print::{to_string, write_text},
};
use crate::{
    library::{float, text},
    vm::{BinaryOp, List, Result, Tag, UnaryOp, Value, View, Vm, fault},
};
use std::cmp::Ordering;

/// `!==` is the opposite of what its operator gives.
pub const SYMBOLS: [(&str, BinaryOp); 21] = [
    ("+", BinaryOp::Add),
    ("-", BinaryOp::Subtract),
    ("*", BinaryOp::Multiply),
    ("/", BinaryOp::Divide),
    ("%", BinaryOp::Remainder),
    ("==", BinaryOp::Equal),
    ("!=", BinaryOp::NotEqual),
    ("<", BinaryOp::Less),
    ("<=", BinaryOp::LessOrEqual),
    (">", BinaryOp::Greater),
    (">=", BinaryOp::GreaterOrEqual),
    ("===", BinaryOp::Identical),
    ("!==", BinaryOp::Identical),
    ("<=>", BinaryOp::Order),
    ("&", BinaryOp::BitAnd),
    ("|", BinaryOp::BitOr),
    ("^", BinaryOp::BitXor),
    ("<<", BinaryOp::ShiftLeft),
    (">>", BinaryOp::ShiftRight),
    ("$", BinaryOp::Concatenate),
    ("..", BinaryOp::Concatenate),
];

pub fn binary(vm: &mut Vm, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    let bits = |vm: &Vm, combine: fn(i64, i64) -> i64| {
        Ok(combine(to_int(vm, left)?, to_int(vm, right)?).into())
    };
    match op {
        BinaryOp::Concatenate => {
            let mut text = vm.bytes_for(0)?;
            write_text(vm, left, &mut text)?;
            write_text(vm, right, &mut text)?;
            vm.new_str(text)
        }
        BinaryOp::BitAnd => bits(vm, |a, b| a & b),
        BinaryOp::BitOr => bits(vm, |a, b| a | b),
        BinaryOp::BitXor => bits(vm, |a, b| a ^ b),
        BinaryOp::ShiftLeft => bits(vm, |a, b| a << (b & 63)),
        BinaryOp::ShiftRight => bits(vm, |a, b| a >> (b & 63)),
        BinaryOp::Identical => Ok(equal(vm, left, right, true)?.into()),
        BinaryOp::Order => Ok((order(vm, left, right)?.map_or(1, |order| order as i64)).into()),
        _ if op.is_comparison() => Ok(order(vm, left, right)?
            .map_or(op == BinaryOp::NotEqual, |order| op.holds_for(order))
            .into()),
        _ => arithmetic(vm, op, left, right),
    }
}

/// What `binary` makes of operands that have no metamethods.
pub fn converted(vm: &mut Vm, op: BinaryOp, mut operands: [Value; 2]) -> Result<[Value; 2]> {
    use BinaryOp::*;
    let (left, right) = (rank(vm, operands[0]), rank(vm, operands[1]));
    let (highest, is_ordering) = (left.max(right), op.is_comparison() || op == Order);
    let is_by_type =
        is_ordering && (left == right || left.min(right) == Rank::Null && highest == Rank::String);
    if highest > Rank::String || op == Identical || is_by_type {
        return Ok(operands);
    }
    for operand in &mut operands {
        *operand = match op {
            _ if op == Concatenate || is_ordering && highest == Rank::String => {
                to_string(vm, *operand)?.into()
            }
            BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight => to_int(vm, *operand)?.into(),
            _ if op == Divide || highest >= Rank::Real => to_real(vm, *operand)?.into(),
            _ => operand.int().into(),
        };
    }
    Ok(operands)
}

fn arithmetic(vm: &mut Vm, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    let highest = rank(vm, left).max(rank(vm, right));
    if highest > Rank::String {
        let (symbol, name) = match op {
            BinaryOp::Add => ("+", "__add"),
            BinaryOp::Subtract => ("-", "__sub"),
            BinaryOp::Multiply => ("*", "__mul"),
            BinaryOp::Divide => ("/", "__div"),
            _ => ("%", "__mod"),
        };
        if let Some(result) = either_metamethod(vm, name, left, right)? {
            return Ok(result);
        }
        let fault = fault!(
            TypeMismatch,
            "`{symbol}` cannot take {} and {}",
            describe(vm, left),
            describe(vm, right)
        );
        let has_metamethod = metamethod(vm, left, name)?
            .or(metamethod(vm, right, name)?)
            .is_some();
        return Err(if has_metamethod {
            fault.hint(&format!("`{name}` has to return a value"))
        } else {
            fault
        });
    }
    let (a, b) = (to_real(vm, left)?, to_real(vm, right)?);
    if b == 0.0 && matches!(op, BinaryOp::Divide | BinaryOp::Remainder) {
        return Err(fault!(DivisionByZero, "Division by 0"));
    }
    let (m, n, is_real) = (left.int(), right.int(), highest >= Rank::Real);
    Ok(match op {
        BinaryOp::Divide => (a / b).into(),
        BinaryOp::Add if is_real => (a + b).into(),
        BinaryOp::Subtract if is_real => (a - b).into(),
        BinaryOp::Multiply if is_real => (a * b).into(),
        _ if is_real => float::remainder(vm, a, b)?.into(),
        BinaryOp::Add => m.wrapping_add(n).into(),
        BinaryOp::Subtract => m.wrapping_sub(n).into(),
        BinaryOp::Multiply => m.wrapping_mul(n).into(),
        _ => m.wrapping_rem(n).into(),
    })
}

fn either_metamethod(vm: &mut Vm, name: &str, left: Value, right: Value) -> Result<Option<Value>> {
    match call_metamethod(vm, left, name, &[left, right])? {
        None => call_metamethod(vm, right, name, &[left, right]),
        result => Ok(result),
    }
}

pub fn unary(vm: &mut Vm, op: UnaryOp, operand: Value) -> Result<Value> {
    let (symbol, step) = if op == UnaryOp::Increment {
        ("++", 1_i8)
    } else {
        ("--", -1)
    };
    match (op, operand.view()) {
        (UnaryOp::Negate, View::Null) => Ok(operand),
        (UnaryOp::Negate, View::Bool(_) | View::Int(_)) => Ok(operand.int().wrapping_neg().into()),
        (UnaryOp::Negate, View::Float(real)) => Ok((-real).into()),
        (UnaryOp::Negate, _) => call_metamethod(vm, operand, "__negate", &[])?.ok_or_else(|| {
            let fault = fault!(
                TypeMismatch,
                "`-` needs a number, but got {}",
                describe(vm, operand)
            );
            if rank(vm, operand) == Rank::Object {
                fault
            } else {
                fault.into_mild()
            }
        }),
        (_, View::Int(int)) => Ok(int.wrapping_add(step.into()).into()),
        (_, View::Float(real)) => Ok((real + f64::from(step)).into()),
        _ => Err(fault!(
            TypeMismatch,
            "`{symbol}` needs an int or a real, but got {}",
            describe(vm, operand)
        )),
    }
}

pub fn equal(vm: &mut Vm, left: Value, right: Value, is_strict: bool) -> Result<bool> {
    let class = |record: Value| vm.heap[record.handle::<List>()].class;
    if is_strict
        && (left.tag != right.tag || left.tag == Tag::Record && class(left) != class(right))
    {
        return vm.spend(3).map(|()| false);
    }
    Ok(order(vm, left, right)? == Some(Ordering::Equal))
}

/// None if a NaN decides.
pub fn order(vm: &mut Vm, left: Value, right: Value) -> Result<Option<Ordering>> {
    vm.spend(8)?;
    let ranks = (rank(vm, left), rank(vm, right));
    if let Some(verdict) = either_metamethod(vm, "__compare", left, right)? {
        return Ok(to_real(vm, verdict)?.partial_cmp(&0.0));
    }
    Ok(match (ranks.0.min(ranks.1), ranks.0.max(ranks.1)) {
        (Rank::Func, Rank::Func) => Some(vm.source_of(left).cmp(&vm.source_of(right))),
        (_, Rank::Func | Rank::CFunc | Rank::Object | Rank::Thread)
        | (Rank::Null, Rank::String) => Some((ranks.0, left.tag as u8, left.bits()).cmp(&(
            ranks.1,
            right.tag as u8,
            right.bits(),
        ))),
        (_, Rank::String) => {
            let (left, right) = (to_string(vm, left)?, to_string(vm, right)?);
            Some(text::compare(vm, left, right)?)
        }
        (_, Rank::Real) => to_real(vm, left)?.partial_cmp(&to_real(vm, right)?),
        _ => Some(left.int().cmp(&right.int())),
    })
}
