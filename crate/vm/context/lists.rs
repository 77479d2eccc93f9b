//! Reading, making and changing lists. Tuples, records and bound functions are stored as lists too.

use super::Context;
use crate::vm::{Handle, List, Origin, Result, Table, Tag, Value, arena::Object, heap::refill};
use std::ops::Range;

/// Moving this many items is quicker than making room in front of a list.
const FEW_ITEMS: usize = 16;

impl Context {
    #[inline(always)]
    pub fn items(&self, list: Handle<List>) -> &[Value] {
        let stored = &self.vm.heap[list];
        if stored.origin.get() >= Origin::Guarded {
            self.vm.watch_items(list);
        }
        stored.items()
    }

    /// Gives one item, without reading the others.
    #[inline(always)]
    pub fn item_at(&self, list: Handle<List>, position: usize) -> Option<Value> {
        match self.vm.heap[list].items().get(position) {
            Some(&item) => Some(self.vm.watch(item)),
            None if self.is_partial(list.into()) => self.items(list).get(position).copied(),
            None => None,
        }
    }

    /// Lends the items to be overwritten or reordered. Their number changes only through the operations below.
    #[inline(always)]
    pub fn items_mut(&mut self, list: Handle<List>) -> &mut [Value] {
        self.items(list);
        self.vm.heap[list].items_mut()
    }

    /// Replaces one item without reading any, and says whether the list has that position.
    pub fn set_item(&mut self, list: Handle<List>, position: usize, item: Value) -> bool {
        if self.is_partial(list.into()) {
            self.vm.watch_items(list);
        }
        let place = self.vm.heap[list].items_mut().get_mut(position);
        place.map(|place| *place = item).is_some()
    }

    /// Gives the items of a list to a reader that takes `steps` for each, and pays for that.
    pub fn scan_items(&self, list: Handle<List>, steps: u32) -> Result<&[Value]> {
        let items = self.items(list);
        self.spend_each(items.len(), steps)?;
        Ok(items)
    }

    /// Copies the items of a list, for a reader that changes the heap meanwhile or makes a new list of them.
    pub fn copy_items(&mut self, list: Handle<List>) -> Result<Vec<Value>> {
        let mut buffer = self.items_for(self.vm.heap[list].len() as u64)?;
        buffer.extend_from_slice(self.items(list));
        Ok(buffer)
    }

    /// Gives an empty buffer with room for `count` values.
    pub fn items_for(&mut self, count: u64) -> Result<Vec<Value>> {
        let mut buffer = self.vm.heap.item_buffer();
        self.grow(&mut buffer, count)?;
        Ok(buffer)
    }

    /// Adds to a list that is being built.
    pub fn gather(&self, buffer: &mut Vec<Value>, item: Value) -> Result<()> {
        self.grow(buffer, 1)?;
        buffer.push(item);
        Ok(())
    }

    /// Adds several items to a list that is being built.
    pub fn gather_all(&self, buffer: &mut Vec<Value>, items: &[Value]) -> Result<()> {
        self.grow(buffer, items.len() as u64)?;
        buffer.extend_from_slice(items);
        Ok(())
    }

    pub fn new_list(&mut self, items: Vec<Value>) -> Result<Value> {
        self.new_sequence(Tag::List, items)
    }

    /// Makes a value of any `tag` that is stored as a list.
    pub fn new_sequence(&mut self, tag: Tag, items: Vec<Value>) -> Result<Value> {
        self.reserve_object()?;
        Ok(Value::object(tag, self.vm.heap.add_list(items)))
    }

    pub fn copy_sequence(&mut self, tag: Tag, items: &[Value]) -> Result<Value> {
        let mut buffer = self.items_for(items.len() as u64)?;
        buffer.extend_from_slice(items);
        self.new_sequence(tag, buffer)
    }

    /// The number of the class that an object of a checked program belongs to.
    pub fn class_of(&self, record: Handle<List>) -> u16 {
        self.vm.heap[record].class
    }

    pub fn set_class(&mut self, record: Handle<List>, class: u16) {
        self.vm.heap[record].class = class;
    }

    pub fn push(&mut self, list: Handle<List>, item: Value) -> Result<()> {
        self.make_room_behind(list, 1)?;
        self.vm.heap[list].vector_mut().push(item);
        Ok(())
    }

    /// Adds values at the end of a list.
    pub fn extend(&mut self, list: Handle<List>, values: &[Value]) -> Result<()> {
        self.make_room_behind(list, values.len())?;
        self.vm.heap[list].vector_mut().extend_from_slice(values);
        Ok(())
    }

    /// Gives a list these items in place of its own. Whoever gathered them has paid for them.
    pub fn replace_items(&mut self, list: Handle<List>, items: Vec<Value>) {
        let heap = &mut self.vm.heap;
        heap[list].set_items(items);
        heap.used += heap[list].payload();
    }

    pub fn pop(&mut self, list: Handle<List>) -> Option<Value> {
        let (&last, rest) = self.items(list).split_last()?;
        self.truncate(list, rest.len());
        Some(last)
    }

    /// Puts values before the item at `position`, which may be the list's length. Only the shorter side moves.
    pub fn insert_items(
        &mut self,
        list: Handle<List>,
        position: usize,
        values: &[Value],
    ) -> Result<()> {
        let behind = self.vm.heap[list].len() - position;
        if behind > position + FEW_ITEMS {
            self.pay_for_moving(position)?;
            self.make_room_in_front(list, values.len())?;
            self.vm.heap[list].insert_moving_front(position, values);
        } else {
            self.pay_for_moving(behind)?;
            self.make_room_behind(list, values.len())?;
            self.vm.heap[list].insert_moving_back(position, values);
        }
        Ok(())
    }

    pub fn remove_item(&mut self, list: Handle<List>, position: usize) -> Result<Value> {
        let item = self.items(list)[position];
        self.remove_items(list, position..position + 1)?;
        Ok(item)
    }

    /// Takes items out of a list. Only the shorter side moves.
    pub fn remove_items(&mut self, list: Handle<List>, range: Range<usize>) -> Result<()> {
        self.pay_for_moving(range.start.min(self.vm.heap[list].len() - range.end))?;
        self.vm.heap[list].remove(range);
        Ok(())
    }

    pub fn reverse(&mut self, list: Handle<List>) -> Result<()> {
        self.spend(self.vm.heap[list].len())?;
        self.items_mut(list).reverse();
        Ok(())
    }

    /// Drops all items after the first `length`.
    pub fn truncate(&mut self, list: Handle<List>, length: usize) {
        self.vm.heap[list].truncate(length);
    }

    /// Cuts a list to this length, or fills it up with copies of `filler`.
    pub fn resize(&mut self, list: Handle<List>, length: usize, filler: Value) -> Result<()> {
        self.truncate(list, length);
        let missing = length - self.vm.heap[list].len();
        self.make_room_behind(list, missing)?;
        self.spend(missing)?;
        let vector = self.vm.heap[list].vector_mut();
        vector.resize(vector.len() + missing, filler);
        Ok(())
    }

    fn pay_for_moving(&self, items: usize) -> Result<()> {
        self.spend(items / 2)
    }

    #[inline(always)]
    pub(in crate::vm) fn make_room_behind(
        &mut self,
        list: Handle<List>,
        more: usize,
    ) -> Result<()> {
        if self.vm.heap[list].room_behind() >= more {
            return Ok(());
        }
        self.find_room_behind(list, more)
    }

    /// Takes back the room in front of a list if that is much, as it is in a queue. Otherwise the list grows.
    #[inline(never)]
    fn find_room_behind(&mut self, list: Handle<List>, more: usize) -> Result<()> {
        let length = self.vm.heap[list].len();
        if self.vm.heap[list].room_in_front() > length / 2 {
            self.pay_for_moving(length)?;
            self.vm.heap[list].move_to(0);
        }
        self.grow_list(list, more)
    }

    /// Gives a list room for `more` items in front. If the items have to move, both ends get room to spare, so that
    /// a list that grows at either end in turn seldom moves.
    fn make_room_in_front(&mut self, list: Handle<List>, more: usize) -> Result<()> {
        let length = self.vm.heap[list].len();
        let before = self.vm.heap[list].room_in_front();
        if before >= more {
            return Ok(());
        }
        let start = more + length / 4;
        self.grow_list(list, start - before + length / 8)?;
        self.pay_for_moving(length)?;
        self.vm.heap[list].move_to(start);
        Ok(())
    }

    /// Makes room for `more` items behind those of a list, and counts that room as used.
    fn grow_list(&mut self, list: Handle<List>, more: usize) -> Result<()> {
        let before = self.vm.heap[list].payload();
        let mut vector = std::mem::take(self.vm.heap[list].vector_mut());
        let grown = self.grow(&mut vector, more as u64);
        let heap = &mut self.vm.heap;
        refill(heap[list].vector_mut(), vector);
        heap.used += heap[list].payload() - before;
        grown
    }

    /// Marks a list or a table while a walk is inside it, so that the walk notices a cycle. Gives the earlier mark.
    pub fn mark_open(&mut self, container: Value, is_open: bool) -> bool {
        let heap = &mut self.vm.heap;
        let mark = match container.tag {
            Tag::Table | Tag::Map => &mut heap[container.handle::<Table>()].is_open,
            _ => &mut heap[container.handle::<List>()].is_open,
        };
        std::mem::replace(mark, is_open)
    }
}
