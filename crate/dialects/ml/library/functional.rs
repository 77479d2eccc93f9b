//! The `functional` module, whose functions take the function first and the data last.

use super::{arguments::Arguments, combinators, sequences};
use crate::{
    dialects::ml::{access, semantics::is_truthy},
    library::{
        callbacks::{self, Absorb, Each},
        lists,
    },
    vm::{Args, Handle, List, Native, Result, Tag, Value, Vm, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("map(f, items)", |vm, args| {
        gather(vm, args, 0, callbacks::map)
    }),
    native("filter(f, items)", |vm, args| {
        gather(vm, args, 0, callbacks::filter)
    }),
    native("find(f, items)", |vm, args| {
        walk(vm, args, 0, Value::NULL, find)
    }),
    native("some(f, items)", |vm, args| {
        walk(vm, args, 0, false.into(), callbacks::until_different)
    }),
    native("every(f, items)", |vm, args| {
        walk(vm, args, 0, true.into(), callbacks::until_different)
    }),
    native("forEach(f, items)", for_each),
    native("for_each(f, items)", for_each),
    native("takeWhile(f, items)", |vm, args| {
        gather(vm, args, 0, take_while)
    }),
    native("reduce(f, items, initial?)", |vm, args| {
        reduce(vm, args, 0, args.given(2))
    }),
    native("partition(f, items)", partition),
    native("groupBy(f, items)", group_by),
    native("group_by(f, items)", group_by),
    native("zip(...)", sequences::zip),
    native("zipWith(f, a, b)", zip_with),
    native("times(n, f)", times),
    native("take(n, items)", |vm, args| {
        sequences::cut(vm, args, 1, 0, true)
    }),
    native("drop(n, items)", |vm, args| {
        sequences::cut(vm, args, 1, 0, false)
    }),
    native("chunk(n, items)", chunk),
    native("flatten(items)", sequences::flatten),
    native("unique(items)", sequences::unique),
    native("reverse(items)", sequences::reversed),
    native("repeat(value, n)", |vm, args| {
        lists::filled(vm, args[0], args.count(vm, 1)?)
    }),
    native("range(start, stop?, step?)", sequences::range),
    native("compose(...)", |vm, args| {
        combinators::pipe(vm, args.to_vec(), true)
    }),
    native("pipe(...)", |vm, args| {
        combinators::pipe(vm, args.to_vec(), false)
    }),
    native("composeAll(functions)", |vm, args| {
        args.items(vm, 0)
            .and_then(|all| combinators::pipe(vm, all, true))
    }),
    native("pipeAll(functions)", |vm, args| {
        args.items(vm, 0)
            .and_then(|all| combinators::pipe(vm, all, false))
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

/// The first two arguments, of which the one at `function` is the function.
pub fn function_and_items(
    vm: &mut Vm,
    args: &Args,
    function: usize,
) -> Result<(Value, Handle<List>)> {
    let callee =
        args.function(vm, function)
            .map_err(|fault| match args[1 - function].is_function() {
                true => {
                    fault.hint("`functional` takes the function first, and `collections` the array")
                }
                false => fault,
            })?;
    Ok((callee, args.list(vm, 1 - function)?))
}

pub fn walk(
    vm: &mut Vm,
    args: &Args,
    function: usize,
    result: Value,
    absorb: Absorb,
) -> Result<Value> {
    let (function, items) = function_and_items(vm, args, function)?;
    Each::new(function, items, result, absorb).start(vm)
}

/// A walk that gives a new array.
pub fn gather(vm: &mut Vm, args: &Args, function: usize, absorb: Absorb) -> Result<Value> {
    let result = vm.new_list(Vec::new())?;
    walk(vm, args, function, result, absorb)
}

pub fn find(vm: &mut Vm, each: &mut Each, result: Value) -> Result<bool> {
    let is_found = is_truthy(vm, result);
    if is_found {
        each.result = each.item;
    }
    Ok(!is_found)
}

pub fn reduce(vm: &mut Vm, args: &Args, function: usize, initial: Option<Value>) -> Result<Value> {
    let (function, items) = function_and_items(vm, args, function)?;
    let start = initial.or(vm.heap[items].items.first().copied());
    let start = start.ok_or_else(|| {
        fault!(
            InvalidValue,
            "`reduce` needs an initial value when there are no items"
        )
    })?;
    let call = |_: &mut Vm, each: &Each, call: &mut Vec<Value>| {
        call.extend_from_slice(&[each.function, each.result, each.item]);
        Ok(())
    };
    Each {
        position: initial.is_none().into(),
        call,
        ..Each::new(function, items, start, callbacks::fold)
    }
    .start(vm)
}

fn for_each(vm: &mut Vm, args: &Args) -> Result<Value> {
    walk(vm, args, 0, Value::NULL, |_, _, _| Ok(true))
}

fn take_while(vm: &mut Vm, each: &mut Each, result: Value) -> Result<bool> {
    if is_truthy(vm, result) {
        callbacks::map(vm, each, each.item)
    } else {
        Ok(false)
    }
}

fn partition(vm: &mut Vm, args: &Args) -> Result<Value> {
    let parts = [vm.new_list(Vec::new())?, vm.new_list(Vec::new())?];
    let parts = vm.copy_sequence(Tag::List, &parts)?;
    walk(vm, args, 0, parts, |vm, each, result| {
        let part = vm.heap[each.result.handle::<List>()].items[usize::from(!is_truthy(vm, result))];
        vm.push(part.handle(), each.item).map(|()| true)
    })
}

fn group_by(vm: &mut Vm, args: &Args) -> Result<Value> {
    let groups = vm.new_table()?;
    walk(vm, args, 0, groups.into(), |vm, each, key| {
        match access::entry(vm, each.result.handle(), key)? {
            Some(group) => vm.push(group.handle(), each.item)?,
            None => {
                let group = vm.copy_sequence(Tag::List, &[each.item])?;
                vm.add_entry(each.result.handle(), key, group)?;
            }
        }
        Ok(true)
    })
}

fn zip_with(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (function, pairs) = (args.function(vm, 0)?, sequences::zip_from(vm, args, 1)?);
    let call = |vm: &mut Vm, each: &Each, call: &mut Vec<Value>| {
        call.push(each.function);
        call.extend_from_slice(&vm.heap[each.item.handle::<List>()].items);
        Ok(())
    };
    Each {
        call,
        ..Each::into_list(vm, function, pairs.handle(), callbacks::map)?
    }
    .start(vm)
}

fn times(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (count, function) = (args.count(vm, 0)?.max(0), args.function(vm, 1)?);
    let mut numbers = vm.items_for(count as u64)?;
    numbers.extend((0..count).map(Value::from));
    let numbers = vm.new_list(numbers)?;
    Each::into_list(vm, function, numbers.handle(), callbacks::map)?.start(vm)
}

fn chunk(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (size, items) = (args.count(vm, 0)?, args.list(vm, 1)?);
    if size == 0 {
        Err(fault!(InvalidValue, "the size of a chunk cannot be 0"))
    } else {
        sequences::chunk(vm, items, size)
    }
}
