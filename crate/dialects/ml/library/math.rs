//! The `math` module. It never calls the platform's C library, so that results do not depend on the machine.

use super::{arguments::Arguments, numbers};
use crate::{
    dialects::ml::operators::{as_integer, to_integer},
    library::{
        exponential::{self, FUNCTION_STEPS},
        integer,
    },
    vm::{Args, BinaryOp, Native, Result, Tag, Value, Vm, fault, native},
};

/// What the logarithms give outside their domain.
const NO_LOGARITHM: i64 = -999;

pub const FUNCTIONS: &[Native] = &[
    native("sqrt(x)", |vm, args| {
        args.float(vm, 0).map(|x| {
            if x < 0.0 {
                0_i64.into()
            } else {
                x.sqrt().into()
            }
        })
    }),
    native("pow(x, y)", pow),
    native("floor(x)", |vm, args| to_whole(vm, args, f64::floor)),
    native("ceil(x)", |vm, args| to_whole(vm, args, f64::ceil)),
    native("round(x)", |vm, args| {
        to_whole(vm, args, f64::round_ties_even)
    }),
    native("abs(x)", numbers::abs),
    native("min(a, b)", |vm, args| numbers::extreme(vm, args, false)),
    native("max(a, b)", |vm, args| numbers::extreme(vm, args, true)),
    native("sign(x)", sign),
    native("ln(x)", |vm, args| {
        Ok(ln(vm, args, 0)?.map_or(NO_LOGARITHM.into(), Value::from))
    }),
    native("log(x, base?)", log),
    native("exp(x)", |vm, args| apply(vm, args, exponential::exp)),
    native("sin(x)", |vm, args| apply(vm, args, libm::sin)),
    native("cos(x)", |vm, args| apply(vm, args, libm::cos)),
    native("tan(x)", |vm, args| apply(vm, args, libm::tan)),
    native("asin(x)", |vm, args| apply(vm, args, libm::asin)),
    native("acos(x)", |vm, args| apply(vm, args, libm::acos)),
    native("atan(x)", |vm, args| apply(vm, args, libm::atan)),
    native("atan2(y, x)", |vm, args| {
        vm.spend(FUNCTION_STEPS)?;
        Ok(libm::atan2(args.float(vm, 0)?, args.float(vm, 1)?).into())
    }),
    native("degToRad(x)", radians),
    native("radians(x)", radians),
    native("radToDeg(x)", degrees),
    native("degrees(x)", degrees),
    native("factorial(n)", |vm, args| match args.count(vm, 0)? {
        ..0 => Ok(0_i64.into()),
        count => integer::factorial(vm, count),
    }),
    native("gcd(a, b)", gcd),
    native("lcm(a, b)", lcm),
];

fn apply(vm: &mut Vm, args: &Args, function: fn(f64) -> f64) -> Result<Value> {
    vm.spend(FUNCTION_STEPS)?;
    let x = args.float(vm, 0)?;
    match function(x) {
        result if result.is_nan() && !x.is_nan() => Err(fault!(
            InvalidValue,
            "`{}` is not defined for this number",
            args.function_name()
        )),
        result => Ok(result.into()),
    }
}

fn radians(vm: &mut Vm, args: &Args) -> Result<Value> {
    apply(vm, args, |x| x * (std::f64::consts::PI / 180.0))
}

fn degrees(vm: &mut Vm, args: &Args) -> Result<Value> {
    apply(vm, args, |x| x * (180.0 / std::f64::consts::PI))
}

fn to_whole(vm: &mut Vm, args: &Args, round: fn(f64) -> f64) -> Result<Value> {
    let number = args.number(vm, 0)?;
    if number.tag == Tag::Float {
        to_integer(vm, round(number.float()))
    } else {
        Ok(number)
    }
}

fn sign(vm: &mut Vm, args: &Args) -> Result<Value> {
    let x = as_any_float(vm, args, 0)?;
    Ok((i64::from(x > 0.0) - i64::from(x < 0.0)).into())
}

/// An integer that is too large for a float becomes infinite.
fn as_any_float(vm: &Vm, args: &Args, position: usize) -> Result<f64> {
    let number = args.number(vm, position)?;
    if number.tag == Tag::Float {
        Ok(number.float())
    } else {
        integer::to_float(vm, number)
    }
}

fn pow(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (x, y) = (as_any_float(vm, args, 0)?, as_any_float(vm, args, 1)?);
    if let (Some(base), Some(exponent), true) = (as_integer(args[0]), as_integer(args[1]), y >= 0.0)
    {
        return integer::power(vm, base, exponent);
    }
    vm.spend(2 * FUNCTION_STEPS)?;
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

/// None unless the number is positive.
fn ln(vm: &mut Vm, args: &Args, position: usize) -> Result<Option<f64>> {
    vm.spend(FUNCTION_STEPS)?;
    let x = as_any_float(vm, args, position)?;
    if x == f64::INFINITY && args[position].tag == Tag::Big {
        let (fraction, exponent) = integer::split_exponent(vm, args[position])?;
        return Ok(Some(
            exponential::ln(fraction) + std::f64::consts::LN_2 * exponent as f64,
        ));
    }
    Ok((x > 0.0 || x.is_nan()).then(|| exponential::ln(x)))
}

fn log(vm: &mut Vm, args: &Args) -> Result<Value> {
    let base = if args.len() > 1 {
        ln(vm, args, 1)?
    } else {
        Some(std::f64::consts::LN_10)
    };
    Ok(match (ln(vm, args, 0)?, base) {
        (Some(x), Some(base)) if base != 0.0 => (x / base).into(),
        _ => NO_LOGARITHM.into(),
    })
}

fn gcd(vm: &mut Vm, args: &Args) -> Result<Value> {
    integer::gcd(vm, args.integer(vm, 0)?, args.integer(vm, 1)?)
}

fn lcm(vm: &mut Vm, args: &Args) -> Result<Value> {
    let divisor = gcd(vm, args)?;
    if divisor.is(0_i64.into()) {
        return Ok(divisor);
    }
    let part = integer::arithmetic(vm, BinaryOp::WholeDivide, args.integer(vm, 0)?, divisor)?;
    let multiple = integer::arithmetic(vm, BinaryOp::Multiply, part, args.integer(vm, 1)?)?;
    integer::abs(vm, multiple)
}
