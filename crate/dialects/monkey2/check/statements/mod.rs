//! The jobs that check statements and the bodies of functions.

pub mod blocks;
pub mod bodies;
