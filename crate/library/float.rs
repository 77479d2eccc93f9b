//! Floats to and from decimal digits. Each dialect lays them out in its own way.

use crate::vm::{Context, Result};

/// A float has no more digits than this after its point; the rest are zeros.
pub const MAX_DECIMALS: usize = 1100;

/// A finite magnitude as `d.ddd` times a power of ten.
pub struct Digits {
    digits: String,
    pub exponent: i32,
}

impl Digits {
    /// The fewest that read back as the same float.
    pub fn shortest(value: f64) -> Digits {
        let shortest = Digits::read(format!("{:e}", value.abs()));
        // Of two that are equally near, Rust takes the larger; C, Python and JavaScript take the even one.
        if shortest.digits.len() < 16 || shortest.digits.ends_with(['0', '2', '4', '6', '8']) {
            return shortest;
        }
        let even = Digits::rounded(value, shortest.digits.len());
        let is_tie = even.digits != shortest.digits
            && read(even.scientific().as_bytes()) == Some(value.abs());
        if is_tie { even } else { shortest }
    }

    /// Exactly `count`, rounded half to even on the binary value.
    pub fn rounded(value: f64, count: usize) -> Digits {
        Digits::read(format!(
            "{:.*e}",
            count.clamp(1, MAX_DECIMALS) - 1,
            value.abs()
        ))
    }

    fn read(text: String) -> Digits {
        let mark = text.bytes().position(|byte| byte == b'e').unwrap_or(0);
        let exponent = read_exponent(&text.as_bytes()[mark + 1..]).unwrap_or(0) as i32;
        Digits {
            digits: text
                .chars()
                .take(mark)
                .filter(|&character| character != '.')
                .collect(),
            exponent,
        }
    }

    /// The digits as a whole number, and the power of ten that it is multiplied by.
    pub fn scaled(&self) -> (&str, i32) {
        (&self.digits, self.exponent + 1 - self.digits.len() as i32)
    }

    pub fn without_trailing_zeros(mut self) -> Digits {
        while self.digits.len() > 1 && self.digits.ends_with('0') {
            self.digits.pop();
        }
        self
    }

    /// Such as `120`, `1.2` or `0.012`; `whole_suffix` follows one that has no point.
    pub fn positional(&self, whole_suffix: &str) -> String {
        let Digits { digits, exponent } = self;
        match usize::try_from(*exponent) {
            Ok(point) if point + 1 >= digits.len() => {
                format!("{digits:0<0$}{whole_suffix}", point + 1)
            }
            Ok(point) => self.with_point(point + 1),
            Err(_) => format!(
                "0.{digits:0>0$}",
                digits.len() + exponent.unsigned_abs() as usize - 1
            ),
        }
    }

    /// Such as `1e+16` or `2.5e-05`, as C writes it.
    pub fn scientific(&self) -> String {
        format!("{}e{:+03}", self.with_point(1), self.exponent)
    }

    fn with_point(&self, position: usize) -> String {
        match self.digits.split_at_checked(position) {
            Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{fraction}"),
            _ => self.digits.clone(),
        }
    }
}

/// A finite magnitude with exactly this many decimals, rounded half to even on the binary value.
pub fn fixed(value: f64, decimals: usize) -> String {
    format!("{:.*}", decimals.min(MAX_DECIMALS), value.abs())
}

/// A finite magnitude as C's `%g` writes it.
pub fn general(value: f64, precision: usize) -> String {
    let digits = Digits::rounded(value, precision).without_trailing_zeros();
    if (-4..precision.max(1) as i32).contains(&digits.exponent) {
        digits.positional("")
    } else {
        digits.scientific()
    }
}

/// Writes the sign, and then `inf`, `nan`, or what `layout` makes of the float with about `digits` digits.
pub fn write(
    cx: &Context,
    float: f64,
    digits: usize,
    text: &mut Vec<u8>,
    layout: &dyn Fn(f64) -> String,
) -> Result<()> {
    cx.spend(conversion_steps(float, digits))?;
    if float.is_sign_negative() && !float.is_nan() {
        cx.write(text, b"-")?;
    }
    if !float.is_finite() {
        return cx.write(text, if float.is_nan() { b"nan" } else { b"inf" });
    }
    cx.write(text, layout(float).as_bytes())
}

/// With the fewest digits that read back exactly, and never like an integer: `2.0`, `1e+16`.
pub fn write_shortest(cx: &Context, float: f64, text: &mut Vec<u8>) -> Result<()> {
    write(cx, float, 0, text, &|float| match Digits::shortest(float) {
        digits if (-4..16).contains(&digits.exponent) => digits.positional(".0"),
        digits => digits.scientific(),
    })
}

/// C's `fmod`, whose time grows with the size of the quotient.
pub fn remainder(cx: &Context, left: f64, right: f64) -> Result<f64> {
    cx.spend(20 + libm::ilogb((left / right).abs().max(1.0)).min(2048) as usize)?;
    Ok(libm::fmod(left, right))
}

/// The whole part, wrapped to 32 bits; 0 for what is not finite.
pub fn int32(number: f64) -> i32 {
    /// From here on the low 32 bits of a float are zero.
    const ALL_HIGH: f64 = (1_u128 << 84) as f64;
    const WORD: f64 = (1_u64 << 32) as f64;
    if number.abs() < ALL_HIGH {
        (number - (number / WORD).trunc() * WORD) as i64 as i32
    } else {
        0
    }
}

/// What writing or reading a float costs, in steps. Extreme ones take a slow route through big numbers.
pub fn conversion_steps(value: f64, digits: usize) -> usize {
    300 + (digits + libm::ilogb(value.abs().max(1.0)).min(1024) as usize / 3) * 20
}

/// The float nearest to `[+-]digits[.digits][e[+-]digits]`, where one side of the point may be empty.
pub fn read(text: &[u8]) -> Option<f64> {
    let (is_negative, unsigned) = split_sign(text);
    // The standard library would also take `inf` and `nan`, which each dialect spells in its own way.
    if !matches!(unsigned.first(), Some(b'0'..=b'9' | b'.')) {
        return None;
    }
    let magnitude = read_literal(str::from_utf8(unsigned).ok()?)?;
    Some(if is_negative { -magnitude } else { magnitude })
}

/// Does what [`read`] does, for a text that is known to start with a digit or a point.
pub fn read_literal(text: &str) -> Option<f64> {
    /// In a text of this length, the digits cannot make up for an exponent that the standard library cuts short.
    const PLAIN_LENGTH: usize = 10_000;
    if text.len() <= PLAIN_LENGTH {
        text.parse().ok()
    } else {
        shortened(text)?.parse().ok()
    }
}

/// A short text for the same float, with the point before the first digit that is not zero. The standard library
/// stops reading an exponent once it passes 65,535, so it would misread a 1 with a million zeros and `e-1000000`.
fn shortened(text: &str) -> Option<String> {
    /// No point halfway between two floats has more digits, so of the rest it only matters whether they are zero.
    const DECISIVE_DIGITS: usize = 770;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = || whole.bytes().chain(fraction.bytes());
    if digits().next().is_none() || !digits().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    let zeros = digits().take_while(|&digit| digit == b'0').count();
    let exponent = read_exponent(exponent.as_bytes())? + whole.len() as i64 - zeros as i64;
    let mut significant = digits().skip(zeros).map(char::from);
    let kept: String = significant.by_ref().take(DECISIVE_DIGITS).collect();
    let last = u8::from(significant.any(|digit| digit != '0'));
    Some(format!("0.{kept}{last}e{exponent}"))
}

fn read_exponent(text: &[u8]) -> Option<i64> {
    let (is_negative, digits) = split_sign(text);
    digits.first()?;
    let size = digits.iter().try_fold(0_i64, |sum, &digit| {
        Some((10 * sum + i64::from(char::from(digit).to_digit(10)?)).min(1 << 40))
    })?;
    Some(if is_negative { -size } else { size })
}

pub fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

/// [`read`], for a script.
pub fn read_paid(cx: &Context, text: &[u8]) -> Result<Option<f64>> {
    let mark = text.iter().position(|byte| matches!(byte, b'e' | b'E'));
    let is_quick = text.len() <= 16 && mark.is_none();
    cx.spend_each(text.len() + if is_quick { 2 } else { 100 }, 10)?;
    if let Some(mark) = mark {
        cx.spend_wide(scaling_steps(&text[..mark], &text[mark + 1..]))?;
    }
    Ok(read(text))
}

/// If the first 19 digits leave the rounding open, the standard library scales all the digits by repeated shifts.
/// That takes time by the exponent, which a short text can make large.
fn scaling_steps(mantissa: &[u8], exponent: &[u8]) -> u64 {
    const QUICK_DIGITS: usize = 19;
    /// Further out, a float is zero or infinite, or else it has paid for a long mantissa.
    const LARGEST_EXPONENT: u64 = 350;
    let digits = mantissa.iter().filter(|byte| byte.is_ascii_digit());
    if digits.count() <= QUICK_DIGITS {
        return 0;
    }
    let size = read_exponent(exponent).unwrap_or(0).unsigned_abs();
    20 * size.min(LARGEST_EXPONENT)
}

#[cfg(test)]
mod tests {
    use super::{read, shortened};
    use proptest::prelude::*;

    #[test]
    fn only_decimals_are_read() {
        let words = "inf -inf +infinity NaN . e1 1e 1e+ 1..2 --1 +-1 1_0 0x10 1é";
        let padding = "0".repeat(20_000);
        for text in words.split(' ').chain(["", " 1"]) {
            assert_eq!(read(text.as_bytes()), None, "{text}");
        }
        for text in ["0e", "0e+", "0.1.", "1e1e1", "1x", "1é"] {
            assert_eq!(read(format!("{padding}{text}").as_bytes()), None, "{text}");
        }
        assert_eq!(read(format!(".e{padding}").as_bytes()), None);
        assert_eq!(read(b"-0.0").map(f64::to_bits), Some(1 << 63));
    }

    #[test]
    fn millions_of_digits_make_up_for_an_exponent() {
        let zeros = "0".repeat(2_000_000);
        let halfway = "1.00000000000000011102230246251565404236316680908203125";
        let cases = [
            (format!("1{zeros}e-2000000"), 1.0),
            (format!("-0.{zeros}25E+2000001"), -2.5),
            (format!("{zeros}.5"), 0.5),
            (format!("1e{zeros}2"), 100.0),
            (format!("0.{zeros}e99999999999999999999999"), 0.0),
            (format!("1{zeros}e-99999999999999999999999"), 0.0),
            (format!("1{zeros}"), f64::INFINITY),
            (format!("{halfway}{zeros}"), 1.0),
            (format!("{halfway}{zeros}1"), 1.0 + f64::EPSILON),
        ];
        for (number, (text, expected)) in cases.into_iter().enumerate() {
            assert_eq!(read(text.as_bytes()), Some(expected), "case {number}");
        }
    }

    proptest! {
        #[test]
        fn shortening_keeps_the_float(text in r"0{0,3}[0-9]{0,20}\.?0{0,3}[0-9]{0,900}([eE][-+]?[0-9]{0,3})?") {
            let short = shortened(&text).map(|short| short.parse::<f64>().unwrap());
            prop_assert_eq!(short, text.parse().ok());
        }
    }
}
