//! Copying and comparing whole values. Each container, or pair of them, is visited once, so cycles and sharing are safe.

use crate::{
    dialects::catspeak::operators,
    vm::{Context, Handle, List, Result, Table, Tag, Value, View},
};

/// The copy shares and loops where the original does.
pub fn clone(cx: &mut Context, original: Value) -> Result<Value> {
    // From each container to its copy. The entries are also the queue of copies that are still empty.
    let copies = cx.new_table()?;
    let root = copy_of(cx, copies, original)?;
    let mut filled = 0;
    while let Some(next) = cx.entry_at(copies, filled) {
        filled += 1;
        if let View::List(array) = next.key.view() {
            for position in 0..cx.items(array).len() {
                let item = copy_of(cx, copies, cx.items(array)[position])?;
                cx.push(next.value.handle(), item)?;
            }
            continue;
        }
        let (table, copy): (Handle<Table>, Handle<Table>) =
            (next.key.handle(), next.value.handle());
        cx.attach(copy, cx.attachment(table));
        let mut position = 0;
        while let Some(member) = cx.entry_at(table, position) {
            position += 1;
            let value = copy_of(cx, copies, member.value)?;
            cx.add_entry(copy, member.key, value)?;
        }
    }
    Ok(root)
}

fn copy_of(cx: &mut Context, copies: Handle<Table>, original: Value) -> Result<Value> {
    cx.spend(4)?;
    if !matches!(original.tag, Tag::List | Tag::Table) {
        return Ok(original);
    }
    if let Some(found) = cx.find(copies, original)? {
        return Ok(cx.value_at(copies, found));
    }
    let copy = match original.view() {
        View::List(array) => {
            let room = cx.items_for(cx.items(array).len() as u64)?;
            cx.new_list(room)?
        }
        _ => cx.new_table()?.into(),
    };
    cx.add_entry(copies, original, copy).map(|()| copy)
}

pub fn arrays_equal(cx: &mut Context, left: Handle<List>, right: Handle<List>) -> Result<bool> {
    let (seen, mut pending) = (cx.new_table()?, vec![(left, right)]);
    while let Some((left, right)) = pending.pop() {
        let length = cx.items(left).len();
        if length != cx.items(right).len() {
            return Ok(false);
        }
        cx.spend(4 * length)?;
        for position in 0..length {
            let (left, right) = (cx.items(left)[position], cx.items(right)[position]);
            let pair = Value::new(Tag::Int, left.bits() << 32 | right.bits());
            if (left.tag, right.tag) != (Tag::List, Tag::List) {
                if !operators::equal(cx, left, right)? {
                    return Ok(false);
                }
            } else if cx.find(seen, pair)?.is_none() {
                cx.add_entry(seen, pair, Value::NULL)?;
                pending.push((left.handle(), right.handle()));
            }
        }
    }
    Ok(true)
}
