//! Catspeak's values at run time: their types, conversions, operators, members and text.

pub mod access;
pub mod convert;
pub mod methods;
pub mod operators;
pub mod print;
pub mod receivers;
pub mod semantics;
pub mod types;
