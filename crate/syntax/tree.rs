//! The syntax tree: one vector of nodes, linked to their first child and next sibling.
//! Building a list allocates nothing, and dropping a tree of any depth does not recurse.

use super::{Associativity, Attribute, Diagnostic, MAX_DIAGNOSTICS, NodeKind, OperatorKind, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(u32);

impl NodeId {
    /// Its position in [`Tree::nodes`], for tables beside the tree.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Gives the node that a link leads to, unless the link is the end of its list.
    pub(super) fn existing(self) -> Option<NodeId> {
        (self != NONE).then_some(self)
    }
}

const NONE: NodeId = NodeId(u32::MAX);

/// No attribute has this code, so the view of a node whose grammar forgot its attribute cannot be quietly wrong.
const NO_ATTRIBUTE: u8 = u8::MAX;

/// A list of siblings under construction.
#[derive(Clone, Copy)]
pub struct Nodes {
    first: NodeId,
    last: NodeId,
}

impl Nodes {
    pub const EMPTY: Nodes = Nodes {
        first: NONE,
        last: NONE,
    };
}

#[derive(Clone)]
struct Node<K> {
    kind: K,
    /// The precedence of the operator if [`Tree::infix`] made the node, and otherwise 0.
    precedence: u8,
    /// The code of the node's [`Attribute`].
    attribute: u8,
    span: Span,
    /// The operator, name or literal.
    label: Span,
    first_child: NodeId,
    next_sibling: NodeId,
}

impl<K> Node<K> {
    fn new(kind: K, span: Span, label: Span, first_child: NodeId) -> Self {
        Node {
            kind,
            precedence: 0,
            attribute: NO_ATTRIBUTE,
            span,
            label,
            first_child,
            next_sibling: NONE,
        }
    }
}

#[derive(Clone)]
pub struct Tree<'s, K> {
    pub source: &'s str,
    pub diagnostics: Vec<Diagnostic>,
    nodes: Vec<Node<K>>,
    /// Kept here and not on the parser's stack, so that they outlive a parse that fails.
    statements: Nodes,
}

impl<'s, K: Copy> Tree<'s, K> {
    pub fn new(source: &'s str, token_count: usize) -> Self {
        Tree {
            source,
            diagnostics: Vec::new(),
            nodes: Vec::with_capacity(token_count),
            statements: Nodes::EMPTY,
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        let is_first_error =
            diagnostic.is_error() && !self.diagnostics.iter().any(Diagnostic::is_error);
        if is_first_error || self.diagnostics.len() < MAX_DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn leaf(&mut self, kind: K, span: Span) -> NodeId {
        self.list(kind, span, span, Nodes::EMPTY)
    }

    /// A node without a label, from `start` to the end of its last child.
    pub fn headed(&mut self, kind: K, start: Span, children: &[NodeId]) -> NodeId {
        self.node(kind, start, Span::default(), children)
    }

    /// A node without a label, whose children lie between two tokens.
    pub fn enclosed(&mut self, kind: K, open: Span, children: Nodes, close: Span) -> NodeId {
        self.list(kind, open.to(close), Span::default(), children)
    }

    /// A node from `start` to the end of its last child.
    #[inline(never)]
    pub fn node(&mut self, kind: K, start: Span, label: Span, children: &[NodeId]) -> NodeId {
        let mut span = start;
        let mut first_child = NONE;
        for &child in children.iter().rev() {
            let node = self.get_mut(child);
            span = span.to(node.span);
            if first_child != NONE {
                node.next_sibling = first_child;
            }
            first_child = child;
        }
        self.add(Node::new(kind, span, label, first_child))
    }

    /// Makes a node as [`Tree::node`] does. Its label is a token, such as an operator, which the attribute stands for.
    pub fn node_with(
        &mut self,
        kind: K,
        start: Span,
        (attribute, label): (impl Attribute, Span),
        children: &[NodeId],
    ) -> NodeId {
        let node = self.node(kind, start, label, children);
        self.set_attribute(node, attribute)
    }

    /// Makes a node of one token, such as a keyword, which the attribute stands for.
    pub fn leaf_with(&mut self, kind: K, token: (impl Attribute, Span)) -> NodeId {
        self.node_with(kind, token.1, token, &[])
    }

    pub fn set_attribute(&mut self, node: NodeId, attribute: impl Attribute) -> NodeId {
        self.get_mut(node).attribute = attribute.code();
        node
    }

    #[inline(never)]
    pub fn list(&mut self, kind: K, span: Span, label: Span, children: Nodes) -> NodeId {
        self.add(Node::new(kind, span, label, children.first))
    }

    #[inline(always)]
    fn add(&mut self, node: Node<K>) -> NodeId {
        let id = NodeId(self.nodes.len() as u32);
        self.nodes.push(node);
        id
    }

    #[inline(never)]
    pub fn append(&mut self, list: Nodes, node: NodeId) -> Nodes {
        if list.first == NONE {
            return Nodes {
                first: node,
                last: node,
            };
        }
        self.get_mut(list.last).next_sibling = node;
        Nodes {
            first: list.first,
            last: node,
        }
    }

    /// Copies a node without its siblings, so that it can be a child once more.
    pub fn share(&mut self, node: NodeId) -> NodeId {
        self.add(Node {
            precedence: 0,
            next_sibling: NONE,
            ..*self.get(node)
        })
    }

    /// Gives a node with few children one more.
    pub fn adopt(&mut self, parent: NodeId, child: NodeId) -> NodeId {
        match self.children(parent).last() {
            Some(last) => self.get_mut(last).next_sibling = child,
            None => self.get_mut(parent).first_child = child,
        }
        self.extend(parent, self.span(child))
    }

    /// Makes a node reach to the end of `last`.
    pub fn extend(&mut self, node: NodeId, last: Span) -> NodeId {
        self.get_mut(node).span = self.span(node).to(last);
        node
    }

    pub fn prepend(&mut self, node: NodeId, list: Nodes) -> Nodes {
        self.get_mut(node).next_sibling = list.first;
        Nodes {
            first: node,
            last: if list.last == NONE { node } else { list.last },
        }
    }

    pub fn add_statement(&mut self, statement: NodeId) {
        self.statements = self.append(self.statements, statement);
    }

    /// Where the statements that have been read end.
    pub(super) fn statements_end(&self) -> u32 {
        if self.statements.last == NONE {
            0
        } else {
            self.span(self.statements.last).end
        }
    }

    /// Drops all but the first `count` nodes. Those must have no children among the rest.
    pub fn truncate(&mut self, count: usize) {
        self.nodes.truncate(count);
        if self.nodes.capacity() > 4 * count {
            self.nodes.shrink_to(2 * count);
        }
    }

    pub fn shrink_to_fit(&mut self) {
        self.nodes.shrink_to_fit();
    }

    pub fn set_span(&mut self, node: NodeId, span: Span) {
        self.get_mut(node).span = span;
    }

    /// How many bytes each node takes.
    pub const NODE_SIZE: usize = size_of::<Node<K>>();

    /// Every node, in no useful order.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + use<K> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub fn kind(&self, node: NodeId) -> K {
        self.get(node).kind
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.get(node).span
    }

    /// Gives the span of the last node in a list that is not empty.
    pub fn last_span(&self, list: Nodes) -> Span {
        self.span(list.last)
    }

    /// From the first node of a list to its last; none if it is empty.
    pub fn list_span(&self, list: Nodes) -> Option<Span> {
        (list.first != NONE).then(|| self.span(list.first).to(self.span(list.last)))
    }

    pub fn label_span(&self, node: NodeId) -> Span {
        self.get(node).label
    }

    pub fn label(&self, node: NodeId) -> &'s str {
        self.label_span(node).text(self.source)
    }

    pub fn first_child(&self, node: NodeId) -> Option<NodeId> {
        self.get(node).first_child.existing()
    }

    pub fn next_sibling(&self, node: NodeId) -> Option<NodeId> {
        self.get(node).next_sibling.existing()
    }

    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(self.first_child(node), |&child| self.next_sibling(child))
    }

    /// A node and all under it, in source order, but for what is under those that are not to be `entered`.
    pub fn descendants(
        &self,
        root: NodeId,
        entered: impl Fn(NodeId) -> bool,
    ) -> impl Iterator<Item = NodeId> {
        let mut next = Some(root);
        let mut later = Vec::new();
        std::iter::from_fn(move || {
            let node = next.or_else(|| later.pop())?;
            if node != root {
                later.extend(self.next_sibling(node));
            }
            next = if entered(node) {
                self.first_child(node)
            } else {
                None
            };
            Some(node)
        })
    }

    pub fn last_statement(&self) -> Option<NodeId> {
        self.statements.last.existing()
    }

    pub(super) fn attribute_code(&self, node: NodeId) -> u8 {
        self.get(node).attribute
    }

    /// Gives the link to a node's first child, which may be the end of the list.
    pub(super) fn first_link(&self, node: NodeId) -> NodeId {
        self.get(node).first_child
    }

    /// Gives the link that follows another. The end of a list follows itself.
    pub(super) fn next_link(&self, link: NodeId) -> NodeId {
        self.nodes
            .get(link.index())
            .map_or(NONE, |node| node.next_sibling)
    }

    fn get(&self, node: NodeId) -> &Node<K> {
        &self.nodes[node.0 as usize]
    }

    fn get_mut(&mut self, node: NodeId) -> &mut Node<K> {
        &mut self.nodes[node.0 as usize]
    }
}

impl<K: NodeKind> Tree<'_, K> {
    pub fn omitted(&mut self) -> NodeId {
        self.leaf(K::OMITTED, Span::default())
    }

    /// Adds `operator right` to a chain of left-associative operators, at the depth that its precedence asks for.
    /// A grammar with one rule a level would make a reduction a level for every operand.
    pub fn infix(
        &mut self,
        chain: NodeId,
        (operator, label): (impl OperatorKind, Span),
        right: NodeId,
    ) -> NodeId {
        let row = operator.describe();
        debug_assert!(
            row.associativity == Associativity::Left,
            "an operator that groups to the right needs a rule of its own"
        );
        let precedence = row.precedence;
        let end = self.span(right);
        let mut left = chain;
        let mut sibling = None;
        while (1..precedence).contains(&self.get(left).precedence) {
            self.get_mut(left).span = self.span(left).to(end);
            let first = self.get(left).first_child;
            sibling = Some(first);
            left = self.get(first).next_sibling;
        }
        self.get_mut(left).next_sibling = right;
        let node = self.add(Node {
            precedence,
            attribute: operator.code(),
            ..Node::new(K::BINARY, self.span(left).to(end), label, left)
        });
        let Some(sibling) = sibling else { return node };
        self.get_mut(sibling).next_sibling = node;
        chain
    }

    pub(super) fn finish(&mut self) -> NodeId {
        self.list(
            K::PROGRAM,
            Span::new(0, self.source.len()),
            Span::default(),
            self.statements,
        )
    }

    /// Whether a link leads to a child that is not omitted.
    pub(super) fn is_written(&self, link: NodeId) -> bool {
        self.nodes
            .get(link.index())
            .is_some_and(|node| node.kind != K::OMITTED)
    }
}
