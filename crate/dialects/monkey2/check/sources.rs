//! The trees that a text's checking can see: its own, the library's, and those of a session's earlier texts.

use super::catalogue::Library;
use crate::{
    compile::Builder,
    dialects::monkey2::syntax::{
        node::{Node, NodeRef, TextId},
        nodes::Tree,
        text::Text,
    },
    syntax::{NodeId, Span, is_among},
};
use std::rc::Rc;

pub struct Sources<'a> {
    /// The root of the text at hand.
    file: Node<'a>,
    /// The texts that a session has kept, in the order of their ids.
    earlier: &'a [Rc<Text>],
    library: &'a Library,
    is_session: bool,
    /// What the session calls the text at hand.
    number: u32,
}

impl<'a> Sources<'a> {
    pub fn new(
        tree: &'a Tree<'a>,
        root: NodeId,
        earlier: &'a [Rc<Text>],
        library: &'a Library,
        core: &Builder,
    ) -> Self {
        let file = Node {
            tree,
            text: TextId(earlier.len() as u32),
            id: root,
        };
        Sources {
            file,
            earlier,
            library,
            is_session: core.is_session(),
            number: core.cx.texts().newest_number(),
        }
    }

    /// Gives the root of the text at hand.
    pub fn file(&self) -> Node<'a> {
        self.file
    }

    pub fn source(&self) -> &'a str {
        self.file.tree.source
    }

    pub fn node_count(&self) -> usize {
        self.file.id.index() + 1
    }

    pub fn library(&self) -> &'a Library {
        self.library
    }

    /// Whether a declaration is a member in the library that gives way to a program's own use of its name.
    pub fn is_yielding(&self, declaration: NodeRef) -> bool {
        !declaration.text.is_users()
            && (self.node(declaration).declared_name())
                .is_some_and(|name| is_among(self.library.yielding, name.label()))
    }

    pub fn is_session(&self) -> bool {
        self.is_session
    }

    pub fn has_earlier_texts(&self) -> bool {
        !self.earlier.is_empty()
    }

    /// Finds a node that the tables refer to.
    pub fn node(&self, node: NodeRef) -> Node<'a> {
        let tree = match node.text.library_file() {
            Some(number) => self.library.root(number).tree,
            None if node.text == self.file.text => self.file.tree,
            None => &self.earlier[node.text.0 as usize].parsed().tree,
        };
        Node {
            tree,
            text: node.text,
            id: node.id,
        }
    }

    /// Gives the number that the session has for a text of the user's.
    pub fn number_of(&self, text: TextId) -> Option<u32> {
        if text == self.file.text {
            return Some(self.number);
        }
        self.earlier.get(text.0 as usize).map(|text| text.number())
    }

    /// Only a node of the text at hand has a place that a diagnostic can point to.
    pub fn has_position(&self, node: Node) -> bool {
        node.text == self.file.text
    }

    /// A node of the library has no span. That of an earlier text lies beyond the text at hand, where only a stack
    /// can follow it.
    pub fn span(&self, node: Node) -> Span {
        if self.has_position(node) {
            return node.span();
        }
        match self.earlier.get(node.text.0 as usize) {
            Some(text) => node.span().moved_by(text.offset),
            None => Span::default(),
        }
    }
}
