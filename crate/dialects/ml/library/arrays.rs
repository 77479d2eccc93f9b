//! The methods of arrays.

use super::{arguments::Arguments, sequences::sort_by_keys};
use crate::{
    dialects::ml::runtime::{compare, print, slices::clamp_bound},
    library::text::position_from_either_end,
    vm::{Args, Context, Handle, List, Loading, Native, Result, Value, fault, native},
};

pub const METHODS: &[Native] = &[
    native("append(item)", |cx, args| {
        cx.push(this(args), args[0])?;
        Ok(Value::NULL)
    })
    .loads(Loading::Receiver)
    .says("Adds an item at the end."),
    native("extend(items)", extend).says("Adds all the items of a sequence at the end."),
    native("insert(index, item)", insert)
        .loads(Loading::Receiver)
        .says("Puts an item before a position, which counts from the end if it is negative."),
    native("remove(item)", |cx, args| {
        let found = find(cx, args)?;
        cx.remove_item(this(args), found)?;
        Ok(Value::NULL)
    })
    .says("Removes the first equal item, and fails if there is none."),
    native("sort()", sort).says("Puts the items in order, in place."),
    native("reverse()", |cx, args| {
        cx.reverse(this(args))?;
        Ok(Value::NULL)
    })
    .says("Reverses the items, in place."),
    native("clear()", |cx, args| {
        cx.truncate(this(args), 0);
        Ok(Value::NULL)
    })
    .says("Removes all the items."),
    native("pop(index?)", pop)
        .loads(Loading::Receiver)
        .says("Removes and gives the item at a position, or the last one."),
    native("index(item)", |cx, args| find(cx, args).map(Value::from))
        .says("Gives the position of the first equal item, and fails if there is none."),
    native("count(item)", count).says("Counts the items that equal this one."),
    native("copy()", |cx, args| {
        let items = cx.copy_items(this(args))?;
        cx.new_list(items)
    })
    .says("Gives a new array of the same items."),
];

fn this(args: &Args) -> Handle<List> {
    args.this.handle()
}

fn extend(cx: &mut Context, args: &Args) -> Result<Value> {
    let more = args.items(cx, 0)?;
    cx.extend(this(args), &more)?;
    Ok(Value::NULL)
}

fn insert(cx: &mut Context, args: &Args) -> Result<Value> {
    let length = cx.items(this(args)).len();
    let position = clamp_bound(args.count(cx, 0)?, length, 0, length as i64) as usize;
    cx.insert_items(this(args), position, &args[1..])?;
    Ok(Value::NULL)
}

fn pop(cx: &mut Context, args: &Args) -> Result<Value> {
    let length = cx.items(this(args)).len();
    match position_from_either_end(args.count_or(cx, 0, -1)?, length) {
        Some(position) => cx.remove_item(this(args), position),
        None if length == 0 => Err(fault!(IndexOutOfRange, "cannot `pop` from an empty array")),
        None => Err(fault!(
            IndexOutOfRange,
            "the index of `pop` is out of range"
        )),
    }
}

fn sort(cx: &mut Context, args: &Args) -> Result<Value> {
    let items = cx.items(this(args));
    let sorted = sort_by_keys(cx, items, items, false)?;
    cx.items_mut(this(args)).copy_from_slice(&sorted);
    Ok(Value::NULL)
}

fn find(cx: &mut Context, args: &Args) -> Result<usize> {
    if let Some(found) = compare::position(cx, cx.items(this(args)), args[0])? {
        return Ok(found);
    }
    let item = print::quoted(cx, args[0])?;
    Err(fault!(
        InvalidValue,
        "{} is not in the array",
        cx.excerpt(item.handle())
    ))
}

fn count(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut count = 0_i64;
    for &item in cx.items(this(args)) {
        count += i64::from(compare::equal(cx, item, args[0])?);
    }
    Ok(count.into())
}
