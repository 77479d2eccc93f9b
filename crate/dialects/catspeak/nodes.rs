//! Catspeak's kinds of node and its operators, and the checks that the grammar makes as it builds them.

use crate::syntax::{self, Fixity::*, NodeId, NodeKind, Nodes, Operator, Span};

pub type Tree<'s> = syntax::Tree<'s, Kind>;

pub const OPERATORS: &[Operator] = &[
    Operator::new(13, Postfix, "()", "call"),
    Operator::new(13, Postfix, "[]", "index"),
    Operator::new(13, Postfix, ".", "member"),
    Operator::new(12, Prefix, "!", "not"),
    Operator::new(12, Prefix, "~", "bitwise not"),
    Operator::new(12, Prefix, "-", "negate"),
    Operator::new(12, Prefix, "+", "to number"),
    Operator::new(11, Infix, "*", "multiply"),
    Operator::new(11, Infix, "/", "divide"),
    Operator::new(11, Infix, "//", "whole divide"),
    Operator::new(11, Infix, "%", "remainder"),
    Operator::new(10, Infix, "+", "add"),
    Operator::new(10, Infix, "-", "subtract"),
    Operator::new(9, Infix, "&", "bitwise and"),
    Operator::new(9, Infix, "|", "bitwise or"),
    Operator::new(9, Infix, "^", "bitwise xor"),
    Operator::new(9, Infix, "<<", "shift left"),
    Operator::new(9, Infix, ">>", "shift right"),
    Operator::new(8, Infix, "<", "less"),
    Operator::new(8, Infix, "<=", "less or equal"),
    Operator::new(8, Infix, ">", "greater"),
    Operator::new(8, Infix, ">=", "greater or equal"),
    Operator::new(7, Infix, "==", "equal"),
    Operator::new(7, Infix, "!=", "not equal"),
    Operator::new(6, Infix, "<|", "pipe left"),
    Operator::new(6, Infix, "|>", "pipe right"),
    Operator::new(5, Infix, "and", "and"),
    Operator::new(4, Infix, "or", "or"),
    Operator::new(4, Infix, "xor", "exclusive or"),
    Operator::new(3, Postfix, "catch", "catch"),
    Operator::new(2, Infix, "=", "assign").grouping_right(),
    Operator::new(2, Infix, "+=", "add and assign").grouping_right(),
    Operator::new(2, Infix, "-=", "subtract and assign").grouping_right(),
    Operator::new(2, Infix, "*=", "multiply and assign").grouping_right(),
    Operator::new(2, Infix, "/=", "divide and assign").grouping_right(),
    Operator::new(1, Prefix, "return", "return"),
    Operator::new(1, Prefix, "break", "break"),
    Operator::new(1, Prefix, "throw", "throw"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Program,
    Block,
    Let,
    Do,
    If,
    While,
    With,
    Match,
    Case,
    Else,
    Function,
    Parameters,
    Catch,
    Return,
    Break,
    Continue,
    Throw,
    Assign,
    Binary,
    Unary,
    Call,
    New,
    Member,
    Index,
    Group,
    Array,
    Struct,
    Entry,
    ComputedKey,
    Name,
    Receiver,
    Number,
    String,
    Constant,
    Error,
    Omitted,
}

impl NodeKind for Kind {
    syntax::usual_kinds!();

    fn describe(self) -> &'static str {
        match self {
            Kind::Program => "program",
            Kind::Block => "block",
            Kind::Let => "let name value",
            Kind::Do => "do body",
            Kind::If => "if condition then else",
            Kind::While => "while condition body",
            Kind::With => "with subject body",
            Kind::Match => "match subject arm",
            Kind::Case => "case value body",
            Kind::Else => "else body",
            Kind::Function => "function parameters body",
            Kind::Parameters => "parameters",
            Kind::Catch => "catch body variable handler",
            Kind::Return => "return value",
            Kind::Break => "break value",
            Kind::Continue => "continue",
            Kind::Throw => "throw value",
            Kind::Assign => "assign target value",
            Kind::Binary => "binary left right",
            Kind::Unary => "unary operand",
            Kind::Call => "call callee argument",
            Kind::New => "new callee argument",
            Kind::Member => "member object",
            Kind::Index => "index object index",
            Kind::Group => "group",
            Kind::Array => "array",
            Kind::Struct => "struct",
            Kind::Entry => "entry key value",
            Kind::ComputedKey => "computed",
            Kind::Name => "name",
            Kind::Receiver => "receiver",
            Kind::Number => "number",
            Kind::String => "string",
            Kind::Constant => "constant",
            Kind::Error | Kind::Omitted => "error",
        }
    }
}

/// What is inside any parentheses.
pub fn ungrouped(tree: &Tree, mut node: NodeId) -> NodeId {
    while tree.kind(node) == Kind::Group {
        [node] = tree.parts(node);
    }
    node
}

pub fn assign(tree: &mut Tree, target: NodeId, operator: Span, value: NodeId) -> NodeId {
    let span = tree.span(target);
    let hint = match tree.kind(ungrouped(tree, target)) {
        Kind::Name | Kind::Member | Kind::Index | Kind::Error => None,
        // The parser has its own words for `=>`, and for `if a = 1 { }`, which it mends with an empty block.
        _ if tree.source.as_bytes().get(operator.end as usize) == Some(&b'>') => None,
        Kind::If | Kind::While | Kind::With if !span.text(tree.source).ends_with('}') => None,
        Kind::Array | Kind::Struct => Some("there are no patterns: assign each name by itself"),
        Kind::Receiver => Some("to run code with another `self`, write `with value { }`"),
        _ => Some("the target is a name, `a.name` or `a[i]`; to compare, write `==`"),
    };
    if let Some(hint) = hint {
        tree.report(tree.cannot_assign(target, operator, hint));
    }
    tree.node(Kind::Assign, span, operator, &[target, value])
}

pub fn leave(tree: &mut Tree, word: Span, value: &[NodeId]) -> NodeId {
    let kind = match word.text(tree.source) {
        "return" => Kind::Return,
        "break" => Kind::Break,
        "throw" => Kind::Throw,
        _ => Kind::Continue,
    };
    tree.node(kind, word, word, value)
}

/// A callee with its arguments, or a container with its indices.
pub fn applied(
    tree: &mut Tree,
    kind: Kind,
    start: Span,
    subject: NodeId,
    rest: Nodes,
    close: Span,
) -> NodeId {
    let children = tree.prepend(subject, rest);
    tree.enclosed(kind, start, children, close)
}
