//! What runs once a program is checked: arithmetic, conversions, printing, and the values of the host.

mod complex;
pub mod conversions;
mod fraction;
pub mod host;
pub mod operators;
pub mod power;
mod print;
pub mod semantics;
