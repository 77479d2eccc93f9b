//! Catspeak's tokens, before and after the lexer has looked at their neighbours.

use crate::syntax::{self, Highlight, TokenKind};
use logos::{Lexer, Logos};

pub type Token = syntax::Token<Tok>;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\t-\r \u{85}]+")]
pub enum Tok {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| keyword(lexer.slice()))]
    #[token("`", raw_name)]
    Name,
    /// Colours and characters are numbers too.
    #[regex(r"[0-9][0-9_]*(\.[0-9_]*)?|0[xX][0-9a-fA-F_]*|0[bB][01_]*", |_| Tok::Number)]
    #[regex("#[0-9a-fA-F_]*", |lexer| colour(lexer.slice()))]
    #[token("'", character)]
    Number,
    #[regex("@?\"", string)]
    String,
    #[token("--")]
    Comment,

    /// `+` and `-` become this after an operand.
    #[regex(r"[*/%<>&|^]|[<>=!]=|//|<<|>>|<\||\|>")]
    Infix,
    #[regex("[-+!~]")]
    Prefix,
    #[token("=")]
    Equals,
    #[regex("[-+*/]=")]
    Update,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("(")]
    OpenParen,
    OpenCall,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    OpenIndex,
    #[token("]")]
    CloseBracket,
    /// Of a struct.
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    OpenBlock,
    CloseBlock,

    Constant,
    /// `self` or `other`.
    Receiver,
    Do,
    If,
    Else,
    While,
    With,
    Match,
    Case,
    Fun,
    Catch,
    Let,
    New,
    /// `continue`, or a `return` or `break` that has no value.
    Leave,
    /// `throw`, `return` or `break`, before its value.
    LeaveWith,
    /// A word that is kept for later versions of the language.
    Unused,

    UnclosedString,
    BadRawName,
    BadCharacter,
    BadColour,
    Stray,
    /// Made up by error recovery, in place of an operand.
    Missing,
}

/// Matching whole words here makes a much smaller lexer than a rule for each.
pub fn keyword(word: &str) -> Tok {
    match word {
        "true" | "false" | "undefined" | "NaN" | "infinity" => Tok::Constant,
        "self" | "other" => Tok::Receiver,
        "and" | "or" | "xor" => Tok::Infix,
        "do" => Tok::Do,
        "if" => Tok::If,
        "else" => Tok::Else,
        "while" => Tok::While,
        "with" => Tok::With,
        "match" => Tok::Match,
        "fun" => Tok::Fun,
        "catch" => Tok::Catch,
        "let" => Tok::Let,
        "new" => Tok::New,
        "continue" => Tok::Leave,
        "return" | "break" | "throw" => Tok::LeaveWith,
        "for" | "loop" | "params" | "impl" => Tok::Unused,
        _ => Tok::Name,
    }
}

fn raw_name(lexer: &mut Lexer<Tok>) -> Tok {
    let rest = lexer.remainder();
    let length = rest
        .find(|c| matches!(c, '`' | '\t'..='\r' | ' ' | '\u{85}'))
        .unwrap_or(rest.len());
    let is_closed = rest.as_bytes().get(length) == Some(&b'`');
    lexer.bump(length + usize::from(is_closed));
    if is_closed {
        Tok::Name
    } else {
        Tok::BadRawName
    }
}

fn colour(text: &str) -> Tok {
    if matches!(
        text.bytes().filter(u8::is_ascii_hexdigit).count(),
        3 | 4 | 6 | 8
    ) {
        Tok::Number
    } else {
        Tok::BadColour
    }
}

fn character(lexer: &mut Lexer<Tok>) -> Tok {
    let rest = lexer.remainder();
    let length = if rest.starts_with("\r\n") {
        2
    } else {
        rest.chars().next().map_or(0, char::len_utf8)
    };
    if rest.as_bytes().get(length) == Some(&b'\'') {
        lexer.bump(length + 1);
        return Tok::Number;
    }
    // Most likely a string in the wrong quotes, which is one mistake and not several.
    let end = rest
        .bytes()
        .position(|byte| matches!(byte, b'\'' | b'\n' | b'\r'));
    lexer.bump(end.map_or(rest.len(), |end| {
        end + usize::from(rest.as_bytes()[end] == b'\'')
    }));
    Tok::BadCharacter
}

fn string(lexer: &mut Lexer<Tok>) -> Tok {
    let (has_escapes, rest) = (lexer.slice().len() == 1, lexer.remainder().as_bytes());
    let mut at = 0;
    while at < rest.len() && rest[at] != b'"' {
        at += if has_escapes && rest[at] == b'\\' {
            2
        } else {
            1
        };
    }
    lexer.bump(rest.len().min(at + 1));
    if at < rest.len() {
        Tok::String
    } else {
        Tok::UnclosedString
    }
}

impl Tok {
    pub fn is_keyword(self) -> bool {
        (Tok::Constant as u8..=Tok::Unused as u8).contains(&(self as u8))
    }

    /// Whether it is a keyword that a block must follow.
    pub fn heads_block(self) -> bool {
        (Tok::Do as u8..=Tok::Catch as u8).contains(&(self as u8))
    }
}

impl TokenKind for Tok {
    const BRACKETS: &[(Tok, Tok)] = &[
        (Tok::OpenParen, Tok::CloseParen),
        (Tok::OpenCall, Tok::CloseParen),
        (Tok::OpenBracket, Tok::CloseBracket),
        (Tok::OpenIndex, Tok::CloseBracket),
        (Tok::OpenBrace, Tok::CloseBrace),
        (Tok::OpenBlock, Tok::CloseBlock),
    ];
}

pub fn highlight(before: Option<Tok>, kind: Tok, after: Option<Tok>) -> Highlight {
    match kind {
        Tok::Name if after == Some(Tok::OpenCall) => Highlight::Function,
        Tok::Name if before == Some(Tok::Dot) || after == Some(Tok::Colon) => Highlight::Property,
        Tok::Name => Highlight::Name,
        Tok::Number => Highlight::Number,
        Tok::String | Tok::UnclosedString => Highlight::String,
        Tok::Constant => Highlight::Constant,
        Tok::Infix | Tok::Prefix | Tok::Equals | Tok::Update => Highlight::Operator,
        Tok::BadRawName | Tok::BadCharacter | Tok::BadColour | Tok::Stray => Highlight::Invalid,
        _ if kind.is_keyword() => Highlight::Keyword,
        _ => Highlight::Punctuation,
    }
}
