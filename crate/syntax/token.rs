//! Tokens, and how an editor should colour them.

use super::{Diagnostic, LimitName, MAX_NESTING, Span};
use logos::{Lexer, Logos};
use serde::Serialize;

/// A token that a lexer or the error recovery made up has an empty span.
#[derive(Clone, Copy, Debug)]
pub struct Token<K> {
    pub kind: K,
    pub span: Span,
}

pub trait TokenKind: Copy + PartialEq + 'static {
    /// Each opening bracket, and the kind that closes it.
    const BRACKETS: &[(Self, Self)];

    fn closer(self) -> Option<Self> {
        Self::BRACKETS
            .iter()
            .find(|(opener, _)| *opener == self)
            .map(|&(_, closer)| closer)
    }

    fn is_closer(self) -> bool {
        Self::BRACKETS.iter().any(|(_, closer)| *closer == self)
    }
}

/// A token that was written, or a comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Lexeme {
    pub kind: Highlight,
    pub span: Span,
}

/// How an editor should colour a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Highlight {
    Keyword,
    Name,
    Property,
    Function,
    Number,
    String,
    Constant,
    Operator,
    Punctuation,
    Comment,
    Invalid,
}

impl Highlight {
    pub fn name(self) -> &'static str {
        match self {
            Highlight::Keyword => "keyword",
            Highlight::Name => "name",
            Highlight::Property => "property",
            Highlight::Function => "function",
            Highlight::Number => "number",
            Highlight::String => "string",
            Highlight::Constant => "constant",
            Highlight::Operator => "operator",
            Highlight::Punctuation => "punctuation",
            Highlight::Comment => "comment",
            Highlight::Invalid => "invalid",
        }
    }
}

/// A lexer that has passed any byte-order mark.
pub fn start_lexer<'s, K: Logos<'s, Source = str, Extras = ()>>(source: &'s str) -> Lexer<'s, K> {
    let mut lexer = K::lexer(source);
    lexer.bump(if source.starts_with('\u{feff}') {
        '\u{feff}'.len_utf8()
    } else {
        0
    });
    lexer
}

/// Text that matches no rule becomes a `stray` token, so that the parser can report it and go on.
#[inline(never)]
pub fn next_token<'s, K: Logos<'s, Source = str>>(
    lexer: &mut Lexer<'s, K>,
    stray: K,
) -> Option<Token<K>> {
    let kind = lexer.next()?.unwrap_or(stray);
    Some(Token {
        kind,
        span: Span::new(lexer.span().start, lexer.span().end),
    })
}

/// `open` brackets are open after the token at `span`.
pub fn check_nesting(open: usize, span: Span) -> Result<(), Diagnostic> {
    if open > MAX_NESTING {
        return Err(Diagnostic::limit(
            LimitName::Nesting.of(MAX_NESTING),
            span,
            format!("brackets are nested more than {MAX_NESTING} deep"),
        ));
    }
    Ok(())
}

pub fn line_length(text: &str) -> usize {
    text.bytes()
        .position(|byte| matches!(byte, b'\n' | b'\r'))
        .unwrap_or(text.len())
}

/// Says how to colour a token, given the one before it and the one after it.
pub type Highlighter<K> = fn(Option<K>, K, Option<K>) -> Highlight;

/// The tokens that were written, and the comments, which are whatever else lies between them.
/// `classify` gets the kinds of the token before, the token itself and the one after.
pub fn highlights<K: Copy>(
    source: &str,
    tokens: &[Token<K>],
    classify: Highlighter<K>,
) -> Vec<Lexeme> {
    let (mut highlights, mut end) = (Vec::new(), 0);
    let kind_at = |position: usize| tokens.get(position).map(|token| token.kind);
    for (at, token) in tokens
        .iter()
        .enumerate()
        .filter(|(_, token)| !token.span.is_empty())
    {
        add_comments(source, end..token.span.start as usize, &mut highlights);
        let kind = classify(kind_at(at.wrapping_sub(1)), token.kind, kind_at(at + 1));
        highlights.push(Lexeme {
            kind,
            span: token.span,
        });
        end = token.span.end as usize;
    }
    add_comments(source, end..source.len(), &mut highlights);
    highlights
}

fn add_comments(source: &str, mut gap: std::ops::Range<usize>, highlights: &mut Vec<Lexeme>) {
    while let Some(start) = gap.find(|&at| source.as_bytes()[at].is_ascii_graphic()) {
        gap.start = start + line_length(Span::new(start, gap.end).text(source));
        highlights.push(Lexeme {
            kind: Highlight::Comment,
            span: Span::new(start, gap.start),
        });
    }
}
