//! Makes a value of a known type out of one that came from the host.

use super::{
    OTHER,
    descriptor::{self, Form, items, parts},
    strings,
};
use crate::{
    dialects::monkey2::check::abi::{MAX_HOST_DEPTH, from_utf8, too_large},
    library::float::split_sign,
    vm::{Args, Context, Number, Piece, Result, Tag, Value, View, fault},
};

/// One that only a ULong can hold becomes a record of its bits.
pub fn number(cx: &mut Context, number: Piece) -> Result<Value> {
    let Piece::BigInt(text) = number else {
        return Ok(match number {
            Piece::Int(int) => int.into(),
            Piece::Float(float) => float.into(),
            _ => Value::NULL,
        });
    };
    let (is_negative, digits) = split_sign(text);
    let digit = |byte: &u8| char::from(*byte).to_digit(16).map(u64::from);
    let size = digits
        .iter()
        .try_fold(0_u64, |sum, byte| Some(sum.checked_mul(16)? + digit(byte)?))
        .ok_or_else(too_large)?;
    match i64::try_from(if is_negative {
        -i128::from(size)
    } else {
        size.into()
    }) {
        Ok(int) => Ok(int.into()),
        Err(_) if is_negative => Err(too_large()),
        Err(_) => cx.new_record(OTHER, &[(size as i64).into()]),
    }
}

pub fn result(cx: &mut Context, args: &Args) -> Result<Value> {
    accept(cx, args[0], args[1], 0)?.ok_or_else(|| {
        let (name, found) = (cx.excerpt(args[2].handle()), cx.describe(args[0]));
        fault!(
            HostValue,
            "`{name}` must give `{}`, but gave {found} that does not fit",
            descriptor::name(cx, args[1])
        )
    })
}

/// None if it is not of that type. Null, and a field that is missing, stand for the type's null value.
pub fn accept(
    cx: &mut Context,
    value: Value,
    type_info: Value,
    depth: usize,
) -> Result<Option<Value>> {
    cx.spend(8)?;
    Ok(match (descriptor::form(cx, type_info), value.view()) {
        _ if depth > MAX_HOST_DEPTH => None,
        (Form::Bool, View::Bool(_) | View::Null) => Some(value.is(true.into()).into()),
        (Form::String, View::Str(_)) => Some(from_utf8(cx, value)?),
        (Form::String, View::Null) => Some(cx.copy_str(b"")?),
        (Form::Number(number), View::Float(_)) if !number.is_integer() => {
            Some(number.convert(Number::F64, value))
        }
        (Form::Number(number), View::Int(_) | View::Null) => whole(number, value.int()),
        (Form::Number(Number::U64), View::Record(_)) => Some(items(cx, value)[0]),
        (Form::Enum, View::Int(_) | View::Null) => whole(Number::I32, value.int()),
        (Form::Array, View::List(_) | View::Null) => {
            let count = if value.tag == Tag::List {
                items(cx, value).len()
            } else {
                0
            };
            let element = |cx: &Context, at: usize| (items(cx, value)[at], parts(cx, type_info)[0]);
            gather(cx, Tag::List, count, &element, depth)?
        }
        (Form::Struct, View::Table(_) | View::Null) => {
            let field = |cx: &Context, at: usize| {
                let [name, field_type] = [0, 1].map(|part| parts(cx, type_info)[2 * at + part]);
                let given = (value.tag == Tag::Table)
                    .then(|| cx.get_str(value.handle(), strings::bytes(cx, name)));
                (given.flatten().unwrap_or(Value::NULL), field_type)
            };
            let class = cx.class_of(type_info.handle());
            let made = gather(
                cx,
                Tag::Tuple,
                parts(cx, type_info).len() / 2,
                &field,
                depth,
            )?;
            made.inspect(|made| cx.set_class(made.handle(), class))
        }
        (Form::Grid, _) => None,
        (_, View::Null) => Some(value),
        _ => None,
    })
}

fn whole(number: Number, int: i64) -> Option<Value> {
    let converted = number.convert(Number::I64, int.into());
    (!number.is_integer() || converted.int() == int && (int >= 0 || !number.is_unsigned()))
        .then_some(converted)
}

/// `part` gives each value and its descriptor.
fn gather(
    cx: &mut Context,
    tag: Tag,
    count: usize,
    part: &dyn Fn(&Context, usize) -> (Value, Value),
    depth: usize,
) -> Result<Option<Value>> {
    let mut accepted = cx.items_for(count as u64)?;
    for position in 0..count {
        let (value, type_info) = part(cx, position);
        let Some(value) = accept(cx, value, type_info, depth + 1)? else {
            return Ok(None);
        };
        accepted.push(value);
    }
    cx.new_sequence(tag, accepted).map(Some)
}
