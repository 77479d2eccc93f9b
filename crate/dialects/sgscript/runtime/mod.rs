//! What SGScript's values are and how they behave while a program runs.

pub mod access;
pub mod calls;
pub mod convert;
pub mod coroutines;
pub mod iterators;
pub mod messages;
pub mod metaobjects;
pub mod operators;
pub mod print;
pub mod results;
pub mod scheduler;
pub mod semantics;
pub mod state;
pub mod streams;
pub mod threads;
pub mod types;
pub mod utf8;
pub mod warnings;
