//! The methods of arrays. Most give the array itself.

use super::arguments::Arguments;
use crate::{
    dialects::sgscript::{
        calls,
        convert::to_real,
        operators::{equal, order},
        print::to_string,
    },
    library::{lists, sort::MergeSort, text},
    vm::{Args, Fault, Handle, List, Native, Result, Tag, Value, Vm, fault, native},
};
use std::cmp::Ordering;

pub const METHODS: &[Native] = &[
    native("push(...)", |vm, args| {
        let list = this(args)?;
        args.iter()
            .try_for_each(|&value| vm.push(list, value))
            .map(|()| args.this)
    }),
    native("unshift(...)", |vm, args| insert(vm, args, 0, args)),
    native("insert(index, value, ...)", |vm, args| {
        insert(
            vm,
            args,
            position(vm, args, 0, length(vm, args)? + 1)?,
            &args[1..],
        )
    }),
    native("pop()", |vm, args| {
        take(vm, args, length(vm, args)?.saturating_sub(1))
    }),
    native("shift()", |vm, args| take(vm, args, 0)),
    native("erase(from, to?)", erase),
    native("part(from, max?)", part),
    native("clear()", |vm, args| change(vm, args, Vec::clear)),
    native("reverse()", |vm, args| {
        change(vm, args, |items| items.reverse())
    }),
    native("resize(size)", resize),
    native("reserve(size)", |vm, args| {
        args.size(vm, 0).and(this(args)).map(Value::from)
    }),
    native("sort(descending?)", |vm, args| {
        sort(vm, args, this(args)?, 0, &|vm, a, b| order(vm, a, b))
    }),
    native("sort_custom(f, descending?)", sort_custom),
    native("sort_mapped(keys, descending?)", |vm, args| {
        sort(vm, args, args.array(vm, 0)?, 1, &|vm, a, b| {
            Ok(to_real(vm, a)?.partial_cmp(&to_real(vm, b)?))
        })
    }),
    native("find(value, strict?, from?)", |vm, args| {
        let (is_strict, from) = (args.flag(vm, 1)?, args.int_or(vm, 2, 0)?);
        Ok(find(vm, this(args)?, args[0], is_strict, from)?.map_or(Value::NULL, Value::from))
    }),
    native("remove(value, strict?, all?, from?)", remove),
    native("unique(as_text?)", unique),
];

fn this(args: &Args) -> Result<Handle<List>> {
    match args.this.tag {
        Tag::List => Ok(args.this.handle()),
        _ => Err(fault!(
            TypeMismatch,
            "`{}` is a method of arrays",
            args.function_name()
        )
        .into_mild()),
    }
}

fn length(vm: &Vm, args: &Args) -> Result<usize> {
    Ok(vm.heap[this(args)?].items.len())
}

fn out_of_range(args: &Args) -> Fault {
    fault!(
        IndexOutOfRange,
        "the index of `{}` is out of range",
        args.function_name()
    )
    .into_mild()
}

/// An index below `count`, where a negative one counts from there.
fn position(vm: &Vm, args: &Args, argument: usize, count: usize) -> Result<usize> {
    text::position_from_either_end(args.int(vm, argument)?, count).ok_or_else(|| out_of_range(args))
}

fn change(vm: &mut Vm, args: &Args, change: fn(&mut Vec<Value>)) -> Result<Value> {
    vm.spend(length(vm, args)?)?;
    change(&mut vm.heap[this(args)?].items);
    Ok(args.this)
}

fn insert(vm: &mut Vm, args: &Args, position: usize, values: &[Value]) -> Result<Value> {
    lists::insert(vm, this(args)?, position, values).map(|()| args.this)
}

fn take(vm: &mut Vm, args: &Args, position: usize) -> Result<Value> {
    if length(vm, args)? == 0 {
        return Err(fault!(
            IndexOutOfRange,
            "cannot `{}` from an empty array",
            args.function_name()
        )
        .into_mild());
    }
    vm.remove_item(this(args)?, position)
}

fn erase(vm: &mut Vm, args: &Args) -> Result<Value> {
    let length = length(vm, args)?;
    let (from, to) = (
        position(vm, args, 0, length)?,
        position(vm, args, usize::from(args.len() > 1), length)?,
    );
    if from > to {
        return Err(out_of_range(args));
    }
    vm.spend((length - from) / 2)?;
    vm.heap[this(args)?].items.drain(from..=to);
    Ok(args.this)
}

fn part(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (length, from, most) = (
        length(vm, args)? as i64,
        args.int(vm, 0)?,
        args.given(1).map_or(Ok(i64::MAX), |_| args.size(vm, 1))?,
    );
    let from = if from < 0 { from + length } else { from };
    let range = from.clamp(0, length) as usize..from.saturating_add(most).clamp(0, length) as usize;
    let mut items = vm.items_for(range.len() as u64)?;
    items.extend_from_slice(&vm.heap[this(args)?].items[range]);
    vm.new_list(items)
}

fn resize(vm: &mut Vm, args: &Args) -> Result<Value> {
    let size = usize::try_from(args.size(vm, 0)?).unwrap_or(usize::MAX);
    let more = size.saturating_sub(length(vm, args)?);
    vm.spend(more)?;
    vm.items_with_room(this(args)?, more)?
        .resize(size, Value::NULL);
    Ok(args.this)
}

/// A held copy, which a callback cannot change.
fn copy(vm: &mut Vm, list: Handle<List>) -> Result<Handle<List>> {
    let copy = vm.copy_sequence(Tag::List, &vm.heap[list].items.clone())?;
    vm.hold(copy);
    Ok(copy.handle())
}

type Compare<'a> = &'a dyn Fn(&mut Vm, Value, Value) -> Result<Option<Ordering>>;

/// `flag` is the position of the argument that reverses the order.
fn sort(
    vm: &mut Vm,
    args: &Args,
    keys: Handle<List>,
    flag: usize,
    compare: Compare,
) -> Result<Value> {
    let misplaced = if args.flag(vm, flag)? {
        Ordering::Less
    } else {
        Ordering::Greater
    };
    let (items, keys) = (copy(vm, this(args)?)?, copy(vm, keys)?);
    let count = vm.heap[items].items.len();
    if vm.heap[keys].items.len() != count {
        return Err(fault!(
            InvalidValue,
            "`{}` needs one key for each item",
            args.function_name()
        )
        .into_mild());
    }
    let mut sort = MergeSort::new(vm, count)?;
    while let Some((earlier, later)) = sort.question() {
        vm.spend(6)?;
        let verdict = compare(vm, vm.heap[keys].items[earlier], vm.heap[keys].items[later]);
        sort.answer(calls::stop_unwinding(vm, verdict)? == Some(Some(misplaced)));
    }
    vm.heap[this(args)?].items.clear();
    sort.order()
        .try_for_each(|position| vm.push(this(args)?, vm.heap[items].items[position]))?;
    Ok(args.this)
}

fn sort_custom(vm: &mut Vm, args: &Args) -> Result<Value> {
    let function = args.callable(vm, 0)?;
    sort(vm, args, this(args)?, 1, &|vm, a, b| {
        let verdict = calls::call(vm, function, Value::NULL, &[a, b])?;
        Ok(to_real(vm, verdict)?.partial_cmp(&0.0))
    })
}

fn find(
    vm: &mut Vm,
    list: Handle<List>,
    wanted: Value,
    is_strict: bool,
    from: i64,
) -> Result<Option<usize>> {
    let mut position = usize::try_from(from.max(0)).unwrap_or(usize::MAX);
    while let Some(&item) = vm.heap[list].items.get(position) {
        if equal(vm, item, wanted, is_strict)? {
            return Ok(Some(position));
        }
        position += 1;
    }
    Ok(None)
}

fn remove(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (list, is_strict, removes_all, mut from) = (
        this(args)?,
        args.flag(vm, 1)?,
        args.flag(vm, 2)?,
        args.int_or(vm, 3, 0)?,
    );
    let mut count = 0_i64;
    while (removes_all || count == 0)
        && let Some(found) = find(vm, list, args[0], is_strict, from)?
            .filter(|&found| found < vm.heap[list].items.len())
    {
        vm.remove_item(list, found)?;
        (from, count) = (found as i64, count + 1);
    }
    Ok(count.into())
}

fn unique(vm: &mut Vm, args: &Args) -> Result<Value> {
    let as_text = args.flag(vm, 0)?;
    let (items, kept) = (copy(vm, this(args)?)?, vm.new_list(Vec::new())?);
    vm.hold(kept);
    // These are the kept items in the form in which they are compared.
    let seen = if as_text {
        vm.new_list(Vec::new())?
    } else {
        kept
    };
    vm.hold(seen);
    for position in 0..vm.heap[items].items.len() {
        let item = vm.heap[items].items[position];
        let compared = if as_text {
            to_string(vm, item)?.into()
        } else {
            item
        };
        if find(vm, seen.handle(), compared, true, 0)?.is_none() {
            vm.push(kept.handle(), item)?;
            if as_text {
                vm.push(seen.handle(), compared)?;
            }
        }
    }
    Ok(kept)
}
