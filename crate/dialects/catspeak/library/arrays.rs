//! The functions on arrays, whose indices start at 0.

use super::{
    arguments::{Arguments, counted},
    deep, sorting,
};
use crate::{
    dialects::catspeak::runtime::{access, operators},
    library::lists,
    vm::{Args, Context, Handle, List, Loading, Native, Result, Value, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("array_length(array)", |cx, args| {
        Ok(counted(cx.item_count(args.array(cx, 0)?)))
    }).loads(Loading::Nothing).says("Gives the number of items."),
    native("array_push(array, value, ...)", |cx, args| {
        cx.extend(args.array(cx, 0)?, &args[1..])?;
        Ok(Value::NULL)
    }).loads(Loading::Level).says("Adds the values at the end."),
    native("array_pop(array)", |cx, args| {
        Ok(cx.pop(args.array(cx, 0)?).unwrap_or(Value::NULL))
    }).says("Removes the last item and gives it, or `undefined` if there is none."),
    native("array_shift(array)", |cx, args| {
        let first = items(cx, args)?.first().copied().unwrap_or(Value::NULL);
        remove(cx, args[0].handle(), 0, 1).map(|()| first)
    }).says("Removes the first item and gives it, or `undefined` if there is none."),
    native("array_first(array)", |cx, args| {
        Ok(items(cx, args)?.first().copied().unwrap_or(Value::NULL))
    }).loads(Loading::Level).says("Gives the first item, or `undefined` if there is none."),
    native("array_last(array)", |cx, args| {
        Ok(items(cx, args)?.last().copied().unwrap_or(Value::NULL))
    }).loads(Loading::Level).says("Gives the last item, or `undefined` if there is none."),
    native("array_create(count, value?)", |cx, args| {
        lists::filled(
            cx,
            args.get(1).map_or(0.0.into(), |&v| v),
            args.count(cx, 0)? as i64,
        )
    }).says("Makes an array that holds `value`, or else 0, that many times."),
    native("array_get(array, index)", |cx, args| {
        access::get(cx, args.array(cx, 0)?.into(), args[1])
    }).loads(Loading::Level).says("Gives `array[index]`."),
    native("array_set(array, index, value)", |cx, args| {
        access::set(cx, args.array(cx, 0)?.into(), args[1], args[2]).map(|()| Value::NULL)
    }).says("Does what `array[index] = value` does."),
    native("array_insert(array, index, value, ...)", insert).says("Inserts the values before an index, which counts from the end if it is negative."),
    native("array_delete(array, index, count)", |cx, args| {
        let (array, start) = place(cx, args, 0)?;
        remove(cx, array, start, args.count(cx, 2)?).map(|()| Value::NULL)
    }).says("Removes `count` items from an index on, which counts from the end if it is negative."),
    native("array_resize(array, length)", |cx, args| {
        let array = args.array(cx, 0)?;
        let length = args.count(cx, 1)?;
        cx.resize(array, length, 0.0.into())?;
        Ok(Value::NULL)
    }).says("Cuts the array to a length, or fills it up with zeros."),
    native("array_copy(destination, index, source, start, count)", copy).says("Copies `count` items of `source` from `start` on over those of `destination` from `index` on."),
    native("array_sort(array, order)", sorting::sort).says("Sorts in place: ascending for `true`, descending for `false`, or by the sign of `order(a, b)`."),
    native("array_contains(array, value)", |cx, args| {
        Ok(position(cx, args)?.is_some().into())
    }).says("Gives whether some item equals the value."),
    native("array_get_index(array, value)", |cx, args| {
        Ok(position(cx, args)?.map_or((-1.0).into(), counted))
    }).says("Gives the index of the first item that equals the value, or -1."),
    native("array_equals(a, b)", |cx, args| {
        deep::arrays_equal(cx, args.array(cx, 0)?, args.array(cx, 1)?).map(Value::from)
    }).says("Gives whether two arrays have equal items, also in the arrays inside them."),
    native("array_reverse(array)", |cx, args| {
        let mut items = cx.copy_items(args.array(cx, 0)?)?;
        items.reverse();
        cx.new_list(items)
    }).says("Gives a new array with the items in reverse order."),
    native("array_concat(array, ...)", concatenate).says("Gives a new array with the items of all the arrays."),
];

fn items<'v>(cx: &'v Context, args: &Args) -> Result<&'v [Value]> {
    let array = args.array(cx, 0)?;
    Ok(cx.items(array))
}

/// Reads an array and the index after it. A negative index counts from the end.
fn place(cx: &Context, args: &Args, position: usize) -> Result<(Handle<List>, usize)> {
    let array = args.array(cx, position)?;
    let index = args.whole(cx, position + 1)?;
    Ok((
        array,
        usize::try_from(index).unwrap_or(cx.items(array).len().saturating_add_signed(index)),
    ))
}

fn insert(cx: &mut Context, args: &Args) -> Result<Value> {
    let (array, start) = place(cx, args, 0)?;
    access::pad(cx, array, start)?;
    cx.insert_items(array, start, &args[2..])
        .map(|()| Value::NULL)
}

fn remove(cx: &mut Context, array: Handle<List>, start: usize, count: usize) -> Result<()> {
    let length = cx.items(array).len();
    let start = start.min(length);
    let end = (start + count).min(length);
    cx.remove_items(array, start..end)
}

fn copy(cx: &mut Context, args: &Args) -> Result<Value> {
    let (destination, index) = place(cx, args, 0)?;
    let (source, start) = place(cx, args, 2)?;
    let available = cx.items(source).get(start..).unwrap_or_default();
    let count = available.len().min(args.count(cx, 4)?);
    // The items go by way of a buffer, since the source and the destination may be one array.
    let mut copied = Vec::new();
    cx.gather_all(&mut copied, &available[..count])?;
    if !copied.is_empty() {
        access::pad(cx, destination, index + copied.len())?[index..][..copied.len()]
            .copy_from_slice(&copied);
    }
    Ok(Value::NULL)
}

/// Finds a value in an array. The search pays item by item, so that an early match is cheap.
fn position(cx: &Context, args: &Args) -> Result<Option<usize>> {
    for (position, &item) in cx.items(args.array(cx, 0)?).iter().enumerate() {
        cx.spend(4)?;
        if operators::equal(cx, item, args[1])? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

fn concatenate(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut items = Vec::new();
    for position in 0..args.len() {
        cx.gather_all(&mut items, cx.items(args.array(cx, position)?))?;
    }
    cx.new_list(items)
}
