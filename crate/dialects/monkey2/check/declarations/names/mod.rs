//! Looks up names and members.

mod lookup;
mod members;
mod unknown;

use crate::dialects::monkey2::check::{
    coordinator::job,
    journal::{JournaledSet, journals},
    types::Type,
};

job! {
    /// Finds what a name stands for, in the scopes around it or after a dot.
    pub struct Names;
    reads: sources, report, types, scopes, frame;
    changes: scopes_mut, emit, machine;
    reports: fail, refuse;
    calls: resolver: Resolver, classes: Classes, variables: Variables, host: Host;
    owns: memos: super::Memos = memos.names, workspace: super::Workspace = workspaces.names;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Any,
    /// A call looks past the host's variables.
    Callee,
    /// A type is found past a variable or a function of its name.
    Type,
}

#[derive(Clone, Default)]
pub struct Memos {
    /// The built-in types whose members have been entered from the library.
    filled_types: JournaledSet<Type>,
}

journals!(Memos { filled_types });

#[derive(Default)]
pub struct Workspace {
    /// The unknown names that have been reported, each after the noun that the error has for it.
    unknown_names: Vec<(&'static str, String)>,
}
