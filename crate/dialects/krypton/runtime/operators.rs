//! The operators that the hot loop leaves. The checker has brought both operands to a type that the operator takes.

use super::{complex::Complex, fraction::Fraction, power, values::type_of};
use crate::{
    dialects::krypton::types::Type,
    library::{
        float::{self, int32},
        text, utf16,
    },
    vm::{BinaryOp, Context, Result, Value},
};

pub fn binary(cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    let from_equality = |is_equal: bool| (is_equal == (op == BinaryOp::Equal)).into();
    match type_of(cx, left) {
        Type::Int => on_ints(cx, op, left.float(), right.float()),
        Type::Rational => {
            let (left, right) = (Fraction::load(cx, left), Fraction::load(cx, right));
            let operation = match op {
                BinaryOp::Add => Fraction::add,
                BinaryOp::Subtract => Fraction::subtract,
                BinaryOp::Multiply => Fraction::multiply,
                BinaryOp::Divide => Fraction::divide,
                BinaryOp::Remainder => Fraction::remainder,
                _ => return left.compare(cx, right).map(|order| holds(op, order)),
            };
            operation(left, cx, right)?.store(cx)
        }
        Type::Complex => {
            let (left, right) = (Complex::load(cx, left), Complex::load(cx, right));
            let operation = match op {
                BinaryOp::Add => Complex::add,
                BinaryOp::Subtract => Complex::subtract,
                BinaryOp::Multiply => Complex::multiply,
                BinaryOp::Divide => Complex::divide,
                _ => return left.equals(cx, right).map(from_equality),
            };
            operation(left, cx, right)?.store(cx)
        }
        Type::String if op == BinaryOp::Add => {
            utf16::concatenate(cx, left.handle(), right.handle())
        }
        Type::String => Ok(from_equality(
            text::compare(cx, left.handle(), right.handle())?.is_eq(),
        )),
        _ => Ok(from_equality(left.is(right))),
    }
}

pub fn negate(cx: &mut Context, value: Value) -> Result<Value> {
    match type_of(cx, value) {
        Type::Rational => Fraction::load(cx, value).negate(cx)?.store(cx),
        Type::Complex => Complex::load(cx, value).negate(cx)?.store(cx),
        _ => Ok((-value.float()).into()),
    }
}

/// The exponent may be a Rational where the base is a Complex, as it is inside a chain of powers.
pub fn raise(cx: &mut Context, base: Value, exponent: Value) -> Result<Value> {
    if type_of(cx, base) == Type::Complex {
        return Complex::load(cx, base)
            .power(cx, Complex::load(cx, exponent))?
            .store(cx);
    }
    power::power(cx, Fraction::load(cx, base), Fraction::load(cx, exponent))?.store(cx)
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

/// Without an order, only `!=` holds.
fn holds(op: BinaryOp, order: Option<std::cmp::Ordering>) -> Value {
    order
        .map_or(op == BinaryOp::NotEqual, |order| op.holds_for(order))
        .into()
}
