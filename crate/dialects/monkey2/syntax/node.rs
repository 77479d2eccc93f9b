//! A node together with its tree, which is that of a user's text or of one of the library's files.

use super::{
    keywords::{Keyword, Modifiers, spells},
    nodes::{Ast, Kind, Tree, ast},
};
use crate::syntax::{NodeHandle, NodeId, Parsed, Siblings, Span, excerpt};

/// Says which tree a node lies in. The texts that a user wrote count from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TextId(pub u32);

impl TextId {
    /// The id of a tree that nothing refers to once it has been read, such as a type that the host states.
    pub const PASSING: TextId = TextId(1 << 31);
    /// The library's files count from here.
    const LIBRARY: u32 = TextId::PASSING.0 + 1;

    pub fn of_library_file(number: usize) -> TextId {
        TextId(TextId::LIBRARY + number as u32)
    }

    /// Gives the number of the library's file that it stands for, if it stands for one.
    pub fn library_file(self) -> Option<usize> {
        Some(self.0.checked_sub(TextId::LIBRARY)? as usize)
    }

    pub fn is_users(self) -> bool {
        self.0 < TextId::PASSING.0
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub tree: &'a Tree<'a>,
    pub text: TextId,
    pub id: NodeId,
}

/// A node without a borrow of its tree, for the tables that outlast the checking of one text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct NodeRef {
    pub text: TextId,
    pub id: NodeId,
}

impl<'a> Node<'a> {
    pub fn root(parsed: &'a Parsed<'a, Kind>, text: TextId) -> Node<'a> {
        Node {
            tree: &parsed.tree,
            text,
            id: parsed.root,
        }
    }

    pub fn to_ref(self) -> NodeRef {
        NodeRef {
            text: self.text,
            id: self.id,
        }
    }

    pub fn kind(self) -> Kind {
        self.tree.kind(self.id)
    }

    pub fn span(self) -> Span {
        self.tree.span(self.id)
    }

    pub fn label(self) -> &'a str {
        self.tree.label(self.id)
    }

    /// Whether it was written with this keyword.
    pub fn is(self, keyword: Keyword) -> bool {
        let own = match self.view() {
            Ast::Using(line) => line.keyword,
            Ast::Declare(list) => list.keyword,
            Ast::Class(class) => class.keyword,
            Ast::Extension(extension) => extension.keyword,
            Ast::Function(function) => function.keyword,
            Ast::This(this) => this.keyword,
            _ => return false,
        };
        own == keyword
    }

    /// Whether its label is this name, for one of the few names that may be written in any case.
    pub fn is_named(self, name: &str) -> bool {
        spells(self.label(), name)
    }

    /// Gives the start of its text, for a message.
    pub fn quote(self) -> String {
        excerpt(self.span().text(self.tree.source))
    }

    pub fn written(self) -> Option<Node<'a>> {
        Some(self).filter(|node| node.kind() != Kind::Omitted)
    }

    pub fn first_child(self) -> Option<Node<'a>> {
        self.tree.first_child(self.id).map(|child| self.at(child))
    }

    pub fn next_sibling(self) -> Option<Node<'a>> {
        self.tree
            .next_sibling(self.id)
            .map(|sibling| self.at(sibling))
    }

    pub fn children(self) -> impl Iterator<Item = Node<'a>> + use<'a> {
        starting_at(self.first_child())
    }

    #[inline(never)]
    pub fn view(self) -> Ast<Node<'a>> {
        self.tree.view(self)
    }

    /// Views a node that is known to be a class or an extension.
    #[inline(never)]
    pub fn as_class(self) -> ast::Class<Node<'a>> {
        ast::Class::of(self.tree, self)
    }

    /// Views a node that is known to be a function.
    #[inline(never)]
    pub fn as_function(self) -> ast::Function<Node<'a>> {
        ast::Function::of(self.tree, self)
    }

    /// Views a node that is known to be a variable, a named parameter or a member of an enum.
    #[inline(never)]
    pub fn as_variable(self) -> ast::Variable<Node<'a>> {
        ast::Variable::of(self.tree, self)
    }

    /// Views a node that is known to be a signature.
    pub fn as_signature(self) -> ast::FunctionType<Node<'a>> {
        ast::FunctionType::of(self.tree, self)
    }

    /// Gives the statements of a node that is known to be a block.
    pub fn statements(self) -> Siblings<Node<'a>> {
        ast::Block::of(self.tree, self).statements
    }

    /// Gives the parameters of a node that is known to be a function.
    pub fn parameters(self) -> Siblings<Node<'a>> {
        self.as_function().signature.as_signature().parameters
    }

    /// Gives the name that it declares, if it is a declaration.
    pub fn declared_name(self) -> Option<Node<'a>> {
        match self.view() {
            Ast::Variable(variable) => Some(variable.name),
            Ast::Alias(alias) => Some(alias.name),
            Ast::Enum(declared) => Some(declared.name),
            Ast::Class(class) => Some(class.name),
            Ast::Function(function) => function.name,
            Ast::Catch(catch) => Some(catch.name),
            _ => None,
        }
    }

    /// Gives the list of its type parameters, if it is a generic declaration.
    pub fn generics(self) -> Option<Node<'a>> {
        match self.view() {
            Ast::Alias(alias) => alias.generics,
            Ast::Class(class) => class.generics,
            Ast::Extension(extension) => extension.generics,
            Ast::Function(function) => function.generics,
            _ => None,
        }
    }

    /// Gives the names of its type parameters.
    pub fn type_parameters(self) -> impl Iterator<Item = Node<'a>> + use<'a> {
        each_child(self.generics())
    }

    /// Gives the modifiers of a class or a function. Any other node has none.
    pub fn modifiers(self) -> Modifiers {
        let written = match self.view() {
            Ast::Class(class) => class.modifier,
            Ast::Function(function) => function.modifier,
            _ => None,
        };
        written.map_or(Modifiers::default(), |modifier| {
            ast::Modifier::of(self.tree, modifier).words
        })
    }

    /// Gives what stands before a row of brackets, and the dimensions of each pair. The last pair is the innermost, and
    /// comes first.
    pub fn ranks(self) -> (Node<'a>, Vec<u32>) {
        let mut node = self;
        let mut ranks = Vec::new();
        while let Ast::ArrayType(array) = node.view() {
            let commas = node.label().bytes().filter(|&byte| byte == b',').count();
            ranks.push(1 + commas as u32);
            node = array.element;
        }
        (node, ranks)
    }
}

impl NodeHandle for Node<'_> {
    fn id(self) -> NodeId {
        self.id
    }

    fn at(self, id: NodeId) -> Self {
        Node { id, ..self }
    }
}

/// Walks a list of nodes.
pub fn each(list: Siblings<Node<'_>>) -> impl Iterator<Item = Node<'_>> {
    starting_at(list.first())
}

/// Walks the items of an optional list, such as the interfaces of a class.
pub fn each_child(list: Option<Node<'_>>) -> impl Iterator<Item = Node<'_>> {
    starting_at(list.and_then(Node::first_child))
}

fn starting_at(first: Option<Node<'_>>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(first, |node| node.next_sibling())
}
