//! From a dialect's syntax tree to bytecode, by way of one small core language.
//!
//! A dialect lowers its tree with a [`Plan`], which records core operations in a [`Program`]; the [`Generator`]
//! then picks registers and instructions. Neither stage recurses, so a tree may be as deep as its text is long.

mod control;
mod core;
mod flow;
mod generate;
mod operands;
mod operators;
mod plan;
mod program;
mod variables;

pub use self::core::{Label, Op, Var};
pub use generate::Generator;
pub use plan::{Plan, Step};
pub use program::{Builder, Program};

/// How many variables a function may have, which leaves the rest of its registers for temporary values.
pub const MAX_VARIABLES: usize = 2048;

/// How many arguments a call may have.
pub const MAX_ARGUMENTS: usize = 1000;

/// How many functions may be written inside one another.
pub const MAX_FUNCTION_NESTING: usize = 200;

/// Clean-up code and captures can grow with the square of a text's length; this stops them.
const MAX_INSTRUCTIONS: usize = 1 << 22;

fn too_large(span: crate::syntax::Span) -> crate::syntax::Diagnostic {
    crate::syntax::Diagnostic::limit(span, "the program is too large to compile".into())
}
