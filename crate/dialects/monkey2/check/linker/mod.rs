//! Completes what a run needs to know of types, once all else in a text is checked.

mod describing;
mod method_tables;

use super::{
    code::{FunctionId, Selector},
    coordinator::job,
    journal::{JournaledMap, journals},
    types::Type,
};

job! {
    /// Fills in the descriptors of types and the method tables of classes.
    pub struct Linker;
    reads: sources, report, types, scopes, program, described, agenda;
    changes: emit, machine, descriptors;
    calls: names: Names, classes: Classes, variables: Variables;
    owns: memos: super::Memos = memos.linker;
}

#[derive(Clone, Default)]
pub struct Memos {
    /// The methods that go into a class's table once some call dispatches on their selector.
    undispatched: JournaledMap<(Selector, Type), FunctionId>,
}

journals!(Memos { undispatched });
