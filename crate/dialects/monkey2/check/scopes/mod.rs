//! Scopes, and the names that are declared in them. What a name stands for is worked out elsewhere, when it is needed.

mod declaration;
mod entering;
mod replacing;
mod suggestions;

pub use declaration::{Declaration, Role, Scope, Table};
pub use replacing::Replaced;

use super::{
    ids::{DeclarationId, ScopeId},
    journal::{Journal, JournaledMap, JournaledVec},
    report::Reporter,
    sources::Sources,
    symbols::{Symbol, Symbols},
    types::{LISTED_TYPE_SIZE, Naming, Type},
};
use crate::{
    dialects::monkey2::syntax::{keywords::Keyword, node::Node},
    syntax::{Span, excerpt},
};

/// What [`Scopes`] keeps from one text of a session to the next.
#[derive(Clone, Default)]
pub struct ScopeTable {
    symbols: Symbols,
    scopes: JournaledVec<Scope>,
    declarations: JournaledVec<Declaration>,
    /// Each name's first declaration in a table, and its last overload.
    bindings: JournaledMap<(Table, Symbol), [DeclarationId; 2]>,
    /// The namespaces that texts have named. The last one holds.
    namespaces: JournaledVec<Symbol>,
}

impl ScopeTable {
    /// The pattern names every field, so a new table does not compile until it is listed here.
    pub fn for_each_journal(&mut self, visit: &mut dyn FnMut(&mut dyn Journal)) {
        let ScopeTable {
            symbols,
            scopes,
            declarations,
            bindings,
            namespaces,
        } = self;
        symbols.for_each_journal(visit);
        visit(scopes);
        visit(declarations);
        visit(bindings);
        visit(namespaces);
    }

    /// Forgets where this text asked for its instances, so that a later text does not take that for a place in itself.
    pub fn forget_origins(&mut self) {
        for scope in self.scopes.added_mut() {
            if let Some((origin, _)) = &mut scope.instance {
                *origin = Span::default();
            }
        }
    }

    /// Gives about how many bytes the lists and the spellings take that were added since the last commit.
    pub fn added_owned_size(&self) -> usize {
        let instances = self
            .scopes
            .added()
            .iter()
            .filter_map(|scope| scope.instance.as_ref());
        let arguments: usize = instances.map(|(_, types)| types.len()).sum();
        LISTED_TYPE_SIZE * arguments + self.symbols.added_owned_size()
    }
}

pub struct Scopes<'a> {
    table: &'a mut ScopeTable,
    sources: &'a Sources<'a>,
    report: &'a Reporter<'a>,
    /// The names of earlier texts that the text at hand has declared again.
    replaced: Vec<Replaced>,
}

impl<'a> Scopes<'a> {
    pub fn new(
        table: &'a mut ScopeTable,
        sources: &'a Sources<'a>,
        report: &'a Reporter<'a>,
    ) -> Self {
        Scopes {
            table,
            sources,
            report,
            replaced: Vec::new(),
        }
    }

    pub fn intern(&mut self, spelling: &str) -> Symbol {
        self.table.symbols.intern(spelling)
    }

    pub fn scope(&self, id: ScopeId) -> &Scope {
        &self.table.scopes[id.0]
    }

    /// Gives a scope and those around it, from the innermost.
    pub fn chain(&self, innermost: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(innermost), |&scope| self.scope(scope).parent)
    }

    pub fn is_in_generic(&self, scope: ScopeId) -> bool {
        self.chain(scope)
            .any(|scope| self.scope(scope).instance.is_some())
    }

    /// Gives the types that a scope binds to the type parameters of a generic.
    pub fn type_arguments(&self, scope: ScopeId) -> &[Type] {
        self.scope(scope)
            .instance
            .as_ref()
            .map_or(&[], |(_, types)| types)
    }

    /// Gives the first declaration of a name in one table.
    pub fn find(&self, table: Table, name: &str) -> Option<DeclarationId> {
        self.report.spend(name.len() / 1024);
        self.first_of(table, self.table.symbols.find(name)?)
    }

    fn first_of(&self, table: Table, name: Symbol) -> Option<DeclarationId> {
        self.table
            .bindings
            .get(&(table, name))
            .map(|&[first, _]| first)
    }

    pub fn declaration_mut(&mut self, id: DeclarationId) -> &mut Declaration {
        &mut self.table.declarations[id.0]
    }

    /// Gives the node that a declaration was made from.
    pub fn node_of(&self, id: DeclarationId) -> Node<'a> {
        self.sources.node(self.declaration(id).node)
    }

    pub fn spelling(&self, symbol: Symbol) -> &str {
        self.table.symbols.spelling(symbol)
    }

    /// Lists all declarations, those of earlier texts first.
    pub fn declarations(&self) -> impl Iterator<Item = DeclarationId> + use<> {
        (0..self.table.declarations.len()).map(DeclarationId)
    }

    pub fn declaration(&self, id: DeclarationId) -> Declaration {
        self.table.declarations[id.0]
    }

    /// Gives a declaration and the overloads that follow it.
    pub fn overloads_from(&self, first: Option<DeclarationId>) -> Vec<DeclarationId> {
        let found: Vec<_> =
            std::iter::successors(first, |&id| self.declaration(id).next_overload).collect();
        self.report.spend(found.len());
        found
    }

    /// Gives the type that a declaration is a member of.
    pub fn owner_of(&self, id: DeclarationId) -> Option<Type> {
        self.table.scopes[self.table.declarations[id.0].scope.0].owner
    }

    /// Gives the names of a generic's type parameters.
    pub fn generics(&self, id: DeclarationId) -> Option<Node<'a>> {
        self.node_of(id).generics()
    }

    pub fn arity(&self, id: DeclarationId) -> usize {
        self.generics(id)
            .map_or(0, |generics| generics.children().count())
    }

    pub fn is_property(&self, id: DeclarationId) -> bool {
        let declaration = self.declaration(id);
        let node = self.sources.node(declaration.node);
        declaration.role == Role::Function
            && [Keyword::Property, Keyword::Getter, Keyword::Setter]
                .iter()
                .any(|&word| node.is(word))
    }

    pub fn is_instance_member(&self, id: DeclarationId) -> bool {
        let declaration = self.declaration(id);
        matches!(declaration.role, Role::Field(_))
            || declaration.role == Role::Function
                && !self.sources.node(declaration.node).is(Keyword::Function)
    }

    pub fn own_namespace(&self) -> &str {
        self.table
            .namespaces
            .last()
            .map_or("default", |&name| self.spelling(name))
    }

    pub fn naming(&self, id: DeclarationId) -> Naming {
        let declaration = self.declaration(id);
        let prefix = match declaration.node.text.library_file() {
            None => excerpt(self.own_namespace()) + ".",
            Some(_) if matches!(self.spelling(declaration.name), "Object" | "Throwable") => {
                String::new()
            }
            Some(number) => format!("{}.", self.sources.library().files[number].namespace),
        };
        Naming {
            name: self.spelling(declaration.name).chars().take(200).collect(),
            prefix,
            outer: self.owner_of(id),
        }
    }
}
