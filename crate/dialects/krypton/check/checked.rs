//! What the checker finds out about a program, which is all that lowering and the outline need to know.

use super::signature::Signature;
use crate::{
    dialects::krypton::syntax::types::Type,
    syntax::{NodeId, Typing},
    vm::{Handle, NativeId, PathId, Value},
};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Checked {
    /// Each node has its note at its own index.
    pub(super) notes: Vec<Note>,
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    pub inputs: Vec<Input>,
    /// A session is to keep these objects of the host's. Each is under its name, with a node that has that name.
    pub objects: BTreeMap<String, (NodeId, Value)>,
    /// Each variable of a session's earlier texts has a position in `variables`, and a cell with its value.
    pub recalled: Vec<(usize, Handle<Value>)>,
}

/// A variable of the host's, or a path into one.
#[derive(Clone, Copy)]
pub struct Input {
    /// This is a position in [`Checked::variables`].
    pub variable: usize,
    pub path: PathId,
    /// There is no value if the host only states a type.
    pub value: Option<Value>,
}

#[derive(Clone, Copy, Default)]
pub struct Note {
    pub own_type: Type,
    pub converted_to: Option<Type>,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, Default)]
pub enum Meaning {
    /// The node stands for nothing by itself, or is a name that has been reported.
    #[default]
    None,
    Constant(Value),
    /// The number is a position in [`Checked::variables`].
    Variable(usize),
    /// The number is a position in [`Checked::functions`].
    Function(usize),
    Property(NativeId),
}

pub struct Variable {
    /// This node declares the variable, or is its first use if it is the host's.
    pub name: NodeId,
    pub own_type: Type,
    /// This says why the variable cannot be assigned, if it cannot.
    pub(super) lock: Option<&'static str>,
}

pub struct Function {
    pub signature: Signature,
    pub code: Code,
}

#[derive(Clone, Copy)]
pub enum Code {
    Script(NodeId),
    /// A function from an earlier text of a session is in this cell.
    Earlier(Handle<Value>),
    BuiltIn(NativeId),
    Host(Value),
}

impl Checked {
    pub fn note(&self, node: NodeId) -> Note {
        self.notes[node.index()]
    }
}

impl Typing for Checked {
    fn type_of(&self, node: NodeId) -> Option<String> {
        let note = self.note(node);
        if let Meaning::Function(function) = note.meaning {
            return Some(self.functions[function].signature.written());
        }
        match note.own_type {
            Type::Nothing | Type::Unknown => None,
            named => Some(named.name().into()),
        }
    }

    fn conversion_of(&self, node: NodeId) -> Option<String> {
        let wanted = self.note(node).converted_to?;
        Some(wanted.name().into())
    }
}
