//! Reading containers that may be the host's, for code that has not had them loaded in full.
//!
//! The other functions of the context need a container that is all there, and end the run if it is not.

use super::Context;
use crate::vm::{Handle, List, Piece, Reading, Result, Table, Tag, Value, host_data::Origin};

impl Context {
    /// Gives the length of a list, without reading any item.
    #[inline(always)]
    pub fn item_count(&self, list: Handle<List>) -> usize {
        match &self.vm.heap[list] {
            partial if partial.origin.get().is_partial() => self.vm.full_length(list),
            whole => whole.len(),
        }
    }

    /// Reads one item of a list.
    #[inline(always)]
    pub fn item(&mut self, list: Handle<List>, position: usize) -> Result<Option<Value>> {
        self.read_item(list, position, false)
    }

    /// Does the same for a walk that goes on to the following items.
    #[inline(always)]
    pub fn next_item(&mut self, list: Handle<List>, position: usize) -> Result<Option<Value>> {
        self.read_item(list, position, true)
    }

    #[inline(always)]
    fn read_item(
        &mut self,
        list: Handle<List>,
        position: usize,
        is_walk: bool,
    ) -> Result<Option<Value>> {
        let item = match self.vm.heap[list].items().get(position) {
            Some(&item) => Some(item),
            None if self.vm.heap[list].origin.get().is_partial() => {
                self.vm.load_item(list, position, is_walk)?
            }
            None => None,
        };
        item.map(|item| self.vm.admit(item)).transpose()
    }

    /// Reads one entry of a table.
    #[inline(always)]
    pub fn look_up(&mut self, table: Handle<Table>, key: Value) -> Result<Option<Value>> {
        self.load_entry(table, key)?;
        self.get(table, key)
    }

    /// Has a table ready for this key to be looked up.
    #[inline(always)]
    pub fn load_entry(&mut self, table: Handle<Table>, key: Value) -> Result<()> {
        if self.vm.heap[table].origin.is_partial() {
            return self.vm.load_entry(table, key);
        }
        Ok(())
    }

    /// Says whether a table has any entry. For one of the host's, a field that has been read shows that.
    pub fn has_entries(&mut self, table: Handle<Table>) -> Result<bool> {
        let known = &self.vm.heap[table];
        if known.origin.is_partial() && known.iter().any(|entry| entry.value.tag.is_given()) {
            return Ok(true);
        }
        self.load(table.into())?;
        Ok(self.entry_count(table) > 0)
    }

    /// Gives a container all its own parts. The containers among those may still lack theirs.
    #[inline(always)]
    pub fn load(&mut self, container: Value) -> Result<()> {
        if self.vm.origin_of(container).is_partial() {
            return self.vm.load_level(container, Reading::Level);
        }
        Ok(())
    }

    /// Loads all that can be reached from a value.
    pub fn load_all(&mut self, value: Value) -> Result<()> {
        self.vm.load_all(value)
    }

    /// Whether a container may have more parts than it shows.
    pub fn is_partial(&self, container: Value) -> bool {
        self.vm.origin_of(container).is_partial()
    }

    /// Gives the names that the class of a loaded table has as getters, each with the message for a text that reads it.
    pub fn getters_of(&self, table: Handle<Table>) -> Result<Vec<(String, String)>> {
        let getters = self.vm.getters_of(table);
        self.spend_each(getters.len(), 32)?;
        self.spend_bytes(getters.iter().map(|(_, message)| message.len()).sum())?;
        Ok(getters)
    }

    /// Has a table that took the entries of a loaded one refuse the same getters, which would otherwise read as null there.
    pub fn copy_getters(&mut self, original: Handle<Table>, copy: Handle<Table>) -> Result<()> {
        if self.vm.heap[original].origin != Origin::Guarded {
            return Ok(());
        }
        if self.vm.heap[copy].origin != Origin::Guarded {
            self.vm
                .guard(copy, Handle::new(self.vm.heap[original].link));
            return Ok(());
        }
        // The messages of two instances start differently, so a merger of both keeps each message whole.
        let messages = self.new_table()?;
        for (name, message) in [self.getters_of(copy)?, self.getters_of(original)?].concat() {
            let name = self.copy_str(name.as_bytes())?;
            let message = self.copy_str(message.as_bytes())?;
            self.put(messages, name, message)?;
        }
        let no_start = self.copy_str(&[])?;
        let guard = self.copy_sequence(Tag::List, &[no_start, messages.into()])?;
        self.vm.guard(copy, guard.handle());
        Ok(())
    }

    /// Gives those keys of a small table that a misspelt one could be meant for. No value is read.
    pub fn keys_to_suggest(&mut self, table: Handle<Table>) -> Result<Vec<String>> {
        const MAX_KEYS: usize = 32;
        const MAX_KEY_BYTES: usize = 63;
        let mut names = Vec::new();
        let mut add = |key: &[u8]| {
            let name = str::from_utf8(key)
                .ok()
                .filter(|_| key.len() <= MAX_KEY_BYTES);
            names.extend(name.map(String::from));
        };
        if self.is_partial(table.into()) {
            for piece in self.vm.host_keys(table)?.pieces() {
                if let Piece::Text(key) = piece {
                    add(key);
                }
            }
        } else if self.entry_count(table) <= MAX_KEYS {
            for key in self.keys(table).filter(|key| key.tag == Tag::Str) {
                add(self.bytes(key.handle()));
            }
        }
        self.spend(16 * names.len())?;
        Ok(names)
    }
}
