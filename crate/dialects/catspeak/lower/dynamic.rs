//! The dynamic variables that Catspeak's compiled code reads and writes.

use crate::vm::DynamicVariable;

/// The struct that the running code calls `self`.
pub const SELF: DynamicVariable = DynamicVariable::new(0);
/// The struct that was `self` before the present one.
pub const OTHER: DynamicVariable = DynamicVariable::new(1);
/// A struct of the library's names that the program reads, any of which the host may have replaced.
pub const LIBRARY: DynamicVariable = DynamicVariable::new(3);
