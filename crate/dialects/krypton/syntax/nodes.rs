//! Krypton's kinds of node, and the questions about a node that several layers ask.

use super::{literals, operators::Operator};
use crate::syntax::{self, NodeId, Shape, attribute, excerpt, node_kinds};

pub type Tree<'s> = syntax::Tree<'s, Kind>;

attribute! {
    /// A keyword that is a Bool.
    pub enum Truth { True, False }
}

node_kinds! {
    Program: "program" Block { statements: Siblings = "" };
    Function: "function" Definition { name, parameters, result: Option, body }.declaring(&["name"]);
    Parameters: "parameters" Parameters { parameters: Siblings = "" };
    Parameter: "parameter" Binding { name, stated = "type" }.declaring(&["name"]);
    Type: "type" Type;
    /// A constant's value has a fixed form, which has no place for parentheses.
    Const: "const" Binding { name, stated: Option = "type", value }.declaring(&["name"]).shaped(Shape::Fixed);
    Block: "block" Block { statements: Siblings = "" };
    Var: "var" Binding { name, stated: Option = "type", value: Option }.declaring(&["name"]);
    Let: "let" Binding { name, stated: Option = "type", value }.declaring(&["name"]);
    Assign: "assign" Assignment { target, value }.declaring(&["target"]);
    CallStatement: "statement" ExpressionStatement { call = "" };
    If: "if" Control { condition, then, otherwise: Option = "else" };
    While: "while" Control { condition, body };
    For: "for" Control { start, condition: Option, step: Option, body };
    Leave: "leave" Control { level: Option };
    Continue: "continue" Control { level: Option };
    Return: "return" Control { value: Option };
    Binary: "binary" Infix { operator: Operator, left, right };
    Unary: "unary" Prefix { operator: Operator, operand };
    Call: "call" Call { callee, arguments: Siblings = "argument" };
    Property: "property" Member { object };
    Group: "group" Group { inner = "" };
    Name: "name" Name;
    Int: "number" Literal;
    /// This is a Rational or an imaginary literal.
    Fraction: "number" Literal;
    String: "string" Literal;
    Char: "char" Literal;
    Bool: "constant" Constant { value: Truth };
}

impl Kind {
    pub fn is_literal(self) -> bool {
        matches!(
            self,
            Kind::Int | Kind::Fraction | Kind::String | Kind::Char | Kind::Bool
        )
    }
}

/// Gives the start of a node's text, for a message.
pub fn quote(tree: &Tree, node: NodeId) -> String {
    excerpt(tree.span(node).text(tree.source))
}

/// Gives the operator of a node, if the node is an infix operation.
pub fn infix_operator(tree: &Tree, node: NodeId) -> Option<Operator> {
    match tree.view(node) {
        Ast::Binary(binary) => Some(binary.operator),
        _ => None,
    }
}

/// Gives the name in the first part of a `For`, which is a declaration, an assignment or the bare name.
pub fn loop_variable(tree: &Tree, start: NodeId) -> NodeId {
    match tree.view(start) {
        Ast::Var(declaration) => declaration.name,
        Ast::Assign(assignment) => assignment.target,
        _ => start,
    }
}

/// Says how many loops a `Leave` or `Continue` reaches through, given its optional number.
pub fn loop_level(tree: &Tree, level: Option<NodeId>) -> u64 {
    let Some(level) = level else { return 1 };
    literals::whole(tree.label(level), tree.span(level)).unwrap_or(1)
}
