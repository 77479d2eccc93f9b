//! The host's variables and functions. A variable has the type of its value, unless the host states one.

mod data;
mod names;

use super::{
    code::{Code, Var},
    coordinator::job,
    journal::{JournaledSet, journals},
    scopes::Table,
    types::Type,
};
use crate::{dialects::monkey2::syntax::node::Node, vm::Value};
use std::collections::BTreeSet;

job! {
    /// Asks the host for the names that a program does not declare, and converts what it gives.
    pub struct Host;
    reads: sources, report, types, scopes, frame;
    changes: types_mut, scopes_mut, functions_mut, emit, machine, nesting, descriptors;
    reports: fail, fail_at;
    calls: resolver: Resolver, names: Names, classes: Classes, variables: Variables,
        conversions: Conversions, bodies: Bodies;
    owns: memos: super::Memos = memos.host, workspace: super::Workspace<'a> = workspaces.host;
}

/// A variable whose value is converted once the descriptors are complete.
struct Input<'a> {
    name: Node<'a>,
    var: Var,
    own_type: Type,
    value: Value,
}

#[derive(Clone, Default)]
pub struct Memos {
    /// The structs whose fields have been described for values that come from the host.
    host_structs: JournaledSet<Type>,
}

journals!(Memos { host_structs });

#[derive(Default)]
pub struct Workspace<'a> {
    inputs: Vec<Input<'a>>,
    /// The names that the host was asked for in vain. It may have them by the time of a later text.
    not_from_host: BTreeSet<(Table, &'a str)>,
    /// The code that fails the run, if the host states the type of a variable but gives no value.
    missing_input: Option<Code>,
}
