//! Catspeak's kinds of node and its operators, and the checks that the grammar makes as it builds them.

use crate::syntax::{self, NodeId, Nodes, Shape, Span, attribute, node_kinds, operators};

pub type Tree<'s> = syntax::Tree<'s, Kind>;

operators! {
    listed {
        Call: 13 Postfix "()" "call";
        Index: 13 Postfix "[]" "index";
        Member: 13 Postfix "." "member";
        Not: 12 Prefix "!" "not";
        BitNot: 12 Prefix "~" "bitwise not";
        Negate: 12 Prefix "-" "negate";
        ToNumber: 12 Prefix "+" "to number";
        Multiply: 11 Infix "*" "multiply";
        Divide: 11 Infix "/" "divide";
        WholeDivide: 11 Infix "//" "whole divide";
        Remainder: 11 Infix "%" "remainder";
        Add: 10 Infix "+" "add";
        Subtract: 10 Infix "-" "subtract";
        BitAnd: 9 Infix "&" "bitwise and";
        BitOr: 9 Infix "|" "bitwise or";
        BitXor: 9 Infix "^" "bitwise xor";
        ShiftLeft: 9 Infix "<<" "shift left";
        ShiftRight: 9 Infix ">>" "shift right";
        Less: 8 Infix "<" "less";
        LessOrEqual: 8 Infix "<=" "less or equal";
        Greater: 8 Infix ">" "greater";
        GreaterOrEqual: 8 Infix ">=" "greater or equal";
        Equal: 7 Infix "==" "equal";
        NotEqual: 7 Infix "!=" "not equal";
        PipeLeft: 6 Infix "<|" "pipe left";
        PipeRight: 6 Infix "|>" "pipe right";
        And: 5 Infix "and" "and";
        Or: 4 Infix "or" "or";
        Xor: 4 Infix "xor" "exclusive or";
        Catch: 3 Postfix "catch" "catch";
        Assign: 2 Infix "=" "assign".grouping_right();
        AddAssign: 2 Infix "+=" "add and assign".grouping_right();
        SubtractAssign: 2 Infix "-=" "subtract and assign".grouping_right();
        MultiplyAssign: 2 Infix "*=" "multiply and assign".grouping_right();
        DivideAssign: 2 Infix "/=" "divide and assign".grouping_right();
        Return: 1 Prefix "return" "return";
        Break: 1 Prefix "break" "break";
        Throw: 1 Prefix "throw" "throw";
    }
}

attribute! {
    /// A keyword that is a value.
    pub enum Constant { True, False, Undefined, NaN, Infinity }
}

attribute! {
    /// A keyword for a struct that code runs on: `self` or `other`.
    pub enum Receiver { Own, Other }
}

/// A keyword that leaves a function, a loop or a turn of a loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Return,
    Break,
    Continue,
    Throw,
}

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
    Throw: "throw" Control { value };
    Assign: "assign" Assignment { operator: Operator, target, value }.declaring(&["target"]);
    Binary: "binary" Infix { operator: Operator, left, right };
    Unary: "unary" Prefix { operator: Operator, operand };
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
    Receiver: "receiver" Context { receiver: Receiver };
    Number: "number" Literal;
    String: "string" Literal;
    Constant: "constant" Constant { value: Constant };
}

/// Gives the expression inside any parentheses.
pub fn ungrouped(tree: &Tree, mut node: NodeId) -> NodeId {
    while tree.kind(node) == Kind::Group {
        node = ast::Group::of(tree, node).inner;
    }
    node
}

pub fn assign(
    tree: &mut Tree,
    target: NodeId,
    (operator, symbol): (Operator, Span),
    value: NodeId,
) -> NodeId {
    let span = tree.span(target);
    let hint = match tree.kind(ungrouped(tree, target)) {
        Kind::Name | Kind::Member | Kind::Index | Kind::Error => None,
        // The parser has its own words for `=>`, and for `if a = 1 { }`, which it mends with an empty block.
        _ if tree.source.as_bytes().get(symbol.end as usize) == Some(&b'>') => None,
        Kind::If | Kind::While | Kind::With if !span.text(tree.source).ends_with('}') => None,
        Kind::Array | Kind::Struct => Some("there are no patterns: assign each name by itself"),
        Kind::Receiver => Some("to run code with another `self`, write `with value { }`"),
        _ => Some("the target is a name, `a.name` or `a[i]`; to compare, write `==`"),
    };
    if let Some(hint) = hint {
        tree.report(tree.cannot_assign(target, symbol, hint));
    }
    tree.node_with(Kind::Assign, span, (operator, symbol), &[target, value])
}

pub fn leave(tree: &mut Tree, (exit, word): (Exit, Span), value: &[NodeId]) -> NodeId {
    let kind = match exit {
        Exit::Return => Kind::Return,
        Exit::Break => Kind::Break,
        Exit::Continue => Kind::Continue,
        Exit::Throw => Kind::Throw,
    };
    tree.node(kind, word, word, value)
}

/// Makes the node of a callee with its arguments, or of a container with its indices.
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
