//! Reads a text as far as it goes, without recovery, wording or checks. That is all that finding its statements and
//! grouping its operators need, and it takes one pass.

use super::{Diagnostic, Grammar, Highlighter, Span, Syntax, Token, highlights, recovery::attempt};

pub struct Skimmed {
    /// The tree has the statements that the parser had finished when it stopped. The tokens are those of the whole text.
    pub syntax: Syntax,
    pub stop: Option<Stop>,
    /// In a dialect whose blocks end in words: each block of a text that could not be read, from its first word to
    /// its last. Brackets are paired without the dialect's help.
    pub blocks: Vec<Span>,
}

/// Why a parser stopped early.
#[derive(Clone, Copy, PartialEq)]
pub enum Stop {
    /// The text ended in the middle of a statement.
    AtEnd,
    /// This token does not fit. One that the lexer made up is empty.
    AtToken(Span),
}

/// What a dialect tells the code that works on skimmed texts.
pub struct Skimmer {
    /// This fails only on a limit.
    pub skim: fn(&str) -> Result<Skimmed, Diagnostic>,
    /// The token that may end any statement of the dialect, if there is one.
    pub terminator: Option<&'static str>,
    /// The words that head a body which needs no braces and no end.
    pub bare_heads: &'static [&'static str],
}

pub fn skim<G: Grammar>(
    source: &str,
    tokens: &[Token<G::Token>],
    highlight: Highlighter<G::Token>,
) -> Skimmed {
    let mut attempt = attempt::<G>(source, tokens);
    let root = attempt.tree.finish();
    let mut syntax = Syntax {
        tokens: highlights(source, tokens, highlight),
        ..Syntax::default()
    };
    syntax.add_tree(&attempt.tree, root, &());
    syntax.diagnostics = attempt.tree.diagnostics;
    let stop = attempt.stop.map(|stop| match is_at_end(tokens, stop.at) {
        true => Stop::AtEnd,
        false => Stop::AtToken(tokens[stop.at].span),
    });
    Skimmed {
        syntax,
        stop,
        blocks: Vec::new(),
    }
}

/// Whether nothing is written from this token on. A lexer may make up tokens for the end of a text.
pub(super) fn is_at_end<K>(tokens: &[Token<K>], at: usize) -> bool {
    tokens[at..].iter().all(|token| token.span.is_empty())
}

impl Skimmed {
    pub fn has_errors(&self) -> bool {
        self.stop.is_some() || self.syntax.diagnostics.iter().any(Diagnostic::is_error)
    }
}
