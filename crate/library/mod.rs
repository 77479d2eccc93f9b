//! Routines that are the same in any dialect's library. A dialect passes in how it differs.

pub mod callbacks;
pub mod float;
#[cfg(feature = "big-integers")]
pub mod integer;
pub mod nested;
pub mod sort;
pub mod text;
