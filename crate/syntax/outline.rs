//! A parsed text as users of the engine see it, whatever its dialect.

use super::{Diagnostic, Highlight, Lexeme, NodeClass, NodeId, NodeKind, Span, Tree, kinds::Shape};
use serde::Serialize;

/// The tree and the tokens of a text, and all that is wrong with it before a run.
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
    /// The dialect's own word for it, for showing.
    pub kind: &'static str,
    pub class: NodeClass,
    /// What the node is to its parent, such as `left` or `condition`. It may be empty.
    pub role: &'static str,
    pub span: Span,
    /// Its operator, name or literal. It may be empty.
    pub label: Span,
    /// The root's depth is 0.
    pub depth: u32,
    /// Whether it is a name that is declared or assigned here, and not only read.
    pub is_declared: bool,
    /// Only a statically typed dialect gives types, in its own words.
    pub type_name: Option<String>,
    #[serde(skip)]
    pub(crate) shape: Shape,
    /// A conversion is no node of the tree, and has no id.
    #[serde(skip)]
    pub(crate) id: Option<NodeId>,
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

/// A node that is yet to be added, and its place in the tree.
struct Pending<K> {
    node: NodeId,
    parent: K,
    position: usize,
    depth: u32,
    /// Whether the parent is a pattern that is assigned to, such as `[a, b]`.
    is_in_pattern: bool,
}

impl Syntax {
    pub(crate) fn add_tree<K: NodeKind>(
        &mut self,
        tree: &Tree<K>,
        root: NodeId,
        typing: &(impl Typing + ?Sized),
    ) {
        let mut pending = vec![Pending {
            node: root,
            parent: K::PROGRAM,
            position: 0,
            depth: 0,
            is_in_pattern: false,
        }];
        while let Some(next) = pending.pop() {
            let Pending {
                node,
                parent,
                position,
                mut depth,
                is_in_pattern,
            } = next;
            if let Some(sibling) = tree.next_sibling(node) {
                pending.push(Pending {
                    node: sibling,
                    position: position + 1,
                    ..next
                });
            }
            if tree.kind(node) == K::OMITTED {
                continue;
            }
            let kind = tree.kind(node).describe();
            let span = tree.span(node);
            let mut role = parent.describe().role(position);
            let is_declared = is_in_pattern || parent.describe().declares(role);
            if let Some(type_name) = typing.conversion_of(node) {
                self.nodes
                    .push(Node::conversion(role, span, depth, type_name));
                role = "";
                depth += 1;
            }
            self.nodes.push(Node {
                kind: kind.name,
                class: kind.class,
                role,
                span,
                label: tree.label_span(node),
                depth,
                is_declared: is_declared && kind.class == NodeClass::Name,
                type_name: typing.type_of(node),
                shape: kind.shape,
                id: Some(node),
            });
            if let Some(child) = tree.first_child(node) {
                let is_in_pattern =
                    is_declared && matches!(kind.class, NodeClass::Container | NodeClass::Group);
                pending.push(Pending {
                    node: child,
                    parent: tree.kind(node),
                    position: 0,
                    depth: depth + 1,
                    is_in_pattern,
                });
            }
        }
    }

    /// The tokens that are not comments.
    pub(crate) fn code(&self) -> Vec<Span> {
        let code = self
            .tokens
            .iter()
            .filter(|token| token.kind != Highlight::Comment);
        code.map(|token| token.span).collect()
    }
}

impl Node {
    fn conversion(role: &'static str, span: Span, depth: u32, type_name: String) -> Node {
        Node {
            kind: "conversion",
            class: NodeClass::Conversion,
            role,
            span,
            label: Span::default(),
            depth,
            is_declared: false,
            type_name: Some(type_name),
            shape: Shape::Closed,
            id: None,
        }
    }
}
