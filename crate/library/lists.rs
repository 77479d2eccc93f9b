//! Making and changing lists, in the ways that several libraries offer.

use super::text;
use crate::vm::{Context, Handle, Result, Table, Value};

/// Makes a list of `count` copies of a value.
pub fn filled(cx: &mut Context, value: Value, count: i64) -> Result<Value> {
    let mut items = cx.items_for(0)?;
    text::repeat(cx, &mut items, &[value], count)?;
    cx.new_list(items)
}

/// Makes a list of a table's keys, or of its values.
pub fn column(cx: &mut Context, table: Handle<Table>, is_keys: bool) -> Result<Value> {
    let mut items = cx.items_for(cx.entry_count(table) as u64)?;
    if is_keys {
        items.extend(cx.keys(table));
    } else {
        items.extend(cx.entries(table).map(|entry| entry.value));
    }
    cx.new_list(items)
}
