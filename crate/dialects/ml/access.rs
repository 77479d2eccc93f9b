//! Members, indexes, slices and the items of a loop.

use super::{
    compare, library,
    operators::{WHOLE_HINT, as_integer},
    print,
    semantics::{describe, error_text},
};
use crate::{
    dialects::faults::about_part_of,
    library::{integer, text},
    syntax::nearest,
    vm::{Caught, Context, Fault, Handle, Result, Str, Table, Tag, Value, View, fault},
};

/// ML's only record: a sequence, and the position reached in it.
pub const ITERATOR: u16 = 0;

pub fn field(cx: &mut Context, object: Value, name: Handle<Str>) -> Result<Value> {
    match object.view() {
        View::Table(_) => Ok(Value::NULL),
        View::Fault(caught) => error_entry(cx, caught, name.into()),
        View::Str(_) | View::List(_) | View::Tuple(_) if cx.bytes(name) == b"length" => {
            Ok(length(cx, object).into())
        }
        View::Module(_) => library::member(cx, object, name),
        _ => {
            let method = library::member(cx, object, name)?;
            cx.bind(method, object)
        }
    }
}

pub fn method(cx: &mut Context, object: Value, name: Handle<Str>) -> Result<Value> {
    match object.view() {
        View::Table(table) => {
            let name = cx.excerpt(name);
            let missing = fault!(UnknownField, "this object has no function `{name}`");
            Err(match name.as_str() {
                "keys" | "values" => {
                    missing.hint(&format!("objects have no methods: write `{name}(object)`"))
                }
                _ => suggest_key(cx, table, &name, missing),
            })
        }
        View::Fault(caught) => error_entry(cx, caught, name.into()),
        _ => library::member(cx, object, name),
    }
}

fn error_entry(cx: &Context, caught: Handle<Caught>, key: Value) -> Result<Value> {
    let caught = cx.data(caught);
    Ok(match (key.view(), caught.thrown.view()) {
        (View::Str(name), _) if cx.bytes(name) == b"message" => error_text(&caught).into(),
        (_, View::Table(thrown)) => entry(cx, thrown, key)?.unwrap_or(Value::NULL),
        _ => Value::NULL,
    })
}

/// What `len` gives.
pub fn length(cx: &Context, value: Value) -> usize {
    match value.view() {
        View::Str(text) => cx.character_count(text),
        View::List(list) | View::Tuple(list) => cx.items(list).len(),
        View::Table(table) => cx.entry_count(table),
        _ => 0,
    }
}

fn cannot_index(object: Value) -> Fault {
    about_part_of(
        object,
        fault!(TypeMismatch, "{} cannot be indexed", describe(object)),
    )
}

pub fn index(cx: &mut Context, object: Value, index: Value) -> Result<Value> {
    match object.view() {
        View::Table(table) => {
            entry(cx, table, index)?.map_or_else(|| Err(missing_key(cx, table, index)?), Ok)
        }
        View::List(list) | View::Tuple(list) => Ok(cx.items(list)[position(cx, object, index)?]),
        View::Str(string) => {
            let position = position(cx, object, index)?;
            let range = cx.character_offset(string, position)?
                ..cx.character_offset(string, position + 1)?;
            cx.substring(string, range)
        }
        View::Fault(caught) => error_entry(cx, caught, index),
        _ => Err(cannot_index(object)),
    }
}

pub fn set_index(cx: &mut Context, object: Value, index: Value, value: Value) -> Result<()> {
    match object.view() {
        View::Table(table) => put(cx, table, index, value),
        View::List(list) => {
            let position = position(cx, object, index).map_err(|fault| {
                match index.is(length(cx, object).into()) {
                    true => fault.hint("assigning never extends an array: use `append`"),
                    false => fault,
                }
            })?;
            cx.items_mut(list)[position] = value;
            Ok(())
        }
        View::Str(_) | View::Tuple(_) => Err(fault!(
            TypeMismatch,
            "{} cannot be changed",
            describe(object)
        )),
        _ => Err(cannot_index(object)),
    }
}

fn position(cx: &Context, sequence: Value, index: Value) -> Result<usize> {
    let (length, index) = (length(cx, sequence), whole(cx, index, "an index")?);
    usize::try_from(index)
        .ok()
        .filter(|&index| index < length)
        .ok_or_else(|| {
            let fault = fault!(
                IndexOutOfRange,
                "{} index out of range",
                if sequence.tag == Tag::Str {
                    "string"
                } else {
                    "list"
                }
            );
            match index {
                ..0 => fault.hint("an index cannot be negative: the last item is `a[len(a) - 1]`"),
                _ => fault.hint(&format!("the length is {length}, and the first index is 0")),
            }
        })
}

fn whole(cx: &Context, value: Value, what: &str) -> Result<i64> {
    as_integer(value)
        .map(|whole| integer::saturate(cx, whole))
        .ok_or_else(|| {
            let fault = fault!(
                TypeMismatch,
                "{what} must be an integer, not {}",
                describe(value)
            );
            if value.tag == Tag::Float {
                fault.hint(WHOLE_HINT)
            } else {
                fault
            }
        })
}

/// A key keeps the form it was first given in, so a number is also looked for in its other forms.
pub fn find_key(cx: &Context, table: Handle<Table>, key: Value) -> Result<Option<usize>> {
    if !can_be_key(key) {
        return Err(fault!(TypeMismatch, "{} cannot be a key", describe(key))
            .hint("a key is a string, a number, a boolean or null"));
    }
    if let Some(found) = cx.find(table, key)? {
        return Ok(Some(found));
    }
    let twin = match key.view() {
        View::Int(0) | View::Float(0.0) => {
            let [int, positive, negative] =
                [0_i64.into(), 0.0.into(), (-0.0).into()].map(|zero| cx.find(table, zero));
            return Ok(int?.or(positive?).or(negative?));
        }
        View::Int(_) | View::Big => integer::to_float(cx, key)?.into(),
        View::Float(float) if float.abs() < i64::MAX as f64 => (float as i64).into(),
        // Its twin would be a big integer, which a lookup cannot allocate.
        View::Float(_) => {
            for (position, entry) in cx.entries(table).enumerate() {
                if compare::equal(cx, entry.key, key)? {
                    return Ok(Some(position));
                }
            }
            return Ok(None);
        }
        _ => return Ok(None),
    };
    if compare::equal(cx, key, twin)? {
        cx.find(table, twin)
    } else {
        Ok(None)
    }
}

pub fn can_be_key(value: Value) -> bool {
    matches!(
        value.tag,
        Tag::Null | Tag::Bool | Tag::Int | Tag::Big | Tag::Float | Tag::Str
    )
}

pub fn entry(cx: &Context, table: Handle<Table>, key: Value) -> Result<Option<Value>> {
    Ok(find_key(cx, table, key)?.map(|found| cx.value_at(table, found)))
}

pub fn put(cx: &mut Context, table: Handle<Table>, key: Value, value: Value) -> Result<()> {
    match find_key(cx, table, key)? {
        Some(found) => cx.set_value_at(table, found, value),
        None => cx.add_entry(table, key, value)?,
    }
    Ok(())
}

/// The language fixes what a script sees of this error: the quoted key.
#[cold]
fn missing_key(cx: &mut Context, table: Handle<Table>, key: Value) -> Result<Fault> {
    let quoted = print::quoted(cx, key)?;
    let fault = fault!(
        UnknownField,
        "this object has no key {}",
        cx.excerpt(quoted.handle())
    )
    .throwing(quoted);
    Ok(match key.view() {
        View::Str(name) => suggest_key(cx, table, &cx.excerpt(name), fault),
        _ => fault,
    })
}

/// Scripts catch these faults in their loops, so only small objects are searched.
fn suggest_key(cx: &Context, table: Handle<Table>, wanted: &str, fault: Fault) -> Fault {
    const MAX_KEYS: usize = 32;
    let count = cx.entry_count(table);
    if count > MAX_KEYS {
        return fault;
    }
    if let Err(limit) = cx.spend(count * wanted.len() * wanted.len()) {
        return limit;
    }
    let mut keys = cx
        .entries(table)
        .filter_map(|entry| match entry.key.view() {
            View::Str(key) => {
                str::from_utf8(cx.bytes(key).get(..).filter(|key| key.len() < 64)?).ok()
            }
            _ => None,
        });
    fault.suggest(wanted, nearest(wanted, &mut keys))
}

/// A slice bound, which counts from the end if negative, brought within `lowest..=highest`.
pub fn clamp_bound(bound: i64, length: usize, lowest: i64, highest: i64) -> i64 {
    if bound < 0 {
        bound + length as i64
    } else {
        bound
    }
    .max(lowest)
    .min(highest)
}

/// `sequence[start:end:step]`, where a part that is left out is null.
pub fn slice(cx: &mut Context, sequence: Value, [start, end, step]: [Value; 3]) -> Result<Value> {
    if !matches!(sequence.tag, Tag::Str | Tag::List | Tag::Tuple) {
        return Err(about_part_of(
            sequence,
            fault!(TypeMismatch, "{} cannot be sliced", describe(sequence)),
        ));
    }
    let part = |part: Value| {
        (part.tag != Tag::Null)
            .then(|| whole(cx, part, "a part of a slice"))
            .transpose()
    };
    let (step, length) = (part(step)?.unwrap_or(1), length(cx, sequence));
    if step == 0 {
        return Err(fault!(InvalidValue, "the step of a slice cannot be 0"));
    }
    let (lowest, highest) = if step > 0 {
        (0, length as i64)
    } else {
        (-1, length as i64 - 1)
    };
    let (first, last) = if step > 0 {
        (lowest, highest)
    } else {
        (highest, lowest)
    };
    let start = part(start)?.map_or(first, |bound| clamp_bound(bound, length, lowest, highest));
    let end = part(end)?.map_or(last, |bound| clamp_bound(bound, length, lowest, highest));
    let count = (((end - start) * step.signum()).max(0) as u64).div_ceil(step.unsigned_abs());
    let positions = (0..count as i64).map(|taken| (start + taken * step) as usize);
    let View::Str(string) = sequence.view() else {
        let mut items = cx.items_for(count)?;
        items.extend(positions.map(|position| cx.items(sequence.handle())[position]));
        return cx.new_sequence(sequence.tag, items);
    };
    let range = |cx: &Context, from: usize, count: usize| {
        Ok(cx.character_offset(string, from)?..cx.character_offset(string, from + count)?)
    };
    if step == 1 {
        return cx.substring(string, range(cx, start as usize, count as usize)?);
    }
    let mut bytes = cx.bytes_for(count)?;
    for position in positions {
        cx.write(&mut bytes, &cx.bytes(string)[range(cx, position, 1)?])?;
    }
    cx.new_str(bytes)
}

pub fn is_sequence(value: Value) -> bool {
    matches!(
        value.tag,
        Tag::List | Tag::Tuple | Tag::Str | Tag::Table | Tag::Record
    )
}

pub fn next(cx: &mut Context, sequence: Value, position: &mut usize) -> Result<Option<Value>> {
    cx.spend(2)?;
    let (item, width) = match sequence.view() {
        View::List(list) | View::Tuple(list) => (cx.items(list).get(*position).copied(), 1),
        View::Table(table) => (cx.entry_at(table, *position).map(|entry| entry.key), 1),
        View::Str(string) => match text::code_points(&cx.bytes(string)[*position..]).next() {
            Some((_, range)) => (
                Some(cx.substring(string, *position..*position + range.end)?),
                range.end,
            ),
            None => (None, 0),
        },
        // An iterator never walks another iterator, so this recurses once at most.
        View::Record(iterator) => {
            let (source, mut position) =
                (cx.items(iterator)[0], cx.items(iterator)[1].int() as usize);
            let item = next(cx, source, &mut position)?;
            cx.items_mut(iterator)[1] = position.into();
            (item, 0)
        }
        _ => {
            let fault = fault!(TypeMismatch, "{} has no items to walk", describe(sequence));
            return Err(if sequence.tag == Tag::Int {
                fault.hint("to count, write `range(n)`")
            } else {
                fault
            });
        }
    };
    *position += if item.is_some() { width } else { 0 };
    Ok(item)
}

/// The first `most` items of anything that a loop can walk.
pub fn take_items(cx: &mut Context, sequence: Value, most: usize) -> Result<Vec<Value>> {
    let (mut items, mut position) = (cx.items_for(length(cx, sequence).min(most) as u64)?, 0);
    while items.len() < most
        && let Some(item) = next(cx, sequence, &mut position)?
    {
        cx.gather(&mut items, item)?;
    }
    Ok(items)
}
