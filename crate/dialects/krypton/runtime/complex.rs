//! The arithmetic of complex numbers, whose parts are exact fractions.

use super::{
    fraction::quotient,
    power::{cut, power, square_root},
};
use crate::{
    dialects::krypton::check::{
        built_ins::E,
        values::{Complex, Fraction},
    },
    library::{exponential::ln, integer},
    vm::{BinaryOp, Context, Result, Value, fault},
};
use std::cmp::Ordering;

impl Complex {
    const ONE: Complex = Complex::real(Fraction::ONE);

    pub fn negate(self, cx: &mut Context) -> Result<Complex> {
        Ok(Complex {
            re: self.re.negate(cx)?,
            im: self.im.negate(cx)?,
        })
    }

    pub fn add(self, cx: &mut Context, other: Complex) -> Result<Complex> {
        Ok(Complex {
            re: self.re.add(cx, other.re)?,
            im: self.im.add(cx, other.im)?,
        })
    }

    pub fn subtract(self, cx: &mut Context, other: Complex) -> Result<Complex> {
        Ok(Complex {
            re: self.re.subtract(cx, other.re)?,
            im: self.im.subtract(cx, other.im)?,
        })
    }

    pub fn multiply(self, cx: &mut Context, other: Complex) -> Result<Complex> {
        let negated = self.im.negate(cx)?;
        let re = sum_of_products(cx, [self.re, other.re], [negated, other.im])?;
        Ok(Complex {
            re,
            im: sum_of_products(cx, [self.re, other.im], [self.im, other.re])?,
        })
    }

    pub fn divide(self, cx: &mut Context, other: Complex) -> Result<Complex> {
        let conjugate = Complex {
            im: other.im.negate(cx)?,
            ..other
        };
        let scaled = self.multiply(cx, conjugate)?;
        let norm = other.norm(cx)?;
        Ok(Complex {
            re: scaled.re.divide(cx, norm)?,
            im: scaled.im.divide(cx, norm)?,
        })
    }

    pub fn equals(self, cx: &mut Context, other: Complex) -> Result<bool> {
        let equal = Some(Ordering::Equal);
        Ok(self.re.compare(cx, other.re)? == equal && self.im.compare(cx, other.im)? == equal)
    }

    /// A power is exact for a whole exponent. Any other goes through the polar form, and each irrational step is cut.
    pub fn power(self, cx: &mut Context, exponent: Complex) -> Result<Complex> {
        if exponent.im.is_zero() && exponent.re.is_whole() {
            return self.whole_power(cx, exponent.re.numerator);
        }
        if ![self.re, self.im, exponent.re, exponent.im]
            .into_iter()
            .all(Fraction::is_finite)
        {
            return Err(fault!(InvalidValue, "`**` needs finite numbers"));
        }
        let norm = self.norm(cx)?;
        let radius = square_root(cx, norm)?;
        if radius.is_zero() {
            return Err(fault!(
                InvalidValue,
                "a Complex that is zero to ten decimals has only whole powers"
            ));
        }
        let angle = libm::atan2(self.im.to_float(cx)?, self.re.to_float(cx)?);
        let logarithm = ln(radius.to_float(cx)?);
        let angle = cut(cx, angle)?;
        let logarithm = cut(cx, logarithm)?;
        let turned =
            sum_of_products(cx, [exponent.re, angle], [exponent.im, logarithm])?.to_float(cx)?;
        let damping = exponent.im.multiply(cx, angle)?.negate(cx)?;
        let grown = power(cx, radius, exponent.re)?;
        let damped = power(cx, E, damping)?;
        let length = grown.multiply(cx, damped)?;
        let re = cut(cx, libm::cos(turned))?.multiply(cx, length)?;
        Ok(Complex {
            re,
            im: cut(cx, libm::sin(turned))?.multiply(cx, length)?,
        })
    }

    fn whole_power(mut self, cx: &mut Context, exponent: Value) -> Result<Complex> {
        if integer::sign(cx, exponent) < 0 {
            if self.re.is_zero() && self.im.is_zero() {
                return Err(fault!(DivisionByZero, "zero has no negative power"));
            }
            self = Complex::ONE.divide(cx, self)?;
        }
        let two = Value::from(2_i64);
        let mut result = Complex::ONE;
        let mut exponent = integer::abs(cx, exponent)?;
        loop {
            if integer::arithmetic(cx, BinaryOp::Remainder, exponent, two)?.int() == 1 {
                result = result.multiply(cx, self)?;
            }
            exponent = quotient(cx, exponent, two)?;
            if integer::sign(cx, exponent) == 0 {
                return Ok(result);
            }
            self = self.multiply(cx, self)?;
        }
    }

    /// Gives the square of the distance from zero.
    fn norm(self, cx: &mut Context) -> Result<Fraction> {
        sum_of_products(cx, [self.re, self.re], [self.im, self.im])
    }
}

fn sum_of_products(
    cx: &mut Context,
    [a, b]: [Fraction; 2],
    [c, d]: [Fraction; 2],
) -> Result<Fraction> {
    let second = c.multiply(cx, d)?;
    a.multiply(cx, b)?.add(cx, second)
}
