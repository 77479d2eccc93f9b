//! A parsed text as users of the engine see it, whatever its dialect.

use super::{Diagnostic, Highlight, NodeId, NodeKind, Span, Tree};

#[derive(Debug, Default)]
pub struct Outline {
    /// The syntax tree as a flat table, in source order: each node comes after its parent.
    pub nodes: Vec<OutlineNode>,
    pub tokens: Vec<(Highlight, Span)>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Debug)]
pub struct OutlineNode {
    pub kind: &'static str,
    /// What the node is to its parent, such as `left` or `condition`. May be empty.
    pub role: &'static str,
    pub span: Span,
    /// Its operator, name or literal. May be empty.
    pub label: Span,
    /// 0 for the root.
    pub depth: u32,
}

impl Outline {
    pub(crate) fn add_tree<K: NodeKind>(&mut self, tree: &Tree<K>, root: NodeId) {
        let mut pending = vec![(root, "", 0)];
        while let Some((node, roles, depth)) = pending.pop() {
            let (role, later_roles) = first_word(roles);
            if let Some(sibling) = tree.next_sibling(node) {
                pending.push((sibling, later_roles.unwrap_or(role), depth));
            }
            if tree.kind(node) == K::OMITTED {
                continue;
            }
            let (kind, child_roles) = first_word(tree.kind(node).describe());
            self.nodes.push(OutlineNode { kind, role, span: tree.span(node), label: tree.label_span(node), depth });
            if let Some(child) = tree.first_child(node) {
                pending.push((child, child_roles.unwrap_or(""), depth + 1));
            }
        }
    }
}

fn first_word(words: &str) -> (&str, Option<&str>) {
    words.split_once(' ').map_or((words, None), |(first, rest)| (first, Some(rest)))
}
