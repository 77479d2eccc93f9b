//! Catspeak's tokens, before and after the lexer has looked at their neighbours.

use super::nodes::{Constant, Exit, Operator, Receiver};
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

    /// The lexer also makes this of a `+` or a `-` that follows an operand.
    #[token("*", |_| Operator::Multiply)]
    #[token("/", |_| Operator::Divide)]
    #[token("//", |_| Operator::WholeDivide)]
    #[token("%", |_| Operator::Remainder)]
    #[token("&", |_| Operator::BitAnd)]
    #[token("|", |_| Operator::BitOr)]
    #[token("^", |_| Operator::BitXor)]
    #[token("<<", |_| Operator::ShiftLeft)]
    #[token(">>", |_| Operator::ShiftRight)]
    #[token("<", |_| Operator::Less)]
    #[token("<=", |_| Operator::LessOrEqual)]
    #[token(">", |_| Operator::Greater)]
    #[token(">=", |_| Operator::GreaterOrEqual)]
    #[token("==", |_| Operator::Equal)]
    #[token("!=", |_| Operator::NotEqual)]
    #[token("<|", |_| Operator::PipeLeft)]
    #[token("|>", |_| Operator::PipeRight)]
    Infix(Operator),
    #[token("!", |_| Operator::Not)]
    #[token("~", |_| Operator::BitNot)]
    #[token("-", |_| Operator::Negate)]
    #[token("+", |_| Operator::ToNumber)]
    Prefix(Operator),
    #[token("=")]
    Equals,
    #[token("+=", |_| Operator::AddAssign)]
    #[token("-=", |_| Operator::SubtractAssign)]
    #[token("*=", |_| Operator::MultiplyAssign)]
    #[token("/=", |_| Operator::DivideAssign)]
    Update(Operator),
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
    /// This brace opens a struct.
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    OpenBlock,
    CloseBlock,

    Constant(Constant),
    Receiver(Receiver),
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
    Leave(Exit),
    /// `throw`, `return` or `break`, before its value.
    LeaveWith(Exit),
    /// A word that is kept for later versions of the language.
    Unused,

    UnclosedString,
    BadRawName,
    BadCharacter,
    BadColour,
    Stray,
    /// Error recovery makes this up, in place of an operand.
    Missing,
}

/// Matching whole words here makes a much smaller lexer than a rule for each.
pub fn keyword(word: &str) -> Tok {
    match word {
        "true" => Tok::Constant(Constant::True),
        "false" => Tok::Constant(Constant::False),
        "undefined" => Tok::Constant(Constant::Undefined),
        "NaN" => Tok::Constant(Constant::NaN),
        "infinity" => Tok::Constant(Constant::Infinity),
        "self" => Tok::Receiver(Receiver::Own),
        "other" => Tok::Receiver(Receiver::Other),
        "and" => Tok::Infix(Operator::And),
        "or" => Tok::Infix(Operator::Or),
        "xor" => Tok::Infix(Operator::Xor),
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
        "continue" => Tok::Leave(Exit::Continue),
        "return" => Tok::LeaveWith(Exit::Return),
        "break" => Tok::LeaveWith(Exit::Break),
        "throw" => Tok::LeaveWith(Exit::Throw),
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
    // This is most likely a string in the wrong quotes, which is one mistake and not several.
    let end = rest
        .bytes()
        .position(|byte| matches!(byte, b'\'' | b'\n' | b'\r'));
    lexer.bump(end.map_or(rest.len(), |end| {
        end + usize::from(rest.as_bytes()[end] == b'\'')
    }));
    Tok::BadCharacter
}

fn string(lexer: &mut Lexer<Tok>) -> Tok {
    let has_escapes = lexer.slice().len() == 1;
    let rest = lexer.remainder().as_bytes();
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
    /// Whether the token is a keyword other than an operator.
    pub fn is_keyword(self) -> bool {
        self.heads_block()
            || matches!(
                self,
                Tok::Constant(_)
                    | Tok::Receiver(_)
                    | Tok::Let
                    | Tok::New
                    | Tok::Leave(_)
                    | Tok::LeaveWith(_)
                    | Tok::Unused
            )
    }

    /// Whether the token is a keyword that a block must follow.
    pub fn heads_block(self) -> bool {
        matches!(
            self,
            Tok::Do
                | Tok::If
                | Tok::Else
                | Tok::While
                | Tok::With
                | Tok::Match
                | Tok::Case
                | Tok::Fun
                | Tok::Catch
        )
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
        Tok::Constant(_) => Highlight::Constant,
        Tok::Infix(_) | Tok::Prefix(_) | Tok::Equals | Tok::Update(_) => Highlight::Operator,
        Tok::BadRawName | Tok::BadCharacter | Tok::BadColour | Tok::Stray => Highlight::Invalid,
        _ if kind.is_keyword() => Highlight::Keyword,
        _ => Highlight::Punctuation,
    }
}
