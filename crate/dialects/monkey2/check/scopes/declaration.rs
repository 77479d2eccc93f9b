//! What is known of one scope, and of one declared name.

use crate::{
    dialects::monkey2::{
        check::{
            code::{FunctionId, LastingCode, Var},
            ids::{DeclarationId, ScopeId},
            progress::Progress,
            symbols::Symbol,
            types::Type,
        },
        syntax::node::{Node, NodeRef},
    },
    syntax::Span,
};

#[derive(Clone, Default)]
pub struct Scope {
    pub parent: Option<ScopeId>,
    /// The type whose members, own and inherited, can be named here.
    pub owner: Option<Type>,
    /// For the scope of a generic's type parameters: where this instance was first asked for, and its types.
    pub instance: Option<(Span, Vec<Type>)>,
}

/// What a name is declared in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Table {
    Scope(ScopeId),
    Members(Type),
    /// The host's variables, and its functions.
    Host(bool),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// A class, an enum, an alias or a type parameter.
    Type,
    Function,
    Local(FunctionId),
    Global,
    /// The number counts the fields of its own class.
    Field(u32),
    /// A name whose code is all that there is to it, such as a member of an enum.
    Fixed,
}

#[derive(Clone, Copy)]
pub struct Declaration {
    pub name: Symbol,
    pub node: NodeRef,
    /// Where the names in it are looked up.
    pub scope: ScopeId,
    pub role: Role,
    pub is_const: bool,
    pub progress: Progress,
    pub own_type: Option<Type>,
    pub var: Option<Var>,
    /// A field's first value, or a fixed value.
    pub code: Option<LastingCode>,
    pub next_overload: Option<DeclarationId>,
}

impl Declaration {
    pub fn new(name: Symbol, node: Node, scope: ScopeId, role: Role) -> Self {
        Declaration {
            name,
            node: node.to_ref(),
            scope,
            role,
            is_const: false,
            progress: Progress::Waiting,
            own_type: None,
            var: None,
            code: None,
            next_overload: None,
        }
    }

    pub fn settled(self, own_type: Type) -> Self {
        Declaration {
            progress: Progress::Done,
            own_type: Some(own_type),
            ..self
        }
    }
}
