//! Writes a type's layout and its ancestors into its descriptor.

use super::Linker;
use crate::{
    dialects::monkey2::{
        check::{
            abi::descriptor::{Descriptor, Field, Layout, Member},
            ids::DeclarationId,
            scopes::Table,
            types::{Shape, Type},
        },
        syntax::{node::each, nodes::Ast},
    },
    vm::{Handle, Value},
};

impl Linker<'_, '_, '_> {
    /// Runs when all else in a text is checked, since only then is it known which classes have objects.
    pub fn complete_descriptors(&mut self) {
        let (with_descriptor, without): (Vec<Type>, Vec<Type>) = self
            .agenda()
            .newly_live()
            .iter()
            .partition(|&&class| self.described().contains(class));
        for class in without {
            self.descriptors().descriptor(class);
        }
        // An earlier text of a session may have described a class while it had no objects.
        if self.sources().has_earlier_texts() {
            for class in with_descriptor {
                let descriptor = self.descriptors().descriptor(class);
                self.describe(class, descriptor);
            }
        }
        // Describing one type may ask for the descriptors of others.
        let mut position = 0;
        while !self.report().is_stopped()
            && let Some(&(of, descriptor)) = self.described().new_ones().get(position)
        {
            self.describe(of, descriptor);
            position += 1;
        }
    }

    fn describe(&mut self, of: Type, descriptor: Value) {
        let lineage = self.live_ancestors(of);
        let layout = self.layout_of(of, &lineage);
        let mut ancestors = Vec::new();
        for ancestor in lineage {
            ancestors.push(self.descriptor_of(ancestor));
        }
        let parts = layout.members().len() + layout.fields().len();
        self.report().spend(2 * parts + ancestors.len());
        self.machine()
            .complete_descriptor(descriptor, layout, ancestors);
    }

    /// `lineage` is what [`Self::live_ancestors`] gives for the type.
    fn layout_of(&mut self, of: Type, lineage: &[Type]) -> Layout {
        match self.types().shape(of) {
            Shape::Bool => Layout::Bool,
            Shape::String => Layout::String,
            Shape::Number(number) => Layout::Number(number),
            Shape::Variant => Layout::Variant,
            Shape::TypeInfo => Layout::TypeInfo,
            Shape::Enum(declaration) => Layout::Enum(self.members_of(of, declaration)),
            Shape::Array(element, 1) => Layout::Array(self.descriptor_of(element)),
            Shape::Array(element, _) => Layout::Grid(self.descriptor_of(element)),
            Shape::Class(_) if self.types().is_struct(of) => {
                Layout::Struct(self.fields_of(lineage))
            }
            Shape::Class(_) => match self.container_layout(lineage) {
                Some(container) => container,
                None => Layout::Object(self.fields_of(lineage)),
            },
            Shape::Function(result) if self.sources().is_session() => {
                let parts = [&[result], self.types().parts(of)].concat();
                let mut types = Vec::new();
                for part in parts {
                    types.push(self.descriptors().descriptor(part));
                }
                self.report().spend(types.len());
                Layout::Function(self.machine().list(types).handle())
            }
            _ => Layout::Opaque,
        }
    }

    /// A class that is or extends one of the library's containers is shown as its elements, not as its fields.
    fn container_layout(&mut self, lineage: &[Type]) -> Option<Layout> {
        for name in ["Stack", "Deque"] {
            if let Some(&[element]) = self.arguments_of_base(lineage, name).as_deref() {
                return Some(Layout::Ring(self.descriptor_of(element)));
            }
        }
        if let Some(&[element]) = self.arguments_of_base(lineage, "List").as_deref() {
            return Some(Layout::List(self.descriptor_of(element)));
        }
        if let Some(&[key, value]) = self.arguments_of_base(lineage, "Map").as_deref() {
            let key = self.descriptor_of(key);
            let value = self.descriptor_of(value);
            return Some(Layout::Map { key, value });
        }
        None
    }

    /// Gives the type arguments with which a class derives from the library's generic class of this name.
    fn arguments_of_base(&self, lineage: &[Type], name: &str) -> Option<Vec<Type>> {
        let types = self.types();
        let is_instance = |&ancestor: &Type| {
            let class = types.class(ancestor);
            class.is_some_and(|class| {
                let own_name = self.scopes().declaration(class.declaration).name;
                !class.node.text.is_users() && self.scopes().spelling(own_name) == name
            })
        };
        let base = lineage.iter().copied().find(is_instance)?;
        Some(types.parts(base).to_vec())
    }

    fn members_of(&mut self, of: Type, declaration: DeclarationId) -> Vec<Member> {
        let Ast::Enum(declared) = self.scopes().node_of(declaration).view() else {
            return Vec::new();
        };
        let mut members = Vec::new();
        for member in each(declared.members) {
            let name = member.as_variable().name.label();
            let value = self.value_of_member(of, name).unwrap_or(Value::NULL);
            let name = self.machine().text(name).handle();
            members.push(Member { name, value });
        }
        members
    }

    fn value_of_member(&mut self, of: Type, name: &str) -> Option<Value> {
        let member = self.names().declared(Table::Members(of), name)?;
        let code = self.scopes().declaration(member).code?;
        self.program().constant(code.code())
    }

    /// Lists the fields in the order of their slots.
    fn fields_of(&mut self, lineage: &[Type]) -> Vec<Field> {
        let mut fields = Vec::new();
        for &ancestor in lineage {
            for field in self.classes().fields(ancestor) {
                let field_type = self.variables().variable_type(field);
                let name = self.shown_name(ancestor, field);
                fields.push(Field {
                    name: self.machine().text(&name).handle(),
                    own_type: self.descriptor_of(field_type),
                });
            }
        }
        fields
    }

    /// A hidden field of the library's, such as `_value`, is shown as the property that gives it. Without one it has
    /// no name, so a node's links do not show the whole container.
    fn shown_name(&self, owner: Type, field: DeclarationId) -> String {
        let declaration = self.scopes().declaration(field);
        let name = self.scopes().spelling(declaration.name);
        if declaration.node.text.is_users() || !name.starts_with('_') {
            return name.into();
        }
        let property = name[1..2].to_ascii_uppercase() + &name[2..];
        match self.scopes().find(Table::Members(owner), &property) {
            Some(_) => property,
            None => String::new(),
        }
    }

    /// Lists a class and all that it derives from, the furthest first. A type without objects needs none of them.
    fn live_ancestors(&mut self, of: Type) -> Vec<Type> {
        if !self.types().class(of).is_some_and(|class| class.is_live) {
            return Vec::new();
        }
        let ancestors = self.classes().ancestors(of).into_iter();
        ancestors.rev().map(|(ancestor, _)| ancestor).collect()
    }

    fn descriptor_of(&mut self, of: Type) -> Handle<Descriptor> {
        self.descriptors().descriptor(of).handle()
    }
}
