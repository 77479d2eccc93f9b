//! From the tree of an expression to its typed code.

mod arrays;
mod literals;
mod operands;
mod walk;

use crate::dialects::monkey2::check::coordinator::job;

job! {
    /// Walks an expression, and hands each node with its checked operands to the job that knows it.
    pub struct Walker;
    reads: sources, report, types, frame;
    changes: types_mut, emit, machine, notes, nesting, descriptors, probes;
    reports: fail, refuse;
    calls: resolver: Resolver, names: Names, classes: Classes, variables: Variables,
        operators: Operators, conversions: Conversions, overloads: Overloads, calls: Calls,
        bodies: Bodies;
}
