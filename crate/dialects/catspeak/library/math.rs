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
    native("abs(n)", |cx, args| simple(cx, args, |[n]| n.abs())).says("Gives the number without its sign."),
    native("sign(n)", |cx, args| {
        simple(cx, args, |[n]| {
            (i8::from(n > 0.0) - i8::from(n < 0.0)).into()
        })
    }).says("Gives -1 for a negative number, 1 for a positive one, and else 0."),
    native("floor(n)", |cx, args| simple(cx, args, |[n]| n.floor())).says("Rounds down to a whole number."),
    native("ceil(n)", |cx, args| simple(cx, args, |[n]| n.ceil())).says("Rounds up to a whole number."),
    native("round(n)", |cx, args| {
        simple(cx, args, |[n]| n.round_ties_even())
    }).says("Rounds to the nearest whole number, and halves to the even one."),
    native("frac(n)", |cx, args| simple(cx, args, |[n]| n - n.trunc())).says("Gives the part after the point, with the number's sign."),
    native("sqr(n)", |cx, args| simple(cx, args, |[n]| n * n)).says("Multiplies a number by itself."),
    native("sqrt(n)", square_root).says("Gives the square root of a number that is not negative."),
    native("min(n, ...)", |cx, args| {
        fold(cx, args, f64::min).map(Value::from)
    }).says("Gives the smallest of the numbers."),
    native("max(n, ...)", |cx, args| {
        fold(cx, args, f64::max).map(Value::from)
    }).says("Gives the largest of the numbers."),
    native("mean(n, ...)", |cx, args| {
        Ok((fold(cx, args, |sum, n| sum + n)? / args.len() as f64).into())
    }).says("Gives the average of the numbers."),
    native("median(n, ...)", median).says("Gives the middle number by size, or the larger of the middle two."),
    native("clamp(n, low, high)", |cx, args| {
        simple(cx, args, |[n, low, high]| n.max(low).min(high))
    }).says("Gives the number, or else the bound that it lies beyond."),
    native("lerp(a, b, amount)", |cx, args| {
        simple(cx, args, |[a, b, amount]| a + (b - a) * amount)
    }).says("Gives the number that is `amount` of the way from `a` to `b`."),
    native("power(base, exponent)", |cx, args| {
        costly(cx, args, |[base, exponent]| pow(base, exponent))
    }).says("Raises `base` to a power."),
    native("exp(n)", |cx, args| costly(cx, args, |[n]| exp(n))).says("Raises e to the power `n`."),
    native("ln(n)", |cx, args| costly(cx, args, |[n]| ln(n))).says("Gives the natural logarithm."),
    native("log2(n)", |cx, args| costly(cx, args, |[n]| libm::log2(n))).says("Gives the logarithm to base 2."),
    native("log10(n)", |cx, args| {
        costly(cx, args, |[n]| libm::log10(n))
    }).says("Gives the logarithm to base 10."),
    native("logn(base, n)", |cx, args| {
        costly(cx, args, |[base, n]| ln(n) / ln(base))
    }).says("Gives the logarithm of `n` to any base."),
    native("sin(radians)", |cx, args| {
        costly(cx, args, |[angle]| libm::sin(angle))
    }).says("Gives the sine of an angle in radians."),
    native("cos(radians)", |cx, args| {
        costly(cx, args, |[angle]| libm::cos(angle))
    }).says("Gives the cosine of an angle in radians."),
    native("tan(radians)", |cx, args| {
        costly(cx, args, |[angle]| libm::tan(angle))
    }).says("Gives the tangent of an angle in radians."),
    native("arcsin(n)", |cx, args| {
        costly(cx, args, |[n]| libm::asin(n))
    }).says("Gives the angle with this sine, in radians."),
    native("arccos(n)", |cx, args| {
        costly(cx, args, |[n]| libm::acos(n))
    }).says("Gives the angle with this cosine, in radians."),
    native("arctan(n)", |cx, args| {
        costly(cx, args, |[n]| libm::atan(n))
    }).says("Gives the angle with this tangent, in radians."),
    native("arctan2(y, x)", |cx, args| {
        costly(cx, args, |[y, x]| libm::atan2(y, x))
    }).says("Gives the angle from the x axis to a point, in radians from `-pi` to `pi`."),
    native("dsin(degrees)", |cx, args| {
        costly(cx, args, |[angle]| libm::sin(radians(angle)))
    }).says("Gives the sine of an angle in degrees."),
    native("dcos(degrees)", |cx, args| {
        costly(cx, args, |[angle]| libm::cos(radians(angle)))
    }).says("Gives the cosine of an angle in degrees."),
    native("dtan(degrees)", |cx, args| {
        costly(cx, args, |[angle]| libm::tan(radians(angle)))
    }).says("Gives the tangent of an angle in degrees."),
    native("darcsin(n)", |cx, args| {
        costly(cx, args, |[n]| degrees(libm::asin(n)))
    }).says("Gives the angle with this sine, in degrees."),
    native("darccos(n)", |cx, args| {
        costly(cx, args, |[n]| degrees(libm::acos(n)))
    }).says("Gives the angle with this cosine, in degrees."),
    native("darctan(n)", |cx, args| {
        costly(cx, args, |[n]| degrees(libm::atan(n)))
    }).says("Gives the angle with this tangent, in degrees."),
    native("darctan2(y, x)", |cx, args| {
        costly(cx, args, |[y, x]| degrees(libm::atan2(y, x)))
    }).says("Gives the angle from the x axis to a point, in degrees from -180 to 180."),
    native("degtorad(degrees)", |cx, args| {
        simple(cx, args, |[angle]| radians(angle))
    }).says("Converts degrees to radians."),
    native("radtodeg(radians)", |cx, args| {
        simple(cx, args, |[angle]| degrees(angle))
    }).says("Converts radians to degrees."),
    native("point_distance(x1, y1, x2, y2)", |cx, args| {
        simple(cx, args, |[x1, y1, x2, y2]| {
            ((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1)).sqrt()
        })
    }).says("Gives the distance between two points."),
    native("point_direction(x1, y1, x2, y2)", |cx, args| {
        costly(cx, args, |[x1, y1, x2, y2]| {
            within_turn(degrees(libm::atan2(y1 - y2, x2 - x1)))
        })
    }).says("Gives the direction from the first point to the second in degrees, where 90 points to a smaller y."),
    native("dot_product(x1, y1, x2, y2)", |cx, args| {
        simple(cx, args, |[x1, y1, x2, y2]| x1 * x2 + y1 * y2)
    }).says("Gives `x1 * x2 + y1 * y2`."),
    native("lengthdir_x(length, degrees)", |cx, args| {
        costly(cx, args, |[length, angle]| {
            length * libm::cos(radians(angle))
        })
    }).says("Gives how much x changes on a move of this length and direction."),
    native("lengthdir_y(length, degrees)", |cx, args| {
        costly(cx, args, |[length, angle]| {
            -length * libm::sin(radians(angle))
        })
    }).says("Gives how much y changes on a move of this length and direction, where 90 points to a smaller y."),
    native("angle_difference(a, b)", angle_difference).says("Gives the shortest turn from `b` to `a`, in degrees from -180 to 180."),
    native("make_colour_rgb(red, green, blue)", |cx, args| {
        simple(cx, args, |[red, green, blue]| {
            channel(red, 0) + 256.0 * channel(green, 0) + 65536.0 * channel(blue, 0)
        })
    }).says("Makes a colour from three parts between 0 and 255."),
    native("colour_get_red(colour)", |cx, args| {
        simple(cx, args, |[colour]| channel(colour, 0))
    }).says("Gives a colour's red part, from 0 to 255."),
    native("colour_get_green(colour)", |cx, args| {
        simple(cx, args, |[colour]| channel(colour, 1))
    }).says("Gives a colour's green part, from 0 to 255."),
    native("colour_get_blue(colour)", |cx, args| {
        simple(cx, args, |[colour]| channel(colour, 2))
    }).says("Gives a colour's blue part, from 0 to 255."),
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
