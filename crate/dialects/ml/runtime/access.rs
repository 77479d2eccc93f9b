//! Reads and writes the parts of a value: `object.name` and `object[index]`.

use super::{
    keys,
    numbers::{as_integer, hint_if_float},
    print,
    values::{error_text, length},
};
use crate::{
    dialects::faults::about_part_of,
    library::integer,
    syntax::nearest,
    vm::{Caught, Context, Fault, Handle, Result, Str, Table, Tag, Value, View, fault},
};
use std::ops::Range;

/// Finds a module's member, or a method of a value's type. The library supplies this function.
pub type FindMember = fn(&Context, Value, Handle<Str>) -> Result<Value>;

/// Gives `object.name`. The VM has already looked among the keys of an object, so such a key is missing.
pub fn field(
    cx: &mut Context,
    object: Value,
    name: Handle<Str>,
    find_member: FindMember,
) -> Result<Value> {
    match object.view() {
        View::Table(_) => Ok(Value::NULL),
        View::Fault(caught) => error_entry(cx, caught, name.into()),
        View::Str(_) | View::List(_) | View::Tuple(_) if cx.bytes(name) == b"length" => {
            Ok(length(cx, object).into())
        }
        View::Module(_) => find_member(cx, object, name),
        _ => {
            let method = find_member(cx, object, name)?;
            cx.bind(method, object)
        }
    }
}

/// Finds the same as a [`FindMember`], but gives none where that fails.
pub type LookUpMember = fn(&Context, Value, Handle<Str>) -> Result<Option<Value>>;

/// Gives `object.name`, or none if the object has nothing of that name. An entry that holds null is something.
pub fn attribute(
    cx: &mut Context,
    object: Value,
    name: Handle<Str>,
    look_up: LookUpMember,
) -> Result<Option<Value>> {
    match object.view() {
        View::Table(table) => cx.look_up(table, name.into()),
        View::Fault(caught) => find_error_entry(cx, caught, name.into()),
        View::Str(_) | View::List(_) | View::Tuple(_) if cx.bytes(name) == b"length" => {
            Ok(Some(length(cx, object).into()))
        }
        View::Module(_) => look_up(cx, object, name),
        _ => look_up(cx, object, name)?
            .map(|method| cx.bind(method, object))
            .transpose(),
    }
}

/// Gives the function that `object.name(…)` calls. The VM passes the receiver, so the function is not bound to it.
pub fn method(
    cx: &mut Context,
    object: Value,
    name: Handle<Str>,
    find_member: FindMember,
) -> Result<Value> {
    match object.view() {
        View::Table(table) => Err(missing_function(cx, table, name)),
        View::Fault(caught) => error_entry(cx, caught, name.into()),
        _ => find_member(cx, object, name),
    }
}

/// Words the fault for `object.name = value`. Only an object has fields to set, and the VM sets those itself.
pub fn cannot_set_field(cx: &Context, object: Value, name: Handle<Str>) -> Fault {
    let fault = fault!(
        TypeMismatch,
        "cannot set `{}` on {}",
        cx.excerpt(name),
        cx.describe(object)
    );
    about_part_of(object, fault)
}

fn error_entry(cx: &Context, caught: Handle<Caught>, key: Value) -> Result<Value> {
    Ok(find_error_entry(cx, caught, key)?.unwrap_or(Value::NULL))
}

/// A caught error has a `message`, and also the entries of the object that was thrown.
fn find_error_entry(cx: &Context, caught: Handle<Caught>, key: Value) -> Result<Option<Value>> {
    let caught = cx.data(caught);
    Ok(match (key.view(), caught.thrown.view()) {
        (View::Str(name), _) if cx.bytes(name) == b"message" => Some(error_text(caught).into()),
        (_, View::Table(thrown)) => keys::get(cx, thrown, key)?,
        _ => None,
    })
}

pub fn index(cx: &mut Context, object: Value, index: Value) -> Result<Value> {
    match object.view() {
        View::Table(table) => {
            cx.load_entry(table, index)?;
            match keys::get(cx, table, index)? {
                Some(value) => Ok(value),
                None => Err(missing_key(cx, table, index)?),
            }
        }
        View::List(list) | View::Tuple(list) => {
            let item = cx.item(list, position(cx, object, index)?)?;
            Ok(item.unwrap_or(Value::NULL))
        }
        View::Str(string) => {
            let bytes = character_range(cx, string, position(cx, object, index)?, 1)?;
            cx.substring(string, bytes)
        }
        View::Fault(caught) => error_entry(cx, caught, index),
        _ => Err(cannot_index(cx, object)),
    }
}

pub fn set_index(cx: &mut Context, object: Value, index: Value, value: Value) -> Result<()> {
    match object.view() {
        View::Table(table) => keys::put(cx, table, index, value),
        View::List(list) => match position(cx, object, index) {
            Ok(position) => {
                cx.set_item(list, position, value);
                Ok(())
            }
            Err(fault) if index.is(length(cx, object).into()) => {
                Err(fault.hint("assigning never extends an array: use `append`"))
            }
            Err(fault) => Err(fault),
        },
        View::Str(_) | View::Tuple(_) => Err(fault!(
            TypeMismatch,
            "{} cannot be changed",
            cx.describe(object)
        )),
        _ => Err(cannot_index(cx, object)),
    }
}

/// Finds the bytes of `count` characters of a string, from the character at `first` on.
pub fn character_range(
    cx: &Context,
    string: Handle<Str>,
    first: usize,
    count: usize,
) -> Result<Range<usize>> {
    let start = cx.character_offset(string, first)?;
    let end = cx.character_offset(string, first + count)?;
    Ok(start..end)
}

/// Checks that an index lies inside a string, an array or a tuple.
fn position(cx: &Context, sequence: Value, index: Value) -> Result<usize> {
    let length = length(cx, sequence);
    let index = whole(cx, index, "an index")?;
    if (0..length as i64).contains(&index) {
        return Ok(index as usize);
    }
    let kind = if sequence.tag == Tag::Str {
        "string"
    } else {
        "list"
    };
    let fault = fault!(IndexOutOfRange, "{kind} index out of range");
    Err(if index < 0 {
        fault.hint("an index cannot be negative: the last item is `a[len(a) - 1]`")
    } else {
        fault.hint(&format!("the length is {length}, and the first index is 0"))
    })
}

/// Reads an integer that stands for a position. `what` names its role for the message.
pub fn whole(cx: &Context, value: Value, what: &str) -> Result<i64> {
    let Some(whole) = as_integer(value) else {
        let fault = fault!(
            TypeMismatch,
            "{what} must be an integer, not {}",
            cx.describe(value)
        );
        return Err(hint_if_float(value, fault));
    };
    Ok(integer::saturate(cx, whole))
}

fn cannot_index(cx: &Context, object: Value) -> Fault {
    let fault = fault!(TypeMismatch, "{} cannot be indexed", cx.describe(object));
    about_part_of(object, fault)
}

#[cold]
fn missing_function(cx: &mut Context, table: Handle<Table>, name: Handle<Str>) -> Fault {
    let name = cx.excerpt(name);
    let missing = fault!(UnknownField, "this object has no function `{name}`");
    match name.as_str() {
        "keys" | "values" => {
            missing.hint(&format!("objects have no methods: write `{name}(object)`"))
        }
        _ => suggest_key(cx, table, &name, missing),
    }
}

/// The language fixes what a script sees of this error: the quoted key.
#[cold]
fn missing_key(cx: &mut Context, table: Handle<Table>, key: Value) -> Result<Fault> {
    let quoted = print::quoted(cx, key)?;
    let shown = cx.excerpt(quoted.handle());
    let fault = fault!(UnknownField, "this object has no key {shown}").throwing(quoted);
    Ok(match key.view() {
        View::Str(name) => {
            let name = cx.excerpt(name);
            suggest_key(cx, table, &name, fault)
        }
        _ => fault,
    })
}

/// Scripts catch these faults in their loops, so only small objects and short keys are searched.
fn suggest_key(cx: &mut Context, table: Handle<Table>, wanted: &str, fault: Fault) -> Fault {
    let paid = cx.keys_to_suggest(table).and_then(|keys| {
        cx.spend(keys.len() * wanted.len() * wanted.len())?;
        Ok(keys)
    });
    match paid {
        Ok(keys) => fault.suggest(
            wanted,
            nearest(wanted, &mut keys.iter().map(String::as_str)),
        ),
        Err(limit) => limit,
    }
}
