//! What a session remembers of SGScript's top level: which of its names are global.

use crate::{
    compile::{DialectState, Ending, map_entry_size},
    vm::{Context, Value},
};
use std::collections::BTreeSet;

#[derive(Clone, Default)]
pub struct Session {
    globals: BTreeSet<String>,
    /// The names that the text at hand mentions, each with whether it is global there.
    mentioned: Vec<(String, bool)>,
    size: usize,
}

impl Session {
    /// The mention counts for later texts only if this one compiles.
    pub fn mention(&mut self, name: &str, is_global: bool) {
        self.mentioned.push((name.into(), is_global));
    }
}

impl DialectState for Session {
    fn accept(&mut self, _: &mut Context, _: Value) {
        for (name, is_global) in self.mentioned.drain(..) {
            let size = entry_size(&name);
            if is_global {
                if self.globals.insert(name) {
                    self.size += size;
                }
            } else if self.globals.remove(&name) {
                self.size -= size;
            }
        }
    }

    fn finish(&mut self, _: &mut Context, _: Ending) {
        self.mentioned = Vec::new();
    }

    /// Whether the last text that mentioned the name had it as a global.
    fn is_global(&self, name: &str) -> bool {
        self.globals.contains(name)
    }

    fn size(&self) -> usize {
        self.size
    }

    fn pending_size(&self) -> usize {
        let new = self
            .mentioned
            .iter()
            .filter(|(name, is_global)| *is_global && !self.is_global(name));
        new.map(|(name, _)| entry_size(name)).sum()
    }
}

fn entry_size(name: &str) -> usize {
    map_entry_size::<String, ()>() + name.len()
}
