//! The type and the implicit conversion of each node of the text at hand, which the outline shows.

use super::types::Type;
use crate::{
    dialects::monkey2::syntax::node::{Node, TextId},
    syntax::NodeId,
};

/// The error type stands for one that is unknown, or that differs between the instances of a generic.
#[derive(Clone, Copy, Default)]
struct Note {
    own_type: Option<Type>,
    converted_to: Option<Type>,
}

pub struct Notes {
    text: TextId,
    notes: Vec<Note>,
}

impl Notes {
    pub fn new(file: Node) -> Notes {
        Notes {
            text: file.text,
            notes: vec![Note::default(); file.id.index() + 1],
        }
    }

    /// Notes a node's type, unless the node lies in another text.
    pub fn note(&mut self, node: Node, own_type: Type) {
        if node.text == self.text {
            agree(&mut self.notes[node.id.index()].own_type, own_type);
        }
    }

    pub fn note_conversion(&mut self, node: NodeId, to: Type) {
        agree(&mut self.notes[node.index()].converted_to, to);
    }

    pub fn type_of(&self, node: NodeId) -> Option<Type> {
        self.notes[node.index()]
            .own_type
            .filter(|own_type| own_type.is_known())
    }

    /// A conversion is shown only if both of its types are known.
    pub fn conversion_of(&self, node: NodeId) -> Option<Type> {
        self.type_of(node)?;
        self.notes[node.index()]
            .converted_to
            .filter(|wanted| wanted.is_known())
    }
}

fn agree(noted: &mut Option<Type>, found: Type) {
    *noted = Some(if noted.is_none_or(|noted| noted == found) {
        found
    } else {
        Type::ERROR
    });
}
