//! A map that keeps its entries in insertion order: objects, globals, and the compiler's names.
//!
//! Strings are not interned, so making one costs no lookup. Instructions remember the position of their key
//! instead, and check it by handle. A small table has no index and is searched in order.

use super::{
    Handle, Str, Tag, Value,
    arena::{Arena, Object},
    string::{hash_bytes, mix},
};

#[derive(Clone, Copy)]
pub struct Entry {
    pub key: Value,
    pub value: Value,
}

#[derive(Default)]
pub struct Table {
    pub entries: Vec<Entry>,
    /// Open addressing; each holds an entry's position plus one, or 0.
    index: Vec<u32>,
    /// Set while a walk is inside this table, so that it notices a cycle.
    pub is_open: bool,
}

/// What a table needs to hash and compare keys.
#[derive(Clone, Copy)]
pub struct Keys<'a> {
    pub(super) strings: &'a Arena<Str>,
    pub(super) seed: u64,
}

impl<'a> Keys<'a> {
    fn text(self, key: Value) -> Option<&'a Str> {
        let handle: Handle<Str> = key.handle();
        matches!(key.tag, Tag::Str | Tag::Big).then(|| &self.strings.slots[handle.index()])
    }

    fn hash(self, key: Value) -> u32 {
        match self.text(key) {
            Some(text) => text.hash(self.seed),
            None => mix(mix(self.seed, key.bits() as u32), (key.bits() >> 32) as u32) as u32,
        }
    }
}

impl Table {
    pub const UNINDEXED: usize = 8;

    /// The position of the entry. Strings and big integers match by content, all else by identity.
    pub fn find(&self, key: Value, keys: Keys) -> Option<usize> {
        match keys.text(key) {
            Some(text) => self.find_content(key.tag, &text.bytes, || text.hash(keys.seed), keys),
            None => self.search(|| keys.hash(key), |other| other.is(key)),
        }
    }

    pub fn find_str(&self, bytes: &[u8], keys: Keys) -> Option<usize> {
        self.find_content(Tag::Str, bytes, || hash_bytes(bytes, keys.seed), keys)
    }

    fn find_content(&self, tag: Tag, bytes: &[u8], hash: impl FnOnce() -> u32, keys: Keys) -> Option<usize> {
        // Keys are short, and a call to `memcmp` would cost more than the loop.
        let is_same =
            |other: &Str| other.bytes.len() == bytes.len() && other.bytes.iter().zip(bytes).all(|(a, b)| a == b);
        self.search(hash, |other| other.tag == tag && keys.text(other).is_some_and(is_same))
    }

    fn search(&self, hash: impl FnOnce() -> u32, matches: impl Fn(Value) -> bool) -> Option<usize> {
        if self.index.is_empty() {
            return self.entries.iter().position(|entry| matches(entry.key));
        }
        let mut slot = hash() as usize;
        loop {
            let position = self.index[slot & (self.index.len() - 1)].checked_sub(1)? as usize;
            if matches(self.entries[position].key) {
                return Some(position);
            }
            slot = slot.wrapping_add(1);
        }
    }

    /// Adds a key that the table does not have.
    pub fn push(&mut self, key: Value, value: Value, keys: Keys) {
        self.entries.push(Entry { key, value });
        let count = self.entries.len();
        if count <= Self::UNINDEXED {
            return;
        }
        let mut first_new = count - 1;
        if 2 * count > self.index.len() {
            self.index.clear();
            self.index.resize((3 * count).next_power_of_two(), 0);
            first_new = 0;
        }
        let mask = self.index.len() - 1;
        for position in first_new..count {
            let mut slot = keys.hash(self.entries[position].key) as usize & mask;
            while self.index[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            self.index[slot] = position as u32 + 1;
        }
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.index.clear();
    }
}

impl Object for Table {
    fn payload(&self) -> usize {
        self.entries.capacity() * size_of::<Entry>() + self.index.capacity() * size_of::<u32>()
    }

    fn empty(&mut self) {
        self.clear();
    }
}
