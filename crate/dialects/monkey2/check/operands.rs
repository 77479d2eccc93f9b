//! What a checked expression is, and what else a name or a member may stand for.

use super::{
    code::Code,
    ids::{DeclarationId, ScopeId},
    symbols::Symbol,
    types::Type,
};
use crate::{
    dialects::monkey2::syntax::node::Node,
    syntax::NodeId,
    vm::{Number, PathId},
};

#[derive(Clone, Copy)]
pub struct Expr {
    pub own_type: Type,
    pub code: Code,
    pub access: Access,
    /// Where the user wrote it, if they did.
    pub node: Option<NodeId>,
}

impl Expr {
    pub fn fresh(own_type: Type, code: Code) -> Expr {
        Expr {
            own_type,
            code,
            access: Access::Fresh,
            node: None,
        }
    }

    pub fn place(own_type: Type, code: Code) -> Expr {
        Expr {
            access: Access::Place,
            ..Expr::fresh(own_type, code)
        }
    }

    pub fn is_valid(&self) -> bool {
        self.own_type.is_known()
    }

    /// The size of a number, an enum or a Bool while the program runs.
    pub fn held_as(&self) -> Number {
        match (self.own_type, self.access) {
            (Type::INT, Access::Constant) => Number::I64,
            (Type::FLOAT, Access::Constant) => Number::F64,
            (Type::BOOL, _) => Number::U8,
            (own_type, _) => own_type.number().unwrap_or(Number::I32),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    /// A literal, or operators on literals. An Int is then held in 64 bits, and so is a Float.
    Constant,
    /// Nothing else refers to it, so a struct needs no copy.
    Fresh,
    /// A variable, a field or an element.
    Place,
    /// A place that cannot be assigned, for this reason.
    Locked(&'static str),
}

pub fn constant_if(is_constant: bool) -> Access {
    if is_constant {
        Access::Constant
    } else {
        Access::Fresh
    }
}

/// The functions of one name.
#[derive(Clone)]
pub struct Callable {
    pub name: Symbol,
    pub candidates: Vec<DeclarationId>,
    pub receiver: Option<Expr>,
    /// The method itself is called, and no override of it, as after `Super`.
    pub is_exact: bool,
    pub type_arguments: Option<Vec<Type>>,
}

impl Callable {
    pub fn new(name: Symbol, candidates: Vec<DeclarationId>, receiver: Option<Expr>) -> Self {
        Callable {
            name,
            candidates,
            receiver,
            is_exact: false,
            type_arguments: None,
        }
    }
}

#[derive(Clone)]
pub enum Meaning {
    Value(Expr),
    Type(Type),
    /// A class or an alias that waits for its type arguments.
    Generic(DeclarationId),
    Namespace(ScopeId),
    /// An object of the host's of which the text only names fields. Each of those is a variable of its own.
    HostObject(PathId),
    Functions(Callable),
    Property(Callable),
    /// `object[indices]`, where the object's type overloads that.
    Element(Expr, Vec<Option<Expr>>),
}

#[derive(Clone)]
pub struct Operand<'a> {
    pub node: Node<'a>,
    pub meaning: Meaning,
    /// The test of a `?.`, which has to hold before the meaning is used.
    pub guard: Option<Code>,
}
