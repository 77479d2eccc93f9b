//! From a type as it is written to the type that it means.

use super::{
    Checker, Context,
    declarations::{DeclarationId, LIBRARY, Progress, Table},
    names::Wanted,
    operands::Meaning,
    types::{Naming, Shape, Type, TypeKey},
};
use crate::{
    dialects::monkey2::syntax::{node::Node, nodes::Kind},
    syntax::{
        Code::{InvalidDeclaration, TypeMismatch, UnknownName},
        Diagnostic, LimitName, excerpt,
    },
};

const MAX_TYPE_DEPTH: usize = 40;
const MAX_TYPE_SIZE: usize = 5000;
const MAX_DIMENSIONS: u32 = 32;

impl<'a> Checker<'a, '_> {
    pub fn resolve_type(&mut self, node: Node) -> Type {
        let meaning = self.type_meaning(node);
        self.as_type(meaning, node)
    }

    /// The type of a variable or an element, which cannot be `Void`.
    pub fn value_type(&mut self, node: Node) -> Type {
        match self.resolve_type(node) {
            Type::VOID => {
                self.fail_at(
                    TypeMismatch,
                    self.span(node),
                    "nothing can be of the type `Void`".into(),
                    "",
                )
                .own_type
            }
            resolved => resolved,
        }
    }

    pub fn type_meaning(&mut self, node: Node) -> Meaning {
        let Some(outer) = self.enter(Context {
            at: self.span(node),
            ..self.context
        }) else {
            return Meaning::Type(Type::ERROR);
        };
        let meaning = match node.kind() {
            Kind::Name => self.name(node, Wanted::Type),
            Kind::Member => {
                let outer = self.type_meaning(node.part(0));
                self.inside(outer, node)
            }
            Kind::Instance => {
                let generic = self.type_meaning(node.part(0));
                self.instantiate(generic, node)
            }
            _ => Meaning::Type(self.composed_type(node)),
        };
        self.leave(outer);
        meaning
    }

    fn composed_type(&mut self, node: Node) -> Type {
        match node.kind() {
            Kind::Omitted => Type::VOID,
            Kind::TypeWord => self.type_word(node),
            Kind::Group => self.resolve_type(node.part(0)),
            Kind::Variable => self.value_type(node.part(1)),
            Kind::PointerType => {
                let target = self.resolve_type(node.part(0));
                self.pointer_to(target)
            }
            Kind::ArrayType => {
                let (element, ranks) = ranks_of(node);
                let element = self.value_type(element);
                ranks
                    .into_iter()
                    .fold(element, |element, rank| self.array_of(element, rank))
            }
            Kind::FunctionType => {
                let result = self.resolve_type(node.part(0));
                let parameters: Vec<Type> = node
                    .children()
                    .skip(1)
                    .map(|parameter| self.value_type(parameter))
                    .collect();
                self.function_type(result, &parameters)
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

    fn type_word(&mut self, node: Node) -> Type {
        let class = ["Object", "Throwable"]
            .into_iter()
            .find(|name| node.is(name));
        Type::built_in(node.label())
            .or(class.map(|name| self.library_type(name)))
            .unwrap_or_else(|| {
                let message = format!("there is no type `{}` here", node.label());
                let error = Diagnostic::type_error(UnknownName, self.context.at, message);
                let error = if node.is("Array") {
                    error.hint("write the element's type and brackets: `Int[]`")
                } else {
                    error.hint("write `String`").fix(self.span(node), "String")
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
            self.span(node),
            format!("`{}` {message}", node.quote()),
            hint,
        )
        .own_type
    }

    /// Inside a generic class, its bare name means the current instance.
    fn enclosing_instance(&self, generic: DeclarationId) -> Option<Type> {
        let mut owners = self
            .scope_chain()
            .filter_map(|scope| self.scopes[scope.0].owner);
        owners.find(|&owner| {
            self.class(owner)
                .is_some_and(|class| class.declaration == generic)
        })
    }

    pub fn library_type(&mut self, name: &str) -> Type {
        self.declared(Table::Scope(LIBRARY), name)
            .map_or(Type::ERROR, |id| self.declared_type(id, &[]))
    }

    /// What a class, an enum, an alias or a type parameter means, with as many arguments as it takes.
    pub fn declared_type(&mut self, id: DeclarationId, arguments: &[Type]) -> Type {
        let declaration = self.declaration(id);
        if let Some(known) = declaration.own_type {
            return known;
        }
        let instance = TypeKey::Instance(id, arguments.to_vec());
        if let Some(&known) = self.memos.types.get(&instance) {
            return known;
        } else if declaration.progress == Progress::Checking {
            return self
                .fail(
                    InvalidDeclaration,
                    format!(
                        "`{}` is defined by itself",
                        excerpt(self.spelling(declaration.name))
                    ),
                    "",
                )
                .own_type;
        } else if arguments.contains(&Type::ERROR) {
            return Type::ERROR;
        }
        let node = self.node(declaration.node);
        let scope = self.bind_generics(node, declaration.scope, arguments);
        let meant = match node.kind() {
            Kind::Class => return self.new_class(id, scope, arguments, instance),
            Kind::Enum => return self.new_enum(id),
            _ => self
                .enter_declaration(scope, node)
                .map_or(Type::ERROR, |outer| {
                    self.declarations[id.0].progress = Progress::Checking;
                    let meant = self.resolve_type(node.part(2));
                    self.declarations[id.0].progress = Progress::Done;
                    self.leave(outer);
                    meant
                }),
        };
        self.memos.types.insert(instance, meant);
        meant
    }

    pub fn naming(&self, id: DeclarationId) -> Naming {
        let declaration = self.declaration(id);
        let prefix = match self.spelling(declaration.name) {
            _ if declaration.node.text.is_users() => excerpt(self.own_namespace()) + ".",
            "Object" | "Throwable" => String::new(),
            _ => "std.collections.".into(),
        };
        Naming {
            name: self.spelling(declaration.name).chars().take(200).collect(),
            prefix,
            outer: self.owner_of(id),
        }
    }

    pub fn array_of(&mut self, element: Type, rank: u32) -> Type {
        if rank > MAX_DIMENSIONS {
            self.stop(
                LimitName::Dimensions.of(MAX_DIMENSIONS),
                format!("an array can have at most {MAX_DIMENSIONS} dimensions"),
            );
        }
        self.intern(
            TypeKey::Array(element, rank),
            Shape::Array(element, rank),
            &[],
            None,
        )
    }

    pub fn pointer_to(&mut self, target: Type) -> Type {
        self.intern(TypeKey::Pointer(target), Shape::Pointer(target), &[], None)
    }

    pub fn function_type(&mut self, result: Type, parameters: &[Type]) -> Type {
        self.intern(
            TypeKey::Function(result, parameters.to_vec()),
            Shape::Function(result),
            parameters,
            None,
        )
    }

    pub fn intern(
        &mut self,
        key: TypeKey,
        shape: Shape,
        parts: &[Type],
        naming: Option<Naming>,
    ) -> Type {
        self.spend(parts.len());
        if let Some(&known) = self.memos.types.get(&key) {
            return known;
        }
        let new = self.types.add(shape, parts, naming);
        let measure = self.types.measure(new);
        if measure.depth > MAX_TYPE_DEPTH || measure.size > MAX_TYPE_SIZE {
            let limit = if measure.depth > MAX_TYPE_DEPTH {
                LimitName::Nesting.of(MAX_TYPE_DEPTH)
            } else {
                LimitName::TypeSize.of(MAX_TYPE_SIZE)
            };
            self.stop(
                limit,
                format!(
                    "a type can be nested {MAX_TYPE_DEPTH} deep, and have {MAX_TYPE_SIZE} parts"
                ),
            );
        }
        // A function whose signature has an error still has the rest of it.
        if self.is_stopped || measure.has_errors && !matches!(shape, Shape::Function(_)) {
            return Type::ERROR;
        }
        self.memos.types.insert(key, new);
        new
    }
}

/// What stands before a row of brackets, and the dimensions of each. The last pair is the innermost, and comes first.
pub fn ranks_of(mut node: Node) -> (Node, Vec<u32>) {
    let mut ranks = Vec::new();
    while node.kind() == Kind::ArrayType {
        ranks.push(1 + node.label().bytes().filter(|&byte| byte == b',').count() as u32);
        node = node.part(0);
    }
    (node, ranks)
}
