//! ML's kinds of node and its operators, and the checks that the grammar makes as it builds them.

use crate::syntax::{
    self, Code, Diagnostic, Fixity::*, NodeId, Nodes, Operator, Shape, Span, node_kinds,
};

pub type Tree<'s> = syntax::Tree<'s, Kind>;

pub const OPERATORS: &[Operator] = &[
    Operator::new(10, Postfix, "()", "call"),
    Operator::new(10, Postfix, "[]", "index or slice"),
    Operator::new(10, Postfix, ".", "member"),
    Operator::new(9, Prefix, "!", "not"),
    Operator::new(9, Prefix, "-", "negate"),
    Operator::new(8, Infix, "*", "multiply"),
    Operator::new(8, Infix, "/", "divide"),
    Operator::new(8, Infix, "//", "floor divide"),
    Operator::new(8, Infix, "%", "modulo"),
    Operator::new(7, Infix, "+", "add"),
    Operator::new(7, Infix, "-", "subtract"),
    Operator::new(6, Infix, "<", "less"),
    Operator::new(6, Infix, ">", "greater"),
    Operator::new(6, Infix, "<=", "less or equal"),
    Operator::new(6, Infix, ">=", "greater or equal"),
    Operator::new(5, Infix, "==", "equal"),
    Operator::new(5, Infix, "!=", "not equal"),
    Operator::new(4, Infix, "&&", "and"),
    Operator::new(3, Infix, "||", "or"),
    Operator::new(2, Ternary, "? :", "conditional"),
    Operator::new(1, Infix, "=", "assign").grouping_right(),
];

node_kinds! {
    Program: "program" Block ();
    Block: "block" Block ();
    If: "if" Control (condition then else);
    While: "while" Control (condition body);
    For: "for" Control (variable items body).declaring(&["variable"]);
    Function: "function" Definition (name parameters body).declaring(&["name"]);
    Parameters: "parameters" Parameters ().declaring_all();
    Try: "try" Control (body except finally);
    Except: "except" Clause (variable body).declaring(&["variable"]);
    Break: "break" Control ();
    Continue: "continue" Control ();
    Return: "return" Control (value);
    Throw: "throw" Control (value);
    Import: "import" Definition (module alias).declaring(&["module", "alias"]);
    Nonlocal: "nonlocal" Control ();
    Destructure: "destructure" Assignment (target value).declaring(&["target"]).shaped(Shape::Closed);
    ObjectPattern: "pattern" BindingList ().declaring_all();

    Assign: "assign" Assignment (target value).declaring(&["target"]);
    Conditional: "conditional" Ternary (condition then else);
    Binary: "binary" Infix (left right);
    Unary: "unary" Prefix (operand);
    Call: "call" Call (callee argument);
    Member: "member" Member (object);
    Index: "index" Index (object index);
    Slice: "slice" Index (object start end step);
    Group: "group" Group ();
    Arrow: "arrow" Function (parameters body).shaped(Shape::Trailing);
    Array: "array" Container ();
    Object: "object" Container ();
    Property: "property" Entry (value);
    Name: "name" Name ();
    Number: "number" Literal ();
    String: "string" Literal ();
    Constant: "constant" Constant ();
}

impl Kind {
    pub fn is_expression(self) -> bool {
        self as u8 >= Kind::Assign as u8
    }
}

pub fn assign(tree: &mut Tree, target: NodeId, equals: Span, value: NodeId) -> NodeId {
    let span = tree.span(target);
    let is_pattern = matches!(tree.kind(target), Kind::Array | Kind::ObjectPattern);
    let holds_names = || {
        tree.first_child(target).is_some()
            && tree
                .children(target)
                .all(|name| tree.kind(name) == Kind::Name)
    };
    match tree.kind(target) {
        Kind::Name | Kind::Member | Kind::Index | Kind::Error => {}
        _ if is_pattern && holds_names() => {}
        Kind::Array => tree.report(Diagnostic::syntax(
            Code::InvalidAssignment,
            span,
            "a pattern holds one or more names, and nothing else",
        )),
        Kind::Slice => tree.report(
            Diagnostic::syntax(
                Code::Unsupported,
                span,
                "assigning to a slice is not supported",
            )
            .hint("build a new array, as in `a = a[:i] + b + a[j:]`"),
        ),
        _ => {
            let hint = "the left of `=` is a name, `a.name` or `a[i]`; to compare, write `==`";
            tree.report(tree.cannot_assign(target, equals, hint));
        }
    }
    tree.node(
        if is_pattern {
            Kind::Destructure
        } else {
            Kind::Assign
        },
        span,
        equals,
        &[target, value],
    )
}

/// A literal cannot be called, or a comment such as `// true (9 > 8)` would pass the strict reading.
pub fn call(tree: &mut Tree, callee: NodeId, arguments: Nodes, close: Span) -> NodeId {
    let span = tree.span(callee);
    let hint = match tree.kind(callee) {
        Kind::Number | Kind::Unary => Some("to multiply, write `*` before the `(`"),
        Kind::Arrow => Some("put the function in parentheses"),
        Kind::String | Kind::Constant | Kind::Array | Kind::Object => {
            Some("an operator or a `;` may be missing before the `(`")
        }
        _ => None,
    };
    if let Some(hint) = hint {
        tree.report(
            Diagnostic::syntax(Code::NotCallable, span, "a literal cannot be called").hint(hint),
        );
    }
    let children = tree.prepend(callee, arguments);
    tree.enclosed(Kind::Call, span, children, close)
}

pub fn positive(tree: &mut Tree, plus: Span, number: Span) -> NodeId {
    let number = tree.leaf(Kind::Number, number);
    tree.node(Kind::Unary, plus, plus, &[number])
}
