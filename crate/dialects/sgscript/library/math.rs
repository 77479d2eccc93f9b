//! The `math` library. Every function gives a real.

use super::arguments::Arguments;
use crate::{
    library::exponential::{FUNCTION_STEPS, exp, ln, pow},
    vm::{Args, Native, Result, Value, Vm, fault, native},
};
use std::f64::consts::PI;

pub const FUNCTIONS: &[Native] = &[
    native("abs(x)", |vm, args| Ok(args.real(vm, 0)?.abs().into())),
    native("floor(x)", |vm, args| Ok(args.real(vm, 0)?.floor().into())),
    native("ceil(x)", |vm, args| Ok(args.real(vm, 0)?.ceil().into())),
    native("round(x)", |vm, args| {
        Ok((args.real(vm, 0)? + 0.5).floor().into())
    }),
    native("sqrt(x)", |vm, args| {
        defined(args, args.real(vm, 0)?.sqrt())
    }),
    native("pow(base, exponent)", |vm, args| {
        apply_to_two(vm, args, |base, exponent| {
            if base == 0.0 && exponent < 0.0 {
                f64::NAN
            } else {
                pow(base, exponent)
            }
        })
    }),
    native("exp(x)", |vm, args| apply(vm, args, exp)),
    native("log(x, base)", |vm, args| {
        apply_to_two(vm, args, |x, base| {
            if x <= 0.0 || base <= 0.0 || base == 1.0 {
                f64::NAN
            } else {
                ln(x) / ln(base)
            }
        })
    }),
    native("sin(x)", |vm, args| apply(vm, args, libm::sin)),
    native("cos(x)", |vm, args| apply(vm, args, libm::cos)),
    native("tan(x)", |vm, args| apply(vm, args, libm::tan)),
    native("asin(x)", |vm, args| {
        defined(args, apply(vm, args, libm::asin)?.float())
    }),
    native("acos(x)", |vm, args| {
        defined(args, apply(vm, args, libm::acos)?.float())
    }),
    native("atan(x)", |vm, args| apply(vm, args, libm::atan)),
    native("atan2(y, x)", |vm, args| {
        apply_to_two(vm, args, libm::atan2)
    }),
    native("deg2rad(x)", |vm, args| {
        Ok((args.real(vm, 0)? * PI / 180.0).into())
    }),
    native("rad2deg(x)", |vm, args| {
        Ok((args.real(vm, 0)? * 180.0 / PI).into())
    }),
];

fn apply(vm: &Vm, args: &Args, function: fn(f64) -> f64) -> Result<Value> {
    vm.spend(FUNCTION_STEPS)?;
    Ok(function(args.real(vm, 0)?).into())
}

fn apply_to_two(vm: &Vm, args: &Args, function: fn(f64, f64) -> f64) -> Result<Value> {
    vm.spend(2 * FUNCTION_STEPS)?;
    defined(args, function(args.real(vm, 0)?, args.real(vm, 1)?))
}

fn defined(args: &Args, result: f64) -> Result<Value> {
    if result.is_nan() {
        Err(fault!(
            InvalidValue,
            "`{}` is not defined for this number",
            args.function_name()
        )
        .into_mild())
    } else {
        Ok(result.into())
    }
}
