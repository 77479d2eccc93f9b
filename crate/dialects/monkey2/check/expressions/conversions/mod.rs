//! Brings a value to another type, or into the form in which it is kept.

mod converting;
mod nulls;
mod storing;

use crate::dialects::monkey2::check::coordinator::job;

job! {
    /// Converts, casts and copies values, and knows the null value of each type.
    pub struct Conversions;
    reads: report, types, program;
    changes: emit, machine, notes, descriptors, probes;
    reports: fail, fail_at;
    calls: names: Names, classes: Classes, operators: Operators, overloads: Overloads,
        calls: Calls, bodies: Bodies;
}
