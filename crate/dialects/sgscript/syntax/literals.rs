//! The values of number and string literals. Strings turn into numbers by the same rules.

use crate::{
    library::exponential::pow,
    syntax::{Escape, no_escape, unescape},
    vm::{Tag, Value},
};
use std::borrow::Cow;

/// The number that starts the text, and its length.
///
/// A real is built up a digit at a time in floats, as the original does. That is not the nearest float,
/// and scripts can tell: `0.1 + 0.2 == 0.3` holds.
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
    let real = |from| digits(from, 10).fold(0.0, |sum, digit| 10.0 * sum + f64::from(digit));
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
    let mut value = real(start);
    let mut end = whole_end;
    let mut place = 1.0;
    if text.get(end) == Some(&b'.') {
        for digit in digits(end + 1, 10) {
            place /= 10.0;
            value += f64::from(digit) * place;
        }
        end += 1 + digits(end + 1, 10).count();
    }
    if let [b'e' | b'E', exponent_sign @ (b'+' | b'-'), b'0'..=b'9', ..] = text[end..] {
        value *= pow(
            10.0,
            if exponent_sign == b'-' {
                -real(end + 2)
            } else {
                real(end + 2)
            },
        );
        end += 2 + digits(end + 2, 10).count();
    }
    Some((
        if end == whole_end {
            wrapped(start, 10).wrapping_mul(sign).into()
        } else {
            (value * sign as f64).into()
        },
        end,
    ))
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
