//! What is known of one class, struct or interface.

use super::Type;
use crate::dialects::monkey2::{
    check::{
        code::{FunctionId, Selector},
        ids::{DeclarationId, ScopeId},
        progress::Progress,
    },
    syntax::node::{Node, NodeRef},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Class,
    Struct,
    Interface,
}

#[derive(Clone)]
pub struct Class {
    pub own_type: Type,
    pub declaration: DeclarationId,
    pub node: NodeRef,
    pub sort: Sort,
    /// The scope of its heading, which sees its type parameters but not its members.
    pub scope: ScopeId,
    /// Its own members and those of its extensions.
    pub members: Vec<DeclarationId>,
    pub heading: Progress,
    /// Itself, its bases and then its interfaces, each with its distance.
    pub ancestors: Vec<(Type, u32)>,
    pub first_slot: u32,
    /// It or one of its bases is declared `Virtual`, which makes all its methods virtual.
    pub is_virtual: bool,
    /// Its own instance methods, by selector, once they are needed.
    pub methods: Option<Vec<(Selector, FunctionId)>>,
    /// A value of it, or of a class that extends it, may exist.
    pub is_live: bool,
    /// How deep structs are nested in it, once that is known.
    pub nesting: Option<usize>,
    /// The checker writes this constructor for a class that declares none. For a struct it makes the null value.
    pub creator: Option<FunctionId>,
    /// The checker writes this function to compare two structs.
    pub comparer: Option<FunctionId>,
}

impl Class {
    pub fn new(
        own_type: Type,
        declaration: DeclarationId,
        node: Node,
        sort: Sort,
        scope: ScopeId,
    ) -> Self {
        Class {
            own_type,
            declaration,
            node: node.to_ref(),
            sort,
            scope,
            members: Vec::new(),
            heading: Progress::Waiting,
            ancestors: vec![(own_type, 0)],
            first_slot: 0,
            is_virtual: false,
            methods: None,
            is_live: false,
            nesting: None,
            creator: None,
            comparer: None,
        }
    }

    /// How many bytes its lists take.
    pub fn owned_size(&self) -> usize {
        let methods = self.methods.as_deref().unwrap_or_default();
        size_of_val(&self.members[..]) + size_of_val(&self.ancestors[..]) + size_of_val(methods)
    }
}
