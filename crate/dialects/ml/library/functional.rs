//! The `functional` module, whose functions take the function first and the data last.

use super::{arguments::Arguments, combinators, sequences};
use crate::{
    dialects::ml::runtime::{keys, values::is_truthy},
    library::{
        callbacks::{self, Absorb, Each},
        lists,
    },
    vm::{Args, Context, Handle, List, Native, Result, Tag, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("map(f, items)", |cx, args| {
        gather(cx, args, 0, callbacks::map)
    }),
    native("filter(f, items)", |cx, args| {
        gather(cx, args, 0, callbacks::filter)
    }),
    native("find(f, items)", |cx, args| {
        walk(cx, args, 0, Value::NULL, find)
    }),
    native("some(f, items)", |cx, args| {
        walk(cx, args, 0, false.into(), callbacks::until_different)
    }),
    native("every(f, items)", |cx, args| {
        walk(cx, args, 0, true.into(), callbacks::until_different)
    }),
    native("forEach(f, items)", for_each),
    native("for_each(f, items)", for_each),
    native("takeWhile(f, items)", |cx, args| {
        gather(cx, args, 0, take_while)
    }),
    native("reduce(f, items, initial?)", |cx, args| {
        reduce(cx, args, 0, args.given(2))
    }),
    native("partition(f, items)", partition),
    native("groupBy(f, items)", group_by),
    native("group_by(f, items)", group_by),
    native("zip(...)", sequences::zip),
    native("zipWith(f, a, b)", zip_with),
    native("times(n, f)", times),
    native("take(n, items)", |cx, args| {
        sequences::cut(cx, args, 1, 0, true)
    }),
    native("drop(n, items)", |cx, args| {
        sequences::cut(cx, args, 1, 0, false)
    }),
    native("chunk(n, items)", chunk),
    native("flatten(items)", sequences::flatten),
    native("unique(items)", sequences::unique),
    native("reverse(items)", sequences::reversed),
    native("repeat(value, n)", |cx, args| {
        lists::filled(cx, args[0], args.count(cx, 1)?)
    }),
    native("range(start, stop?, step?)", sequences::range),
    native("compose(...)", |cx, args| combinators::compose(cx, args)),
    native("pipe(...)", |cx, args| combinators::pipe(cx, args)),
    native("composeAll(functions)", |cx, args| {
        let functions = args.items(cx, 0)?;
        combinators::compose(cx, &functions)
    }),
    native("pipeAll(functions)", |cx, args| {
        let functions = args.items(cx, 0)?;
        combinators::pipe(cx, &functions)
    }),
    native("partial(f, ...)", combinators::partial),
    native("partial_apply(f, ...)", combinators::partial),
    native("curry2(f)", combinators::curry2),
    native("curry(f, arity?)", combinators::curry),
    native("identity(value)", |_, args| Ok(args[0])),
    native("constant(value)", combinators::constant),
    native("memoize(f)", combinators::memoize),
    native("ifElse(test, f, g)", combinators::if_else),
    native("cond(pairs)", combinators::cond),
    native("juxt(functions)", combinators::juxt),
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
    let start = initial.or(cx.items(items).first().copied());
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
