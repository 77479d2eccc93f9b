//! What a name stands for: a local, else a member of the types around it, else the file's, the host's or the library's.

use super::{Names, Wanted};
use crate::dialects::monkey2::{
    check::{
        host::nested_function,
        ids::{DeclarationId, FILE, LIBRARY, ScopeId},
        operands::{Callable, Expr, Meaning},
        scopes::{Role, Table},
        types::{Shape, Type},
    },
    syntax::node::Node,
};

impl Names<'_, '_, '_> {
    pub fn name(&mut self, node: Node, wanted: Wanted) -> Meaning {
        let name = node.label();
        if let Some(found) = self.in_scope(node, wanted) {
            return self.meaning_of(found, None);
        }
        if node.text.is_users()
            && wanted != Wanted::Type
            && let lasting = self.sources().node(node.to_ref())
            && let Some(meaning) = self.host().host_name(lasting, wanted)
        {
            return meaning;
        }
        let found = self.overloads_in(Table::Scope(LIBRARY), name);
        if self.suits(&found, wanted) {
            return self.meaning_of(found, None);
        }
        self.namespace(name, FILE)
            .or_else(|| self.library_namespace(node))
            .unwrap_or_else(|| self.unknown_name(node, wanted))
    }

    /// Finds what the program itself, or a type around the name, declares under it.
    fn in_scope(&mut self, node: Node, wanted: Wanted) -> Option<Vec<DeclarationId>> {
        let name = node.label();
        let mut next = Some(self.frame().scope());
        while let Some(scope) = next {
            let found = match self.scopes().scope(scope).owner {
                Some(owner) => self.members(owner, name),
                None => self.overloads_in(Table::Scope(scope), name),
            };
            if self.suits(&found, wanted) && !self.gives_way(found[0], node) {
                return Some(found);
            }
            next = self.scopes().scope(scope).parent;
        }
        None
    }

    /// Gives the host's function that a member such as `game.spawn` spells, unless the program has a `game` of its own.
    pub fn nested_function(&mut self, member: Node) -> Option<Expr> {
        if !member.text.is_users() {
            return None;
        }
        let member = self.sources().node(member.to_ref());
        let (root, name) = nested_function(member, self.machine().host_function_names())?;
        match self.in_scope(root, Wanted::Any) {
            Some(_) => None,
            None => self.host().function_named(&name, member),
        }
    }

    /// Whether an inherited member of the library's is hidden, at this use, by a name that the program declares.
    fn gives_way(&self, member: DeclarationId, used: Node) -> bool {
        used.text.is_users()
            && (self.sources()).is_yielding(self.scopes().declaration(member).node)
            && (self.scopes().find(Table::Scope(FILE), used.label())).is_some()
    }

    /// A word such as `time` is a namespace only before one of the library's names. In `time.hours` it is a variable
    /// that the host has not given.
    fn library_namespace(&self, node: Node) -> Option<Meaning> {
        let library = self.sources().library();
        let after = node.tree.source[node.span().end as usize..].trim_ascii_start();
        let mut words = (after.strip_prefix('.')?.trim_ascii_start())
            .split(|letter: char| !letter.is_ascii_alphanumeric());
        let next = words.next()?;
        let leads_on = matches!(node.label(), "std" | "monkey")
            || library.file_with(next).is_some()
            || (library.left_out)("", next).is_some();
        self.namespace(node.label(), LIBRARY).filter(|_| leads_on)
    }

    fn suits(&self, found: &[DeclarationId], wanted: Wanted) -> bool {
        found.first().is_some_and(|&id| {
            wanted != Wanted::Type || self.scopes().declaration(id).role == Role::Type
        })
    }

    /// Gives all declarations of a name in one table, unless they are the library's own business.
    pub fn overloads_in(&mut self, table: Table, name: &str) -> Vec<DeclarationId> {
        let is_hidden = name.starts_with('_')
            && !self
                .scopes()
                .chain(self.frame().scope())
                .any(|scope| scope == LIBRARY);
        let first = self
            .declared(table, name)
            .filter(|&id| !is_hidden || self.scopes().declaration(id).node.text.is_users());
        self.scopes().overloads_from(first)
    }

    pub fn declared(&mut self, table: Table, name: &str) -> Option<DeclarationId> {
        match table {
            Table::Scope(LIBRARY) => self.declare_library_file(name),
            Table::Members(owner) => self.declare_built_in_members(owner),
            _ => {}
        }
        self.scopes().find(table, name)
    }

    /// Enters the names of the library's file that has this one, unless they are there already.
    fn declare_library_file(&mut self, name: &str) {
        let table = Table::Scope(LIBRARY);
        let library = self.sources().library();
        if self.scopes().find(table, name).is_none()
            && let Some(number) = library.file_with(name)
        {
            self.scopes_mut()
                .declare_all(table, LIBRARY, library.root(number));
        }
    }

    /// Enters the members of a built-in type, which the library declares as those of a struct.
    fn declare_built_in_members(&mut self, owner: Type) {
        let (name, element) = match self.types().shape(owner) {
            Shape::String => ("String", None),
            Shape::Variant => ("Variant", None),
            Shape::TypeInfo => ("TypeInfo", None),
            Shape::Array(element, rank) => {
                (if rank == 1 { "Array" } else { "_Grid" }, Some(element))
            }
            _ => return,
        };
        if self.memos().filled_types.add(owner)
            && let Some(id) = self.declared(Table::Scope(LIBRARY), name)
        {
            let node = self.scopes().node_of(id);
            let parent = self
                .scopes_mut()
                .bind_generics(node, LIBRARY, element.as_slice());
            self.scopes_mut().declare_members(owner, node, parent);
        }
    }

    /// Any part of a qualified name is accepted, since there is only the file and the library to tell apart.
    pub(super) fn namespace(&self, name: &str, scope: ScopeId) -> Option<Meaning> {
        let is_part = match scope {
            LIBRARY => self.sources().library().has_namespace(name),
            _ => self
                .scopes()
                .own_namespace()
                .split('.')
                .any(|part| part == name),
        };
        is_part.then_some(Meaning::Namespace(scope))
    }

    /// `receiver` is the value before the dot, if there is one.
    pub fn meaning_of(&mut self, found: Vec<DeclarationId>, mut receiver: Option<Expr>) -> Meaning {
        let id = found[0];
        let declaration = self.scopes().declaration(found[0]);
        if receiver.is_none()
            && found.iter().any(|&id| self.scopes().is_instance_member(id))
            && let Some(owner) = self.scopes().owner_of(id)
        {
            receiver = self.implied_receiver(owner);
        }
        match declaration.role {
            Role::Type if self.scopes().generics(id).is_some() => Meaning::Generic(id),
            Role::Type => Meaning::Type(self.resolver().declared_type(id, &[])),
            Role::Function => {
                let callable = Callable::new(declaration.name, found, receiver);
                if self.scopes().is_property(id) {
                    Meaning::Property(callable)
                } else {
                    Meaning::Functions(callable)
                }
            }
            Role::Field(_) => Meaning::Value(self.variables().field(id, receiver)),
            _ => Meaning::Value(self.variables().variable(id)),
        }
    }

    fn implied_receiver(&mut self, owner: Type) -> Option<Expr> {
        let this = self.frame().this()?;
        let own_type = self.scopes().declaration(this).own_type?;
        self.classes()
            .distance_to_base(own_type, owner)
            .map(|_| self.variables().variable(this))
    }
}
