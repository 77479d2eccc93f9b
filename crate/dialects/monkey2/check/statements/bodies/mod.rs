//! The bodies of functions, written or implied.

mod constructors;
mod functions;

use crate::dialects::monkey2::check::coordinator::job;

job! {
    /// Checks the body of each function that is needed, and writes those that a class leaves out.
    pub struct Bodies;
    reads: sources, report, types, scopes, functions, program, frame;
    changes: types_mut, scopes_mut, functions_mut, frame_mut, agenda_mut, emit, machine, notes,
        nesting, probes;
    reports: fail, fail_at;
    calls: resolver: Resolver, classes: Classes, variables: Variables, walker: Walker,
        operators: Operators, conversions: Conversions, calls: Calls, blocks: Blocks;
}
