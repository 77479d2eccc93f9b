//! Properties, indexes and iterators. A failed access is a warning, and a failed read gives null.

use super::{
    calls::{self, call_metamethod, inherited, metamethod},
    convert::{Rank, as_int, describe, parse_number, rank, to_bool, to_int},
    library::{self, intrinsics},
    messages::warn,
    print::to_string,
    state::{Class, State},
    threads,
};
use crate::{
    dialects::faults::{about_part_of, advise_on},
    library::{nested, text},
    syntax::{Habits, find_habit, habit},
    vm::{Context, Fault, Handle, List, Result, Table, Tag, Value, View, fault},
};

/// `a.key` or `a[key]`; for dicts and maps they are the same.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Property,
    Index,
}

const FOREIGN_PROPERTIES: &Habits = &[
    habit("length", "an array has `size`").fixed_by("size"),
    habit("size", "a string has `length`").fixed_by("length"),
    habit("append", "write `push`").fixed_by("push"),
];

pub fn read(cx: &mut Context, object: Value, key: Value, form: Form) -> Result<Value> {
    if let Some(value) = try_read(cx, object, key, form)? {
        return Ok(value);
    }
    // The original reports some failures once as it looks and once as it gives up.
    let is_end = key.tag == Tag::Str && matches!(cx.bytes(key.handle()), b"first" | b"last");
    let is_doubled = match form {
        Form::Index => object.tag == Tag::List,
        Form::Property => rank(cx, object) < Rank::Object && !(object.tag == Tag::Str && is_end),
    };
    if is_doubled {
        let first = failure(cx, "read", object, key, form)?;
        warn(cx, first)?;
    }
    Err(failure(cx, "read", object, key, form)?)
}

fn failure(cx: &mut Context, verb: &str, object: Value, key: Value, form: Form) -> Result<Fault> {
    let is_number = matches!(key.tag, Tag::Int | Tag::Float);
    let key = to_string(cx, key)?;
    let (key, kind) = (cx.excerpt(key), describe(cx, object));
    let fault = match (object.view(), form) {
        (View::Table(_) | View::Map(_), _) => {
            fault!(UnknownField, "cannot {verb} the key '{key}' of {kind}")
        }
        (View::List(list), Form::Index) => {
            fault!(
                IndexOutOfRange,
                "index {key} is outside an array of size {}",
                cx.items(list).len()
            )
        }
        (View::Str(_), Form::Index) if verb == "read" && is_number => {
            fault!(IndexOutOfRange, "cannot {verb} index {key} of {kind}")
        }
        (_, Form::Index) => fault!(TypeMismatch, "cannot {verb} index {key} of {kind}"),
        _ => fault!(UnknownField, "cannot {verb} `{key}` of {kind}"),
    };
    let habit = find_habit(FOREIGN_PROPERTIES, &key)
        .filter(|_| matches!(object.tag, Tag::List | Tag::Str) && verb == "read");
    let fault = match habit {
        // An index is no property, and a string has nothing to push to, so another word would not help there.
        Some(habit) if form == Form::Index || object.tag == Tag::Str && key != "size" => {
            fault.hint(habit.hint)
        }
        Some(habit) => advise_on(habit, &key, fault),
        None => fault,
    };
    Ok(about_part_of(object, fault).with_severity(crate::syntax::Severity::Warning))
}

pub fn try_read(cx: &mut Context, object: Value, key: Value, form: Form) -> Result<Option<Value>> {
    match (object.view(), key.view()) {
        (View::Table(_) | View::Map(_), _) => read_entry(cx, object, key),
        (View::List(list), _) if form == Form::Index => Ok(usize::try_from(to_int(cx, key)?)
            .ok()
            .and_then(|index| cx.items(list).get(index).copied())),
        (View::Str(string), _) if form == Form::Index => {
            Ok(parse_number(cx, key)?.and_then(|index| byte_at(cx.bytes(string), as_int(index))))
        }
        (_, View::Str(name)) if form == Form::Property => Ok(property(cx, object, cx.bytes(name))),
        _ => Ok(None),
    }
}

fn byte_at(bytes: &[u8], index: i64) -> Option<Value> {
    text::position_from_either_end(index, bytes.len())
        .map(|position| i64::from(bytes[position]).into())
}

fn property(cx: &Context, object: Value, name: &[u8]) -> Option<Value> {
    match (object.view(), name) {
        (View::List(list), b"size") => Some(cx.items(list).len().into()),
        (View::List(list), b"first") => cx.items(list).first().copied(),
        (View::List(list), b"last") => cx.items(list).last().copied(),
        (View::Str(string), b"length") => Some(cx.bytes(string).len().into()),
        (View::Str(string), b"first") => byte_at(cx.bytes(string), 0),
        (View::Str(string), b"last") => byte_at(cx.bytes(string), -1),
        (View::Record(_), b"signaled") => {
            Class::Event.of(cx, object).map(|event| cx.items(event)[0])
        }
        _ => threads::property(cx, object, name).or_else(|| library::method(cx, object, name)),
    }
}

/// A dict's keys are text.
pub fn as_key(cx: &mut Context, table: Value, key: Value) -> Result<Value> {
    if table.tag == Tag::Table {
        to_string(cx, key).map(Value::from)
    } else {
        Ok(key)
    }
}

/// `__getindex` and `__setindex` get the key as it was `written`, not as text.
fn read_entry(cx: &mut Context, mut object: Value, written: Value) -> Result<Option<Value>> {
    let key = as_key(cx, object, written)?;
    if let (true, View::Str(name)) = (object.handle() == cx.globals(), key.view())
        && cx.find(cx.globals(), key)?.is_none()
    {
        return Ok(library::predefined(cx.bytes(name)));
    }
    loop {
        let table: Handle<Table> = object.handle();
        if let Some(found) = cx.find(table, key)? {
            return Ok(Some(cx.value_at(table, found)));
        }
        let supplied = match metamethod(cx, object, "__getindex")? {
            Some(router) if router.is(intrinsics::ROUTE_GET.into()) => {
                route(cx, object, "__get_", key, &[])?
            }
            Some(_) => {
                cx.hold(key);
                call_metamethod(cx, object, "__getindex", &[written])?
            }
            None => None,
        };
        match (supplied, calls::parent_of(cx, table)) {
            (None, Some(parent)) => object = parent.into(),
            _ => return Ok(supplied),
        }
    }
}

/// Calls the getter or setter that a class has for a key, if any.
pub fn route(
    cx: &mut Context,
    object: Value,
    prefix: &str,
    key: Value,
    arguments: &[Value],
) -> Result<Option<Value>> {
    let (View::Table(table) | View::Map(table), View::Str(name)) = (object.view(), key.view())
    else {
        return Ok(None);
    };
    cx.spend_bytes(cx.bytes(name).len())?;
    let name = [prefix.as_bytes(), cx.bytes(name)].concat();
    let Some(accessor) = inherited(cx, calls::parent_of(cx, table), &name)? else {
        return Ok(None);
    };
    // The accessor may recurse, and a long key would wait at each level.
    drop(name);
    calls::call(cx, accessor, object, arguments).map(Some)
}

pub fn write(cx: &mut Context, object: Value, key: Value, value: Value, form: Form) -> Result<()> {
    let name = (form == Form::Property && key.tag == Tag::Str).then(|| cx.bytes(key.handle()));
    let place = match (object.view(), name) {
        (View::Table(table) | View::Map(table), _)
            if object.tag == Tag::Map || key.tag != Tag::Null && !key.is_function() =>
        {
            return write_entry(cx, object, table, key, value);
        }
        (View::List(list), None) if form == Form::Index => Some((list, to_int(cx, key)?)),
        (View::List(list), Some(b"first")) => Some((list, 0)),
        (View::List(list), Some(b"last")) => Some((list, cx.items(list).len() as i64 - 1)),
        (View::Record(event), Some(b"signaled")) if Class::Event.of(cx, object).is_some() => {
            cx.items_mut(event)[0] = to_bool(cx, value)?.into();
            return Ok(());
        }
        _ => None,
    };
    if let Some(item) =
        place.and_then(|(list, index)| cx.items_mut(list).get_mut(usize::try_from(index).ok()?))
    {
        *item = value;
        return Ok(());
    }
    if object.tag == Tag::List && form == Form::Index {
        let first = failure(cx, "write", object, key, form)?;
        warn(
            cx,
            first.hint("assigning never extends an array: use `push`"),
        )?;
    }
    Err(failure(cx, "write", object, key, form)?)
}

fn write_entry(
    cx: &mut Context,
    object: Value,
    table: Handle<Table>,
    written: Value,
    value: Value,
) -> Result<()> {
    let key = as_key(cx, object, written)?;
    if !cx
        .state()
        .is_some_and(|state: &State| state.in_setindex.contains(&table))
        && let Some(hook) = metamethod(cx, object, "__setindex")?
    {
        cx.hold(key);
        cx.update_state(|state: &mut State| state.in_setindex.push(table));
        let verdict = match hook.is(intrinsics::ROUTE_SET.into()) {
            true => route(cx, object, "__set_", key, &[value]).map(|_| None),
            false => call_metamethod(cx, object, "__setindex", &[written, value]),
        };
        cx.update_state(|state: &mut State| state.in_setindex.pop());
        if to_bool(cx, verdict?.unwrap_or(Value::NULL))? {
            return Ok(());
        }
    }
    cx.put(table, key, value)
}

/// None for anything but an array, a dict or a map.
pub fn size(cx: &Context, container: Value) -> Option<usize> {
    match container.view() {
        View::List(list) => Some(cx.items(list).len()),
        View::Table(table) | View::Map(table) => Some(cx.entry_count(table)),
        _ => None,
    }
}

/// A key, which in an array is the position, and its value.
pub fn entry_at(cx: &Context, container: Value, position: usize) -> Option<(Value, Value)> {
    nested::entry(cx, container, position)
        .map(|(key, value)| (key.unwrap_or(position.into()), value))
}

pub fn new_iterator(cx: &mut Context, container: Value) -> Result<Value> {
    let size = size(cx, container).ok_or_else(|| {
        fault!(
            TypeMismatch,
            "{} has no entries to walk",
            describe(cx, container)
        )
    })?;
    cx.new_record(
        Class::Iterator as u16,
        &[container, (-1_i64).into(), size.into()],
    )
}

/// Moves an iterator on, and gives the entry that it has reached.
pub fn advance(cx: &mut Context, iterator: Handle<List>) -> Result<Option<(Value, Value)>> {
    let slots = cx.items_mut(iterator);
    slots[1] = (slots[1].int() + 1).into();
    current(cx, iterator)
}

pub fn current(cx: &Context, iterator: Handle<List>) -> Result<Option<(Value, Value)>> {
    let slots = cx.items(iterator);
    if size(cx, slots[0]) != Some(slots[2].int() as usize) {
        return Err(fault!(
            InvalidValue,
            "{} changed its size while it was walked",
            describe(cx, slots[0])
        ));
    }
    Ok(usize::try_from(slots[1].int())
        .ok()
        .and_then(|position| entry_at(cx, slots[0], position)))
}
