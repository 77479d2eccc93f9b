//! The storage of arrays, tuples and records: a vector that may have unused room before its first item.
//!
//! Taking or adding an item moves those on its shorter side, so both ends take constant time and a list can be a
//! queue. The items stay in one slice, unlike those of a ring buffer. The price is an addition on each access.

use super::{Origin, Value, arena::Object, heap::refill};
use std::{cell::Cell, ops::Range};

#[derive(Clone, Default)]
pub struct List {
    /// The items are those from `start` on. The values before them mean nothing.
    vector: Vec<Value>,
    start: usize,
    /// The class of a record, which is the position of its method table.
    pub(super) class: u16,
    /// Set while a walk is inside this list, so that it notices a cycle.
    pub(super) is_open: bool,
    /// A cell, so that a reader who has found no refused item can spare the next one the search.
    pub(super) origin: Cell<Origin>,
    /// The host's number for a partial list.
    pub(super) link: u32,
}

impl List {
    #[inline(always)]
    pub(super) fn items(&self) -> &[Value] {
        self.vector.get(self.start..).unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn items_mut(&mut self) -> &mut [Value] {
        self.vector.get_mut(self.start..).unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.vector.len() - self.start
    }

    /// Gives the item at an index that has not been checked. A negative one is very large here.
    #[inline(always)]
    pub(super) fn item_mut(&mut self, index: u64) -> Option<&mut Value> {
        if index > u64::from(u32::MAX / 2) {
            return None;
        }
        self.vector.get_mut(self.start + index as usize)
    }

    /// How many items fit after the last one, without a larger vector.
    #[inline(always)]
    pub(super) fn room_behind(&self) -> usize {
        self.vector.capacity() - self.vector.len()
    }

    pub(super) fn room_in_front(&self) -> usize {
        self.start
    }

    /// Gives the vector, for changes at its end.
    #[inline(always)]
    pub(super) fn vector_mut(&mut self) -> &mut Vec<Value> {
        &mut self.vector
    }

    #[inline(always)]
    pub(super) fn set_items(&mut self, items: Vec<Value>) {
        refill(&mut self.vector, items);
        self.start = 0;
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.vector.truncate(self.start + length.min(self.len()));
        if self.len() == 0 {
            self.vector.clear();
            self.start = 0;
        }
    }

    /// Moves the items so that there is this much room before them. The vector must have the capacity.
    pub(super) fn move_to(&mut self, start: usize) {
        let (old, end) = (self.start..self.vector.len(), start + self.len());
        self.vector.resize(end.max(old.end), Value::UNSET);
        self.vector.copy_within(old, start);
        self.vector.truncate(end);
        self.start = start;
    }

    /// Inserts values by moving the items before them into the room in front, which must be large enough.
    pub(super) fn insert_moving_front(&mut self, position: usize, values: &[Value]) {
        self.start -= values.len();
        let items = self.items_mut();
        items.copy_within(values.len()..values.len() + position, 0);
        items[position..][..values.len()].copy_from_slice(values);
    }

    /// Inserts values by moving the items after them.
    pub(super) fn insert_moving_back(&mut self, position: usize, values: &[Value]) {
        let end = self.len();
        self.vector.extend_from_slice(values);
        let items = self.items_mut();
        items.copy_within(position..end, position + values.len());
        items[position..][..values.len()].copy_from_slice(values);
    }

    pub(super) fn remove(&mut self, range: Range<usize>) {
        let (length, count) = (self.len(), range.len());
        if range.start < length - range.end {
            if range.start > 0 {
                self.items_mut().copy_within(..range.start, count);
            }
            self.start += count;
        } else {
            if range.end < length {
                self.items_mut().copy_within(range.end.., range.start);
            }
            self.truncate(length - count);
        }
    }
}

impl Object for List {
    #[inline(always)]
    fn payload(&self) -> usize {
        self.vector.capacity() * size_of::<Value>()
    }

    #[inline(always)]
    fn empty(&mut self) {
        self.vector.clear();
        self.start = 0;
        self.class = 0;
        self.origin.set(Origin::Script);
    }
}
