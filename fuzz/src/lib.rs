//! What the seeded tests and the fuzzer share: the script cases, new programs made from them, and what must hold for any.

mod cases;
mod invariants;
mod libraries;
mod mutation;
mod reading;

pub use cases::{Case, corpus, read_cases};
pub use invariants::{LIMITS, check_invariants};
pub use libraries::{LIBRARY_TARGETS, LibraryTarget};
pub use mutation::Mutator;
pub use reading::check_reading;
