//! The `math` library. Every function gives a real.

use super::arguments::Arguments;
use crate::{
    dialects::sgscript::runtime::warnings::IntoWarning,
    library::exponential::{FUNCTION_STEPS, exp, ln, pow},
    vm::{Args, Context, Native, Result, Value, fault, native},
};
use std::f64::consts::PI;

pub const FUNCTIONS: &[Native] = &[
    native("abs(x)", |cx, args| Ok(args.real(cx, 0)?.abs().into()))
        .says("Gives a number without its sign, as a real."),
    native("floor(x)", |cx, args| Ok(args.real(cx, 0)?.floor().into()))
        .says("Rounds down to a whole real."),
    native("ceil(x)", |cx, args| Ok(args.real(cx, 0)?.ceil().into()))
        .says("Rounds up to a whole real."),
    native("round(x)", |cx, args| {
        Ok((args.real(cx, 0)? + 0.5).floor().into())
    })
    .says("Rounds to the nearest whole real, with halves going up."),
    native("sqrt(x)", |cx, args| {
        defined(args, args.real(cx, 0)?.sqrt())
    })
    .says("Gives the square root."),
    native("pow(base, exponent)", |cx, args| {
        apply_to_two(cx, args, |base, exponent| {
            if base == 0.0 && exponent < 0.0 {
                f64::NAN
            } else {
                pow(base, exponent)
            }
        })
    })
    .says("Raises a base to a power."),
    native("exp(x)", |cx, args| apply(cx, args, exp)).says("Raises e to a power."),
    native("log(x, base)", |cx, args| {
        apply_to_two(cx, args, |x, base| {
            if x <= 0.0 || base <= 0.0 || base == 1.0 {
                f64::NAN
            } else {
                ln(x) / ln(base)
            }
        })
    })
    .says("Gives the logarithm to a base."),
    native("sin(x)", |cx, args| apply(cx, args, libm::sin))
        .says("Gives the sine of an angle in radians."),
    native("cos(x)", |cx, args| apply(cx, args, libm::cos))
        .says("Gives the cosine of an angle in radians."),
    native("tan(x)", |cx, args| apply(cx, args, libm::tan))
        .says("Gives the tangent of an angle in radians."),
    native("asin(x)", |cx, args| {
        defined(args, apply(cx, args, libm::asin)?.float())
    })
    .says("Gives the angle in radians that has this sine."),
    native("acos(x)", |cx, args| {
        defined(args, apply(cx, args, libm::acos)?.float())
    })
    .says("Gives the angle in radians that has this cosine."),
    native("atan(x)", |cx, args| apply(cx, args, libm::atan))
        .says("Gives the angle in radians that has this tangent."),
    native("atan2(y, x)", |cx, args| {
        apply_to_two(cx, args, libm::atan2)
    })
    .says("Gives the angle in radians from the x axis to a point."),
    native("deg2rad(x)", |cx, args| {
        Ok((args.real(cx, 0)? * PI / 180.0).into())
    })
    .says("Converts degrees to radians."),
    native("rad2deg(x)", |cx, args| {
        Ok((args.real(cx, 0)? * 180.0 / PI).into())
    })
    .says("Converts radians to degrees."),
];

fn apply(cx: &Context, args: &Args, function: fn(f64) -> f64) -> Result<Value> {
    cx.spend(FUNCTION_STEPS)?;
    Ok(function(args.real(cx, 0)?).into())
}

fn apply_to_two(cx: &Context, args: &Args, function: fn(f64, f64) -> f64) -> Result<Value> {
    cx.spend(2 * FUNCTION_STEPS)?;
    defined(args, function(args.real(cx, 0)?, args.real(cx, 1)?))
}

fn defined(args: &Args, result: f64) -> Result<Value> {
    if result.is_nan() {
        Err(fault!(
            InvalidValue,
            "`{}` is not defined for this number",
            args.function_name()
        )
        .into_warning())
    } else {
        Ok(result.into())
    }
}
