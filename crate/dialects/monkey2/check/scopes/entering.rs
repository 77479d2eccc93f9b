//! Makes scopes, and enters names into them.

use super::{Declaration, Role, Scope, Scopes, Table};
use crate::{
    dialects::monkey2::{
        check::{
            ids::{DeclarationId, FILE, LIBRARY, ScopeId},
            types::Type,
        },
        syntax::{
            keywords::Keyword,
            node::{Node, each},
            nodes::{Ast, Kind},
            operators::overload_name,
            placement::is_declaration,
        },
    },
    syntax::{
        Code::{DuplicateName, Misplaced},
        excerpt,
    },
};
use std::ops::Range;

impl<'a> Scopes<'a> {
    pub fn new_scope(&mut self, scope: Scope) -> ScopeId {
        self.table.scopes.push(scope);
        ScopeId(self.table.scopes.len() - 1)
    }

    /// Makes the scope in which the type parameters of `generic` stand for these types.
    pub fn bind_generics(
        &mut self,
        generic: Node<'a>,
        parent: ScopeId,
        arguments: &[Type],
    ) -> ScopeId {
        if arguments.is_empty() {
            return parent;
        }
        let instance = Some((self.report.position(), arguments.to_vec()));
        let scope = self.new_scope(Scope {
            parent: Some(parent),
            owner: None,
            instance,
        });
        for (name, &argument) in generic.type_parameters().zip(arguments) {
            let symbol = self.table.symbols.intern(name.label());
            self.declare(
                Table::Scope(scope),
                Declaration::new(symbol, name, scope, Role::Type).settled(argument),
            );
        }
        scope
    }

    /// Makes a declaration of the name that `node` declares.
    pub fn declaration_of(&mut self, node: Node<'a>, scope: ScopeId, role: Role) -> Declaration {
        let name = node.declared_name().unwrap_or(node).label();
        Declaration::new(self.table.symbols.intern(name), node, scope, role)
    }

    pub fn declare(&mut self, table: Table, declaration: Declaration) -> DeclarationId {
        let id = DeclarationId(self.table.declarations.len());
        self.report.spend(2);
        self.replace_earlier(table, declaration.name);
        self.table.declarations.push(declaration);
        let key = (table, declaration.name);
        let Some(&[first, last]) = self.table.bindings.get(&key) else {
            self.table.bindings.insert(key, [id; 2]);
            return id;
        };
        let earlier = self.declaration(first);
        // An extension's method hides one that the library has gained since such extensions were first written.
        if earlier.role == Role::Function && self.sources.is_yielding(earlier.node) {
            self.table.bindings.insert(key, [id; 2]);
            return id;
        }
        let are_functions = earlier.role == Role::Function && declaration.role == Role::Function;
        if are_functions && self.is_property(first) == self.is_property(id) {
            self.table.declarations[last.0].next_overload = Some(id);
            self.table.bindings.insert(key, [first, id]);
        } else {
            // Later uses of a variable may mean either, so they are not judged.
            if let Role::Local(_) = earlier.role {
                self.table.declarations[first.0].own_type = Some(Type::ERROR);
            }
            let node = self.sources.node(declaration.node);
            let name = node.declared_name().unwrap_or(node);
            self.report.error_at(
                DuplicateName,
                self.sources.span(name),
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
        let first = self.table.declarations.len();
        let mut fields = 0..;
        let mut name = "";
        for item in holder.children().filter(|&item| is_declaration(item)) {
            match item.view() {
                Ast::Class(_) | Ast::Enum(_) => {
                    let declaration = self.declaration_of(item, scope, Role::Type);
                    self.declare(table, declaration);
                }
                Ast::Function(function) => {
                    // The second half of a property has the name of the first.
                    name = function
                        .name
                        .map_or(name, |name| function_name(name.label(), item));
                    let name = self.table.symbols.intern(name);
                    for half in std::iter::once(item).chain(function.accessor) {
                        self.declare(table, Declaration::new(name, half, scope, Role::Function));
                    }
                }
                Ast::Declare(list) => {
                    for node in each(list.declarations) {
                        let role = match node.kind() {
                            Kind::Alias => Role::Type,
                            _ if item.is(Keyword::Field) => Role::Field(fields.next().unwrap_or(0)),
                            // A constant such as `Color.Red` is worked out wherever it is named. As a global it
                            // could be read before it is set up, by a function that another global's value calls.
                            _ if !item.text.is_users() && table != Table::Scope(LIBRARY) => {
                                Role::Fixed
                            }
                            _ => Role::Global,
                        };
                        let declaration = self.declaration_of(node, scope, role);
                        self.declare(
                            table,
                            Declaration {
                                is_const: item.is(Keyword::Const),
                                ..declaration
                            },
                        );
                    }
                }
                Ast::Extension(extension) if table != Table::Scope(FILE) => {
                    self.report.error_at(
                        Misplaced,
                        self.sources.span(extension.name),
                        "an extension belongs outside any type".into(),
                        "",
                    );
                }
                _ => {}
            }
        }
        first..self.table.declarations.len()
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
        self.declare_all(Table::Members(owner), scope, node.as_class().body)
    }

    /// A `Namespace` line holds for later texts too.
    pub fn read_namespace(&mut self) {
        let Some(line) = self.sources.file().first_child() else {
            return;
        };
        if line.is(Keyword::Namespace) {
            let name = line.span().text(line.tree.source)[line.label().len()..].trim_ascii();
            if name != self.own_namespace() {
                self.table.namespaces.push(self.table.symbols.intern(name));
            }
        }
    }
}

/// Keywords and operators have one spelling.
fn function_name<'a>(written: &'a str, function: Node) -> &'a str {
    match written {
        _ if written.eq_ignore_ascii_case("New") => "New",
        _ if function.is(Keyword::Operator) || written.eq_ignore_ascii_case("To") => {
            overload_name(written).unwrap_or(written)
        }
        _ => written,
    }
}
