//! The operators that the hot loop leaves. The checker has brought both operands to a type that the operator takes.

use super::power;
use crate::{
    dialects::krypton::check::values::{Complex, Content, Fraction},
    library::{
        float::{self, int32},
        text, utf16,
    },
    vm::{BinaryOp, Context, Result, Value},
};
use std::cmp::Ordering;

pub fn binary(cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    match Content::of(cx, left) {
        Content::Int(left) => on_ints(cx, op, left, right.float()),
        Content::Rational(left) => on_rationals(cx, op, left, Fraction::load(cx, right)),
        Content::Complex(left) => on_complexes(cx, op, left, Complex::load(cx, right)),
        Content::String(left) if op == BinaryOp::Add => {
            utf16::concatenate(cx, left, right.handle())
        }
        Content::String(left) => {
            let order = text::compare(cx, left, right.handle())?;
            Ok(from_equality(op, order.is_eq()))
        }
        _ => Ok(from_equality(op, left.is(right))),
    }
}

pub fn negate(cx: &mut Context, value: Value) -> Result<Value> {
    match Content::of(cx, value) {
        Content::Rational(fraction) => fraction.negate(cx)?.store(cx),
        Content::Complex(complex) => complex.negate(cx)?.store(cx),
        _ => Ok((-value.float()).into()),
    }
}

/// The exponent may be a Rational where the base is a Complex, as it is inside a chain of powers.
pub fn raise(cx: &mut Context, base: Value, exponent: Value) -> Result<Value> {
    match Content::of(cx, base) {
        Content::Rational(base) => power::power(cx, base, Fraction::load(cx, exponent))?.store(cx),
        _ => Complex::load(cx, base)
            .power(cx, Complex::load(cx, exponent))?
            .store(cx),
    }
}

fn on_rationals(cx: &mut Context, op: BinaryOp, left: Fraction, right: Fraction) -> Result<Value> {
    let operation = match op {
        BinaryOp::Add => Fraction::add,
        BinaryOp::Subtract => Fraction::subtract,
        BinaryOp::Multiply => Fraction::multiply,
        BinaryOp::Divide => Fraction::divide,
        BinaryOp::Remainder => Fraction::remainder,
        _ => return Ok(holds(op, left.compare(cx, right)?)),
    };
    operation(left, cx, right)?.store(cx)
}

fn on_complexes(cx: &mut Context, op: BinaryOp, left: Complex, right: Complex) -> Result<Value> {
    let operation = match op {
        BinaryOp::Add => Complex::add,
        BinaryOp::Subtract => Complex::subtract,
        BinaryOp::Multiply => Complex::multiply,
        BinaryOp::Divide => Complex::divide,
        _ => return Ok(from_equality(op, left.equals(cx, right)?)),
    };
    operation(left, cx, right)?.store(cx)
}

fn on_ints(cx: &Context, op: BinaryOp, left: f64, right: f64) -> Result<Value> {
    Ok(Value::from(match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        BinaryOp::WholeDivide => (left / right).floor(),
        BinaryOp::Remainder => float::remainder(cx, left, right)?,
        BinaryOp::BitAnd => f64::from(int32(left) & int32(right)),
        BinaryOp::BitOr => f64::from(int32(left) | int32(right)),
        BinaryOp::BitXor => f64::from(int32(left) ^ int32(right)),
        BinaryOp::ShiftLeft => f64::from(int32(left).wrapping_shl(int32(right) as u32)),
        BinaryOp::ShiftRight => f64::from(int32(left).wrapping_shr(int32(right) as u32)),
        _ => return Ok(holds(op, left.partial_cmp(&right))),
    }))
}

/// Gives the result of `==` or `!=`.
fn from_equality(op: BinaryOp, is_equal: bool) -> Value {
    (is_equal == (op == BinaryOp::Equal)).into()
}

/// Without an order, only `!=` holds.
fn holds(op: BinaryOp, order: Option<Ordering>) -> Value {
    order
        .map_or(op == BinaryOp::NotEqual, |order| op.holds_for(order))
        .into()
}
