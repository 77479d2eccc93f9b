//! Reading, making and changing lists. Tuples, records and bound functions are stored as lists too.

use super::{Context, budget::OBJECT_BYTES};
use crate::vm::{Handle, List, Result, Table, Tag, Value, arena::Object, heap::refill};
use std::ops::Range;

impl Context {
    #[inline(always)]
    pub fn items(&self, list: Handle<List>) -> &[Value] {
        &self.vm.heap[list].items
    }

    /// Lends the items to be overwritten or reordered. Their number changes only through the operations below.
    #[inline(always)]
    pub fn items_mut(&mut self, list: Handle<List>) -> &mut [Value] {
        &mut self.vm.heap[list].items
    }

    /// Gives the items of a list to a reader that takes `steps` for each, and pays for that.
    pub fn scan_items(&self, list: Handle<List>, steps: u32) -> Result<&[Value]> {
        let items = self.items(list);
        self.spend_each(items.len(), steps)?;
        Ok(items)
    }

    /// Copies the items of a list, for a reader that changes the heap meanwhile or makes a new list of them.
    pub fn copy_items(&mut self, list: Handle<List>) -> Result<Vec<Value>> {
        let mut buffer = self.items_for(self.items(list).len() as u64)?;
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
        self.reserve(OBJECT_BYTES)?;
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
        let items = &mut self.vm.heap[list].items;
        if items.len() < items.capacity() {
            items.push(item);
        } else {
            self.items_with_room(list, 1)?.push(item);
        }
        Ok(())
    }

    /// Adds values at the end of a list.
    pub fn extend(&mut self, list: Handle<List>, values: &[Value]) -> Result<()> {
        self.items_with_room(list, values.len())?
            .extend_from_slice(values);
        Ok(())
    }

    /// Gives a list these items in place of its own. Whoever gathered them has paid for them.
    pub fn replace_items(&mut self, list: Handle<List>, items: Vec<Value>) {
        let heap = &mut self.vm.heap;
        heap[list].items = items;
        heap.used += heap[list].payload();
    }

    pub fn pop(&mut self, list: Handle<List>) -> Option<Value> {
        self.vm.heap[list].items.pop()
    }

    /// Puts values before the item at `position`, which may be the list's length.
    pub fn insert_items(
        &mut self,
        list: Handle<List>,
        position: usize,
        values: &[Value],
    ) -> Result<()> {
        let end = self.items(list).len();
        self.pay_for_moving(end - position)?;
        let items = self.items_with_room(list, values.len())?;
        items.extend_from_slice(values);
        items.copy_within(position..end, position + values.len());
        items[position..][..values.len()].copy_from_slice(values);
        Ok(())
    }

    pub fn remove_item(&mut self, list: Handle<List>, position: usize) -> Result<Value> {
        self.pay_for_moving(self.items(list).len() - position)?;
        Ok(self.vm.heap[list].items.remove(position))
    }

    pub fn remove_items(&mut self, list: Handle<List>, range: Range<usize>) -> Result<()> {
        self.pay_for_moving(self.items(list).len() - range.end)?;
        self.vm.heap[list].items.drain(range);
        Ok(())
    }

    pub fn reverse(&mut self, list: Handle<List>) -> Result<()> {
        self.spend(self.items(list).len())?;
        self.items_mut(list).reverse();
        Ok(())
    }

    /// Drops all items after the first `length`.
    pub fn truncate(&mut self, list: Handle<List>, length: usize) {
        self.vm.heap[list].items.truncate(length);
    }

    /// Cuts a list to this length, or fills it up with copies of `filler`.
    pub fn resize(&mut self, list: Handle<List>, length: usize, filler: Value) -> Result<()> {
        let missing = length.saturating_sub(self.items(list).len());
        self.items_with_room(list, missing)?;
        self.spend(missing)?;
        self.vm.heap[list].items.resize(length, filler);
        Ok(())
    }

    fn pay_for_moving(&self, items: usize) -> Result<()> {
        self.spend(items / 2)
    }

    /// Gives the items of a list with room for `more`, and counts that room as used.
    fn items_with_room(&mut self, list: Handle<List>, more: usize) -> Result<&mut Vec<Value>> {
        let before = self.vm.heap[list].payload();
        let mut items = std::mem::take(&mut self.vm.heap[list].items);
        let grown = self.grow(&mut items, more as u64);
        let heap = &mut self.vm.heap;
        refill(&mut heap[list].items, items);
        heap.used += heap[list].payload() - before;
        grown.map(|()| &mut heap[list].items)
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
