//! A map that keeps its entries in insertion order: objects and globals.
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

#[derive(Clone, Default)]
pub struct Table {
    pub(super) entries: Vec<Entry>,
    /// Open addressing. Each is 0, or holds an entry's position plus one in the bits that choose a slot, and the rest of
    /// its key's hash in the others, so that a search passes other keys without looking at them.
    index: Vec<u32>,
    /// Set while a walk is inside this table, so that it notices a cycle.
    pub(super) is_open: bool,
    /// Whether every write to a field goes to the dialect.
    pub(super) intercepts_writes: bool,
    /// Whether it holds the host's data, of which a trace shows only what has been read.
    pub(super) is_from_host: bool,
    /// The tag and the bits of the value that the dialect has attached. A whole value would make each table larger.
    attached_tag: Tag,
    attached_bits: u32,
}

/// What a table needs to hash and compare keys.
#[derive(Clone, Copy)]
pub struct Keys<'a> {
    pub(super) strings: &'a Arena<Str>,
    pub(super) seed: u64,
}

impl<'a> Keys<'a> {
    /// The hash of a string with these bytes, which a script cannot predict.
    pub fn hash_bytes(self, bytes: &[u8]) -> u32 {
        hash_bytes(bytes, self.seed)
    }

    #[inline(always)]
    fn text(self, key: Value) -> Option<&'a Str> {
        let handle: Handle<Str> = key.handle();
        matches!(key.tag, Tag::Str | Tag::Big).then(|| &self.strings.slots[handle.index()])
    }

    #[inline(always)]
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
    pub(super) fn find(&self, key: Value, keys: Keys) -> Option<usize> {
        match keys.text(key) {
            Some(text) => self.find_content(key.tag, &text.bytes, || text.hash(keys.seed), keys),
            None => self.search(|| keys.hash(key), |other| other.is(key)),
        }
    }

    pub(super) fn find_str(&self, bytes: &[u8], keys: Keys) -> Option<usize> {
        self.find_content(Tag::Str, bytes, || hash_bytes(bytes, keys.seed), keys)
    }

    #[inline(always)]
    fn find_content(
        &self,
        tag: Tag,
        bytes: &[u8],
        hash: impl FnOnce() -> u32,
        keys: Keys,
    ) -> Option<usize> {
        let is_same = |other: &Str| are_equal(&other.bytes, bytes);
        self.search(hash, |other| {
            other.tag == tag && keys.text(other).is_some_and(is_same)
        })
    }

    #[inline(always)]
    fn search(&self, hash: impl FnOnce() -> u32, matches: impl Fn(Value) -> bool) -> Option<usize> {
        if self.index.is_empty() {
            return self.entries.iter().position(|entry| matches(entry.key));
        }
        let (hash, mask) = (hash() as usize, self.index.len() - 1);
        let mut slot = hash;
        loop {
            let held = self.index[slot & mask] as usize;
            let position = (held & mask).checked_sub(1)?;
            if (held ^ hash) & !mask == 0 && matches(self.entries[position].key) {
                return Some(position);
            }
            slot = slot.wrapping_add(1);
        }
    }

    /// Adds a key that the table does not have.
    pub(super) fn push(&mut self, key: Value, value: Value, keys: Keys) {
        self.entries.push(Entry { key, value });
        let count = self.entries.len();
        if count > Self::UNINDEXED && 2 * count > self.index.len() {
            self.rebuild_index((3 * count).next_power_of_two(), keys);
        } else if !self.index.is_empty() {
            self.place(count - 1, 0, count, keys);
        }
    }

    pub(super) fn remove(&mut self, position: usize, keeps_order: bool, keys: Keys) {
        let last = self.entries.len() - 1;
        if keeps_order && position < last || last <= Self::UNINDEXED {
            _ = if keeps_order {
                self.entries.remove(position)
            } else {
                self.entries.swap_remove(position)
            };
            let size = if last > Self::UNINDEXED {
                (3 * last).next_power_of_two().min(self.index.len())
            } else {
                0
            };
            return self.rebuild_index(size, keys);
        }
        let (mask, mut hole) = (
            self.index.len() - 1,
            self.place(position, position + 1, position + 1, keys),
        );
        self.place(last, last + 1, position + 1, keys);
        self.entries.swap_remove(position);
        // The entries that were probed past the hole go in again.
        self.index[hole] = 0;
        loop {
            hole = (hole + 1) & mask;
            let Some(displaced) =
                (std::mem::take(&mut self.index[hole]) as usize & mask).checked_sub(1)
            else {
                break;
            };
            self.place(displaced, 0, displaced + 1, keys);
        }
    }

    fn rebuild_index(&mut self, size: usize, keys: Keys) {
        self.index.clear();
        self.index.resize(size, 0);
        for position in 0..self.entries.len().min(size) {
            self.place(position, 0, position + 1, keys);
        }
    }

    /// Puts `new` in the first slot that holds `old`, from where the key at `position` hashes to. Gives that slot.
    fn place(&mut self, position: usize, old: usize, new: usize, keys: Keys) -> usize {
        let (hash, mask) = (
            keys.hash(self.entries[position].key) as usize,
            self.index.len() - 1,
        );
        let mut slot = hash & mask;
        while self.index[slot] as usize & mask != old {
            slot = (slot + 1) & mask;
        }
        self.index[slot] = (hash & !mask | new) as u32;
        slot
    }

    pub(super) fn attachment(&self) -> Value {
        match self.attached_tag {
            Tag::Unset => Value::NULL,
            tag => Value::new(tag, self.attached_bits.into()),
        }
    }

    pub(super) fn attach(&mut self, value: Value) {
        debug_assert!(
            !matches!(value.tag, Tag::Int | Tag::Float),
            "a number has too many bits"
        );
        self.attached_tag = value.tag;
        self.attached_bits = value.bits() as u32;
    }

    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.index.clear();
    }
}

/// Keys are short, and a call to `memcmp` would cost more than the loop.
#[inline(always)]
fn are_equal(left: &[u8], right: &[u8]) -> bool {
    left.len() == right.len() && (0..left.len()).all(|at| left[at] == right[at])
}

impl Object for Table {
    fn payload(&self) -> usize {
        self.entries.capacity() * size_of::<Entry>() + self.index.capacity() * size_of::<u32>()
    }

    fn empty(&mut self) {
        self.clear();
        self.intercepts_writes = false;
        self.is_from_host = false;
        self.attached_tag = Tag::Unset;
    }
}

#[cfg(test)]
mod tests {
    use crate::vm::{Table, Value, heap::Heap};
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn finds_what_a_plain_list_would(edits in prop::collection::vec((0..40_i64, any::<bool>()), 0..300)) {
            let (heap, mut table, mut model) = (Heap::new(1, false), Table::default(), Vec::new());
            for (key, keeps_order) in edits {
                match model.iter().position(|&known| known == key) {
                    Some(position) => {
                        _ = if keeps_order { model.remove(position) } else { model.swap_remove(position) };
                        table.remove(position, keeps_order, heap.keys());
                    }
                    None => {
                        model.push(key);
                        table.push(key.into(), Value::NULL, heap.keys());
                    }
                }
                for key in 0..40_i64 {
                    prop_assert_eq!(table.find(key.into(), heap.keys()), model.iter().position(|&known| known == key));
                }
            }
        }
    }
}
