//! The methods of arrays.

use super::{arguments::Arguments, sequences::sort_by_keys};
use crate::{
    dialects::ml::{access, compare, print},
    library::{lists, text::position_from_either_end},
    vm::{Args, Handle, List, Native, Result, Value, Vm, fault, native},
};

pub const METHODS: &[Native] = &[
    native("append(item)", |vm, args| {
        vm.push(this(args), args[0]).map(|()| Value::NULL)
    }),
    native("extend(items)", extend),
    native("insert(index, item)", insert),
    native("remove(item)", |vm, args| {
        find(vm, args)
            .and_then(|found| vm.remove_item(this(args), found))
            .map(|_| Value::NULL)
    }),
    native("sort()", sort),
    native("reverse()", |vm, args| {
        change_all(vm, args, |items| items.reverse())
    }),
    native("clear()", |vm, args| change_all(vm, args, Vec::clear)),
    native("pop(index?)", pop),
    native("index(item)", |vm, args| find(vm, args).map(Value::from)),
    native("count(item)", count),
    native("copy()", |vm, args| {
        access::slice(vm, args.this, [Value::NULL; 3])
    }),
];

fn this(args: &Args) -> Handle<List> {
    args.this.handle()
}

fn change_all(vm: &mut Vm, args: &Args, change: fn(&mut Vec<Value>)) -> Result<Value> {
    vm.spend(vm.heap[this(args)].items.len())?;
    change(&mut vm.heap[this(args)].items);
    Ok(Value::NULL)
}

fn extend(vm: &mut Vm, args: &Args) -> Result<Value> {
    let more = args.items(vm, 0)?;
    vm.items_with_room(this(args), more.len())?
        .extend_from_slice(&more);
    Ok(Value::NULL)
}

fn insert(vm: &mut Vm, args: &Args) -> Result<Value> {
    let length = vm.heap[this(args)].items.len();
    let position = access::clamp_bound(args.count(vm, 0)?, length, 0, length as i64) as usize;
    lists::insert(vm, this(args), position, &args[1..]).map(|()| Value::NULL)
}

fn pop(vm: &mut Vm, args: &Args) -> Result<Value> {
    let length = vm.heap[this(args)].items.len();
    match position_from_either_end(args.count_or(vm, 0, -1)?, length) {
        Some(position) => vm.remove_item(this(args), position),
        None if length == 0 => Err(fault!(IndexOutOfRange, "cannot `pop` from an empty array")),
        None => Err(fault!(
            IndexOutOfRange,
            "the index of `pop` is out of range"
        )),
    }
}

fn sort(vm: &mut Vm, args: &Args) -> Result<Value> {
    let items = &vm.heap[this(args)].items;
    let sorted = sort_by_keys(vm, items, items, false)?;
    vm.heap[this(args)].items.copy_from_slice(&sorted);
    Ok(Value::NULL)
}

fn find(vm: &mut Vm, args: &Args) -> Result<usize> {
    if let Some(found) = compare::position(vm, &vm.heap[this(args)].items, args[0])? {
        return Ok(found);
    }
    let item = print::quoted(vm, args[0])?;
    Err(fault!(
        InvalidValue,
        "{} is not in the array",
        vm.heap.excerpt(item.handle())
    ))
}

fn count(vm: &mut Vm, args: &Args) -> Result<Value> {
    let mut count = 0_i64;
    for &item in &vm.heap[this(args)].items {
        count += i64::from(compare::equal(vm, item, args[0])?);
    }
    Ok(count.into())
}
