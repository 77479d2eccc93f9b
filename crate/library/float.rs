//! The decimal digits of a float. Each dialect lays them out in its own way.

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
        Digits::read(format!("{:e}", value.abs()))
    }

    /// Exactly `count`, rounded half to even on the binary value.
    pub fn rounded(value: f64, count: usize) -> Digits {
        Digits::read(format!("{:.*e}", count.clamp(1, MAX_DECIMALS) - 1, value.abs()))
    }

    fn read(mut text: String) -> Digits {
        let mark = text.bytes().position(|byte| byte == b'e').unwrap_or(0);
        let exponent = text[mark + 1..].parse().unwrap_or(0);
        text.truncate(mark);
        if mark > 1 {
            text.remove(1);
        }
        Digits { digits: text, exponent }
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
            Ok(point) if point + 1 >= digits.len() => format!("{digits:0<0$}{whole_suffix}", point + 1),
            Ok(point) => format!("{}.{}", &digits[..=point], &digits[point + 1..]),
            Err(_) => format!("0.{digits:0>0$}", digits.len() + exponent.unsigned_abs() as usize - 1),
        }
    }

    /// Such as `1e+16` or `2.5e-05`, as C writes it.
    pub fn scientific(&self) -> String {
        let (first, rest) = self.digits.split_at(1);
        format!("{first}{}{rest}e{:+03}", if rest.is_empty() { "" } else { "." }, self.exponent)
    }
}

/// A finite magnitude with exactly this many decimals, rounded half to even on the binary value.
pub fn fixed(value: f64, decimals: usize) -> String {
    format!("{:.*}", decimals.min(MAX_DECIMALS), value.abs())
}

/// What writing or reading a float costs, in steps. Extreme ones take a slow route through big numbers.
pub fn conversion_steps(value: f64, digits: usize) -> usize {
    100 + (digits + libm::ilogb(value.abs().max(1.0)).min(1024) as usize / 3) * 20
}
