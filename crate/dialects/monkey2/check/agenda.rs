//! The work that a text's checking has put off: bodies and classes to check, and what there is to link afterwards.

use super::{
    code::{FunctionId, Selector},
    types::Type,
};
use crate::syntax::Span;
use std::collections::{BTreeSet, VecDeque};

#[derive(Clone, Copy)]
pub enum Task {
    Body(FunctionId),
    Class(Type),
}

#[derive(Default)]
pub struct Agenda {
    /// The waiting tasks, each with the place in the text that led to it.
    tasks: VecDeque<(Task, Span)>,
    /// The classes that this text is the first to give objects.
    newly_live: Vec<Type>,
    /// The selectors that the text's calls look for in a method table.
    dispatched: BTreeSet<Selector>,
}

impl Agenda {
    pub fn add_body(&mut self, function: FunctionId, origin: Span) {
        self.tasks.push_back((Task::Body(function), origin));
    }

    pub fn add_live_class(&mut self, class: Type, origin: Span) {
        self.newly_live.push(class);
        self.tasks.push_back((Task::Class(class), origin));
    }

    pub fn dispatch_on(&mut self, selector: Selector) {
        self.dispatched.insert(selector);
    }

    pub fn next_task(&mut self) -> Option<(Task, Span)> {
        self.tasks.pop_front()
    }

    pub fn newly_live(&self) -> &[Type] {
        &self.newly_live
    }

    pub fn dispatched(&self) -> &BTreeSet<Selector> {
        &self.dispatched
    }
}
