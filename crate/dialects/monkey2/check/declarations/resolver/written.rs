//! From a type as it is written to the type that it means.

use super::Resolver;
use crate::{
    dialects::monkey2::{
        check::{
            declarations::names::Wanted,
            ids::{DeclarationId, LIBRARY},
            operands::Meaning,
            progress::Progress,
            scopes::Table,
            types::{Type, TypeKey},
        },
        syntax::{
            node::{Node, each},
            nodes::{Ast, ast},
        },
    },
    syntax::{
        Code::{InvalidDeclaration, TypeMismatch, UnknownName},
        Diagnostic, excerpt,
    },
};

impl Resolver<'_, '_, '_> {
    pub fn resolve_type(&mut self, node: Node) -> Type {
        let meaning = self.type_meaning(node);
        self.as_type(meaning, node)
    }

    /// Gives the type of a variable or an element, which cannot be `Void`.
    pub fn value_type(&mut self, node: Node) -> Type {
        match self.resolve_type(node) {
            Type::VOID => {
                self.fail_at(
                    TypeMismatch,
                    self.sources().span(node),
                    "nothing can be of the type `Void`".into(),
                    "",
                )
                .own_type
            }
            resolved => resolved,
        }
    }

    pub(super) fn type_meaning(&mut self, node: Node) -> Meaning {
        let at = self.sources().span(node);
        let Some(outer) = self.nesting().enter_at(at) else {
            return Meaning::Type(Type::ERROR);
        };
        let meaning = match node.view() {
            Ast::Name => self.names().name(node, Wanted::Type),
            Ast::Member(member) => {
                let outer = self.type_meaning(member.object);
                self.names().inside(outer, member.object, node)
            }
            Ast::Instance(instance) => {
                let generic = self.type_meaning(instance.generic);
                self.instantiate(generic, instance)
            }
            _ => Meaning::Type(self.composed_type(node)),
        };
        self.nesting().leave(outer);
        meaning
    }

    fn composed_type(&mut self, node: Node) -> Type {
        match node.view() {
            Ast::Omitted => Type::VOID,
            Ast::TypeWord => self.type_word(node),
            Ast::Group(group) => self.resolve_type(group.inner),
            Ast::Variable(ast::Variable {
                stated: Some(stated),
                ..
            }) => self.value_type(stated),
            Ast::PointerType(pointer) => {
                let target = self.resolve_type(pointer.target);
                self.types_mut().pointer_to(target)
            }
            Ast::ArrayType(_) => {
                let (element, ranks) = node.ranks();
                self.ranked_type(element, &ranks)
            }
            Ast::FunctionType(signature) => {
                let result = self.resolve_type(signature.result);
                let parameters: Vec<Type> = each(signature.parameters)
                    .map(|parameter| self.value_type(parameter))
                    .collect();
                self.types_mut().function_type(result, &parameters)
            }
            _ => {
                self.fail(
                    TypeMismatch,
                    format!("`{}` is not a type", node.quote()),
                    "",
                )
                .own_type
            }
        }
    }

    /// Gives the type that is written as `element` and a pair of brackets for each rank.
    pub fn ranked_type(&mut self, element: Node, ranks: &[u32]) -> Type {
        let mut ranked = self.value_type(element);
        for &rank in ranks {
            ranked = self.types_mut().array_of(ranked, rank);
        }
        ranked
    }

    fn type_word(&mut self, node: Node) -> Type {
        let class = ["Object", "Throwable"]
            .into_iter()
            .find(|name| node.is_named(name));
        Type::built_in(node.label())
            .or(class.map(|name| self.library_type(name)))
            .unwrap_or_else(|| {
                let message = format!("there is no type `{}` here", node.label());
                let error = Diagnostic::type_error(UnknownName, self.report().at(), message);
                let error = if node.is_named("Array") {
                    error.hint("write the element's type and brackets: `Int[]`")
                } else {
                    error
                        .hint("write `String`")
                        .fix(self.sources().span(node), "String")
                };
                self.refuse(error).own_type
            })
    }

    pub fn as_type(&mut self, meaning: Meaning, node: Node) -> Type {
        let (message, hint) = match meaning {
            Meaning::Type(meant) => return meant,
            Meaning::Value(value) if !value.is_valid() => return Type::ERROR,
            Meaning::Generic(id) => match self.enclosing_instance(id) {
                Some(instance) => return instance,
                None => (
                    "needs type arguments",
                    "they follow in angle brackets, as in `Stack<Int>`",
                ),
            },
            _ => ("is not a type", ""),
        };
        self.fail_at(
            TypeMismatch,
            self.sources().span(node),
            format!("`{}` {message}", node.quote()),
            hint,
        )
        .own_type
    }

    /// Inside a generic class, its bare name means the current instance.
    fn enclosing_instance(&self, generic: DeclarationId) -> Option<Type> {
        let mut owners = self
            .scopes()
            .chain(self.frame().scope())
            .filter_map(|scope| self.scopes().scope(scope).owner);
        owners.find(|&owner| {
            self.types()
                .class(owner)
                .is_some_and(|class| class.declaration == generic)
        })
    }

    pub fn library_type(&mut self, name: &str) -> Type {
        self.names()
            .declared(Table::Scope(LIBRARY), name)
            .map_or(Type::ERROR, |id| self.declared_type(id, &[]))
    }

    /// Gives what a class, an enum, an alias or a type parameter means, with as many arguments as it takes.
    pub fn declared_type(&mut self, id: DeclarationId, arguments: &[Type]) -> Type {
        let declaration = self.scopes().declaration(id);
        if let Some(known) = declaration.own_type {
            return known;
        }
        let instance = TypeKey::Instance(id, arguments.to_vec());
        if let Some(known) = self.types().find(&instance) {
            return known;
        } else if declaration.progress == Progress::Checking {
            return self
                .fail(
                    InvalidDeclaration,
                    format!(
                        "`{}` is defined by itself",
                        excerpt(self.scopes().spelling(declaration.name))
                    ),
                    "",
                )
                .own_type;
        } else if arguments.contains(&Type::ERROR) {
            return Type::ERROR;
        }
        let node = self.sources().node(declaration.node);
        let scope = self
            .scopes_mut()
            .bind_generics(node, declaration.scope, arguments);
        let alias = match node.view() {
            Ast::Class(_) => return self.new_class(id, scope, arguments, instance),
            Ast::Enum(declared) => return self.new_enum(id, declared.members),
            _ => ast::Alias::of(node.tree, node),
        };
        let mut meant = Type::ERROR;
        if let Some(outer) = self.nesting().enter_declaration(scope, node) {
            self.scopes_mut().declaration_mut(id).progress = Progress::Checking;
            meant = self.resolve_type(alias.meant);
            self.scopes_mut().declaration_mut(id).progress = Progress::Done;
            self.nesting().leave(outer);
        }
        self.types_mut().add_alias(instance, meant);
        meant
    }
}
