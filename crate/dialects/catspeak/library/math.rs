//! Numbers, angles, points and colours.

use super::{arguments::Arguments, sorting};
use crate::{
    dialects::catspeak::runtime::operators::{self, TOLERANCE},
    library::{
        exponential::{exp, ln, pow},
        float::int32,
    },
    vm::{Args, Context, Native, Result, Value, fault, native},
};
use std::{cmp::Ordering, f64::consts::PI};

pub const FUNCTIONS: &[Native] = &[
    native("abs(n)", |cx, args| simple(cx, args, |[n]| n.abs())),
    native("sign(n)", |cx, args| {
        simple(cx, args, |[n]| {
            (i8::from(n > 0.0) - i8::from(n < 0.0)).into()
        })
    }),
    native("floor(n)", |cx, args| simple(cx, args, |[n]| n.floor())),
    native("ceil(n)", |cx, args| simple(cx, args, |[n]| n.ceil())),
    native("round(n)", |cx, args| {
        simple(cx, args, |[n]| n.round_ties_even())
    }),
    native("frac(n)", |cx, args| simple(cx, args, |[n]| n - n.trunc())),
    native("sqr(n)", |cx, args| simple(cx, args, |[n]| n * n)),
    native("sqrt(n)", square_root),
    native("min(n, ...)", |cx, args| {
        fold(cx, args, f64::min).map(Value::from)
    }),
    native("max(n, ...)", |cx, args| {
        fold(cx, args, f64::max).map(Value::from)
    }),
    native("mean(n, ...)", |cx, args| {
        Ok((fold(cx, args, |sum, n| sum + n)? / args.len() as f64).into())
    }),
    native("median(n, ...)", median),
    native("clamp(n, low, high)", |cx, args| {
        simple(cx, args, |[n, low, high]| n.max(low).min(high))
    }),
    native("lerp(a, b, amount)", |cx, args| {
        simple(cx, args, |[a, b, amount]| a + (b - a) * amount)
    }),
    native("power(base, exponent)", |cx, args| {
        costly(cx, args, |[base, exponent]| pow(base, exponent))
    }),
    native("exp(n)", |cx, args| costly(cx, args, |[n]| exp(n))),
    native("ln(n)", |cx, args| costly(cx, args, |[n]| ln(n))),
    native("log2(n)", |cx, args| costly(cx, args, |[n]| libm::log2(n))),
    native("log10(n)", |cx, args| {
        costly(cx, args, |[n]| libm::log10(n))
    }),
    native("logn(base, n)", |cx, args| {
        costly(cx, args, |[base, n]| ln(n) / ln(base))
    }),
    native("sin(radians)", |cx, args| {
        costly(cx, args, |[angle]| libm::sin(angle))
    }),
    native("cos(radians)", |cx, args| {
        costly(cx, args, |[angle]| libm::cos(angle))
    }),
    native("tan(radians)", |cx, args| {
        costly(cx, args, |[angle]| libm::tan(angle))
    }),
    native("arcsin(n)", |cx, args| {
        costly(cx, args, |[n]| libm::asin(n))
    }),
    native("arccos(n)", |cx, args| {
        costly(cx, args, |[n]| libm::acos(n))
    }),
    native("arctan(n)", |cx, args| {
        costly(cx, args, |[n]| libm::atan(n))
    }),
    native("arctan2(y, x)", |cx, args| {
        costly(cx, args, |[y, x]| libm::atan2(y, x))
    }),
    native("dsin(degrees)", |cx, args| {
        costly(cx, args, |[angle]| libm::sin(radians(angle)))
    }),
    native("dcos(degrees)", |cx, args| {
        costly(cx, args, |[angle]| libm::cos(radians(angle)))
    }),
    native("dtan(degrees)", |cx, args| {
        costly(cx, args, |[angle]| libm::tan(radians(angle)))
    }),
    native("darcsin(n)", |cx, args| {
        costly(cx, args, |[n]| degrees(libm::asin(n)))
    }),
    native("darccos(n)", |cx, args| {
        costly(cx, args, |[n]| degrees(libm::acos(n)))
    }),
    native("darctan(n)", |cx, args| {
        costly(cx, args, |[n]| degrees(libm::atan(n)))
    }),
    native("darctan2(y, x)", |cx, args| {
        costly(cx, args, |[y, x]| degrees(libm::atan2(y, x)))
    }),
    native("degtorad(degrees)", |cx, args| {
        simple(cx, args, |[angle]| radians(angle))
    }),
    native("radtodeg(radians)", |cx, args| {
        simple(cx, args, |[angle]| degrees(angle))
    }),
    native("point_distance(x1, y1, x2, y2)", |cx, args| {
        simple(cx, args, |[x1, y1, x2, y2]| {
            ((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1)).sqrt()
        })
    }),
    native("point_direction(x1, y1, x2, y2)", |cx, args| {
        costly(cx, args, |[x1, y1, x2, y2]| {
            within_turn(degrees(libm::atan2(y1 - y2, x2 - x1)))
        })
    }),
    native("dot_product(x1, y1, x2, y2)", |cx, args| {
        simple(cx, args, |[x1, y1, x2, y2]| x1 * x2 + y1 * y2)
    }),
    native("lengthdir_x(length, degrees)", |cx, args| {
        costly(cx, args, |[length, angle]| {
            length * libm::cos(radians(angle))
        })
    }),
    native("lengthdir_y(length, degrees)", |cx, args| {
        costly(cx, args, |[length, angle]| {
            -length * libm::sin(radians(angle))
        })
    }),
    native("angle_difference(a, b)", angle_difference),
    native("make_colour_rgb(red, green, blue)", |cx, args| {
        simple(cx, args, |[red, green, blue]| {
            channel(red, 0) + 256.0 * channel(green, 0) + 65536.0 * channel(blue, 0)
        })
    }),
    native("colour_get_red(colour)", |cx, args| {
        simple(cx, args, |[colour]| channel(colour, 0))
    }),
    native("colour_get_green(colour)", |cx, args| {
        simple(cx, args, |[colour]| channel(colour, 1))
    }),
    native("colour_get_blue(colour)", |cx, args| {
        simple(cx, args, |[colour]| channel(colour, 2))
    }),
];

pub const CONSTANTS: &[(&str, f64)] = &[
    ("pi", PI),
    ("noone", NO_ONE),
    ("c_black", 0.0),
    ("c_white", 0xff_ffff as f64),
    ("c_red", 0x00_00ff as f64),
    ("c_lime", 0x00_ff00 as f64),
    ("c_blue", 0xff_0000 as f64),
    ("c_yellow", 0x00_ffff as f64),
    ("c_green", 0x00_8000 as f64),
    ("c_gray", 0x80_8080 as f64),
    ("c_orange", 0x40_a0ff as f64),
];

/// What GameMaker has for "no instance".
pub const NO_ONE: f64 = -4.0;

#[inline(never)]
fn simple<const N: usize>(
    cx: &Context,
    args: &Args,
    formula: fn([f64; N]) -> f64,
) -> Result<Value> {
    let mut numbers = [0.0; N];
    for (position, number) in numbers.iter_mut().enumerate() {
        *number = args.number(cx, position)?;
    }
    Ok(formula(numbers).into())
}

#[inline(never)]
fn costly<const N: usize>(
    cx: &Context,
    args: &Args,
    formula: fn([f64; N]) -> f64,
) -> Result<Value> {
    cx.spend(100)?;
    simple(cx, args, formula)
}

fn fold(cx: &Context, args: &Args, combine: fn(f64, f64) -> f64) -> Result<f64> {
    (1..args.len()).try_fold(args.number(cx, 0)?, |result, position| {
        Ok(combine(result, args.number(cx, position)?))
    })
}

fn square_root(cx: &mut Context, args: &Args) -> Result<Value> {
    match args.number(cx, 0)? {
        number if number < -TOLERANCE => {
            Err(fault!(InvalidValue, "`sqrt` cannot take a negative number"))
        }
        number if number < 0.0 => Ok(0.0.into()),
        number => Ok(number.sqrt().into()),
    }
}

fn median(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut numbers = Vec::new();
    for position in 0..args.len() {
        cx.gather(&mut numbers, args.number(cx, position)?.into())?;
    }
    let middle = sorting::by_value(cx, &numbers, Ordering::Greater, "median")?
        .order()
        .nth(numbers.len() / 2);
    Ok(numbers[middle.unwrap_or(0)])
}

fn angle_difference(cx: &mut Context, args: &Args) -> Result<Value> {
    let angle = operators::remainder(cx, args.number(cx, 0)? - args.number(cx, 1)?, 360.0)?;
    let turns = i8::from(angle < -180.0) - i8::from(angle >= 180.0);
    Ok((angle + 360.0 * f64::from(turns)).into())
}

fn radians(degrees: f64) -> f64 {
    degrees * PI / 180.0
}

fn degrees(radians: f64) -> f64 {
    radians * 180.0 / PI
}

/// Moves an angle from [-180, 180] to [0, 360). A tiny negative angle would round up to 360.
fn within_turn(angle: f64) -> f64 {
    let turned = if angle <= 0.0 { angle + 360.0 } else { angle };
    if turned == 360.0 { 0.0 } else { turned }
}

fn channel(colour: f64, position: usize) -> f64 {
    int32(colour).to_le_bytes()[position].into()
}
