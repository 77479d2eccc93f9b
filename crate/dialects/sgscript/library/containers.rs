//! The global functions on arrays, dicts and maps.

use super::{arguments::Arguments, objects};
use crate::{
    dialects::sgscript::{
        access::{self, Form, as_key, entry_at},
        calls,
        convert::to_bool,
        state::Class,
    },
    library::lists,
    vm::{Args, Handle, List, Native, Result, Tag, Value, View, Vm, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("array(...)", |vm, args| vm.copy_sequence(Tag::List, args)),
    native("array_sized(size)", |vm, args| {
        lists::filled(vm, Value::NULL, args.size(vm, 0)?)
    }),
    native("dict(...)", |vm, args| from_pairs(vm, args, Tag::Table)),
    native("map(...)", |vm, args| from_pairs(vm, args, Tag::Map)),
    native("isset(object, key)", |vm, args| {
        let found = access::try_read(vm, args[0], args[1], Form::Index);
        Ok(calls::stop_unwinding(vm, found)?.flatten().is_some().into())
    }),
    native("unset(object, key)", unset),
    native("dict_size(dict)", |vm, args| {
        size(vm, args, Tag::Table, "a dict")
    }),
    native("map_size(map)", |vm, args| {
        size(vm, args, Tag::Map, "a map")
    }),
    native("clone(value)", clone),
    native("get_keys(container)", |vm, args| {
        collect(vm, args, 1, Tag::List, |key, _| key)
    }),
    native("get_values(container)", |vm, args| {
        collect(vm, args, 1, Tag::List, keep)
    }),
    native("get_concat(a, b, ...)", |vm, args| {
        collect(vm, args, args.len(), Tag::List, keep)
    }),
    native("get_merged(a, b, ...)", |vm, args| {
        collect(vm, args, args.len(), Tag::Table, keep)
    }),
    native("get_merged_map(a, b, ...)", |vm, args| {
        collect(vm, args, args.len(), Tag::Map, keep)
    }),
    native("array_filter(array, f?)", |vm, args| {
        args.array(vm, 0).and_then(|_| filter(vm, args, Tag::List))
    }),
    native("dict_filter(dict, f?)", |vm, args| {
        filter(vm, args, Tag::Table)
    }),
    native("map_filter(map, f?)", |vm, args| filter(vm, args, Tag::Map)),
    native("array_process(array, f)", |vm, args| {
        args.array(vm, 0).and_then(|_| process(vm, args))
    }),
    native("map_process(container, f)", process),
    native("get_iterator(container)", |vm, args| {
        access::new_iterator(vm, args.container(vm, 0)?)
    }),
    native("iter_advance(iterator)", |vm, args| {
        Ok(access::advance(vm, iterator(vm, args)?)?.is_some().into())
    }),
    native("iter_getdata(iterator, key?, value?)", iterator_data),
];

/// A new, empty container, which is held.
fn empty(vm: &mut Vm, tag: Tag) -> Result<Value> {
    let container = if tag == Tag::List {
        vm.new_list(Vec::new())?
    } else {
        Value::object(tag, vm.new_table()?)
    };
    vm.hold(container);
    Ok(container)
}

fn add(vm: &mut Vm, container: Value, key: Value, value: Value) -> Result<()> {
    if let View::List(list) = container.view() {
        return vm.push(list, value);
    }
    vm.hold(value);
    let key = as_key(vm, container, key)?;
    vm.release(value);
    vm.put(container.handle(), key, value)
}

fn from_pairs(vm: &mut Vm, args: &Args, tag: Tag) -> Result<Value> {
    let (pairs, []) = args.as_chunks() else {
        return Err(fault!(
            ArgumentCount,
            "`{}` needs a value for each key",
            args.function_name()
        )
        .into_mild());
    };
    let container = empty(vm, tag)?;
    pairs
        .iter()
        .try_for_each(|&[key, value]| add(vm, container, key, value))
        .map(|()| container)
}

fn unset(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (table, key) = (objects::object(vm, args)?, as_key(vm, args[0], args[1])?);
    if let Some(found) = vm.find(table, key)? {
        vm.remove_entry(table, found, false)?;
    }
    Ok(Value::NULL)
}

fn size(vm: &Vm, args: &Args, tag: Tag, wanted: &str) -> Result<Value> {
    Ok(
        access::size(vm, args.check(vm, 0, args[0].tag == tag, wanted)?)
            .unwrap_or(0)
            .into(),
    )
}

fn clone(vm: &mut Vm, args: &Args) -> Result<Value> {
    match calls::call_conversion(vm, args[0], "__clone")? {
        Some(own) => Ok(own),
        None if access::size(vm, args[0]).is_some() => collect(vm, args, 1, args[0].tag, keep),
        None => Ok(args[0]),
    }
}

fn keep(_: Value, value: Value) -> Value {
    value
}

/// A new container of what `choose` makes of each key and value of the first `count` arguments.
fn collect(
    vm: &mut Vm,
    args: &Args,
    count: usize,
    tag: Tag,
    choose: fn(Value, Value) -> Value,
) -> Result<Value> {
    let result = empty(vm, tag)?;
    for source in 0..count {
        each_entry(vm, args.container(vm, source)?, &mut |vm, key, value| {
            add(vm, result, key, choose(key, value))
        })?;
    }
    Ok(result)
}

/// The entry is held while `visit` runs, which may call the script.
fn each_entry(
    vm: &mut Vm,
    container: Value,
    visit: &mut dyn FnMut(&mut Vm, Value, Value) -> Result<()>,
) -> Result<()> {
    let mut position = 0;
    while let Some((key, value)) = entry_at(vm, container, position) {
        vm.spend(8)?;
        vm.hold(key);
        vm.hold(value);
        visit(vm, key, value)?;
        vm.release(value);
        vm.release(key);
        position += 1;
    }
    Ok(())
}

fn filter(vm: &mut Vm, args: &Args, tag: Tag) -> Result<Value> {
    let (source, test, result) = (
        args.container(vm, 0)?,
        args.given(1).map(|_| args.callable(vm, 1)).transpose()?,
        empty(vm, tag)?,
    );
    each_entry(vm, source, &mut |vm, key, value| {
        let verdict = test.map_or(Ok(value), |test| {
            calls::call(vm, test, Value::NULL, &[value, key])
        })?;
        if to_bool(vm, verdict)? {
            add(vm, result, key, value)
        } else {
            Ok(())
        }
    })?;
    Ok(result)
}

fn process(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (container, function) = (args.container(vm, 0)?, args.callable(vm, 1)?);
    each_entry(vm, container, &mut |vm, key, value| {
        let result = calls::call(vm, function, Value::NULL, &[value, key])?;
        vm.hold(result);
        access::write(vm, container, key, result, Form::Index).map(|()| vm.release(result))
    })?;
    Ok(container)
}

fn iterator(vm: &Vm, args: &Args) -> Result<Handle<List>> {
    Class::Iterator
        .of(vm, args[0])
        .ok_or_else(|| args.wrong(vm, 0, "an iterator"))
}

fn iterator_data(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (wants_key, wants_value) = (args.flag(vm, 1)?, args.len() < 3 || args.flag(vm, 2)?);
    let (key, value) = access::current(vm, iterator(vm, args)?)?
        .ok_or_else(|| fault!(IndexOutOfRange, "the iterator is at no entry").into_mild())?;
    calls::give(
        vm,
        &[key, value][usize::from(!wants_key)..1 + usize::from(wants_value)],
    )
}
