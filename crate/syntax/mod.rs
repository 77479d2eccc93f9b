//! What all grammars share: spans, tokens, the syntax tree, error recovery and diagnostics.

mod assignment;
mod attribute;
mod brackets;
mod characters;
mod code;
mod diagnostic;
mod escapes;
mod fix;
mod foreign;
mod grouping;
mod habit;
mod kinds;
mod limit;
mod listed;
mod mistake;
mod node_map;
mod operators;
mod outline;
mod pairing;
mod positions;
mod recovery;
mod skim;
mod span;
mod statements;
mod suggest;
mod token;
mod tree;
mod views;

pub use attribute::Attribute;
pub(crate) use attribute::attribute;
pub use code::Code;
pub use diagnostic::{Category, Diagnostic, Severity, StackEntry, did_you_mean, excerpt};
pub use escapes::{Escape, no_escape, unescape};
pub use fix::Fix;
pub use grouping::group;
pub use habit::{Habit, Habits, find_habit, habit, is_among};
pub(crate) use kinds::node_kinds;
pub use kinds::{KindOfNode, NodeClass, NodeKind, Shape};
pub use limit::{LimitName, PassedLimit};
pub(crate) use listed::listed;
pub use mistake::Mistake;
pub use node_map::{NodeMap, NodeNumber};
pub(crate) use operators::operators;
pub use operators::{Associativity, Fixity, Operator, OperatorKind};
pub use outline::{Node, Syntax, Typing};
pub use pairing::{Mark, Side, find_unpaired, indentation};
pub use positions::{Positions, line_starts};
pub(crate) use recovery::grammar;
pub use recovery::{Grammar, Parsed, Rejection, Unread, parse_or_recover, parse_strictly};
pub use skim::{Skimmed, Skimmer, skim};
pub use span::Span;
pub use statements::{Reading, Statement, statements};
pub use suggest::nearest;
pub use token::{
    Highlight, Highlighter, Lexeme, Token, TokenKind, check_nesting, highlights, line_length,
    next_token, start_lexer,
};
pub use tree::{NodeId, Nodes, Tree};
pub(crate) use views::view_part;
pub use views::{FieldReader, NodeHandle, Siblings};

/// The longest source, in bytes of UTF-8.
pub const MAX_SOURCE_BYTES: usize = 4 << 20;

/// How many brackets may be open at once.
const MAX_NESTING: usize = 1000;

/// Later errors are mostly echoes of earlier ones, and a hostile text could hold millions.
pub const MAX_DIAGNOSTICS: usize = 20;
