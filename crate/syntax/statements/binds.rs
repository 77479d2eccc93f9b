//! Finds the statements of a syntax tree, and the names that each binds.

use super::Statement;
use crate::syntax::{Node, NodeClass, Span, Syntax};
use std::collections::BTreeSet;

/// Gives the statements that the parser finished, each with its terminator.
pub fn finished_statements(
    source: &str,
    syntax: &Syntax,
    terminator: Option<&str>,
) -> Vec<Statement> {
    let code = syntax.code();
    let mut unread = code.iter().peekable();
    let below_root = syntax.nodes.get(1..).unwrap_or_default();
    let mut statements = Vec::new();
    for nodes in below_root.chunk_by(|_, next| next.depth > 1) {
        while unread
            .next_if(|token| is_separator(token.text(source)))
            .is_some()
        {}
        // A node need not cover all of its tokens, as when a keyword makes no node of its own.
        let start = unread
            .peek()
            .map_or(nodes[0].span.start, |token| token.start);
        let mut span = Span::empty(start);
        while let Some(&token) = unread.next_if(|token| token.start < nodes[0].span.end) {
            span = span.to(token);
        }
        if let Some(&token) = unread.next_if(|token| Some(token.text(source)) == terminator) {
            span = span.to(token);
        }
        statements.push(Statement {
            span,
            is_complete: true,
            binds: bound_names(source, nodes),
        });
    }
    statements
}

/// Where a `;` stands between statements and ends neither, it is part of none.
pub fn is_separator(token: &str) -> bool {
    token == ";"
}

/// `nodes` are those of one statement. Whether a name inside a block or a function outlasts it differs between
/// dialects, and may depend on the run, so those are left out.
fn bound_names(source: &str, nodes: &[Node]) -> Vec<String> {
    let mut names = Vec::new();
    let mut seen = BTreeSet::new();
    let mut deepest = u32::MAX;
    for (at, node) in nodes.iter().enumerate() {
        if node.depth > deepest {
            continue;
        }
        deepest = if may_hold_bindings(node.class) {
            u32::MAX
        } else {
            node.depth
        };
        let declared = match node.class {
            NodeClass::Definition => defined_name(&nodes[at..]),
            _ => Some(node).filter(|node| node.is_declared),
        };
        let name = declared.map(|name| name.label.text(source));
        names.extend(name.filter(|&name| seen.insert(name)).map(String::from));
    }
    names
}

fn may_hold_bindings(class: NodeClass) -> bool {
    use NodeClass::{Assignment, Binding, BindingList, Container, ExpressionStatement, Group};
    matches!(
        class,
        Assignment | Binding | BindingList | Container | ExpressionStatement | Group
    )
}

/// A definition makes one name. If it declares two, the later renames the earlier, as in an import.
fn defined_name(from_definition: &[Node]) -> Option<&Node> {
    let (definition, rest) = from_definition.split_first()?;
    let inside = rest.iter().take_while(|node| node.depth > definition.depth);
    inside
        .filter(|node| node.depth == definition.depth + 1 && node.is_declared)
        .last()
}
