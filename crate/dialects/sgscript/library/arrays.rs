//! The methods of arrays. Most give the array itself.

use super::{arguments::Arguments, random};
use crate::{
    dialects::sgscript::runtime::{
        calls,
        convert::to_real,
        metaobjects::metamethod,
        operators::{equal, order},
        print::to_string,
        types::{Rank, rank},
        warnings::IntoWarning,
    },
    library::{sort::MergeSort, text},
    vm::{
        Args, Context, Fault, Handle, List, Loading, Native, Result, Tag, Value, View, fault,
        native,
    },
};
use std::cmp::Ordering;

pub const METHODS: &[Native] = &[
    native("push(...)", |cx, args| {
        let list = this(args)?;
        for &value in args.iter() {
            cx.push(list, value)?;
        }
        Ok(args.this)
    })
    .loads(Loading::Receiver)
    .says("Adds values at the end, and gives the array."),
    native("unshift(...)", |cx, args| insert(cx, args, 0, args))
        .says("Adds values at the start, and gives the array."),
    native("insert(index, value, ...)", |cx, args| {
        insert(
            cx,
            args,
            position(cx, args, 0, length(cx, args)? + 1)?,
            &args[1..],
        )
    })
    .says("Adds values before an index, where -1 is the end, and gives the array."),
    native("pop()", |cx, args| {
        take(cx, args, length(cx, args)?.saturating_sub(1))
    })
    .says("Removes the last item and gives it."),
    native("shift()", |cx, args| take(cx, args, 0)).says("Removes the first item and gives it."),
    native("erase(from, to?)", erase)
        .says("Removes the item at `from`, or all up to and including `to`, and gives the array."),
    native("part(from, max?)", part)
        .says("Gives a new array of at most `max` items from an index on."),
    native("clear()", |cx, args| {
        cx.truncate(this(args)?, 0);
        Ok(args.this)
    })
    .says("Removes all items, and gives the array."),
    native("reverse()", |cx, args| {
        cx.reverse(this(args)?).map(|()| args.this)
    })
    .says("Reverses the items in place, and gives the array."),
    native("resize(size)", resize)
        .says("Cuts the array to a size or fills it up with nulls, and gives it."),
    native("reserve(size)", |cx, args| {
        args.size(cx, 0).and(this(args)).map(Value::from)
    })
    .says("Gives the array unchanged, since room is made as it is needed."),
    native("sort(descending?)", |cx, args| {
        sort(cx, args, this(args)?, 0, &|cx, a, b| order(cx, a, b))
    })
    .says("Sorts the items in place by `<=>`, and gives the array."),
    native("sort_custom(f, descending?)", sort_custom)
        .says("Sorts the items in place by the sign of `f(a, b)`, and gives the array."),
    native("sort_mapped(keys, descending?)", |cx, args| {
        sort(cx, args, args.array(cx, 0)?, 1, &|cx, a, b| {
            Ok(to_real(cx, a)?.partial_cmp(&to_real(cx, b)?))
        })
    })
    .says("Sorts the items in place by an array with a number for each, and gives the array."),
    native("find(value, strict?, from?)", |cx, args| {
        let is_strict = args.flag(cx, 1)?;
        let from = args.int_or(cx, 2, 0)?;
        Ok(find(cx, this(args)?, args[0], is_strict, from)?.map_or(Value::NULL, Value::from))
    })
    .says("Gives the index of the first item that equals a value, or null."),
    native("remove(value, strict?, all?, from?)", remove).says(
        "Removes the first item that equals a value, or all of them, and gives their number.",
    ),
    native("unique(as_text?)", unique).says("Gives a new array without repeated items."),
    native("shuffle()", |cx, args| {
        random::shuffle(cx, this(args)?).map(|()| args.this)
    })
    .says("Puts the items in a random order, and gives the array."),
    native("random(count)", |cx, args| {
        random::picks(cx, this(args)?, args.size(cx, 0)?)
    })
    .says("Gives a new array of `count` items picked at random, which may repeat."),
];

fn this(args: &Args) -> Result<Handle<List>> {
    match args.this.tag {
        Tag::List => Ok(args.this.handle()),
        _ => Err(fault!(
            TypeMismatch,
            "`{}` is a method of arrays",
            args.function_name()
        )
        .into_warning()),
    }
}

fn length(cx: &Context, args: &Args) -> Result<usize> {
    Ok(cx.items(this(args)?).len())
}

fn out_of_range(args: &Args) -> Fault {
    fault!(
        IndexOutOfRange,
        "the index of `{}` is out of range",
        args.function_name()
    )
    .into_warning()
}

/// Reads an index below `count`, where a negative one counts from there.
fn position(cx: &Context, args: &Args, argument: usize, count: usize) -> Result<usize> {
    text::position_from_either_end(args.int(cx, argument)?, count).ok_or_else(|| out_of_range(args))
}

fn insert(cx: &mut Context, args: &Args, position: usize, values: &[Value]) -> Result<Value> {
    cx.insert_items(this(args)?, position, values)
        .map(|()| args.this)
}

fn take(cx: &mut Context, args: &Args, position: usize) -> Result<Value> {
    if length(cx, args)? == 0 {
        return Err(fault!(
            IndexOutOfRange,
            "cannot `{}` from an empty array",
            args.function_name()
        )
        .into_warning());
    }
    cx.remove_item(this(args)?, position)
}

fn erase(cx: &mut Context, args: &Args) -> Result<Value> {
    let length = length(cx, args)?;
    let from = position(cx, args, 0, length)?;
    let to = position(cx, args, usize::from(args.len() > 1), length)?;
    if from > to {
        return Err(out_of_range(args));
    }
    cx.remove_items(this(args)?, from..to + 1)?;
    Ok(args.this)
}

fn part(cx: &mut Context, args: &Args) -> Result<Value> {
    let length = length(cx, args)? as i64;
    let from = args.int(cx, 0)?;
    let most = args.given(1).map_or(Ok(i64::MAX), |_| args.size(cx, 1))?;
    let from = if from < 0 { from + length } else { from };
    let range = from.clamp(0, length) as usize..from.saturating_add(most).clamp(0, length) as usize;
    let mut items = cx.items_for(range.len() as u64)?;
    items.extend_from_slice(&cx.items(this(args)?)[range]);
    cx.new_list(items)
}

fn resize(cx: &mut Context, args: &Args) -> Result<Value> {
    let size = usize::try_from(args.size(cx, 0)?).unwrap_or(usize::MAX);
    cx.resize(this(args)?, size, Value::NULL)?;
    Ok(args.this)
}

/// Makes a held copy of a list, which a callback cannot change.
fn copy(cx: &mut Context, list: Handle<List>) -> Result<Handle<List>> {
    let items = cx.copy_items(list)?;
    let copy = cx.new_list(items)?;
    cx.hold(copy);
    Ok(copy.handle())
}

type Compare<'a> = &'a dyn Fn(&mut Context, Value, Value) -> Result<Option<Ordering>>;

/// `flag` is the position of the argument that reverses the order.
fn sort(
    cx: &mut Context,
    args: &Args,
    keys: Handle<List>,
    flag: usize,
    compare: Compare,
) -> Result<Value> {
    let misplaced = if args.flag(cx, flag)? {
        Ordering::Less
    } else {
        Ordering::Greater
    };
    let items = copy(cx, this(args)?)?;
    let keys = copy(cx, keys)?;
    let count = cx.items(items).len();
    if cx.items(keys).len() != count {
        return Err(fault!(
            InvalidValue,
            "`{}` needs one key for each item",
            args.function_name()
        )
        .into_warning());
    }
    let mut sort = MergeSort::new(cx, count)?;
    while let Some((earlier, later)) = sort.question() {
        cx.spend(6)?;
        let verdict = compare(cx, cx.items(keys)[earlier], cx.items(keys)[later]);
        sort.answer(calls::stop_unwinding(cx, verdict)? == Some(Some(misplaced)));
    }
    cx.truncate(this(args)?, 0);
    for position in sort.order() {
        cx.push(this(args)?, cx.items(items)[position])?;
    }
    Ok(args.this)
}

fn sort_custom(cx: &mut Context, args: &Args) -> Result<Value> {
    let function = args.callable(cx, 0)?;
    sort(cx, args, this(args)?, 1, &|cx, a, b| {
        let verdict = calls::call(cx, function, Value::NULL, &[a, b])?;
        Ok(to_real(cx, verdict)?.partial_cmp(&0.0))
    })
}

fn find(
    cx: &mut Context,
    list: Handle<List>,
    wanted: Value,
    is_strict: bool,
    from: i64,
) -> Result<Option<usize>> {
    let mut position = usize::try_from(from.max(0)).unwrap_or(usize::MAX);
    while let Some(&item) = cx.items(list).get(position) {
        if equal(cx, item, wanted, is_strict)? {
            return Ok(Some(position));
        }
        position += 1;
    }
    Ok(None)
}

fn remove(cx: &mut Context, args: &Args) -> Result<Value> {
    let list = this(args)?;
    let is_strict = args.flag(cx, 1)?;
    let removes_all = args.flag(cx, 2)?;
    let mut from = args.int_or(cx, 3, 0)?;
    let mut count = 0_i64;
    while (removes_all || count == 0)
        && let Some(found) =
            find(cx, list, args[0], is_strict, from)?.filter(|&found| found < cx.items(list).len())
    {
        cx.remove_item(list, found)?;
        from = found as i64;
        count += 1;
    }
    Ok(count.into())
}

/// Drops repeated items. Most are looked up in a table, and the rest are compared one by one.
fn unique(cx: &mut Context, args: &Args) -> Result<Value> {
    let as_text = args.flag(cx, 0)?;
    let items = copy(cx, this(args)?)?;
    let keys = cx.new_table()?;
    let [kept, others] = [cx.new_list(Vec::new())?, cx.new_list(Vec::new())?];
    for value in [keys.into(), kept, others] {
        cx.hold(value);
    }
    let mut has_own_order = false;
    for &item in cx.scan_items(items, 2)? {
        has_own_order |= metamethod(cx, item, "__compare")?.is_some();
    }
    for position in 0..cx.items(items).len() {
        let item = cx.items(items)[position];
        let compared = if as_text {
            to_string(cx, item)?.into()
        } else {
            item
        };
        let is_new = match identity(cx, compared, has_own_order) {
            Identity::Unequal => true,
            Identity::Key(key) if cx.find(keys, key)?.is_some() => false,
            Identity::Key(key) => cx.add_entry(keys, key, Value::NULL).map(|()| true)?,
            Identity::Unknown if find(cx, others.handle(), compared, true, 0)?.is_some() => false,
            Identity::Unknown => cx.push(others.handle(), compared).map(|()| true)?,
        };
        if is_new {
            cx.push(kept.handle(), item)?;
        }
    }
    Ok(kept)
}

/// How `===` tells a value from all others.
enum Identity {
    /// It equals exactly the values that have this key.
    Key(Value),
    /// It equals nothing, not even itself.
    Unequal,
    /// Only comparing tells.
    Unknown,
}

/// `has_own_order` says that some object has a `__compare`, which may call it equal to any other.
fn identity(cx: &Context, value: Value, has_own_order: bool) -> Identity {
    match value.view() {
        View::Float(real) if real.is_nan() => Identity::Unequal,
        // Adding zero drops the sign of -0.
        View::Float(real) => Identity::Key((real + 0.0).into()),
        View::Table(_) | View::Map(_) if has_own_order => Identity::Unknown,
        _ if rank(cx, value) == Rank::Func => Identity::Unknown,
        _ => Identity::Key(value),
    }
}
