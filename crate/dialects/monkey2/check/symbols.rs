//! Names as numbers, so that the checker's tables borrow from no text.

use super::journal::{JournaledMap, JournaledVec, journals};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbol(u32);

impl Symbol {
    /// The ends of a range that holds every symbol.
    pub const FIRST: Symbol = Symbol(0);
    pub const LAST: Symbol = Symbol(u32::MAX);
}

#[derive(Clone, Default)]
pub struct Symbols {
    spellings: JournaledVec<Rc<str>>,
    by_spelling: JournaledMap<Rc<str>, Symbol>,
}

journals!(Symbols {
    spellings,
    by_spelling
});

impl Symbols {
    /// Gives about how many bytes the spellings take that were added since the last commit.
    pub fn added_owned_size(&self) -> usize {
        let spellings = self.spellings.added().iter();
        spellings
            .map(|spelling| size_of::<[usize; 2]>() + spelling.len())
            .sum()
    }

    pub fn intern(&mut self, spelling: &str) -> Symbol {
        if let Some(known) = self.find(spelling) {
            return known;
        }
        let symbol = Symbol(self.spellings.len() as u32);
        let spelling: Rc<str> = spelling.into();
        self.spellings.push(spelling.clone());
        self.by_spelling.insert(spelling, symbol);
        symbol
    }

    pub fn spelling(&self, symbol: Symbol) -> &str {
        &self.spellings[symbol.0 as usize]
    }

    /// A spelling that has no symbol is the name of nothing.
    pub fn find(&self, spelling: &str) -> Option<Symbol> {
        self.by_spelling.get(spelling).copied()
    }
}
