//! Making and growing objects, within the limits.

use super::{Handle, List, Result, Str, Table, Tag, Value, Vm, arena::Object, table::Entry};
use std::ops::Range;

/// Taking a slot, and freeing it later.
const OBJECT_BYTES: u64 = 64;

impl Vm {
    /// An empty buffer with room for `length` bytes.
    #[inline(never)]
    pub fn bytes_for(&mut self, length: u64) -> Result<Vec<u8>> {
        let mut buffer = self.heap.byte_buffer();
        self.grow(&mut buffer, length)?;
        Ok(buffer)
    }

    /// An empty buffer with room for `count` values.
    pub fn items_for(&mut self, count: u64) -> Result<Vec<Value>> {
        let mut buffer = self.heap.item_buffer();
        self.grow(&mut buffer, count)?;
        Ok(buffer)
    }

    /// Adds to a string that is being built.
    #[inline(never)]
    pub fn write(&self, buffer: &mut Vec<u8>, bytes: &[u8]) -> Result<()> {
        self.spend_inline(4)?;
        self.grow(buffer, bytes.len() as u64)?;
        buffer.extend_from_slice(bytes);
        Ok(())
    }

    /// Adds to a list that is being built.
    pub fn gather(&self, buffer: &mut Vec<Value>, item: Value) -> Result<()> {
        self.grow(buffer, 1)?;
        buffer.push(item);
        Ok(())
    }

    #[inline(never)]
    pub fn new_str(&mut self, bytes: Vec<u8>) -> Result<Value> {
        self.reserve_inline(OBJECT_BYTES)?;
        Ok(self.heap.add_str(bytes).into())
    }

    pub fn copy_str(&mut self, bytes: &[u8]) -> Result<Value> {
        let mut buffer = self.bytes_for(bytes.len() as u64)?;
        buffer.extend_from_slice(bytes);
        self.new_str(buffer)
    }

    /// The commonest way to make a string, so all of it is in one function.
    #[inline(never)]
    pub fn concatenate(&mut self, left: Handle<Str>, right: Handle<Str>) -> Result<Value> {
        let mut buffer = self.heap.byte_buffer();
        let (left, right) = (&self.heap[left].bytes, &self.heap[right].bytes);
        self.grow(&mut buffer, left.len() as u64 + right.len() as u64)?;
        self.reserve_inline(OBJECT_BYTES)?;
        buffer.extend_from_slice(left);
        buffer.extend_from_slice(right);
        Ok(self.heap.add_str(buffer).into())
    }

    pub fn substring(&mut self, string: Handle<Str>, range: Range<usize>) -> Result<Value> {
        let mut buffer = self.bytes_for(range.len() as u64)?;
        buffer.extend_from_slice(&self.heap[string].bytes[range]);
        self.new_str(buffer)
    }

    /// A copy for Rust to read. Bytes that are not UTF-8 become U+FFFD, which takes three, in a buffer that doubles.
    pub fn decode(&self, bytes: &[u8]) -> Result<String> {
        self.spend(bytes.len())?;
        self.reserve(bytes.len() as u64 * if str::from_utf8(bytes).is_ok() { 1 } else { 4 })?;
        Ok(String::from_utf8_lossy(bytes).into_owned())
    }

    pub fn new_list(&mut self, items: Vec<Value>) -> Result<Value> {
        self.new_sequence(Tag::List, items)
    }

    /// `tag` is any that is stored as a list.
    pub fn new_sequence(&mut self, tag: Tag, items: Vec<Value>) -> Result<Value> {
        self.reserve(OBJECT_BYTES)?;
        Ok(Value::object(tag, self.heap.add_list(items)))
    }

    pub fn copy_sequence(&mut self, tag: Tag, items: &[Value]) -> Result<Value> {
        let mut buffer = self.items_for(items.len() as u64)?;
        buffer.extend_from_slice(items);
        self.new_sequence(tag, buffer)
    }

    pub fn new_record(&mut self, class: u16, slots: &[Value]) -> Result<Value> {
        let record = self.copy_sequence(Tag::Record, slots)?;
        self.heap[record.handle::<List>()].class = class;
        Ok(record)
    }

    /// A function that calls the library function `function` with this receiver.
    pub fn bind(&mut self, function: Value, receiver: Value) -> Result<Value> {
        self.copy_sequence(Tag::Bound, &[function, receiver])
    }

    /// The items of a list, with room for `more`.
    pub fn items_with_room(&mut self, list: Handle<List>, more: usize) -> Result<&mut Vec<Value>> {
        let before = self.heap[list].payload();
        let mut items = std::mem::take(&mut self.heap[list].items);
        let grown = self.grow(&mut items, more as u64);
        super::heap::refill(&mut self.heap[list].items, items);
        self.heap.used += self.heap[list].payload() - before;
        grown.map(|()| &mut self.heap[list].items)
    }

    pub fn push(&mut self, list: Handle<List>, item: Value) -> Result<()> {
        let items = &mut self.heap[list].items;
        if items.len() < items.capacity() {
            items
        } else {
            self.items_with_room(list, 1)?
        }
        .push(item);
        Ok(())
    }

    pub fn remove_item(&mut self, list: Handle<List>, position: usize) -> Result<Value> {
        self.spend((self.heap[list].items.len() - position) / 2)?;
        Ok(self.heap[list].items.remove(position))
    }

    pub fn new_table(&mut self) -> Result<Handle<Table>> {
        self.reserve(OBJECT_BYTES)?;
        Ok(self.heap.add_table())
    }

    /// The position of a key in a table.
    #[inline(never)]
    pub fn find(&self, table: Handle<Table>, key: Value) -> Result<Option<usize>> {
        let compared = if matches!(key.tag, Tag::Str | Tag::Big) {
            self.heap[key.handle::<Str>()].bytes.len()
        } else {
            0
        };
        let size = self.heap[table].entries.len();
        // A large table does not fit the processor's cache.
        let (keys_tried, waiting) = (size.min(Table::UNINDEXED), (size >> 14).min(48));
        self.spend_inline(8 + waiting as u64 + compared as u64 * keys_tried as u64 / 4)?;
        Ok(self.heap[table].find(key, self.heap.keys()))
    }

    /// Replaces an entry in its place, or adds one at the end.
    pub fn put(&mut self, table: Handle<Table>, key: Value, value: Value) -> Result<()> {
        match self.find(table, key)? {
            Some(position) => self.heap[table].entries[position].value = value,
            None => self.add_entry(table, key, value)?,
        }
        Ok(())
    }

    /// Takes out the entry at `position`. Unless the order is kept, the last entry moves into its place.
    pub fn remove_entry(
        &mut self,
        table: Handle<Table>,
        position: usize,
        keeps_order: bool,
    ) -> Result<()> {
        let moved = if keeps_order {
            self.heap[table].entries.len()
        } else {
            1
        };
        self.spend(20 + 4 * moved)?;
        self.heap.remove_entry(table, position, keeps_order);
        Ok(())
    }

    /// Adds a key that the table does not have.
    pub fn add_entry(&mut self, table: Handle<Table>, key: Value, value: Value) -> Result<()> {
        let entries = &self.heap[table].entries;
        if entries.len() == entries.capacity() {
            self.reserve((2 * entries.len() * size_of::<Entry>()) as u64)?;
        }
        self.heap.extend_table(table, &[key], &[value]);
        Ok(())
    }
}
