//! The trees that a text's checking can see: its own, the library's, and those of a session's earlier texts.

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

/// The part of the library that is written in Monkey2, and is checked along with a program.
pub struct Library {
    /// Gives the root of its tree, which is parsed only if some program needs it.
    pub root: fn() -> Node<'static>,
    /// The parts of its qualified names, with a space between them.
    pub namespaces: &'static str,
}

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

    pub fn library(&self) -> Node<'a> {
        (self.library.root)()
    }

    /// Whether a name is a part of one of the library's namespaces.
    pub fn is_library_namespace(&self, name: &str) -> bool {
        is_among(self.library.namespaces, name)
    }

    pub fn is_session(&self) -> bool {
        self.is_session
    }

    pub fn has_earlier_texts(&self) -> bool {
        !self.earlier.is_empty()
    }

    /// Finds a node that the tables refer to.
    pub fn node(&self, node: NodeRef) -> Node<'a> {
        let tree = match node.text {
            TextId::LIBRARY => self.library().tree,
            text if text == self.file.text => self.file.tree,
            TextId(number) => &self.earlier[number as usize].parsed().tree,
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
