//! A map that keeps its entries in insertion order: objects and globals.
//!
//! Strings are not interned, so making one costs no lookup. Instructions remember the position of their key
//! instead, and check it by handle. A small table has no index and is searched in order.
//!
//! Removing an entry of a large table in order leaves a hole, and the holes are closed once they outnumber the entries.
//! So a *position* is a place in the vector, and an entry's *rank* counts only the entries before it.

use super::{
    Origin, Tag, Value,
    arena::Object,
    hash::{hash_bytes, mix},
    short::Short,
    string::Strings,
};
use std::cell::Cell;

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
    index: Box<[u32]>,
    holes: Option<Box<Holes>>,
    /// Set while a walk is inside this table, so that it notices a cycle.
    pub(super) is_open: bool,
    /// Whether every write to a field goes to the dialect.
    pub(super) intercepts_writes: bool,
    pub(super) origin: Origin,
    /// Its meaning depends on the origin.
    pub(super) link: u32,
    /// The tag and the bits of the value that the dialect has attached. A whole value would make each table larger.
    attached_tag: Tag,
    attached_bits: u32,
}

/// What a table with holes must know of them. A hole is an entry whose key is unset.
#[derive(Clone, Default)]
struct Holes {
    count: usize,
    /// A position, and the number of entries before it. A walk by rank goes on from here, and so takes linear time.
    cursor: Cell<(usize, usize)>,
}

impl Entry {
    const HOLE: Entry = Entry {
        key: Value::UNSET,
        value: Value::UNSET,
    };

    fn is_hole(&self) -> bool {
        self.key.tag == Tag::Unset
    }
}

/// What a table needs to hash and compare keys.
#[derive(Clone, Copy)]
pub struct Keys<'a> {
    pub(super) strings: &'a Strings,
    pub(super) seed: u64,
}

impl<'a> Keys<'a> {
    /// A hash of these bytes, which a script cannot predict.
    pub fn hash_bytes(self, bytes: &[u8]) -> u32 {
        hash_bytes(bytes, self.seed)
    }

    #[inline(always)]
    pub fn hash(self, key: Value) -> u32 {
        if key.is_stored_as_string() {
            self.strings.hash(key.handle(), self.seed)
        } else {
            mix(mix(self.seed, key.bits() as u32), (key.bits() >> 32) as u32) as u32
        }
    }
}

impl Table {
    pub const UNINDEXED: usize = 8;

    pub(super) fn len(&self) -> usize {
        self.entries.len() - self.holes.as_ref().map_or(0, |holes| holes.count)
    }

    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = Entry> {
        self.entries
            .iter()
            .copied()
            .filter(|entry| !entry.is_hole())
    }

    /// Gives the entry of this rank.
    pub(super) fn nth(&self, rank: usize) -> Option<Entry> {
        let Some(holes) = &self.holes else {
            return self.entries.get(rank).copied();
        };
        if rank >= self.len() {
            return None;
        }
        let (mut position, mut before) = holes.cursor.get();
        while before > rank {
            position -= 1;
            before -= usize::from(!self.entries[position].is_hole());
        }
        while before < rank || self.entries[position].is_hole() {
            before += usize::from(!self.entries[position].is_hole());
            position += 1;
        }
        holes.cursor.set((position, before));
        Some(self.entries[position])
    }

    /// What it costs to find a key, apart from comparing long ones. A large table does not fit the processor's cache.
    #[inline(always)]
    pub(super) fn lookup_steps(&self) -> usize {
        8 + (self.entries.len() >> 14).min(48)
    }

    /// The position of the entry. Strings and big integers match by content, all else by identity.
    pub(super) fn find(&self, key: Value, keys: Keys) -> Option<usize> {
        if !key.is_stored_as_string() {
            return self.search(|| keys.hash(key), |other| other.is(key));
        }
        match keys.strings.short(key.handle()) {
            Some(short) => self.find_short(key.tag, short, keys),
            None => self.find_content(
                key.tag,
                keys.strings.bytes(key.handle()),
                || keys.hash(key),
                keys,
            ),
        }
    }

    pub(super) fn find_str(&self, bytes: &[u8], keys: Keys) -> Option<usize> {
        match Short::new(bytes) {
            Some(short) => self.find_short(Tag::Str, &short, keys),
            None => self.find_content(Tag::Str, bytes, || hash_bytes(bytes, keys.seed), keys),
        }
    }

    #[inline(always)]
    pub(super) fn find_short(&self, tag: Tag, short: &Short, keys: Keys) -> Option<usize> {
        self.search(
            || short.hash(keys.seed),
            |other| other.tag == tag && keys.strings.short(other.handle()) == Some(short),
        )
    }

    #[inline(always)]
    fn find_content(
        &self,
        tag: Tag,
        bytes: &[u8],
        hash: impl FnOnce() -> u32,
        keys: Keys,
    ) -> Option<usize> {
        self.search(hash, |other| {
            other.tag == tag && are_equal(keys.strings.bytes(other.handle()), bytes)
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
            self.rebuild_index(keys);
        } else if !self.index.is_empty() {
            self.place(count - 1, 0, count, keys);
        }
    }

    /// Takes an entry out. Unless the order is kept or the table has holes, the last entry moves into its place.
    pub(super) fn remove(&mut self, position: usize, keeps_order: bool, keys: Keys) {
        if self.index.is_empty() {
            if keeps_order {
                self.entries.remove(position);
            } else {
                self.entries.swap_remove(position);
            }
            return;
        }
        self.unindex(position, keys);
        let last = self.entries.len() - 1;
        if self.holes.is_none() && (!keeps_order || position == last) {
            if position < last {
                self.place(last, last + 1, position + 1, keys);
            }
            self.entries.swap_remove(position);
            return;
        }
        self.entries[position] = Entry::HOLE;
        let holes = self.holes.get_or_insert_default();
        holes.count += 1;
        let (cursor, before) = holes.cursor.get();
        holes
            .cursor
            .set((cursor, before - usize::from(position < cursor)));
        if 2 * holes.count > self.entries.len() {
            self.rebuild_index(keys);
        }
    }

    /// Takes the entry at `position` out of the index.
    fn unindex(&mut self, position: usize, keys: Keys) {
        let mask = self.index.len() - 1;
        let mut slot = self.place(position, position + 1, position + 1, keys);
        self.index[slot] = 0;
        // The entries that were probed past its slot go in again.
        loop {
            slot = (slot + 1) & mask;
            let held = std::mem::take(&mut self.index[slot]) as usize;
            let Some(displaced) = (held & mask).checked_sub(1) else {
                break;
            };
            self.place(displaced, 0, displaced + 1, keys);
        }
    }

    /// Closes the holes, and makes an index of the size that the entries need.
    fn rebuild_index(&mut self, keys: Keys) {
        if self.holes.take().is_some() {
            self.entries.retain(|entry| !entry.is_hole());
        }
        let count = self.entries.len();
        self.index = Box::default();
        if count > Self::UNINDEXED {
            self.index = vec![0; (3 * count).next_power_of_two()].into();
            for position in 0..count {
                self.place(position, 0, position + 1, keys);
            }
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

    /// Makes a table as good as new, with room for exactly this many entries.
    #[inline(always)]
    pub(super) fn empty_with(&mut self, capacity: usize) {
        if self.entries.capacity() != capacity {
            self.entries = Vec::with_capacity(capacity);
        }
        self.empty();
    }

    /// Empties a table that has no holes, and gives the entries that it had.
    pub(super) fn take_entries(&mut self) -> Vec<Entry> {
        self.index = Box::default();
        std::mem::take(&mut self.entries)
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

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.entries.clear();
        if !self.index.is_empty() {
            self.index = Box::default();
            self.holes = None;
        }
    }
}

/// Even a key that is no [`Short`] seldom has many bytes, and a call to `memcmp` would cost more than the loop.
#[inline(always)]
fn are_equal(left: &[u8], right: &[u8]) -> bool {
    left.len() == right.len() && (0..left.len()).all(|at| left[at] == right[at])
}

impl Object for Table {
    #[inline(always)]
    fn payload(&self) -> usize {
        self.entries.capacity() * size_of::<Entry>() + self.index.len() * size_of::<u32>()
    }

    #[inline(always)]
    fn empty(&mut self) {
        self.clear();
        self.intercepts_writes = false;
        self.origin = Origin::Script;
        self.attached_tag = Tag::Unset;
    }
}

#[cfg(test)]
mod tests {
    use crate::vm::{Table, Value, heap::Heap};
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn holds_what_a_plain_list_would(edits in prop::collection::vec((0..60_i64, 0..60_usize), 0..400), keeps_order: bool) {
            let (heap, mut table, mut model) = (Heap::new(1, false), Table::default(), Vec::new());
            for (key, rank) in edits {
                match (model.iter().position(|&known| known == key), table.find(key.into(), heap.keys())) {
                    (Some(known), Some(position)) => {
                        _ = if keeps_order { model.remove(known) } else { model.swap_remove(known) };
                        table.remove(position, keeps_order, heap.keys());
                    }
                    (None, None) => {
                        model.push(key);
                        table.push(key.into(), Value::NULL, heap.keys());
                    }
                    found => prop_assert!(false, "{key} is at {found:?}"),
                }
                prop_assert_eq!(table.len(), model.len());
                prop_assert_eq!(table.nth(rank).map(|entry| entry.key.int()), model.get(rank).copied());
                prop_assert!(table.iter().map(|entry| entry.key.int()).eq(model.iter().copied()));
                for &key in &model {
                    prop_assert_eq!(table.entries[table.find(key.into(), heap.keys()).unwrap()].key.int(), key);
                }
            }
        }
    }
}
