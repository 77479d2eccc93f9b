//! Calls of functions, methods, properties, operators and constructors.

mod invoking;
mod objects;

use crate::dialects::monkey2::check::{
    code::{FunctionId, LastingCode},
    coordinator::job,
    journal::{JournaledMap, journals},
};

job! {
    /// Makes the code of a call, with its converted arguments and its defaults.
    pub struct Calls;
    reads: sources, report, types, scopes, functions, program, frame;
    changes: scopes_mut, agenda_mut, emit, machine, nesting;
    reports: fail, fail_at;
    calls: names: Names, classes: Classes, variables: Variables, walker: Walker,
        conversions: Conversions, overloads: Overloads, bodies: Bodies;
    owns: memos: super::Memos = memos.calls;
}

#[derive(Clone, Default)]
pub struct Memos {
    /// The value of a function's parameter at a position, for a call that leaves the argument out.
    defaults: JournaledMap<(FunctionId, usize), LastingCode>,
}

journals!(Memos { defaults });
