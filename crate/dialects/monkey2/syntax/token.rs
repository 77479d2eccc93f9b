//! Monkey2's tokens. Those after `Stray` come from the filter, which knows more of their surroundings.

use crate::syntax::{self, Highlight, TokenKind, line_length};
use logos::Logos;

pub type Token = syntax::Token<Tok>;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\x0b\x0c]+")]
pub enum Tok {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| keyword(lexer.slice()))]
    Name,
    #[regex(r"[0-9]+|\$[0-9a-fA-F]+")]
    Int,
    #[regex(r"[0-9]*\.[0-9]+([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+")]
    Real,
    #[regex(r#""[^"]*""#)]
    String,
    #[token("\"", |lexer| lexer.bump(line_length(lexer.remainder())))]
    Unclosed,
    #[token("'", |lexer| lexer.bump(line_length(lexer.remainder())))]
    Comment,
    #[token("#")]
    Hash,
    #[regex(r"\r|\n")]
    Newline,

    #[regex("[*/&|]|<=>|<=|>=|<>")]
    Infix,
    /// Both a prefix and an infix operator.
    #[regex("[-+~]")]
    Sign,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Equals,
    #[regex("[-+*/&|~]=")]
    Assign,
    #[token(":=")]
    Define,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("?.")]
    SafeDot,
    #[token("->")]
    Arrow,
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

    /// `Not` or `Varptr`.
    Prefix,
    /// `True`, `False` or `Null`.
    Constant,
    TypeWord,

    /// `Abstract`, or the library's `Extern`: no body follows.
    Bodyless,
    Access,
    /// `Getter` or `Setter`.
    Accessor,
    Alias,
    Case,
    Cast,
    Catch,
    /// `Class` or `Struct`.
    Class,
    /// `Global`, `Const` or `Field`.
    Declare,
    Default,
    Eachin,
    Else,
    ElseIf,
    /// Any word that closes a block, but for those of `Repeat`.
    End,
    Enum,
    Extends,
    Extension,
    For,
    Forever,
    /// `Function`, `Method` or `Operator`.
    Function,
    If,
    Implements,
    Interface,
    /// `Exit` or `Continue`.
    Jump,
    Lambda,
    /// `Return` or `Throw`.
    Leave,
    Local,
    Modifier,
    New,
    Print,
    Property,
    Repeat,
    /// A keyword that no rule takes.
    Reserved,
    Ptr,
    Select,
    /// `Self` or `Super`.
    This,
    Step,
    Then,
    To,
    Try,
    Typeof,
    Until,
    /// `Using` or `Namespace`.
    Using,
    Where,
    While,

    Stray,
    /// The `Else` that belongs to a `?`.
    Otherwise,
    /// The brackets and the dot of a type, which could otherwise be postfix operators on a `New`.
    TypeParen,
    TypeBracket,
    TypeDot,
    /// The brackets around the arguments and the sizes of a `New`.
    NewParen,
    SizeBracket,
    /// Made up by error recovery, in place of an operand.
    Missing,
}

pub fn keyword(word: &str) -> Tok {
    let mut buffer = [0; 10];
    let Some(lower) = buffer.get_mut(..word.len()) else {
        return Tok::Name;
    };
    for (lower, byte) in lower.iter_mut().zip(word.bytes()) {
        *lower = byte.to_ascii_lowercase();
    }
    match str::from_utf8(lower).unwrap_or("") {
        "mod" | "shl" | "shr" | "and" | "or" => Tok::Infix,
        "not" | "varptr" => Tok::Prefix,
        "true" | "false" | "null" => Tok::Constant,
        "void" | "bool" | "byte" | "ubyte" | "short" | "ushort" | "int" | "uint" | "long"
        | "ulong" | "float" | "double" | "string" | "array" | "object" | "throwable"
        | "variant" | "cstring" | "wstring" | "typeinfo" => Tok::TypeWord,
        "abstract" | "extern" => Tok::Bodyless,
        "public" | "private" | "protected" | "internal" => Tok::Access,
        "getter" | "setter" => Tok::Accessor,
        "alias" => Tok::Alias,
        "case" => Tok::Case,
        "cast" => Tok::Cast,
        "catch" => Tok::Catch,
        "class" | "struct" => Tok::Class,
        "global" | "const" | "field" => Tok::Declare,
        "default" => Tok::Default,
        "eachin" => Tok::Eachin,
        "else" => Tok::Else,
        "elseif" => Tok::ElseIf,
        "end" | "endif" | "wend" | "next" => Tok::End,
        "enum" => Tok::Enum,
        "extends" => Tok::Extends,
        "extension" => Tok::Extension,
        "for" => Tok::For,
        "forever" => Tok::Forever,
        "function" | "method" | "operator" => Tok::Function,
        "if" => Tok::If,
        "implements" => Tok::Implements,
        "interface" => Tok::Interface,
        "exit" | "continue" => Tok::Jump,
        "lambda" => Tok::Lambda,
        "return" | "throw" => Tok::Leave,
        "local" => Tok::Local,
        "virtual" | "override" | "final" => Tok::Modifier,
        "new" => Tok::New,
        "print" => Tok::Print,
        "property" => Tok::Property,
        "repeat" => Tok::Repeat,
        "import" | "friend" | "inline" | "var" | "static" | "protocol" | "finalize" | "delete" => {
            Tok::Reserved
        }
        "ptr" => Tok::Ptr,
        "select" => Tok::Select,
        "self" | "super" => Tok::This,
        "step" => Tok::Step,
        "then" => Tok::Then,
        "to" => Tok::To,
        "try" => Tok::Try,
        "typeof" => Tok::Typeof,
        "until" => Tok::Until,
        "using" | "namespace" => Tok::Using,
        "where" => Tok::Where,
        "while" => Tok::While,
        _ => Tok::Name,
    }
}

impl Tok {
    pub fn is_keyword(self) -> bool {
        (Tok::Bodyless as u8..=Tok::While as u8).contains(&(self as u8)) || self == Tok::Otherwise
    }
}

impl TokenKind for Tok {
    const BRACKETS: &[(Tok, Tok)] = &[
        (Tok::OpenParen, Tok::CloseParen),
        (Tok::TypeParen, Tok::CloseParen),
        (Tok::NewParen, Tok::CloseParen),
        (Tok::OpenBracket, Tok::CloseBracket),
        (Tok::TypeBracket, Tok::CloseBracket),
        (Tok::SizeBracket, Tok::CloseBracket),
    ];
}

pub fn highlight(before: Option<Tok>, kind: Tok, after: Option<Tok>) -> Highlight {
    use Tok::*;
    match kind {
        Name => match (before.unwrap_or(Newline), after.unwrap_or(Newline)) {
            (Colon | New | TypeDot | Extends | Implements | Class | Interface | Enum | Less, _) => {
                Highlight::Constant
            }
            (Function, _) | (_, OpenParen) => Highlight::Function,
            (Dot | SafeDot | Arrow | Property, _) => Highlight::Property,
            _ => Highlight::Name,
        },
        Int | Real => Highlight::Number,
        String | Unclosed => Highlight::String,
        Constant | TypeWord => Highlight::Constant,
        Infix | Sign | Equals | Assign | Define | Question | Prefix => Highlight::Operator,
        Stray | Hash => Highlight::Invalid,
        _ if kind.is_keyword() => Highlight::Keyword,
        _ => Highlight::Punctuation,
    }
}
