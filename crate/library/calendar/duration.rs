//! Lengths of time.

use crate::vm::{Fault, Result, fault};

// The units, in microseconds.
pub const SECOND: i64 = 1_000_000;
pub const MINUTE: i64 = 60 * SECOND;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;

/// A duration's whole days, rounded down, are at most these either way.
const MOST_DAYS: i128 = 999_999_999;

/// A whole number of microseconds, which may be negative.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Duration(i128);

/// A number of some unit of time. An integer stays exact, even where a float would not hold it.
#[derive(Clone, Copy)]
pub enum Amount {
    Whole(i64),
    Float(f64),
}

impl Duration {
    pub const ZERO: Duration = Duration(0);

    pub fn from_microseconds(microseconds: i64) -> Duration {
        Duration(microseconds.into())
    }

    /// Adds up amounts, each with its unit, and rounds the sum once, half to even.
    pub fn sum(amounts: &[(Amount, i64)]) -> Result<Duration> {
        let mut microseconds = 0;
        let mut fraction = 0.0;
        for &(amount, unit) in amounts {
            let (units, rest) = match amount {
                Amount::Whole(units) => (units, 0.0),
                Amount::Float(float) if float.is_nan() => {
                    return Err(fault!(InvalidValue, "nan is no amount of time"));
                }
                Amount::Float(float) => (float as i64, float.fract() * unit as f64),
            };
            // An amount at the end of the range may stand for a larger one, which another must not cancel.
            if units.unsigned_abs() >= i64::MAX as u64 {
                return Err(too_long());
            }
            microseconds += i128::from(units) * i128::from(unit) + i128::from(rest as i64);
            fraction += rest.fract();
        }
        let odd = (microseconds & 1) as f64;
        let is_halfway = fraction.fract().abs() == 0.5;
        let rounded = if is_halfway {
            (fraction + odd).round_ties_even() - odd
        } else {
            fraction.round()
        };
        Duration::checked(microseconds + i128::from(rounded as i64))
    }

    fn checked(microseconds: i128) -> Result<Duration> {
        let day = i128::from(DAY);
        if (-MOST_DAYS * day..(MOST_DAYS + 1) * day).contains(&microseconds) {
            Ok(Duration(microseconds))
        } else {
            Err(too_long())
        }
    }

    pub fn plus(self, other: Duration) -> Result<Duration> {
        Duration::checked(self.0 + other.0)
    }

    pub fn minus(self, other: Duration) -> Result<Duration> {
        Duration::checked(self.0 - other.0)
    }

    pub fn microseconds(self) -> i128 {
        self.0
    }

    /// Gives how many of a unit there are, rounded down, and the microseconds that are left, which are never negative.
    pub fn split(self, unit: i64) -> (i64, i64) {
        let unit = i128::from(unit);
        (
            self.0.div_euclid(unit) as i64,
            self.0.rem_euclid(unit) as i64,
        )
    }

    /// Gives the nearest float.
    pub fn in_seconds(self) -> f64 {
        if self.0.unsigned_abs() < 1 << f64::MANTISSA_DIGITS {
            return self.0 as i64 as f64 / SECOND as f64;
        }
        // A float would lose some of these microseconds before the division, but it holds the whole seconds exactly.
        let (seconds, microseconds) = self.split(SECOND);
        seconds as f64 + microseconds as f64 / SECOND as f64
    }
}

fn too_long() -> Fault {
    fault!(Overflow, "a length of time can be at most {MOST_DAYS} days")
}
