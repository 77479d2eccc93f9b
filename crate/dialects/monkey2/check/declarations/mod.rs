//! The jobs that work out what declarations and names stand for.

pub mod classes;
pub mod names;
pub mod resolver;
pub mod variables;
