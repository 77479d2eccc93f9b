//! Locals, globals and fields.

mod declaring;
mod reading;

use crate::dialects::monkey2::check::coordinator::job;

job! {
    /// Declares variables, works out their types and first values, and makes the code that reads them.
    pub struct Variables;
    reads: sources, report, types, scopes, program, frame;
    changes: scopes_mut, frame_mut, emit, notes, nesting, probes;
    reports: fail;
    calls: resolver: Resolver, classes: Classes, walker: Walker, operators: Operators,
        conversions: Conversions;
}
