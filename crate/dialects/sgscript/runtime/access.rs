//! Properties and indexes. A failed access is a warning, and a failed read gives null.

use super::{
    calls::{self, call_metamethod},
    convert::{as_int, parse_number, to_bool, to_int},
    messages::warn,
    metaobjects::{has_metamethods, inherited, metamethod, metaobject},
    print::to_string,
    state::State,
    streams::Stream,
    threads::{Event, Thread},
    types::{Rank, describe, rank},
    utf8::CodeIterator,
    warnings::IntoWarning,
};
use crate::{
    dialects::{
        faults::{about_part_of, advise_on},
        sgscript::lower::{
            modules::{ARRAY_METHODS, FUNCTION_METHODS, STREAM_METHODS, THREAD_METHODS},
            predefined::{ROUTE_GET, ROUTE_SET, predefined},
        },
    },
    library::text,
    syntax::{Habits, find_habit, habit},
    vm::{Context, Fault, Handle, NativeId, Result, Table, Tag, Value, View, fault},
};

/// Whether an access is written `a.key` or `a[key]`. Dicts and maps make no difference between them.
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
    let key = cx.excerpt(key);
    let kind = describe(cx, object);
    let fault = match (object.view(), form) {
        (View::Table(_) | View::Map(_), _) => {
            fault!(UnknownField, "cannot {verb} the key '{key}' of {kind}")
        }
        (View::List(list), Form::Index) => {
            fault!(
                IndexOutOfRange,
                "index {key} is outside an array of size {}",
                cx.item_count(list)
            )
        }
        (View::Str(_), Form::Index) if verb == "read" && is_number => {
            fault!(IndexOutOfRange, "cannot {verb} index {key} of {kind}")
        }
        (_, Form::Index) => fault!(TypeMismatch, "cannot {verb} index {key} of {kind}"),
        _ => fault!(UnknownField, "cannot {verb} `{key}` of {kind}"),
    };
    let has_foreign_names = matches!(object.tag, Tag::List | Tag::Str) && verb == "read";
    let fault = match find_habit(FOREIGN_PROPERTIES, &key) {
        _ if !has_foreign_names => fault,
        // An index is no property, and a string has nothing to push to, so another word would not help there.
        Some(habit) if form == Form::Index || object.tag == Tag::Str && key != "size" => {
            fault.hint(habit.hint)
        }
        Some(habit) => advise_on(habit, &key, fault),
        None => fault,
    };
    Ok(about_part_of(object, fault).into_warning())
}

pub fn try_read(cx: &mut Context, object: Value, key: Value, form: Form) -> Result<Option<Value>> {
    cx.load_all(key)?;
    match (object.view(), key.view()) {
        (View::Table(_) | View::Map(_), _) => read_entry(cx, object, key),
        (View::List(list), _) if form == Form::Index => match usize::try_from(to_int(cx, key)?) {
            Ok(index) => cx.item(list, index),
            Err(_) => Ok(None),
        },
        (View::List(list), View::Str(name)) if cx.bytes(name) == b"first" => cx.item(list, 0),
        (View::List(list), View::Str(name)) if cx.bytes(name) == b"last" => {
            cx.item(list, cx.item_count(list).saturating_sub(1))
        }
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
        (View::List(list), b"size") => Some(cx.item_count(list).into()),
        (View::Str(string), b"length") => Some(cx.bytes(string).len().into()),
        (View::Str(string), b"first") => byte_at(cx.bytes(string), 0),
        (View::Str(string), b"last") => byte_at(cx.bytes(string), -1),
        (View::UserData, b"signaled") => cx
            .data_in::<Event>(object)
            .map(|event| event.is_signaled.into()),
        (View::UserData, b"offset") => cx
            .data_in::<CodeIterator>(object)
            .map(|codes| codes.offset.into()),
        (View::UserData, b"string") => cx
            .data_in::<CodeIterator>(object)
            .map(|codes| codes.string.into()),
        (View::UserData, _) => match cx.data_in::<Stream>(object) {
            Some(stream) => stream
                .property(name)
                .or_else(|| method(cx, STREAM_METHODS, name)),
            None => match cx.data_in::<Thread>(object)?.property(name) {
                Some(holds) => Some(holds.into()),
                None => method(cx, THREAD_METHODS, name),
            },
        },
        (View::List(_), _) => method(cx, ARRAY_METHODS, name),
        (View::Function, _) => function_property(cx, object, name),
        _ => None,
    }
}

/// The methods of arrays are also properties of the function `array`.
fn function_property(cx: &Context, function: Value, name: &[u8]) -> Option<Value> {
    let found = method(cx, FUNCTION_METHODS, name);
    if found.is_none() && predefined(cx.library(), b"array")?.is(function) {
        return method(cx, ARRAY_METHODS, name);
    }
    found
}

fn method(cx: &Context, module: usize, name: &[u8]) -> Option<Value> {
    NativeId::find(cx.library(), module, name).map(Value::from)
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
    if object.handle() == cx.globals()
        && let View::Str(name) = key.view()
        && cx.get(cx.globals(), key)?.is_none()
    {
        return Ok(predefined(cx.library(), cx.bytes(name)));
    }
    loop {
        let table: Handle<Table> = object.handle();
        if let Some(found) = cx.look_up(table, key)? {
            return Ok(Some(found));
        }
        let supplied = match metamethod(cx, object, "__getindex")? {
            Some(router) if router.is(ROUTE_GET.into()) => route(cx, object, "__get_", key, &[])?,
            Some(_) => {
                cx.hold(key);
                call_metamethod(cx, object, "__getindex", &[written])?
            }
            None => None,
        };
        match (supplied, metaobject(cx, table)) {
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
    let Some(accessor) = inherited(cx, metaobject(cx, table), &name)? else {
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
        (View::List(list), Some(b"last")) => Some((list, cx.item_count(list) as i64 - 1)),
        (View::UserData, Some(b"signaled")) if cx.data_in::<Event>(object).is_some() => {
            let is_signaled = to_bool(cx, value)?;
            cx.update(object.handle(), |event: &mut Event| {
                event.is_signaled = is_signaled
            });
            return Ok(());
        }
        (View::UserData, Some(b"offset")) => {
            if let Some(codes) = cx.data_in::<CodeIterator>(object)
                && let Some(offset) = parse_number(cx, value)?
            {
                let moved = CodeIterator::new(cx, codes.string, as_int(offset));
                cx.update(object.handle(), |codes| *codes = moved);
                return Ok(());
            }
            None
        }
        _ => None,
    };
    if let Some((list, index)) = place
        && usize::try_from(index).is_ok_and(|position| cx.set_item(list, position, value))
    {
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
    if has_metamethods(cx, table)
        && !is_in_setindex(cx, table)
        && let Some(hook) = metamethod(cx, object, "__setindex")?
    {
        cx.hold(key);
        cx.update_state(|state: &mut State| state.in_setindex.push(table));
        let verdict = if hook.is(ROUTE_SET.into()) {
            route(cx, object, "__set_", key, &[value]).map(|_| None)
        } else {
            call_metamethod(cx, object, "__setindex", &[written, value])
        };
        cx.update_state(|state: &mut State| state.in_setindex.pop());
        if to_bool(cx, verdict?.unwrap_or(Value::NULL))? {
            return Ok(());
        }
    }
    cx.put(table, key, value)
}

/// The search starts with the innermost table, which is the one that a hook usually writes to.
fn is_in_setindex(cx: &Context, table: Handle<Table>) -> bool {
    cx.state()
        .is_some_and(|state: &State| state.in_setindex.iter().rev().any(|&open| open == table))
}
