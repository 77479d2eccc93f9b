//! The functions that call a function of the script for each element, character or member.

use super::{
    arguments::{Arguments, counted},
    structs,
};
use crate::{
    dialects::catspeak::runtime::convert,
    library::{
        callbacks::{self, Absorb, Each},
        lists, text,
    },
    vm::{Args, Context, Loading, Native, Result, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("array_map(array, f)", |cx, args| {
        gather(cx, args, callbacks::map)
    }).loads(Loading::Nothing).says("Gives a new array of what `f(item, index)` gives for each item."),
    native("array_filter(array, f)", |cx, args| {
        gather(cx, args, callbacks::filter)
    }).loads(Loading::Nothing).says("Gives a new array of the items for which `f(item, index)` is true."),
    native("array_foreach(array, f)", |cx, args| {
        walk(cx, args, Value::NULL, ignore)
    }).loads(Loading::Nothing).says("Calls `f(item, index)` for each item."),
    native("array_any(array, f)", |cx, args| {
        walk(cx, args, false.into(), callbacks::until_different)
    }).loads(Loading::Nothing).says("Gives whether `f(item, index)` is true for some item."),
    native("array_all(array, f)", |cx, args| {
        walk(cx, args, true.into(), callbacks::until_different)
    }).loads(Loading::Nothing).says("Gives whether `f(item, index)` is true for every item."),
    native("array_find_index(array, f)", |cx, args| {
        walk(cx, args, (-1.0).into(), find_index)
    }).loads(Loading::Nothing).says("Gives the first index for which `f(item, index)` is true, or -1."),
    native("array_reduce(array, f, initial?)", reduce).loads(Loading::Level).says("Folds the items into one value by `f(result, item, index)`, starting from `initial` or else the first item."),
    native("array_create_ext(count, f)", create).says("Makes an array of `count` items, each of which is `f(index)`."),
    native("string_foreach(text, f)", each_character).says("Calls `f(character, position)` for each character, with positions from 1."),
    native("struct_foreach(struct, f)", each_member).says("Calls `f(name, value)` for each member."),
];

fn walk(cx: &mut Context, args: &Args, result: Value, absorb: Absorb) -> Result<Value> {
    let items = args.array(cx, 0)?;
    let function = args.function(cx, 1)?;
    let call = |_: &mut Context, each: &Each, call: &mut Vec<Value>| {
        ask(call, &[each.function, each.item, counted(each.position)])
    };
    Each {
        call,
        ..Each::new(function, items, result, absorb)
    }
    .start(cx)
}

fn gather(cx: &mut Context, args: &Args, absorb: Absorb) -> Result<Value> {
    let result = cx.new_list(Vec::new())?;
    walk(cx, args, result, absorb)
}

fn ask(call: &mut Vec<Value>, parts: &[Value]) -> Result<()> {
    call.extend_from_slice(parts);
    Ok(())
}

fn ignore(_: &mut Context, _: &mut Each, _: Value) -> Result<bool> {
    Ok(true)
}

fn find_index(cx: &mut Context, each: &mut Each, result: Value) -> Result<bool> {
    let is_found = convert::truth(cx, result)?;
    if is_found {
        each.result = counted(each.position - 1);
    }
    Ok(!is_found)
}

fn reduce(cx: &mut Context, args: &Args) -> Result<Value> {
    let items = args.array(cx, 0)?;
    let function = args.function(cx, 1)?;
    let initial = args.get(2);
    let start = initial.copied().or_else(|| cx.item_at(items, 0));
    let start = start.ok_or_else(|| {
        fault!(
            InvalidValue,
            "`array_reduce` needs an initial value when the array is empty"
        )
    })?;
    let call = |_: &mut Context, each: &Each, call: &mut Vec<Value>| {
        ask(
            call,
            &[
                each.function,
                each.result,
                each.item,
                counted(each.position),
            ],
        )
    };
    Each {
        position: initial.is_none().into(),
        call,
        ..Each::new(function, items, start, callbacks::fold)
    }
    .start(cx)
}

fn create(cx: &mut Context, args: &Args) -> Result<Value> {
    let count = args.count(cx, 0)?;
    let function = args.function(cx, 1)?;
    let array = lists::filled(cx, Value::NULL, count as i64)?;
    let call = |_: &mut Context, each: &Each, call: &mut Vec<Value>| {
        ask(call, &[each.function, counted(each.position)])
    };
    let store = |cx: &mut Context, each: &mut Each, result| {
        cx.items_mut(each.items)[each.position - 1] = result;
        Ok(true)
    };
    Each {
        call,
        ..Each::new(function, array.handle(), array, store)
    }
    .start(cx)
}

fn each_character(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.text(cx, 0)?;
    let function = args.function(cx, 1)?;
    let characters = text::characters(cx, string)?;
    let call = |_: &mut Context, each: &Each, call: &mut Vec<Value>| {
        ask(
            call,
            &[each.function, each.item, counted(each.position + 1)],
        )
    };
    Each {
        call,
        ..Each::new(function, characters.handle(), Value::NULL, ignore)
    }
    .start(cx)
}

/// Walks the keys that the struct had at the start, and reads each value when its turn comes.
fn each_member(cx: &mut Context, args: &Args) -> Result<Value> {
    let keys = structs::names(cx, args)?;
    let function = args.function(cx, 1)?;
    let call = |cx: &mut Context, each: &Each, call: &mut Vec<Value>| {
        let value = cx
            .get(each.result.handle(), each.item)?
            .unwrap_or(Value::NULL);
        ask(call, &[each.function, each.item, value])
    };
    Each {
        call,
        finish: |_, _| Ok(Value::NULL),
        ..Each::new(function, keys.handle(), args[0], ignore)
    }
    .start(cx)
}
