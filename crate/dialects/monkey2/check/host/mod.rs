//! The host's variables and functions. A variable has the type of its value, unless the host states one.
//!
//! The checker reads only those parts of the host's data that the text needs, which `usage` finds beforehand. Where the
//! text only names an object's fields, each is a variable of its own. Any other object is a struct.

mod exposing;
mod flaws;
mod functions;
mod generics;
mod inputs;
mod likeness;
mod links;
mod places;
mod stated;
mod structs;
mod usage;
mod variables;

pub use functions::nested_function;

use self::{inputs::Input, links::Target, places::Places, variables::Part};
use super::{
    code::{Code, FunctionId, Var},
    coordinator::job,
    ids::DeclarationId,
    journal::{JournaledMap, JournaledSet, journals},
    symbols::Symbol,
    types::Type,
};
use crate::vm::{Handle, PathId, Table, Value};
use std::collections::{BTreeMap, BTreeSet};

job! {
    /// Asks the host for the names that a program does not declare, and converts what it gives.
    pub struct Host;
    reads: sources, report, types, scopes, functions, frame, program;
    changes: types_mut, scopes_mut, functions_mut, emit, machine, nesting, descriptors, probes;
    reports: fail, fail_at;
    calls: resolver: Resolver, names: Names, classes: Classes, variables: Variables,
        conversions: Conversions, calls: Calls, bodies: Bodies;
    owns: memos: super::Memos = memos.host, workspace: super::Workspace<'a> = workspaces.host;
}

#[derive(Clone, Default)]
pub struct Memos {
    /// The structs and the types of functions whose parts have been described for values that come from the host.
    host_structs: JournaledSet<Type>,
    /// The fields that a session's structs lack, each with the message for a text that uses it.
    lacking: JournaledMap<(Type, Symbol), Symbol>,
    /// The types of those among them that close a cycle.
    links: JournaledMap<(Type, Symbol), Type>,
    /// The top-level functions that a session's host can call.
    pub exposed: JournaledMap<DeclarationId, FunctionId>,
    /// For such a function and the position of a parameter, the function that gives its default value.
    pub defaults: JournaledMap<(FunctionId, usize), FunctionId>,
    /// The same for the getters of the objects that a struct has all fields of. Those are no part of the whole.
    getters: JournaledMap<(Type, Symbol), Symbol>,
}

journals!(Memos {
    host_structs,
    lacking,
    links,
    exposed,
    defaults,
    getters
});

#[derive(Default)]
pub struct Workspace<'a> {
    /// What the text needs of each variable. It is worked out when the first variable may be an object or an array.
    places: Option<Places<'a>>,
    inputs: Vec<Input<'a>>,
    /// The inputs that a function or an initialiser uses.
    shared: BTreeSet<Var>,
    /// The objects whose fields are variables of their own.
    objects: BTreeMap<PathId, Part<'a>>,
    /// The variables that the host was asked for in vain. It may have them by the time of a later text.
    not_from_host: BTreeSet<&'a str>,
    /// The fields that the text names and that the objects of a struct lack, with the path of those and one of them.
    absent: BTreeMap<(Type, String), (PathId, Handle<Table>)>,
    /// The fields that the text takes of a path at which the host has only null, or no items.
    under_null: BTreeMap<&'a str, PathId>,
    /// The fields that close a cycle, each after its struct, while what they lead to has no type yet.
    open_links: Vec<(Type, Symbol, Target)>,
    /// The descriptor with which a value is tried against a primitive type.
    trial: Option<Value>,
    /// The code that fails the run, if the host states the type of a variable but gives no value.
    missing_input: Option<Code>,
}
