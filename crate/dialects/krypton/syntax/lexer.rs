//! Krypton's tokens and its three kinds of comment. What is wrong inside a literal is for `literals` to say.

use super::{nodes::Truth, operators::Operator};
use crate::syntax::{
    self, Diagnostic, Highlight, TokenKind, check_nesting, line_length, next_token, start_lexer,
};
use logos::{Lexer, Logos};

pub type Token = syntax::Token<Tok>;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"\s+")]
pub enum Tok {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| keyword(lexer.slice()))]
    Name,
    #[regex("[0-9][0-9_]*|0x[0-9a-fA-F_]*|0b[01_]*")]
    Int,
    /// This number has a point, an `i` or both.
    #[regex(r"[0-9]([0-9_]*[0-9])?\.[0-9][0-9_]*i?|[0-9][0-9_]*i")]
    Fraction,
    #[token("\"", |lexer| quoted(lexer, b'"', Tok::String))]
    String,
    #[token("'", |lexer| quoted(lexer, b'\'', Tok::Char))]
    Char,
    #[token("...", |lexer| lexer.bump(line_length(lexer.remainder())))]
    #[token(">>", flat_comment)]
    #[token(">>>", nested_comment)]
    Comment,

    #[token("*", |_| Operator::Multiply)]
    #[token("/", |_| Operator::Divide)]
    #[token("+", |_| Operator::Add)]
    #[token("&", |_| Operator::BitAnd)]
    #[token("^", |_| Operator::BitXor)]
    #[token("|", |_| Operator::BitOr)]
    #[token("<-", |_| Operator::ShiftLeft)]
    #[token("->", |_| Operator::ShiftRight)]
    #[token("<", |_| Operator::Less)]
    #[token("<=", |_| Operator::LessOrEqual)]
    #[token(">", |_| Operator::Greater)]
    #[token(">=", |_| Operator::GreaterOrEqual)]
    #[token("==", |_| Operator::Equal)]
    #[token("!=", |_| Operator::NotEqual)]
    Infix(Operator),
    #[token("**")]
    Power,
    #[token("-")]
    Minus,
    #[token("~")]
    Tilde,
    #[token("=")]
    Equals,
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
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,

    Bool(Truth),
    /// `And`, `Xor` and `Or` are looser than `Not`, so the grammar tells them from the other infix operators.
    Logical(Operator),
    Not,
    As,
    Block,
    Const,
    Continue,
    Else,
    For,
    Func,
    If,
    Leave,
    Let,
    Return,
    Var,
    While,
    With,

    Unclosed,
    Stray,
    /// Error recovery makes this up in place of an operand.
    Missing,
}

/// Lexing fails only if brackets nest too deeply.
pub fn lex(source: &str) -> Result<Vec<Token>, Diagnostic> {
    let mut lexer = start_lexer(source);
    let mut tokens = Vec::with_capacity(source.len() / 2 + 2);
    let mut open = 0_usize;
    while let Some(token) = next_token(&mut lexer, Tok::Stray) {
        open = (open + usize::from(token.kind.closer().is_some()))
            .saturating_sub(token.kind.is_closer().into());
        check_nesting(open, token.span)?;
        if token.kind != Tok::Comment {
            tokens.push(token);
        }
    }
    Ok(tokens)
}

/// Finds the start of the comment that ends the text, if one does. `from` is between tokens.
pub fn last_comment(source: &str, from: usize) -> Option<usize> {
    let mut lexer = Tok::lexer(source);
    let mut last = None;
    lexer.bump(from);
    while let Some(token) = next_token(&mut lexer, Tok::Stray) {
        last = (token.kind == Tok::Comment).then_some(token.span.start as usize);
    }
    last
}

pub fn keyword(word: &str) -> Tok {
    match word {
        "True" => Tok::Bool(Truth::True),
        "False" => Tok::Bool(Truth::False),
        "Div" => Tok::Infix(Operator::Div),
        "Mod" => Tok::Infix(Operator::Mod),
        "Over" => Tok::Infix(Operator::Over),
        "Left" => Tok::Infix(Operator::Left),
        "Right" => Tok::Infix(Operator::Right),
        "And" => Tok::Logical(Operator::And),
        "Xor" => Tok::Logical(Operator::Xor),
        "Or" => Tok::Logical(Operator::Or),
        "Not" => Tok::Not,
        "As" => Tok::As,
        "Block" => Tok::Block,
        "Const" => Tok::Const,
        "Continue" => Tok::Continue,
        "Else" => Tok::Else,
        "For" => Tok::For,
        "Func" => Tok::Func,
        "If" => Tok::If,
        "Leave" => Tok::Leave,
        "Let" => Tok::Let,
        "Return" => Tok::Return,
        "Var" => Tok::Var,
        "While" => Tok::While,
        "With" => Tok::With,
        "_" => Tok::Stray,
        _ => Tok::Name,
    }
}

fn quoted(lexer: &mut Lexer<Tok>, quote: u8, kind: Tok) -> Tok {
    let rest = lexer.remainder().as_bytes();
    let mut is_escaped = false;
    let end = rest.iter().position(|&byte| {
        let ends = matches!(byte, b'\n' | b'\r') || byte == quote && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    });
    let is_closed = end.is_some_and(|end| rest[end] == quote);
    lexer.bump(end.unwrap_or(rest.len()) + usize::from(is_closed));
    if is_closed { kind } else { Tok::Unclosed }
}

/// Only a run of exactly two `<` ends a flat comment.
fn flat_comment(lexer: &mut Lexer<Tok>) {
    let mut length = 0;
    for run in lexer.remainder().as_bytes().chunk_by(|a, b| a == b) {
        length += run.len();
        if run == b"<<" {
            break;
        }
    }
    lexer.bump(length);
}

/// The marks of a nested comment may overlap, even with the one that opens it.
fn nested_comment(lexer: &mut Lexer<Tok>) {
    let text = &lexer.source().as_bytes()[lexer.span().start..];
    let mut depth = 0;
    let end = text.windows(3).position(|mark| {
        depth += i32::from(mark == b">>>") - i32::from(mark == b"<<<");
        depth == 0
    });
    lexer.bump(end.unwrap_or(text.len() - 3));
}

impl TokenKind for Tok {
    const BRACKETS: &[(Tok, Tok)] = &[
        (Tok::OpenParen, Tok::CloseParen),
        (Tok::OpenBrace, Tok::CloseBrace),
    ];
}

pub fn highlight(before: Option<Tok>, kind: Tok, after: Option<Tok>) -> Highlight {
    match kind {
        Tok::Name if before == Some(Tok::As) => Highlight::Constant,
        Tok::Name if before == Some(Tok::Dot) => Highlight::Property,
        Tok::Name if after == Some(Tok::OpenParen) => Highlight::Function,
        Tok::Name => Highlight::Name,
        Tok::Int | Tok::Fraction => Highlight::Number,
        Tok::String | Tok::Char | Tok::Unclosed => Highlight::String,
        Tok::Bool(_) => Highlight::Constant,
        Tok::Infix(_)
        | Tok::Power
        | Tok::Minus
        | Tok::Tilde
        | Tok::Equals
        | Tok::Logical(_)
        | Tok::Not => Highlight::Operator,
        Tok::Stray => Highlight::Invalid,
        Tok::As
        | Tok::Block
        | Tok::Const
        | Tok::Continue
        | Tok::Else
        | Tok::For
        | Tok::Func
        | Tok::If
        | Tok::Leave
        | Tok::Let
        | Tok::Return
        | Tok::Var
        | Tok::While
        | Tok::With => Highlight::Keyword,
        _ => Highlight::Punctuation,
    }
}
