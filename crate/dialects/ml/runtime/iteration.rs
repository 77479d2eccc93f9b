//! Walks the items of a sequence, for a `for` loop, an iterator or a library function.

use super::values::length;
use crate::{
    library::text,
    vm::{Context, Fault, Handle, Result, Tag, UserData, Value, View, fault},
};

/// What `iter(items)` makes: a walk that keeps its position from one use to the next.
#[derive(Clone, Copy)]
pub struct SequenceIterator {
    /// The sequence is never an iterator itself.
    sequence: Value,
    position: usize,
}

impl UserData for SequenceIterator {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.push(self.sequence);
    }
}

pub fn is_iterator(cx: &Context, value: Value) -> bool {
    cx.downcast::<SequenceIterator>(value).is_some()
}

/// Says whether a loop can walk a value.
pub fn is_sequence(cx: &Context, value: Value) -> bool {
    matches!(value.tag, Tag::List | Tag::Tuple | Tag::Str | Tag::Table) || is_iterator(cx, value)
}

/// Gives an iterator over a sequence. An iterator is its own iterator.
pub fn iterator_over(cx: &mut Context, sequence: Value) -> Result<Value> {
    if is_iterator(cx, sequence) {
        return Ok(sequence);
    }
    let iterator = cx.new_data(SequenceIterator {
        sequence,
        position: 0,
    })?;
    Ok(iterator.into())
}

/// Gives the item at `position`, which starts at 0, and moves the position past it. An object's items are its keys.
/// In a string the position counts bytes. An iterator has a position of its own, and ignores this one.
pub fn next(cx: &mut Context, sequence: Value, position: &mut usize) -> Result<Option<Value>> {
    cx.spend(2)?;
    let item = match sequence.view() {
        View::List(list) | View::Tuple(list) => cx.next_item(list, *position)?,
        View::Table(table) => {
            cx.load(sequence)?;
            cx.key_at(table, *position)
        }
        View::Str(string) => {
            let start = *position;
            let Some((_, bytes)) = text::code_points(&cx.bytes(string)[start..]).next() else {
                return Ok(None);
            };
            *position += bytes.len();
            return cx.substring(string, start..*position).map(Some);
        }
        _ => {
            return match cx.downcast(sequence) {
                Some(iterator) => advance(cx, iterator),
                None => Err(cannot_walk(cx, sequence)),
            };
        }
    };
    if item.is_some() {
        *position += 1;
    }
    Ok(item)
}

/// An iterator never walks another iterator, so this function and [`next`] call each other once at most.
fn advance(cx: &mut Context, iterator: Handle<SequenceIterator>) -> Result<Option<Value>> {
    let SequenceIterator {
        sequence,
        mut position,
    } = *cx.data(iterator);
    let item = next(cx, sequence, &mut position)?;
    cx.update(iterator, |iterator| iterator.position = position);
    Ok(item)
}

#[cold]
fn cannot_walk(cx: &Context, value: Value) -> Fault {
    let fault = fault!(TypeMismatch, "{} has no items to walk", cx.describe(value));
    if value.tag == Tag::Int {
        fault.hint("to count, write `range(n)`")
    } else {
        fault
    }
}

/// Gives the first `most` items of anything that a loop can walk.
pub fn take_items(cx: &mut Context, sequence: Value, most: usize) -> Result<Vec<Value>> {
    if sequence.tag == Tag::Table {
        cx.load(sequence)?;
    }
    let mut items = cx.items_for(length(cx, sequence).min(most) as u64)?;
    let mut position = 0;
    while items.len() < most
        && let Some(item) = next(cx, sequence, &mut position)?
    {
        cx.gather(&mut items, item)?;
    }
    Ok(items)
}
