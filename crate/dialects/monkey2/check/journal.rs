//! Collections that can undo all changes since their last commit, at a cost in proportion to those changes.
//!
//! Before the first commit there is nothing to go back to, so a run outside a session records nothing.

use crate::compile::map_entry_size;
use std::{
    collections::BTreeMap,
    ops::{Deref, Index, IndexMut},
};

pub trait Journal {
    /// Makes the present contents those that `roll_back` returns to.
    fn commit(&mut self);

    fn roll_back(&mut self);

    /// About how many bytes it has grown by since the last commit, without those that its items own.
    fn added_size(&self) -> usize;
}

/// Gives a struct the method `for_each_journal`. The pattern names every field, so a new table does not compile until
/// it is listed.
macro_rules! journals {
    ($name:ident { $($field:ident),+ $(,)? }) => {
        impl $name {
            pub fn for_each_journal(
                &mut self,
                visit: &mut dyn FnMut(&mut dyn $crate::dialects::monkey2::check::journal::Journal),
            ) {
                let $name { $($field),+ } = self;
                $(visit($field);)+
            }
        }
    };
}
pub(super) use journals;

/// A vector that only grows. It reads like a slice, and a write through an index notes the old item.
#[derive(Clone)]
pub struct JournaledVec<T> {
    items: Vec<T>,
    committed: usize,
    overwritten: Vec<(usize, T)>,
}

impl<T> JournaledVec<T> {
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    /// The position of the first item that was pushed since the last commit.
    pub fn first_added(&self) -> usize {
        self.committed
    }

    pub fn added(&self) -> &[T] {
        &self.items[self.committed..]
    }

    pub fn added_mut(&mut self) -> &mut [T] {
        &mut self.items[self.committed..]
    }

    /// The items that were pushed or written to since the last commit. One may come several times.
    pub fn changed(&self) -> impl Iterator<Item = &T> {
        let written = self.overwritten.iter().map(|&(at, _)| &self.items[at]);
        written.chain(self.added())
    }
}

impl<T> Journal for JournaledVec<T> {
    fn commit(&mut self) {
        self.committed = self.items.len();
        self.overwritten = Vec::new();
    }

    fn roll_back(&mut self) {
        for (position, old) in std::mem::take(&mut self.overwritten).into_iter().rev() {
            self.items[position] = old;
        }
        self.items.truncate(self.committed);
        // No limit counts the room that a large text has left behind.
        if self.items.capacity() > 4 * self.committed {
            self.items.shrink_to(2 * self.committed);
        }
    }

    fn added_size(&self) -> usize {
        // On average, a growing vector has room for half as many items again.
        size_of_val(self.added()) * 3 / 2
    }
}

impl<T> Default for JournaledVec<T> {
    fn default() -> Self {
        JournaledVec {
            items: Vec::new(),
            committed: 0,
            overwritten: Vec::new(),
        }
    }
}

impl<T> Deref for JournaledVec<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> Index<usize> for JournaledVec<T> {
    type Output = T;

    fn index(&self, position: usize) -> &T {
        &self.items[position]
    }
}

impl<T: Clone> IndexMut<usize> for JournaledVec<T> {
    fn index_mut(&mut self, position: usize) -> &mut T {
        if position < self.committed {
            self.overwritten
                .push((position, self.items[position].clone()));
        }
        &mut self.items[position]
    }
}

/// An ordered map. It reads like a `BTreeMap`, and each write notes what the key had before.
#[derive(Clone)]
pub struct JournaledMap<K, V> {
    entries: BTreeMap<K, V>,
    /// How many entries there were at the last commit. An empty map is restored without notes.
    committed: usize,
    overwritten: Vec<(K, Option<V>)>,
}

pub type JournaledSet<K> = JournaledMap<K, ()>;

impl<K: Ord + Clone, V: Copy> JournaledMap<K, V> {
    /// Gives the value that the key had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        if self.committed == 0 {
            return self.entries.insert(key, value);
        }
        let old = self.entries.insert(key.clone(), value);
        self.overwritten.push((key, old));
        old
    }

    pub fn remove(&mut self, key: K) {
        let old = self.entries.remove(&key);
        if self.committed > 0 {
            self.overwritten.push((key, old));
        }
    }

    /// Whether it has more entries than at the last commit.
    pub fn has_grown(&self) -> bool {
        self.entries.len() > self.committed
    }
}

impl<K: Ord + Clone> JournaledSet<K> {
    /// Gives whether the key is new.
    pub fn add(&mut self, key: K) -> bool {
        !self.entries.contains_key(&key) && self.insert(key, ()).is_none()
    }
}

impl<K: Ord, V> Journal for JournaledMap<K, V> {
    fn commit(&mut self) {
        self.committed = self.entries.len();
        self.overwritten = Vec::new();
    }

    fn roll_back(&mut self) {
        if self.committed == 0 {
            self.entries.clear();
        }
        for (key, old) in std::mem::take(&mut self.overwritten).into_iter().rev() {
            match old {
                Some(value) => self.entries.insert(key, value),
                None => self.entries.remove(&key),
            };
        }
    }

    fn added_size(&self) -> usize {
        self.entries.len().saturating_sub(self.committed) * map_entry_size::<K, V>()
    }
}

impl<K, V> Default for JournaledMap<K, V> {
    fn default() -> Self {
        JournaledMap {
            entries: BTreeMap::new(),
            committed: 0,
            overwritten: Vec::new(),
        }
    }
}

impl<K, V> Deref for JournaledMap<K, V> {
    type Target = BTreeMap<K, V>;

    fn deref(&self) -> &BTreeMap<K, V> {
        &self.entries
    }
}
