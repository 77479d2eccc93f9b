//! Typed views of nodes, which name each child by its role. [`node_kinds`](super::node_kinds) declares them.

use super::{Attribute, NodeId, NodeKind, Tree};

/// What a view has for each child: a [`NodeId`], or a dialect's own wrapper around one.
pub trait NodeHandle: Copy {
    fn id(self) -> NodeId;

    /// Gives the handle of another node in the same tree.
    fn at(self, id: NodeId) -> Self;
}

impl NodeHandle for NodeId {
    fn id(self) -> NodeId {
        self
    }

    fn at(self, id: NodeId) -> NodeId {
        id
    }
}

/// A node and its later siblings, or no nodes at all. [`Tree::iter`] walks them.
///
/// The list does not borrow its tree, so it can be kept while the tree grows, or in a step that is put off.
#[derive(Clone, Copy)]
pub struct Siblings<N = NodeId> {
    first: Option<N>,
}

impl<N: Copy> Siblings<N> {
    pub fn first(self) -> Option<N> {
        self.first
    }

    pub fn is_empty(self) -> bool {
        self.first.is_none()
    }
}

impl<K: Copy> Tree<'_, K> {
    /// Gives all of a node's children, whatever their roles.
    pub fn child_list(&self, node: NodeId) -> Siblings {
        Siblings {
            first: self.first_child(node),
        }
    }

    /// Gives the first of some siblings and the rest, unless there are none.
    pub fn split_first<N: NodeHandle>(&self, siblings: Siblings<N>) -> Option<(N, Siblings<N>)> {
        let first = siblings.first?;
        let second = self.next_sibling(first.id()).map(|id| first.at(id));
        Some((first, Siblings { first: second }))
    }

    pub fn iter<N: NodeHandle>(&self, mut siblings: Siblings<N>) -> impl Iterator<Item = N> {
        std::iter::from_fn(move || {
            let (first, rest) = self.split_first(siblings)?;
            siblings = rest;
            Some(first)
        })
    }
}

impl<K: NodeKind> Tree<'_, K> {
    /// Gives a node's kind together with its children, as the dialect's `Ast`.
    pub fn view<N: NodeHandle>(&self, node: N) -> K::View<N> {
        K::view(self, node)
    }
}

/// Reads the fields of one view, in the order of its row. Only the code that `node_kinds!` generates uses this.
pub struct FieldReader<'t, K, N> {
    tree: &'t Tree<'t, K>,
    node: N,
    next: NodeId,
}

impl<'t, K: NodeKind, N: NodeHandle> FieldReader<'t, K, N> {
    #[inline(always)]
    pub fn new(tree: &'t Tree<'t, K>, node: N) -> Self {
        let next = tree.first_link(node.id());
        FieldReader { tree, node, next }
    }

    /// A node that is unfinished or has an error may lack this child. Its view can be made all the same, but the
    /// missing child must not be used.
    #[inline(always)]
    pub fn required(&mut self) -> N {
        let child = self.next;
        self.next = self.tree.next_link(child);
        self.node.at(child)
    }

    #[inline(always)]
    pub fn optional(&mut self) -> Option<N> {
        let child = self.required();
        self.tree.is_written(child.id()).then_some(child)
    }

    #[inline(always)]
    pub fn rest(&mut self) -> Siblings<N> {
        let first = self.next.existing().map(|id| self.node.at(id));
        Siblings { first }
    }

    #[inline(always)]
    pub fn attribute<A: Attribute>(&mut self) -> A {
        A::from_code(self.tree.attribute_code(self.node.id()))
    }
}

/// Expands the parts of `node_kinds!` that depend on whether a row has fields, or on the sort of a field.
macro_rules! view_part {
    (type $node:ident) => { $node };
    (type $node:ident Option) => { Option<$node> };
    (type $node:ident Siblings) => { $crate::syntax::Siblings<$node> };
    (type $node:ident $attribute:ident) => { super::$attribute };

    (read $reader:ident) => { $reader.required() };
    (read $reader:ident Option) => { $reader.optional() };
    (read $reader:ident Siblings) => { $reader.rest() };
    (read $reader:ident $attribute:ident) => { $reader.attribute() };

    (role $field:ident $(: $sort:ident)? = $role:literal) => { $role };
    (role $field:ident $(: Option)?) => { stringify!($field) };
    (role $field:ident: Siblings) => { stringify!($field) };
    (role $field:ident: $attribute:ident) => { "" };

    // A view of an attribute alone has no child, and so no use for the type of a handle.
    (view $variant:ident $node:ident $field:ident: Option) => { ast::$variant<$node> };
    (view $variant:ident $node:ident $field:ident: Siblings) => { ast::$variant<$node> };
    (view $variant:ident $node:ident $field:ident: $attribute:ident) => { ast::$variant };
    (view $variant:ident $node:ident $($fields:tt)+) => { ast::$variant<$node> };

    (of $variant:ident $tree:ident $node:ident $($field:ident)+) => { ast::$variant::of($tree, $node) };

    (struct $variant:ident $field:ident: Option) => {
        $crate::syntax::view_part!(generic $variant $field: Option);
    };
    (struct $variant:ident $field:ident: Siblings) => {
        $crate::syntax::view_part!(generic $variant $field: Siblings);
    };
    (struct $variant:ident $field:ident: $attribute:ident) => {
        #[derive(Clone, Copy)]
        pub struct $variant {
            pub $field: super::$attribute,
        }

        impl $variant {
            /// Views a node that is known to be of this kind.
            pub fn of(tree: &$crate::syntax::Tree<super::Kind>, node: impl $crate::syntax::NodeHandle) -> Self {
                let $field = $crate::syntax::FieldReader::new(tree, node).attribute();
                $variant { $field }
            }
        }
    };
    (struct $($row:tt)+) => { $crate::syntax::view_part!(generic $($row)+); };

    (generic $variant:ident $($field:ident $(: $sort:ident)?),+) => {
        pub struct $variant<N = $crate::syntax::NodeId> {
            $(pub $field: $crate::syntax::view_part!(type N $($sort)?),)+
        }

        // `derive` cannot see through the macro that gives the fields their types.
        impl<N: Copy> Copy for $variant<N> {}

        impl<N: Copy> Clone for $variant<N> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<N: $crate::syntax::NodeHandle> $variant<N> {
            /// Views a node that is known to be of this kind, or of another with the same roles.
            #[inline]
            pub fn of(tree: &$crate::syntax::Tree<super::Kind>, node: N) -> Self {
                use $crate::syntax::NodeKind;
                debug_assert_eq!(tree.kind(node.id()).describe().roles, super::Kind::$variant.describe().roles);
                let mut reader = $crate::syntax::FieldReader::new(tree, node);
                $variant {
                    $($field: $crate::syntax::view_part!(read reader $($sort)?),)+
                }
            }
        }
    };
}
pub(crate) use view_part;
