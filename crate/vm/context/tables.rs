//! Reading, making and changing tables, which keep their entries in the order of insertion.

use super::Context;
use crate::vm::{Entry, Handle, Origin, Result, Table, Tag, Value};

impl Context {
    pub fn new_table(&mut self) -> Result<Handle<Table>> {
        self.reserve_object()?;
        Ok(self.vm.heap.add_table())
    }

    /// The table of the global variables.
    pub fn globals(&self) -> Handle<Table> {
        self.vm.variables.globals
    }

    pub fn entry_count(&self, table: Handle<Table>) -> usize {
        self.listed(table).len()
    }

    pub fn entries(&self, table: Handle<Table>) -> impl DoubleEndedIterator<Item = Entry> {
        self.listed(table)
            .iter()
            .map(|entry| self.read_entry(entry))
    }

    /// Gives the keys, without reading any value.
    pub fn keys(&self, table: Handle<Table>) -> impl Iterator<Item = Value> {
        self.listed(table).iter().map(|entry| entry.key)
    }

    /// Gives the key that has `rank` others before it, without reading its value.
    pub fn key_at(&self, table: Handle<Table>, rank: usize) -> Option<Value> {
        self.listed(table).nth(rank).map(|entry| entry.key)
    }

    /// Gives a table to a reader that needs all its keys.
    #[inline(always)]
    fn listed(&self, table: Handle<Table>) -> &Table {
        let stored = &self.vm.heap[table];
        if stored.origin >= Origin::Guarded {
            self.vm.watch_keys(table);
        }
        stored
    }

    #[inline(always)]
    fn read_entry(&self, entry: Entry) -> Entry {
        self.vm.watch(entry.value);
        entry
    }

    /// Gives the entry that has `rank` others before it, for a walk that changes the heap between its steps.
    pub fn entry_at(&self, table: Handle<Table>, rank: usize) -> Option<Entry> {
        self.listed(table)
            .nth(rank)
            .map(|entry| self.read_entry(entry))
    }

    /// Finds the position of a key. Strings and big integers match by content, and all else by identity.
    #[inline(always)]
    pub fn find(&self, table: Handle<Table>, key: Value) -> Result<Option<usize>> {
        let position = self.find_place(table, key)?;
        if self.vm.heap[table].origin < Origin::Guarded {
            return Ok(position);
        }
        let name = (key.tag == Tag::Str).then(|| self.bytes(key.handle()));
        self.confirm(table, name, position)
    }

    /// Checks what a search has found in a table of the host's that is guarded or partial.
    #[cold]
    fn confirm(
        &self,
        table: Handle<Table>,
        name: Option<&[u8]>,
        position: Option<usize>,
    ) -> Result<Option<usize>> {
        if let Some(position) = position {
            let is_missing = self.vm.heap[table].entries[position].value.tag == Tag::Unset;
            return Ok((!is_missing).then_some(position));
        }
        let fault = name.and_then(|name| self.vm.fault_for_missing(table, name));
        fault.filter(|_| !self.is_glancing()).map_or(Ok(None), Err)
    }

    /// Finds the position of a key that is about to be assigned, which no table refuses.
    #[inline(never)]
    pub fn find_place(&self, table: Handle<Table>, key: Value) -> Result<Option<usize>> {
        let heap = &self.vm.heap;
        let compared = if key.is_stored_as_string() {
            heap.bytes(key.handle()).len()
        } else {
            0
        };
        let keys_tried = heap[table].entries.len().min(Table::UNINDEXED);
        let steps = heap[table].lookup_steps() as u64 + compared as u64 * keys_tried as u64 / 4;
        self.vm.meter.spend(steps)?;
        Ok(heap[table].find(key, heap.keys()))
    }

    /// The value at a position that [`Context::find`] has given.
    pub fn value_at(&self, table: Handle<Table>, position: usize) -> Value {
        self.vm.watch(self.vm.heap[table].entries[position].value)
    }

    #[inline(always)]
    pub fn set_value_at(&mut self, table: Handle<Table>, position: usize, value: Value) {
        self.vm.heap[table].entries[position].value = value;
    }

    #[inline]
    pub fn get(&self, table: Handle<Table>, key: Value) -> Result<Option<Value>> {
        let position = self.find(table, key)?;
        let read = |position: usize| self.vm.admit(self.vm.heap[table].entries[position].value);
        position.map(read).transpose()
    }

    /// Looks up a name that the caller spells out. It is free, so a name that a script made must be paid for.
    pub fn get_str(&self, table: Handle<Table>, name: &[u8]) -> Option<Value> {
        let heap = &self.vm.heap;
        let mut position = heap[table].find_str(name, heap.keys());
        if heap[table].origin >= Origin::Guarded {
            let confirmed = self.confirm(table, Some(name), position);
            position = confirmed.map_err(|fault| self.vm.touch(fault)).ok()?;
        }
        Some(self.value_at(table, position?))
    }

    /// Replaces an entry in its place, or adds one at the end.
    pub fn put(&mut self, table: Handle<Table>, key: Value, value: Value) -> Result<()> {
        self.load(table.into())?;
        match self.find_place(table, key)? {
            Some(position) => self.set_value_at(table, position, value),
            None => self.add_entry(table, key, value)?,
        }
        Ok(())
    }

    /// Adds a key that the table does not have.
    pub fn add_entry(&mut self, table: Handle<Table>, key: Value, value: Value) -> Result<()> {
        let entries = &self.vm.heap[table].entries;
        if entries.len() == entries.capacity() {
            self.reserve((2 * entries.len() * size_of::<Entry>()) as u64)?;
        }
        self.vm.heap.extend_table(table, &[key], &[value]);
        Ok(())
    }

    /// Takes out the entry at `position`. Unless the order is kept, the last entry moves into its place.
    pub fn remove_entry(
        &mut self,
        table: Handle<Table>,
        position: usize,
        keeps_order: bool,
    ) -> Result<()> {
        // This also pays for the entry's share of closing the holes.
        self.spend(32)?;
        self.vm.heap.remove_entry(table, position, keeps_order);
        Ok(())
    }

    /// What the dialect has attached to a table, such as its class or the table that it inherits from. It starts as null.
    pub fn attachment(&self, table: Handle<Table>) -> Value {
        self.vm.heap[table].attachment()
    }

    /// Attaches null, a library function or an object to a table. The collector keeps it for as long as the table.
    pub fn attach(&mut self, table: Handle<Table>, attachment: Value) {
        self.vm.heap[table].attach(attachment);
    }

    /// Whether each write to a field of the table goes to [`Semantics::set_field`](crate::vm::Semantics::set_field).
    pub fn intercepts_writes(&self, table: Handle<Table>) -> bool {
        self.vm.heap[table].intercepts_writes
    }

    pub fn set_intercepts_writes(&mut self, table: Handle<Table>, intercepts: bool) {
        self.vm.heap[table].intercepts_writes = intercepts;
    }

    /// Hashes a value as a table would its key: a string or a big integer by its content, and all else by identity.
    pub fn hash_key(&self, key: Value) -> Result<u32> {
        if key.is_stored_as_string() {
            self.spend(self.vm.heap.strings.unpaid_bytes(key.handle()) / 4)?;
        }
        Ok(self.vm.heap.keys().hash(key))
    }

    /// Adds a key to a set that a walk keeps outside the heap, and says whether the key is new.
    pub fn add_to_set(&self, set: &mut Table, key: Value) -> Result<bool> {
        self.spend(40)?;
        if key.is_stored_as_string() {
            self.spend(self.bytes(key.handle()).len() / 2)?;
        }
        let keys = self.vm.heap.keys();
        let is_new = set.find(key, keys).is_none();
        if is_new {
            self.grow(&mut set.entries, 1)?;
            set.push(key, Value::NULL, keys);
        }
        Ok(is_new)
    }
}
