//! The `collections` module, whose functions take the array first and never change it.

use super::{
    arguments::Arguments,
    functional::{self, gather, walk},
    sequences,
};
use crate::{
    dialects::ml::runtime::{compare, operators::concatenate, slices::slice, values},
    library::{
        callbacks::{self, Each},
        text::position_from_either_end,
    },
    vm::{Args, Context, Loading, Native, Result, Tag, Value, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("length(array)", |cx, args| {
        Ok(values::length(cx, args.sequence(cx, 0)?).into())
    })
    .loads(Loading::Level)
    .says("Counts the items."),
    native("isEmpty(array)", is_empty)
        .loads(Loading::Level)
        .says("Says whether there are no items."),
    native("is_empty(array)", is_empty)
        .loads(Loading::Level)
        .says("Is another name for `isEmpty`."),
    native("first(array)", |cx, args| item(cx, args, 0))
        .loads(Loading::Nothing)
        .says("Gives the first item, or `null`."),
    native("last(array)", |cx, args| item(cx, args, -1))
        .loads(Loading::Nothing)
        .says("Gives the last item, or `null`."),
    native("reverse(array)", sequences::reversed)
        .says("Gives a new array of the items, last first."),
    native("unique(array)", sequences::unique)
        .says("Gives an array of the items without any that equals an earlier one."),
    native("flatten(array)", sequences::flatten)
        .says("Gives an array in which each inner array is replaced by its items."),
    native("append(array, item)", |cx, args| with_item(cx, args, false))
        .loads(Loading::Level)
        .says("Gives a new array with one more item at the end."),
    native("prepend(array, item)", |cx, args| with_item(cx, args, true))
        .says("Gives a new array with one more item at the start."),
    native("concat(a, b)", |cx, args| {
        concatenate(cx, args.array(cx, 0)?, args.array(cx, 1)?)
    })
    .loads(Loading::Level)
    .says("Gives a new array with the items of both."),
    native("zip(a, b)", sequences::zip)
        .says("Gives an array of tuples with an item of each, as far as the shorter goes."),
    native("get(array, index)", |cx, args| {
        item(cx, args, args.count(cx, 1)?)
    })
    .loads(Loading::Nothing)
    .says("Gives the item at a position, which counts from the end if it is negative, or `null`."),
    native("removeAt(array, index)", without_item).says(
        "Gives a new array without the item at a position, or the same array if there is none.",
    ),
    native("remove_at(array, index)", without_item).says("Is another name for `removeAt`."),
    native("slice(array, start, end?)", |cx, args| {
        slice(cx, args[0], args[1], args.or_null(2))
    })
    .loads(Loading::Level)
    .says("Gives `array[start:end]`."),
    native("take(array, n)", |cx, args| {
        sequences::cut(cx, args, 0, 1, true)
    })
    .loads(Loading::Level)
    .says("Gives the first `n` items."),
    native("drop(array, n)", |cx, args| {
        sequences::cut(cx, args, 0, 1, false)
    })
    .loads(Loading::Level)
    .says("Gives the items after the first `n`."),
    native("chunk(array, n)", |cx, args| {
        sequences::chunk(cx, args.array(cx, 0)?, args.count(cx, 1)?)
    })
    .says("Cuts the items into arrays of `n`, of which the last may be shorter."),
    native("contains(array, item)", |cx, args| {
        Ok(position(cx, args)?.is_some().into())
    })
    .says("Says whether some item equals this one."),
    native("indexOf(array, item)", index_of)
        .says("Gives the position of the first equal item, or -1."),
    native("index_of(array, item)", index_of).says("Is another name for `indexOf`."),
    native("map(array, f)", |cx, args| {
        gather(cx, args, 1, callbacks::map)
    })
    .loads(Loading::Nothing)
    .says("Gives an array of what `f` gives for each item."),
    native("filter(array, f)", |cx, args| {
        gather(cx, args, 1, callbacks::filter)
    })
    .loads(Loading::Nothing)
    .says("Gives an array of the items for which `f` is true."),
    native("find(array, f)", |cx, args| {
        walk(cx, args, 1, Value::NULL, functional::find)
    })
    .loads(Loading::Nothing)
    .says("Gives the first item for which `f` is true, or `null`."),
    native("every(array, f)", |cx, args| {
        walk(cx, args, 1, true.into(), callbacks::until_different)
    })
    .loads(Loading::Nothing)
    .says("Says whether `f` is true for every item."),
    native("some(array, f)", |cx, args| {
        walk(cx, args, 1, false.into(), callbacks::until_different)
    })
    .loads(Loading::Nothing)
    .says("Says whether `f` is true for some item."),
    native("reduce(array, f, initial)", |cx, args| {
        functional::reduce(cx, args, 1, Some(args[2]))
    })
    .loads(Loading::Level)
    .says("Combines the items by `f(total, item)`, starting from `initial`."),
    native("sort(array, descending?)", sequences::sorted)
        .says("Gives a new array of the items in order."),
    native("sortBy(array, f, descending?)", sort_by)
        .loads(Loading::Level)
        .says("Gives a new array of the items in the order of what `f` gives for them."),
];

fn is_empty(cx: &mut Context, args: &Args) -> Result<Value> {
    Ok((values::length(cx, args.sequence(cx, 0)?) == 0).into())
}

fn item(cx: &mut Context, args: &Args, index: i64) -> Result<Value> {
    let list = args.list(cx, 0)?;
    let Some(position) = position_from_either_end(index, cx.item_count(list)) else {
        return Ok(Value::NULL);
    };
    Ok(cx.item(list, position)?.unwrap_or(Value::NULL))
}

fn with_item(cx: &mut Context, args: &Args, is_first: bool) -> Result<Value> {
    let array = args.array(cx, 0)?;
    let item = cx.copy_sequence(Tag::List, &args[1..])?.handle();
    if is_first {
        concatenate(cx, item, array)
    } else {
        concatenate(cx, array, item)
    }
}

/// Gives a copy of the array without one item. An index outside the array gives the array itself.
fn without_item(cx: &mut Context, args: &Args) -> Result<Value> {
    let array = args.array(cx, 0)?;
    let index = args.count(cx, 1)?;
    if !(0..cx.items(array).len() as i64).contains(&index) {
        return Ok(args[0]);
    }
    let items = cx.copy_items(array)?;
    let copy = cx.new_list(items)?;
    cx.remove_item(copy.handle(), index as usize)?;
    Ok(copy)
}

fn position(cx: &mut Context, args: &Args) -> Result<Option<usize>> {
    let list = args.list(cx, 0)?;
    compare::position(cx, cx.items(list), args[1])
}

fn index_of(cx: &mut Context, args: &Args) -> Result<Value> {
    Ok(position(cx, args)?.map_or((-1_i64).into(), Value::from))
}

/// Walks a copy, so that there is one key for each item whatever the function does to the array.
fn sort_by(cx: &mut Context, args: &Args) -> Result<Value> {
    let (function, items) = functional::function_and_items(cx, args, 1)?;
    let items = cx.copy_items(items)?;
    let copy = cx.new_list(items)?;
    let finish: fn(&mut Context, &Each) -> Result<Value> = if args.flag(cx, 2) {
        |cx, each| sort_by_results(cx, each, true)
    } else {
        |cx, each| sort_by_results(cx, each, false)
    };
    Each {
        finish,
        ..Each::into_list(cx, function, copy.handle(), callbacks::map)?
    }
    .start(cx)
}

fn sort_by_results(cx: &mut Context, each: &Each, is_descending: bool) -> Result<Value> {
    cx.load_all(each.result)?;
    let items = cx.items(each.items);
    let keys = cx.items(each.result.handle());
    let sorted = sequences::sort_by_keys(cx, items, keys, is_descending)?;
    cx.new_list(sorted)
}
