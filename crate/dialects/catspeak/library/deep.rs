//! Copying and comparing whole values.
//!
//! Each container, or pair of them, is visited once, so cycles and sharing are safe.

use crate::{
    dialects::catspeak::runtime::operators,
    vm::{Context, Handle, List, Result, Table, Tag, Value, View},
};

/// Copies a value and all that it holds. The copy shares and loops where the original does.
pub fn clone(cx: &mut Context, original: Value) -> Result<Value> {
    // This table maps each container to its copy. Its entries are also the queue of copies that are still empty.
    let copies = cx.new_table()?;
    let root = copy_of(cx, copies, original)?;
    let mut filled = 0;
    while let Some(next) = cx.entry_at(copies, filled) {
        filled += 1;
        match next.key.view() {
            View::List(array) => fill_array(cx, copies, array, next.value.handle())?,
            _ => fill_struct(cx, copies, next.key.handle(), next.value.handle())?,
        }
    }
    Ok(root)
}

fn fill_array(
    cx: &mut Context,
    copies: Handle<Table>,
    original: Handle<List>,
    copy: Handle<List>,
) -> Result<()> {
    for position in 0..cx.items(original).len() {
        let item = copy_of(cx, copies, cx.items(original)[position])?;
        cx.push(copy, item)?;
    }
    Ok(())
}

fn fill_struct(
    cx: &mut Context,
    copies: Handle<Table>,
    original: Handle<Table>,
    copy: Handle<Table>,
) -> Result<()> {
    let constructor = cx.attachment(original);
    cx.attach(copy, constructor);
    let mut position = 0;
    while let Some(member) = cx.entry_at(original, position) {
        position += 1;
        let value = copy_of(cx, copies, member.value)?;
        cx.add_entry(copy, member.key, value)?;
    }
    cx.copy_getters(original, copy)
}

/// Gives what stands for a value in the clone. A container that is met for the first time gets an empty copy.
fn copy_of(cx: &mut Context, copies: Handle<Table>, original: Value) -> Result<Value> {
    cx.spend(4)?;
    if !matches!(original.tag, Tag::List | Tag::Table) {
        return Ok(original);
    }
    if let Some(copy) = cx.get(copies, original)? {
        return Ok(copy);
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
    let seen = cx.new_table()?;
    let mut pending = vec![(left, right)];
    while let Some((left, right)) = pending.pop() {
        if cx.items(left).len() != cx.items(right).len() {
            return Ok(false);
        }
        let length = cx.scan_items(left, 4)?.len();
        for position in 0..length {
            let left = cx.items(left)[position];
            let right = cx.items(right)[position];
            let pair = Value::new(Tag::Int, left.bits() << 32 | right.bits());
            if (left.tag, right.tag) != (Tag::List, Tag::List) {
                if !operators::equal(cx, left, right)? {
                    return Ok(false);
                }
            } else if cx.get(seen, pair)?.is_none() {
                cx.add_entry(seen, pair, Value::NULL)?;
                pending.push((left.handle(), right.handle()));
            }
        }
    }
    Ok(true)
}
