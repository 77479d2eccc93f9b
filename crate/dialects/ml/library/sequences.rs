//! Functions on sequences that call nothing back. The builtins, `functional` and `collections` share them.

use super::arguments::Arguments;
use crate::{
    dialects::ml::{access, compare, semantics::is_truthy},
    library::{integer, sort::MergeSort},
    vm::{Args, BinaryOp, Handle, List, Result, Tag, Value, View, Vm, fault},
};

pub fn range(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (mut item, stop) = match args.get(1) {
        Some(_) => (args.integer(vm, 0)?, args.integer(vm, 1)?),
        None => (0_i64.into(), args.integer(vm, 0)?),
    };
    let step = if args.len() > 2 {
        args.integer(vm, 2)?
    } else {
        1_i64.into()
    };
    if integer::sign(vm, step) == 0 {
        return Err(fault!(InvalidValue, "the step of `range` cannot be 0"));
    }
    let backwards = integer::arithmetic(vm, BinaryOp::Subtract, item, stop)?;
    let negated_count = integer::arithmetic(vm, BinaryOp::WholeDivide, backwards, step)?;
    let count = integer::saturate(vm, negated_count).min(0).unsigned_abs();
    let mut items = vm.items_for(count)?;
    let is_small = [item, stop, step].iter().all(|value| value.tag == Tag::Int);
    for _ in 0..count {
        items.push(item);
        item = match is_small {
            true => item.int().wrapping_add(step.int()).into(),
            false => integer::arithmetic(vm, BinaryOp::Add, item, step)?,
        };
    }
    vm.new_list(items)
}

/// The items in the order of their keys. Equal ones keep their order, also when it is descending.
pub fn sort_by_keys(
    vm: &Vm,
    items: &[Value],
    keys: &[Value],
    is_descending: bool,
) -> Result<Vec<Value>> {
    let mut sort = MergeSort::new(vm, items.len())?;
    while let Some((earlier, later)) = sort.question() {
        let (less, greater) = if is_descending {
            (earlier, later)
        } else {
            (later, earlier)
        };
        vm.spend(6)?;
        sort.answer(compare::is_less(vm, keys[less], keys[greater])?);
    }
    let mut sorted = Vec::new();
    vm.grow(&mut sorted, items.len() as u64)?;
    sorted.extend(sort.order().map(|position| items[position]));
    Ok(sorted)
}

pub fn sorted(vm: &mut Vm, args: &Args) -> Result<Value> {
    let list = args.list(vm, 0)?;
    let sorted = sort_by_keys(
        vm,
        &vm.heap[list].items,
        &vm.heap[list].items,
        args.flag(vm, 1),
    )?;
    vm.new_list(sorted)
}

pub fn reversed(vm: &mut Vm, args: &Args) -> Result<Value> {
    let mut items = args.items(vm, 0)?;
    items.reverse();
    vm.new_list(items)
}

pub fn zip(vm: &mut Vm, args: &Args) -> Result<Value> {
    zip_from(vm, args, 0)
}

/// Zips the arguments from `first` on.
pub fn zip_from(vm: &mut Vm, args: &Args, first: usize) -> Result<Value> {
    let (mut positions, mut tuples) = (vec![0; args.len()], Vec::new());
    'all: while args.len() > first {
        let mut tuple = vm.items_for((args.len() - first) as u64)?;
        for (argument, position) in positions.iter_mut().enumerate().skip(first) {
            let Some(item) = access::next(vm, args.sequence(vm, argument)?, position)? else {
                break 'all;
            };
            tuple.push(item);
        }
        let tuple = vm.new_sequence(Tag::Tuple, tuple)?;
        vm.gather(&mut tuples, tuple)?;
    }
    vm.new_list(tuples)
}

pub fn enumerate(vm: &mut Vm, args: &Args) -> Result<Value> {
    let mut number = if args.len() > 1 {
        args.integer(vm, 1)?
    } else {
        0_i64.into()
    };
    let mut items = args.items(vm, 0)?;
    for item in &mut items {
        *item = vm.copy_sequence(Tag::Tuple, &[number, *item])?;
        number = integer::arithmetic(vm, BinaryOp::Add, number, 1_i64.into())?;
    }
    vm.new_list(items)
}

/// Whether any item's truthiness is `wanted`.
pub fn has_truthiness(vm: &mut Vm, args: &Args, wanted: bool) -> Result<bool> {
    let (sequence, mut position) = (args.sequence(vm, 0)?, 0);
    while let Some(item) = access::next(vm, sequence, &mut position)? {
        if is_truthy(vm, item) == wanted {
            return Ok(true);
        }
    }
    Ok(false)
}

pub fn flatten(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (list, mut flat) = (args.list(vm, 0)?, Vec::new());
    for item in &vm.heap[list].items {
        let part = if let View::List(inner) = item.view() {
            &vm.heap[inner].items
        } else {
            std::slice::from_ref(item)
        };
        vm.spend(4)?;
        vm.grow(&mut flat, part.len() as u64)?;
        flat.extend_from_slice(part);
    }
    vm.new_list(flat)
}

/// What can be a key is looked up; containers are compared one by one.
pub fn unique(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (keys, mut others, mut kept) = (vm.new_table()?, Vec::new(), Vec::new());
    for item in args.items(vm, 0)? {
        if access::can_be_key(item) {
            if access::find_key(vm, keys, item)?.is_some() {
                continue;
            }
            vm.add_entry(keys, item, Value::NULL)?;
        } else if compare::position(vm, &others, item)?.is_some() {
            continue;
        } else {
            vm.gather(&mut others, item)?;
        }
        vm.gather(&mut kept, item)?;
    }
    vm.new_list(kept)
}

pub fn chunk(vm: &mut Vm, list: Handle<List>, size: i64) -> Result<Value> {
    let (length, mut chunks) = (vm.heap[list].items.len() as i64, Vec::new());
    let mut start = 0;
    while start < length && size > 0 {
        let end = start + size.min(length);
        let chunk = access::slice(vm, list.into(), [start.into(), end.into(), Value::NULL])?;
        vm.gather(&mut chunks, chunk)?;
        start = end;
    }
    vm.new_list(chunks)
}

/// The sequence at `items` up to the count at `count`, or from there on.
pub fn cut(
    vm: &mut Vm,
    args: &Args,
    items: usize,
    count: usize,
    keeps_start: bool,
) -> Result<Value> {
    let (list, bound) = (args.list(vm, items)?, args.integer(vm, count)?);
    let (start, end) = if keeps_start {
        (Value::NULL, bound)
    } else {
        (bound, Value::NULL)
    };
    access::slice(vm, list.into(), [start, end, Value::NULL])
}
