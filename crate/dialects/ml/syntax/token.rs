//! ML's tokens, before and after the reading rule has looked at them.

use super::nodes::{Constant, Operator};
use crate::syntax::{self, Highlight, TokenKind};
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
    #[token("*", |_| Operator::Multiply)]
    #[token("/", |_| Operator::Divide)]
    #[token("%", |_| Operator::Modulo)]
    #[token("<", |_| Operator::Less)]
    #[token(">", |_| Operator::Greater)]
    #[token("<=", |_| Operator::LessOrEqual)]
    #[token(">=", |_| Operator::GreaterOrEqual)]
    #[token("==", |_| Operator::Equal)]
    #[token("!=", |_| Operator::NotEqual)]
    #[token("&&", |_| Operator::And)]
    #[token("||", |_| Operator::Or)]
    Infix(Operator),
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

    Constant(Constant),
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
        "true" => Tok::Constant(Constant::True),
        "false" => Tok::Constant(Constant::False),
        "null" => Tok::Constant(Constant::Null),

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
    let quote = lexer.slice().as_bytes()[0];
    let rest = lexer.remainder().as_bytes();
    let mut at = 0;
    while at < rest.len() && rest[at] != quote {
        at += if rest[at] == b'\\' { 2 } else { 1 };
    }
    lexer.bump(rest.len().min(at + 1));
    if at < rest.len() {
        Tok::String
    } else {
        Tok::UnclosedString
    }
}

impl Tok {
    pub fn is_reserved(self) -> bool {
        matches!(
            self,
            Tok::Constant(_)
                | Tok::If
                | Tok::Elif
                | Tok::Else
                | Tok::While
                | Tok::For
                | Tok::In
                | Tok::Break
                | Tok::Continue
                | Tok::Function
                | Tok::Fn
                | Tok::Return
                | Tok::Try
                | Tok::Except
                | Tok::Finally
                | Tok::Throw
                | Tok::Import
                | Tok::As
                | Tok::Nonlocal
                | Tok::Capability
        )
    }
}

impl TokenKind for Tok {
    const BRACKETS: &[(Tok, Tok)] = &[
        (Tok::OpenParen, Tok::CloseParen),
        (Tok::OpenBracket, Tok::CloseBracket),
        (Tok::OpenBrace, Tok::CloseBrace),
        (Tok::OpenBlock, Tok::CloseBlock),
    ];
}

pub fn highlight(before: Option<Tok>, kind: Tok, after: Option<Tok>) -> Highlight {
    match (before, kind, after) {
        (_, Tok::Name, Some(Tok::OpenParen)) => Highlight::Function,
        (Some(Tok::Dot), Tok::Name, _)
        | (Some(Tok::OpenBrace | Tok::Comma), Tok::Name, Some(Tok::Colon)) => Highlight::Property,
        _ => match kind {
            Tok::Name => Highlight::Name,
            Tok::Number => Highlight::Number,
            Tok::String | Tok::UnclosedString => Highlight::String,
            Tok::Constant(_) => Highlight::Constant,
            Tok::Infix(_)
            | Tok::Plus
            | Tok::Minus
            | Tok::Bang
            | Tok::Question
            | Tok::Equals
            | Tok::Arrow => Highlight::Operator,
            Tok::Stray => Highlight::Invalid,
            _ if kind.is_reserved() => Highlight::Keyword,
            _ => Highlight::Punctuation,
        },
    }
}
