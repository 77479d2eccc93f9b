//! The `collections` module, whose functions take the array first and never change it.

use super::{
    arguments::Arguments,
    functional::{self, gather, walk},
    sequences,
};
use crate::{
    dialects::ml::{access, compare, operators::concatenate},
    library::{
        callbacks::{self, Each},
        text::position_from_either_end,
    },
    vm::{Args, List, Native, Result, Tag, Value, Vm, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("length(array)", |vm, args| {
        Ok(access::length(vm, args.sequence(vm, 0)?).into())
    }),
    native("isEmpty(array)", is_empty),
    native("is_empty(array)", is_empty),
    native("first(array)", |vm, args| item(vm, args, 0)),
    native("last(array)", |vm, args| item(vm, args, -1)),
    native("reverse(array)", sequences::reversed),
    native("unique(array)", sequences::unique),
    native("flatten(array)", sequences::flatten),
    native("append(array, item)", |vm, args| with_item(vm, args, false)),
    native("prepend(array, item)", |vm, args| with_item(vm, args, true)),
    native("concat(a, b)", |vm, args| {
        concatenate(vm, args.array(vm, 0)?, args.array(vm, 1)?)
    }),
    native("zip(a, b)", sequences::zip),
    native("get(array, index)", |vm, args| {
        item(vm, args, args.count(vm, 1)?)
    }),
    native("removeAt(array, index)", without_item),
    native("remove_at(array, index)", without_item),
    native("slice(array, start, end?)", |vm, args| {
        access::slice(vm, args[0], [args[1], args.or_null(2), Value::NULL])
    }),
    native("take(array, n)", |vm, args| {
        sequences::cut(vm, args, 0, 1, true)
    }),
    native("drop(array, n)", |vm, args| {
        sequences::cut(vm, args, 0, 1, false)
    }),
    native("chunk(array, n)", |vm, args| {
        sequences::chunk(vm, args.array(vm, 0)?, args.count(vm, 1)?)
    }),
    native("contains(array, item)", |vm, args| {
        Ok(position(vm, args)?.is_some().into())
    }),
    native("indexOf(array, item)", index_of),
    native("index_of(array, item)", index_of),
    native("map(array, f)", |vm, args| {
        gather(vm, args, 1, callbacks::map)
    }),
    native("filter(array, f)", |vm, args| {
        gather(vm, args, 1, callbacks::filter)
    }),
    native("find(array, f)", |vm, args| {
        walk(vm, args, 1, Value::NULL, functional::find)
    }),
    native("every(array, f)", |vm, args| {
        walk(vm, args, 1, true.into(), callbacks::until_different)
    }),
    native("some(array, f)", |vm, args| {
        walk(vm, args, 1, false.into(), callbacks::until_different)
    }),
    native("reduce(array, f, initial)", |vm, args| {
        functional::reduce(vm, args, 1, Some(args[2]))
    }),
    native("sort(array, descending?)", sequences::sorted),
    native("sortBy(array, f, descending?)", sort_by),
];

fn is_empty(vm: &mut Vm, args: &Args) -> Result<Value> {
    Ok((access::length(vm, args.sequence(vm, 0)?) == 0).into())
}

fn item(vm: &mut Vm, args: &Args, index: i64) -> Result<Value> {
    let list = args.list(vm, 0)?;
    let items = &vm.heap[list].items;
    Ok(
        position_from_either_end(index, items.len())
            .map_or(Value::NULL, |position| items[position]),
    )
}

fn with_item(vm: &mut Vm, args: &Args, is_first: bool) -> Result<Value> {
    let (array, item) = (
        args.array(vm, 0)?,
        vm.copy_sequence(Tag::List, &args[1..])?.handle(),
    );
    if is_first {
        concatenate(vm, item, array)
    } else {
        concatenate(vm, array, item)
    }
}

fn without_item(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (array, index) = (args.array(vm, 0)?, args.count(vm, 1)?);
    let Some(position) =
        position_from_either_end(index, vm.heap[array].items.len()).filter(|_| index >= 0)
    else {
        return Ok(args[0]);
    };
    let copy = access::slice(vm, array.into(), [Value::NULL; 3])?;
    vm.remove_item(copy.handle(), position).map(|_| copy)
}

fn position(vm: &mut Vm, args: &Args) -> Result<Option<usize>> {
    let list = args.list(vm, 0)?;
    compare::position(vm, &vm.heap[list].items, args[1])
}

fn index_of(vm: &mut Vm, args: &Args) -> Result<Value> {
    Ok(position(vm, args)?.map_or((-1_i64).into(), Value::from))
}

/// Walks a copy, so that there is one key for each item whatever the function does to the array.
fn sort_by(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (function, items) = functional::function_and_items(vm, args, 1)?;
    let copy = access::slice(vm, items.into(), [Value::NULL; 3])?;
    let finish: fn(&mut Vm, &Each) -> Result<Value> = match args.flag(vm, 2) {
        true => |vm, each| sort_by_results(vm, each, true),
        false => |vm, each| sort_by_results(vm, each, false),
    };
    Each {
        finish,
        ..Each::into_list(vm, function, copy.handle(), callbacks::map)?
    }
    .start(vm)
}

fn sort_by_results(vm: &mut Vm, each: &Each, is_descending: bool) -> Result<Value> {
    let (items, keys) = (
        &vm.heap[each.items].items,
        &vm.heap[each.result.handle::<List>()].items,
    );
    let sorted = sequences::sort_by_keys(vm, items, keys, is_descending)?;
    vm.new_list(sorted)
}
