//! The functions that call a function of the script for each element, character or member.

use super::arguments::{Arguments, counted};
use crate::{
    dialects::catspeak::convert,
    library::{
        callbacks::{self, Absorb, Each},
        lists, text,
    },
    vm::{Args, Native, Result, Value, Vm, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("array_map(array, f)", |vm, args| {
        gather(vm, args, callbacks::map)
    }),
    native("array_filter(array, f)", |vm, args| {
        gather(vm, args, callbacks::filter)
    }),
    native("array_foreach(array, f)", |vm, args| {
        walk(vm, args, Value::NULL, ignore)
    }),
    native("array_any(array, f)", |vm, args| {
        walk(vm, args, false.into(), callbacks::until_different)
    }),
    native("array_all(array, f)", |vm, args| {
        walk(vm, args, true.into(), callbacks::until_different)
    }),
    native("array_find_index(array, f)", |vm, args| {
        walk(vm, args, (-1.0).into(), find_index)
    }),
    native("array_reduce(array, f, initial?)", reduce),
    native("array_create_ext(count, f)", create),
    native("string_foreach(text, f)", each_character),
    native("struct_foreach(struct, f)", each_member),
];

fn walk(vm: &mut Vm, args: &Args, result: Value, absorb: Absorb) -> Result<Value> {
    let (items, function) = (args.array(vm, 0)?, args.function(vm, 1)?);
    let call = |_: &mut Vm, each: &Each, call: &mut Vec<Value>| {
        ask(call, &[each.function, each.item, counted(each.position)])
    };
    Each {
        call,
        ..Each::new(function, items, result, absorb)
    }
    .start(vm)
}

fn gather(vm: &mut Vm, args: &Args, absorb: Absorb) -> Result<Value> {
    let result = vm.new_list(Vec::new())?;
    walk(vm, args, result, absorb)
}

fn ask(call: &mut Vec<Value>, parts: &[Value]) -> Result<()> {
    call.extend_from_slice(parts);
    Ok(())
}

fn ignore(_: &mut Vm, _: &mut Each, _: Value) -> Result<bool> {
    Ok(true)
}

fn find_index(vm: &mut Vm, each: &mut Each, result: Value) -> Result<bool> {
    let is_found = convert::truth(vm, result)?;
    if is_found {
        each.result = counted(each.position - 1);
    }
    Ok(!is_found)
}

fn reduce(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (items, function, initial) = (args.array(vm, 0)?, args.function(vm, 1)?, args.get(2));
    let start = initial.or(vm.heap[items].items.first());
    let start = *start.ok_or_else(|| {
        fault!(
            InvalidValue,
            "`array_reduce` needs an initial value when the array is empty"
        )
    })?;
    let call = |_: &mut Vm, each: &Each, call: &mut Vec<Value>| {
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
    .start(vm)
}

fn create(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (count, function) = (args.count(vm, 0)?, args.function(vm, 1)?);
    let array = lists::filled(vm, Value::NULL, count as i64)?;
    let call = |_: &mut Vm, each: &Each, call: &mut Vec<Value>| {
        ask(call, &[each.function, counted(each.position)])
    };
    let store = |vm: &mut Vm, each: &mut Each, result| {
        vm.heap[each.items].items[each.position - 1] = result;
        Ok(true)
    };
    Each {
        call,
        ..Each::new(function, array.handle(), array, store)
    }
    .start(vm)
}

fn each_character(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (string, function) = (args.text(vm, 0)?, args.function(vm, 1)?);
    let characters = text::characters(vm, string)?;
    let call = |_: &mut Vm, each: &Each, call: &mut Vec<Value>| {
        ask(
            call,
            &[each.function, each.item, counted(each.position + 1)],
        )
    };
    Each {
        call,
        ..Each::new(function, characters.handle(), Value::NULL, ignore)
    }
    .start(vm)
}

/// Walks the keys that the struct had at the start, and reads each value when its turn comes.
fn each_member(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (keys, function) = (super::structs::names(vm, args)?, args.function(vm, 1)?);
    let call = |vm: &mut Vm, each: &Each, call: &mut Vec<Value>| {
        let table = each.result.handle();
        let value = vm
            .find(table, each.item)?
            .map_or(Value::NULL, |found| vm.heap[table].entries[found].value);
        ask(call, &[each.function, each.item, value])
    };
    Each {
        call,
        finish: |_, _| Ok(Value::NULL),
        ..Each::new(function, keys.handle(), args[0], ignore)
    }
    .start(vm)
}
