//! The calculator's tokens, and the lexer that makes them.

use crate::syntax::{
    self, Diagnostic, Highlight, TokenKind, check_nesting, line_length, next_token, start_lexer,
};
use logos::Logos;

pub type Token = syntax::Token<Tok>;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Tok {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[token("let")]
    Let,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("..")]
    Dots,
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("#")]
    Comment,
    /// Text that matches no rule.
    Stray,
    /// Error recovery makes this up in place of an operand.
    Missing,
}

impl TokenKind for Tok {
    const BRACKETS: &[(Tok, Tok)] = &[(Tok::OpenParen, Tok::CloseParen)];
}

/// Fails only if brackets nest too deeply.
pub fn lex(source: &str) -> Result<Vec<Token>, Diagnostic> {
    let mut lexer = start_lexer(source);
    let mut tokens = Vec::new();
    let mut open: usize = 0;
    while let Some(token) = next_token(&mut lexer, Tok::Stray) {
        match token.kind {
            Tok::Comment => {
                lexer.bump(line_length(lexer.remainder()));
                continue;
            }
            Tok::OpenParen => open += 1,
            Tok::CloseParen => open = open.saturating_sub(1),
            _ => {}
        }
        check_nesting(open, token.span)?;
        tokens.push(token);
    }
    Ok(tokens)
}

pub fn highlight(_before: Option<Tok>, kind: Tok, after: Option<Tok>) -> Highlight {
    match kind {
        Tok::Name if after == Some(Tok::OpenParen) => Highlight::Function,
        Tok::Name => Highlight::Name,
        Tok::Number => Highlight::Number,
        Tok::Let => Highlight::Keyword,
        Tok::Plus | Tok::Minus | Tok::Star | Tok::Slash | Tok::Dots | Tok::Equals => {
            Highlight::Operator
        }
        Tok::Stray => Highlight::Invalid,
        _ => Highlight::Punctuation,
    }
}
