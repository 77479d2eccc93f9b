//! Monkey2's kinds of node and its operators, and how the grammar builds them.

use super::blocks;
use crate::syntax::{self, Fixity::*, NodeId, Nodes, Operator, Span, node_kinds};

pub type Tree<'s> = syntax::Tree<'s, Kind>;

pub const OPERATORS: &[Operator] = &[
    Operator::new(14, Postfix, "()", "call"),
    Operator::new(14, Postfix, "[]", "index"),
    Operator::new(14, Postfix, "<>", "generic instance"),
    Operator::new(14, Postfix, ".", "member"),
    Operator::new(14, Postfix, "?.", "safe member"),
    Operator::new(14, Postfix, "->", "member through a pointer"),
    Operator::new(13, Prefix, "Varptr", "address"),
    Operator::new(13, Prefix, "+", "plus"),
    Operator::new(13, Prefix, "-", "negate"),
    Operator::new(13, Prefix, "~", "bitwise not"),
    Operator::new(13, Prefix, "Not", "not"),
    Operator::new(12, Infix, "*", "multiply"),
    Operator::new(12, Infix, "/", "divide"),
    Operator::new(12, Infix, "Mod", "remainder"),
    Operator::new(11, Infix, "+", "add"),
    Operator::new(11, Infix, "-", "subtract"),
    Operator::new(10, Infix, "Shl", "shift left"),
    Operator::new(10, Infix, "Shr", "shift right"),
    Operator::new(9, Infix, "&", "bitwise and"),
    Operator::new(9, Infix, "~", "bitwise xor"),
    Operator::new(8, Infix, "|", "bitwise or"),
    Operator::new(7, Infix, "<=>", "compare"),
    Operator::new(6, Infix, "<", "less"),
    Operator::new(6, Infix, "<=", "less or equal"),
    Operator::new(6, Infix, ">", "greater"),
    Operator::new(6, Infix, ">=", "greater or equal"),
    Operator::new(5, Infix, "Extends", "is of a class"),
    Operator::new(5, Infix, "Implements", "has an interface"),
    Operator::new(4, Infix, "=", "equal"),
    Operator::new(4, Infix, "<>", "not equal"),
    Operator::new(3, Infix, "And", "and"),
    Operator::new(2, Infix, "Or", "or"),
    Operator::new(1, Infix, "?Else", "fall back"),
    Operator::new(1, Ternary, "? Else", "conditional"),
];

node_kinds! {
    Program: "program" Block { statements: Siblings = "" };
    Members: "members" Block { members: Siblings = "" };
    Block: "block" Block { statements: Siblings = "" };

    /// Or `Namespace`.
    Using: "namespace" Clause;
    Access: "modifier" Clause;
    /// The variables or aliases after one word.
    Declare: "declare" BindingList { declarations: Siblings = "" };
    Variable: "variable" Binding { name, stated: Option = "type", value: Option }.declaring(&["name"]);
    Alias: "alias" Definition { name, generics: Option, meant = "type" }.declaring(&["name"]);
    Enum: "enum" Definition { name, members: Siblings = "member" }.declaring(&["name"]);
    /// Or a struct, or an interface.
    Class: "class" Definition {
        name,
        generics: Option,
        base: Option,
        interfaces: Option,
        modifier: Option,
        condition: Option = "where",
        body,
    }.declaring(&["name"]);
    Extension: "extension" Definition {
        name,
        generics: Option,
        base: Option,
        interfaces: Option,
        modifier: Option,
        condition: Option = "where",
        body,
    };
    Bases: "bases" Clause { types: Siblings = "" };
    TypeParameters: "generics" Clause { names: Siblings = "" };
    Modifier: "modifier" Clause;
    /// Or a method, an operator, or half a property, which may hold the other half.
    Function: "function" Definition {
        name: Option,
        generics: Option,
        signature,
        modifier: Option,
        condition: Option = "where",
        body: Option,
        accessor: Option,
    }.declaring(&["name"]);

    Assign: "assign" Assignment { target, value }.declaring(&["target"]);
    Print: "print" Control { value };
    Return: "return" Control { value: Option };
    Throw: "throw" Control { value: Option };
    Jump: "jump" Control;
    If: "if" Control { condition, then, otherwise: Option = "else" };
    While: "while" Control { condition, body };
    Repeat: "repeat" Control { body, until: Option };
    For: "for" Control { start, limit, step: Option, body };
    ForEach: "eachin" Control { start, body };
    Select: "select" Control { value, cases: Siblings = "case" };
    /// Or `Default`. Its last child is its body.
    Case: "case" Clause { parts: Siblings = "" };
    Try: "try" Control { body, catches: Siblings = "catch" };
    Catch: "catch" Clause { name, stated = "type", body }.declaring(&["name"]);

    PointerType: "pointer" Type { target };
    ArrayType: "array" Type { element };
    /// The type after a `New`, with sizes that are worked out.
    SizedType: "array" Container { element, sizes: Siblings = "size" };
    FunctionType: "signature" Parameters { result: Option, parameters: Siblings = "parameter" };

    Binary: "binary" Infix { left, right };
    Unary: "unary" Prefix { operand };
    Elvis: "binary" Infix { left, right };
    Conditional: "conditional" Ternary { condition, then, otherwise = "else" };
    Group: "group" Group { inner = "" };
    Member: "member" Member { object };
    SafeMember: "safe-member" Member { object };
    PointerMember: "member" Member { pointer };
    Call: "call" Call { callee, arguments: Siblings = "argument" };
    Index: "index" Index { object, indices: Siblings = "index" };
    Instance: "instance" Compound { generic, arguments: Siblings = "type" };
    New: "new" Call { created = "type", arguments: Siblings = "argument" };
    Cast: "cast" Compound { wanted = "type", value };
    Typeof: "typeof" Compound { value };
    TypeInfo: "typeof" Compound { named = "type" };
    Lambda: "lambda" Function { signature, body };
    Name: "name" Name;
    TypeWord: "type" Type;
    This: "name" Context;
    Int: "number" Literal { stated: Option = "type" };
    Real: "number" Literal { stated: Option = "type" };
    String: "string" Literal;
    Constant: "constant" Constant;
}

impl Kind {
    pub fn is_expression(self) -> bool {
        self as u8 >= Kind::Binary as u8
    }

    pub fn is_operation(self) -> bool {
        matches!(
            self,
            Kind::Binary | Kind::Unary | Kind::Elvis | Kind::Conditional
        )
    }
}

/// The one spelling of an operator's symbol, or of the name of a method that overloads it.
pub fn operator_name(written: &str) -> Option<&'static str> {
    const NAMES: &str = "+ - * / = < > <= >= <> += -= And Or Not Mod Shl Shr & ~ | <=> *= /= &= ~= |= Mod= Shl= Shr= [] []= To Varptr";
    NAMES
        .split(' ')
        .chain(["Extends", "Implements"])
        .find(|name| spells(written, name))
}

/// Whether a text is this word, in any case and with any blanks in it.
pub fn spells(written: &str, word: &str) -> bool {
    let letters = written.bytes().filter(|&byte| byte > b' ');
    letters
        .map(|byte| byte.to_ascii_lowercase())
        .eq(word.bytes().map(|byte| byte.to_ascii_lowercase()))
}

/// A node that spans its children; without any, it stands at `place`.
pub fn list(tree: &mut Tree, kind: Kind, place: Span, children: Nodes) -> NodeId {
    let span = tree.list_span(children).unwrap_or(place);
    tree.enclosed(kind, span, children, span)
}

pub fn worded_list(tree: &mut Tree, kind: Kind, word: Span, children: Nodes) -> NodeId {
    tree.list(kind, word.to(tree.last_span(children)), word, children)
}

pub fn variable(
    tree: &mut Tree,
    name: NodeId,
    stated: Option<NodeId>,
    value: Option<NodeId>,
) -> NodeId {
    let [stated, value] = [stated, value].map(|part| part.unwrap_or_else(|| tree.omitted()));
    tree.headed(Kind::Variable, tree.span(name), &[name, stated, value])
}

pub fn member(tree: &mut Tree, kind: Kind, object: NodeId, name: Span) -> NodeId {
    tree.node(kind, tree.span(object).to(name), name, &[object])
}

pub fn applied(tree: &mut Tree, kind: Kind, (head, inner, close): (NodeId, Nodes, Span)) -> NodeId {
    let children = tree.prepend(head, inner);
    tree.enclosed(kind, tree.span(head), children, close)
}

pub fn leave(tree: &mut Tree, word: Span, value: NodeId) -> NodeId {
    let kind = if spells(word.text(tree.source), "Throw") {
        Kind::Throw
    } else {
        Kind::Return
    };
    tree.headed(kind, word, &[value])
}

/// Adds the modifier, the `Where` and the body, of which the last may be missing.
pub fn finish_function(tree: &mut Tree, heading: NodeId, parts: &[NodeId]) -> NodeId {
    for position in 0..3 {
        let part = parts
            .get(position)
            .copied()
            .unwrap_or_else(|| tree.omitted());
        tree.adopt(heading, part);
    }
    heading
}

pub fn end_function(tree: &mut Tree, function: NodeId, end: Span) -> NodeId {
    let span = close(tree, tree.label_span(function), end);
    tree.extend(function, span)
}

/// The span of a block statement. Any closing word ends it, so a wrong one is reported here.
pub fn close(tree: &mut Tree, word: Span, end: Span) -> Span {
    if !end.is_empty() && !blocks::closes(end.text(tree.source), word.text(tree.source)) {
        tree.report(blocks::wrong_end(tree.source, word, end));
    }
    word.to(end)
}

pub fn closed(tree: &mut Tree, kind: Kind, word: Span, parts: &[NodeId], end: Span) -> NodeId {
    let span = close(tree, word, end);
    tree.node(
        kind,
        span,
        if matches!(kind, Kind::Class | Kind::Extension) {
            word
        } else {
            Span::default()
        },
        parts,
    )
}

pub fn closed_list(
    tree: &mut Tree,
    kind: Kind,
    word: Span,
    first: NodeId,
    rest: Nodes,
    end: Span,
) -> NodeId {
    let (span, children) = (close(tree, word, end), tree.prepend(first, rest));
    tree.enclosed(kind, span, children, span)
}
