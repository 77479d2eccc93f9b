//! Keeps a syntax tree from JavaScript if it is too large. Each node and token is an object there, so the tree of a
//! source that the engine can read may still be more than the host's heap holds.

use crate::{
    Limits,
    model::{Diagnostic, LimitName, Syntax},
};

/// The memory limit allows one node or token for this many bytes. V8 needs about twice as many, as for any copy.
const BYTES_A_PART: usize = 64;

/// Any limit allows this many, which is about a megabyte of ordinary code.
const FEWEST_PARTS: usize = 1 << 19;

/// A tree that is too large is refused whole, with an error at about the token where it passes the limit.
pub fn within_limits(outline: Syntax, limits: Limits) -> Syntax {
    let (parts, most) = (
        outline.nodes.len() + outline.tokens.len(),
        (limits.memory / BYTES_A_PART).max(FEWEST_PARTS),
    );
    if parts <= most {
        return outline;
    }
    let passed_at = outline.tokens.len() as u64 * most as u64 / parts as u64;
    let span = outline
        .tokens
        .get(passed_at as usize)
        .map(|token| token.span)
        .unwrap_or_default();
    let mut diagnostics = outline.diagnostics;
    diagnostics.push(Diagnostic::limit(
        LimitName::TreeSize.of(most),
        span,
        format!("the syntax tree has more than {most} nodes and tokens"),
    ));
    Syntax {
        diagnostics,
        ..Syntax::default()
    }
}
