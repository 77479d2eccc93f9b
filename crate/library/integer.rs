//! Integers of any size. One that fits 64 bits is always stored as an `Int`, so equal integers look alike.
//! Each operation pays by the size of its operands before it starts.

use crate::vm::{BinaryOp, Data, Fault, Piece, Result, Str, Tag, Value, Vm, fault};
use num_bigint::{BigInt, Sign};
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};
use std::cmp::Ordering;

/// About 79,000 digits. Printing one of this size takes a few hundredths of a second.
pub const MAX_BITS: u64 = 1 << 18;

/// Unpacking the operands and allocating the result, in steps.
const OPERATION_STEPS: u64 = 100;

/// `value` is an `Int` or a `Big`, here and below.
pub fn unpack(vm: &Vm, value: Value) -> BigInt {
    if value.tag != Tag::Big {
        return value.int().into();
    }
    let bytes = &vm.heap[value.handle::<Str>()].bytes;
    let digits = bytes[1..].as_chunks().0.iter().map(|&digit| u32::from_le_bytes(digit)).collect();
    BigInt::new(if bytes[0] == 0 { Sign::Plus } else { Sign::Minus }, digits)
}

pub fn pack(vm: &mut Vm, big: &BigInt) -> Result<Value> {
    if let Some(small) = big.to_i64() {
        return Ok(small.into());
    }
    check_size(big.bits())?;
    let mut bytes = vm.bytes_for(1 + 4 * big.bits().div_ceil(32))?;
    bytes.push(big.is_negative().into());
    big.iter_u32_digits().for_each(|digit| bytes.extend(digit.to_le_bytes()));
    Ok(Value::object(Tag::Big, vm.new_str(bytes)?.handle::<Str>()))
}

fn check_size(bits: u64) -> Result<()> {
    if bits > MAX_BITS { Err(too_large()) } else { Ok(()) }
}

fn too_large() -> Fault {
    fault!("an integer can have at most {MAX_BITS} bits").as_limit()
}

/// The size in 32-bit words.
fn words(vm: &Vm, value: Value) -> u64 {
    if value.tag == Tag::Big { vm.heap[value.handle::<Str>()].bytes.len() as u64 / 4 } else { 2 }
}

/// An upper bound on the size of the magnitude.
pub fn bits(vm: &Vm, value: Value) -> u64 {
    32 * words(vm, value)
}

pub fn sign(vm: &Vm, value: Value) -> i64 {
    match value.tag {
        Tag::Big => 1 - 2 * i64::from(vm.heap[value.handle::<Str>()].bytes[0]),
        _ => value.int().signum(),
    }
}

/// The nearest integer that fits 64 bits, which serves as well for a position or a count.
pub fn saturate(vm: &Vm, value: Value) -> i64 {
    if value.tag == Tag::Big { sign(vm, value) * i64::MAX } else { value.int() }
}

/// `Add`, `Subtract` or `Multiply`; or `WholeDivide` and `Remainder`, which round down and need a divisor.
pub fn arithmetic(vm: &mut Vm, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    if left.tag == Tag::Int
        && right.tag == Tag::Int
        && let Some(result) = small_arithmetic(op, left.int(), right.int())
    {
        return Ok(result.into());
    }
    let (m, n) = (words(vm, left), words(vm, right));
    let product = if matches!(op, BinaryOp::Add | BinaryOp::Subtract) { 0 } else { m * n };
    vm.spend_wide(OPERATION_STEPS + 2 * (m + n) + product)?;
    let (left, right) = (unpack(vm, left), unpack(vm, right));
    let result = match op {
        BinaryOp::Add => left + &right,
        BinaryOp::Subtract => left + &-right,
        BinaryOp::Multiply => &left * &right,
        _ => {
            let quotient = floor_divide(&left, &right);
            if op == BinaryOp::WholeDivide { quotient } else { left + &-(&quotient * &right) }
        }
    };
    pack(vm, &result)
}

fn small_arithmetic(op: BinaryOp, left: i64, right: i64) -> Option<i64> {
    match op {
        BinaryOp::Add => left.checked_add(right),
        BinaryOp::Subtract => left.checked_sub(right),
        BinaryOp::Multiply => left.checked_mul(right),
        _ => {
            let (quotient, remainder) = (left.checked_div(right)?, left % right);
            let is_rounded_up = remainder != 0 && (remainder < 0) != (right < 0);
            let (quotient, remainder) =
                if is_rounded_up { (quotient - 1, remainder + right) } else { (quotient, remainder) };
            Some(if op == BinaryOp::WholeDivide { quotient } else { remainder })
        }
    }
}

fn floor_divide(left: &BigInt, right: &BigInt) -> BigInt {
    let quotient = left / right;
    if left.sign() != right.sign() && &quotient * right != *left { quotient + &BigInt::from(-1_i64) } else { quotient }
}

pub fn negate(vm: &mut Vm, value: Value) -> Result<Value> {
    arithmetic(vm, BinaryOp::Subtract, 0_i64.into(), value)
}

pub fn abs(vm: &mut Vm, value: Value) -> Result<Value> {
    if sign(vm, value) < 0 { negate(vm, value) } else { Ok(value) }
}

/// `exponent` is not negative.
pub fn power(vm: &mut Vm, mut base: Value, exponent: Value) -> Result<Value> {
    let is_odd = arithmetic(vm, BinaryOp::Remainder, exponent, 2_i64.into())?.int() == 1;
    // Only 0, 1 and -1 survive an exponent this large, and for them its parity is all that matters.
    let mut exponent = if exponent.tag == Tag::Big { (1 << 32) + i64::from(is_odd) } else { exponent.int() };
    let mut result = 1_i64.into();
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = arithmetic(vm, BinaryOp::Multiply, result, base)?;
        }
        exponent >>= 1;
        if exponent > 0 {
            base = arithmetic(vm, BinaryOp::Multiply, base, base)?;
        }
    }
    Ok(result)
}

/// The intermediate values stay out of the heap, where they could not be collected until the end.
pub fn factorial(vm: &mut Vm, count: i64) -> Result<Value> {
    let mut product = BigInt::from(1_i64);
    for factor in 2..=count {
        check_size(product.bits())?;
        vm.spend_wide(OPERATION_STEPS + product.bits() / 16)?;
        product = &product * &BigInt::from(factor);
    }
    pack(vm, &product)
}

pub fn gcd(vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
    let (mut left, mut right) = (unpack(vm, left), unpack(vm, right));
    while !right.is_zero() {
        let (m, n) = (left.bits() / 32 + 1, right.bits() / 32 + 1);
        vm.spend_wide(OPERATION_STEPS + 4 * n * (m.saturating_sub(n) + 1))?;
        let multiple = &(&left / &right) * &right;
        left = std::mem::replace(&mut right, left + &-multiple);
    }
    pack(vm, &if left.is_negative() { -left } else { left })
}

/// The nearest float, which is infinite if the integer is too large.
pub fn to_float(vm: &Vm, value: Value) -> f64 {
    match value.tag {
        Tag::Big if words(vm, value) > 32 => sign(vm, value) as f64 * f64::INFINITY,
        Tag::Big => unpack(vm, value).to_f64().unwrap_or(f64::INFINITY),
        _ => value.int() as f64,
    }
}

/// A float from 0.5 to 1 and the power of two that it is multiplied by, for a positive integer of any size.
pub fn split_exponent(vm: &Vm, value: Value) -> Result<(f64, u64)> {
    vm.spend_wide(OPERATION_STEPS + 8 * words(vm, value))?;
    let big = unpack(vm, value);
    Ok((divide_rounded(&big, &(BigInt::from(1_i64) << big.bits() as usize)), big.bits()))
}

/// Drops the fraction; none for an infinity or NaN.
pub fn from_float(vm: &mut Vm, float: f64) -> Result<Option<Value>> {
    if float.abs() < i64::MAX as f64 {
        return Ok(Some((float as i64).into()));
    }
    vm.spend_wide(OPERATION_STEPS)?;
    BigInt::from_f64(float).map(|big| pack(vm, &big)).transpose()
}

pub fn compare(vm: &Vm, left: Value, right: Value) -> Result<Ordering> {
    if left.tag != Tag::Big && right.tag != Tag::Big {
        return Ok(left.int().cmp(&right.int()));
    }
    vm.spend_wide(OPERATION_STEPS + words(vm, left) + words(vm, right))?;
    Ok(unpack(vm, left).cmp(&unpack(vm, right)))
}

/// Exactly, without rounding the integer.
pub fn compare_with_float(vm: &Vm, integer: Value, float: f64) -> Option<Ordering> {
    if float.is_infinite() {
        return 0.0.partial_cmp(&float);
    }
    match to_float(vm, integer).partial_cmp(&float)? {
        Ordering::Equal if float.abs() >= 2_f64.powi(53) => Some(unpack(vm, integer).cmp(&BigInt::from_f64(float)?)),
        order => Some(order),
    }
}

/// The quotient, rounded once; it is infinite if too large. The divisor is not zero.
pub fn ratio(vm: &Vm, left: Value, right: Value) -> Result<f64> {
    vm.spend_wide(4 * OPERATION_STEPS + 8 * (words(vm, left) + words(vm, right)))?;
    Ok(divide_rounded(&unpack(vm, left), &unpack(vm, right)))
}

fn divide_rounded(left: &BigInt, right: &BigInt) -> f64 {
    const MIN_EXPONENT: i64 = f64::MIN_EXP as i64;
    const PRECISION: i64 = f64::MANTISSA_DIGITS as i64;
    let sign = if left.is_negative() != right.is_negative() { -1.0 } else { 1.0 };
    // Scaled so that the whole quotient has two or three bits more than a float keeps.
    let scale = (left.bits() as i64 - right.bits() as i64).max(MIN_EXPONENT) - PRECISION - 2;
    let (dividend, divisor) = (left.clone() << (-scale).max(0) as usize, right.clone() << scale.max(0) as usize);
    let quotient = &dividend / &divisor;
    let is_inexact = &quotient * &divisor != dividend;
    let bits = quotient.magnitude().to_u64().unwrap_or(0) | u64::from(is_inexact);
    let spare = ((quotient.bits() as i64).max(MIN_EXPONENT - scale) - PRECISION).max(1);
    let (kept, dropped, half) = (bits >> spare, bits & ((1 << spare) - 1), 1 << (spare - 1));
    let rounded = kept + u64::from(dropped > half || dropped == half && kept & 1 == 1);
    sign * libm::ldexp(rounded as f64, (scale + spare) as i32)
}

/// Writes the digits, in lower case, after a `-` if negative.
pub fn write(vm: &Vm, value: Value, radix: u32, text: &mut Vec<u8>) -> Result<()> {
    if value.tag == Tag::Big || radix != 10 {
        vm.spend_wide(OPERATION_STEPS + words(vm, value) * (20 + words(vm, value)))?;
        return vm.write(text, unpack(vm, value).to_str_radix(radix).as_bytes());
    }
    let (mut buffer, mut start, mut rest) = ([b'-'; 20], 20, value.int().unsigned_abs());
    while rest > 0 || start == 20 {
        start -= 1;
        buffer[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    vm.write(text, &buffer[start - usize::from(value.int() < 0)..])
}

/// Reads digits that are known to be valid, after an optional `-`.
pub fn read(vm: &mut Vm, digits: &[u8], radix: u32) -> Result<Value> {
    let magnitude = digits.strip_prefix(b"-").unwrap_or(digits);
    let significant = &magnitude[magnitude.iter().take_while(|&&digit| digit == b'0').count()..];
    let length = significant.len() as u64;
    if radix == 10 && length < 19 {
        let small = significant.iter().fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0'));
        return Ok(if magnitude.len() < digits.len() { -small } else { small }.into());
    }
    check_size(length * u64::from(radix.ilog2()))?;
    vm.spend_wide(OPERATION_STEPS + length * (4 + length / 100))?;
    pack(vm, &BigInt::parse_bytes(digits, radix).unwrap_or_default())
}

pub fn export(vm: &Vm, big: Value, data: &mut Data) {
    data.push(Piece::BigInt(unpack(vm, big).to_str_radix(16).as_bytes()));
}
