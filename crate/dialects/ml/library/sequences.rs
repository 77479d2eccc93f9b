//! Functions on sequences that call nothing back. The builtins, `functional` and `collections` share them.

use super::arguments::Arguments;
use crate::{
    dialects::ml::runtime::{compare, iteration, sets::ValueSet, slices::slice, values::is_truthy},
    library::{integer, sort::MergeSort},
    vm::{Args, BinaryOp, Context, Handle, List, Result, Tag, Value, View, fault},
};

pub fn range(cx: &mut Context, args: &Args) -> Result<Value> {
    let (mut item, stop) = match args.get(1) {
        Some(_) => (args.integer(cx, 0)?, args.integer(cx, 1)?),
        None => (0_i64.into(), args.integer(cx, 0)?),
    };
    let step = if args.len() > 2 {
        args.integer(cx, 2)?
    } else {
        1_i64.into()
    };
    if integer::sign(cx, step) == 0 {
        return Err(fault!(InvalidValue, "the step of `range` cannot be 0"));
    }
    // Division rounds down, so dividing the negated distance gives the count rounded up.
    let backwards = integer::arithmetic(cx, BinaryOp::Subtract, item, stop)?;
    let negated_count = integer::arithmetic(cx, BinaryOp::WholeDivide, backwards, step)?;
    let count = integer::saturate(cx, negated_count).min(0).unsigned_abs();
    let mut items = cx.items_for(count)?;
    let is_small = [item, stop, step].iter().all(|value| value.tag == Tag::Int);
    for _ in 0..count {
        items.push(item);
        item = if is_small {
            item.int().wrapping_add(step.int()).into()
        } else {
            integer::arithmetic(cx, BinaryOp::Add, item, step)?
        };
    }
    cx.new_list(items)
}

/// Gives the items in the order of their keys. Equal ones keep their order, also when it is descending.
pub fn sort_by_keys(
    cx: &Context,
    items: &[Value],
    keys: &[Value],
    is_descending: bool,
) -> Result<Vec<Value>> {
    let mut sort = MergeSort::new(cx, items.len())?;
    while let Some((earlier, later)) = sort.question() {
        cx.spend(6)?;
        let later_comes_first = if is_descending {
            compare::is_less(cx, keys[earlier], keys[later])?
        } else {
            compare::is_less(cx, keys[later], keys[earlier])?
        };
        sort.answer(later_comes_first);
    }
    let mut sorted = Vec::new();
    cx.grow(&mut sorted, items.len() as u64)?;
    sorted.extend(sort.order().map(|position| items[position]));
    Ok(sorted)
}

pub fn sorted(cx: &mut Context, args: &Args) -> Result<Value> {
    let list = args.list(cx, 0)?;
    let sorted = sort_by_keys(cx, cx.items(list), cx.items(list), args.flag(cx, 1))?;
    cx.new_list(sorted)
}

pub fn reversed(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut items = args.items(cx, 0)?;
    items.reverse();
    cx.new_list(items)
}

pub fn zip(cx: &mut Context, args: &Args) -> Result<Value> {
    zip_from(cx, args, 0)
}

/// Zips the arguments from `first` on.
pub fn zip_from(cx: &mut Context, args: &Args, first: usize) -> Result<Value> {
    let mut positions = vec![0; args.len()];
    let mut tuples = Vec::new();
    'all: while args.len() > first {
        let mut tuple = cx.items_for((args.len() - first) as u64)?;
        for (argument, position) in positions.iter_mut().enumerate().skip(first) {
            let Some(item) = iteration::next(cx, args.sequence(cx, argument)?, position)? else {
                break 'all;
            };
            tuple.push(item);
        }
        let tuple = cx.new_sequence(Tag::Tuple, tuple)?;
        cx.gather(&mut tuples, tuple)?;
    }
    cx.new_list(tuples)
}

pub fn enumerate(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut number = if args.len() > 1 {
        args.integer(cx, 1)?
    } else {
        0_i64.into()
    };
    let mut items = args.items(cx, 0)?;
    for item in &mut items {
        *item = cx.copy_sequence(Tag::Tuple, &[number, *item])?;
        number = integer::arithmetic(cx, BinaryOp::Add, number, 1_i64.into())?;
    }
    cx.new_list(items)
}

/// Says whether any item's truthiness is `wanted`.
pub fn has_truthiness(cx: &mut Context, args: &Args, wanted: bool) -> Result<bool> {
    let sequence = args.sequence(cx, 0)?;
    let mut position = 0;
    while let Some(item) = iteration::next(cx, sequence, &mut position)? {
        if is_truthy(cx, item) == wanted {
            return Ok(true);
        }
    }
    Ok(false)
}

pub fn flatten(cx: &mut Context, args: &Args) -> Result<Value> {
    let list = args.list(cx, 0)?;
    let mut flat = Vec::new();
    for item in cx.scan_items(list, 4)? {
        let part = if let View::List(inner) = item.view() {
            cx.items(inner)
        } else {
            std::slice::from_ref(item)
        };
        cx.grow(&mut flat, part.len() as u64)?;
        flat.extend_from_slice(part);
    }
    cx.new_list(flat)
}

/// Drops repeated items.
pub fn unique(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut seen = ValueSet::new(cx)?;
    let mut kept = Vec::new();
    for item in args.items(cx, 0)? {
        if seen.insert(cx, item)? {
            cx.gather(&mut kept, item)?;
        }
    }
    cx.new_list(kept)
}

pub fn chunk(cx: &mut Context, list: Handle<List>, size: i64) -> Result<Value> {
    let length = cx.items(list).len() as i64;
    let mut chunks = Vec::new();
    let mut start = 0;
    while start < length && size > 0 {
        let end = start + size.min(length);
        let chunk = slice(cx, list.into(), start.into(), end.into())?;
        cx.gather(&mut chunks, chunk)?;
        start = end;
    }
    cx.new_list(chunks)
}

/// Gives what `take` or `drop` gives. `items` and `count` are the positions of their two arguments.
pub fn cut(
    cx: &mut Context,
    args: &Args,
    items: usize,
    count: usize,
    keeps_start: bool,
) -> Result<Value> {
    let list = args.list(cx, items)?;
    let bound = args.integer(cx, count)?;
    if keeps_start {
        slice(cx, list.into(), Value::NULL, bound)
    } else {
        slice(cx, list.into(), bound, Value::NULL)
    }
}
