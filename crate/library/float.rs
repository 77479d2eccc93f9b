//! Floats to and from decimal digits. Each dialect lays them out in its own way.

use super::natural::Natural;
use crate::vm::{Result, Vm};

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
    vm: &Vm,
    float: f64,
    digits: usize,
    text: &mut Vec<u8>,
    layout: &dyn Fn(f64) -> String,
) -> Result<()> {
    vm.spend(conversion_steps(float, digits))?;
    if float.is_sign_negative() && !float.is_nan() {
        vm.write(text, b"-")?;
    }
    if !float.is_finite() {
        return vm.write(text, if float.is_nan() { b"nan" } else { b"inf" });
    }
    vm.write(text, layout(float).as_bytes())
}

/// With the fewest digits that read back exactly, and never like an integer: `2.0`, `1e+16`.
pub fn write_shortest(vm: &Vm, float: f64, text: &mut Vec<u8>) -> Result<()> {
    write(vm, float, 0, text, &|float| match Digits::shortest(float) {
        digits if (-4..16).contains(&digits.exponent) => digits.positional(".0"),
        digits => digits.scientific(),
    })
}

/// C's `fmod`, whose time grows with the size of the quotient.
pub fn remainder(vm: &Vm, left: f64, right: f64) -> Result<f64> {
    vm.spend(20 + libm::ilogb((left / right).abs().max(1.0)).min(2048) as usize)?;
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
/// The standard library's reader is quicker on long numbers, for a table of 10 KB that does not compress.
pub fn read(text: &[u8]) -> Option<f64> {
    let (is_negative, text) = split_sign(text);
    let mark = text
        .iter()
        .position(|byte| byte | 0x20 == b'e')
        .unwrap_or(text.len());
    let exponent = if mark < text.len() {
        read_exponent(&text[mark + 1..])?
    } else {
        0
    };
    let point = text[..mark]
        .iter()
        .position(|&byte| byte == b'.')
        .unwrap_or(mark);
    let (whole, fraction) = (
        &text[..point],
        text.get(point + 1..mark).unwrap_or_default(),
    );
    let digits = || whole.iter().chain(fraction).copied();
    if digits().next().is_none() || !digits().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    let (count, exponent) = (
        whole.len() + fraction.len(),
        exponent - fraction.len() as i64,
    );
    let magnitude = if count <= 15 && exponent.abs() <= 22 {
        // Both the digits and the power of ten are exact as floats, so there is one rounding.
        let digits = digits().fold(0.0, |sum, digit| 10.0 * sum + f64::from(digit - b'0'));
        let power = (0..exponent.abs()).fold(1.0, |power, _| 10.0 * power);
        if exponent < 0 {
            digits / power
        } else {
            digits * power
        }
    } else {
        read_exactly(
            digits().skip_while(|&digit| digit == b'0').collect(),
            exponent,
        )
    };
    Some(if is_negative { -magnitude } else { magnitude })
}

fn read_exactly(mut digits: Vec<u8>, mut exponent: i64) -> f64 {
    /// No point halfway between two floats has more digits, so of the rest it only matters whether they are zero.
    const DECISIVE: usize = 770;
    if digits.len() > DECISIVE {
        digits[DECISIVE] = digits[DECISIVE..].iter().copied().max().unwrap_or(b'0');
        exponent += (digits.len() - DECISIVE - 1) as i64;
        digits.truncate(DECISIVE + 1);
    }
    // Further out, the result is zero or infinite in any case.
    let exponent = exponent.max(-330 - digits.len() as i64).min(310);
    let (mut dividend, mut divisor) = (Natural::from_digits(&digits, 10), Natural::from(1));
    let scaled = if exponent < 0 {
        &mut divisor
    } else {
        &mut dividend
    };
    for done in (0..exponent.abs()).step_by(9) {
        scaled.multiply_add(10_u32.pow((exponent.abs() - done).min(9) as u32), 0);
    }
    dividend.ratio(&divisor)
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
pub fn read_paid(vm: &Vm, text: &[u8]) -> Result<Option<f64>> {
    let is_quick = text.len() <= 16 && !text.iter().any(|byte| byte | 0x20 == b'e');
    vm.spend_each(text.len() + if is_quick { 2 } else { 100 }, 10)?;
    Ok(read(text))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    fn assert_reads_like_std(text: &str) {
        assert_eq!(
            super::read(text.as_bytes()).map(f64::to_bits),
            text.parse::<f64>().ok().map(f64::to_bits),
            "{text}"
        );
    }

    #[test]
    fn reads_the_edges() {
        let halfway = "1.00000000000000011102230246251565404236316680908203125";
        let above_halfway = format!("{halfway}{}1", "0".repeat(2000));
        let edges = "4.9e-324 2.4703282292062327e-324 2.4703282292062328e-324 2.2250738585072011e-308 1.7976931348623158e308 \
            1.7976931348623159e308 1e999999999999999999999 0e999 1e-999 -0.0 9007199254740993 1e23 . e1 1e 1e+ +.5 5. 1..2 --1";
        edges
            .split(' ')
            .chain([halfway, &above_halfway, ""])
            .for_each(assert_reads_like_std);
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(5000))]

        #[test]
        fn reads_like_the_standard_library(text in r"[-+]?[0-9]{0,20}\.?[0-9]{0,20}([eE][-+]?[0-9]{0,3})?") {
            assert_reads_like_std(&text);
        }
    }
}
