//! Scopes, and the entering of names into them. What a name stands for is worked out later, when it is needed.

use super::{
    Checker,
    symbols::Symbol,
    types::{Shape, Type},
};
use crate::{
    dialects::monkey2::{
        check::code::{FunctionId, LastingCode, Var},
        syntax::{
            node::{Node, NodeRef, part},
            nodes::{Kind, operator_name},
            placement::is_declaration,
        },
    },
    syntax::{
        Code::{DuplicateName, Misplaced},
        Span, excerpt,
    },
};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScopeId(pub usize);

pub const FILE: ScopeId = ScopeId(0);
pub const LIBRARY: ScopeId = ScopeId(1);
/// That of a script's own lines.
pub const SCRIPT: ScopeId = ScopeId(2);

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

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct DeclarationId(pub usize);

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// A class, an enum, an alias or a type parameter.
    Type,
    Function,
    Local(FunctionId),
    Global,
    /// The number counts the fields of its own class.
    Field(u32),
    /// One whose code is all that there is to it, such as a member of an enum.
    Fixed,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Progress {
    Waiting,
    Checking,
    Done,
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
        let (is_const, progress) = (false, Progress::Waiting);
        Declaration {
            name,
            node: node.to_ref(),
            scope,
            role,
            is_const,
            progress,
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

impl<'a> Checker<'a, '_> {
    /// The names of a generic's type parameters.
    pub fn generics(&self, id: DeclarationId) -> Option<Node<'a>> {
        let node = self.node(self.declaration(id).node);
        match node.kind() {
            Kind::Class | Kind::Alias | Kind::Function => node.part(part::GENERICS).written(),
            _ => None,
        }
    }

    pub fn is_property(&self, id: DeclarationId) -> bool {
        let declaration = self.declaration(id);
        let node = self.node(declaration.node);
        declaration.role == Role::Function
            && ["Property", "Getter", "Setter"]
                .iter()
                .any(|word| node.is(word))
    }

    /// Makes a declaration of the name that `node` starts with.
    pub fn declaration_of(&mut self, node: Node<'a>, scope: ScopeId, role: Role) -> Declaration {
        Declaration::new(self.symbols.intern(node.part(0).label()), node, scope, role)
    }

    pub fn new_scope(&mut self, scope: Scope) -> ScopeId {
        self.scopes.push(scope);
        ScopeId(self.scopes.len() - 1)
    }

    pub fn scope_chain(&self) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(self.context.scope), |scope| {
            self.scopes[scope.0].parent
        })
    }

    pub fn declaration(&self, id: DeclarationId) -> Declaration {
        self.declarations[id.0]
    }

    /// The type that it is a member of.
    pub fn owner_of(&self, id: DeclarationId) -> Option<Type> {
        self.scopes[self.declarations[id.0].scope.0].owner
    }

    pub fn declare(&mut self, table: Table, declaration: Declaration) -> DeclarationId {
        let id = DeclarationId(self.declarations.len());
        self.spend(2);
        self.replace_earlier(table, declaration.name);
        self.declarations.push(declaration);
        let key = (table, declaration.name);
        let Some(&[first, last]) = self.bindings.get(&key) else {
            self.bindings.insert(key, [id; 2]);
            return id;
        };
        let earlier = self.declaration(first);
        let are_functions = earlier.role == Role::Function && declaration.role == Role::Function;
        if are_functions && self.is_property(first) == self.is_property(id) {
            self.declarations[last.0].next_overload = Some(id);
            self.bindings.insert(key, [first, id]);
        } else {
            // Later uses of a variable may mean either, so they are not judged.
            if let Role::Local(_) = earlier.role {
                self.declarations[first.0].own_type = Some(Type::ERROR);
            }
            let node = self.node(declaration.node);
            let name = node.first_child().and_then(Node::written).unwrap_or(node);
            self.fail_at(
                DuplicateName,
                self.span(name),
                format!(
                    "`{}` is declared twice",
                    excerpt(self.spelling(declaration.name))
                ),
                "choose another name",
            );
        }
        id
    }

    /// Enters what a file or a type declares.
    pub fn declare_all(&mut self, table: Table, scope: ScopeId, holder: Node<'a>) -> Range<usize> {
        let (first, mut fields, mut name) = (self.declarations.len(), 0.., "");
        for item in holder.children().filter(|&item| is_declaration(item)) {
            match item.kind() {
                Kind::Class | Kind::Enum => {
                    let declaration = self.declaration_of(item, scope, Role::Type);
                    self.declare(table, declaration);
                }
                Kind::Function => {
                    // The second half of a property has the name of the first.
                    name = item
                        .part(part::NAME)
                        .written()
                        .map_or(name, |name| function_name(name.label(), item));
                    let name = self.symbols.intern(name);
                    for half in std::iter::once(item).chain(item.part(part::BODY).next_sibling()) {
                        self.declare(table, Declaration::new(name, half, scope, Role::Function));
                    }
                }
                Kind::Declare => {
                    for node in item.children() {
                        let role = match node.kind() {
                            Kind::Alias => Role::Type,
                            _ if item.is("Field") => Role::Field(fields.next().unwrap_or(0)),
                            _ => Role::Global,
                        };
                        let declaration = self.declaration_of(node, scope, role);
                        self.declare(
                            table,
                            Declaration {
                                is_const: item.is("Const"),
                                ..declaration
                            },
                        );
                    }
                }
                Kind::Extension if table != Table::Scope(FILE) => {
                    self.fail_at(
                        Misplaced,
                        self.span(item.part(0)),
                        "an extension belongs outside any type".into(),
                        "",
                    );
                }
                _ => {}
            }
        }
        first..self.declarations.len()
    }

    /// Enters the members in `node`, a class or an extension, as those of `owner`.
    pub fn declare_members(
        &mut self,
        owner: Type,
        node: Node<'a>,
        parent: ScopeId,
    ) -> Range<usize> {
        let scope = self.new_scope(Scope {
            parent: Some(parent),
            owner: Some(owner),
            instance: None,
        });
        self.declare_all(Table::Members(owner), scope, node.part(part::MEMBERS))
    }

    pub fn declared(&mut self, table: Table, name: &str) -> Option<DeclarationId> {
        match table {
            Table::Scope(LIBRARY) if self.memos.filled_tables.add(table) => {
                _ = self.declare_all(table, LIBRARY, (self.library.root)())
            }
            Table::Members(owner) => self.declare_built_in_members(owner),
            _ => {}
        }
        self.spend(name.len() / 1024);
        let name = self.symbols.find(name)?;
        self.bindings.get(&(table, name)).map(|&[first, _]| first)
    }

    /// Gives a declaration and the overloads that follow it.
    pub fn overloads_from(&mut self, first: Option<DeclarationId>) -> Vec<DeclarationId> {
        let found: Vec<_> =
            std::iter::successors(first, |&id| self.declaration(id).next_overload).collect();
        self.spend(found.len());
        found
    }

    /// The library declares them as those of a struct.
    fn declare_built_in_members(&mut self, owner: Type) {
        let (name, element) = match self.types.shape(owner) {
            Shape::String => ("String", None),
            Shape::Variant => ("Variant", None),
            Shape::TypeInfo => ("TypeInfo", None),
            Shape::Array(element, rank) => {
                (if rank == 1 { "Array" } else { "_Grid" }, Some(element))
            }
            _ => return,
        };
        if self.memos.filled_tables.add(Table::Members(owner))
            && let Some(id) = self.declared(Table::Scope(LIBRARY), name)
        {
            let node = self.node(self.declaration(id).node);
            let parent = self.bind_generics(node, LIBRARY, element.as_slice());
            self.declare_members(owner, node, parent);
        }
    }
}

/// Keywords and operators have one spelling.
fn function_name<'a>(written: &'a str, function: Node) -> &'a str {
    match written {
        _ if written.eq_ignore_ascii_case("New") => "New",
        _ if function.is("Operator") || written.eq_ignore_ascii_case("To") => {
            operator_name(written).unwrap_or(written)
        }
        _ => written,
    }
}
