//! The cases of each operator on which all dialects agree. Each gives none for what is a dialect's to decide.

use super::{BinaryOp, Heap, Tag, Value};

/// Integers up to this size are exact as floats.
const EXACT: u64 = 1 << 53;

/// A number that is exact as a float.
#[inline(always)]
pub fn as_float(value: &Value) -> Option<f64> {
    match value.tag {
        Tag::Float => Some(value.float()),
        Tag::Int => exact(value.int()),
        _ => None,
    }
}

#[inline(always)]
pub fn exact(int: i64) -> Option<f64> {
    ((int as u64).wrapping_add(EXACT) <= 2 * EXACT).then_some(int as f64)
}

#[inline(always)]
pub fn is_truthy(value: &Value) -> Option<bool> {
    matches!(value.tag, Tag::Null | Tag::Bool | Tag::Int).then(|| value.bits() != 0)
}

#[inline(always)]
pub fn equal(heap: &Heap, left: &Value, right: &Value) -> Option<bool> {
    match (left.tag, right.tag) {
        (Tag::Int, Tag::Int) | (Tag::Bool, Tag::Bool) | (Tag::Null, Tag::Null) => {
            Some(left.bits() == right.bits())
        }
        (Tag::Str, Tag::Str) => {
            let (strings, left, right) = (&heap.strings, left.handle(), right.handle());
            match (strings.short(left), strings.short(right)) {
                (None, None) => equal_texts(strings.own_bytes(left)?, strings.own_bytes(right)?),
                (left, right) => Some(left == right),
            }
        }
        _ => Some(as_float(left)? == as_float(right)?),
    }
}

#[inline(always)]
pub fn equal_texts(left: &[u8], right: &[u8]) -> Option<bool> {
    /// Longer ones are compared where the work is charged.
    const SHORT: usize = 24;
    if left.len() != right.len() {
        return Some(false);
    }
    (left.len() <= SHORT).then(|| (0..left.len()).all(|at| left[at] == right[at]))
}

/// Only numbers that are close but not equal are left to the dialect.
#[inline(always)]
pub fn compare_loosely(op: BinaryOp, left: f64, right: f64, tolerance: f64) -> Option<bool> {
    Some(match left - right {
        above if above > tolerance => matches!(
            op,
            BinaryOp::NotEqual | BinaryOp::Greater | BinaryOp::GreaterOrEqual
        ),
        below if below < -tolerance => matches!(
            op,
            BinaryOp::NotEqual | BinaryOp::Less | BinaryOp::LessOrEqual
        ),
        0.0 => matches!(
            op,
            BinaryOp::Equal | BinaryOp::LessOrEqual | BinaryOp::GreaterOrEqual
        ),
        _ => return None,
    })
}

#[inline(always)]
pub fn compare(heap: &Heap, op: BinaryOp, left: &Value, right: &Value) -> Option<bool> {
    if let BinaryOp::Equal | BinaryOp::NotEqual = op {
        return Some(equal(heap, left, right)? == (op == BinaryOp::Equal));
    }
    let (left, right) = (as_float(left)?, as_float(right)?);
    Some(match op {
        BinaryOp::Less => left < right,
        BinaryOp::LessOrEqual => left <= right,
        BinaryOp::Greater => left > right,
        _ => left >= right,
    })
}

#[inline(always)]
pub fn add(left: f64, right: f64) -> Option<f64> {
    Some(left + right)
}

#[inline(always)]
pub fn subtract(left: f64, right: f64) -> Option<f64> {
    Some(left - right)
}

#[inline(always)]
pub fn multiply(left: f64, right: f64) -> Option<f64> {
    Some(left * right)
}

#[inline(always)]
pub fn divide(left: f64, right: f64) -> Option<f64> {
    (right != 0.0).then(|| left / right)
}

#[inline(always)]
pub fn leave_floats(_: f64, _: f64) -> Option<f64> {
    None
}

/// A sum has overflowed if its sign is that of neither operand. Without an overflow flag, `checked_add` takes longer.
#[inline(always)]
pub fn add_ints(left: i64, right: i64) -> Option<i64> {
    let sum = left.wrapping_add(right);
    ((left ^ sum) & (right ^ sum) >= 0).then_some(sum)
}

#[inline(always)]
pub fn subtract_ints(left: i64, right: i64) -> Option<i64> {
    let difference = left.wrapping_sub(right);
    ((left ^ right) & (left ^ difference) >= 0).then_some(difference)
}

/// Wasm has no overflow flag and a checked product is a library call, so the sizes are checked instead.
#[inline(always)]
pub fn multiply_ints(left: i64, right: i64) -> Option<i64> {
    let spare_bits = |int: i64| (int ^ int >> 63).leading_zeros();
    (spare_bits(left) + spare_bits(right) > 65).then(|| left.wrapping_mul(right))
}

#[inline(always)]
pub fn divide_ints(left: i64, right: i64) -> Option<f64> {
    divide(exact(left)?, exact(right)?)
}

/// Dialects differ on how a negative quotient is rounded.
#[inline(always)]
pub fn whole_divide_ints(left: i64, right: i64) -> Option<i64> {
    (left >= 0 && right > 0).then(|| (left as u64 / right as u64) as i64)
}

#[inline(always)]
pub fn remainder_ints(left: i64, right: i64) -> Option<i64> {
    (left >= 0 && right > 0).then(|| (left as u64 % right as u64) as i64)
}

/// Added to 2^52, a whole number is the low bits of the float, which is quicker than wasm's conversion.
#[inline(always)]
pub fn whole_index(index: f64) -> Option<u64> {
    const SHIFT: f64 = (EXACT / 2) as f64;
    let shifted = index + SHIFT;
    (shifted - SHIFT == index).then(|| shifted.to_bits().wrapping_sub(SHIFT.to_bits()))
}

/// Dialects whose numbers are all floats mostly take the remainders of whole ones.
#[inline(always)]
pub fn remainder_floats(left: f64, right: f64) -> Option<f64> {
    /// Up to here, a quotient that is not whole cannot be rounded to a whole one.
    const LARGEST: f64 = (EXACT / 2) as f64;
    // Adding that much rounds to a whole number. The tests are joined without branches, since they mostly hold.
    let are_whole = (left + LARGEST - LARGEST == left) & (right + LARGEST - LARGEST == right);
    let are_in_range = (left.to_bits() < LARGEST.to_bits())
        & (right.to_bits().wrapping_sub(1) < LARGEST.to_bits() - 1);
    (are_whole & are_in_range).then(|| left - (left / right).floor() * right)
}
