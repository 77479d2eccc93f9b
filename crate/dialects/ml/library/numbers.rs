//! The builtins on numbers.

use super::{arguments::Arguments, strings::trim};
use crate::{
    dialects::ml::runtime::{
        compare::is_less,
        iteration,
        numbers::{as_integer, as_number, to_float, to_integer},
        operators::binary,
    },
    library::{float, integer},
    vm::{Args, BinaryOp, Context, Result, Tag, Value, View, fault},
};

pub fn int(cx: &mut Context, args: &Args) -> Result<Value> {
    match as_integer(args[0]) {
        Some(whole) => Ok(whole),
        None => float(cx, args).and_then(|float| to_integer(cx, float)),
    }
}

pub fn float(cx: &mut Context, args: &Args) -> Result<f64> {
    let View::Str(string) = args[0].view() else {
        return to_float(
            cx,
            as_number(args[0]).ok_or_else(|| args.wrong(cx, 0, "a number or a string"))?,
        );
    };
    let trimmed = trim(cx, cx.bytes(string), None, true, true)?;
    let text = &cx.bytes(string)[trimmed];
    let (is_negative, word) = float::split_sign(text);
    let words = [
        ("inf", f64::INFINITY),
        ("infinity", f64::INFINITY),
        ("nan", f64::NAN),
    ];
    match words
        .into_iter()
        .find(|(known, _)| word.eq_ignore_ascii_case(known.as_bytes()))
    {
        Some((_, special)) => Ok(if is_negative { -special } else { special }),
        None => float::read_paid(cx, text)?
            .ok_or_else(|| fault!(InvalidValue, "'{}' is not a number", cx.excerpt(string))),
    }
}

pub fn abs(cx: &mut Context, args: &Args) -> Result<Value> {
    let number = args.number(cx, 0)?;
    if number.tag == Tag::Float {
        Ok(number.float().abs().into())
    } else {
        integer::abs(cx, number)
    }
}

/// Gives the first least or greatest of the arguments, or of the one array among them.
pub fn extreme(cx: &mut Context, args: &Args, is_max: bool) -> Result<Value> {
    let items = match args[..] {
        [array] if matches!(array.tag, Tag::List | Tag::Tuple) => cx.items(args.array(cx, 0)?),
        _ => &args[..],
    };
    let Some((&(mut best), rest)) = items.split_first() else {
        return Ok(Value::NULL);
    };
    for &item in rest {
        let is_better = if is_max {
            is_less(cx, best, item)?
        } else {
            is_less(cx, item, best)?
        };
        if is_better {
            best = item;
        }
    }
    Ok(best)
}

/// Floats are added with Neumaier's compensation for what each addition rounds away.
pub fn sum(cx: &mut Context, args: &Args) -> Result<Value> {
    let sequence = args.sequence(cx, 0)?;
    let mut position = 0;
    let mut total = args.get(1).copied().unwrap_or(0_i64.into());
    let mut lost = 0.0;
    while let Some(item) = iteration::next(cx, sequence, &mut position)? {
        cx.spend(6)?;
        let next = binary(cx, BinaryOp::Add, total, item)?;
        if total.tag == Tag::Float && item.tag == Tag::Float {
            let total = total.float();
            let item = item.float();
            let (larger, smaller) = if total.abs() >= item.abs() {
                (total, item)
            } else {
                (item, total)
            };
            lost += larger - next.float() + smaller;
        }
        total = next;
    }
    Ok(if lost != 0.0 && lost.is_finite() {
        (total.float() + lost).into()
    } else {
        total
    })
}

pub fn round(cx: &mut Context, args: &Args) -> Result<Value> {
    let number = args.number(cx, 0)?;
    let digits = args.count_or(cx, 1, 0)?;
    let View::Float(x) = number.view() else {
        return if digits < 0 {
            round_whole(cx, number, digits, false)
        } else {
            Ok(number)
        };
    };
    let magnitude = match digits {
        _ if !x.is_finite() => x,
        0 => x.round_ties_even(),
        1.. => {
            let digits = digits.min(float::MAX_DECIMALS as i64) as usize;
            cx.spend(2 * float::conversion_steps(x, digits))?;
            float::read(float::fixed(x, digits).as_bytes()).unwrap_or(x)
        }
        _ => {
            let whole = to_integer(cx, x.abs())?;
            let rounded = round_whole(cx, whole, digits, x != x.trunc())?;
            to_float(cx, rounded)?
        }
    };
    Ok(magnitude.copysign(x).into())
}

/// Rounds half to even, at a negative number of digits. `is_above` says that a fraction was cut from `whole`.
fn round_whole(cx: &mut Context, whole: Value, digits: i64, is_above: bool) -> Result<Value> {
    if digits.unsigned_abs() > integer::bits(cx, whole) / 3 + 1 {
        return Ok(0_i64.into());
    }
    let unit = integer::power(cx, 10_i64.into(), (-digits).into())?;
    let mut compute = |op, left, right| integer::arithmetic(cx, op, left, right);
    let units = compute(BinaryOp::WholeDivide, whole, unit)?;
    let rest = compute(BinaryOp::Remainder, whole, unit)?;
    let is_odd = compute(BinaryOp::Remainder, units, 2_i64.into())?.int() == 1;
    let missing = compute(BinaryOp::Subtract, unit, rest)?;
    let down = compute(BinaryOp::Subtract, whole, rest)?;
    let order = integer::compare(cx, rest, missing)?;
    let rounds_up = order.is_gt() || order.is_eq() && (is_odd || is_above);
    if rounds_up {
        integer::arithmetic(cx, BinaryOp::Add, down, unit)
    } else {
        Ok(down)
    }
}

pub fn in_radix(cx: &mut Context, args: &Args, prefix: &[u8], radix: u32) -> Result<Value> {
    let whole = args.integer(cx, 0)?;
    let mut text = cx.bytes_for(0)?;
    if integer::sign(cx, whole) < 0 {
        cx.write(&mut text, b"-")?;
    }
    cx.write(&mut text, prefix)?;
    let magnitude = integer::abs(cx, whole)?;
    integer::write(cx, magnitude, radix, &mut text)?;
    cx.new_str(text)
}
