//! Scopes, and the entering of names into them. What a name stands for is worked out later, when it is needed.

use super::{
    Checker,
    types::{Memo, Shape, Type, key},
};
use crate::{
    dialects::monkey2::{
        code::{Code, FunctionId, Var},
        library,
        syntax::{
            node::{Node, part},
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

#[derive(Clone, Copy, PartialEq, Eq)]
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
pub struct Declaration<'a> {
    pub name: &'a str,
    pub node: Node<'a>,
    /// Where the names in it are looked up.
    pub scope: ScopeId,
    pub role: Role,
    pub is_const: bool,
    pub progress: Progress,
    pub own_type: Option<Type>,
    pub var: Option<Var>,
    /// A field's first value, or a fixed value.
    pub code: Option<Code>,
    pub next_overload: Option<DeclarationId>,
}

impl<'a> Declaration<'a> {
    pub fn new(name: &'a str, node: Node<'a>, scope: ScopeId, role: Role) -> Self {
        let (is_const, progress) = (false, Progress::Waiting);
        Declaration {
            name,
            node,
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

    /// The names of a generic's type parameters.
    pub fn generics(&self) -> Option<Node<'a>> {
        matches!(self.node.kind(), Kind::Class | Kind::Alias | Kind::Function)
            .then(|| self.node.part(part::GENERICS).written())?
    }

    pub fn is_property(&self) -> bool {
        self.role == Role::Function
            && ["Property", "Getter", "Setter"]
                .iter()
                .any(|word| self.node.is(word))
    }
}

impl<'a> Checker<'a, '_> {
    pub fn new_scope(&mut self, scope: Scope) -> ScopeId {
        self.scopes.push(scope);
        ScopeId(self.scopes.len() - 1)
    }

    pub fn scope_chain(&self) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(self.context.scope), |scope| {
            self.scopes[scope.0].parent
        })
    }

    pub fn declaration(&self, id: DeclarationId) -> Declaration<'a> {
        self.declarations[id.0]
    }

    /// The type that it is a member of.
    pub fn owner_of(&self, id: DeclarationId) -> Option<Type> {
        self.scopes[self.declarations[id.0].scope.0].owner
    }

    pub fn declare(&mut self, table: Table, declaration: Declaration<'a>) -> DeclarationId {
        let id = DeclarationId(self.declarations.len());
        self.spend(2);
        self.replace_earlier(table, declaration.name);
        self.declarations.push(declaration);
        let [first, last] = self
            .symbols
            .entry((table, declaration.name))
            .or_insert([id; 2]);
        let earlier = &self.declarations[first.0];
        let are_functions = earlier.role == Role::Function && declaration.role == Role::Function;
        if *first != id && are_functions && earlier.is_property() == declaration.is_property() {
            self.declarations[std::mem::replace(last, id).0].next_overload = Some(id);
        } else if *first != id {
            // Later uses of a variable may mean either, so they are not judged.
            if let Role::Local(_) = earlier.role {
                self.declarations[first.0].own_type = Some(Type::ERROR);
            }
            let name = declaration
                .node
                .first_child()
                .and_then(Node::written)
                .unwrap_or(declaration.node);
            self.fail_at(
                DuplicateName,
                self.span(name),
                format!("`{}` is declared twice", excerpt(declaration.name)),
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
                    _ = self.declare(
                        table,
                        Declaration::new(item.part(0).label(), item, scope, Role::Type),
                    )
                }
                Kind::Function => {
                    // The second half of a property has the name of the first.
                    name = item
                        .part(part::NAME)
                        .written()
                        .map_or(name, |name| function_name(name.label(), item));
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
                        let declaration = Declaration::new(node.part(0).label(), node, scope, role);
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
            Table::Scope(LIBRARY) if self.is_first_time(Type::ERROR) => {
                _ = self.declare_all(table, LIBRARY, library::root())
            }
            Table::Members(owner) => self.declare_built_in_members(owner),
            _ => {}
        }
        // The map is covariant, so it can be asked for a name that does not live as long as its own.
        let symbols: &std::collections::BTreeMap<(Table, &str), _> = &self.symbols;
        symbols.get(&(table, name)).map(|&[first, _]| first)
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
        if self.is_first_time(owner)
            && let Some(id) = self.declared(Table::Scope(LIBRARY), name)
        {
            let parent = self.bind_generics(self.declaration(id).node, LIBRARY, element.as_slice());
            self.declare_members(owner, self.declaration(id).node, parent);
        }
    }

    /// For the members of a type; those of the error type stand for the library's own names.
    fn is_first_time(&mut self, owner: Type) -> bool {
        self.types
            .memos
            .insert(key(Memo::Members, &[], &[owner]), 0)
            .is_none()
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
