//! The compiled texts that a port has at hand. JavaScript keeps their sources, and compiles again what was dropped,
//! so memory is bounded without anything being freed by hand.

use crate::{Compiled, vm::Rows};

/// Ids count up, so as many texts as this that were compiled in a row never push one another out.
const SLOTS: usize = 1 << 12;
const MOST_BYTES: usize = 32 << 20;

#[derive(Default)]
pub struct Cache {
    slots: Vec<Option<Entry>>,
    bytes: usize,
}

struct Entry {
    id: f64,
    dialect: usize,
    compiled: Box<Compiled>,
}

impl Cache {
    #[inline(always)]
    pub fn find(&mut self, id: f64) -> Option<(usize, &mut Compiled)> {
        let entry = self
            .slots
            .get_mut(slot_of(id))?
            .as_mut()
            .filter(|entry| entry.id == id)?;
        Some((entry.dialect, &mut entry.compiled))
    }

    /// It stays at least until it has run.
    pub fn insert(&mut self, id: f64, dialect: usize, compiled: Box<Compiled>) {
        self.grow(0);
        while self.slots.len() <= slot_of(id) {
            self.slots.push(None);
        }
        self.bytes += compiled.footprint();
        if let Some(dropped) = self.slots[slot_of(id)].replace(Entry {
            id,
            dialect,
            compiled,
        }) {
            self.bytes = self.bytes.saturating_sub(dropped.compiled.footprint());
        }
    }

    /// Notes that a run has left a text with this much more.
    pub fn grow(&mut self, bytes: usize) {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes > MOST_BYTES {
            *self = Cache::default();
        }
    }
}

#[inline(always)]
fn slot_of(id: f64) -> usize {
    Rows::unpack(id + Rows::pack(0)) % SLOTS
}
