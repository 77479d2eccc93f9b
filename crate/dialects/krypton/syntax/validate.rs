//! Reports what the grammar takes although the language does not allow it.

use super::{
    habits::respell,
    literals,
    nodes::{Ast, Kind, Tree, Truth, ast, loop_level, loop_variable, quote},
    operators::Operator,
};
use crate::syntax::{Code, Diagnostic, MAX_DIAGNOSTICS, NodeId, Span};

const MAX_LOOP_LEVEL: u64 = 49;

/// Reports the mistakes in literals. The grammar does not, as recovery runs it hundreds of times and a literal may be
/// huge.
pub fn check_literals(tree: &mut Tree) {
    // What follows a mistake on its line may not be code at all, like the apostrophes in a foreign comment.
    let is_echo = |mistake: &Diagnostic| {
        tree.diagnostics.iter().any(|earlier| {
            earlier.span.end <= mistake.span.start
                && !earlier.span.line_ends_before(mistake.span, tree.source)
        })
    };
    let mistakes: Vec<_> = tree
        .nodes()
        .filter_map(|node| literal_mistake(tree, node))
        .take(MAX_DIAGNOSTICS)
        .filter(|mistake| !is_echo(mistake))
        .collect();
    for mistake in mistakes {
        insert_in_order(&mut tree.diagnostics, mistake);
    }
}

/// Keeps the first errors of the text, in its order, whatever order they are found in.
pub fn insert_in_order(errors: &mut Vec<Diagnostic>, error: Diagnostic) {
    let position = errors.partition_point(|earlier| earlier.span.start <= error.span.start);
    errors.insert(position, error);
    errors.truncate(MAX_DIAGNOSTICS);
}

fn literal_mistake(tree: &Tree, node: NodeId) -> Option<Diagnostic> {
    let span = tree.span(node);
    match tree.kind(node) {
        Kind::Int => literals::whole(tree.label(node), span).err(),
        Kind::Char => literals::character(tree.label(node), span).err(),
        Kind::String => literals::string(tree.label(node), span).err(),
        Kind::Leave => level_mistake(tree, ast::Leave::of(tree, node).level?),
        Kind::Continue => level_mistake(tree, ast::Continue::of(tree, node).level?),
        _ => None,
    }
}

fn level_mistake(tree: &Tree, level: NodeId) -> Option<Diagnostic> {
    if (1..=MAX_LOOP_LEVEL).contains(&loop_level(tree, Some(level))) {
        return None;
    }
    let message = format!("a loop's number is from 1 to {MAX_LOOP_LEVEL}");
    let error = Diagnostic::syntax(Code::InvalidLiteral, tree.span(level), message);
    Some(error.hint("1 is the innermost loop"))
}

pub fn assign(tree: &mut Tree, target: NodeId, equals: Span, value: NodeId) -> NodeId {
    // `=<` and `=>` have been reported as comparisons.
    let rest = &tree.source.as_bytes()[equals.end as usize..];
    let is_assignment = !matches!(rest, [b'<' | b'>', ..]) || rest.starts_with(b">>");
    if is_assignment && !matches!(tree.kind(target), Kind::Name | Kind::Error) {
        let message = format!("cannot assign to `{}`", quote(tree, target));
        let hint = "only a variable can be assigned; to compare, write `==`";
        refuse(tree, Code::InvalidAssignment, target, message, hint);
    }
    tree.node(Kind::Assign, tree.span(target), equals, &[target, value])
}

pub fn call_statement(tree: &mut Tree, call: NodeId, end: Span) -> NodeId {
    // A `;` that recovery made up has been reported already.
    if !matches!(tree.kind(call), Kind::Call | Kind::Error) && !end.is_empty() {
        let message = format!("`{}` is not a statement", quote(tree, call));
        let guess = match tree.view(call) {
            Ast::Name => respell(tree.label(call)),
            Ast::Binary(ast::Binary {
                operator: Operator::Equal,
                left,
                ..
            }) if tree.kind(left) == Kind::Name => Some("to assign, write `=`".into()),
            _ => None,
        };
        let usual = "print it with `Output(…);`, or make it the result: put it last, without `;`";
        let hint = guess.as_deref().unwrap_or(usual);
        refuse(tree, Code::Misplaced, call, message, hint);
    }
    tree.headed(Kind::CallStatement, tree.span(call), &[call])
}

/// Makes a `For`, whose condition and step must be about its variable.
pub fn for_loop(tree: &mut Tree, word: Span, children: &[NodeId]) -> NodeId {
    let node = tree.headed(Kind::For, word, children);
    let ast::For {
        start,
        condition,
        step,
        body,
    } = ast::For::of(tree, node);
    let variable = loop_variable(tree, start);
    let name = quote(tree, variable);
    if let Some(condition) = condition
        && !is_bound(tree, condition, variable)
    {
        let message = format!(
            "the condition of this `For` must compare `{name}` by `<`, `<=`, `>` or `>=`, or be `True`"
        );
        let hint = match tree.kind(condition) {
            Kind::Group => "leave out the parentheses",
            _ => "for any other condition, write a `While` loop",
        };
        refuse(tree, Code::Misplaced, condition, message, hint);
    }
    if let Some(step) = step {
        let target = ast::Assign::of(tree, step).target;
        if !is_same_name(tree, target, variable) {
            let message = format!("`With` must assign `{name}`");
            let hint = "change other variables in the loop's body";
            refuse(tree, Code::InvalidAssignment, target, message, hint);
        }
    }
    // A body that recovery made up has cut the heading short.
    let has_body = tree.span(body).text(tree.source).starts_with('{');
    if condition.is_none() && step.is_none() && has_body {
        let message = "a `For` needs `While`, `With` or both".into();
        let hint = format!("add a bound, such as `While {name} < 10`");
        refuse(tree, Code::MissingToken, start, message, &hint);
    }
    node
}

/// Whether a condition has a form that a `For` over this variable allows.
fn is_bound(tree: &Tree, condition: NodeId, variable: NodeId) -> bool {
    match tree.view(condition) {
        Ast::Binary(ast::Binary {
            operator,
            left,
            right,
        }) if operator.is_order() => {
            is_same_name(tree, left, variable) || is_same_name(tree, right, variable)
        }
        Ast::Bool(constant) => constant.value == Truth::True,
        _ => false,
    }
}

fn is_same_name(tree: &Tree, node: NodeId, name: NodeId) -> bool {
    tree.kind(node) == Kind::Name && tree.label(node) == tree.label(name)
}

fn refuse(tree: &mut Tree, code: Code, node: NodeId, message: String, hint: &str) {
    tree.report(Diagnostic::syntax(code, tree.span(node), message).hint(hint));
}
