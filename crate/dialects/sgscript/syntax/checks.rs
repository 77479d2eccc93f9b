//! Builds the nodes that the grammar must check as it makes them.

use super::{
    literals,
    nodes::{Ast, Command, Kind, Launch, Tree, ast, object_of},
    operators::Operator,
};
use crate::syntax::{Code, Diagnostic, NodeId, Nodes, Span, excerpt};

pub fn is_empty_statement(tree: &Tree, node: NodeId) -> bool {
    tree.kind(node) == Kind::Block && tree.span(node).text(tree.source).len() < 2
}

/// Whether the value is fixed before the run. An array, a dict, a map and a closure are made anew each time.
fn is_constant(tree: &Tree, mut node: NodeId) -> bool {
    while let Ast::Group(group) = tree.view(node)
        && let Some(last) = tree.iter(group.expressions).last()
    {
        node = last;
    }
    match tree.view(node) {
        Ast::Number | Ast::Character | Ast::String | Ast::Constant(_) => true,
        Ast::Name => tree.label(node) == "__LINE__",
        Ast::Function(function) => function.captures.is_none(),
        _ => false,
    }
}

fn check_target(tree: &mut Tree, target: NodeId, op: Span) {
    let kind = tree.kind(target);
    let span = tree.span(target);
    if kind.is_place() {
        if let Some(object) = object_of(tree, target)
            && is_constant(tree, object)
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
    if kind.is_literal() || matches!(kind, Kind::This | Kind::Function) {
        return tree.report(tree.cannot_assign(target, op, "to compare, write `==`"));
    }
    let text = excerpt(span.text(tree.source));
    let message = format!("nothing is stored: `{text}` is only evaluated");
    let hint = "all that is left of an assignment is its target; put the assignment in parentheses";
    let warning = Diagnostic::syntax(Code::Suspicious, span, message).into_warning();
    tree.report(warning.hint(hint));
}

pub fn assign(
    tree: &mut Tree,
    target: NodeId,
    (operator, op): (Operator, Span),
    value: NodeId,
) -> NodeId {
    if tree.kind(target) != Kind::Group {
        check_target(tree, target, op);
    } else if operator == Operator::Assign && tree.kind(value).is_call() {
        let places: Vec<NodeId> = tree.children(target).collect();
        for place in places {
            check_target(tree, place, op);
        }
    } else {
        let error = Diagnostic::syntax(
            Code::InvalidAssignment,
            tree.span(target),
            "targets in parentheses take the results of a call",
        );
        tree.report(error.hint("write `(a, b) = f()`, or leave the parentheses out"));
    }
    tree.node_with(
        Kind::Assign,
        tree.span(target),
        (operator, op),
        &[target, value],
    )
}

/// Builds a `++` or a `--` that stands before its operand.
pub fn step_before(tree: &mut Tree, (operator, op): (Operator, Span), operand: NodeId) -> NodeId {
    check_target(tree, operand, op);
    tree.node_with(Kind::Step, op, (operator, op), &[operand])
}

/// Builds a `++` or a `--` that stands after its operand. Its token has the prefix operator.
pub fn step_after(tree: &mut Tree, operand: NodeId, (prefix, op): (Operator, Span)) -> NodeId {
    check_target(tree, operand, op);
    let operator = match prefix {
        Operator::Increment => Operator::IncrementAfter,
        _ => Operator::DecrementAfter,
    };
    tree.node_with(
        Kind::Postfix,
        tree.span(operand).to(op),
        (operator, op),
        &[operand],
    )
}

pub fn call(tree: &mut Tree, kind: Kind, first: NodeId, rest: Nodes, close: Span) -> NodeId {
    let children = tree.prepend(first, rest);
    tree.enclosed(kind, tree.span(first), children, close)
}

pub fn command(
    tree: &mut Tree,
    (command, word): (Command, Span),
    arguments: Nodes,
    end: Span,
) -> NodeId {
    let callee = tree.leaf(Kind::Name, word);
    let node = call(tree, Kind::Command, callee, arguments, end);
    tree.set_attribute(node, command)
}

/// Whether a node is a call without a `!`, whose callee is not reached through another call.
fn is_plain_call(tree: &Tree, node: NodeId) -> bool {
    let Ast::Call(ast::Call { callee, .. }) = tree.view(node) else {
        return false;
    };
    let mut chain = std::iter::successors(Some(callee), |&part| object_of(tree, part));
    !chain.any(|part| tree.kind(part).is_call())
}

/// Builds a `new`, a `thread` or a `subthread`, which takes all of the postfix chain that follows.
pub fn launch(tree: &mut Tree, (keyword, word): (Launch, Span), call: NodeId) -> NodeId {
    let is_allowed = match keyword {
        Launch::New => is_plain_call(tree, call),
        Launch::Thread | Launch::Subthread => tree.kind(call).is_call(),
    };
    if !is_allowed {
        let name = word.text(tree.source);
        let error = Diagnostic::syntax(
            Code::Misplaced,
            word.to(tree.span(call)),
            format!("`{name}` takes one call"),
        );
        tree.report(error.hint(format!(
            "write `{name} f()`, and `({name} f()).x` to use what it gives"
        )));
    }
    tree.node_with(Kind::Launch, word, (keyword, word), &[call])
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
    let is_member = |&member: &NodeId| match tree.view(member) {
        Ast::Declaration(method) => tree.kind(method.name) == Kind::Name,
        Ast::Global(_) => true,
        _ => false,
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
