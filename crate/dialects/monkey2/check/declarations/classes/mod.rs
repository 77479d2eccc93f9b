//! Works out how classes relate to one another, and what their objects and method tables hold.

mod inheritance;
mod layout;
mod methods;
mod overriding;

use crate::dialects::monkey2::check::{
    code::{FunctionId, Selector},
    coordinator::job,
    journal::{JournaledMap, journals},
    symbols::Symbol,
    types::Type,
};

job! {
    /// Knows the ancestors, the fields and the methods of each class, and holds it to the rules for them.
    pub struct Classes;
    reads: sources, report, types, scopes, functions;
    changes: types_mut, agenda_mut, nesting;
    reports: fail, fail_at;
    calls: resolver: Resolver, variables: Variables, bodies: Bodies;
    owns: memos: super::Memos = memos.classes;
}

#[derive(Clone, Default)]
pub struct Memos {
    /// The selector for a name, the result of an `Operator To`, and a list of parameters.
    selectors: JournaledMap<(Symbol, Type, Vec<Type>), Selector>,
    /// The method that a class itself declares for a selector.
    methods: JournaledMap<(Type, Selector), FunctionId>,
    /// A method that a class leaves abstract, if there is one.
    missing_methods: JournaledMap<Type, Option<FunctionId>>,
}

journals!(Memos {
    selectors,
    methods,
    missing_methods
});
