//! The values of literals, and the names that raw names stand for.

use super::nodes::Constant;
use crate::{
    compile::Builder,
    library::float,
    syntax::{no_escape, unescape},
    vm::{Handle, Str, Value},
};

pub fn name(text: &str) -> &str {
    text.strip_prefix('`')
        .and_then(|text| text.strip_suffix('`'))
        .unwrap_or(text)
}

pub fn constant(keyword: Constant) -> Value {
    match keyword {
        Constant::True => true.into(),
        Constant::False => false.into(),
        Constant::Undefined => Value::NULL,
        Constant::NaN => f64::NAN.into(),
        Constant::Infinity => f64::INFINITY.into(),
    }
}

pub fn number(text: &str) -> f64 {
    match text.as_bytes() {
        [b'\'', b'\r', ..] => b'\n'.into(),
        [b'\'', ..] => text.chars().nth(1).map_or(0, u32::from).into(),
        [b'#', digits @ ..] => colour(digits).into(),
        [b'0', b'x' | b'X', digits @ ..] => from_bits(digits, 4).0,
        [b'0', b'b' | b'B', digits @ ..] => from_bits(digits, 1).0,
        digits if digits.contains(&b'_') => float::read(
            &digits
                .iter()
                .copied()
                .filter(|&byte| byte != b'_')
                .collect::<Vec<_>>(),
        )
        .unwrap_or(f64::NAN),
        digits => float::read(digits).unwrap_or(f64::NAN),
    }
}

fn hex_values(digits: &[u8]) -> impl Iterator<Item = u32> {
    digits
        .iter()
        .filter_map(|&digit| char::from(digit).to_digit(16))
}

/// Gives the nearest float, and whether it is exact.
///
/// Of the digits that do not fit, it only matters whether they are zero.
pub fn from_bits(digits: &[u8], bits_a_digit: i32) -> (f64, bool) {
    let mut leading = 0_u64;
    let mut exponent = 0_i32;
    for digit in hex_values(digits) {
        if leading >> 60 == 0 {
            leading = leading << bits_a_digit | u64::from(digit);
        } else {
            leading |= u64::from(digit != 0);
            exponent = exponent.saturating_add(bits_a_digit);
        }
    }
    let number = libm::ldexp(leading as f64, exponent);
    (
        number,
        number.is_finite()
            && leading.leading_zeros() + leading.trailing_zeros()
                >= u64::BITS - f64::MANTISSA_DIGITS,
    )
}

/// The first channel, red, is the lowest byte.
fn colour(digits: &[u8]) -> u32 {
    let count = hex_values(digits).count();
    let (width, doubling, channels) = if count <= 4 {
        (8, 0x11, count)
    } else {
        (4, 1, count / 2)
    };
    let as_written = hex_values(digits).fold(0, |sum, digit| sum << width | (digit * doubling));
    as_written.swap_bytes() >> (32 - 8 * channels)
}

pub fn string(core: &mut Builder, text: &str) -> Handle<Str> {
    core.string(&match text.as_bytes() {
        [b'@', _, inside @ .., _] => unescape(inside, no_escape),
        [_, inside @ .., _] | inside => unescape(inside, escape),
    })
}

fn escape(after: &[u8]) -> (Option<u8>, usize) {
    match after {
        [b'\r', b'\n', ..] => (None, 2),
        [b'\r' | b'\n', ..] => (None, 1),
        _ => match ESCAPES
            .iter()
            .find(|(letter, _)| after.first() == Some(letter))
        {
            Some(&(_, byte)) => (Some(byte), 1),
            None => no_escape(after),
        },
    }
}

/// What follows the backslash, and the byte that the pair stands for.
pub const ESCAPES: [(u8, u8); 7] = [
    (b'"', b'"'),
    (b'\\', b'\\'),
    (b't', b'\t'),
    (b'n', b'\n'),
    (b'v', 0x0b),
    (b'f', 0x0c),
    (b'r', b'\r'),
];
