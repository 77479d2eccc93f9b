//! Integers of any size. One that fits 64 bits is always stored as an `Int`, so equal integers look alike.
//! Each operation pays by the size of its operands before it starts.

use super::natural::Natural;
use crate::{
    syntax::LimitName,
    vm::{BinaryOp, Data, Fault, Piece, Result, Str, Tag, Value, Vm},
};
use std::cmp::Ordering;

/// About 79,000 digits. Printing one of this size takes a few tenths of a second.
pub const MAX_BITS: u64 = 1 << 18;

/// Unpacking the operands and allocating the result, in steps.
const OPERATION_STEPS: u64 = 100;

struct Big {
    is_negative: bool,
    magnitude: Natural,
}

impl Big {
    /// `value` is an `Int` or a `Big`, here and below.
    fn unpack(vm: &Vm, value: Value) -> Big {
        if value.tag != Tag::Big {
            return Big {
                is_negative: value.int() < 0,
                magnitude: value.int().unsigned_abs().into(),
            };
        }
        let bytes = &vm.heap[value.handle::<Str>()].bytes;
        let words = bytes[1..]
            .as_chunks()
            .0
            .iter()
            .map(|&word| u32::from_le_bytes(word))
            .collect();
        Big {
            is_negative: bytes[0] == 1,
            magnitude: Natural::from_words(words),
        }
    }

    /// A finite float of at least 2^53, which has no fraction.
    fn from_float(float: f64) -> Big {
        let shift = libm::ilogb(float) - 52;
        let mantissa = Natural::from(libm::ldexp(float.abs(), -shift) as u64);
        Big {
            is_negative: float < 0.0,
            magnitude: mantissa.shift_left(shift as u64),
        }
    }

    fn pack(self, vm: &mut Vm) -> Result<Value> {
        let signed = |magnitude| {
            if self.is_negative {
                0_i64.checked_sub_unsigned(magnitude)
            } else {
                magnitude.try_into().ok()
            }
        };
        if let Some(small) = self.magnitude.to_u64().and_then(signed) {
            return Ok(small.into());
        }
        check_size(self.magnitude.bits())?;
        let mut bytes = vm.bytes_for(1 + 4 * self.magnitude.words().len() as u64)?;
        bytes.push(self.is_negative.into());
        self.magnitude
            .words()
            .iter()
            .for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
        Ok(Value::object(Tag::Big, vm.new_str(bytes)?.handle::<Str>()))
    }

    fn add(self, other: Big) -> Big {
        let (larger, smaller) = if self.magnitude.compare(&other.magnitude).is_ge() {
            (self, other)
        } else {
            (other, self)
        };
        let combine = if larger.is_negative == smaller.is_negative {
            Natural::add
        } else {
            Natural::subtract
        };
        Big {
            magnitude: combine(&larger.magnitude, &smaller.magnitude),
            ..larger
        }
    }

    /// Of integers that are not both zero.
    fn compare(&self, other: &Big) -> Ordering {
        let order = if self.is_negative == other.is_negative {
            self.magnitude.compare(&other.magnitude)
        } else {
            Ordering::Greater
        };
        if self.is_negative {
            order.reverse()
        } else {
            order
        }
    }

    fn digits(&self, radix: u32) -> Vec<u8> {
        let mut digits = self.magnitude.to_digits(radix);
        if self.is_negative {
            digits.insert(0, b'-');
        }
        digits
    }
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

/// The size in 32-bit words.
fn words(vm: &Vm, value: Value) -> u64 {
    if value.tag == Tag::Big {
        vm.heap[value.handle::<Str>()].bytes.len() as u64 / 4
    } else {
        2
    }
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
    if value.tag == Tag::Big {
        sign(vm, value) * i64::MAX
    } else {
        value.int().max(-i64::MAX)
    }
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
    let product = if matches!(op, BinaryOp::Add | BinaryOp::Subtract) {
        0
    } else {
        m * n
    };
    vm.spend_wide(OPERATION_STEPS + 4 * (m + n) + product)?;
    let (left, right) = (Big::unpack(vm, left), Big::unpack(vm, right));
    let is_negative = left.is_negative != right.is_negative;
    let result = match op {
        BinaryOp::Add => left.add(right),
        BinaryOp::Subtract => left.add(Big {
            is_negative: !right.is_negative,
            ..right
        }),
        BinaryOp::Multiply => Big {
            is_negative,
            magnitude: left.magnitude.multiply(&right.magnitude),
        },
        _ => {
            let (mut quotient, mut remainder) = left.magnitude.divide(&right.magnitude);
            if is_negative && !remainder.is_zero() {
                quotient.multiply_add(1, 1);
                remainder = right.magnitude.subtract(&remainder);
            }
            match op {
                BinaryOp::WholeDivide => Big {
                    is_negative,
                    magnitude: quotient,
                },
                _ => Big {
                    magnitude: remainder,
                    ..right
                },
            }
        }
    };
    result.pack(vm)
}

fn small_arithmetic(op: BinaryOp, left: i64, right: i64) -> Option<i64> {
    match op {
        BinaryOp::Add => left.checked_add(right),
        BinaryOp::Subtract => left.checked_sub(right),
        BinaryOp::Multiply => left.checked_mul(right),
        _ => {
            let (quotient, remainder) = (left.checked_div(right)?, left % right);
            let is_rounded_up = remainder != 0 && (remainder < 0) != (right < 0);
            let (quotient, remainder) = if is_rounded_up {
                (quotient - 1, remainder + right)
            } else {
                (quotient, remainder)
            };
            Some(if op == BinaryOp::WholeDivide {
                quotient
            } else {
                remainder
            })
        }
    }
}

pub fn negate(vm: &mut Vm, value: Value) -> Result<Value> {
    arithmetic(vm, BinaryOp::Subtract, 0_i64.into(), value)
}

pub fn abs(vm: &mut Vm, value: Value) -> Result<Value> {
    if sign(vm, value) < 0 {
        negate(vm, value)
    } else {
        Ok(value)
    }
}

/// `exponent` is not negative.
pub fn power(vm: &mut Vm, mut base: Value, exponent: Value) -> Result<Value> {
    let is_odd = arithmetic(vm, BinaryOp::Remainder, exponent, 2_i64.into())?.int() == 1;
    // Only 0, 1 and -1 survive an exponent this large, and for them its parity is all that matters.
    let mut exponent = if exponent.tag == Tag::Big {
        (1 << 32) + i64::from(is_odd)
    } else {
        exponent.int()
    };
    let mut result = 1_i64.into();
    while exponent > 0 {
        vm.spend(10)?;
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
    let mut magnitude = Natural::from(1);
    for factor in 2..=count {
        check_size(magnitude.bits())?;
        vm.spend(4 + magnitude.words().len())?;
        magnitude.multiply_add(factor as u32, 0);
    }
    Big {
        is_negative: false,
        magnitude,
    }
    .pack(vm)
}

pub fn gcd(vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
    let (mut left, mut right) = (
        Big::unpack(vm, left).magnitude,
        Big::unpack(vm, right).magnitude,
    );
    while !right.is_zero() {
        let (m, n) = (left.words().len() as u64, right.words().len() as u64);
        vm.spend_wide(OPERATION_STEPS + 8 * m + n * m.saturating_sub(n))?;
        let (_, remainder) = left.divide(&right);
        left = std::mem::replace(&mut right, remainder);
    }
    Big {
        is_negative: false,
        magnitude: left,
    }
    .pack(vm)
}

/// The nearest float, which is infinite if the integer is too large.
pub fn to_float(vm: &Vm, value: Value) -> Result<f64> {
    match value.tag {
        Tag::Big if words(vm, value) > 32 => Ok(sign(vm, value) as f64 * f64::INFINITY),
        Tag::Big => ratio(vm, value, 1_i64.into()),
        _ => Ok(value.int() as f64),
    }
}

/// A float from 0.5 to 1 and the power of two that it is multiplied by, for a positive integer of any size.
pub fn split_exponent(vm: &Vm, value: Value) -> Result<(f64, u64)> {
    vm.spend_wide(4 * OPERATION_STEPS + 20 * words(vm, value))?;
    let Big { magnitude, .. } = Big::unpack(vm, value);
    Ok((
        magnitude.ratio(&Natural::from(1).shift_left(magnitude.bits())),
        magnitude.bits(),
    ))
}

/// Drops the fraction; none for an infinity or NaN.
pub fn from_float(vm: &mut Vm, float: f64) -> Result<Option<Value>> {
    if float.abs() < i64::MAX as f64 {
        return Ok(Some((float as i64).into()));
    }
    vm.spend_wide(OPERATION_STEPS)?;
    float
        .is_finite()
        .then(|| Big::from_float(float).pack(vm))
        .transpose()
}

pub fn compare(vm: &Vm, left: Value, right: Value) -> Result<Ordering> {
    if left.tag != Tag::Big && right.tag != Tag::Big {
        return Ok(left.int().cmp(&right.int()));
    }
    vm.spend_wide(OPERATION_STEPS + words(vm, left) + words(vm, right))?;
    Ok(Big::unpack(vm, left).compare(&Big::unpack(vm, right)))
}

/// Exactly, without rounding the integer.
pub fn compare_with_float(vm: &Vm, integer: Value, float: f64) -> Result<Option<Ordering>> {
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    Ok(match float.abs() {
        ..EXACT => (saturate(vm, integer) as f64).partial_cmp(&float),
        EXACT..f64::INFINITY => {
            vm.spend_wide(OPERATION_STEPS + words(vm, integer))?;
            Some(Big::unpack(vm, integer).compare(&Big::from_float(float)))
        }
        _ => 0.0.partial_cmp(&float),
    })
}

/// The quotient, rounded once; it is infinite if too large. The divisor is not zero.
pub fn ratio(vm: &Vm, left: Value, right: Value) -> Result<f64> {
    vm.spend_wide(ratio_steps(vm, left, right))?;
    Ok(export_ratio(vm, left, right))
}

pub fn ratio_steps(vm: &Vm, left: Value, right: Value) -> u64 {
    4 * OPERATION_STEPS + 20 * (words(vm, left) + words(vm, right))
}

/// As [`ratio`], for an export, which pays [`ratio_steps`] afterwards.
pub fn export_ratio(vm: &Vm, left: Value, right: Value) -> f64 {
    let (left, right) = (Big::unpack(vm, left), Big::unpack(vm, right));
    left.magnitude.ratio(&right.magnitude)
        * if left.is_negative == right.is_negative {
            1.0
        } else {
            -1.0
        }
}

/// Writes the digits, in lower case, after a `-` if negative.
pub fn write(vm: &Vm, value: Value, radix: u32, text: &mut Vec<u8>) -> Result<()> {
    if value.tag == Tag::Big || radix != 10 {
        vm.spend_wide(OPERATION_STEPS + words(vm, value) * (60 + 2 * words(vm, value)))?;
        return vm.write(text, &Big::unpack(vm, value).digits(radix));
    }
    let (mut buffer, mut start, mut rest) = ([b'-'; 20], 20, value.int().unsigned_abs());
    while rest > 0 || start == 20 {
        // A product and a shift divide any 32-bit number by ten, several times quicker than wasm's division.
        let tenth = u32::try_from(rest).map_or_else(
            |_| rest / 10,
            |small| (u64::from(small) * 0xcccc_cccd) >> 35,
        );
        start -= 1;
        (buffer[start], rest) = (b'0' + (rest - 10 * tenth) as u8, tenth);
    }
    vm.write(text, &buffer[start - usize::from(value.int() < 0)..])
}

pub fn write_unsigned(vm: &Vm, bits: u64, radix: u32, text: &mut Vec<u8>) -> Result<()> {
    vm.spend_wide(2 * OPERATION_STEPS)?;
    vm.write(text, &Natural::from(bits).to_digits(radix))
}

/// Reads digits that are known to be valid, after an optional `-`.
pub fn read(vm: &mut Vm, text: &[u8], radix: u32) -> Result<Value> {
    let is_negative = text.starts_with(b"-");
    let digits = &text[text
        .iter()
        .take_while(|&&byte| byte == b'0' || byte == b'-')
        .count()..];
    let length = digits.len() as u64;
    if radix == 10 && length < 19 {
        let small = digits
            .iter()
            .fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0'));
        return Ok(if is_negative { -small } else { small }.into());
    }
    check_size(length * u64::from(radix.ilog2()))?;
    vm.spend_wide(OPERATION_STEPS + length * (4 + length / 100))?;
    Big {
        is_negative,
        magnitude: Natural::from_digits(digits, radix),
    }
    .pack(vm)
}

/// A number from the host, with an integer of any size.
pub fn import(vm: &mut Vm, number: Piece) -> Result<Value> {
    match number {
        Piece::Int(int) => Ok(int.into()),
        Piece::Float(float) => Ok(float.into()),
        Piece::BigInt(digits) => read(vm, digits, 16),
        _ => Ok(Value::NULL),
    }
}

/// Takes time in proportion to the size, as an export is not charged.
pub fn export(vm: &Vm, big: Value, data: &mut Data) {
    let Big {
        is_negative,
        magnitude,
    } = Big::unpack(vm, big);
    let mut digits = b"-"[..is_negative.into()].to_vec();
    for word in magnitude.words().iter().rev() {
        digits.extend_from_slice(&super::text::hex_digits(*word));
    }
    data.push(Piece::BigInt(&digits));
}
