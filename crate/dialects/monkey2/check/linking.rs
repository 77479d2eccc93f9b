//! Gives each selector that a call dispatches on a slot, and puts the methods into the tables of their classes.
//!
//! A table of an earlier text is written to at once, though the text at hand may still be refused. What that leaves
//! is never read: a class's slot is used only for a selector that the class has, and is then written again.

use super::{Checker, classes::Sort, types::Type};
use crate::{
    dialects::monkey2::{
        check::abi::descriptor::FIRST_METHOD,
        check::code::{FunctionId, Selector, static_of},
    },
    vm::{Handle, List, Value},
};
use std::collections::BTreeMap;

impl Checker<'_, '_> {
    /// Looks only at the classes that this text has made live, and at the selectors that it is the first to use.
    pub fn link(&mut self) {
        let live = std::mem::take(&mut self.newly_live);
        for &class in &live {
            let number = self.class_number(class).unwrap_or(0);
            let descriptor = self.descriptor(class);
            self.additions.classes.push((number, descriptor));
        }
        if self.dispatched.is_empty() && !self.core.is_session() {
            return;
        }
        for class in live {
            if self.sort_of(class) == Some(Sort::Class) && !self.is_stopped {
                self.link_class(class);
            }
        }
        for selector in std::mem::take(&mut self.dispatched) {
            if !self.program.slots.contains_key(&selector) && !self.is_stopped {
                self.link_selector(selector);
            }
        }
    }

    fn link_class(&mut self, class: Type) {
        let mut nearest = BTreeMap::new();
        for (ancestor, _) in self.ancestors(class) {
            let methods = self.class(ancestor).and_then(|class| class.methods.clone());
            for (selector, method) in methods.unwrap_or_default() {
                self.spend(1);
                // A later text of a session may dispatch on any selector.
                if self.core.is_session() || self.dispatched.contains(&selector) {
                    nearest.entry(selector).or_insert(method);
                }
            }
        }
        for (selector, method) in nearest {
            match self.program.slots.get(&selector) {
                Some(&slot) => self.put_method(class, slot as usize, method),
                None => _ = self.memos.undispatched.insert((selector, class), method),
            }
        }
    }

    /// A selector gets the first slot that is free in all the classes that have it. In a session a later class may
    /// have any two selectors, so there each gets a slot of its own.
    fn link_selector(&mut self, selector: Selector) {
        let waiting = self
            .memos
            .undispatched
            .range((selector, Type::ERROR)..=(selector, Type::LAST));
        let methods: Vec<_> = waiting
            .map(|(&(_, class), &method)| (class, method))
            .collect();
        let mut slot = FIRST_METHOD;
        if self.core.is_session() {
            slot += self.program.slots.len();
        } else {
            for &(class, _) in &methods {
                let table = self.method_table(class);
                slot = slot.max(self.core.cx.items(table).len());
            }
        }
        for (class, method) in methods {
            self.put_method(class, slot, method);
        }
        self.program.slots.insert(selector, slot as u32);
    }

    fn put_method(&mut self, class: Type, slot: usize, method: FunctionId) {
        let table = self.method_table(class);
        let length = self.core.cx.items(table).len();
        let more = (slot + 1).saturating_sub(length);
        self.spend(more / 4);
        if self.is_stopped {
            return;
        }
        match self.core.cx.resize(table, length + more, Value::NULL) {
            Ok(()) => self.core.cx.items_mut(table)[slot] = i64::from(static_of(method)).into(),
            Err(limit) => _ = self.allocated(Err(limit)),
        }
    }

    fn method_table(&mut self, class: Type) -> Handle<List> {
        self.descriptor(class).handle()
    }
}
