//! The jobs that check expressions.

pub mod calls;
pub mod conversions;
pub mod operators;
pub mod overloads;
pub mod walker;
