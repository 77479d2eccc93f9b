//! Routines that are the same in any dialect's library. A dialect passes in how it differs.

#[cfg(feature = "calendar")]
pub mod calendar;
pub mod callbacks;
pub mod exponential;
pub mod float;
pub mod integer;
pub mod json;
pub mod lists;
pub mod nested;
pub mod pattern;
pub mod sort;
pub mod text;
pub mod utf16;
