//! Reading and writing the elements of arrays and the members of structs.

use super::{
    convert::{as_number, explain_undefined, quote},
    print,
    semantics::describe,
};
use crate::{
    dialects::faults::about_part_of,
    vm::{Fault, Handle, List, Result, Table, Tag, Value, View, Vm, fault},
};

pub fn get(vm: &mut Vm, container: Value, key: Value) -> Result<Value> {
    match container.view() {
        View::List(array) => {
            let (position, items) = (position(vm, key)?, &vm.heap[array].items);
            items.get(position).copied().ok_or_else(|| {
                fault!(
                    IndexOutOfRange,
                    "index {position} is past the end of an array of length {}",
                    items.len()
                )
                .hint("indices start at 0")
            })
        }
        View::Table(table) => {
            Ok(find(vm, table, key)?
                .map_or(Value::NULL, |found| vm.heap[table].entries[found].value))
        }
        _ => Err(not_a_container(vm, "read", container, key)),
    }
}

pub fn set(vm: &mut Vm, container: Value, key: Value, value: Value) -> Result<()> {
    match container.view() {
        View::List(array) => {
            let position = position(vm, key)?;
            pad(vm, array, position + 1)?[position] = value;
            Ok(())
        }
        View::Table(table) => {
            let key = print::text(vm, key)?;
            vm.put(table, key.into(), value)
        }
        _ => Err(not_a_container(vm, "set", container, key)),
    }
}

/// The position of a member among a struct's entries.
pub fn find(vm: &mut Vm, table: Handle<Table>, key: Value) -> Result<Option<usize>> {
    let key = print::text(vm, key)?;
    vm.find(table, key.into())
}

/// The items of an array, after adding zeros to make them at least `length`.
pub fn pad(vm: &mut Vm, array: Handle<List>, length: usize) -> Result<&mut Vec<Value>> {
    let missing = length.saturating_sub(vm.heap[array].items.len());
    vm.items_with_room(array, missing)?;
    vm.spend(missing)?;
    let items = &mut vm.heap[array].items;
    items.resize(items.len() + missing, 0.0.into());
    Ok(items)
}

/// Truncates. No array is as long as the largest result, and a few of these can be added on any target.
pub fn whole(number: f64) -> isize {
    const BEYOND_MEMORY: isize = 999_999_999;
    (number as isize).clamp(-BEYOND_MEMORY, BEYOND_MEMORY)
}

fn position(vm: &Vm, key: Value) -> Result<usize> {
    match as_number(vm, key)? {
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
            vm.heap.excerpt(key.handle())
        )
        .hint("use functions, such as `array_length(items)` and `array_push(items, item)`")),
        None => Err(explain_undefined(
            key,
            fault!(
                TypeMismatch,
                "an array cannot be indexed by {}",
                quote(vm, key)
            ),
        )),
    }
}

fn not_a_container(vm: &Vm, verb: &str, value: Value, key: Value) -> Fault {
    let fault = match key.view() {
        View::Str(name) => fault!(
            UnknownField,
            "cannot {verb} `{}` of {}",
            vm.heap.excerpt(name),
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
