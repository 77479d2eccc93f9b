//! Chooses among the functions of one name.

mod ranking;
mod refusals;
mod sets;

use crate::dialects::monkey2::check::{coordinator::job, operands::Callable};

job! {
    /// Picks the function that a call or a wanted type means, and says why if there is none.
    pub struct Overloads;
    reads: report, types, scopes, functions;
    changes: types_mut, emit;
    reports: fail;
    calls: resolver: Resolver, conversions: Conversions, calls: Calls;
    owns: workspace: super::Workspace = workspaces.overloads;
}

#[derive(Default)]
pub struct Workspace {
    /// The functions behind each type of the shape `Overloads`.
    sets: Vec<Callable>,
}
