//! The global functions on arrays, dicts and maps.

use super::{arguments::Arguments, objects};
use crate::{
    dialects::sgscript::runtime::{
        access::{self, Form, as_key},
        calls,
        convert::to_bool,
        iterators::{self, EntryIterator, entry_at},
        results::{self, CALLEE},
        utf8::{self, CodeIterator},
        warnings::IntoWarning,
    },
    library::lists,
    vm::{Args, Context, Loading, Native, Result, Tag, Value, View, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("array(...)", |cx, args| cx.copy_sequence(Tag::List, args))
        .says("Makes an array of the arguments."),
    native("array_sized(size)", |cx, args| {
        lists::filled(cx, Value::NULL, args.size(cx, 0)?)
    })
    .says("Makes an array of `size` nulls."),
    native("dict(...)", |cx, args| from_pairs(cx, args, Tag::Table))
        .says("Makes a dict of keys and values in turn."),
    native("map(...)", |cx, args| from_pairs(cx, args, Tag::Map))
        .says("Makes a map of keys and values in turn."),
    native("isset(object, key)", |cx, args| {
        let found = access::try_read(cx, args[0], args[1], Form::Index);
        Ok(calls::stop_unwinding(cx, found)?.flatten().is_some().into())
    })
    .loads(Loading::Nothing)
    .says("Says whether `object[key]` can be read, without a warning."),
    native("unset(object, key)", unset)
        .says("Removes a key from a dict or a map; the last entry moves into its place."),
    native("dict_size(dict)", |cx, args| {
        size(cx, args, Tag::Table, "a dict")
    })
    .loads(Loading::Level)
    .says("Gives the number of a dict's own entries."),
    native("map_size(map)", |cx, args| {
        size(cx, args, Tag::Map, "a map")
    })
    .loads(Loading::Level)
    .says("Gives the number of a map's own entries."),
    native("clone(value)", |cx, args| clone(cx, args[0]))
        .says("Gives a shallow copy without a metaobject, or what `__clone` gives."),
    native("get_keys(container)", keys)
        .loads(Loading::Level)
        .says("Gives an array of a container's keys."),
    native("get_values(container)", |cx, args| {
        collect(cx, args, 1, Tag::List)
    })
    .loads(Loading::Level)
    .says("Gives an array of a container's values."),
    native("get_concat(a, b, ...)", |cx, args| {
        collect(cx, args, args.len(), Tag::List)
    })
    .says("Gives an array of the values of all the containers."),
    native("get_merged(a, b, ...)", |cx, args| {
        collect(cx, args, args.len(), Tag::Table)
    })
    .says("Gives a dict of the entries of all the containers, of which later ones win."),
    native("get_merged_map(a, b, ...)", |cx, args| {
        collect(cx, args, args.len(), Tag::Map)
    })
    .says("Gives a map of the entries of all the containers, of which later ones win."),
    native("array_filter(array, f?)", |cx, args| {
        args.array(cx, 0).and_then(|_| filter(cx, args, Tag::List))
    })
    .loads(Loading::Level)
    .says("Gives an array of the items for which `f(value, index)`, or the item itself, is true."),
    native("dict_filter(dict, f?)", |cx, args| {
        filter(cx, args, Tag::Table)
    })
    .says("Gives a dict of the entries for which `f(value, key)`, or the value itself, is true."),
    native("map_filter(map, f?)", |cx, args| filter(cx, args, Tag::Map)).says(
        "Gives a map of the entries for which `f(value, key)`, or the value itself, is true.",
    ),
    native("array_process(array, f)", |cx, args| {
        args.array(cx, 0).and_then(|_| process(cx, args))
    })
    .loads(Loading::Level)
    .says("Replaces each item by `f(value, index)`, and gives the array."),
    native("map_process(container, f)", process)
        .says("Replaces each value by `f(value, key)`, and gives the container."),
    native("get_iterator(container)", |cx, args| {
        iterators::new_iterator(cx, walkable(cx, args, 0)?, true)
    })
    .says("Makes an iterator that stands before a container's first entry."),
    native("iter_advance(iterator)", |cx, args| {
        let iterator = iterator(cx, args)?;
        let entry = match cx.downcast(iterator) {
            Some(codes) => utf8::advance(cx, codes)?,
            None => iterators::advance(cx, iterator.handle())?,
        };
        Ok(entry.is_some().into())
    })
    .says("Moves an iterator on, and says whether it is at an entry."),
    native("iter_getdata(iterator, key?, value?)", iterator_data)
        .says("Gives the value that an iterator is at, or as the flags say its key, or both."),
];

/// Makes a new, empty container, which is held.
fn empty(cx: &mut Context, tag: Tag) -> Result<Value> {
    let container = if tag == Tag::List {
        cx.new_list(Vec::new())?
    } else {
        Value::object(tag, cx.new_table()?)
    };
    cx.hold(container);
    Ok(container)
}

fn add(cx: &mut Context, container: Value, key: Value, value: Value) -> Result<()> {
    if let View::List(list) = container.view() {
        return cx.push(list, value);
    }
    cx.hold(value);
    let key = as_key(cx, container, key)?;
    cx.release(value);
    cx.put(container.handle(), key, value)
}

fn from_pairs(cx: &mut Context, args: &Args, tag: Tag) -> Result<Value> {
    let (pairs, []) = args.as_chunks() else {
        return Err(fault!(
            ArgumentCount,
            "`{}` needs a value for each key",
            args.function_name()
        )
        .into_warning());
    };
    let container = empty(cx, tag)?;
    for &[key, value] in pairs {
        add(cx, container, key, value)?;
    }
    Ok(container)
}

fn unset(cx: &mut Context, args: &Args) -> Result<Value> {
    let table = objects::object(cx, args)?;
    let key = as_key(cx, args[0], args[1])?;
    if let Some(found) = cx.find(table, key)? {
        cx.remove_entry(table, found, false)?;
    }
    Ok(Value::NULL)
}

fn size(cx: &Context, args: &Args, tag: Tag, wanted: &str) -> Result<Value> {
    Ok(
        iterators::size(cx, args.check(cx, 0, args[0].tag == tag, wanted)?)
            .unwrap_or(0)
            .into(),
    )
}

pub fn clone(cx: &mut Context, original: Value) -> Result<Value> {
    if let Some(own) = calls::call_conversion(cx, original, "__clone")? {
        return Ok(own);
    }
    if let Some(&codes) = cx.data_in::<CodeIterator>(original) {
        return Ok(cx.new_data(codes)?.into());
    }
    if iterators::size(cx, original).is_none() {
        return Ok(original);
    }
    let copy = empty(cx, original.tag)?;
    each_entry(cx, original, &mut |cx, key, value| {
        add(cx, copy, key, value)
    })?;
    if original.tag == Tag::Table {
        cx.copy_getters(original.handle(), copy.handle())?;
    }
    cx.release(copy);
    Ok(copy)
}

/// Reads an argument that has entries: a container or a `utf8_iterator`.
fn walkable(cx: &Context, args: &Args, position: usize) -> Result<Value> {
    match cx.data_in::<CodeIterator>(args[position]) {
        Some(_) => Ok(args[position]),
        None => args.container(cx, position),
    }
}

fn keys(cx: &mut Context, args: &Args) -> Result<Value> {
    let source = walkable(cx, args, 0)?;
    let result = empty(cx, Tag::List)?;
    if source.tag == Tag::UserData {
        each_entry(cx, source, &mut |cx, key, _| cx.push(result.handle(), key))?;
        return Ok(result);
    }
    // No value is read, since one of the host's could fail.
    while let Some(key) = iterators::key_at(cx, source, cx.item_count(result.handle())) {
        cx.spend(8)?;
        cx.push(result.handle(), key)?;
    }
    Ok(result)
}

/// Makes a new container of the entries of the first `count` arguments.
fn collect(cx: &mut Context, args: &Args, count: usize, tag: Tag) -> Result<Value> {
    let result = empty(cx, tag)?;
    for source in 0..count {
        each_entry(cx, walkable(cx, args, source)?, &mut |cx, key, value| {
            add(cx, result, key, value)
        })?;
        if tag != Tag::List && args[source].tag == Tag::Table {
            cx.copy_getters(args[source].handle(), result.handle())?;
        }
    }
    Ok(result)
}

/// The entry is held while `visit` runs, which may call the script.
fn each_entry(
    cx: &mut Context,
    container: Value,
    visit: &mut dyn FnMut(&mut Context, Value, Value) -> Result<()>,
) -> Result<()> {
    if let Some(codes) = cx.downcast(container) {
        while let Some((position, code)) = utf8::advance(cx, codes)? {
            visit(cx, position, code)?;
        }
        return Ok(());
    }
    let mut position = 0;
    while let Some((key, value)) = entry_at(cx, container, position) {
        cx.spend(8)?;
        cx.hold(key);
        cx.hold(value);
        visit(cx, key, value)?;
        cx.release(value);
        cx.release(key);
        position += 1;
    }
    Ok(())
}

fn filter(cx: &mut Context, args: &Args, tag: Tag) -> Result<Value> {
    let source = args.container(cx, 0)?;
    let test = args.given(1).map(|_| args.callable(cx, 1)).transpose()?;
    let result = empty(cx, tag)?;
    each_entry(cx, source, &mut |cx, key, value| {
        let verdict = test.map_or(Ok(value), |test| {
            calls::call(cx, test, Value::NULL, &[value, key])
        })?;
        if to_bool(cx, verdict)? {
            add(cx, result, key, value)
        } else {
            Ok(())
        }
    })?;
    Ok(result)
}

fn process(cx: &mut Context, args: &Args) -> Result<Value> {
    let container = args.container(cx, 0)?;
    let function = args.callable(cx, 1)?;
    each_entry(cx, container, &mut |cx, key, value| {
        let result = calls::call(cx, function, Value::NULL, &[value, key])?;
        cx.hold(result);
        access::write(cx, container, key, result, Form::Index).map(|()| cx.release(result))
    })?;
    Ok(container)
}

fn iterator(cx: &Context, args: &Args) -> Result<Value> {
    let is_iterator = cx.data_in::<EntryIterator>(args[0]).is_some()
        || cx.data_in::<CodeIterator>(args[0]).is_some();
    args.check(cx, 0, is_iterator, "an iterator")
}

fn iterator_data(cx: &mut Context, args: &Args) -> Result<Value> {
    let wants_key = args.flag(cx, 1)?;
    let wants_value = args.len() < 3 || args.flag(cx, 2)?;
    let (key, value) = iterators::reached(cx, iterator(cx, args)?)?
        .ok_or_else(|| fault!(IndexOutOfRange, "the iterator is at no entry").into_warning())?;
    let wanted = usize::from(!wants_key)..1 + usize::from(wants_value);
    results::give(cx, &[key, value][wanted], CALLEE)
}
