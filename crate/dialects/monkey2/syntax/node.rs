//! A node together with its tree, which is that of a user's text or the library's.

use super::nodes::{Kind, Tree, spells};
use crate::syntax::{NodeId, Parsed, Span, excerpt};

/// Says which tree a node lies in. The texts that a user wrote count from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TextId(pub u32);

impl TextId {
    pub const LIBRARY: TextId = TextId(u32::MAX);
    /// The id of a tree that nothing refers to once it has been read, such as a type that the host states.
    pub const PASSING: TextId = TextId(u32::MAX - 1);

    pub fn is_users(self) -> bool {
        self != TextId::LIBRARY && self != TextId::PASSING
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub tree: &'a Tree<'a>,
    pub text: TextId,
    pub id: NodeId,
}

/// A node without a borrow of its tree, for the tables that outlast the checking of one text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct NodeRef {
    pub text: TextId,
    pub id: NodeId,
}

impl<'a> Node<'a> {
    pub fn root(parsed: &'a Parsed<'a, Kind>, text: TextId) -> Node<'a> {
        Node {
            tree: &parsed.tree,
            text,
            id: parsed.root,
        }
    }

    fn at(self, id: NodeId) -> Node<'a> {
        Node { id, ..self }
    }

    pub fn to_ref(self) -> NodeRef {
        NodeRef {
            text: self.text,
            id: self.id,
        }
    }

    pub fn kind(self) -> Kind {
        self.tree.kind(self.id)
    }

    pub fn span(self) -> Span {
        self.tree.span(self.id)
    }

    pub fn label(self) -> &'a str {
        self.tree.label(self.id)
    }

    /// Whether its label is this keyword.
    pub fn is(self, word: &str) -> bool {
        spells(self.label(), word)
    }

    /// Whether it is a modifier with this word in it.
    pub fn says(self, word: &str) -> bool {
        self.label()
            .split_ascii_whitespace()
            .any(|written| spells(written, word))
    }

    /// The start of its text, for a message.
    pub fn quote(self) -> String {
        excerpt(self.span().text(self.tree.source))
    }

    pub fn written(self) -> Option<Node<'a>> {
        Some(self).filter(|node| node.kind() != Kind::Omitted)
    }

    pub fn first_child(self) -> Option<Node<'a>> {
        self.tree.first_child(self.id).map(|child| self.at(child))
    }

    pub fn next_sibling(self) -> Option<Node<'a>> {
        self.tree
            .next_sibling(self.id)
            .map(|sibling| self.at(sibling))
    }

    pub fn children(self) -> impl Iterator<Item = Node<'a>> + use<'a> {
        std::iter::successors(self.first_child(), |child| child.next_sibling())
    }

    /// A child that its kind always has.
    pub fn part(self, position: usize) -> Node<'a> {
        self.children()
            .nth(position)
            .expect("the grammar gives each kind its parts")
    }

    pub fn parts<const N: usize>(self) -> [Node<'a>; N] {
        self.tree.parts(self.id).map(|part| self.at(part))
    }
}

/// The positions of the parts of a class and of a function.
pub mod part {
    pub const NAME: usize = 0;
    pub const GENERICS: usize = 1;

    pub const BASE: usize = 2;
    pub const INTERFACES: usize = 3;
    pub const CLASS_MODIFIER: usize = 4;
    pub const CLASS_WHERE: usize = 5;
    pub const MEMBERS: usize = 6;

    pub const SIGNATURE: usize = 2;
    pub const MODIFIER: usize = 3;
    pub const WHERE: usize = 4;
    pub const BODY: usize = 5;
}
