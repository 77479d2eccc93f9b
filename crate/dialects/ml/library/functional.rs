//! The `functional` module, whose functions take the function first and the data last.

use super::{arguments::Arguments, combinators, sequences};
use crate::{
    dialects::ml::runtime::{keys, values::is_truthy},
    library::{
        callbacks::{self, Absorb, Each},
        lists,
    },
    vm::{Args, Context, Handle, List, Loading, Native, Result, Tag, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("map(f, items)", |cx, args| {
        gather(cx, args, 0, callbacks::map)
    }).loads(Loading::Nothing).says("Gives an array of what `f` gives for each item."),
    native("filter(f, items)", |cx, args| {
        gather(cx, args, 0, callbacks::filter)
    }).loads(Loading::Nothing).says("Gives an array of the items for which `f` is true."),
    native("find(f, items)", |cx, args| {
        walk(cx, args, 0, Value::NULL, find)
    }).loads(Loading::Nothing).says("Gives the first item for which `f` is true, or `null`."),
    native("some(f, items)", |cx, args| {
        walk(cx, args, 0, false.into(), callbacks::until_different)
    }).loads(Loading::Nothing).says("Says whether `f` is true for some item."),
    native("every(f, items)", |cx, args| {
        walk(cx, args, 0, true.into(), callbacks::until_different)
    }).loads(Loading::Nothing).says("Says whether `f` is true for every item."),
    native("forEach(f, items)", for_each).loads(Loading::Nothing).says("Calls `f` with each item."),
    native("for_each(f, items)", for_each).loads(Loading::Nothing).says("Is another name for `forEach`."),
    native("takeWhile(f, items)", |cx, args| {
        gather(cx, args, 0, take_while)
    }).loads(Loading::Nothing).says("Gives the items before the first for which `f` is false."),
    native("reduce(f, items, initial?)", |cx, args| {
        reduce(cx, args, 0, args.given(2))
    }).loads(Loading::Level).says("Combines the items by `f(total, item)`, starting from `initial` or from the first item."),
    native("partition(f, items)", partition).loads(Loading::Level).says("Gives two arrays: the items for which `f` is true, and the others."),
    native("groupBy(f, items)", group_by).loads(Loading::Level).says("Gives an object with an array of the items for each key that `f` gives."),
    native("group_by(f, items)", group_by).loads(Loading::Level).says("Is another name for `groupBy`."),
    native("zip(...)", sequences::zip).says("Gives an array of tuples, each with one item of every sequence, as far as the shortest goes."),
    native("zipWith(f, a, b)", zip_with).says("Gives an array of what `f` gives for each pair of items, as far as the shorter sequence goes."),
    native("times(n, f)", times).says("Gives an array of `f(0)` to `f(n - 1)`."),
    native("take(n, items)", |cx, args| {
        sequences::cut(cx, args, 1, 0, true)
    }).loads(Loading::Level).says("Gives the first `n` items."),
    native("drop(n, items)", |cx, args| {
        sequences::cut(cx, args, 1, 0, false)
    }).loads(Loading::Level).says("Gives the items after the first `n`."),
    native("chunk(n, items)", chunk).says("Cuts the items into arrays of `n`, of which the last may be shorter."),
    native("flatten(items)", sequences::flatten).says("Gives an array in which each inner array is replaced by its items."),
    native("unique(items)", sequences::unique).says("Gives an array of the items without any that equals an earlier one."),
    native("reverse(items)", sequences::reversed).loads(Loading::Level).says("Gives a new array of the items, last first."),
    native("repeat(value, n)", |cx, args| {
        lists::filled(cx, args[0], args.count(cx, 1)?)
    }).says("Gives an array that holds a value `n` times."),
    native("range(start, stop?, step?)", sequences::range).says("Does what the builtin `range` does."),
    native("compose(...)", |cx, args| combinators::compose(cx, args)).says("Makes a function that applies these from right to left."),
    native("pipe(...)", |cx, args| combinators::pipe(cx, args)).says("Makes a function that applies these from left to right."),
    native("composeAll(functions)", |cx, args| {
        let functions = args.items(cx, 0)?;
        combinators::compose(cx, &functions)
    }).says("Does what `compose` does, with an array of functions."),
    native("pipeAll(functions)", |cx, args| {
        let functions = args.items(cx, 0)?;
        combinators::pipe(cx, &functions)
    }).says("Does what `pipe` does, with an array of functions."),
    native("partial(f, ...)", combinators::partial).says("Makes a function that calls `f` with these arguments before its own."),
    native("partial_apply(f, ...)", combinators::partial).says("Is another name for `partial`."),
    native("curry2(f)", combinators::curry2).says("Makes a function that takes the two arguments of `f` in two calls."),
    native("curry(f, arity?)", combinators::curry).says("Makes a function that gathers arguments over several calls, and calls `f` once it has enough."),
    native("identity(value)", |_, args| Ok(args[0])).loads(Loading::Nothing).says("Gives its argument."),
    native("constant(value)", combinators::constant).says("Makes a function that always gives this value."),
    native("memoize(f)", combinators::memoize).says("Makes a function that calls `f` only once for the same arguments, which must be able to be keys."),
    native("ifElse(test, f, g)", combinators::if_else).says("Makes a function that passes its argument to `f` if the test is true of it, and otherwise to `g`."),
    native("cond(pairs)", combinators::cond).says("Makes a function that passes its argument to the `f` of the first `[test, f]` whose test is true of it."),
    native("juxt(functions)", combinators::juxt).says("Makes a function that gives an array of what each of these gives for its argument."),
];

/// Reads the first two arguments. The function is the one at the position `function`, and the items are the other.
pub fn function_and_items(
    cx: &mut Context,
    args: &Args,
    function: usize,
) -> Result<(Value, Handle<List>)> {
    let items = 1 - function;
    match args.function(cx, function) {
        Ok(callee) => Ok((callee, args.list(cx, items)?)),
        Err(fault) if args[items].is_function() => {
            Err(fault.hint("`functional` takes the function first, and `collections` the array"))
        }
        Err(fault) => Err(fault),
    }
}

/// Starts calling the argument at the position `function` for each item. The walk's result starts as `result`.
pub fn walk(
    cx: &mut Context,
    args: &Args,
    function: usize,
    result: Value,
    absorb: Absorb,
) -> Result<Value> {
    let (function, items) = function_and_items(cx, args, function)?;
    Each::new(function, items, result, absorb).start(cx)
}

/// Starts a walk that gives a new array, which `absorb` fills.
pub fn gather(cx: &mut Context, args: &Args, function: usize, absorb: Absorb) -> Result<Value> {
    let result = cx.new_list(Vec::new())?;
    walk(cx, args, function, result, absorb)
}

pub fn find(cx: &mut Context, each: &mut Each, result: Value) -> Result<bool> {
    let is_found = is_truthy(cx, result);
    if is_found {
        each.result = each.item;
    }
    Ok(!is_found)
}

pub fn reduce(
    cx: &mut Context,
    args: &Args,
    function: usize,
    initial: Option<Value>,
) -> Result<Value> {
    let (function, items) = function_and_items(cx, args, function)?;
    let start = initial.or_else(|| cx.item_at(items, 0));
    let start = start.ok_or_else(|| {
        fault!(
            InvalidValue,
            "`reduce` needs an initial value when there are no items"
        )
    })?;
    let call = |_: &mut Context, each: &Each, call: &mut Vec<Value>| {
        call.extend_from_slice(&[each.function, each.result, each.item]);
        Ok(())
    };
    Each {
        position: initial.is_none().into(),
        call,
        ..Each::new(function, items, start, callbacks::fold)
    }
    .start(cx)
}

fn for_each(cx: &mut Context, args: &Args) -> Result<Value> {
    walk(cx, args, 0, Value::NULL, |_, _, _| Ok(true))
}

fn take_while(cx: &mut Context, each: &mut Each, result: Value) -> Result<bool> {
    if is_truthy(cx, result) {
        callbacks::map(cx, each, each.item)
    } else {
        Ok(false)
    }
}

fn partition(cx: &mut Context, args: &Args) -> Result<Value> {
    let parts = [cx.new_list(Vec::new())?, cx.new_list(Vec::new())?];
    let parts = cx.copy_sequence(Tag::List, &parts)?;
    walk(cx, args, 0, parts, |cx, each, result| {
        let part = cx.items(each.result.handle())[usize::from(!is_truthy(cx, result))];
        cx.push(part.handle(), each.item)?;
        Ok(true)
    })
}

fn group_by(cx: &mut Context, args: &Args) -> Result<Value> {
    let groups = cx.new_table()?;
    walk(cx, args, 0, groups.into(), |cx, each, key| {
        match keys::get(cx, each.result.handle(), key)? {
            Some(group) => cx.push(group.handle(), each.item)?,
            None => {
                let group = cx.copy_sequence(Tag::List, &[each.item])?;
                cx.add_entry(each.result.handle(), key, group)?;
            }
        }
        Ok(true)
    })
}

fn zip_with(cx: &mut Context, args: &Args) -> Result<Value> {
    let function = args.function(cx, 0)?;
    let pairs = sequences::zip_from(cx, args, 1)?;
    let call = |cx: &mut Context, each: &Each, call: &mut Vec<Value>| {
        call.push(each.function);
        call.extend_from_slice(cx.items(each.item.handle()));
        Ok(())
    };
    Each {
        call,
        ..Each::into_list(cx, function, pairs.handle(), callbacks::map)?
    }
    .start(cx)
}

fn times(cx: &mut Context, args: &Args) -> Result<Value> {
    let count = args.count(cx, 0)?.max(0);
    let function = args.function(cx, 1)?;
    let mut numbers = cx.items_for(count as u64)?;
    numbers.extend((0..count).map(Value::from));
    let numbers = cx.new_list(numbers)?;
    Each::into_list(cx, function, numbers.handle(), callbacks::map)?.start(cx)
}

fn chunk(cx: &mut Context, args: &Args) -> Result<Value> {
    let size = args.count(cx, 0)?;
    let items = args.list(cx, 1)?;
    if size == 0 {
        Err(fault!(InvalidValue, "the size of a chunk cannot be 0"))
    } else {
        sequences::chunk(cx, items, size)
    }
}
