//! Resolves types as they are written, and makes the instances of classes and functions.

mod enums;
mod generics;
mod instances;
mod written;

use crate::dialects::monkey2::{
    check::{
        code::FunctionId,
        coordinator::job,
        ids::DeclarationId,
        journal::{JournaledMap, journals},
        types::Type,
    },
    syntax::node::NodeRef,
};

job! {
    /// Turns written types and declarations into entries of the tables of types and functions.
    pub struct Resolver;
    reads: sources, report, types, scopes, functions, program, frame;
    changes: types_mut, scopes_mut, functions_mut, emit, nesting;
    reports: fail, fail_at, refuse;
    calls: names: Names, classes: Classes, walker: Walker;
    owns: memos: super::Memos = memos.resolver;
}

#[derive(Clone, Default)]
pub struct Memos {
    /// A function's instance for each list of type arguments. There is none where its `Where` does not hold.
    instances: JournaledMap<(DeclarationId, Vec<Type>), Option<FunctionId>>,
    /// The extensions of each generic class, which its instances take up. The number orders them.
    extensions: JournaledMap<(DeclarationId, usize), NodeRef>,
}

journals!(Memos {
    instances,
    extensions
});
