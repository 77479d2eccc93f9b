//! SGScript's kinds of node and its operators, and the checks that the grammar makes as it builds them.

use super::literals;
use crate::syntax::{
    self, Code, Diagnostic, Fixity::*, NodeId, Nodes, Operator, Shape, Span, excerpt, node_kinds,
};

pub type Tree<'s> = syntax::Tree<'s, Kind>;

pub const OPERATORS: &[Operator] = &[
    Operator::new(10, Postfix, ".", "property"),
    Operator::new(10, Postfix, "[]", "index"),
    Operator::new(10, Postfix, "()", "call"),
    Operator::new(10, Postfix, "!()", "call with a receiver"),
    Operator::new(10, Postfix, "++", "increment after"),
    Operator::new(10, Postfix, "--", "decrement after"),
    Operator::new(9, Prefix, "+", "identity"),
    Operator::new(9, Prefix, "-", "negate"),
    Operator::new(9, Prefix, "!", "not"),
    Operator::new(9, Prefix, "~", "invert bits"),
    Operator::new(9, Prefix, "@", "suppress messages"),
    Operator::new(9, Prefix, "++", "increment"),
    Operator::new(9, Prefix, "--", "decrement"),
    Operator::new(8, Infix, "*", "multiply"),
    Operator::new(8, Infix, "/", "divide"),
    Operator::new(8, Infix, "%", "modulo"),
    Operator::new(7, Infix, "+", "add"),
    Operator::new(7, Infix, "-", "subtract"),
    Operator::new(6, Infix, "&", "bitwise and"),
    Operator::new(6, Infix, "|", "bitwise or"),
    Operator::new(6, Infix, "^", "bitwise xor"),
    Operator::new(6, Infix, "<<", "shift left"),
    Operator::new(6, Infix, ">>", "shift right"),
    Operator::new(5, Infix, "$", "concatenate"),
    Operator::new(5, Infix, "..", "concatenate"),
    Operator::new(4, Infix, "<=>", "order"),
    Operator::new(3, Infix, "<", "less"),
    Operator::new(3, Infix, "<=", "less or equal"),
    Operator::new(3, Infix, ">", "greater"),
    Operator::new(3, Infix, ">=", "greater or equal"),
    Operator::new(3, Infix, "==", "equal"),
    Operator::new(3, Infix, "!=", "not equal"),
    Operator::new(3, Infix, "===", "strictly equal"),
    Operator::new(3, Infix, "!==", "strictly not equal"),
    Operator::new(3, Infix, "??", "first not null"),
    Operator::new(2, Infix, "&&", "and"),
    Operator::new(2, Infix, "||", "or"),
    Operator::new(1, Infix, "=", "assign").grouping_right(),
    Operator::new(1, Infix, "+=", "update").grouping_right(),
    Operator::new(1, Infix, "-=", "update").grouping_right(),
    Operator::new(1, Infix, "*=", "update").grouping_right(),
    Operator::new(1, Infix, "/=", "update").grouping_right(),
    Operator::new(1, Infix, "%=", "update").grouping_right(),
    Operator::new(1, Infix, "&=", "update").grouping_right(),
    Operator::new(1, Infix, "|=", "update").grouping_right(),
    Operator::new(1, Infix, "^=", "update").grouping_right(),
    Operator::new(1, Infix, "<<=", "update").grouping_right(),
    Operator::new(1, Infix, ">>=", "update").grouping_right(),
    Operator::new(1, Infix, "&&=", "update").grouping_right(),
    Operator::new(1, Infix, "||=", "update").grouping_right(),
    Operator::new(1, Infix, "??=", "update").grouping_right(),
    Operator::new(1, Infix, "$=", "update").grouping_right(),
    Operator::new(1, Infix, "..=", "update").grouping_right(),
];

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
    Leave: "leave" Control { levels: Option };
    Return: "return" Control { values: Siblings = "value" };
    Var: "var" BindingList { variables: Siblings = "" }.declaring_all();
    Global: "global" BindingList { variables: Siblings = "" }.declaring_all();
    Defer: "defer" Control { body };
    Command: "command" Call { callee, arguments: Siblings = "argument" }.shaped(Shape::BareCall);
    Declaration: "declaration" Definition { name, parameters, captures: Option = "use", body }.declaring(&["name"]);
    Parameters: "parameters" Parameters { names: Siblings = "" }.declaring_all();
    Use: "use" Clause { names: Siblings = "" };
    Class: "class" Definition { name, parent: Option, body }.declaring(&["name"]);
    /// The last expression of a text, without its `;`.
    Result: "result" ExpressionStatement { value = "" };
    Sequence: "sequence" Group { expressions: Siblings = "" };
    Assign: "assign" Assignment { target, value }.declaring(&["target"]);
    Binary: "binary" Infix { left, right };
    Unary: "unary" Prefix { operand };
    Step: "prefix" Prefix { operand };
    Postfix: "postfix" Postfix { operand };
    Launch: "launch" Call { call }.shaped(Shape::Operation);
    Wait: "wait" Call { operands };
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
    Constant: "constant" Constant;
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

pub fn is_empty_statement(tree: &Tree, node: NodeId) -> bool {
    tree.kind(node) == Kind::Block && tree.span(node).text(tree.source).len() < 2
}

/// Whether the value is fixed before the run. An array, a dict, a map and a closure are made anew each time.
fn is_constant(tree: &Tree, mut node: NodeId) -> bool {
    while tree.kind(node) == Kind::Group
        && let Some(last) = tree.children(node).last()
    {
        node = last;
    }
    match tree.kind(node) {
        Kind::Number | Kind::Character | Kind::String | Kind::Constant => true,
        Kind::Name => tree.label(node) == "__LINE__",
        Kind::Function => tree.written(tree.parts::<3>(node)[2]).is_none(),
        _ => false,
    }
}

fn check_target(tree: &mut Tree, target: NodeId, op: Span) {
    let (kind, span) = (tree.kind(target), tree.span(target));
    if kind.is_place() {
        if let Some(object) = tree
            .first_child(target)
            .filter(|&object| is_constant(tree, object))
        {
            let message = format!(
                "`{}` is a constant, so no part of it can be set",
                excerpt(tree.span(object).text(tree.source))
            );
            tree.report(Diagnostic::syntax(Code::InvalidAssignment, span, message));
        }
        return;
    }
    if kind == Kind::Error {
        return;
    }
    tree.report(if kind.is_literal() || matches!(kind, Kind::This | Kind::Function) {
        tree.cannot_assign(target, op, "to compare, write `==`")
    } else {
        let text = excerpt(span.text(tree.source));
        Diagnostic::syntax(Code::Suspicious, span, format!("nothing is stored: `{text}` is only evaluated"))
            .hint("all that is left of an assignment is its target; put the assignment in parentheses")
            .into_warning()
    });
}

pub fn assign(tree: &mut Tree, target: NodeId, op: Span, value: NodeId) -> NodeId {
    if tree.kind(target) != Kind::Group {
        check_target(tree, target, op);
    } else if op.text(tree.source) == "=" && tree.kind(value).is_call() {
        tree.children(target)
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|place| check_target(tree, place, op));
    } else {
        let error = Diagnostic::syntax(
            Code::InvalidAssignment,
            tree.span(target),
            "targets in parentheses take the results of a call",
        );
        tree.report(error.hint("write `(a, b) = f()`, or leave the parentheses out"));
    }
    tree.node(Kind::Assign, tree.span(target), op, &[target, value])
}

pub fn step(tree: &mut Tree, kind: Kind, op: Span, operand: NodeId) -> NodeId {
    check_target(tree, operand, op);
    tree.node(
        kind,
        if kind == Kind::Step {
            op
        } else {
            tree.span(operand).to(op)
        },
        op,
        &[operand],
    )
}

pub fn call(tree: &mut Tree, kind: Kind, first: NodeId, rest: Nodes, close: Span) -> NodeId {
    let children = tree.prepend(first, rest);
    tree.enclosed(kind, tree.span(first), children, close)
}

/// `new`, `thread` or `subthread`, with all of the postfix chain that follows.
pub fn launch(tree: &mut Tree, word: Span, call: NodeId) -> NodeId {
    let name = word.text(tree.source);
    let mut chain = std::iter::successors(tree.first_child(call), |&part| {
        tree.first_child(part)
            .filter(|_| tree.kind(part).is_place())
    });
    let is_plain = tree.kind(call) == Kind::Call && !chain.any(|part| tree.kind(part).is_call());
    if !tree.kind(call).is_call() || name == "new" && !is_plain {
        let error = Diagnostic::syntax(
            Code::Misplaced,
            word.to(tree.span(call)),
            format!("`{name}` takes one call"),
        );
        tree.report(error.hint(format!(
            "write `{name} f()`, and `({name} f()).x` to use what it gives"
        )));
    }
    tree.node(Kind::Launch, word, word, &[call])
}

pub fn inline_if(tree: &mut Tree, word: Span, operands: Nodes, close: Span) -> NodeId {
    let node = tree.enclosed(Kind::Conditional, word, operands, close);
    if tree.children(node).count() != 3 {
        let error = Diagnostic::syntax(
            Code::ArgumentCount,
            tree.span(node),
            "an `if` that gives a value has three operands",
        );
        tree.report(error.hint("write `if(condition, a, b)`"));
    }
    node
}

pub fn count(tree: &mut Tree, kind: Kind, word: Span, name: NodeId, bounds: NodeId) -> NodeId {
    if tree.children(bounds).count() > 3 {
        tree.report(Diagnostic::syntax(
            Code::ArgumentCount,
            tree.span(bounds),
            "a counting `for` takes at most a start, an end and a step",
        ));
    }
    tree.headed(kind, word, &[name, bounds])
}

pub fn character(tree: &mut Tree, span: Span) -> NodeId {
    if literals::string(span.text(tree.source)).len() != 1 {
        tree.report(Diagnostic::syntax(
            Code::InvalidLiteral,
            span,
            "a string with a `c` after it holds exactly one byte",
        ));
    }
    tree.leaf(Kind::Character, span)
}

pub fn ignore_default(tree: &mut Tree, parameter: NodeId, default: NodeId) -> NodeId {
    let warning = Diagnostic::syntax(
        Code::Suspicious,
        tree.span(default),
        "a default value is ignored: a missing argument is null",
    );
    tree.report(
        warning
            .hint("start the function with `a ??= value;`")
            .into_warning(),
    );
    parameter
}

pub fn class(tree: &mut Tree, word: Span, name: NodeId, parent: NodeId, body: NodeId) -> NodeId {
    let is_member = |&member: &NodeId| match tree.kind(member) {
        Kind::Declaration => tree.kind(tree.parts::<1>(member)[0]) == Kind::Name,
        kind => kind == Kind::Global,
    };
    let stranger = tree.children(body).find(|member| !is_member(member));
    if let Some(stranger) = stranger {
        let error = Diagnostic::syntax(
            Code::InvalidDeclaration,
            tree.span(stranger),
            "a class holds only functions and `global` members",
        );
        tree.report(error.hint("set an instance's fields in `__construct`, as in `this.x = 1;`"));
    }
    tree.headed(Kind::Class, word, &[name, parent, body])
}
