//! A parsed text as users of the engine see it, whatever its dialect.

use super::{Diagnostic, Lexeme, NodeId, NodeKind, Span, Tree};
use serde::Serialize;

#[derive(Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Syntax {
    /// The syntax tree as a flat table, in source order: each node comes after its parent.
    pub nodes: Vec<Node>,
    pub tokens: Vec<Lexeme>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Node {
    pub kind: &'static str,
    /// What the node is to its parent, such as `left` or `condition`. May be empty.
    pub role: &'static str,
    pub span: Span,
    /// Its operator, name or literal. May be empty.
    pub label: Span,
    /// 0 for the root.
    pub depth: u32,
    /// In the words of a statically typed dialect; otherwise none.
    pub type_name: Option<String>,
}

/// What a checker found out about a tree. `()` knows nothing.
pub trait Typing {
    fn type_of(&self, _node: NodeId) -> Option<String> {
        None
    }

    /// The type that the node's value is implicitly converted to. The outline shows this as a node around it.
    fn conversion_of(&self, _node: NodeId) -> Option<String> {
        None
    }
}

impl Typing for () {}

impl Syntax {
    pub(crate) fn add_tree<K: NodeKind>(
        &mut self,
        tree: &Tree<K>,
        root: NodeId,
        typing: &(impl Typing + ?Sized),
    ) {
        let mut pending = vec![(root, "", 0)];
        while let Some((node, roles, mut depth)) = pending.pop() {
            let (mut role, later_roles) = first_word(roles);
            if let Some(sibling) = tree.next_sibling(node) {
                pending.push((sibling, later_roles.unwrap_or(role), depth));
            }
            if tree.kind(node) == K::OMITTED {
                continue;
            }
            let (kind, child_roles) = first_word(tree.kind(node).describe());
            let span = tree.span(node);
            if let type_name @ Some(_) = typing.conversion_of(node) {
                self.nodes.push(Node {
                    kind: "conversion",
                    role,
                    span,
                    label: Span::default(),
                    depth,
                    type_name,
                });
                (role, depth) = ("", depth + 1);
            }
            let (label, type_name) = (tree.label_span(node), typing.type_of(node));
            self.nodes.push(Node {
                kind,
                role,
                span,
                label,
                depth,
                type_name,
            });
            if let Some(child) = tree.first_child(node) {
                pending.push((child, child_roles.unwrap_or(""), depth + 1));
            }
        }
    }
}

fn first_word(words: &str) -> (&str, Option<&str>) {
    words
        .split_once(' ')
        .map_or((words, None), |(first, rest)| (first, Some(rest)))
}
