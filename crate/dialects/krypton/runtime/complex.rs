//! Complex numbers whose parts are exact fractions.

use super::{
    fraction::{Fraction, quotient},
    power::{cut, power, square_root},
};
use crate::{
    library::{exponential::ln, integer},
    vm::{BinaryOp, Result, Value, Vm, fault},
};
use std::cmp::Ordering;

/// The library's `E`, which has ten decimals.
pub const E: Fraction = Fraction::small(6_795_704_571, 2_500_000_000);

#[derive(Clone, Copy)]
pub struct Complex {
    pub re: Fraction,
    pub im: Fraction,
}

impl Complex {
    const ONE: Complex = Complex {
        re: Fraction::ONE,
        im: Fraction::ZERO,
    };

    pub fn negate(self, vm: &mut Vm) -> Result<Complex> {
        Ok(Complex {
            re: self.re.negate(vm)?,
            im: self.im.negate(vm)?,
        })
    }

    pub fn add(self, vm: &mut Vm, other: Complex) -> Result<Complex> {
        Ok(Complex {
            re: self.re.add(vm, other.re)?,
            im: self.im.add(vm, other.im)?,
        })
    }

    pub fn subtract(self, vm: &mut Vm, other: Complex) -> Result<Complex> {
        Ok(Complex {
            re: self.re.subtract(vm, other.re)?,
            im: self.im.subtract(vm, other.im)?,
        })
    }

    pub fn multiply(self, vm: &mut Vm, other: Complex) -> Result<Complex> {
        let negated = self.im.negate(vm)?;
        let re = sum_of_products(vm, [self.re, other.re], [negated, other.im])?;
        Ok(Complex {
            re,
            im: sum_of_products(vm, [self.re, other.im], [self.im, other.re])?,
        })
    }

    pub fn divide(self, vm: &mut Vm, other: Complex) -> Result<Complex> {
        let conjugate = Complex {
            im: other.im.negate(vm)?,
            ..other
        };
        let (scaled, norm) = (self.multiply(vm, conjugate)?, other.norm(vm)?);
        Ok(Complex {
            re: scaled.re.divide(vm, norm)?,
            im: scaled.im.divide(vm, norm)?,
        })
    }

    pub fn equals(self, vm: &mut Vm, other: Complex) -> Result<bool> {
        let equal = Some(Ordering::Equal);
        Ok(self.re.compare(vm, other.re)? == equal && self.im.compare(vm, other.im)? == equal)
    }

    /// Exact for a whole exponent. Any other goes through the polar form, and each irrational step is cut.
    pub fn power(self, vm: &mut Vm, exponent: Complex) -> Result<Complex> {
        if exponent.im.is_zero() && exponent.re.is_whole() {
            return self.whole_power(vm, exponent.re.numerator);
        }
        if ![self.re, self.im, exponent.re, exponent.im]
            .into_iter()
            .all(Fraction::is_finite)
        {
            return Err(fault!(InvalidValue, "`**` needs finite numbers"));
        }
        let norm = self.norm(vm)?;
        let radius = square_root(vm, norm)?;
        if radius.is_zero() {
            return Err(fault!(
                InvalidValue,
                "a Complex that is zero to ten decimals has only whole powers"
            ));
        }
        let angle = libm::atan2(self.im.to_float(vm)?, self.re.to_float(vm)?);
        let logarithm = ln(radius.to_float(vm)?);
        let (angle, logarithm) = (cut(vm, angle)?, cut(vm, logarithm)?);
        let turned =
            sum_of_products(vm, [exponent.re, angle], [exponent.im, logarithm])?.to_float(vm)?;
        let damping = exponent.im.multiply(vm, angle)?.negate(vm)?;
        let (grown, damped) = (power(vm, radius, exponent.re)?, power(vm, E, damping)?);
        let length = grown.multiply(vm, damped)?;
        let re = cut(vm, libm::cos(turned))?.multiply(vm, length)?;
        Ok(Complex {
            re,
            im: cut(vm, libm::sin(turned))?.multiply(vm, length)?,
        })
    }

    fn whole_power(mut self, vm: &mut Vm, exponent: Value) -> Result<Complex> {
        if integer::sign(vm, exponent) < 0 {
            if self.re.is_zero() && self.im.is_zero() {
                return Err(fault!(DivisionByZero, "zero has no negative power"));
            }
            self = Complex::ONE.divide(vm, self)?;
        }
        let (mut result, mut exponent, two) =
            (Complex::ONE, integer::abs(vm, exponent)?, 2_i64.into());
        loop {
            if integer::arithmetic(vm, BinaryOp::Remainder, exponent, two)?.int() == 1 {
                result = result.multiply(vm, self)?;
            }
            exponent = quotient(vm, exponent, two)?;
            if integer::sign(vm, exponent) == 0 {
                return Ok(result);
            }
            self = self.multiply(vm, self)?;
        }
    }

    /// The square of the distance from zero.
    fn norm(self, vm: &mut Vm) -> Result<Fraction> {
        sum_of_products(vm, [self.re, self.re], [self.im, self.im])
    }
}

fn sum_of_products(vm: &mut Vm, [a, b]: [Fraction; 2], [c, d]: [Fraction; 2]) -> Result<Fraction> {
    let second = c.multiply(vm, d)?;
    a.multiply(vm, b)?.add(vm, second)
}
