//! ML's arithmetic: exact integers, floats, and joining or repeating strings and arrays.

use super::{
    compare,
    numbers::{WHOLE_HINT, as_integer, as_number, fit_float, to_float, to_integer},
    values::operand_hint,
};
use crate::{
    library::{float, integer, text},
    vm::{BinaryOp, Context, Fault, Handle, List, Result, Side, Tag, Value, View, fault},
};

/// How each operator is written, for messages.
const SYMBOLS: [(&str, BinaryOp); 12] = [
    ("+", BinaryOp::Add),
    ("-", BinaryOp::Subtract),
    ("*", BinaryOp::Multiply),
    ("/", BinaryOp::Divide),
    ("//", BinaryOp::WholeDivide),
    ("%", BinaryOp::Remainder),
    ("==", BinaryOp::Equal),
    ("!=", BinaryOp::NotEqual),
    ("<", BinaryOp::Less),
    ("<=", BinaryOp::LessOrEqual),
    (">", BinaryOp::Greater),
    (">=", BinaryOp::GreaterOrEqual),
];

pub fn negate(cx: &mut Context, operand: Value) -> Result<Value> {
    match as_number(operand) {
        Some(float) if float.tag == Tag::Float => Ok((-float.float()).into()),
        Some(whole) => integer::negate(cx, whole),
        None => Err(fault!(
            TypeMismatch,
            "`-` needs a number, but got {}",
            cx.describe(operand)
        )),
    }
}

pub fn binary(cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    match op {
        BinaryOp::Add if left.tag == Tag::Str && right.tag == Tag::Str => {
            return cx.concatenate(left.handle(), right.handle());
        }
        BinaryOp::Equal | BinaryOp::NotEqual => {
            return Ok((compare::equal(cx, left, right)? == (op == BinaryOp::Equal)).into());
        }
        BinaryOp::Less | BinaryOp::LessOrEqual | BinaryOp::Greater | BinaryOp::GreaterOrEqual => {
            let (left, right) = as_numbers(cx, left, right).unwrap_or((left, right));
            let order = compare::order(cx, left, right)?;
            return Ok(order.is_some_and(|order| op.holds_for(order)).into());
        }
        _ => {}
    }
    if let Some((left, right)) = as_numbers(cx, left, right) {
        return arithmetic(cx, op, left, right);
    }
    match (op, left.view(), right.view()) {
        (BinaryOp::Add, View::List(left), View::List(right)) => concatenate(cx, left, right),
        (BinaryOp::Multiply, View::Str(_) | View::List(_), _)
            if let Some(count) = as_integer(right) =>
        {
            let count = cx.converted(Side::Right, count);
            repeat(cx, left, count)
        }
        (BinaryOp::Multiply, _, View::Str(_) | View::List(_))
            if let Some(count) = as_integer(left) =>
        {
            let count = cx.converted(Side::Left, count);
            repeat(cx, right, count)
        }
        _ => Err(mismatch(cx, op, left, right)),
    }
}

/// Gives both operands as numbers if both can be, with a boolean as 1 or 0.
#[inline(always)]
fn as_numbers(cx: &mut Context, left: Value, right: Value) -> Option<(Value, Value)> {
    let (left, right) = as_number(left).zip(as_number(right))?;
    Some((
        cx.converted(Side::Left, left),
        cx.converted(Side::Right, right),
    ))
}

fn arithmetic(cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    let is_zero = right.is(0_i64.into()) || right.tag == Tag::Float && right.float() == 0.0;
    if is_zero
        && matches!(
            op,
            BinaryOp::Divide | BinaryOp::WholeDivide | BinaryOp::Remainder
        )
    {
        return Err(fault!(DivisionByZero, "division by zero"));
    }
    if left.tag != Tag::Float && right.tag != Tag::Float {
        return match op {
            BinaryOp::Divide => Ok(fit_float(integer::ratio(cx, left, right)?)?.into()),
            _ => integer::arithmetic(cx, op, left, right),
        };
    }
    let left = to_float(cx, left)?;
    let right = to_float(cx, right)?;
    cx.converted(Side::Left, left.into());
    cx.converted(Side::Right, right.into());
    let result = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        BinaryOp::Divide => left / right,
        BinaryOp::WholeDivide => return to_integer(cx, divide_floats(cx, left, right)?.0),
        _ => divide_floats(cx, left, right)?.1,
    };
    Ok(result.into())
}

/// Gives the quotient rounded down, and the remainder with the divisor's sign. The steps are in the order of Python's
/// `divmod`, because each one rounds, and any other order gives other last digits for quotients near 2^52.
fn divide_floats(cx: &Context, left: f64, right: f64) -> Result<(f64, f64)> {
    let mut remainder = float::remainder(cx, left, right)?;
    let mut quotient = (left - remainder) / right;
    if remainder == 0.0 {
        remainder = remainder.copysign(right);
    } else if (remainder < 0.0) != (right < 0.0) {
        remainder += right;
        quotient -= 1.0;
    }
    // The quotient is whole but for rounding errors, so the nearest whole number is taken. A tie goes down.
    let mut whole = quotient.floor();
    if quotient - whole > 0.5 {
        whole += 1.0;
    }
    Ok((whole, remainder))
}

pub fn concatenate(cx: &mut Context, left: Handle<List>, right: Handle<List>) -> Result<Value> {
    let mut items = cx.items_for((cx.items(left).len() + cx.items(right).len()) as u64)?;
    items.extend_from_slice(cx.items(left));
    items.extend_from_slice(cx.items(right));
    cx.new_list(items)
}

fn repeat(cx: &mut Context, sequence: Value, count: Value) -> Result<Value> {
    let count = integer::saturate(cx, count);
    if let View::Str(string) = sequence.view() {
        return text::repeated(cx, string, count);
    }
    let mut items = cx.items_for(0)?;
    text::repeat(cx, &mut items, cx.items(sequence.handle()), count)?;
    cx.new_list(items)
}

fn mismatch(cx: &Context, op: BinaryOp, left: Value, right: Value) -> Fault {
    let symbol = SYMBOLS
        .iter()
        .find(|(_, known)| *known == op)
        .map_or("", |(symbol, _)| symbol);
    let fault = fault!(
        TypeMismatch,
        "`{symbol}` cannot take {} and {}",
        cx.describe(left),
        cx.describe(right)
    );
    let either = |tag: Tag| left.tag == tag || right.tag == tag;
    match op {
        BinaryOp::Add if either(Tag::Str) => {
            fault.hint("make the other a string with `str()`, as in `\"n = \" + str(1)`")
        }
        BinaryOp::Add if either(Tag::List) => {
            fault.hint("to add one item, write `a + [item]` or `a.append(item)`")
        }
        BinaryOp::Multiply if either(Tag::Float) && (either(Tag::Str) || either(Tag::List)) => {
            fault.hint(WHOLE_HINT)
        }
        BinaryOp::Remainder if left.tag == Tag::Str => {
            fault.hint("to format a value, use `format(value, spec)`")
        }
        _ if let Some(hint) = operand_hint(cx, left, right) => fault.hint(hint),
        _ if either(Tag::Str) => fault.hint("`int()` or `float()` makes a number of a string"),
        _ if either(Tag::Null) => {
            fault.hint("a missing `object.key` is null, and so is a call that returns nothing")
        }
        _ => fault,
    }
}
