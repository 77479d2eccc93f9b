//! Exact fractions, in lowest terms with the sign on top. A denominator of 0 makes an infinity, or NaN for 0/0.
//!
//! `num_rational::Ratio` cannot stand in for this type. It panics on a denominator of 0, and it reduces each result
//! in one call whose time cannot be known beforehand, while `integer::gcd` pays round by round.

use crate::{
    library::integer,
    vm::{BinaryOp, Result, Tag, Value, Vm, fault},
};
use std::cmp::Ordering;

/// One operation on small parts, in steps.
const OPERATION_STEPS: usize = 30;

/// Both parts are integers of `library::integer`.
#[derive(Clone, Copy)]
pub struct Fraction {
    pub numerator: Value,
    pub denominator: Value,
}

impl Fraction {
    pub const ZERO: Fraction = Fraction::small(0, 1);
    pub const ONE: Fraction = Fraction::small(1, 1);

    /// The parts are in lowest terms already.
    pub const fn small(numerator: i64, denominator: i64) -> Fraction {
        Fraction {
            numerator: Value::new(Tag::Int, numerator as u64),
            denominator: Value::new(Tag::Int, denominator as u64),
        }
    }

    /// The denominator is positive.
    pub fn reduced(vm: &mut Vm, numerator: Value, denominator: Value) -> Result<Fraction> {
        let common = gcd(vm, numerator, denominator)?;
        Ok(Fraction {
            numerator: quotient(vm, numerator, common)?,
            denominator: quotient(vm, denominator, common)?,
        })
    }

    /// `digits` times ten to the `exponent`.
    pub fn decimal(vm: &mut Vm, digits: &[u8], exponent: i64) -> Result<Fraction> {
        let digits = integer::read(vm, digits, 10)?;
        let scale = integer::power(vm, 10_i64.into(), exponent.abs().into())?;
        if exponent < 0 {
            return Fraction::reduced(vm, digits, scale);
        }
        Ok(Fraction {
            numerator: product(vm, digits, scale)?,
            ..Fraction::ONE
        })
    }

    /// Of a float that is whole or not finite.
    pub fn whole(vm: &mut Vm, float: f64) -> Result<Fraction> {
        Ok(match integer::from_float(vm, float)? {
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

    pub fn is_negative(self, vm: &Vm) -> bool {
        integer::sign(vm, self.numerator) < 0
    }

    /// The nearest float.
    pub fn to_float(self, vm: &Vm) -> Result<f64> {
        self.as_float_division()
            .map_or_else(|| integer::ratio(vm, self.numerator, self.denominator), Ok)
    }

    /// The same without a charge.
    pub fn export(self, vm: &Vm) -> f64 {
        self.as_float_division()
            .unwrap_or_else(|| integer::export_ratio(vm, self.numerator, self.denominator))
    }

    /// What [`Fraction::to_float`] would charge.
    pub fn export_steps(self, vm: &Vm) -> u64 {
        self.as_float_division().map_or_else(
            || integer::ratio_steps(vm, self.numerator, self.denominator),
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

    pub fn negate(self, vm: &mut Vm) -> Result<Fraction> {
        Ok(Fraction {
            numerator: integer::negate(vm, self.numerator)?,
            ..self
        })
    }

    /// Of a finite fraction that is not zero.
    pub fn invert(self, vm: &mut Vm) -> Result<Fraction> {
        let numerator = product(
            vm,
            self.denominator,
            integer::sign(vm, self.numerator).into(),
        )?;
        Ok(Fraction {
            numerator,
            denominator: integer::abs(vm, self.numerator)?,
        })
    }

    /// Common factors are taken out first, here and in a product, since a gcd of two large numbers is slow.
    pub fn add(self, vm: &mut Vm, other: Fraction) -> Result<Fraction> {
        vm.spend(OPERATION_STEPS)?;
        if !self.is_finite() || !other.is_finite() {
            return self.in_floats(vm, other, |a, b| a + b);
        }
        let common = gcd(vm, self.denominator, other.denominator)?;
        let (mine, theirs) = (
            quotient(vm, self.denominator, common)?,
            quotient(vm, other.denominator, common)?,
        );
        let (left, right) = (
            product(vm, self.numerator, theirs)?,
            product(vm, other.numerator, mine)?,
        );
        let sum = integer::arithmetic(vm, BinaryOp::Add, left, right)?;
        let Fraction {
            numerator,
            denominator,
        } = Fraction::reduced(vm, sum, common)?;
        let rest = product(vm, mine, theirs)?;
        Ok(Fraction {
            numerator,
            denominator: product(vm, denominator, rest)?,
        })
    }

    pub fn subtract(self, vm: &mut Vm, other: Fraction) -> Result<Fraction> {
        let negated = other.negate(vm)?;
        self.add(vm, negated)
    }

    pub fn multiply(self, vm: &mut Vm, other: Fraction) -> Result<Fraction> {
        vm.spend(OPERATION_STEPS)?;
        if !self.is_finite() || !other.is_finite() {
            return self.in_floats(vm, other, |a, b| a * b);
        }
        let a = Fraction::reduced(vm, self.numerator, other.denominator)?;
        let b = Fraction::reduced(vm, other.numerator, self.denominator)?;
        let numerator = product(vm, a.numerator, b.numerator)?;
        Ok(Fraction {
            numerator,
            denominator: product(vm, a.denominator, b.denominator)?,
        })
    }

    pub fn divide(self, vm: &mut Vm, other: Fraction) -> Result<Fraction> {
        if !self.is_finite() || !other.is_finite() {
            return self.in_floats(vm, other, |a, b| a / b);
        }
        if other.is_zero() {
            return Ok(Fraction::small(integer::sign(vm, self.numerator), 0));
        }
        let inverse = other.invert(vm)?;
        self.multiply(vm, inverse)
    }

    /// Has the sign of `self`.
    pub fn remainder(self, vm: &mut Vm, other: Fraction) -> Result<Fraction> {
        vm.spend(OPERATION_STEPS)?;
        if !self.is_finite() || !other.is_finite() {
            return Err(fault!(InvalidValue, "`Mod` needs finite Rationals"));
        }
        if other.is_zero() {
            return Err(fault!(
                DivisionByZero,
                "`Mod` cannot divide a Rational by zero"
            ));
        }
        let (dividend, divisor) = self.cross(vm, other)?;
        let (dividend, divisor) = (integer::abs(vm, dividend)?, integer::abs(vm, divisor)?);
        let rest = integer::arithmetic(vm, BinaryOp::Remainder, dividend, divisor)?;
        let denominator = product(vm, self.denominator, other.denominator)?;
        let rest = Fraction::reduced(vm, rest, denominator)?;
        if self.is_negative(vm) {
            rest.negate(vm)
        } else {
            Ok(rest)
        }
    }

    /// None if either is NaN.
    pub fn compare(self, vm: &mut Vm, other: Fraction) -> Result<Option<Ordering>> {
        vm.spend(OPERATION_STEPS / 3)?;
        if !self.is_finite() || !other.is_finite() {
            return Ok(self.to_float(vm)?.partial_cmp(&other.to_float(vm)?));
        }
        let (left, right) = self.cross(vm, other)?;
        integer::compare(vm, left, right).map(Some)
    }

    /// The two numerators over a common denominator.
    fn cross(self, vm: &mut Vm, other: Fraction) -> Result<(Value, Value)> {
        Ok((
            product(vm, self.numerator, other.denominator)?,
            product(vm, other.numerator, self.denominator)?,
        ))
    }

    /// With an operand that is not finite, the result is zero or not finite either.
    fn in_floats(
        self,
        vm: &mut Vm,
        other: Fraction,
        operation: fn(f64, f64) -> f64,
    ) -> Result<Fraction> {
        let result = operation(self.to_float(vm)?, other.to_float(vm)?);
        Fraction::whole(vm, result)
    }
}

pub fn product(vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
    integer::arithmetic(vm, BinaryOp::Multiply, left, right)
}

pub fn quotient(vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
    if right.is(1_i64.into()) {
        Ok(left)
    } else {
        integer::arithmetic(vm, BinaryOp::WholeDivide, left, right)
    }
}

/// `right` is positive, so a small one bounds the result.
fn gcd(vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
    if left.tag != Tag::Int || right.tag != Tag::Int {
        return integer::gcd(vm, left, right);
    }
    let (mut left, mut right) = (left.int().unsigned_abs(), right.int().unsigned_abs());
    while right != 0 {
        vm.spend(3)?;
        (left, right) = (right, left % right);
    }
    Ok((left as i64).into())
}
