//! Classes, structs and interfaces: their instances, extensions and fields.

use super::{
    Checker, Job,
    declarations::{DeclarationId, FILE, Progress, Role, ScopeId},
    operands::Meaning,
    types::{Shape, Type, TypeKey},
};
use crate::{
    dialects::monkey2::{
        check::abi::MAX_CLASSES,
        check::code::{FunctionId, Selector},
        syntax::{
            node::{Node, NodeRef, part},
            nodes::Kind,
        },
    },
    syntax::{
        Code::{InvalidDeclaration, TypeMismatch},
        LimitName,
    },
};

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Class,
    Struct,
    Interface,
}

#[derive(Clone)]
pub struct Class {
    pub own_type: Type,
    pub declaration: DeclarationId,
    pub node: NodeRef,
    pub sort: Sort,
    /// That of its heading, which sees its type parameters but not its members.
    pub scope: ScopeId,
    /// Its own and those of its extensions.
    pub members: Vec<DeclarationId>,
    pub heading: Progress,
    /// Itself, its bases and then its interfaces, each with its distance.
    pub ancestors: Vec<(Type, u32)>,
    pub first_slot: u32,
    /// It or one of its bases is declared `Virtual`, which makes all its methods virtual.
    pub is_virtual: bool,
    /// Its own instance methods, by selector, once they are needed.
    pub methods: Option<Vec<(Selector, FunctionId)>>,
    /// A value of it, or of a class that extends it, may exist.
    pub is_live: bool,
    /// How deep structs are nested in it, once that is known.
    nesting: Option<usize>,
    /// Made by the checker: the constructor or null value of one that declares none, and a struct's comparison.
    pub creator: Option<FunctionId>,
    pub comparer: Option<FunctionId>,
}

impl Class {
    pub fn new(
        own_type: Type,
        declaration: DeclarationId,
        node: Node,
        sort: Sort,
        scope: ScopeId,
    ) -> Self {
        Class {
            own_type,
            declaration,
            node: node.to_ref(),
            sort,
            scope,
            members: Vec::new(),
            heading: Progress::Waiting,
            ancestors: vec![(own_type, 0)],
            first_slot: 0,
            is_virtual: false,
            methods: None,
            is_live: false,
            nesting: None,
            creator: None,
            comparer: None,
        }
    }

    /// How many bytes its lists take.
    pub fn owned_size(&self) -> usize {
        let methods = self.methods.as_deref().unwrap_or_default();
        size_of_val(&self.members[..]) + size_of_val(&self.ancestors[..]) + size_of_val(methods)
    }
}

impl<'a> Checker<'a, '_> {
    pub fn class_number(&self, of: Type) -> Option<usize> {
        if let Shape::Class(number) = self.types.shape(of) {
            Some(number)
        } else {
            None
        }
    }

    pub fn class(&self, of: Type) -> Option<&Class> {
        self.class_number(of).map(|number| &self.classes[number])
    }

    pub fn sort_of(&self, of: Type) -> Option<Sort> {
        self.class(of).map(|class| class.sort)
    }

    pub fn is_struct(&self, of: Type) -> bool {
        self.sort_of(of) == Some(Sort::Struct)
    }

    pub fn is_object(&self, of: Type) -> bool {
        matches!(self.sort_of(of), Some(Sort::Class | Sort::Interface))
    }

    pub fn add_class(&mut self, class: Class) {
        if self.classes.len() == MAX_CLASSES {
            self.stop(
                LimitName::Classes.of(MAX_CLASSES),
                format!("a program can have at most {MAX_CLASSES} classes"),
            );
        }
        self.classes.push(class);
    }

    pub fn new_class(
        &mut self,
        id: DeclarationId,
        scope: ScopeId,
        arguments: &[Type],
        instance: TypeKey,
    ) -> Type {
        let (node, number) = (self.node(self.declaration(id).node), self.classes.len());
        let own_type = self.intern(
            instance,
            Shape::Class(number),
            arguments,
            Some(self.naming(id)),
        );
        if !own_type.is_known() {
            return own_type;
        }
        let sort = if node.is("Class") {
            Sort::Class
        } else if node.is("Struct") {
            Sort::Struct
        } else {
            Sort::Interface
        };
        self.add_class(Class::new(own_type, id, node, sort, scope));
        self.add_members(own_type, node, scope);
        if !self.applies(own_type, node, scope) {
            self.fail(
                TypeMismatch,
                format!(
                    "{} does not meet the `Where` of its class",
                    self.quote(own_type)
                ),
                "",
            );
        }
        let extensions = self.extensions.range((id, 0)..=(id, usize::MAX));
        let extensions: Vec<NodeRef> = extensions.map(|(_, &extension)| extension).collect();
        self.spend(extensions.len() / 8);
        for extension in extensions {
            self.extend_instance(own_type, self.node(extension));
        }
        own_type
    }

    /// The instances of a generic class so far, from the oldest.
    fn instances_of(&self, generic: DeclarationId) -> Vec<Type> {
        let key = |id| TypeKey::Instance(DeclarationId(id), Vec::new());
        let found = self.memos.types.range(key(generic.0)..key(generic.0 + 1));
        let mut instances: Vec<Type> = found.map(|(_, &instance)| instance).collect();
        instances.sort_unstable();
        instances
    }

    fn extend_instance(&mut self, instance: Type, extension: Node<'a>) {
        let arguments = self.types.parts(instance).to_vec();
        let scope = self.bind_generics(extension, FILE, &arguments);
        if self.applies(instance, extension, scope) {
            self.add_members(instance, extension, scope);
        }
    }

    fn applies(&mut self, instance: Type, node: Node<'a>, scope: ScopeId) -> bool {
        let outer = std::mem::replace(&mut self.context.scope, scope);
        let applies =
            self.types.measure(instance).has_unknowns || self.holds(node.part(part::CLASS_WHERE));
        self.context.scope = outer;
        applies
    }

    fn add_members(&mut self, owner: Type, node: Node<'a>, scope: ScopeId) -> Vec<DeclarationId> {
        let members: Vec<_> = self
            .declare_members(owner, node, scope)
            .map(DeclarationId)
            .collect();
        self.class_number(owner)
            .into_iter()
            .for_each(|number| self.classes[number].members.extend(&members));
        members
    }

    /// Those of generic classes come first, so that no instance misses them. Gives the new members of any other.
    pub fn extend(&mut self, extension: Node<'a>) -> Vec<DeclarationId> {
        let (name, count) = (
            extension.part(part::NAME),
            extension.part(part::GENERICS).children().count(),
        );
        self.context.at = self.span(name);
        match self.type_meaning(name) {
            Meaning::Generic(id)
                if self.arity(id) == count
                    && self.node(self.declaration(id).node).kind() == Kind::Class =>
            {
                let order = self.extensions.len();
                self.extensions.insert((id, order), extension.to_ref());
                // The earlier texts of a session may have instances already.
                for instance in self.instances_of(id) {
                    self.extend_instance(instance, extension);
                }
            }
            Meaning::Type(owner)
                if count == 0
                    && matches!(self.types.shape(owner), Shape::Class(_) | Shape::Enum(_)) =>
            {
                return self.add_members(owner, extension, FILE);
            }
            Meaning::Value(value) if !value.is_valid() => {}
            _ => {
                _ = self.fail(
                    InvalidDeclaration,
                    format!("`{}` cannot be extended like this", name.quote()),
                    "name a class or a struct, with as many type parameters as it has",
                )
            }
        }
        Vec::new()
    }

    /// Its own, in the order of their slots.
    pub fn fields(&mut self, of: Type) -> Vec<DeclarationId> {
        let members = self.class(of).map_or(&[][..], |class| &class.members);
        let (count, fields) = (
            members.len(),
            members
                .iter()
                .copied()
                .filter(|&id| matches!(self.declaration(id).role, Role::Field(_)))
                .collect(),
        );
        self.spend(count / 8);
        fields
    }

    /// How many slots an object of it has.
    pub fn size_of(&mut self, class: Type) -> u32 {
        self.first_slot(class) + self.fields(class).len() as u32
    }

    pub fn slot_of(&mut self, field: DeclarationId) -> u32 {
        let Role::Field(position) = self.declaration(field).role else {
            return 0;
        };
        position
            + self
                .owner_of(field)
                .map_or(0, |owner| self.first_slot(owner))
    }

    fn first_slot(&mut self, class: Type) -> u32 {
        self.class_number(class).map_or(0, |number| {
            self.read_heading(number);
            self.classes[number].first_slot
        })
    }

    /// Has it checked in full, with its bases.
    pub fn make_live(&mut self, class: Type) {
        if self.class(class).is_some_and(|class| !class.is_live) {
            for (ancestor, _) in self.ancestors(class) {
                if let Some(number) = self
                    .class_number(ancestor)
                    .filter(|&number| !self.classes[number].is_live)
                {
                    self.classes[number].is_live = true;
                    self.newly_live.push(ancestor);
                    self.queue(Job::Class(ancestor));
                }
            }
        }
    }

    /// How deep structs are nested in a value of this type. Copying one recurses as deep, so this is bounded.
    pub fn struct_nesting(&mut self, of: Type) -> usize {
        const MAX_NESTING: usize = 40;
        const IN_PROGRESS: usize = usize::MAX;
        let Some(number) = self.class_number(of).filter(|_| self.is_struct(of)) else {
            return 0;
        };
        match self.classes[number].nesting {
            Some(IN_PROGRESS) => {
                _ = self.fail(
                    InvalidDeclaration,
                    format!("the struct {} would contain itself", self.quote(of)),
                    "make it a `Class`",
                )
            }
            Some(known) => return known,
            None => {
                self.classes[number].nesting = Some(IN_PROGRESS);
                let mut nesting = 1;
                for field in self.fields(of) {
                    let declaration = self.declaration(field);
                    let Some(outer) =
                        self.enter_declaration(declaration.scope, self.node(declaration.node))
                    else {
                        break;
                    };
                    let field_type = self.variable_type(field);
                    nesting = nesting.max(1 + self.struct_nesting(field_type));
                    if nesting > MAX_NESTING {
                        self.stop(
                            LimitName::Nesting.of(MAX_NESTING),
                            format!("structs are nested more than {MAX_NESTING} deep"),
                        );
                    }
                    self.leave(outer);
                }
                self.classes[number].nesting = Some(nesting);
                return nesting;
            }
        }
        0
    }
}
