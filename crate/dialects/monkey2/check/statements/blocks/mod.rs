//! From the tree of a block to its typed code.

mod flow;
mod loops;
mod simple;

use crate::dialects::monkey2::check::coordinator::job;

job! {
    /// Checks statements, and the blocks that they hold.
    pub struct Blocks;
    reads: sources, report, types, scopes, functions, program, frame;
    changes: frame_mut, emit, notes, nesting, probes;
    reports: fail, fail_at;
    calls: resolver: Resolver, names: Names, classes: Classes, variables: Variables,
        walker: Walker, operators: Operators, conversions: Conversions, calls: Calls;
}
