//! Makes a value of a known type out of one that came from the host.

use super::{labelled::Labelled, objects::new_instance};
use crate::{
    dialects::monkey2::check::abi::{
        MAX_HOST_DEPTH,
        descriptor::{Descriptor, Layout},
        from_utf8, too_large,
    },
    library::float::split_sign,
    vm::{Context, Handle, Number, Numbers, Piece, Result, Str, Tag, UserData, Value, View},
};

/// An integer from the host that only a ULong can hold.
#[derive(Clone)]
struct LargeUnsigned(u64);

impl UserData for LargeUnsigned {
    fn trace(&self, _: &mut Vec<Value>) {}
}

pub fn number(cx: &mut Context, number: Piece) -> Result<Value> {
    match number {
        Piece::Int(int) => Ok(int.into()),
        Piece::Float(float) => Ok(float.into()),
        Piece::BigInt(text) => big_integer(cx, text),
        _ => Ok(Value::NULL),
    }
}

/// `text` is a sign and hexadecimal digits.
fn big_integer(cx: &mut Context, text: &[u8]) -> Result<Value> {
    let (is_negative, digits) = split_sign(text);
    let digits = str::from_utf8(digits).map_err(|_| too_large())?;
    let size = u64::from_str_radix(digits, 16).map_err(|_| too_large())?;
    if is_negative {
        let int = 0_i64.checked_sub_unsigned(size).ok_or_else(too_large)?;
        return Ok(int.into());
    }
    match i64::try_from(size) {
        Ok(int) => Ok(int.into()),
        Err(_) => Ok(cx.new_data(LargeUnsigned(size))?.into()),
    }
}

pub fn numbers_for(cx: &Context, descriptor: Value) -> Numbers {
    match cx.data_in::<Descriptor>(descriptor).map(|it| &it.layout) {
        Some(Layout::Number(Number::F64)) => Numbers::Floats,
        Some(Layout::Number(Number::I32 | Number::I64)) => Numbers::SmallIntegers,
        _ => Numbers::None,
    }
}

/// Gives none if the value is not of that type. Null, and a field that is missing, stand for the type's null value.
pub fn accept(cx: &mut Context, value: Value, wanted: Handle<Descriptor>) -> Result<Option<Value>> {
    accept_at(cx, value, wanted, 0)
}

/// Does the same for a field of the host's object that closes a cycle. An object is converted once, however many links
/// lead to it.
pub fn follow(
    cx: &mut Context,
    object: Value,
    name: Handle<Str>,
    wanted: Handle<Descriptor>,
) -> Result<Option<Value>> {
    let linked = match object.view() {
        View::Table(table) => cx.get(table, name.into())?.unwrap_or(Value::NULL),
        _ => Value::NULL,
    };
    let View::Table(table) = linked.view() else {
        return accept(cx, linked, wanted);
    };
    let known = cx.attachment(table);
    if known.tag == Tag::Tuple && Descriptor::of_instance(cx, known) == wanted {
        return Ok(Some(known));
    }
    let accepted = accept(cx, linked, wanted)?;
    cx.attach(table, accepted.unwrap_or(Value::NULL));
    Ok(accepted)
}

fn accept_at(
    cx: &mut Context,
    value: Value,
    wanted: Handle<Descriptor>,
    depth: usize,
) -> Result<Option<Value>> {
    cx.spend(8)?;
    if depth > MAX_HOST_DEPTH {
        return Ok(None);
    }
    Ok(match (&cx.data(wanted).layout, value.view()) {
        (Layout::Bool, View::Bool(_) | View::Null) => Some(value.is(true.into()).into()),
        (Layout::String, View::Str(_)) => Some(from_utf8(cx, value)?),
        (Layout::String, View::Null) => Some(cx.copy_str(b"")?),
        (&Layout::Number(number), View::Float(_)) if !number.is_integer() => {
            Some(number.convert(Number::F64, value))
        }
        (&Layout::Number(number), View::Int(_) | View::Null) => whole(number, value.int()),
        (Layout::Number(Number::U64), View::UserData) => {
            let large = cx.data_in::<LargeUnsigned>(value);
            large.map(|&LargeUnsigned(bits)| (bits as i64).into())
        }
        (Layout::Enum(_), View::Int(_) | View::Null) => whole(Number::I32, value.int()),
        (Layout::Array(_), View::Null) => Some(cx.new_list(Vec::new())?),
        (&Layout::Array(element), View::List(_)) => array(cx, value, element, depth)?,
        (Layout::Struct(_), View::Table(_) | View::Null) => structure(cx, value, wanted, depth)?,
        (Layout::Function(_), View::UserData) => {
            let callback = cx.data_in::<Labelled>(value);
            let fits = |it: &&Labelled| it.own_type == wanted;
            callback.filter(fits).map(|it| it.value)
        }
        (Layout::Grid(_), _) => None,
        (_, View::Null) => Some(value),
        _ => None,
    })
}

/// Converts an integer to a type of number, unless that is an integer type which cannot hold it.
fn whole(number: Number, int: i64) -> Option<Value> {
    let converted = number.convert(Number::I64, int.into());
    let is_exact = converted.int() == int && (int >= 0 || !number.is_unsigned());
    (is_exact || !number.is_integer()).then_some(converted)
}

fn array(
    cx: &mut Context,
    list: Value,
    element_type: Handle<Descriptor>,
    depth: usize,
) -> Result<Option<Value>> {
    let mut elements = cx.copy_items(list.handle())?;
    for element in &mut elements {
        let Some(accepted) = accept_at(cx, *element, element_type, depth + 1)? else {
            return Ok(None);
        };
        *element = accepted;
    }
    let array = cx.new_list(elements)?;
    cx.mark_from_host(array);
    Ok(Some(array))
}

/// `object` is a table or null.
fn structure(
    cx: &mut Context,
    object: Value,
    wanted: Handle<Descriptor>,
    depth: usize,
) -> Result<Option<Value>> {
    // A struct of which the program makes no values is described without its fields.
    if cx.data(wanted).ancestors.is_empty() {
        return Ok(None);
    }
    let count = cx.data(wanted).layout.fields().len();
    let mut fields = cx.items_for(count as u64)?;
    for slot in 0..count {
        let field = cx.data(wanted).layout.fields()[slot];
        // A struct with links keeps the host's object in a nameless field.
        if cx.bytes(field.name).is_empty()
            && cx.data(wanted).refusal.is_some()
            && matches!(cx.data(field.own_type).layout, Layout::Opaque)
        {
            fields.push(object);
            continue;
        }
        let given = match object.view() {
            View::Table(table) => cx.get_str(table, cx.bytes(field.name)),
            _ => None,
        };
        let given = given.unwrap_or(Value::NULL);
        let Some(accepted) = accept_at(cx, given, field.own_type, depth + 1)? else {
            return Ok(None);
        };
        fields.push(accepted);
    }
    let class = cx.data(wanted).class.expect("a struct has a class");
    let instance = new_instance(cx, Tag::Tuple, class.number, fields)?;
    cx.mark_from_host(instance);
    Ok(Some(instance))
}
