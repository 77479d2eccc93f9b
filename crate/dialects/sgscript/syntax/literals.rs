//! The values of number and string literals. Strings turn into numbers by the same rules.

use crate::{
    library::{exponential::pow, float::split_sign},
    syntax::{Escape, no_escape, unescape},
    vm::{Tag, Value},
};
use std::borrow::Cow;

/// The number that starts the text, and its length.
pub fn scan_number(text: &[u8]) -> Option<(Value, usize)> {
    let digits = |from: usize, radix: u32| {
        text[from..]
            .iter()
            .map_while(move |&byte| char::from(byte).to_digit(radix))
    };
    let wrapped = |from, radix: u32| {
        digits(from, radix).fold(0_i64, |sum, digit| {
            sum.wrapping_mul(radix.into()).wrapping_add(digit.into())
        })
    };
    if let [b'0', prefix @ (b'x' | b'o' | b'b'), ..] = text {
        let radix = match prefix {
            b'x' => 16,
            b'o' => 8,
            _ => 2,
        };
        return Some((wrapped(2, radix).into(), 2 + digits(2, radix).count()));
    }
    let start = usize::from(matches!(text.first()?, b'+' | b'-'));
    let sign = if text[0] == b'-' { -1 } else { 1 };
    let whole_end = start + digits(start, 10).count();
    if whole_end == start {
        return None;
    }
    let mut end = whole_end;
    if text.get(end) == Some(&b'.') {
        end += 1 + digits(end + 1, 10).count();
    }
    let mantissa = &text[..end];
    let mut exponent = None;
    if let [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] = text[end..] {
        end += 2 + digits(end + 2, 10).count();
        exponent = Some(&text[mantissa.len() + 1..end]);
    }
    let number = if end == whole_end {
        wrapped(start, 10).wrapping_mul(sign).into()
    } else {
        decimal(mantissa, exponent).into()
    };
    Some((number, end))
}

/// Sums up a real from its digits and those of its exponent. Either may have a sign, and the first a point.
///
/// It is built up a digit at a time in floats, as the original does. That is not the nearest float,
/// and scripts can tell: `0.1 + 0.2 == 0.3` holds.
pub fn decimal(mantissa: &[u8], exponent: Option<&[u8]>) -> f64 {
    let sum = |text: &[u8]| {
        let (is_negative, digits) = split_sign(text);
        let point = digits
            .iter()
            .position(|&byte| byte == b'.')
            .unwrap_or(digits.len());
        let mut value = 0.0;
        for &digit in &digits[..point] {
            value = 10.0 * value + f64::from(digit - b'0');
        }
        let mut place = 1.0;
        for &digit in digits.iter().skip(point + 1) {
            place /= 10.0;
            value += f64::from(digit - b'0') * place;
        }
        if is_negative { -value } else { value }
    };
    sum(mantissa) * exponent.map_or(1.0, |exponent| pow(10.0, sum(exponent)))
}

/// Gives an int or a real as a real.
pub fn as_real(number: Value) -> f64 {
    if number.tag == Tag::Float {
        number.float()
    } else {
        number.int() as f64
    }
}

/// A number token, which is a real if it has a suffix.
pub fn number(text: &str) -> Value {
    match scan_number(text.as_bytes()) {
        Some((number, length)) if length < text.len() => as_real(number).into(),
        Some((number, _)) => number,
        None => Value::NULL,
    }
}

/// A string in its quotes, with any `c` after them; or the bare name that is a key.
pub fn string(text: &str) -> Cow<'_, [u8]> {
    let [quote @ (b'"' | b'\''), ..] = *text.as_bytes() else {
        return text.as_bytes().into();
    };
    let end = text.bytes().rposition(|byte| byte == quote).unwrap_or(0);
    let (inside, escape): (_, Escape) = if text.as_bytes().starts_with(&[quote; 3]) {
        (3..end.saturating_sub(2), no_escape)
    } else {
        (1..end, escape)
    };
    unescape(text.as_bytes().get(inside).unwrap_or_default(), escape)
}

fn escape(after: &[u8]) -> (Option<u8>, usize) {
    let code = |digits: &[u8], radix| {
        Some(digits.iter().fold(0, |sum, &digit| {
            sum * radix + char::from(digit).to_digit(radix).unwrap_or(0)
        }) as u8)
    };
    match *after {
        [b'x', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
            (code(&[high, low], 16), 3)
        }
        [b'0'..=b'7', ..] => {
            let count = after
                .iter()
                .take(3)
                .take_while(|digit| matches!(digit, b'0'..=b'7'))
                .count();
            (code(&after[..count], 8), count)
        }
        // The line end is kept, in its usual form.
        [b'\r', ..] => (None, 0),
        [letter, ..] => (
            Some(
                b"abtnvfr"
                    .iter()
                    .position(|&known| known == letter)
                    .map_or(letter, |at| 7 + at as u8),
            ),
            1,
        ),
        [] => no_escape(after),
    }
}
