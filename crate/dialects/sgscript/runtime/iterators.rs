//! What loops walk: the entries of a container, the codes of a string, or a count in reals.

use super::{types::describe, utf8::CodeIterator};
use crate::{
    library::nested,
    vm::{Context, Fault, Handle, Result, UserData, Value, View, fault},
};

/// The iterator of a `foreach` or of `get_iterator`.
#[derive(Clone, Copy)]
pub struct EntryIterator {
    container: Value,
    /// The iterator is at no entry until it is first advanced.
    position: Option<usize>,
    /// The size that the container had at the start, and must keep.
    size: usize,
    /// A loop that names no value reads none, so that it passes a part of the host's that cannot be given.
    reads_values: bool,
}

impl UserData for EntryIterator {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.push(self.container);
    }

    fn is_pooled(&self) -> bool {
        true
    }
}

impl EntryIterator {
    /// Gives the key and the value of the entry that the iterator has reached.
    #[inline(always)]
    pub fn entry(&self, cx: &Context) -> Result<Option<(Value, Value)>> {
        if size(cx, self.container) != Some(self.size) {
            return Err(changed_size(cx, self.container));
        }
        Ok(self.position.and_then(|position| {
            if self.reads_values {
                entry_at(cx, self.container, position)
            } else {
                Some((key_at(cx, self.container, position)?, Value::NULL))
            }
        }))
    }
}

#[cold]
fn changed_size(cx: &Context, container: Value) -> Fault {
    let kind = describe(cx, container);
    fault!(InvalidValue, "{kind} changed its size while it was walked")
}

/// A `utf8_iterator` is its own iterator.
pub fn new_iterator(cx: &mut Context, container: Value, reads_values: bool) -> Result<Value> {
    let Some(size) = size(cx, container) else {
        if cx.data_in::<CodeIterator>(container).is_some() {
            return Ok(container);
        }
        let kind = describe(cx, container);
        return Err(fault!(TypeMismatch, "{kind} has no entries to walk"));
    };
    let iterator = EntryIterator {
        container,
        position: None,
        size,
        reads_values,
    };
    Ok(cx.new_pooled_data(iterator)?.into())
}

/// Moves an iterator on, and gives the entry that it has reached.
#[inline(always)]
pub fn advance(
    cx: &mut Context,
    iterator: Handle<EntryIterator>,
) -> Result<Option<(Value, Value)>> {
    let moved = cx.update(iterator, |iterator| {
        iterator.position = Some(iterator.position.map_or(0, |last| last.saturating_add(1)));
        *iterator
    });
    moved.entry(cx)
}

/// Gives the key and the value that an iterator of either kind has reached.
#[inline(always)]
pub fn reached(cx: &Context, iterator: Value) -> Result<Option<(Value, Value)>> {
    match cx.data_in::<EntryIterator>(iterator) {
        Some(entries) => entries.entry(cx),
        None => Ok(cx
            .data_in::<CodeIterator>(iterator)
            .and_then(|codes| codes.entry(cx))),
    }
}

/// The state of a `for` that counts in reals.
#[derive(Clone)]
pub struct RealCount {
    pub next: f64,
    pub end: f64,
    pub step: f64,
}

impl UserData for RealCount {
    fn trace(&self, _: &mut Vec<Value>) {}
}

impl RealCount {
    /// Gives the next number, unless the count has reached its end.
    pub fn advance(&mut self) -> Option<Value> {
        let RealCount { next, end, step } = *self;
        let goes_on = step > 0.0 && next < end || step < 0.0 && next > end;
        if !goes_on {
            return None;
        }
        self.next += step;
        Some(next.into())
    }
}

/// Gives the size of an array, a dict or a map. Nothing else has one.
#[inline(always)]
pub fn size(cx: &Context, container: Value) -> Option<usize> {
    match container.view() {
        View::List(list) => Some(cx.item_count(list)),
        View::Table(table) | View::Map(table) => Some(cx.entry_count(table)),
        _ => None,
    }
}

/// Gives a key, which in an array is the position, without reading its value.
pub fn key_at(cx: &Context, container: Value, position: usize) -> Option<Value> {
    match container.view() {
        View::List(list) => (position < cx.item_count(list)).then(|| position.into()),
        _ => cx.key_at(container.handle(), position),
    }
}

/// Gives a key, which in an array is the position, and its value.
#[inline(always)]
pub fn entry_at(cx: &Context, container: Value, position: usize) -> Option<(Value, Value)> {
    nested::entry(cx, container, position)
        .map(|(key, value)| (key.unwrap_or(position.into()), value))
}
