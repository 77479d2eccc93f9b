//! The calculator's operators and its kinds of node.

use crate::syntax::{self, node_kinds, operators};

pub type Tree<'s> = syntax::Tree<'s, Kind>;

operators! {
    listed {
        Negate: 4 Prefix "-" "negate";
        Multiply: 3 Infix "*" "multiply";
        Divide: 3 Infix "/" "divide";
        Add: 2 Infix "+" "add";
        Subtract: 2 Infix "-" "subtract";
        Interval: 1 Infix ".." "interval";
    }
}

node_kinds! {
    Program: "program" Block { statements: Siblings = "" };
    Let: "let" Binding { name, value }.declaring(&["name"]);
    Binary: "binary" Infix { operator: Operator, left, right };
    Unary: "unary" Prefix { operator: Operator, operand };
    Call: "call" Call { callee, arguments: Siblings = "argument" };
    Group: "group" Group { inner = "" };
    Name: "name" Name;
    Number: "number" Literal;
}
