//! Small languages on one sandboxed bytecode VM. `docs/architecture.md` is the map of this crate.
//!
//! An [`Engine`] runs texts of one [`Dialect`]. A [`Host`] gives them variables and functions, and `()` gives none.
//!
//! ```
//! use exprlab::{Dialect, Engine, Limits};
//!
//! let mut engine = Engine::new(Dialect::by_id("ml").unwrap());
//! let mut outcome = engine.run("print('hello'); 1 + 2 * 3", (), Limits::default());
//! assert_eq!(outcome.output(), b"hello\n");
//! assert_eq!(outcome.display(), "7");
//! ```
//!
//! What the engine says about a text is plain data, in [`model`], and serde describes all of it.
//! [`Dialect::group`] and [`Dialect::statements`] need no engine.
//!
//! ```
//! use exprlab::{Dialect, Engine, Limits, model::{Code, NodeClass}};
//!
//! let mut engine = Engine::new(Dialect::by_id("ml").unwrap());
//! let syntax = engine.syntax("1 +", (), Limits::default());
//! assert_eq!(syntax.nodes[1].class, NodeClass::Infix);
//! assert_eq!(syntax.diagnostics[0].code, Code::UnexpectedEnd);
//!
//! let json = serde_json::to_value(&syntax).unwrap();
//! assert_eq!(json["diagnostics"][0]["code"], "unexpected-end");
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
pub use engine::{Compiled, Engine, Outcome, Run, Session};
pub use released::{Diagnostic, Outline, OutlineNode};
pub use syntax::{Associativity, Category, Fixity, Highlight, Operator, Positions, Severity, Span};
pub use vm::{Data, Event, Happening, Host, HostCall, Limits, Moment, Part, Piece, Pieces};
#[cfg(feature = "reference")]
pub use {
    dialects::WordKind,
    released::Word,
    vm::{Line, Routine},
};

/// What the engine says about a text. All of it can be serialised with serde, and later releases may add to it.
pub mod model {
    #[cfg(feature = "reference")]
    pub use crate::dialects::Word;
    pub use crate::syntax::{
        Code, Diagnostic, Fix, KindOfNode, Lexeme, LimitName, Node, NodeClass, PassedLimit,
        Reading, StackEntry, Statement, Syntax,
    };
}
