//! ML's tokens, before and after the reading rule has looked at them.

use crate::syntax::{self, Highlight, Span, TokenKind};
use logos::{Lexer, Logos};

pub type Token = syntax::Token<Tok>;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\f]+")]
pub enum Tok {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| keyword(lexer.slice()))]
    Name,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    Number,
    #[regex("[\"']", string)]
    String,

    /// Every infix operator that has no other use.
    #[regex(r"[*/%<>]|[<>=!]=|&&|\|\|")]
    Infix,
    /// A comment or floor division; the reading rule says which.
    #[token("//")]
    Slashes,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("!")]
    Bang,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token("=")]
    Equals,
    #[token("=>")]
    Arrow,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    /// Of an object or a pattern.
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    OpenBlock,
    CloseBlock,

    Constant,
    If,
    Elif,
    Else,
    While,
    For,
    In,
    Break,
    Continue,
    Function,
    Fn,
    Return,
    Try,
    Except,
    Finally,
    Throw,
    Import,
    As,
    Nonlocal,
    Capability,

    UnclosedString,
    Stray,
    /// Made up by error recovery, in place of an operand.
    Missing,
}

/// Matching whole words here makes a much smaller lexer than a rule for each.
fn keyword(word: &str) -> Tok {
    match word {
        "true" | "false" | "null" => Tok::Constant,
        "if" => Tok::If,
        "elif" => Tok::Elif,
        "else" => Tok::Else,
        "while" => Tok::While,
        "for" => Tok::For,
        "in" => Tok::In,
        "break" => Tok::Break,
        "continue" => Tok::Continue,
        "function" => Tok::Function,
        "fn" => Tok::Fn,
        "return" => Tok::Return,
        "try" => Tok::Try,
        "except" => Tok::Except,
        "finally" => Tok::Finally,
        "throw" => Tok::Throw,
        "import" => Tok::Import,
        "as" => Tok::As,
        "nonlocal" => Tok::Nonlocal,
        "capability" => Tok::Capability,
        _ => Tok::Name,
    }
}

fn string(lexer: &mut Lexer<Tok>) -> Tok {
    let (quote, rest) = (lexer.slice().as_bytes()[0], lexer.remainder().as_bytes());
    let mut at = 0;
    while at < rest.len() && rest[at] != quote {
        at += if rest[at] == b'\\' { 2 } else { 1 };
    }
    lexer.bump(rest.len().min(at + 1));
    if at < rest.len() { Tok::String } else { Tok::UnclosedString }
}

impl Tok {
    pub fn is_reserved(self) -> bool {
        (Tok::Constant as u8..=Tok::Capability as u8).contains(&(self as u8))
    }
}

impl TokenKind for Tok {
    fn closer(self) -> Option<Tok> {
        match self {
            Tok::OpenParen => Some(Tok::CloseParen),
            Tok::OpenBracket => Some(Tok::CloseBracket),
            Tok::OpenBrace => Some(Tok::CloseBrace),
            Tok::OpenBlock => Some(Tok::CloseBlock),
            _ => None,
        }
    }

    fn is_closer(self) -> bool {
        matches!(self, Tok::CloseParen | Tok::CloseBracket | Tok::CloseBrace | Tok::CloseBlock)
    }
}

/// The tokens that were written, and the comments, which are whatever else lies between them.
pub fn highlights(source: &str, tokens: &[Token]) -> Vec<(Highlight, Span)> {
    let mut highlights = Vec::new();
    let mut end = 0;
    for (at, token) in tokens.iter().enumerate().filter(|(_, token)| !token.span.is_empty()) {
        add_comments(source, end..token.span.start as usize, &mut highlights);
        let kind_at = |position: usize| tokens.get(position).map(|token| token.kind);
        let highlight = match token.kind {
            Tok::Name if kind_at(at + 1) == Some(Tok::OpenParen) => Highlight::Function,
            Tok::Name if kind_at(at.wrapping_sub(1)) == Some(Tok::Dot) => Highlight::Property,
            Tok::Name
                if kind_at(at + 1) == Some(Tok::Colon)
                    && matches!(kind_at(at.wrapping_sub(1)), Some(Tok::OpenBrace | Tok::Comma)) =>
            {
                Highlight::Property
            }
            Tok::Name => Highlight::Name,
            Tok::Number => Highlight::Number,
            Tok::String | Tok::UnclosedString => Highlight::String,
            Tok::Constant => Highlight::Constant,
            Tok::Infix | Tok::Plus | Tok::Minus | Tok::Bang | Tok::Question | Tok::Equals | Tok::Arrow => {
                Highlight::Operator
            }
            Tok::Stray => Highlight::Invalid,
            kind if kind.is_reserved() => Highlight::Keyword,
            _ => Highlight::Punctuation,
        };
        highlights.push((highlight, token.span));
        end = token.span.end as usize;
    }
    add_comments(source, end..source.len(), &mut highlights);
    highlights
}

fn add_comments(source: &str, mut gap: std::ops::Range<usize>, highlights: &mut Vec<(Highlight, Span)>) {
    while let Some(start) = gap.find(|&at| source.as_bytes()[at] == b'/') {
        gap.start = start + line_length(Span::new(start, gap.end).text(source));
        highlights.push((Highlight::Comment, Span::new(start, gap.start)));
    }
}

pub fn line_length(text: &str) -> usize {
    text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len())
}
