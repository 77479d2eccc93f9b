//! The arithmetic of exact fractions.
//!
//! `num_rational::Ratio` cannot stand in for `Fraction`. It panics on a denominator of 0, and it reduces each result
//! in one call whose time cannot be known beforehand, while `integer::gcd` pays round by round.

use crate::{
    dialects::krypton::check::values::Fraction,
    library::integer,
    vm::{BinaryOp, Context, Result, Tag, Value, fault},
};
use std::cmp::Ordering;

/// One operation on small parts costs this many steps.
const OPERATION_STEPS: usize = 30;

impl Fraction {
    /// Brings a fraction whose denominator is positive to its lowest terms.
    pub fn reduced(cx: &mut Context, numerator: Value, denominator: Value) -> Result<Fraction> {
        let common = gcd(cx, numerator, denominator)?;
        Ok(Fraction {
            numerator: quotient(cx, numerator, common)?,
            denominator: quotient(cx, denominator, common)?,
        })
    }

    /// Gives `digits` times ten to the `exponent`.
    pub fn decimal(cx: &mut Context, digits: &[u8], exponent: i64) -> Result<Fraction> {
        let digits = integer::read(cx, digits, 10)?;
        let scale = integer::power(cx, 10_i64.into(), exponent.abs().into())?;
        if exponent < 0 {
            return Fraction::reduced(cx, digits, scale);
        }
        Ok(Fraction {
            numerator: product(cx, digits, scale)?,
            ..Fraction::ONE
        })
    }

    /// Converts a float that is whole or not finite.
    pub fn whole(cx: &mut Context, float: f64) -> Result<Fraction> {
        Ok(match integer::from_float(cx, float)? {
            Some(numerator) => Fraction {
                numerator,
                ..Fraction::ONE
            },
            None => Fraction::small(i64::from(float > 0.0) - i64::from(float < 0.0), 0),
        })
    }

    pub fn is_finite(self) -> bool {
        !self.denominator.is(0_i64.into())
    }

    pub fn is_whole(self) -> bool {
        self.denominator.is(1_i64.into())
    }

    pub fn is_zero(self) -> bool {
        self.numerator.is(0_i64.into()) && self.is_finite()
    }

    pub fn is_negative(self, cx: &Context) -> bool {
        integer::sign(cx, self.numerator) < 0
    }

    /// Gives the nearest float.
    pub fn to_float(self, cx: &Context) -> Result<f64> {
        self.as_float_division()
            .map_or_else(|| integer::ratio(cx, self.numerator, self.denominator), Ok)
    }

    /// Gives the nearest float without a charge, since an export pays by [`Fraction::export_steps`].
    pub fn export(self, cx: &Context) -> f64 {
        self.as_float_division()
            .unwrap_or_else(|| integer::export_ratio(cx, self.numerator, self.denominator))
    }

    /// Says what [`Fraction::to_float`] would charge.
    pub fn export_steps(self, cx: &Context) -> u64 {
        self.as_float_division().map_or_else(
            || integer::ratio_steps(cx, self.numerator, self.denominator),
            |_| 0,
        )
    }

    /// Where both parts are exact as floats, dividing them rounds only once.
    fn as_float_division(self) -> Option<f64> {
        let exact = |part: Value| {
            (part.tag == Tag::Int && part.int().unsigned_abs() <= 1 << 53)
                .then(|| part.int() as f64)
        };
        Some(exact(self.numerator)? / exact(self.denominator)?)
    }

    pub fn negate(self, cx: &mut Context) -> Result<Fraction> {
        Ok(Fraction {
            numerator: integer::negate(cx, self.numerator)?,
            ..self
        })
    }

    /// Gives the reciprocal of a finite fraction that is not zero.
    pub fn invert(self, cx: &mut Context) -> Result<Fraction> {
        let numerator = product(
            cx,
            self.denominator,
            integer::sign(cx, self.numerator).into(),
        )?;
        Ok(Fraction {
            numerator,
            denominator: integer::abs(cx, self.numerator)?,
        })
    }

    /// Common factors are taken out first, here and in a product, since a gcd of two large numbers is slow.
    pub fn add(self, cx: &mut Context, other: Fraction) -> Result<Fraction> {
        cx.spend(OPERATION_STEPS)?;
        if !self.is_finite() || !other.is_finite() {
            return self.in_floats(cx, other, |a, b| a + b);
        }
        let common = gcd(cx, self.denominator, other.denominator)?;
        let mine = quotient(cx, self.denominator, common)?;
        let theirs = quotient(cx, other.denominator, common)?;
        let left = product(cx, self.numerator, theirs)?;
        let right = product(cx, other.numerator, mine)?;
        let sum = integer::arithmetic(cx, BinaryOp::Add, left, right)?;
        let Fraction {
            numerator,
            denominator,
        } = Fraction::reduced(cx, sum, common)?;
        let rest = product(cx, mine, theirs)?;
        Ok(Fraction {
            numerator,
            denominator: product(cx, denominator, rest)?,
        })
    }

    pub fn subtract(self, cx: &mut Context, other: Fraction) -> Result<Fraction> {
        let negated = other.negate(cx)?;
        self.add(cx, negated)
    }

    pub fn multiply(self, cx: &mut Context, other: Fraction) -> Result<Fraction> {
        cx.spend(OPERATION_STEPS)?;
        if !self.is_finite() || !other.is_finite() {
            return self.in_floats(cx, other, |a, b| a * b);
        }
        let a = Fraction::reduced(cx, self.numerator, other.denominator)?;
        let b = Fraction::reduced(cx, other.numerator, self.denominator)?;
        let numerator = product(cx, a.numerator, b.numerator)?;
        Ok(Fraction {
            numerator,
            denominator: product(cx, a.denominator, b.denominator)?,
        })
    }

    pub fn divide(self, cx: &mut Context, other: Fraction) -> Result<Fraction> {
        if !self.is_finite() || !other.is_finite() {
            return self.in_floats(cx, other, |a, b| a / b);
        }
        if other.is_zero() {
            return Ok(Fraction::small(integer::sign(cx, self.numerator), 0));
        }
        let inverse = other.invert(cx)?;
        self.multiply(cx, inverse)
    }

    /// The remainder has the sign of `self`.
    pub fn remainder(self, cx: &mut Context, other: Fraction) -> Result<Fraction> {
        cx.spend(OPERATION_STEPS)?;
        if !self.is_finite() || !other.is_finite() {
            return Err(fault!(InvalidValue, "`Mod` needs finite Rationals"));
        }
        if other.is_zero() {
            return Err(fault!(
                DivisionByZero,
                "`Mod` cannot divide a Rational by zero"
            ));
        }
        let (dividend, divisor) = self.cross(cx, other)?;
        let dividend = integer::abs(cx, dividend)?;
        let divisor = integer::abs(cx, divisor)?;
        let rest = integer::arithmetic(cx, BinaryOp::Remainder, dividend, divisor)?;
        let denominator = product(cx, self.denominator, other.denominator)?;
        let rest = Fraction::reduced(cx, rest, denominator)?;
        if self.is_negative(cx) {
            rest.negate(cx)
        } else {
            Ok(rest)
        }
    }

    /// There is no order if either fraction is NaN.
    pub fn compare(self, cx: &mut Context, other: Fraction) -> Result<Option<Ordering>> {
        cx.spend(OPERATION_STEPS / 3)?;
        if !self.is_finite() || !other.is_finite() {
            return Ok(self.to_float(cx)?.partial_cmp(&other.to_float(cx)?));
        }
        let (left, right) = self.cross(cx, other)?;
        integer::compare(cx, left, right).map(Some)
    }

    /// Gives the two numerators over a common denominator.
    fn cross(self, cx: &mut Context, other: Fraction) -> Result<(Value, Value)> {
        Ok((
            product(cx, self.numerator, other.denominator)?,
            product(cx, other.numerator, self.denominator)?,
        ))
    }

    /// With an operand that is not finite, the result is zero or not finite either.
    fn in_floats(
        self,
        cx: &mut Context,
        other: Fraction,
        operation: fn(f64, f64) -> f64,
    ) -> Result<Fraction> {
        let result = operation(self.to_float(cx)?, other.to_float(cx)?);
        Fraction::whole(cx, result)
    }
}

pub fn product(cx: &mut Context, left: Value, right: Value) -> Result<Value> {
    integer::arithmetic(cx, BinaryOp::Multiply, left, right)
}

pub fn quotient(cx: &mut Context, left: Value, right: Value) -> Result<Value> {
    if right.is(1_i64.into()) {
        Ok(left)
    } else {
        integer::arithmetic(cx, BinaryOp::WholeDivide, left, right)
    }
}

/// `right` is positive, so a small one bounds the result.
fn gcd(cx: &mut Context, left: Value, right: Value) -> Result<Value> {
    if left.tag != Tag::Int || right.tag != Tag::Int {
        return integer::gcd(cx, left, right);
    }
    let mut left = left.int().unsigned_abs();
    let mut right = right.int().unsigned_abs();
    while right != 0 {
        cx.spend(3)?;
        (left, right) = (right, left % right);
    }
    Ok((left as i64).into())
}
