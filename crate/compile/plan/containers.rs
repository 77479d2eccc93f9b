//! Lists, tables and arguments, whose items must fit in a function's registers.

use super::{Plan, Step};
use crate::{
    compile::{Builder, MAX_ARGUMENTS, Op},
    syntax::{Diagnostic, LimitName, NodeId, Siblings},
    vm::{Handle, Str},
};

/// How many items of a list literal are held in registers at a time.
const LIST_CHUNK: u16 = 32;

/// How many entries a table that is made by one instruction may have.
const TABLE_AT_ONCE: usize = 16;

/// Gives the key of an entry, if that is a constant string.
type ConstantKey<'k> = &'k dyn Fn(&mut Builder, NodeId) -> Option<Handle<Str>>;

impl<K: Copy, L: Copy> Plan<'_, '_, K, L> {
    /// Plans a list of the values of `items`.
    pub fn list(&mut self, node: NodeId, items: Siblings) {
        let count = self.tree.iter(items).count();
        if count <= LIST_CHUNK.into() {
            self.values(items);
            self.emit(Op::List(count as u16), node);
        } else {
            self.emit(Op::List(0), node);
            self.push(Step::Items(items, 0));
        }
    }

    /// Gives the next item of a long list, and puts on the stack of steps what must follow that item.
    pub(super) fn next_item(&mut self, items: Siblings, held: u16) -> Option<NodeId> {
        let (item, rest) = self.tree.split_first(items)?;
        let held = held + 1;
        if held == LIST_CHUNK || rest.is_empty() {
            self.push(Step::Items(rest, 0));
            self.push(Step::Emit(Op::Extend(held), self.tree.span(item)));
        } else {
            self.push(Step::Items(rest, held));
        }
        Some(item)
    }

    /// Plans a table. If it is small and its keys are distinct constants, each entry is lowered for its value, and one
    /// instruction makes the table. Otherwise the table starts empty, and the dialect's step `fill` follows.
    pub fn table(&mut self, node: NodeId, entries: Siblings, key: ConstantKey, fill: L) {
        match self.distinct_keys(entries, key) {
            Some(keys) => {
                let table = self.core.table(&keys);
                self.values(entries);
                self.emit(table, node);
            }
            None => {
                let empty = self.core.table(&[]);
                self.emit(empty, node);
                self.later(fill);
            }
        }
    }

    fn distinct_keys(&mut self, entries: Siblings, key: ConstantKey) -> Option<Vec<Handle<Str>>> {
        let mut keys = Vec::new();
        for entry in self.tree.iter(entries) {
            let key = key(self.core, entry)?;
            if keys.len() == TABLE_AT_ONCE || keys.contains(&key) {
                return None;
            }
            keys.push(key);
        }
        Some(keys)
    }

    /// Counts the arguments of a call, and reports at once if there are too many. It plans nothing.
    pub fn count_arguments(&mut self, call: NodeId, arguments: Siblings) -> u16 {
        let count = self.tree.iter(arguments).count();
        if count > MAX_ARGUMENTS {
            self.core.report(Diagnostic::limit(
                LimitName::Arguments.of(MAX_ARGUMENTS),
                self.tree.span(call),
                format!("a call can have at most {MAX_ARGUMENTS} arguments"),
            ));
        }
        count as u16
    }
}
