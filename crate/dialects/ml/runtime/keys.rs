//! Reads and writes the entries of objects by ML's rule for keys: equal numbers, such as `1` and `1.0`, are one key.
//! A library's value, such as a date, is a key by its identity.

use super::numbers;
use crate::{
    library::integer,
    vm::{Context, Handle, Result, Table, Tag, Value, View, fault},
};

pub fn can_be_key(value: Value) -> bool {
    matches!(
        value.tag,
        Tag::Null | Tag::Bool | Tag::Int | Tag::Big | Tag::Float | Tag::Str | Tag::UserData
    )
}

pub fn get(cx: &Context, table: Handle<Table>, key: Value) -> Result<Option<Value>> {
    Ok(find(cx, table, key)?.map(|found| cx.value_at(table, found)))
}

pub fn put(cx: &mut Context, table: Handle<Table>, key: Value, value: Value) -> Result<()> {
    if key.tag == Tag::Str {
        return cx.put(table, key, value);
    }
    match find(cx, table, key)? {
        Some(found) => cx.set_value_at(table, found, value),
        None => cx.add_entry(table, key, value)?,
    }
    Ok(())
}

/// A key keeps the form it was first given in, so a number is also looked for in its other forms.
fn find(cx: &Context, table: Handle<Table>, key: Value) -> Result<Option<usize>> {
    if !can_be_key(key) {
        return Err(fault!(TypeMismatch, "{} cannot be a key", cx.describe(key))
            .hint("a key is a string, a number, a boolean or null"));
    }
    if let Some(found) = cx.find(table, key)? {
        return Ok(Some(found));
    }
    let other_form = match key.view() {
        View::Int(0) | View::Float(0.0) => return find_zero(cx, table),
        View::Int(_) | View::Big => integer::to_float(cx, key)?.into(),
        View::Float(float) if float.abs() < i64::MAX as f64 => (float as i64).into(),
        View::Float(_) => return find_large_float(cx, table, key),
        _ => return Ok(None),
    };
    if is_same_number(cx, key, other_form)? {
        cx.find(table, other_form)
    } else {
        Ok(None)
    }
}

/// Zero has three forms, because a float has two zeros.
fn find_zero(cx: &Context, table: Handle<Table>) -> Result<Option<usize>> {
    let int = cx.find(table, 0_i64.into())?;
    let positive = cx.find(table, 0.0.into())?;
    let negative = cx.find(table, (-0.0).into())?;
    Ok(int.or(positive).or(negative))
}

/// The other form of a large float is a big integer, which a lookup cannot allocate. So each key is compared.
fn find_large_float(cx: &Context, table: Handle<Table>, float: Value) -> Result<Option<usize>> {
    for entry in cx.entries(table) {
        if is_same_number(cx, entry.key, float)? {
            return cx.find(table, entry.key);
        }
    }
    Ok(None)
}

fn is_same_number(cx: &Context, left: Value, right: Value) -> Result<bool> {
    cx.spend(6)?;
    numbers::are_equal(cx, left, right)
}
