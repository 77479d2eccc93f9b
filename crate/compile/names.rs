//! The symbol table: every name and string of the text being compiled, with what a name stands for.

use super::Var;
use crate::vm::{Context, Handle, Str};
use hashbrown::HashTable;
use std::ops::{Index, IndexMut};

/// Clearing a hash table takes time by its capacity, so a larger one than this is not kept for the next text.
const MOST_KEPT: usize = 1024;

/// A position in [`Names`].
#[derive(Clone, Copy)]
pub(super) struct Symbol(u32);

/// A variable, and the function that has declared or shared it under a name.
#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub var: Var,
    pub function: u32,
}

pub(super) struct Name {
    /// The code needs this string as a constant in any case, so the table keeps no copy of its bytes.
    pub string: Handle<Str>,
    /// What the name means at this point of the text.
    pub binding: Option<Binding>,
    /// The variable that [`Builder::global`](super::Builder::global) has made for the name.
    pub global: Option<Var>,
    hash: u32,
}

/// Names are hashed with the VM's secret seed, so that a text cannot choose ones that collide.
#[derive(Default)]
pub(super) struct Names {
    /// The names are in the order of their first use, so nothing that is compiled depends on the seed.
    names: Vec<Name>,
    symbols: HashTable<Symbol>,
}

impl Names {
    pub fn clear(&mut self) {
        self.names.clear();
        if self.symbols.capacity() > MOST_KEPT {
            self.symbols = HashTable::new();
        } else {
            self.symbols.clear();
        }
    }

    pub fn find(&self, bytes: &[u8], cx: &Context) -> Option<Symbol> {
        self.find_hashed(bytes, cx.hash_bytes(bytes), cx)
    }

    /// The symbol for these bytes, which is made if they are new.
    pub fn intern(&mut self, bytes: &[u8], cx: &mut Context) -> Symbol {
        let hash = cx.hash_bytes(bytes);
        if let Some(symbol) = self.find_hashed(bytes, hash, cx) {
            return symbol;
        }
        let symbol = Symbol(self.names.len() as u32);
        self.names.push(Name {
            string: cx.constant_str(bytes),
            binding: None,
            global: None,
            hash,
        });
        let rehash = |other: &Symbol| widen(self.names[other.0 as usize].hash);
        self.symbols.insert_unique(widen(hash), symbol, rehash);
        symbol
    }

    pub fn strings(&self) -> impl ExactSizeIterator<Item = Handle<Str>> {
        self.names.iter().map(|name| name.string)
    }

    #[inline(always)]
    fn find_hashed(&self, bytes: &[u8], hash: u32, cx: &Context) -> Option<Symbol> {
        let is_same = |&symbol: &Symbol| cx.bytes(self[symbol].string) == bytes;
        self.symbols.find(widen(hash), is_same).copied()
    }
}

/// Repeats the hash, because the table takes bits from both ends of a machine word, which may have 32 bits or 64.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Index<Symbol> for Names {
    type Output = Name;

    fn index(&self, symbol: Symbol) -> &Name {
        &self.names[symbol.0 as usize]
    }
}

impl IndexMut<Symbol> for Names {
    fn index_mut(&mut self, symbol: Symbol) -> &mut Name {
        &mut self.names[symbol.0 as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::Names;
    use crate::vm::Vm;

    fn interned(texts: &[String], seed: u64) -> (Names, Vm) {
        let mut vm = Vm::for_tests(seed);
        let mut names = Names::default();
        for text in texts {
            names.intern(text.as_bytes(), vm.context_mut());
        }
        (names, vm)
    }

    fn numbered(count: usize) -> Vec<String> {
        (0..count).map(|number| format!("name{number}")).collect()
    }

    #[test]
    fn each_name_is_kept_once_in_the_order_of_its_first_use() {
        let texts = numbered(5000);
        let (mut names, vm) = interned(&[texts.clone(), texts.clone()].concat(), 1);
        let kept = names.strings().map(|string| vm.context().bytes(string));
        assert!(kept.eq(texts.iter().map(String::as_bytes)));
        assert!(names.find(b"name0", vm.context()).is_some());
        names.clear();
        assert!(names.find(b"name0", vm.context()).is_none());
    }

    #[test]
    fn names_that_collide_under_one_seed_scatter_under_another() {
        const BUCKETS: u32 = 256;
        let known = Vm::for_tests(1);
        let mut colliding = numbered(50_000);
        colliding.retain(|text| {
            known
                .context()
                .hash_bytes(text.as_bytes())
                .is_multiple_of(BUCKETS)
        });
        let in_first_bucket = |seed| {
            let (table, _) = interned(&colliding, seed);
            let hashes = table.names.iter().map(|name| name.hash);
            hashes.filter(|hash| hash.is_multiple_of(BUCKETS)).count()
        };
        assert!(in_first_bucket(1) > 100);
        assert!(in_first_bucket(0x9e37_79b9_7f4a_7c15) < 10);
    }
}
