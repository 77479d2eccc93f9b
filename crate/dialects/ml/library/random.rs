//! The `random` module. Each function uses its draws as Python 3.12 does, so a seed gives the same results as there.

use super::{
    arguments::Arguments,
    draws::{self, below, fraction},
};
use crate::{
    dialects::ml::runtime::{access, values::length},
    library::{
        exponential::{self, FUNCTION_STEPS},
        integer,
    },
    vm::{Args, BinaryOp, Context, Native, Result, Table, Tag, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("setSeed(seed)", set_seed).says("Starts the draws again from an integer, and gives that integer."),
    native("getSeed()", |cx, _| draws::seed(cx)).says("Gives the last seed, which is at first the host's, or 0."),
    native("random()", |cx, _| Ok(fraction(cx)?.into())).says("Draws a float that is at least 0 and less than 1."),
    native("randomFloat(low?, high?)", uniform).says("Draws a float between two numbers, which are 0 and 1 unless given."),
    native("uniform(low, high)", uniform).says("Draws a float between two numbers."),
    native("randomInt(low?, high?)", random_int).says("Draws an integer that is at least `low` and less than `high`, which are 0 and 100 unless given."),
    native("nextInt()", next_int).says("Draws an integer from 0 to 4294967295."),
    native("randomBool()", |cx, _| is_under(cx, 0.5)).says("Draws `true` or `false` with equal chances."),
    native("randomBoolWeighted(chance)", |cx, args| is_under(cx, args.float(cx, 0)?)).says("Draws `true` with a chance from 0 to 1, and otherwise `false`."),
    native("choice(items)", choice).says("Draws one item, or gives `null` if there is none."),
    native("shuffle(items)", |cx, args| {let items = args.items(cx, 0)?; shuffled(cx, items)}).says("Gives a new array of the items in a random order."),
    native("sample(items, count)", sample).says("Draws that many items without taking one twice, or all of them if there are no more."),
    native("randomIndices(length, count)", random_indices).says("Draws that many different integers below `length`, or gives all of them in order if there are no more."),
    native("randomNormal(mean?, deviation?)", normal).says("Draws from a normal distribution, whose mean is 0 and standard deviation 1 unless given."),
    native("gaussian(mean?, deviation?)", normal).says("Is another name for `randomNormal`."),
    native("triangular(low, high, mode?)", triangular).says("Draws a float between two numbers that is likeliest near `mode`, which is the middle unless given."),
    native("set_seed(seed)", set_seed).says("Is another name for `setSeed`."),
    native("get_seed()", |cx, _| draws::seed(cx)).says("Is another name for `getSeed`."),
    native("random_float(low?, high?)", uniform).says("Is another name for `randomFloat`."),
    native("random_int(low?, high?)", random_int).says("Is another name for `randomInt`."),
    native("next_int()", next_int).says("Is another name for `nextInt`."),
    native("random_bool()", |cx, _| is_under(cx, 0.5)).says("Is another name for `randomBool`."),
    native("random_indices(length, count)", random_indices).says("Is another name for `randomIndices`."),
    native("random_normal(mean?, deviation?)", normal).says("Is another name for `randomNormal`."),
];

fn set_seed(cx: &mut Context, args: &Args) -> Result<Value> {
    draws::set_seed(cx, args.integer(cx, 0)?)?;
    Ok(args[0])
}

fn float_or(cx: &Context, args: &Args, position: usize, default: f64) -> Result<f64> {
    args.given(position)
        .map_or(Ok(default), |_| args.float(cx, position))
}

fn uniform(cx: &mut Context, args: &Args) -> Result<Value> {
    let low = float_or(cx, args, 0, 0.0)?;
    let high = float_or(cx, args, 1, 1.0)?;
    Ok((low + (high - low) * fraction(cx)?).into())
}

fn random_int(cx: &mut Context, args: &Args) -> Result<Value> {
    let low = args.integer_or(cx, 0, 0)?;
    let high = args.integer_or(cx, 1, 100)?;
    let width = integer::arithmetic(cx, BinaryOp::Subtract, high, low)?;
    if integer::sign(cx, width) <= 0 {
        return Err(fault!(
            InvalidValue,
            "`{}` needs `low` to be less than `high`",
            args.function_name()
        )
        .hint("`high` itself is never drawn"));
    }
    let drawn = match width.tag {
        Tag::Big => draws::below_big(cx, width)?,
        _ => (below(cx, width.int() as u64)? as i64).into(),
    };
    integer::arithmetic(cx, BinaryOp::Add, low, drawn)
}

fn next_int(cx: &mut Context, _: &Args) -> Result<Value> {
    Ok((below(cx, 1 << 32)? as i64).into())
}

fn is_under(cx: &mut Context, chance: f64) -> Result<Value> {
    Ok((fraction(cx)? < chance).into())
}

fn choice(cx: &mut Context, args: &Args) -> Result<Value> {
    let items = match args[0].tag {
        Tag::Str => args[0],
        _ => args.list(cx, 0)?.into(),
    };
    match length(cx, items) {
        0 => Ok(Value::NULL),
        count => {
            let position = below(cx, count as u64)? as i64;
            access::index(cx, items, position.into())
        }
    }
}

fn shuffled(cx: &mut Context, mut items: Vec<Value>) -> Result<Value> {
    for position in (1..items.len()).rev() {
        items.swap(position, below(cx, position as u64 + 1)? as usize);
    }
    cx.new_list(items)
}

fn sample(cx: &mut Context, args: &Args) -> Result<Value> {
    let list = args.list(cx, 0)?;
    let length = cx.items(list).len() as i64;
    let count = args.count(cx, 1)?;
    if length == 0 || count >= length {
        let items = cx.copy_items(list)?;
        return shuffled(cx, items);
    }
    let mut drawn = distinct_positions(cx, length, count)?;
    for item in &mut drawn {
        *item = cx.items(list)[item.int() as usize];
    }
    cx.new_list(drawn)
}

fn random_indices(cx: &mut Context, args: &Args) -> Result<Value> {
    let length = args.integer(cx, 0)?;
    if length.tag == Tag::Big {
        return Err(fault!(Overflow, "`length` must fit 64 bits"));
    }
    let positions = match args.count(cx, 1)? {
        count if count >= length.int() => positions_in_order(cx, length.int())?,
        count => distinct_positions(cx, length.int(), count)?,
    };
    cx.new_list(positions)
}

fn positions_in_order(cx: &mut Context, length: i64) -> Result<Vec<Value>> {
    let mut positions = cx.items_for(length.max(0) as u64)?;
    positions.extend((0..length).map(Value::from));
    Ok(positions)
}

/// Draws `count` different integers below `length`, which is the larger number.
fn distinct_positions(cx: &mut Context, length: i64, count: i64) -> Result<Vec<Value>> {
    if count < 0 {
        return Err(fault!(InvalidValue, "`count` cannot be negative"));
    }
    let mut drawn = cx.items_for(count as u64)?;
    let count = count as usize;
    if length as u64 <= largest_pool(count as u64) {
        let mut pool = positions_in_order(cx, length)?;
        while drawn.len() < count {
            let position = below(cx, pool.len() as u64)?;
            drawn.push(pool.swap_remove(position as usize));
        }
    } else {
        let mut seen = Table::default();
        while drawn.len() < count {
            let position = Value::from(below(cx, length as u64)? as i64);
            if cx.add_to_set(&mut seen, position)? {
                drawn.push(position);
            }
        }
    }
    Ok(drawn)
}

/// Up to this length, Python draws from a list of what is left. Beyond it, Python draws again after a repeat.
fn largest_pool(count: u64) -> u64 {
    match count {
        ..=5 => 21,
        _ => 21 + 4_u64.pow((3 * count).ilog(4) + 1),
    }
}

/// Uses the ratio method of Kinderman and Monahan.
fn normal(cx: &mut Context, args: &Args) -> Result<Value> {
    /// This is `4 * exp(-0.5) / sqrt(2)`.
    const SCALE: f64 = 1.715_527_769_921_413_5;
    let mean = float_or(cx, args, 0, 0.0)?;
    let deviation = float_or(cx, args, 1, 1.0)?;
    loop {
        cx.spend(FUNCTION_STEPS)?;
        let first = fraction(cx)?;
        let second = 1.0 - fraction(cx)?;
        let z = SCALE * (first - 0.5) / second;
        if z * z / 4.0 <= -exponential::ln(second) {
            return Ok((mean + z * deviation).into());
        }
    }
}

fn triangular(cx: &mut Context, args: &Args) -> Result<Value> {
    let low = args.float(cx, 0)?;
    let high = args.float(cx, 1)?;
    let mode = float_or(cx, args, 2, (low + high) / 2.0)?;
    let drawn = fraction(cx)?;
    if low == high {
        return Ok(args[0]);
    }
    let peak = (mode - low) / (high - low);
    Ok(Value::from(if drawn > peak {
        high + (low - high) * ((1.0 - drawn) * (1.0 - peak)).sqrt()
    } else {
        low + (high - low) * (drawn * peak).sqrt()
    }))
}
