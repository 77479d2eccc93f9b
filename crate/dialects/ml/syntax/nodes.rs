//! ML's kinds of node and its operators, and the checks that the grammar makes as it builds them.

use crate::syntax::{
    self, Code, Diagnostic, NodeId, Nodes, Shape, Span, attribute, node_kinds, operators,
};

pub type Tree<'s> = syntax::Tree<'s, Kind>;

operators! {
    listed {
        Call: 10 Postfix "()" "call";
        Index: 10 Postfix "[]" "index or slice";
        Member: 10 Postfix "." "member";
        Not: 9 Prefix "!" "not";
        Negate: 9 Prefix "-" "negate";
        Multiply: 8 Infix "*" "multiply";
        Divide: 8 Infix "/" "divide";
        FloorDivide: 8 Infix "//" "floor divide";
        Modulo: 8 Infix "%" "modulo";
        Add: 7 Infix "+" "add";
        Subtract: 7 Infix "-" "subtract";
        Less: 6 Infix "<" "less";
        Greater: 6 Infix ">" "greater";
        LessOrEqual: 6 Infix "<=" "less or equal";
        GreaterOrEqual: 6 Infix ">=" "greater or equal";
        Equal: 5 Infix "==" "equal";
        NotEqual: 5 Infix "!=" "not equal";
        And: 4 Infix "&&" "and";
        Or: 3 Infix "||" "or";
        Conditional: 2 Ternary "? :" "conditional";
        Assign: 1 Infix "=" "assign".grouping_right();
    }
    unlisted {
        /// This sign may only stand before a number.
        Positive: 9 Prefix "+";
    }
}

attribute! {
    /// A keyword that is a value.
    pub enum Constant { True, False, Null }
}

node_kinds! {
    Program: "program" Block { statements: Siblings = "" };
    Block: "block" Block { statements: Siblings = "" };
    If: "if" Control { condition, then, otherwise: Option = "else" };
    While: "while" Control { condition, body };
    For: "for" Control { variable, items, body }.declaring(&["variable"]);
    Function: "function" Definition { name, parameters, body }.declaring(&["name"]);
    Parameters: "parameters" Parameters { names: Siblings = "" }.declaring_all();
    Try: "try" Control { body, except: Option, finally: Option };
    Except: "except" Clause { variable: Option, body }.declaring(&["variable"]);
    Break: "break" Control;
    Continue: "continue" Control;
    Return: "return" Control { value: Option };
    Throw: "throw" Control { value };
    Import: "import" Definition { module, alias: Option }.declaring(&["module", "alias"]);
    Nonlocal: "nonlocal" Control { names: Siblings = "" };
    Destructure: "destructure" Assignment { target, value }.declaring(&["target"]).shaped(Shape::Closed);
    ObjectPattern: "pattern" BindingList { names: Siblings = "" }.declaring_all();

    Assign: "assign" Assignment { target, value }.declaring(&["target"]);
    Conditional: "conditional" Ternary { condition, then, otherwise = "else" };
    Binary: "binary" Infix { operator: Operator, left, right };
    Unary: "unary" Prefix { operator: Operator, operand };
    Call: "call" Call { callee, arguments: Siblings = "argument" };
    Member: "member" Member { object };
    Index: "index" Index { object, index };
    Slice: "slice" Index { object, start: Option, end: Option, step: Option };
    Group: "group" Group { inner = "" };
    Arrow: "arrow" Function { parameters, body }.shaped(Shape::Trailing);
    Array: "array" Container { items: Siblings = "" };
    Object: "object" Container { properties: Siblings = "" };
    Property: "property" Entry { value };
    Name: "name" Name;
    Number: "number" Literal;
    String: "string" Literal;
    Constant: "constant" Constant { value: Constant };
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
        let items = tree.child_list(target);
        !items.is_empty() && tree.iter(items).all(|item| tree.kind(item) == Kind::Name)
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
    tree.node_with(Kind::Unary, plus, (Operator::Positive, plus), &[number])
}
