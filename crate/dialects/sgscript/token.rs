//! SGScript's tokens.

use super::literals::scan_number;
use crate::syntax::{self, Highlight, TokenKind};
use logos::{Lexer, Logos};

pub type Token = syntax::Token<Tok>;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Tok {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| keyword(lexer.slice()))]
    Name,
    #[regex("[0-9]", number)]
    Number,
    #[regex("[\"']", string)]
    String,
    /// A string with a `c` after it.
    Character,

    /// Every infix operator that has no other use.
    #[regex(r"[-=<>+*/%?!~&|^.$@]", operator)]
    Infix,
    /// `+` or `-`.
    Sign,
    Bang,
    /// `~` or `@`.
    Prefix,
    /// `++` or `--`.
    Step,
    Equals,
    /// Such as `+=`.
    Update,
    Dot,
    #[token(":")]
    Colon,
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
    /// Of a dict or a map.
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    OpenBlock,
    CloseBlock,
    /// Made up at the end of the text, where a `;` may be left out.
    End,

    Constant,
    This,
    Var,
    Global,
    /// `new`, `thread` or `subthread`.
    Launch,
    /// `sync` or `race`.
    Wait,
    If,
    InlineIf,
    Else,
    Do,
    While,
    For,
    Foreach,
    /// `break` or `continue`.
    Leave,
    Function,
    /// `function` at the start of a statement, with a name after it.
    Declaration,
    Use,
    Return,
    Defer,
    Decltree,
    /// These three are names, except in certain places.
    Class,
    Command,
    Map,

    Comment,
    UnclosedComment,
    UnclosedString,
    BadNumber,
    /// Four or more operator characters together.
    OperatorRun,
    Stray,
    /// Made up by error recovery, in place of an operand.
    Missing,
}

fn keyword(word: &str) -> Tok {
    match word {
        "null" | "true" | "false" => Tok::Constant,
        "this" => Tok::This,
        "var" => Tok::Var,
        "global" => Tok::Global,
        "new" | "thread" | "subthread" => Tok::Launch,
        "sync" | "race" => Tok::Wait,
        "if" => Tok::If,
        "else" => Tok::Else,
        "do" => Tok::Do,
        "while" => Tok::While,
        "for" => Tok::For,
        "foreach" => Tok::Foreach,
        "break" | "continue" => Tok::Leave,
        "function" => Tok::Function,
        "use" => Tok::Use,
        "return" => Tok::Return,
        "defer" => Tok::Defer,
        "decltree" => Tok::Decltree,
        _ => Tok::Name,
    }
}

/// The text from the start of the token, of which one byte has been taken.
fn from_start<'s>(lexer: &Lexer<'s, Tok>) -> &'s [u8] {
    &lexer.source().as_bytes()[lexer.span().start..]
}

fn number(lexer: &mut Lexer<Tok>) -> Tok {
    let text = from_start(lexer);
    let digits = scan_number(text).map_or(1, |(_, length)| length);
    let length = digits + usize::from(matches!(text.get(digits), Some(b'f' | b'.')));
    let stuck = text[length..]
        .iter()
        .take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_')
        .count();
    lexer.bump(length + stuck - 1);
    if stuck == 0 {
        Tok::Number
    } else {
        Tok::BadNumber
    }
}

fn string(lexer: &mut Lexer<Tok>) -> Tok {
    let text = from_start(lexer);
    let is_raw = text.starts_with(&[text[0]; 3]);
    let quote = &text[..if is_raw { 3 } else { 1 }];
    let mut at = quote.len();
    while at < text.len() && !text[at..].starts_with(quote) {
        at += if text[at] == b'\\' && !is_raw { 2 } else { 1 };
    }
    lexer.bump(text.len().min(at + quote.len()) - 1);
    if at < text.len() {
        Tok::String
    } else {
        Tok::UnclosedString
    }
}

fn operator(lexer: &mut Lexer<Tok>) -> Tok {
    let text = from_start(lexer);
    let starts_comment = |at: usize| matches!(text[at..], [b'/', b'/' | b'*', ..]);
    let run = (0..text.len())
        .take_while(|&at| b"=<>+-*/%?!~&|^.$@".contains(&text[at]) && !starts_comment(at))
        .count();
    let (kind, length) = match &text[..run] {
        [] if text[1] == b'/' => (Tok::Comment, 1 + syntax::line_length(lexer.remainder())),
        [] => match text[2..].windows(2).position(|pair| pair == b"*/") {
            Some(end) => (Tok::Comment, end + 4),
            None => (Tok::UnclosedComment, text.len()),
        },
        [_, _, _, _, ..] => (Tok::OperatorRun, run),
        b"===" | b"!==" | b"<=>" => (Tok::Infix, 3),
        b"<<=" | b">>=" | b"&&=" | b"||=" | b"??=" | b"..=" => (Tok::Update, 3),
        [b'=' | b'!' | b'<' | b'>', b'=', ..] => (Tok::Infix, 2),
        [
            first @ (b'<' | b'>' | b'&' | b'|' | b'?' | b'.'),
            second,
            ..,
        ] if first == second => (Tok::Infix, 2),
        [first @ (b'+' | b'-'), second, ..] if first == second => (Tok::Step, 2),
        [
            b'+' | b'-' | b'*' | b'/' | b'%' | b'&' | b'|' | b'^' | b'$',
            b'=',
            ..,
        ] => (Tok::Update, 2),
        [b'+' | b'-', ..] => (Tok::Sign, 1),
        [b'!', ..] => (Tok::Bang, 1),
        [b'~' | b'@', ..] => (Tok::Prefix, 1),
        [b'=', ..] => (Tok::Equals, 1),
        [b'.', ..] => (Tok::Dot, 1),
        [b'?', ..] => (Tok::Stray, 1),
        _ => (Tok::Infix, 1),
    };
    lexer.bump(length - 1);
    kind
}

impl Tok {
    pub fn is_keyword(self) -> bool {
        (Tok::Constant as u8..=Tok::Map as u8).contains(&(self as u8))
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
    match kind {
        Tok::Name if after == Some(Tok::OpenParen) => Highlight::Function,
        Tok::Name if before == Some(Tok::Dot) => Highlight::Property,
        Tok::Name => Highlight::Name,
        Tok::Command => Highlight::Function,
        Tok::Number | Tok::Character => Highlight::Number,
        Tok::String | Tok::UnclosedString => Highlight::String,
        Tok::Constant => Highlight::Constant,
        Tok::Infix
        | Tok::Sign
        | Tok::Bang
        | Tok::Prefix
        | Tok::Step
        | Tok::Equals
        | Tok::Update => Highlight::Operator,
        Tok::UnclosedComment => Highlight::Comment,
        Tok::BadNumber | Tok::OperatorRun | Tok::Stray => Highlight::Invalid,
        _ if kind.is_keyword() => Highlight::Keyword,
        _ => Highlight::Punctuation,
    }
}
