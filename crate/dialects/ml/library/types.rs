//! The types of the values that the library makes.
//!
//! A type is user data that gives a [`LibraryType`], and has a row in this table. Its values are then truthy, equal
//! only to themselves and usable as keys. They print as their text, and a host receives that text.

use super::{datetime, regex};
use crate::vm::LibraryType;

pub const TYPES: &[&LibraryType] = &[
    &regex::PATTERN,
    &regex::MATCH,
    &datetime::DATE_TIME,
    &datetime::DATE,
    &datetime::TIME,
    &datetime::TIME_DELTA,
];
