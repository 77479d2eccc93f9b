//! What a dialect says about each of its kinds of node. Code outside the dialect reads this, and never a kind's name.

use super::{NodeHandle, Tree};
use serde::Serialize;

/// What a node means, in words that all dialects share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NodeClass {
    /// A list of statements, such as the program itself.
    Block,
    /// A branch, a loop, a jump or any other form that is not worked out from operands.
    Control,
    /// A statement that holds only an expression.
    ExpressionStatement,
    /// A declaration of a function, a type or a module's name.
    Definition,
    /// A declaration of one variable or constant.
    Binding,
    /// Several bindings after one keyword, or the names of a pattern.
    BindingList,
    Assignment,
    /// The parameters of a function.
    Parameters,
    /// A part of a statement or of a definition that means nothing by itself, such as a modifier.
    Clause,
    /// A written type.
    Type,

    Prefix,
    Infix,
    Postfix,
    Ternary,
    /// Parentheses, or a list of expressions whose value is the last one's.
    Group,
    Call,
    /// A field or a method, whose name is the label.
    Member,
    /// An item or a slice, whose position is worked out.
    Index,
    /// Any other expression that is worked out from its children.
    Compound,
    /// An array, an object or a map that is written out.
    Container,
    /// A key of a container, with its value.
    Entry,
    /// A function that is written as a value.
    Function,
    /// A variable, a function or a type that is named.
    Name,
    /// The keyword for the object that a method runs on.
    Context,
    /// A number, a string or a character.
    Literal,
    /// A keyword that is a value, such as the one for truth.
    Constant,

    /// An implicit conversion, which is not written. It stands around its value.
    Conversion,
    /// Text that could not be read, or a part that is missing.
    Error,
}

/// How a kind of node takes part in [grouping](crate::Dialect::group).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Its ends are plain to see, so it never needs parentheses.
    Closed,
    /// It needs parentheses to be an operand, and its own operands may need them.
    Operation,
    /// It needs parentheses to be an operand, since its last part runs on as far as it can. That part needs none.
    Trailing,
    /// Its grammar has no place for parentheses anywhere inside it.
    Fixed,
    /// It is a call without brackets, so a parenthesis after the callee would be read as the call's own.
    BareCall,
}

/// One row of a dialect's table of nodes.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct KindOfNode {
    pub name: &'static str,
    pub class: NodeClass,
    /// The role of each child. The last one repeats.
    pub roles: &'static [&'static str],
    /// The roles in which a name is declared or assigned, and not read.
    #[serde(skip)]
    declared_roles: &'static [&'static str],
    #[serde(skip)]
    pub(crate) shape: Shape,
}

impl KindOfNode {
    pub(crate) const fn new(
        name: &'static str,
        class: NodeClass,
        mut roles: &'static [&'static str],
    ) -> KindOfNode {
        // A view's attribute has no role, and neither have the children of a plain list. Both come first in a row.
        while let [first, rest @ ..] = roles
            && first.is_empty()
        {
            roles = rest;
        }
        use NodeClass::{Assignment, Infix, Postfix, Prefix, Ternary};
        let is_operation = matches!(class, Assignment | Prefix | Infix | Postfix | Ternary);
        let shape = if is_operation {
            Shape::Operation
        } else {
            Shape::Closed
        };
        KindOfNode {
            name,
            class,
            roles,
            declared_roles: &[],
            shape,
        }
    }

    pub(crate) const fn declaring(self, declared_roles: &'static [&'static str]) -> KindOfNode {
        KindOfNode {
            declared_roles,
            ..self
        }
    }

    /// Says that a kind whose children have no roles declares them all.
    pub(crate) const fn declaring_all(self) -> KindOfNode {
        self.declaring(&[""])
    }

    pub(crate) const fn shaped(self, shape: Shape) -> KindOfNode {
        KindOfNode { shape, ..self }
    }

    /// The role is empty if the kind gives its children none.
    pub(super) fn role(&self, position: usize) -> &'static str {
        self.roles
            .get(position)
            .or(self.roles.last())
            .copied()
            .unwrap_or("")
    }

    pub(super) fn declares(&self, role: &str) -> bool {
        self.declared_roles.contains(&role)
    }
}

/// The kinds of node in one dialect. [`node_kinds`] implements this.
pub trait NodeKind: Copy + PartialEq {
    const PROGRAM: Self;
    const BINARY: Self;
    /// Text that could not be read, or an operand that is missing.
    const ERROR: Self;
    /// Holds the place of an optional child. Users never see it.
    const OMITTED: Self;

    /// The enum of the dialect's views, whose children are of type `N`.
    type View<N>;

    fn describe(self) -> &'static KindOfNode;

    fn view<N: NodeHandle>(tree: &Tree<Self>, node: N) -> Self::View<N>;
}

/// Declares a dialect's `Kind`, its table `KINDS`, a view for each kind in the module `ast`, and the enum `Ast` of
/// those views, which [`Tree::view`] gives.
///
/// Each row has a variant, the name that users see, the class, the fields of the view if it has any, and any of the
/// methods of [`KindOfNode`] that say more. The fields follow the order of the children:
///
/// | Field                  | Holds                                                                      |
/// | ---------------------- | -------------------------------------------------------------------------- |
/// | `operator: Operator`   | The node's [`Attribute`](super::Attribute), of any such type. It is first. |
/// | `body`                 | One child                                                                  |
/// | `value: Option`        | A child that may be omitted or absent                                      |
/// | `arguments: Siblings`  | All the remaining children                                                 |
///
/// Users see a child's field as its role, unless the row gives another, as in `otherwise: Option = "else"`. The role
/// `""` is for a kind whose children have none.
///
/// The rows must include `Program` and `Binary`. `Error` and `Omitted` are added.
macro_rules! node_kinds {
    ($(
        $(#[$doc:meta])*
        $variant:ident: $name:literal $class:ident
        $({ $($field:ident $(: $sort:ident)? $(= $role:literal)?),+ $(,)? })?
        $(.$method:ident($($argument:expr)?))*;
    )*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Kind {
            $($(#[$doc])* $variant,)*
            Error,
            Omitted,
        }

        /// A node's kind together with its view.
        #[allow(dead_code, reason = "every row has a view, whether or not the dialect reads it")]
        pub enum Ast<N = $crate::syntax::NodeId> {
            $($variant $(($crate::syntax::view_part!(view $variant N $($field $(: $sort)?),+)))?,)*
            Error,
            Omitted,
        }

        /// The view of each kind of node that has children or an attribute.
        #[allow(dead_code, reason = "every row has a view, whether or not the dialect reads it")]
        pub mod ast {
            $($($crate::syntax::view_part!(struct $variant $($field $(: $sort)?),+);)?)*
        }

        pub static KINDS: &[$crate::syntax::KindOfNode] = &[
            $(
                $crate::syntax::KindOfNode::new(
                    $name,
                    $crate::syntax::NodeClass::$class,
                    &[$($($crate::syntax::view_part!(role $field $(: $sort)? $(= $role)?)),+)?],
                )
                    $(.$method($($argument)?))*,
            )*
            $crate::syntax::KindOfNode::new("error", $crate::syntax::NodeClass::Error, &[]),
        ];

        impl $crate::syntax::NodeKind for Kind {
            const PROGRAM: Kind = Kind::Program;
            const BINARY: Kind = Kind::Binary;
            const ERROR: Kind = Kind::Error;
            const OMITTED: Kind = Kind::Omitted;

            type View<N> = Ast<N>;

            fn describe(self) -> &'static $crate::syntax::KindOfNode {
                &KINDS[(self as usize).min(Kind::Error as usize)]
            }

            fn view<N: $crate::syntax::NodeHandle>(tree: &$crate::syntax::Tree<Kind>, node: N) -> Ast<N> {
                match tree.kind(node.id()) {
                    $(Kind::$variant => Ast::$variant $(($crate::syntax::view_part!(of $variant tree node $($field)+)))?,)*
                    Kind::Error => Ast::Error,
                    Kind::Omitted => Ast::Omitted,
                }
            }
        }
    };
}
pub(crate) use node_kinds;
