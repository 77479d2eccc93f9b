//! SGScript's tokens.

use super::{
    literals::scan_number,
    nodes::{Command, Constant, Launch, Leave, Wait},
    operators::Operator,
};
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
    Infix(Operator),
    /// A `+` or a `-`, with its infix operator.
    Sign(Operator),
    /// The rule here reads every token that is made of operator characters.
    #[regex(r"[-=<>+*/%?!~&|^.$@]", operator)]
    Bang,
    /// `~` or `@`.
    Prefix(Operator),
    /// A `++` or a `--`, with its prefix operator.
    Step(Operator),
    Equals,
    /// An assignment that applies an operator, such as `+=`.
    Update(Operator),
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
    /// This brace opens a dict or a map.
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    OpenBlock,
    CloseBlock,
    /// Made up at the end of the text, where a `;` may be left out.
    End,

    Constant(Constant),
    This,
    Var,
    Global,
    /// `new`, `thread` or `subthread`.
    Launch(Launch),
    /// `sync` or `race`.
    Wait(Wait),
    If,
    InlineIf,
    Else,
    Do,
    While,
    For,
    Foreach,
    /// `break` or `continue`.
    Leave(Leave),
    Function,
    /// `function` at the start of a statement, with a name after it.
    Declaration,
    Use,
    Return,
    Defer,
    Decltree,
    /// `class`, the commands and `map` are names, except in certain places.
    Class,
    Command(Command),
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
        "null" => Tok::Constant(Constant::Null),
        "true" => Tok::Constant(Constant::True),
        "false" => Tok::Constant(Constant::False),
        "this" => Tok::This,
        "var" => Tok::Var,
        "global" => Tok::Global,
        "new" => Tok::Launch(Launch::New),
        "thread" => Tok::Launch(Launch::Thread),
        "subthread" => Tok::Launch(Launch::Subthread),
        "sync" => Tok::Wait(Wait::Sync),
        "race" => Tok::Wait(Wait::Race),
        "if" => Tok::If,
        "else" => Tok::Else,
        "do" => Tok::Do,
        "while" => Tok::While,
        "for" => Tok::For,
        "foreach" => Tok::Foreach,
        "break" => Tok::Leave(Leave::Break),
        "continue" => Tok::Leave(Leave::Continue),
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
        run => longest_operator(run),
    };
    lexer.bump(length - 1);
    kind
}

/// Gives the longest token that starts a run of operator characters, and its length.
fn longest_operator(run: &[u8]) -> (Tok, usize) {
    use Operator::*;
    match run {
        [b'<', b'=', b'>', ..] => (Tok::Infix(Order), 3),
        [b'=', b'=', b'=', ..] => (Tok::Infix(StrictlyEqual), 3),
        [b'!', b'=', b'=', ..] => (Tok::Infix(StrictlyNotEqual), 3),
        [b'<', b'<', b'=', ..] => (Tok::Update(ShiftLeftAssign), 3),
        [b'>', b'>', b'=', ..] => (Tok::Update(ShiftRightAssign), 3),
        [b'&', b'&', b'=', ..] => (Tok::Update(AndAssign), 3),
        [b'|', b'|', b'=', ..] => (Tok::Update(OrAssign), 3),
        [b'?', b'?', b'=', ..] => (Tok::Update(FirstNotNullAssign), 3),
        [b'.', b'.', b'=', ..] => (Tok::Update(ConcatenateByDotsAssign), 3),
        [b'<', b'<', ..] => (Tok::Infix(ShiftLeft), 2),
        [b'>', b'>', ..] => (Tok::Infix(ShiftRight), 2),
        [b'.', b'.', ..] => (Tok::Infix(ConcatenateByDots), 2),
        [b'<', b'=', ..] => (Tok::Infix(LessOrEqual), 2),
        [b'>', b'=', ..] => (Tok::Infix(GreaterOrEqual), 2),
        [b'=', b'=', ..] => (Tok::Infix(Equal), 2),
        [b'!', b'=', ..] => (Tok::Infix(NotEqual), 2),
        [b'?', b'?', ..] => (Tok::Infix(FirstNotNull), 2),
        [b'&', b'&', ..] => (Tok::Infix(And), 2),
        [b'|', b'|', ..] => (Tok::Infix(Or), 2),
        [b'+', b'=', ..] => (Tok::Update(AddAssign), 2),
        [b'-', b'=', ..] => (Tok::Update(SubtractAssign), 2),
        [b'*', b'=', ..] => (Tok::Update(MultiplyAssign), 2),
        [b'/', b'=', ..] => (Tok::Update(DivideAssign), 2),
        [b'%', b'=', ..] => (Tok::Update(ModuloAssign), 2),
        [b'&', b'=', ..] => (Tok::Update(BitAndAssign), 2),
        [b'|', b'=', ..] => (Tok::Update(BitOrAssign), 2),
        [b'^', b'=', ..] => (Tok::Update(BitXorAssign), 2),
        [b'$', b'=', ..] => (Tok::Update(ConcatenateAssign), 2),
        [b'+', b'+', ..] => (Tok::Step(Increment), 2),
        [b'-', b'-', ..] => (Tok::Step(Decrement), 2),
        [b'*', ..] => (Tok::Infix(Multiply), 1),
        [b'/', ..] => (Tok::Infix(Divide), 1),
        [b'%', ..] => (Tok::Infix(Modulo), 1),
        [b'+', ..] => (Tok::Sign(Add), 1),
        [b'-', ..] => (Tok::Sign(Subtract), 1),
        [b'&', ..] => (Tok::Infix(BitAnd), 1),
        [b'|', ..] => (Tok::Infix(BitOr), 1),
        [b'^', ..] => (Tok::Infix(BitXor), 1),
        [b'$', ..] => (Tok::Infix(Concatenate), 1),
        [b'<', ..] => (Tok::Infix(Less), 1),
        [b'>', ..] => (Tok::Infix(Greater), 1),
        [b'~', ..] => (Tok::Prefix(Invert), 1),
        [b'@', ..] => (Tok::Prefix(Suppress), 1),
        [b'!', ..] => (Tok::Bang, 1),
        [b'=', ..] => (Tok::Equals, 1),
        [b'.', ..] => (Tok::Dot, 1),
        _ => (Tok::Stray, 1),
    }
}

impl Tok {
    pub fn is_keyword(self) -> bool {
        matches!(
            self,
            Tok::Constant(_)
                | Tok::This
                | Tok::Var
                | Tok::Global
                | Tok::Launch(_)
                | Tok::Wait(_)
                | Tok::If
                | Tok::InlineIf
                | Tok::Else
                | Tok::Do
                | Tok::While
                | Tok::For
                | Tok::Foreach
                | Tok::Leave(_)
                | Tok::Function
                | Tok::Declaration
                | Tok::Use
                | Tok::Return
                | Tok::Defer
                | Tok::Decltree
                | Tok::Class
                | Tok::Command(_)
                | Tok::Map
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
    match kind {
        Tok::Name if after == Some(Tok::OpenParen) => Highlight::Function,
        Tok::Name if before == Some(Tok::Dot) => Highlight::Property,
        Tok::Name => Highlight::Name,
        Tok::Command(_) => Highlight::Function,
        Tok::Number | Tok::Character => Highlight::Number,
        Tok::String | Tok::UnclosedString => Highlight::String,
        Tok::Constant(_) => Highlight::Constant,
        Tok::Infix(_)
        | Tok::Sign(_)
        | Tok::Bang
        | Tok::Prefix(_)
        | Tok::Step(_)
        | Tok::Equals
        | Tok::Update(_) => Highlight::Operator,
        Tok::UnclosedComment => Highlight::Comment,
        Tok::BadNumber | Tok::OperatorRun | Tok::Stray => Highlight::Invalid,
        _ if kind.is_keyword() => Highlight::Keyword,
        _ => Highlight::Punctuation,
    }
}
