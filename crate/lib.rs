//! Small languages on one sandboxed bytecode VM. `docs/architecture.md` is the map of this crate.
//!
//! ```
//! use exprlab::{Dialect, Engine, Limits};
//!
//! let mut engine = Engine::new(Dialect::by_id("ml").unwrap());
//! let mut outcome = engine.run("print('hello'); 1 + 2 * 3", (), Limits::default());
//! assert_eq!(outcome.output(), b"hello\n");
//! assert_eq!(outcome.display(), "7");
//! ```

// A build with fewer dialects, or without the bindings, leaves some of the shared code unused.
#![cfg_attr(
    not(all(feature = "default", feature = "bindings")),
    allow(dead_code, unused_imports, unused_macros)
)]

mod compile;
mod dialects;
mod engine;
mod library;
mod released;
mod syntax;
mod vm;
#[cfg(feature = "bindings")]
mod wasm;

pub use dialects::{DIALECTS, Dialect};
pub use engine::{Compiled, Engine, Outcome, Session};
pub use released::{Diagnostic, Outline, OutlineNode};
pub use syntax::{Associativity, Category, Fixity, Highlight, Operator, Positions, Severity, Span};
pub use vm::{Data, Event, Happening, Host, Limits, Part, Piece, Pieces};
#[cfg(feature = "reference")]
pub use {
    dialects::{Word, WordKind},
    vm::{Line, Routine},
};

/// What the engine says about a text. All of it can be serialised with serde, and later releases may add to it.
pub mod model {
    pub use crate::syntax::{
        Code, Diagnostic, Fix, KindOfNode, Lexeme, LimitName, Node, NodeClass, PassedLimit,
        Reading, StackEntry, Statement, Syntax,
    };
}
