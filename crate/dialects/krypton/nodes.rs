//! Krypton's kinds of node and its operators, and the checks that the grammar makes as it builds them.

use super::{habits::respell, literals};
use crate::syntax::{
    self, Code, Diagnostic, Fixity::*, MAX_DIAGNOSTICS, NodeId, Operator, Shape, Span, excerpt,
    node_kinds,
};

pub type Tree<'s> = syntax::Tree<'s, Kind>;

pub const OPERATORS: &[Operator] = &[
    Operator::new(13, Postfix, "()", "call"),
    Operator::new(13, Postfix, ".", "property"),
    Operator::new(12, Prefix, "-", "negate"),
    Operator::new(12, Prefix, "~", "bitwise not"),
    Operator::new(11, Infix, "**", "power").grouping_right(),
    Operator::new(10, Infix, "*", "multiply"),
    Operator::new(10, Infix, "/", "divide"),
    Operator::new(10, Infix, "Over", "divide"),
    Operator::new(10, Infix, "Div", "whole divide"),
    Operator::new(10, Infix, "Mod", "remainder"),
    Operator::new(9, Infix, "+", "add"),
    Operator::new(9, Infix, "-", "subtract"),
    Operator::new(8, Infix, "&", "bitwise and"),
    Operator::new(8, Infix, "^", "bitwise xor"),
    Operator::new(8, Infix, "|", "bitwise or"),
    Operator::new(7, Infix, "<-", "shift left"),
    Operator::new(7, Infix, "Left", "shift left"),
    Operator::new(7, Infix, "->", "shift right"),
    Operator::new(7, Infix, "Right", "shift right"),
    Operator::new(6, Infix, "<", "less"),
    Operator::new(6, Infix, "<=", "less or equal"),
    Operator::new(6, Infix, ">", "greater"),
    Operator::new(6, Infix, ">=", "greater or equal"),
    Operator::new(5, Infix, "==", "equal"),
    Operator::new(5, Infix, "!=", "not equal"),
    Operator::new(4, Prefix, "Not", "not"),
    Operator::new(3, Infix, "And", "and"),
    Operator::new(2, Infix, "Xor", "exclusive or"),
    Operator::new(1, Infix, "Or", "or"),
];

const MAX_LOOP_LEVEL: u64 = 49;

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
    Binary: "binary" Infix { left, right };
    Unary: "unary" Prefix { operand };
    Call: "call" Call { callee, arguments: Siblings = "argument" };
    Property: "property" Member { object };
    Group: "group" Group { inner = "" };
    Name: "name" Name;
    Int: "number" Literal;
    /// A Rational or an imaginary literal.
    Fraction: "number" Literal;
    String: "string" Literal;
    Char: "char" Literal;
    Bool: "constant" Constant;
}

impl Kind {
    pub fn is_literal(self) -> bool {
        (Kind::Int as u8..=Kind::Bool as u8).contains(&(self as u8))
    }
}

/// The start of a node's text, for a message.
pub fn quote(tree: &Tree, node: NodeId) -> String {
    excerpt(tree.span(node).text(tree.source))
}

/// The name in the first part of a `For`.
pub fn loop_variable(tree: &Tree, start: NodeId) -> NodeId {
    tree.first_child(start).unwrap_or(start)
}

/// How many loops a `Leave` or `Continue` reaches through, given its optional number.
pub fn loop_level(tree: &Tree, level: NodeId) -> u64 {
    tree.written(level)
        .and_then(|level| literals::whole(tree.label(level), tree.span(level)).ok())
        .unwrap_or(1)
}

/// Reports the mistakes in literals. The grammar does not, as recovery runs it hundreds of times and a literal may be huge.
pub fn check_literals(tree: &mut Tree) {
    let mistakes = tree
        .nodes()
        .filter_map(|node| literal_mistake(tree, node))
        .take(MAX_DIAGNOSTICS);
    // What follows a mistake on its line may not be code at all, like the apostrophes in a foreign comment.
    let is_echo = |mistake: &Diagnostic| {
        tree.diagnostics.iter().any(|earlier| {
            earlier.span.end <= mistake.span.start
                && !earlier.span.line_ends_before(mistake.span, tree.source)
        })
    };
    for mistake in mistakes
        .filter(|mistake| !is_echo(mistake))
        .collect::<Vec<_>>()
    {
        insert_in_order(&mut tree.diagnostics, mistake);
    }
}

/// Keeps the first errors of the text, in its order, whatever order they are found in.
pub fn insert_in_order(errors: &mut Vec<Diagnostic>, error: Diagnostic) {
    errors.insert(
        errors.partition_point(|earlier| earlier.span.start <= error.span.start),
        error,
    );
    errors.truncate(MAX_DIAGNOSTICS);
}

fn literal_mistake(tree: &Tree, node: NodeId) -> Option<Diagnostic> {
    let (text, span) = (tree.label(node), tree.span(node));
    match tree.kind(node) {
        Kind::Int => literals::whole(text, span).err(),
        Kind::Char => literals::character(text, span).err(),
        Kind::String => literals::string(text, span).err(),
        Kind::Leave | Kind::Continue => {
            let [level] = tree.parts(node);
            (!(1..=MAX_LOOP_LEVEL).contains(&loop_level(tree, level))).then(|| {
                Diagnostic::syntax(
                    Code::InvalidLiteral,
                    tree.span(level),
                    format!("a loop's number is from 1 to {MAX_LOOP_LEVEL}"),
                )
                .hint("1 is the innermost loop")
            })
        }
        _ => None,
    }
}

pub fn assign(tree: &mut Tree, target: NodeId, operator: Span, value: NodeId) -> NodeId {
    // `=<` and `=>` have been reported as comparisons.
    let rest = &tree.source.as_bytes()[operator.end as usize..];
    let is_assignment = !matches!(rest, [b'<' | b'>', ..]) || rest.starts_with(b">>");
    if is_assignment && !matches!(tree.kind(target), Kind::Name | Kind::Error) {
        let message = format!("cannot assign to `{}`", quote(tree, target));
        refuse(
            tree,
            Code::InvalidAssignment,
            target,
            message,
            "only a variable can be assigned; to compare, write `==`",
        );
    }
    tree.node(Kind::Assign, tree.span(target), operator, &[target, value])
}

pub fn call_statement(tree: &mut Tree, call: NodeId, end: Span) -> NodeId {
    // A `;` that recovery made up has been reported already.
    if !matches!(tree.kind(call), Kind::Call | Kind::Error) && !end.is_empty() {
        let (message, label) = (
            format!("`{}` is not a statement", quote(tree, call)),
            tree.label(call),
        );
        let keyword = respell(label).filter(|_| tree.kind(call) == Kind::Name);
        let hint = match label {
            "==" if tree.kind(tree.parts::<1>(call)[0]) == Kind::Name => "to assign, write `=`",
            _ => "print it with `Output(…);`, or make it the result: put it last, without `;`",
        };
        refuse(
            tree,
            Code::Misplaced,
            call,
            message,
            keyword.as_deref().unwrap_or(hint),
        );
    }
    tree.headed(Kind::CallStatement, tree.span(call), &[call])
}

pub fn jump(tree: &mut Tree, word: Span, level: NodeId) -> NodeId {
    tree.headed(
        if word.text(tree.source) == "Leave" {
            Kind::Leave
        } else {
            Kind::Continue
        },
        word,
        &[level],
    )
}

pub fn for_loop(tree: &mut Tree, word: Span, parts: [NodeId; 4]) -> NodeId {
    let [start, condition, step, body] = parts;
    let variable = loop_variable(tree, start);
    let is_variable =
        |node| tree.kind(node) == Kind::Name && tree.label(node) == tree.label(variable);
    let is_bounded = tree
        .written(condition)
        .is_none_or(|condition| match tree.label(condition) {
            "<" | "<=" | ">" | ">=" => tree.children(condition).any(is_variable),
            label => label == "True",
        });
    let stranger = tree
        .first_child(step)
        .filter(|&target| !is_variable(target));
    let name = quote(tree, variable);
    if !is_bounded {
        let message = format!(
            "the condition of this `For` must compare `{name}` by `<`, `<=`, `>` or `>=`, or be `True`"
        );
        let hint = match tree.kind(condition) {
            Kind::Group => "leave out the parentheses",
            _ => "for any other condition, write a `While` loop",
        };
        refuse(tree, Code::Misplaced, condition, message, hint);
    }
    if let Some(target) = stranger {
        refuse(
            tree,
            Code::InvalidAssignment,
            target,
            format!("`With` must assign `{name}`"),
            "change other variables in the loop's body",
        );
    }
    // A body that recovery made up has cut the heading short.
    if tree.written(condition).or(tree.written(step)).is_none()
        && tree.span(body).text(tree.source).starts_with('{')
    {
        let hint = format!("add a bound, such as `While {name} < 10`");
        refuse(
            tree,
            Code::MissingToken,
            start,
            "a `For` needs `While`, `With` or both".into(),
            &hint,
        );
    }
    tree.headed(Kind::For, word, &parts)
}

fn refuse(tree: &mut Tree, code: Code, node: NodeId, message: String, hint: &str) {
    tree.report(Diagnostic::syntax(code, tree.span(node), message).hint(hint));
}
