//! Powers of fractions: exact wherever the result is a fraction, and otherwise cut to ten decimals.

use super::fraction::{product, quotient};
use crate::{
    dialects::krypton::check::values::Fraction,
    library::{
        exponential::{FUNCTION_STEPS, ln, pow},
        integer,
    },
    syntax::LimitName,
    vm::{BinaryOp, Context, Fault, Result, Value, fault},
};

/// Rounds down to ten decimals.
pub fn cut(cx: &mut Context, float: f64) -> Result<Fraction> {
    const SCALE: i64 = 10_000_000_000;
    cx.spend(FUNCTION_STEPS)?;
    match integer::from_float(cx, (float * SCALE as f64).floor())? {
        Some(scaled) => Fraction::reduced(cx, scaled, SCALE.into()),
        None => Err(fault!(
            Overflow,
            "these numbers are too large for an irrational result, which is worked out in 64-bit floats"
        )),
    }
}

pub fn square_root(cx: &mut Context, square: Fraction) -> Result<Fraction> {
    if !square.is_finite() {
        return Err(fault!(InvalidValue, "`Sqrt` needs a finite number"));
    }
    if square.is_negative(cx) {
        return Err(fault!(InvalidValue, "`Sqrt` cannot take a negative number")
            .hint("for a Complex root, write `Sqrt(-x) * 1i`"));
    }
    power(cx, square, Fraction::small(1, 2))
}

pub fn power(cx: &mut Context, base: Fraction, exponent: Fraction) -> Result<Fraction> {
    if !base.is_finite() || !exponent.is_finite() {
        return Err(fault!(InvalidValue, "`**` needs finite numbers"));
    }
    if base.is_zero() && exponent.is_negative(cx) {
        return Err(fault!(DivisionByZero, "zero has no negative power"));
    }
    if exponent.is_whole() {
        return whole_power(cx, base, exponent.numerator);
    }
    if base.is_negative(cx) {
        return Err(
            fault!(InvalidValue, "a negative Rational has only whole powers")
                .hint("add `0i` to it for a Complex result"),
        );
    }
    let degree = integer::saturate(cx, exponent.denominator);
    if let Some(numerator) = exact_root(cx, base.numerator, degree)?
        && let Some(denominator) = exact_root(cx, base.denominator, degree)?
    {
        return whole_power(
            cx,
            Fraction {
                numerator,
                denominator,
            },
            exponent.numerator,
        );
    }
    let result = pow(base.to_float(cx)?, exponent.to_float(cx)?);
    cut(cx, result)
}

fn whole_power(cx: &mut Context, base: Fraction, exponent: Value) -> Result<Fraction> {
    let base = if integer::sign(cx, exponent) < 0 {
        base.invert(cx)?
    } else {
        base
    };
    let exponent = integer::abs(cx, exponent)?;
    // The size is estimated from below, so that a hopeless power fails before any work.
    let largest = integer::saturate(cx, base.numerator)
        .abs()
        .max(integer::saturate(cx, base.denominator));
    if u64::from(largest.ilog2()).saturating_mul(integer::saturate(cx, exponent) as u64)
        > integer::MAX_BITS
    {
        let message = format!(
            "this power is too large: each part of a Rational has at most {} bits",
            integer::MAX_BITS
        );
        return Err(Fault::limit(
            LimitName::IntegerBits.of(integer::MAX_BITS),
            message,
        ));
    }
    let numerator = integer::power(cx, base.numerator, exponent)?;
    Ok(Fraction {
        numerator,
        denominator: integer::power(cx, base.denominator, exponent)?,
    })
}

/// Gives the root of an integer that is not negative, if that is whole.
fn exact_root(cx: &mut Context, number: Value, degree: i64) -> Result<Option<Value>> {
    /// A root with fewer bits than this is found by rounding its estimate.
    const SURE_BITS: f64 = 32.0;
    if integer::saturate(cx, number) <= 1 {
        return Ok(Some(number));
    }
    let (mantissa, bits) = integer::split_exponent(cx, number)?;
    if degree as u64 > bits {
        return Ok(None);
    }
    let root_bits = (bits as f64 + ln(mantissa) / std::f64::consts::LN_2) / degree as f64;
    let root = if root_bits < SURE_BITS {
        ((pow(2.0, root_bits) + 0.5) as i64).into()
    } else {
        let shift = (root_bits - SURE_BITS).floor();
        let scale = integer::power(cx, 2_i64.into(), (shift as i64).into())?;
        let above = product(cx, (pow(2.0, root_bits - shift) as i64 + 2).into(), scale)?;
        descend_to_root(cx, number, degree, above)?
    };
    let raised = integer::power(cx, root, degree.into())?;
    Ok(integer::compare(cx, raised, number)?
        .is_eq()
        .then_some(root))
}

/// Takes the steps of Newton's method, which from above end at the root rounded down.
fn descend_to_root(cx: &mut Context, number: Value, degree: i64, mut root: Value) -> Result<Value> {
    loop {
        let raised = integer::power(cx, root, (degree - 1).into())?;
        let most = product(cx, root, (degree - 1).into())?;
        let rest = quotient(cx, number, raised)?;
        let sum = integer::arithmetic(cx, BinaryOp::Add, most, rest)?;
        let next = quotient(cx, sum, degree.into())?;
        if integer::compare(cx, next, root)?.is_ge() {
            return Ok(root);
        }
        root = next;
    }
}
