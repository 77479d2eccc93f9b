//! Integers of any size. One that fits 64 bits is always stored as an `Int`, so equal integers look alike.
//! Each function here takes its integers as values with the tag `Int` or `Big`, and pays by their size before
//! it starts.
//!
//! The prices are those of the schoolbook algorithms, which `num-bigint` replaces with quicker ones for large operands.

use super::text::hex_digits;
use crate::{
    syntax::LimitName,
    vm::{BinaryOp, Context, Data, Fault, Piece, Result, Tag, Value},
};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, ToPrimitive, Zero};
use std::cmp::Ordering;

/// The largest integer has about 79,000 digits. Printing one of this size takes a few tenths of a second.
pub const MAX_BITS: u64 = 1 << 18;

/// Unpacking the operands and allocating the result takes this many steps.
const OPERATION_STEPS: u64 = 100;

fn unpack(cx: &Context, value: Value) -> BigInt {
    if value.tag != Tag::Big {
        return value.int().into();
    }
    let sign = if cx.is_big_negative(value) {
        Sign::Minus
    } else {
        Sign::Plus
    };
    BigInt::new(sign, cx.big_words(value).collect())
}

fn pack(cx: &mut Context, number: &BigInt) -> Result<Value> {
    if let Some(small) = number.to_i64() {
        return Ok(small.into());
    }
    check_size(number.bits())?;
    cx.new_big(number.sign() == Sign::Minus, number.iter_u32_digits())
}

fn check_size(bits: u64) -> Result<()> {
    if bits > MAX_BITS {
        Err(Fault::limit(
            LimitName::IntegerBits.of(MAX_BITS),
            format!("an integer can have at most {MAX_BITS} bits"),
        ))
    } else {
        Ok(())
    }
}

/// Gives an integer's size in 32-bit words.
fn words(cx: &Context, value: Value) -> u64 {
    if value.tag == Tag::Big {
        cx.big_words(value).len() as u64
    } else {
        2
    }
}

/// Counts 32-bit words, so that a price is the same whatever size of word `num-bigint` uses on a machine.
fn words_of(magnitude: &BigUint) -> u64 {
    magnitude.iter_u32_digits().len() as u64
}

/// Gives an upper bound on the number of bits in the magnitude.
pub fn bits(cx: &Context, value: Value) -> u64 {
    32 * words(cx, value)
}

/// Gives the magnitude in 32-bit words, the lowest first. Zero has none.
pub fn to_words(cx: &Context, value: Value) -> Result<Vec<u32>> {
    cx.spend_wide(OPERATION_STEPS + words(cx, value))?;
    Ok(unpack(cx, value).magnitude().to_u32_digits())
}

/// Makes the integer that has these 32-bit words, the lowest first.
pub fn from_words(cx: &mut Context, words: Vec<u32>) -> Result<Value> {
    cx.spend_wide(OPERATION_STEPS + words.len() as u64)?;
    pack(cx, &BigInt::new(Sign::Plus, words))
}

pub fn sign(cx: &Context, value: Value) -> i64 {
    match value.tag {
        Tag::Big if cx.is_big_negative(value) => -1,
        Tag::Big => 1,
        _ => value.int().signum(),
    }
}

/// Gives the nearest integer that fits 64 bits, which serves as well for a position or a count.
pub fn saturate(cx: &Context, value: Value) -> i64 {
    if value.tag == Tag::Big {
        sign(cx, value) * i64::MAX
    } else {
        value.int().max(-i64::MAX)
    }
}

/// Works out `Add`, `Subtract`, `Multiply`, `WholeDivide` or `Remainder`. Division rounds down, and the caller has
/// checked that the divisor is not zero.
pub fn arithmetic(cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    if left.tag == Tag::Int
        && right.tag == Tag::Int
        && let Some(result) = small_arithmetic(op, left.int(), right.int())
    {
        return Ok(result.into());
    }
    let m = words(cx, left);
    let n = words(cx, right);
    let (word_products, result_words) = match op {
        BinaryOp::Add | BinaryOp::Subtract => (0, m.max(n)),
        BinaryOp::Multiply => (m * n, m + n),
        _ => (m * n, m.max(n)),
    };
    cx.spend_wide(OPERATION_STEPS + 4 * (m + n) + word_products)?;
    cx.reserve(4 * result_words)?;
    let left = unpack(cx, left);
    let right = unpack(cx, right);
    let result = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        // Dividing the magnitudes by value reuses their buffers, which `div_floor` would copy.
        BinaryOp::WholeDivide if left.sign() == right.sign() => {
            (left.into_parts().1 / right.into_parts().1).into()
        }
        BinaryOp::WholeDivide => left.div_floor(&right),
        _ => left.mod_floor(&right),
    };
    pack(cx, &result)
}

fn small_arithmetic(op: BinaryOp, left: i64, right: i64) -> Option<i64> {
    match op {
        BinaryOp::Add => left.checked_add(right),
        BinaryOp::Subtract => left.checked_sub(right),
        BinaryOp::Multiply => left.checked_mul(right),
        _ => {
            let mut quotient = left.checked_div(right)?;
            let mut remainder = left % right;
            let is_rounded_up = remainder != 0 && (remainder < 0) != (right < 0);
            if is_rounded_up {
                quotient -= 1;
                remainder += right;
            }
            Some(if op == BinaryOp::WholeDivide {
                quotient
            } else {
                remainder
            })
        }
    }
}

pub fn negate(cx: &mut Context, value: Value) -> Result<Value> {
    arithmetic(cx, BinaryOp::Subtract, 0_i64.into(), value)
}

pub fn abs(cx: &mut Context, value: Value) -> Result<Value> {
    if sign(cx, value) < 0 {
        negate(cx, value)
    } else {
        Ok(value)
    }
}

/// Raises an integer to a power that is not negative.
pub fn power(cx: &mut Context, mut base: Value, exponent: Value) -> Result<Value> {
    let is_odd = arithmetic(cx, BinaryOp::Remainder, exponent, 2_i64.into())?.int() == 1;
    // Only 0, 1 and -1 survive an exponent this large, and for them its parity is all that matters.
    let mut exponent = if exponent.tag == Tag::Big {
        (1 << 32) + i64::from(is_odd)
    } else {
        exponent.int()
    };
    let mut result = 1_i64.into();
    while exponent > 0 {
        cx.spend(10)?;
        if exponent & 1 == 1 {
            result = arithmetic(cx, BinaryOp::Multiply, result, base)?;
        }
        exponent >>= 1;
        if exponent > 0 {
            base = arithmetic(cx, BinaryOp::Multiply, base, base)?;
        }
    }
    Ok(result)
}

/// The intermediate values stay out of the heap, where they could not be collected until the end.
pub fn factorial(cx: &mut Context, count: i64) -> Result<Value> {
    let mut product = BigUint::one();
    for factor in 2..=count {
        check_size(product.bits())?;
        cx.spend_wide(4 + words_of(&product))?;
        // The product is too large long before a factor has 32 bits.
        product *= factor as u32;
    }
    pack(cx, &product.into())
}

/// Runs Euclid's algorithm, and pays for each round. `num-bigint`'s own `gcd` would have to be paid for its worst case,
/// and takes quadratic time even where two rounds are enough.
pub fn gcd(cx: &mut Context, left: Value, right: Value) -> Result<Value> {
    let (_, mut left) = unpack(cx, left).into_parts();
    let (_, mut right) = unpack(cx, right).into_parts();
    while !right.is_zero() {
        let m = words_of(&left);
        let n = words_of(&right);
        cx.spend_wide(OPERATION_STEPS + 8 * m + n * m.saturating_sub(n))?;
        let rest = remainder(left, &right);
        left = std::mem::replace(&mut right, rest);
    }
    pack(cx, &left.into())
}

/// Takes time by the size of the divisor times that of the quotient. Most of Euclid's quotients are tiny, yet
/// `num-bigint` divides large numbers by recursion, whose time depends little on the quotient.
fn remainder(dividend: BigUint, divisor: &BigUint) -> BigUint {
    /// Up to this size `num-bigint` does long division.
    const LONG_DIVISION_BITS: u64 = 2048;
    let quotient_bits = dividend.bits().saturating_sub(divisor.bits()) + 1;
    let dropped_bits = divisor.bits().saturating_sub(quotient_bits + 2);
    if divisor.bits() <= LONG_DIVISION_BITS || dropped_bits == 0 {
        return dividend % divisor;
    }
    // The leading bits give the quotient, or one less, as the divisor keeps more of them than the quotient has.
    let estimate = (&dividend >> dropped_bits) / ((divisor >> dropped_bits) + 1_u32);
    let rest = dividend - estimate * divisor;
    if rest >= *divisor {
        rest - divisor
    } else {
        rest
    }
}

/// Gives the float nearest to a quotient, which is infinite if too large.
fn nearest_float(dividend: BigInt, divisor: BigInt) -> f64 {
    BigRational::new_raw(dividend, divisor)
        .to_f64()
        .unwrap_or(f64::NAN)
}

/// Gives the nearest float, which is infinite if the integer is too large.
pub fn to_float(cx: &Context, value: Value) -> Result<f64> {
    match value.tag {
        Tag::Big if words(cx, value) > 32 => Ok(sign(cx, value) as f64 * f64::INFINITY),
        // `BigInt::to_f64` overlooks some of the low bits, so it can round down what lies just above a tie.
        Tag::Big => ratio(cx, value, 1_i64.into()),
        _ => Ok(value.int() as f64),
    }
}

/// Splits a positive integer of any size into a float from 0.5 to 1, and the power of two that multiplies it.
pub fn split_exponent(cx: &Context, value: Value) -> Result<(f64, u64)> {
    cx.spend_wide(4 * OPERATION_STEPS + 20 * words(cx, value))?;
    let number = unpack(cx, value);
    let bits = number.bits();
    Ok((nearest_float(number, BigInt::one() << bits), bits))
}

/// Drops a float's fraction. There is no result for an infinity or NaN.
pub fn from_float(cx: &mut Context, float: f64) -> Result<Option<Value>> {
    if float.abs() < i64::MAX as f64 {
        return Ok(Some((float as i64).into()));
    }
    cx.spend_wide(OPERATION_STEPS)?;
    match BigInt::from_f64(float) {
        Some(number) => pack(cx, &number).map(Some),
        None => Ok(None),
    }
}

pub fn compare(cx: &Context, left: Value, right: Value) -> Result<Ordering> {
    if left.tag != Tag::Big && right.tag != Tag::Big {
        return Ok(left.int().cmp(&right.int()));
    }
    cx.spend_wide(OPERATION_STEPS + words(cx, left) + words(cx, right))?;
    Ok(unpack(cx, left).cmp(&unpack(cx, right)))
}

/// Compares exactly, without rounding the integer to a float.
pub fn compare_with_float(cx: &Context, integer: Value, float: f64) -> Result<Option<Ordering>> {
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    Ok(match float.abs() {
        ..EXACT => (saturate(cx, integer) as f64).partial_cmp(&float),
        EXACT..f64::INFINITY => {
            cx.spend_wide(OPERATION_STEPS + words(cx, integer))?;
            BigInt::from_f64(float).map(|whole| unpack(cx, integer).cmp(&whole))
        }
        _ => 0.0.partial_cmp(&float),
    })
}

/// Gives the quotient, which is rounded only once and is infinite if too large. The divisor must not be zero.
pub fn ratio(cx: &Context, left: Value, right: Value) -> Result<f64> {
    cx.spend_wide(ratio_steps(cx, left, right))?;
    Ok(export_ratio(cx, left, right))
}

pub fn ratio_steps(cx: &Context, left: Value, right: Value) -> u64 {
    4 * OPERATION_STEPS + 20 * (words(cx, left) + words(cx, right))
}

/// Gives the quotient that [`ratio`] gives, without paying. An export pays [`ratio_steps`] afterwards.
pub fn export_ratio(cx: &Context, left: Value, right: Value) -> f64 {
    nearest_float(unpack(cx, left), unpack(cx, right))
}

/// Writes the digits, in lower case, after a `-` if negative.
pub fn write(cx: &Context, value: Value, radix: u32, text: &mut Vec<u8>) -> Result<()> {
    if value.tag == Tag::Big || radix != 10 {
        cx.spend_wide(OPERATION_STEPS + words(cx, value) * (60 + 2 * words(cx, value)))?;
        return cx.write(text, unpack(cx, value).to_str_radix(radix).as_bytes());
    }
    write_decimal(cx, value.int(), text)
}

/// A dialect whose integers all fit 64 bits writes them with this, so that its wasm does without `num-bigint`.
pub fn write_decimal(cx: &Context, int: i64, text: &mut Vec<u8>) -> Result<()> {
    cx.write(text, decimal_digits(int, &mut [0; 20]))
}

/// Makes a string of an integer's digits.
pub fn decimal(cx: &mut Context, int: i64) -> Result<Value> {
    cx.copy_str(decimal_digits(int, &mut [0; 20]))
}

/// Writes the digits and any sign at the end of a buffer, and gives that part.
#[inline(always)]
fn decimal_digits(int: i64, buffer: &mut [u8; 20]) -> &[u8] {
    let mut start = 20;
    let mut rest = int.unsigned_abs();
    while rest > 0 || start == 20 {
        // A product and a shift divide any 32-bit number by ten, several times quicker than wasm's division.
        let tenth = u32::try_from(rest).map_or_else(
            |_| rest / 10,
            |small| (u64::from(small) * 0xcccc_cccd) >> 35,
        );
        start -= 1;
        buffer[start] = b'0' + (rest - 10 * tenth) as u8;
        rest = tenth;
    }
    if int < 0 {
        start -= 1;
        buffer[start] = b'-';
    }
    &buffer[start..]
}

/// Writes 64 bits as a number without a sign. `radix` is 2, 8, 10 or 16.
pub fn write_unsigned(cx: &Context, bits: u64, radix: u32, text: &mut Vec<u8>) -> Result<()> {
    cx.spend_wide(2 * OPERATION_STEPS)?;
    let digits = match radix {
        2 => format!("{bits:b}"),
        8 => format!("{bits:o}"),
        16 => format!("{bits:x}"),
        _ => bits.to_string(),
    };
    cx.write(text, digits.as_bytes())
}

/// Reads digits that are known to be valid, after an optional `-`.
pub fn read(cx: &mut Context, text: &[u8], radix: u32) -> Result<Value> {
    let is_negative = text.starts_with(b"-");
    let skipped = text
        .iter()
        .take_while(|&&byte| byte == b'0' || byte == b'-')
        .count();
    let digits = &text[skipped..];
    let length = digits.len() as u64;
    if radix == 10 && length < 19 {
        let small = digits
            .iter()
            .fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0'));
        return Ok(if is_negative { -small } else { small }.into());
    }
    check_size(length * u64::from(radix.ilog2()))?;
    cx.spend_wide(OPERATION_STEPS + length * (4 + length / 100))?;
    // A zero has no digits once its leading zeros are gone, and `parse_bytes` refuses an empty text.
    let number = BigInt::parse_bytes(digits, radix).unwrap_or_default();
    pack(cx, &if is_negative { -number } else { number })
}

/// Takes in a number from the host, which may be an integer of any size.
pub fn import(cx: &mut Context, number: Piece) -> Result<Value> {
    match number {
        Piece::Int(int) => Ok(int.into()),
        Piece::Float(float) => Ok(float.into()),
        Piece::BigInt(digits) => read(cx, digits, 16),
        _ => Ok(Value::NULL),
    }
}

/// Writes a big integer for the host. An export is not charged, so this takes time only in proportion to the size.
pub fn export(cx: &Context, big: Value, data: &mut Data) {
    let number = unpack(cx, big);
    let mut digits = Vec::new();
    if number.sign() == Sign::Minus {
        digits.push(b'-');
    }
    for word in number.iter_u32_digits().rev() {
        digits.extend_from_slice(&hex_digits(word));
    }
    data.push(Piece::BigInt(&digits));
}

#[cfg(test)]
mod tests {
    use super::{nearest_float, remainder};
    use num_bigint::{BigInt, BigUint};
    use proptest::prelude::*;

    /// Extreme words are what make an estimate fall short.
    fn number(words: std::ops::Range<usize>) -> impl Strategy<Value = BigUint> {
        let word = prop_oneof![Just(0), Just(1), Just(u32::MAX), any::<u32>()];
        prop::collection::vec(word, words).prop_map(BigUint::new)
    }

    proptest! {
        #[test]
        fn an_estimated_quotient_leaves_the_true_remainder(
            divisor in number(60..90),
            quotient in prop_oneof![number(0..3), number(3..100)],
            rest in number(0..90),
        ) {
            let divisor = divisor + 1_u32;
            for rest in [BigUint::ZERO, &divisor - 1_u32, rest % &divisor] {
                prop_assert_eq!(remainder(&quotient * &divisor + &rest, &divisor), rest);
            }
        }

        #[test]
        fn a_quotient_is_rounded_as_its_decimal_is(digits in "-?[1-9][0-9]{0,40}", power in 0..370_u32) {
            let quotient = nearest_float(digits.parse().unwrap(), BigInt::from(10).pow(power));
            let decimal: f64 = format!("{digits}e-{power}").parse().unwrap();
            prop_assert_eq!(quotient.to_bits(), decimal.to_bits());
        }
    }
}
