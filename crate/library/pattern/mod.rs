//! Regular expressions, matched by backtracking. A dialect brings the syntax: it reads a pattern into a [`Builder`].
//!
//! From there `generate` makes a `program`, which `machine` runs for a [`Matcher`]. Nothing here recurses.

mod alternatives;
mod byte_set;
mod cache;
mod case;
mod class;
mod generate;
mod machine;
mod matcher;
mod memo;
mod mistake;
mod program;
mod scan;
mod shape;
mod template;
mod tree;

pub use cache::{Pattern, Recent, Syntax};
pub use case::Case;
pub use class::{Category, Encoding, Members};
pub use matcher::{Anchor, Groups, Matcher};
pub use mistake::mistake;
pub use program::{Assertion, Look, Repeat, UNBOUNDED};
pub use template::{Replacing, Template};
pub use tree::{Bracket, Builder, Tree};
