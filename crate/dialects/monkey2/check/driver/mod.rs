//! Takes the checker through one whole text.

mod program;
mod texts;

use super::{
    code::Selector,
    coordinator::job,
    ids::DeclarationId,
    journal::{JournaledSet, journals},
    types::Type,
};
use std::collections::BTreeSet;

job! {
    /// Checks a text's declarations, its lines and the tasks that those leave, in that order.
    pub struct Driver;
    reads: sources, report, types, scopes, functions, program, additions, described;
    changes: types_mut, scopes_mut, functions_mut, agenda_mut, emit, machine, nesting;
    reports: fail, fail_at;
    calls: resolver: Resolver, names: Names, classes: Classes, variables: Variables,
        walker: Walker, conversions: Conversions, calls: Calls, blocks: Blocks, bodies: Bodies,
        host: Host, linker: Linker;
    owns: memos: super::Memos = memos.driver, workspace: super::Workspace = workspaces.driver;
}

#[derive(Clone, Default)]
pub struct Memos {
    /// The selectors of each type's checked functions, which may not repeat.
    signatures: JournaledSet<(Type, Selector)>,
    /// The declarations that have been checked in full.
    checked: JournaledSet<DeclarationId>,
}

journals!(Memos {
    signatures,
    checked
});

#[derive(Default)]
pub struct Workspace {
    /// The selectors of the text's top-level functions, which may not repeat.
    top_signatures: BTreeSet<Selector>,
}
