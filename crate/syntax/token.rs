//! Tokens, and how an editor should colour them.

use super::Span;

/// A token that a lexer or the error recovery made up has an empty span.
#[derive(Clone, Copy, Debug)]
pub struct Token<K> {
    pub kind: K,
    pub span: Span,
}

pub trait TokenKind: Copy + PartialEq {
    /// The kind that closes this one, if it opens a bracket.
    fn closer(self) -> Option<Self>;
    fn is_closer(self) -> bool;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
