//! The `math` library. Every function gives a real.

use super::arguments::Arguments;
use crate::{
    dialects::sgscript::runtime::warnings::IntoWarning,
    library::exponential::{FUNCTION_STEPS, exp, ln, pow},
    vm::{Args, Context, Native, Result, Value, fault, native},
};
use std::f64::consts::PI;

pub const FUNCTIONS: &[Native] = &[
    native("abs(x)", |cx, args| Ok(args.real(cx, 0)?.abs().into())),
    native("floor(x)", |cx, args| Ok(args.real(cx, 0)?.floor().into())),
    native("ceil(x)", |cx, args| Ok(args.real(cx, 0)?.ceil().into())),
    native("round(x)", |cx, args| {
        Ok((args.real(cx, 0)? + 0.5).floor().into())
    }),
    native("sqrt(x)", |cx, args| {
        defined(args, args.real(cx, 0)?.sqrt())
    }),
    native("pow(base, exponent)", |cx, args| {
        apply_to_two(cx, args, |base, exponent| {
            if base == 0.0 && exponent < 0.0 {
                f64::NAN
            } else {
                pow(base, exponent)
            }
        })
    }),
    native("exp(x)", |cx, args| apply(cx, args, exp)),
    native("log(x, base)", |cx, args| {
        apply_to_two(cx, args, |x, base| {
            if x <= 0.0 || base <= 0.0 || base == 1.0 {
                f64::NAN
            } else {
                ln(x) / ln(base)
            }
        })
    }),
    native("sin(x)", |cx, args| apply(cx, args, libm::sin)),
    native("cos(x)", |cx, args| apply(cx, args, libm::cos)),
    native("tan(x)", |cx, args| apply(cx, args, libm::tan)),
    native("asin(x)", |cx, args| {
        defined(args, apply(cx, args, libm::asin)?.float())
    }),
    native("acos(x)", |cx, args| {
        defined(args, apply(cx, args, libm::acos)?.float())
    }),
    native("atan(x)", |cx, args| apply(cx, args, libm::atan)),
    native("atan2(y, x)", |cx, args| {
        apply_to_two(cx, args, libm::atan2)
    }),
    native("deg2rad(x)", |cx, args| {
        Ok((args.real(cx, 0)? * PI / 180.0).into())
    }),
    native("rad2deg(x)", |cx, args| {
        Ok((args.real(cx, 0)? * 180.0 / PI).into())
    }),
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
