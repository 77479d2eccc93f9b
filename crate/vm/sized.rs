//! Arithmetic on numbers whose size a checker has settled. The loop and constant folding both use it.
//!
//! An integer is held in 64 bits, extended by its sign if it has one. A 32-bit float is held as the equal 64-bit one.

use super::{BinaryOp, Value};
use crate::syntax::listed;

listed! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
    pub enum Number {
        I8,
        U8,
        I16,
        U16,
        I32,
        U32,
        I64,
        U64,
        F32,
        F64,
    }
}

impl Number {
    #[inline(always)]
    pub fn is_integer(self) -> bool {
        (self as u8) < Number::F32 as u8
    }

    #[inline(always)]
    pub fn is_unsigned(self) -> bool {
        self.is_integer() && self as u8 % 2 == 1
    }

    /// Of an integer.
    #[inline(always)]
    pub fn width(self) -> u32 {
        8 << (self as u8 / 2)
    }

    #[inline(always)]
    fn wrap(self, int: i64) -> Value {
        let spare = 64_u32.wrapping_sub(self.width());
        let raised = int.wrapping_shl(spare);
        if self.is_unsigned() {
            (raised as u64).wrapping_shr(spare) as i64
        } else {
            raised.wrapping_shr(spare)
        }
        .into()
    }

    #[inline(always)]
    fn round(self, float: f64) -> Value {
        if self == Number::F32 {
            f64::from(float as f32)
        } else {
            float
        }
        .into()
    }

    /// A value of the type `from` as one of this type. A boolean may pass as a `U8`.
    #[inline(always)]
    pub fn convert(self, from: Number, value: Value) -> Value {
        match (from, self) {
            (Number::F32 | Number::F64, Number::F32 | Number::F64) => self.round(value.float()),
            (Number::F32 | Number::F64, Number::U64) if value.float() > 0.0 => {
                (value.float() as u64 as i64).into()
            }
            (Number::F32 | Number::F64, _) => self.wrap(value.float() as i64),
            // By way of 64 bits, a large integer would be rounded twice.
            (Number::U64, Number::F32) => f64::from(value.bits() as f32).into(),
            (Number::U64, Number::F64) => (value.bits() as f64).into(),
            (_, Number::F32) => f64::from(value.int() as f32).into(),
            (_, Number::F64) => (value.int() as f64).into(),
            _ => self.wrap(value.int()),
        }
    }

    /// Integers wrap, and their quotient is rounded toward zero. `Order` gives -1, 0 or 1.
    /// None for a whole division without a result, and for the remainder of floats, which is no single step.
    #[inline(always)]
    pub fn binary(self, op: BinaryOp, left: Value, right: Value) -> Option<Value> {
        if !self.is_integer() {
            let (left, right) = (left.float(), right.float());
            return Some(self.round(match op {
                BinaryOp::Add => left + right,
                BinaryOp::Subtract => left - right,
                BinaryOp::Multiply => left * right,
                BinaryOp::Divide => left / right,
                BinaryOp::Order => {
                    return Some((i64::from(left > right) - i64::from(left < right)).into());
                }
                _ => return None,
            }));
        }
        let (is_huge, left, right) = (self == Number::U64, left.int(), right.int());
        let count = right as u32 & (self.width() - 1);
        Some(self.wrap(match op {
            BinaryOp::Add => left.wrapping_add(right),
            BinaryOp::Subtract => left.wrapping_sub(right),
            BinaryOp::Multiply => left.wrapping_mul(right),
            BinaryOp::Divide if is_huge => (left as u64).checked_div(right as u64)? as i64,
            BinaryOp::Remainder if is_huge => (left as u64).checked_rem(right as u64)? as i64,
            BinaryOp::Divide | BinaryOp::Remainder
                if right == -1 && left == -1 << (self.width() - 1) =>
            {
                return None;
            }
            BinaryOp::Divide => left.checked_div(right)?,
            BinaryOp::Remainder => left.checked_rem(right)?,
            BinaryOp::BitAnd => left & right,
            BinaryOp::BitOr => left | right,
            BinaryOp::BitXor => left ^ right,
            BinaryOp::ShiftLeft => left.wrapping_shl(count),
            BinaryOp::ShiftRight if is_huge => (left as u64).wrapping_shr(count) as i64,
            BinaryOp::ShiftRight => left.wrapping_shr(count),
            BinaryOp::Order if is_huge => {
                return Some(((left as u64).cmp(&(right as u64)) as i64).into());
            }
            BinaryOp::Order => return Some((left.cmp(&right) as i64).into()),
            _ => return None,
        }))
    }
}
