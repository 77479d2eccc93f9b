//! What a checked expression is, and how one that is no value yet becomes one.

use super::{
    Checker,
    declarations::{DeclarationId, ScopeId},
    symbols::Symbol,
    types::{Shape, Type},
};
use crate::{
    dialects::monkey2::{
        check::code::{Code, Form},
        syntax::node::Node,
    },
    syntax::{Code::TypeMismatch, NodeId, Span},
    vm::Happening,
};

#[derive(Clone, Copy)]
pub struct Expr {
    pub own_type: Type,
    pub code: Code,
    pub access: Access,
    /// Where the user wrote it, if they did.
    pub node: Option<NodeId>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    /// A literal, or operators on literals. An Int is then held in 64 bits, and so is a Float.
    Constant,
    /// Nothing else refers to it, so a struct needs no copy.
    Fresh,
    /// A variable, a field or an element.
    Place,
    /// One that cannot be assigned, for this reason.
    Locked(&'static str),
}

/// The functions of one name.
#[derive(Clone)]
pub struct Callable {
    pub name: Symbol,
    pub candidates: Vec<DeclarationId>,
    pub receiver: Option<Expr>,
    /// After `Super`: the method itself is called, and no override of it.
    pub is_exact: bool,
    pub type_arguments: Option<Vec<Type>>,
}

#[derive(Clone)]
pub enum Meaning {
    Value(Expr),
    Type(Type),
    /// A class or an alias that waits for its type arguments.
    Generic(DeclarationId),
    Namespace(ScopeId),
    Functions(Callable),
    Property(Callable),
    /// `object[indices]`, where the object's type overloads that.
    Element(Expr, Vec<Option<Expr>>),
}

#[derive(Clone)]
pub struct Operand<'a> {
    pub node: Node<'a>,
    pub meaning: Meaning,
    /// After `?.`: the test that has to hold before the meaning is used.
    pub guard: Option<Code>,
}

impl<'a> Checker<'a, '_> {
    pub fn value(&mut self, operand: Operand<'a>) -> Expr {
        let Operand {
            node,
            meaning,
            guard,
        } = operand;
        let span = self.span(node);
        let outer = std::mem::replace(&mut self.context.at, span);
        let value = self.read(meaning, node);
        let value = self.guarded(guard, value, &[]);
        let value = self.noted(node, value);
        self.context.at = outer;
        self.probed(value, value, Happening::Value)
    }

    pub fn read(&mut self, meaning: Meaning, node: Node) -> Expr {
        match meaning {
            Meaning::Value(value) => value,
            Meaning::Functions(callable) => self.function_value(callable),
            Meaning::Property(property) => self.get_property(&property),
            Meaning::Element(object, indices) => self
                .call_operator(object, "[]", &indices)
                .unwrap_or_else(|| {
                    self.fail(
                        TypeMismatch,
                        format!("{} has no `Operator[]`", self.quote(object.own_type)),
                        "it can only be assigned to",
                    )
                }),
            Meaning::Namespace(_) => self.fail(
                TypeMismatch,
                format!("`{}` is a namespace, not a value", node.quote()),
                "",
            ),
            Meaning::Type(Type::ERROR) => self.invalid(),
            _ => self.fail(
                TypeMismatch,
                format!("`{}` is a type, not a value", node.quote()),
                "`New` makes a value of a class",
            ),
        }
    }

    /// The value if the guard holds, else the null value of its type. `arguments` are those of a call.
    pub fn guarded(
        &mut self,
        guard: Option<Code>,
        value: Expr,
        arguments: &[Option<Expr>],
    ) -> Expr {
        let Some(guard) = guard else { return value };
        let value = if matches!(value.own_type, Type::VOID | Type::NULL) {
            value
        } else {
            self.storable(value)
        };
        let (null, skipped) = (
            self.null_of(value.own_type),
            arguments.iter().flatten().copied().collect::<Vec<_>>(),
        );
        let otherwise = self.instead_of(&skipped, null.code);
        let choice = self.code(Form::If, &[guard, value.code, otherwise]);
        self.fresh(value.own_type, Form::Scope, &[choice])
    }

    pub fn noted(&mut self, node: Node, value: Expr) -> Expr {
        if !matches!(self.types.shape(value.own_type), Shape::Overloads(_)) {
            self.note(node, value.own_type);
        }
        Expr {
            node: self.has_position(node).then_some(node.id),
            ..value
        }
    }

    pub fn span_of(&self, value: Expr) -> Span {
        value
            .node
            .map_or(self.context.at, |node| self.tree.span(node))
    }

    /// A value that a variable can hold, with the type that it will have there.
    pub fn storable(&mut self, value: Expr) -> Expr {
        let (message, hint) = match self.types.shape(value.own_type) {
            Shape::Null => (
                "`Null` has no type of its own",
                "state one, as in `Local text:String=Null`",
            ),
            Shape::Void => (
                "this gives no value",
                "a function without a type after its name returns nothing",
            ),
            Shape::Overloads(_) => (
                "this could mean several functions",
                "state the type that is wanted, such as `Int( Int )`",
            ),
            _ => return self.owned(value),
        };
        self.fail_at(TypeMismatch, self.span_of(value), message.into(), hint)
    }
}
