//! Reading and writing the elements of arrays and the members of structs.

use super::{
    convert::{as_number, explain_undefined, quote},
    print,
    types::describe,
};
use crate::{
    dialects::faults::about_part_of,
    vm::{Context, Fault, Handle, List, Result, Table, Tag, Value, View, fault},
};

pub fn get(cx: &mut Context, container: Value, key: Value) -> Result<Value> {
    match container.view() {
        View::List(array) => {
            let position = position(cx, key)?;
            cx.item(array, position)?.ok_or_else(|| {
                fault!(
                    IndexOutOfRange,
                    "index {position} is past the end of an array of length {}",
                    cx.item_count(array)
                )
                .hint("indices start at 0")
            })
        }
        View::Table(table) => Ok(member(cx, table, key)?.unwrap_or(Value::NULL)),
        _ => Err(not_a_container(cx, "read", container, key)),
    }
}

pub fn set(cx: &mut Context, container: Value, key: Value, value: Value) -> Result<()> {
    match container.view() {
        View::List(array) => {
            let position = position(cx, key)?;
            if !cx.set_item(array, position, value) {
                cx.resize(array, position, 0.0.into())?;
                cx.push(array, value)?;
            }
            Ok(())
        }
        View::Table(table) => {
            let key = print::text(cx, key)?;
            cx.put(table, key.into(), value)
        }
        _ => Err(not_a_container(cx, "set", container, key)),
    }
}

/// Gives the member of a struct whose name is the text of `key`, if there is one.
pub fn member(cx: &mut Context, table: Handle<Table>, key: Value) -> Result<Option<Value>> {
    cx.load_all(key)?;
    let key = print::text(cx, key)?;
    cx.look_up(table, key.into())
}

/// Lends the items of an array, after adding zeros to make them at least `length`.
pub fn pad(cx: &mut Context, array: Handle<List>, length: usize) -> Result<&mut [Value]> {
    if cx.items(array).len() < length {
        cx.resize(array, length, 0.0.into())?;
    }
    Ok(cx.items_mut(array))
}

/// Truncates a number to a position.
///
/// No array is as long as the largest result, and a few of these can be added on any target.
pub fn whole(number: f64) -> isize {
    const BEYOND_MEMORY: isize = 999_999_999;
    (number as isize).clamp(-BEYOND_MEMORY, BEYOND_MEMORY)
}

fn position(cx: &Context, key: Value) -> Result<usize> {
    match as_number(cx, key)? {
        Some(number) if number.is_nan() => {
            Err(fault!(InvalidValue, "an array cannot be indexed by NaN"))
        }
        Some(number) => usize::try_from(whole(number)).map_err(|_| {
            fault!(IndexOutOfRange, "an index cannot be negative")
                .hint("the last element is `array_last(items)`")
        }),
        None if key.tag == Tag::Str => Err(fault!(
            UnknownField,
            "an array has no member `{}`",
            cx.excerpt(key.handle())
        )
        .hint("use functions, such as `array_length(items)` and `array_push(items, item)`")),
        None => Err(explain_undefined(
            key,
            fault!(
                TypeMismatch,
                "an array cannot be indexed by {}",
                quote(cx, key)
            ),
        )),
    }
}

fn not_a_container(cx: &Context, verb: &str, value: Value, key: Value) -> Fault {
    let fault = match key.view() {
        View::Str(name) => fault!(
            UnknownField,
            "cannot {verb} `{}` of {}",
            cx.excerpt(name),
            describe(value)
        ),
        _ => fault!(
            TypeMismatch,
            "cannot {verb} an element of {}",
            describe(value)
        ),
    };
    match value.tag {
        Tag::Str => {
            fault.hint("use functions, such as `string_length(text)` and `string_char_at(text, 1)`")
        }
        _ => explain_undefined(value, about_part_of(value, fault)),
    }
}
