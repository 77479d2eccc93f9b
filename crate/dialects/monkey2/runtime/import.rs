//! Makes a value of a known type out of one that came from the host.

use super::{
    OTHER,
    descriptor::{self, Form, items, parts},
    strings,
};
use crate::{
    dialects::monkey2::check::abi::{MAX_HOST_DEPTH, from_utf8, too_large},
    library::float::split_sign,
    vm::{Args, List, Number, Piece, Result, Tag, Value, View, Vm, fault},
};

/// One that only a ULong can hold becomes a record of its bits.
pub fn number(vm: &mut Vm, number: Piece) -> Result<Value> {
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
        Err(_) => vm.new_record(OTHER, &[(size as i64).into()]),
    }
}

pub fn result(vm: &mut Vm, args: &Args) -> Result<Value> {
    accept(vm, args[0], args[1], 0)?.ok_or_else(|| {
        let (name, found) = (
            vm.heap.excerpt(args[2].handle()),
            vm.semantics.describe(vm, args[0]),
        );
        fault!(
            HostValue,
            "`{name}` must give `{}`, but gave {found} that does not fit",
            descriptor::name(vm, args[1])
        )
    })
}

/// None if it is not of that type. Null, and a field that is missing, stand for the type's null value.
pub fn accept(vm: &mut Vm, value: Value, type_info: Value, depth: usize) -> Result<Option<Value>> {
    vm.spend(8)?;
    Ok(match (descriptor::form(vm, type_info), value.view()) {
        _ if depth > MAX_HOST_DEPTH => None,
        (Form::Bool, View::Bool(_) | View::Null) => Some(value.is(true.into()).into()),
        (Form::String, View::Str(_)) => Some(from_utf8(vm, value)?),
        (Form::String, View::Null) => Some(vm.copy_str(b"")?),
        (Form::Number(number), View::Float(_)) if !number.is_integer() => {
            Some(number.convert(Number::F64, value))
        }
        (Form::Number(number), View::Int(_) | View::Null) => whole(number, value.int()),
        (Form::Number(Number::U64), View::Record(_)) => Some(items(vm, value)[0]),
        (Form::Enum, View::Int(_) | View::Null) => whole(Number::I32, value.int()),
        (Form::Array, View::List(_) | View::Null) => {
            let count = if value.tag == Tag::List {
                items(vm, value).len()
            } else {
                0
            };
            let element = |vm: &Vm, at: usize| (items(vm, value)[at], parts(vm, type_info)[0]);
            gather(vm, Tag::List, count, &element, depth)?
        }
        (Form::Struct, View::Table(_) | View::Null) => {
            let field = |vm: &Vm, at: usize| {
                let [name, field_type] = [0, 1].map(|part| parts(vm, type_info)[2 * at + part]);
                let given = (value.tag == Tag::Table)
                    .then(|| vm.heap.get_str(value.handle(), strings::bytes(vm, name)));
                (given.flatten().unwrap_or(Value::NULL), field_type)
            };
            let class = vm.heap[type_info.handle::<List>()].class;
            let made = gather(
                vm,
                Tag::Tuple,
                parts(vm, type_info).len() / 2,
                &field,
                depth,
            )?;
            made.inspect(|made| vm.heap[made.handle::<List>()].class = class)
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
    vm: &mut Vm,
    tag: Tag,
    count: usize,
    part: &dyn Fn(&Vm, usize) -> (Value, Value),
    depth: usize,
) -> Result<Option<Value>> {
    let mut accepted = vm.items_for(count as u64)?;
    for position in 0..count {
        let (value, type_info) = part(vm, position);
        let Some(value) = accept(vm, value, type_info, depth + 1)? else {
            return Ok(None);
        };
        accepted.push(value);
    }
    vm.new_sequence(tag, accepted).map(Some)
}
