//! SGScript's kinds of node.

use super::operators::Operator;
use crate::syntax::{self, NodeId, Shape, attribute, node_kinds};

pub type Tree<'s> = syntax::Tree<'s, Kind>;

attribute! {
    /// A keyword that is a value.
    pub enum Constant { True, False, Null }
}

attribute! {
    /// The keyword that leaves a turn of a loop.
    pub enum Leave { Break, Continue }
}

attribute! {
    /// The keyword before a call that makes an instance or a thread of it.
    pub enum Launch { New, Thread, Subthread }
}

attribute! {
    /// The keyword that waits for all of its operands, or for the first.
    pub enum Wait { Sync, Race }
}

attribute! {
    /// How a call without brackets passes its arguments.
    pub enum Command {
        /// One call takes all the arguments.
        Plain,
        /// `include` is called once for each argument.
        Include,
    }
}

node_kinds! {
    Program: "program" Block { statements: Siblings = "" };
    Block: "block" Block { statements: Siblings = "" };
    If: "if" Control { condition, then, otherwise: Option = "else" };
    While: "while" Control { condition, body };
    Do: "do" Control { body, condition };
    For: "for" Control { start: Option, condition: Option, step: Option, body };
    Count: "count" Control { variable, bounds, body }.declaring(&["variable"]);
    CountReals: "count-reals" Control { variable, bounds, body }.declaring(&["variable"]);
    Foreach: "foreach" Control { key: Option, value: Option, items, body }.declaring(&["key", "value"]);
    Leave: "leave" Control { keyword: Leave, levels: Option };
    Return: "return" Control { values: Siblings = "value" };
    Var: "var" BindingList { variables: Siblings = "" }.declaring_all();
    Global: "global" BindingList { variables: Siblings = "" }.declaring_all();
    Defer: "defer" Control { body };
    Command: "command" Call { command: Command, callee, arguments: Siblings = "argument" }.shaped(Shape::BareCall);
    Declaration: "declaration" Definition { name, parameters, captures: Option = "use", body }.declaring(&["name"]);
    Parameters: "parameters" Parameters { names: Siblings = "" }.declaring_all();
    Use: "use" Clause { names: Siblings = "" };
    Class: "class" Definition { name, parent: Option, body }.declaring(&["name"]);
    /// The last expression of a text, without its `;`.
    Result: "result" ExpressionStatement { value = "" };
    Sequence: "sequence" Group { expressions: Siblings = "" };
    Assign: "assign" Assignment { operator: Operator, target, value }.declaring(&["target"]);
    Binary: "binary" Infix { operator: Operator, left, right };
    Unary: "unary" Prefix { operator: Operator, operand };
    Step: "prefix" Prefix { operator: Operator, operand };
    Postfix: "postfix" Postfix { operator: Operator, operand };
    Launch: "launch" Call { keyword: Launch, call }.shaped(Shape::Operation);
    Wait: "wait" Call { keyword: Wait, operands };
    /// It is spelled like a call, so it has brackets of its own.
    Conditional: "conditional" Ternary { condition, then, otherwise = "else" }.shaped(Shape::Closed);
    Call: "call" Call { callee, arguments: Siblings = "argument" };
    CallOn: "call-on" Call { receiver, callee, arguments: Siblings = "argument" };
    Member: "member" Member { object };
    Property: "property" Index { object, key };
    Index: "index" Index { object, index };
    SetProperties: "set-properties" Compound { object, entries };
    SetIndexes: "set-indexes" Compound { object, entries };
    Group: "group" Group { expressions: Siblings = "" };
    Function: "function" Function { name: Option, parameters, captures: Option = "use", body }.declaring(&["name"]);
    Array: "array" Container { items: Siblings = "" };
    Dict: "dict" Container { entries: Siblings = "" };
    Map: "map" Container { entries: Siblings = "" };
    Entry: "entry" Entry { value };
    ComputedEntry: "entry" Entry { key, value };
    Name: "name" Name;
    Number: "number" Literal;
    Character: "character" Literal;
    String: "string" Literal;
    Constant: "constant" Constant { value: Constant };
    This: "this" Context;
}

impl Kind {
    pub fn is_place(self) -> bool {
        matches!(
            self,
            Kind::Name | Kind::Member | Kind::Property | Kind::Index
        )
    }

    pub fn is_call(self) -> bool {
        matches!(self, Kind::Call | Kind::CallOn)
    }

    pub fn is_literal(self) -> bool {
        matches!(
            self,
            Kind::Array
                | Kind::Dict
                | Kind::Map
                | Kind::Number
                | Kind::Character
                | Kind::String
                | Kind::Constant
        )
    }
}

/// Gives the object that a member, a property or an index is a part of.
pub fn object_of(tree: &Tree, place: NodeId) -> Option<NodeId> {
    match tree.view(place) {
        Ast::Member(member) => Some(member.object),
        Ast::Property(property) => Some(property.object),
        Ast::Index(index) => Some(index.object),
        _ => None,
    }
}

/// Gives the name that a declaration declares, or an item of a `var` or a `global`.
pub fn declared_name(tree: &Tree, node: NodeId) -> NodeId {
    match tree.view(node) {
        Ast::Declaration(declaration) => declaration.name,
        Ast::Assign(assign) => assign.target,
        _ => node,
    }
}
