//! Gives each selector that a call dispatches on a slot, and puts the methods into the tables of their classes.
//!
//! A table of an earlier text is written to at once, though the text at hand may still be refused. What that leaves
//! is never read: a class's slot is used only for a selector that the class has, and is then written again.

use super::Linker;
use crate::dialects::monkey2::check::{
    abi::descriptor::FIRST_METHOD,
    code::{FunctionId, Selector},
    types::{Sort, Type},
};
use crate::vm::{Handle, List};
use std::collections::BTreeMap;

impl Linker<'_, '_, '_> {
    /// Looks only at the classes that this text has made live, and at the selectors that it is the first to use.
    pub fn link(&mut self) {
        let live = self.agenda().newly_live().to_vec();
        for &class in &live {
            let number = self.types().class_number(class).unwrap_or(0);
            if let Some(table) = self.method_table(class) {
                self.emit().add_method_table(number, table.into());
            }
        }
        if self.agenda().dispatched().is_empty() && !self.sources().is_session() {
            return;
        }
        for class in live {
            if self.types().sort_of(class) == Some(Sort::Class) && !self.report().is_stopped() {
                self.link_class(class);
            }
        }
        for selector in self
            .agenda()
            .dispatched()
            .iter()
            .copied()
            .collect::<Vec<_>>()
        {
            if !self.program().slots.contains_key(&selector) && !self.report().is_stopped() {
                self.link_selector(selector);
            }
        }
    }

    fn link_class(&mut self, class: Type) {
        let mut nearest = BTreeMap::new();
        for (ancestor, _) in self.classes().ancestors(class) {
            let methods = self
                .types()
                .class(ancestor)
                .and_then(|class| class.methods.clone());
            for (selector, method) in methods.unwrap_or_default() {
                self.report().spend(1);
                // A later text of a session may dispatch on any selector.
                if self.sources().is_session() || self.agenda().dispatched().contains(&selector) {
                    nearest.entry(selector).or_insert(method);
                }
            }
        }
        for (selector, method) in nearest {
            match self.program().slots.get(&selector) {
                Some(&slot) => self.put_method(class, slot as usize, method),
                None => _ = self.memos().undispatched.insert((selector, class), method),
            }
        }
    }

    /// A selector gets the first slot that is free in all the classes that have it. In a session a later class may
    /// have any two selectors, so there each gets a slot of its own.
    fn link_selector(&mut self, selector: Selector) {
        let waiting = self
            .memos()
            .undispatched
            .range((selector, Type::ERROR)..=(selector, Type::LAST));
        let methods: Vec<_> = waiting
            .map(|(&(_, class), &method)| (class, method))
            .collect();
        let mut slot = FIRST_METHOD;
        if self.sources().is_session() {
            slot += self.program().slots.len();
        } else {
            for &(class, _) in &methods {
                if let Some(table) = self.method_table(class) {
                    slot = slot.max(self.machine().table_length(table));
                }
            }
        }
        for (class, method) in methods {
            self.put_method(class, slot, method);
        }
        self.emit().set_slot(selector, slot as u32);
    }

    fn put_method(&mut self, class: Type, slot: usize, method: FunctionId) {
        if let Some(table) = self.method_table(class) {
            self.machine().put_method(table, slot, method);
        }
    }

    /// There is none if memory has run out.
    fn method_table(&mut self, class: Type) -> Option<Handle<List>> {
        let descriptor = self.descriptors().descriptor(class);
        self.machine().method_table(descriptor)
    }
}
