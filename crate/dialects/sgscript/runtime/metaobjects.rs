//! A table's metaobject, which it inherits entries from, and whether its metamethods are on.

use crate::vm::{Context, Handle, Result, Table, Tag, Value, View};

/// The VM keeps a table's metaobject as its attachment.
pub fn metaobject(cx: &Context, table: Handle<Table>) -> Option<Handle<Table>> {
    let attachment = cx.attachment(table);
    (attachment.tag == Tag::Table).then(|| attachment.handle())
}

pub fn set_metaobject(cx: &mut Context, table: Handle<Table>, metaobject: Option<Handle<Table>>) {
    cx.attach(table, metaobject.map_or(Value::NULL, Value::from));
}

/// A table whose metamethods are on intercepts its writes, since any of them may have to go to `__setindex`.
pub fn has_metamethods(cx: &Context, table: Handle<Table>) -> bool {
    cx.intercepts_writes(table)
}

pub fn enable_metamethods(cx: &mut Context, table: Handle<Table>, is_enabled: bool) {
    cx.set_intercepts_writes(table, is_enabled);
}

/// Finds the entry of a table or of what it inherits from, with no metamethod involved.
pub fn inherited(
    cx: &Context,
    mut table: Option<Handle<Table>>,
    key: &[u8],
) -> Result<Option<Value>> {
    while let Some(current) = table {
        cx.spend(10 + key.len())?;
        if let Some(found) = cx.get_str(current, key) {
            return Ok(Some(found));
        }
        table = metaobject(cx, current);
    }
    Ok(None)
}

/// Finds a metamethod of an object whose metamethods are on.
pub fn metamethod(cx: &Context, object: Value, name: &str) -> Result<Option<Value>> {
    match object.view() {
        View::Table(table) | View::Map(table) if has_metamethods(cx, table) => {
            inherited(cx, metaobject(cx, table), name.as_bytes())
        }
        _ => Ok(None),
    }
}

/// Whether `table` would inherit from itself with this metaobject. A search for a key would then never end.
pub fn would_be_circular(
    cx: &Context,
    table: Handle<Table>,
    meta: Option<Handle<Table>>,
) -> Result<bool> {
    for ancestor in std::iter::successors(meta, |&ancestor| metaobject(cx, ancestor)) {
        cx.spend(4)?;
        if ancestor == table {
            return Ok(true);
        }
    }
    Ok(false)
}
