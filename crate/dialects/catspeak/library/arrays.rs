//! The functions on arrays, whose indices start at 0.

use super::{
    arguments::{Arguments, counted},
    deep, sorting,
};
use crate::{
    dialects::catspeak::{access, operators},
    library::{lists, text},
    vm::{Args, Handle, List, Native, Result, Value, Vm, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("array_length(array)", |vm, args| {
        Ok(counted(items(vm, args)?.len()))
    }),
    native("array_push(array, value, ...)", |vm, args| {
        vm.items_with_room(args.array(vm, 0)?, args.len() - 1)?
            .extend_from_slice(&args[1..]);
        Ok(Value::NULL)
    }),
    native("array_pop(array)", |vm, args| {
        Ok(items(vm, args)?.pop().unwrap_or(Value::NULL))
    }),
    native("array_shift(array)", |vm, args| {
        let first = items(vm, args)?.first().copied().unwrap_or(Value::NULL);
        remove(vm, args[0].handle(), 0, 1).map(|()| first)
    }),
    native("array_first(array)", |vm, args| {
        Ok(items(vm, args)?.first().copied().unwrap_or(Value::NULL))
    }),
    native("array_last(array)", |vm, args| {
        Ok(items(vm, args)?.last().copied().unwrap_or(Value::NULL))
    }),
    native("array_create(count, value?)", |vm, args| {
        lists::filled(
            vm,
            args.get(1).map_or(0.0.into(), |&v| v),
            args.count(vm, 0)? as i64,
        )
    }),
    native("array_get(array, index)", |vm, args| {
        access::get(vm, args.array(vm, 0)?.into(), args[1])
    }),
    native("array_set(array, index, value)", |vm, args| {
        access::set(vm, args.array(vm, 0)?.into(), args[1], args[2]).map(|()| Value::NULL)
    }),
    native("array_insert(array, index, value, ...)", insert),
    native("array_delete(array, index, count)", |vm, args| {
        let (array, start) = place(vm, args, 0)?;
        remove(vm, array, start, args.count(vm, 2)?).map(|()| Value::NULL)
    }),
    native("array_resize(array, length)", |vm, args| {
        let (array, length) = (args.array(vm, 0)?, args.count(vm, 1)?);
        access::pad(vm, array, length)?.truncate(length);
        Ok(Value::NULL)
    }),
    native("array_copy(destination, index, source, start, count)", copy),
    native("array_sort(array, order)", sorting::sort),
    native("array_contains(array, value)", |vm, args| {
        Ok(position(vm, args)?.is_some().into())
    }),
    native("array_get_index(array, value)", |vm, args| {
        Ok(position(vm, args)?.map_or((-1.0).into(), counted))
    }),
    native("array_equals(a, b)", |vm, args| {
        deep::arrays_equal(vm, args.array(vm, 0)?, args.array(vm, 1)?).map(Value::from)
    }),
    native("array_reverse(array)", |vm, args| {
        let mut items = joined(vm, args, 1)?;
        items.reverse();
        vm.new_list(items)
    }),
    native("array_concat(array, ...)", |vm, args| {
        joined(vm, args, args.len()).and_then(|items| vm.new_list(items))
    }),
];

fn items<'v>(vm: &'v mut Vm, args: &Args) -> Result<&'v mut Vec<Value>> {
    let array = args.array(vm, 0)?;
    Ok(&mut vm.heap[array].items)
}

/// An array and the index after it, where a negative one counts from the end.
fn place(vm: &Vm, args: &Args, position: usize) -> Result<(Handle<List>, usize)> {
    let (array, index) = (args.array(vm, position)?, args.whole(vm, position + 1)?);
    Ok((
        array,
        usize::try_from(index).unwrap_or(vm.heap[array].items.len().saturating_add_signed(index)),
    ))
}

fn insert(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (array, start) = place(vm, args, 0)?;
    access::pad(vm, array, start)?;
    lists::insert(vm, array, start, &args[2..]).map(|()| Value::NULL)
}

fn remove(vm: &mut Vm, array: Handle<List>, start: usize, count: usize) -> Result<()> {
    let length = vm.heap[array].items.len();
    let (start, end) = (start.min(length), (start + count).min(length));
    vm.spend((length - end) / 2)?;
    vm.heap[array].items.drain(start..end);
    Ok(())
}

fn copy(vm: &mut Vm, args: &Args) -> Result<Value> {
    let ((destination, index), (source, start)) = (place(vm, args, 0)?, place(vm, args, 2)?);
    let available = vm.heap[source].items.get(start..).unwrap_or_default();
    // By way of a buffer, since the two may be one array.
    let mut copied = Vec::new();
    text::repeat(
        vm,
        &mut copied,
        &available[..available.len().min(args.count(vm, 4)?)],
        1,
    )?;
    if !copied.is_empty() {
        access::pad(vm, destination, index + copied.len())?[index..][..copied.len()]
            .copy_from_slice(&copied);
    }
    Ok(Value::NULL)
}

fn position(vm: &Vm, args: &Args) -> Result<Option<usize>> {
    for (position, &item) in vm.heap[args.array(vm, 0)?].items.iter().enumerate() {
        vm.spend(4)?;
        if operators::equal(vm, item, args[1])? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

/// The items of the first `count` arguments.
pub fn joined(vm: &Vm, args: &Args, count: usize) -> Result<Vec<Value>> {
    let mut items = Vec::new();
    for position in 0..count {
        text::repeat(vm, &mut items, &vm.heap[args.array(vm, position)?].items, 1)?;
    }
    Ok(items)
}
