//! Operators and assignment.

mod arithmetic;
mod assignments;
mod comparisons;
mod pointers;

pub use assignments::Update;

use crate::dialects::monkey2::check::coordinator::job;

job! {
    /// Applies an operator to checked operands.
    pub struct Operators;
    reads: sources, types, scopes, functions, program;
    changes: types_mut, emit, probes;
    reports: fail, fail_at;
    calls: resolver: Resolver, names: Names, classes: Classes, variables: Variables,
        walker: Walker, conversions: Conversions, overloads: Overloads, calls: Calls,
        bodies: Bodies, host: Host;
}
