//! The builtins on numbers.

use super::{arguments::Arguments, strings::trim};
use crate::{
    dialects::ml::{
        access,
        compare::is_less,
        operators::{as_integer, as_number, binary, to_float, to_integer},
    },
    library::{float, integer},
    vm::{Args, BinaryOp, Result, Tag, Value, View, Vm, fault},
};

pub fn int(vm: &mut Vm, args: &Args) -> Result<Value> {
    match as_integer(args[0]) {
        Some(whole) => Ok(whole),
        None => float(vm, args).and_then(|float| to_integer(vm, float)),
    }
}

pub fn float(vm: &mut Vm, args: &Args) -> Result<f64> {
    let View::Str(string) = args[0].view() else {
        return to_float(
            vm,
            as_number(args[0]).ok_or_else(|| args.wrong(vm, 0, "a number or a string"))?,
        );
    };
    let trimmed = trim(vm, &vm.heap[string].bytes, None, true, true)?;
    let text = &vm.heap[string].bytes[trimmed];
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
        None => float::read_paid(vm, text)?.ok_or_else(|| {
            fault!(
                InvalidValue,
                "'{}' is not a number",
                vm.heap.excerpt(string)
            )
        }),
    }
}

pub fn abs(vm: &mut Vm, args: &Args) -> Result<Value> {
    let number = args.number(vm, 0)?;
    if number.tag == Tag::Float {
        Ok(number.float().abs().into())
    } else {
        integer::abs(vm, number)
    }
}

/// The first least or greatest of the arguments, or of the one array among them.
pub fn extreme(vm: &mut Vm, args: &Args, is_max: bool) -> Result<Value> {
    let items = match args[..] {
        [array] if matches!(array.tag, Tag::List | Tag::Tuple) => {
            &vm.heap[args.array(vm, 0)?].items
        }
        _ => &args[..],
    };
    let Some((&(mut best), rest)) = items.split_first() else {
        return Ok(Value::NULL);
    };
    for &item in rest {
        if if is_max {
            is_less(vm, best, item)?
        } else {
            is_less(vm, item, best)?
        } {
            best = item;
        }
    }
    Ok(best)
}

/// Floats are added with Neumaier's compensation for what each addition rounds away.
pub fn sum(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (sequence, mut position) = (args.sequence(vm, 0)?, 0);
    let (mut total, mut lost) = (args.get(1).copied().unwrap_or(0_i64.into()), 0.0);
    while let Some(item) = access::next(vm, sequence, &mut position)? {
        vm.spend(6)?;
        let next = binary(vm, BinaryOp::Add, total, item)?;
        if total.tag == Tag::Float && item.tag == Tag::Float {
            let (total, item) = (total.float(), item.float());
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

pub fn round(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (number, digits) = (args.number(vm, 0)?, args.count_or(vm, 1, 0)?);
    let View::Float(x) = number.view() else {
        return if digits < 0 {
            round_whole(vm, number, digits, false)
        } else {
            Ok(number)
        };
    };
    let magnitude = match digits {
        _ if !x.is_finite() => x,
        0 => x.round_ties_even(),
        1.. => {
            let digits = digits.min(float::MAX_DECIMALS as i64) as usize;
            vm.spend(2 * float::conversion_steps(x, digits))?;
            float::read(float::fixed(x, digits).as_bytes()).unwrap_or(x)
        }
        _ => {
            let whole = to_integer(vm, x.abs())?;
            let rounded = round_whole(vm, whole, digits, x != x.trunc())?;
            to_float(vm, rounded)?
        }
    };
    Ok(magnitude.copysign(x).into())
}

/// Half to even, at a negative number of digits. `is_above` says that a fraction was cut from `whole`.
fn round_whole(vm: &mut Vm, whole: Value, digits: i64, is_above: bool) -> Result<Value> {
    if digits.unsigned_abs() > integer::bits(vm, whole) / 3 + 1 {
        return Ok(0_i64.into());
    }
    let unit = integer::power(vm, 10_i64.into(), (-digits).into())?;
    let mut compute = |op, left, right| integer::arithmetic(vm, op, left, right);
    let (units, rest) = (
        compute(BinaryOp::WholeDivide, whole, unit)?,
        compute(BinaryOp::Remainder, whole, unit)?,
    );
    let is_odd = compute(BinaryOp::Remainder, units, 2_i64.into())?.int() == 1;
    let (missing, down) = (
        compute(BinaryOp::Subtract, unit, rest)?,
        compute(BinaryOp::Subtract, whole, rest)?,
    );
    let order = integer::compare(vm, rest, missing)?;
    let rounds_up = order.is_gt() || order.is_eq() && (is_odd || is_above);
    if rounds_up {
        integer::arithmetic(vm, BinaryOp::Add, down, unit)
    } else {
        Ok(down)
    }
}

pub fn in_radix(vm: &mut Vm, args: &Args, prefix: &[u8], radix: u32) -> Result<Value> {
    let (whole, mut text) = (args.integer(vm, 0)?, vm.bytes_for(0)?);
    if integer::sign(vm, whole) < 0 {
        vm.write(&mut text, b"-")?;
    }
    vm.write(&mut text, prefix)?;
    let magnitude = integer::abs(vm, whole)?;
    integer::write(vm, magnitude, radix, &mut text)?;
    vm.new_str(text)
}
