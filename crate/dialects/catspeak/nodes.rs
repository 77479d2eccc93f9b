//! Catspeak's kinds of node and its operators, and the checks that the grammar makes as it builds them.

use crate::syntax::{self, Fixity::*, NodeId, Nodes, Operator, Shape, Span, node_kinds};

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

node_kinds! {
    Program: "program" Block { statements: Siblings = "" };
    Block: "block" Block { statements: Siblings = "" };
    Let: "let" Binding { name, value: Option }.declaring(&["name"]);
    Do: "do" Control { body };
    If: "if" Control { condition, then, otherwise: Option = "else" };
    While: "while" Control { condition, body };
    With: "with" Control { subject, body };
    Match: "match" Control { subject, arms: Siblings = "arm" };
    Case: "case" Clause { value, body };
    Else: "else" Clause { body };
    Function: "function" Function { parameters: Option, body };
    Parameters: "parameters" Parameters { names: Siblings = "" }.declaring_all();
    Catch: "catch" Control { body, variable: Option, handler }.declaring(&["variable"]).shaped(Shape::Operation);
    Return: "return" Control { value: Option };
    Break: "break" Control { value: Option };
    Continue: "continue" Control;
    Throw: "throw" Control { value: Option };
    Assign: "assign" Assignment { target, value }.declaring(&["target"]);
    Binary: "binary" Infix { left, right };
    Unary: "unary" Prefix { operand };
    Call: "call" Call { callee, arguments: Siblings = "argument" };
    New: "new" Call { callee, arguments: Siblings = "argument" };
    Member: "member" Member { object };
    Index: "index" Index { object, indices: Siblings = "index" };
    Group: "group" Group { inner = "" };
    Array: "array" Container { items: Siblings = "" };
    Struct: "struct" Container { entries: Siblings = "" };
    Entry: "entry" Entry { key, value };
    ComputedKey: "computed" Compound { key = "" };
    Name: "name" Name;
    Receiver: "receiver" Context;
    Number: "number" Literal;
    String: "string" Literal;
    Constant: "constant" Constant;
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
