//! Makes a class, with its extensions, or a function, once for each list of type arguments.

use super::Resolver;
use crate::{
    compile::MAX_ARGUMENTS,
    dialects::monkey2::{
        check::{
            code::FunctionId,
            ids::{DeclarationId, FILE, ScopeId},
            operands::Meaning,
            types::{Class, Shape, Sort, Type, TypeKey},
        },
        syntax::{
            keywords::Keyword,
            node::{Node, NodeRef, each},
            nodes::Kind,
        },
    },
    syntax::{
        Code::{InvalidDeclaration, TypeMismatch},
        LimitName,
    },
};

impl<'a> Resolver<'_, 'a, '_> {
    pub(super) fn new_class(
        &mut self,
        id: DeclarationId,
        scope: ScopeId,
        arguments: &[Type],
        instance: TypeKey,
    ) -> Type {
        let node = self.scopes().node_of(id);
        let number = self.types().class_count();
        let naming = self.scopes().naming(id);
        let own_type =
            self.types_mut()
                .intern(instance, Shape::Class(number), arguments, Some(naming));
        if !own_type.is_known() {
            return own_type;
        }
        let sort = match node.as_class().keyword {
            Keyword::Class => Sort::Class,
            Keyword::Struct => Sort::Struct,
            _ => Sort::Interface,
        };
        self.types_mut()
            .add_class(Class::new(own_type, id, node, sort, scope));
        self.add_members(own_type, node, scope);
        if !self.applies(own_type, node, scope) {
            self.fail(
                TypeMismatch,
                format!(
                    "{} does not meet the `Where` of its class",
                    self.types().quote(own_type)
                ),
                "",
            );
        }
        let extensions = self.memos().extensions.range((id, 0)..=(id, usize::MAX));
        let extensions: Vec<NodeRef> = extensions.map(|(_, &extension)| extension).collect();
        self.report().spend(extensions.len() / 8);
        for extension in extensions {
            self.extend_instance(own_type, self.sources().node(extension));
        }
        own_type
    }

    fn extend_instance(&mut self, instance: Type, extension: Node<'a>) {
        let arguments = self.types().parts(instance).to_vec();
        let scope = self.scopes_mut().bind_generics(extension, FILE, &arguments);
        if self.applies(instance, extension, scope) {
            self.add_members(instance, extension, scope);
        }
    }

    fn applies(&mut self, instance: Type, node: Node<'a>, scope: ScopeId) -> bool {
        let outer = self.nesting().switch_scope(scope);
        let applies =
            self.types().measure(instance).has_unknowns || self.holds(node.as_class().condition);
        self.nesting().switch_scope(outer);
        applies
    }

    fn add_members(&mut self, owner: Type, node: Node<'a>, scope: ScopeId) -> Vec<DeclarationId> {
        let members: Vec<_> = self
            .scopes_mut()
            .declare_members(owner, node, scope)
            .map(DeclarationId)
            .collect();
        if let Some(number) = self.types().class_number(owner) {
            self.types_mut().class_mut(number).members.extend(&members);
        }
        members
    }

    /// Adds an extension to its type, and gives the new members unless that type is generic. The extensions of generic
    /// classes must come first, so that no instance misses them.
    pub fn extend(&mut self, extension: Node<'a>) -> Vec<DeclarationId> {
        let name = extension.as_class().name;
        let count = extension.type_parameters().count();
        self.report().move_to(self.sources().span(name));
        match self.type_meaning(name) {
            Meaning::Generic(id)
                if self.scopes().arity(id) == count
                    && self.scopes().node_of(id).kind() == Kind::Class =>
            {
                let order = self.memos().extensions.len();
                self.memos()
                    .extensions
                    .insert((id, order), extension.to_ref());
                // The earlier texts of a session may have instances already.
                for instance in self.types().instances_of(id) {
                    self.extend_instance(instance, extension);
                }
            }
            Meaning::Type(owner)
                if count == 0
                    && matches!(self.types().shape(owner), Shape::Class(_) | Shape::Enum(_)) =>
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

    /// Gives a function's instance for these type arguments, unless its `Where` does not hold for them or for those of
    /// its class.
    pub fn instance(&mut self, id: DeclarationId, arguments: &[Type]) -> Option<FunctionId> {
        let declaration = self.scopes().declaration(id);
        let key = (id, arguments.to_vec());
        if let Some(&known) = self.memos().instances.get(&key) {
            return known;
        }
        let node = self.sources().node(declaration.node);
        let scope = self
            .scopes_mut()
            .bind_generics(node, declaration.scope, arguments);
        let outer = self.nesting().enter_declaration(scope, node)?;
        let is_pattern = arguments
            .iter()
            .any(|&argument| self.types().measure(argument).has_unknowns);
        let written = node.as_function();
        let mut function = None;
        if is_pattern || self.holds(written.condition) {
            let own_type = self.signature(written.signature);
            let receiver = if self.scopes().is_instance_member(id) {
                self.scopes().owner_of(id)
            } else {
                None
            };
            function = Some(self.functions_mut().add_function(
                declaration.name,
                node,
                scope,
                own_type,
                receiver,
            ));
        }
        self.nesting().leave(outer);
        self.memos().instances.insert(key, function);
        function
    }

    /// Gives the one instance of a function that is not generic.
    pub fn plain_instance(&mut self, id: DeclarationId) -> Option<FunctionId> {
        if self.scopes().generics(id).is_some() {
            return None;
        }
        self.instance(id, &[])
    }

    pub fn signature(&mut self, node: Node) -> Type {
        if each(node.as_signature().parameters).count() > MAX_ARGUMENTS {
            self.report().stop(
                LimitName::Arguments.of(MAX_ARGUMENTS),
                format!("a function can have at most {MAX_ARGUMENTS} parameters"),
            );
        }
        self.resolve_type(node)
    }
}
