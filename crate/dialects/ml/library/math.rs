//! The `math` module. It never calls the platform's C library, so that results do not depend on the machine.

use super::{arguments::Arguments, draws, numbers};
use crate::{
    dialects::ml::runtime::numbers::{as_integer, to_integer},
    library::{
        exponential::{self, FUNCTION_STEPS},
        integer,
    },
    vm::{Args, BinaryOp, Context, Native, Result, Tag, Value, fault, native},
};
use std::f64::consts::{E, LN_2, LN_10, PI};

/// What the logarithms give outside their domain.
const NO_LOGARITHM: i64 = -999;

pub const FUNCTIONS: &[Native] = &[
    native("sqrt(x)", sqrt).says("Gives the square root, or 0 for a negative number."),
    native("pow(x, y)", pow)
        .says("Raises `x` to the power `y`, exactly if both are integers and `y` is not negative."),
    native("floor(x)", |cx, args| to_whole(cx, args, f64::floor))
        .says("Rounds down to an integer."),
    native("ceil(x)", |cx, args| to_whole(cx, args, f64::ceil)).says("Rounds up to an integer."),
    native("round(x)", |cx, args| {
        to_whole(cx, args, f64::round_ties_even)
    })
    .says("Rounds to the nearest integer, with halves to even."),
    native("abs(x)", numbers::abs).says("Gives a number without its sign."),
    native("min(a, b)", |cx, args| numbers::extreme(cx, args, false))
        .says("Gives the lesser of two values."),
    native("max(a, b)", |cx, args| numbers::extreme(cx, args, true))
        .says("Gives the greater of two values."),
    native("sign(x)", sign).says("Gives -1, 0 or 1, as a number is below, at or above zero."),
    native("ln(x)", |cx, args| {
        Ok(ln(cx, args, 0)?.map_or(NO_LOGARITHM.into(), Value::from))
    })
    .says("Gives the natural logarithm, or -999 if there is none."),
    native("log(x, base?)", log)
        .says("Gives the logarithm to a base, which is 10 unless given, or -999 if there is none."),
    native("exp(x)", |cx, args| apply(cx, args, exponential::exp)).says("Raises `e` to a power."),
    native("sin(x)", |cx, args| apply(cx, args, libm::sin))
        .says("Gives the sine of an angle in radians."),
    native("cos(x)", |cx, args| apply(cx, args, libm::cos))
        .says("Gives the cosine of an angle in radians."),
    native("tan(x)", |cx, args| apply(cx, args, libm::tan))
        .says("Gives the tangent of an angle in radians."),
    native("asin(x)", |cx, args| apply(cx, args, libm::asin))
        .says("Gives the angle in radians that has this sine."),
    native("acos(x)", |cx, args| apply(cx, args, libm::acos))
        .says("Gives the angle in radians that has this cosine."),
    native("atan(x)", |cx, args| apply(cx, args, libm::atan))
        .says("Gives the angle in radians that has this tangent."),
    native("atan2(y, x)", |cx, args| {
        cx.spend(FUNCTION_STEPS)?;
        Ok(libm::atan2(args.float(cx, 0)?, args.float(cx, 1)?).into())
    })
    .says("Gives the angle in radians from the x axis to a point."),
    native("degToRad(x)", radians).says("Turns degrees into radians."),
    native("radians(x)", radians).says("Is another name for `degToRad`."),
    native("radToDeg(x)", degrees).says("Turns radians into degrees."),
    native("degrees(x)", degrees).says("Is another name for `radToDeg`."),
    native("factorial(n)", |cx, args| match args.count(cx, 0)? {
        ..0 => Ok(0_i64.into()),
        count => integer::factorial(cx, count),
    })
    .says("Multiplies the integers from 1 to `n`, or gives 0 for a negative number."),
    native("gcd(a, b)", gcd).says("Gives the greatest common divisor of two integers."),
    native("lcm(a, b)", lcm).says("Gives the least common multiple of two integers."),
    native("random()", |cx, _| Ok(draws::fraction(cx)?.into()))
        .says("Draws a float that is at least 0 and less than 1, as `random.random` does."),
];

/// Gives the member with this name, if it is a number and not a function.
pub fn constant(name: &[u8]) -> Option<Value> {
    match name {
        b"pi" => Some(PI.into()),
        b"e" => Some(E.into()),
        _ => None,
    }
}

/// The language gives 0 as the root of a negative number.
fn sqrt(cx: &mut Context, args: &Args) -> Result<Value> {
    let x = args.float(cx, 0)?;
    Ok(if x < 0.0 {
        0_i64.into()
    } else {
        x.sqrt().into()
    })
}

fn apply(cx: &mut Context, args: &Args, function: fn(f64) -> f64) -> Result<Value> {
    cx.spend(FUNCTION_STEPS)?;
    let x = args.float(cx, 0)?;
    match function(x) {
        result if result.is_nan() && !x.is_nan() => Err(fault!(
            InvalidValue,
            "`{}` is not defined for this number",
            args.function_name()
        )),
        result => Ok(result.into()),
    }
}

fn radians(cx: &mut Context, args: &Args) -> Result<Value> {
    apply(cx, args, |x| x * (PI / 180.0))
}

fn degrees(cx: &mut Context, args: &Args) -> Result<Value> {
    apply(cx, args, |x| x * (180.0 / PI))
}

fn to_whole(cx: &mut Context, args: &Args, round: fn(f64) -> f64) -> Result<Value> {
    let number = args.number(cx, 0)?;
    if number.tag == Tag::Float {
        to_integer(cx, round(number.float()))
    } else {
        Ok(number)
    }
}

fn sign(cx: &mut Context, args: &Args) -> Result<Value> {
    let x = as_any_float(cx, args, 0)?;
    Ok((i64::from(x > 0.0) - i64::from(x < 0.0)).into())
}

/// An integer that is too large for a float becomes infinite.
fn as_any_float(cx: &Context, args: &Args, position: usize) -> Result<f64> {
    let number = args.number(cx, position)?;
    if number.tag == Tag::Float {
        Ok(number.float())
    } else {
        integer::to_float(cx, number)
    }
}

fn pow(cx: &mut Context, args: &Args) -> Result<Value> {
    let x = as_any_float(cx, args, 0)?;
    let y = as_any_float(cx, args, 1)?;
    if let (Some(base), Some(exponent)) = (as_integer(args[0]), as_integer(args[1]))
        && y >= 0.0
    {
        return integer::power(cx, base, exponent);
    }
    cx.spend(2 * FUNCTION_STEPS)?;
    match exponential::pow(x, y) {
        result if result.is_nan() && !x.is_nan() && !y.is_nan() => Err(fault!(
            InvalidValue,
            "a negative number has no fractional power"
        )),
        result if result.is_infinite() && x.is_finite() && y.is_finite() && x <= 0.0 => {
            Ok(0_i64.into())
        }
        result => Ok(result.into()),
    }
}

/// Gives the natural logarithm of an argument. There is none unless the number is positive.
fn ln(cx: &mut Context, args: &Args, position: usize) -> Result<Option<f64>> {
    cx.spend(FUNCTION_STEPS)?;
    let x = as_any_float(cx, args, position)?;
    if x == f64::INFINITY && args[position].tag == Tag::Big {
        let (fraction, exponent) = integer::split_exponent(cx, args[position])?;
        return Ok(Some(exponential::ln(fraction) + LN_2 * exponent as f64));
    }
    Ok((x > 0.0 || x.is_nan()).then(|| exponential::ln(x)))
}

fn log(cx: &mut Context, args: &Args) -> Result<Value> {
    let base = if args.len() > 1 {
        ln(cx, args, 1)?
    } else {
        Some(LN_10)
    };
    Ok(match (ln(cx, args, 0)?, base) {
        (Some(x), Some(base)) if base != 0.0 => (x / base).into(),
        _ => NO_LOGARITHM.into(),
    })
}

fn gcd(cx: &mut Context, args: &Args) -> Result<Value> {
    integer::gcd(cx, args.integer(cx, 0)?, args.integer(cx, 1)?)
}

fn lcm(cx: &mut Context, args: &Args) -> Result<Value> {
    let divisor = gcd(cx, args)?;
    if divisor.is(0_i64.into()) {
        return Ok(divisor);
    }
    let part = integer::arithmetic(cx, BinaryOp::WholeDivide, args.integer(cx, 0)?, divisor)?;
    let multiple = integer::arithmetic(cx, BinaryOp::Multiply, part, args.integer(cx, 1)?)?;
    integer::abs(cx, multiple)
}
