//! What a trace needs to know about the nodes of a text, long after its tree is gone.
//!
//! Nodes are numbered children first, which is nearly the order in which they are evaluated. A node and all under it
//! are therefore one range of numbers.

use super::{Node, NodeClass, NodeId, Positions, Span};
use std::{cell::OnceCell, ops::RangeInclusive};

/// A position in a [`NodeMap`].
pub type NodeNumber = u32;

pub struct NodeMap {
    /// The number of the session's text that this is about. It is 0 outside a session.
    pub text: u32,
    /// What the host calls that text.
    pub name: Option<String>,
    pub source: String,
    nodes: Vec<MappedNode>,
    /// The number of each node of the tree, by its id.
    numbers: Vec<Option<NodeNumber>>,
    utf16: OnceCell<Vec<u32>>,
}

#[derive(Clone, Copy)]
pub struct MappedNode {
    pub class: NodeClass,
    pub span: Span,
    pub label: Span,
    /// The root is its own parent.
    pub parent: NodeNumber,
    /// The lowest number under it, or its own if it has no children.
    pub first: NodeNumber,
    /// The outermost node of its expression.
    pub whole: NodeNumber,
    /// The node with the parentheses around it.
    pub grouped: NodeNumber,
    /// Its position in the outline.
    pub position: u32,
    /// Whether the outline has a conversion around it, at the position before.
    pub has_conversion: bool,
    /// Whether it is an assignment such as `+=`, whose target and value are operands.
    pub is_update: bool,
    /// Whether it is, or lies in, an expression that has steps.
    pub is_expression: bool,
    /// Whether its value says more than its text.
    pub is_worth_a_step: bool,
    /// Whether a member or an item is taken of it.
    pub is_object: bool,
    is_callee: bool,
    /// Whether it is assigned to, or a part of it is.
    is_written_to: bool,
}

impl NodeMap {
    pub fn new(text: u32, name: Option<String>, source: &str, outline: &[Node]) -> NodeMap {
        let mut map = NodeMap {
            text,
            name,
            source: source.into(),
            nodes: Vec::with_capacity(outline.len()),
            numbers: Vec::new(),
            utf16: OnceCell::new(),
        };
        // Each open node comes with its position, and the number that the first node under it gets.
        let mut open: Vec<(usize, NodeNumber)> = Vec::new();
        for position in 0..=outline.len() {
            let depth = outline.get(position).map_or(0, |node| node.depth);
            while let Some((closed, first)) = open.pop_if(|(at, _)| outline[*at].depth >= depth) {
                map.add(outline, closed, first);
            }
            open.push((position, map.nodes.len() as NodeNumber));
        }
        // A text that was refused unread has no outline.
        if map.nodes.is_empty() {
            let span = Span::new(0, source.len());
            map.nodes.push(MappedNode::new(NodeClass::Block, span, 0));
        }
        for number in (0..map.root()).rev() {
            map.place_in_parent(number);
        }
        map
    }

    fn add(&mut self, outline: &[Node], position: usize, first: NodeNumber) {
        let node = &outline[position];
        let Some(id) = node.id else { return };
        let number = self.nodes.len() as NodeNumber;
        let conversion = outline[..position].last().filter(|it| it.id.is_none());
        let role = conversion.unwrap_or(node).role;
        // The operator of an update is that of its operation, followed by the one that assigns.
        let is_update =
            node.class == NodeClass::Assignment && node.label.end - node.label.start > 1;
        self.nodes.push(MappedNode {
            label: node.label,
            first,
            position: position as u32,
            has_conversion: conversion.is_some(),
            is_update,
            is_callee: role == "callee",
            ..MappedNode::new(node.class, node.span, number)
        });
        let mut child = self.last_child(number);
        while let Some(at) = child {
            self.nodes[at as usize].parent = number;
            child = self.previous_sibling(at);
        }
        if self.numbers.len() <= id.index() {
            self.numbers.resize(id.index() + 1, None);
        }
        self.numbers[id.index()] = Some(number);
    }

    /// Works out all that depends on a node's parent, which has had its turn.
    fn place_in_parent(&mut self, number: NodeNumber) {
        use NodeClass::{Assignment, Container, Entry, Group, Index, Member, Name};
        let mut node = *self.get(number);
        let parent = *self.get(node.parent);
        let is_first_child = node.first == parent.first;
        let is_only_child = is_first_child && number + 1 == node.parent;
        if parent.holds_operands() {
            node.whole = parent.whole;
        }
        if parent.class == Group && is_only_child {
            node.grouped = parent.grouped;
        }
        node.is_object = is_first_child && matches!(parent.class, Member | Index)
            || node.grouped != number && parent.is_object;
        let is_base_of_target = node.is_object && parent.is_written_to;
        node.is_written_to = is_base_of_target || is_first_child && parent.class == Assignment;
        let has_value = node.holds_operands() || node.is_leaf_of_expression();
        node.is_expression = node.class != Entry && (node.whole != number || has_value);
        // A literal reads as its value already, and a container as the values of its children.
        let reads_as_value = node.is_literal() || node.class == Container;
        let is_named_function = node.is_callee && node.class == Name;
        node.is_worth_a_step =
            node.is_expression && !reads_as_value && !is_named_function && !is_base_of_target;
        self.nodes[number as usize] = node;
    }

    #[inline(always)]
    pub fn get(&self, number: NodeNumber) -> &MappedNode {
        &self.nodes[number as usize]
    }

    pub fn number_of(&self, id: NodeId) -> Option<NodeNumber> {
        *self.numbers.get(id.index())?
    }

    pub fn root(&self) -> NodeNumber {
        self.nodes.len() as NodeNumber - 1
    }

    /// The numbers of a node and of all under it.
    pub fn subtree(&self, number: NodeNumber) -> RangeInclusive<NodeNumber> {
        self.get(number).first..=number
    }

    pub fn last_child(&self, number: NodeNumber) -> Option<NodeNumber> {
        (self.get(number).first < number).then(|| number - 1)
    }

    fn previous_sibling(&self, number: NodeNumber) -> Option<NodeNumber> {
        let node = self.get(number);
        (self.get(node.parent).first < node.first).then(|| node.first - 1)
    }

    /// Gives the children from the last to the first.
    pub fn children_backwards(&self, number: NodeNumber) -> impl Iterator<Item = NodeNumber> {
        std::iter::successors(self.last_child(number), |&it| self.previous_sibling(it))
    }

    pub fn first_child(&self, number: NodeNumber) -> Option<NodeNumber> {
        self.children_backwards(number).last()
    }

    /// Finds the innermost node that holds all of a span.
    pub fn around(&self, span: Span) -> NodeNumber {
        // A node ends no later than any with a higher number, so the first that reaches far enough lies in the answer.
        let first = self.nodes.partition_point(|node| node.span.end < span.end);
        let mut found = (first as NodeNumber).min(self.root());
        while found != self.root() && !self.get(found).span.contains(span) {
            found = self.get(found).parent;
        }
        found
    }

    /// Whether a node is the last statement of the program, or is all that this statement holds.
    pub fn is_last_statement(&self, number: NodeNumber) -> bool {
        let parent = self.get(number).parent;
        let is_wrapped = self.get(parent).class == NodeClass::ExpressionStatement;
        let statement = if is_wrapped { parent } else { number };
        statement + 1 == self.root()
    }

    /// Converts a span to the UTF-16 units that JavaScript counts in.
    pub fn utf16(&self, Span { start, end }: Span) -> Span {
        let table = self.utf16.get_or_init(|| Positions::table(&self.source));
        let convert = |offset: u32| table.get(offset as usize).copied().unwrap_or(offset);
        Span {
            start: convert(start),
            end: convert(end),
        }
    }

    /// About how many bytes it takes.
    pub fn size(&self) -> usize {
        size_of::<NodeMap>()
            + self.source.len()
            + self.nodes.capacity() * size_of::<MappedNode>()
            + self.numbers.capacity() * size_of::<Option<NodeNumber>>()
    }
}

impl MappedNode {
    /// Makes a node without relatives.
    fn new(class: NodeClass, span: Span, number: NodeNumber) -> MappedNode {
        MappedNode {
            class,
            span,
            label: Span::default(),
            parent: number,
            first: number,
            whole: number,
            grouped: number,
            position: 0,
            has_conversion: false,
            is_update: false,
            is_expression: false,
            is_worth_a_step: false,
            is_object: false,
            is_callee: false,
            is_written_to: false,
        }
    }

    /// Whether its children belong to the same expression as it does.
    pub fn holds_operands(&self) -> bool {
        use NodeClass::{Call, Compound, Container, Entry, Group, Index, Member};
        let class = self.class;
        self.is_operation()
            || matches!(
                class,
                Group | Call | Member | Index | Compound | Container | Entry
            )
    }

    pub fn is_operation(&self) -> bool {
        use NodeClass::{Infix, Postfix, Prefix, Ternary};
        self.is_update || matches!(self.class, Prefix | Infix | Postfix | Ternary)
    }

    pub fn is_literal(&self) -> bool {
        use NodeClass::{Constant, Function, Literal};
        matches!(self.class, Literal | Constant | Function)
    }

    fn is_leaf_of_expression(&self) -> bool {
        self.is_literal() || matches!(self.class, NodeClass::Name | NodeClass::Context)
    }
}
