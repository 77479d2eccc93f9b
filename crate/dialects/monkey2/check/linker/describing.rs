//! Writes a type's form, its parts and its ancestors into its descriptor.

use super::Linker;
use crate::{
    dialects::monkey2::{
        check::{
            abi::descriptor::Form,
            ids::LIBRARY,
            scopes::Table,
            types::{Shape, Type},
        },
        syntax::{node::each, nodes::Ast},
    },
    vm::Value,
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

    /// Gives the form of a type, and the types of its elements if it has any.
    fn form_of(&mut self, of: Type) -> (Form, Vec<Type>) {
        let form = match self.types().shape(of) {
            Shape::Bool => Form::Bool,
            Shape::String => Form::String,
            Shape::Number(number) => Form::Number(number),
            Shape::Variant => Form::Variant,
            Shape::TypeInfo => Form::TypeInfo,
            Shape::Enum(_) => Form::Enum,
            Shape::Array(element, rank) => {
                return (
                    if rank == 1 { Form::Array } else { Form::Grid },
                    vec![element],
                );
            }
            Shape::Class(_) if self.types().is_struct(of) => Form::Struct,
            Shape::Class(number) if self.types().class_at(number).is_live => {
                for (name, form) in [
                    ("Stack", Form::Stack),
                    ("List", Form::List),
                    ("Map", Form::Map),
                ] {
                    let container = self.names().declared(Table::Scope(LIBRARY), name);
                    for (ancestor, _) in self.classes().ancestors(of) {
                        if self.types().class(ancestor).map(|class| class.declaration) == container
                        {
                            return (form, self.types().parts(ancestor).to_vec());
                        }
                    }
                }
                Form::Object
            }
            Shape::Class(_) => Form::Object,
            _ => Form::Opaque,
        };
        (form, Vec::new())
    }

    fn describe(&mut self, of: Type, descriptor: Value) {
        let (form, elements) = self.form_of(of);
        let mut parts: Vec<Value> = elements
            .into_iter()
            .map(|element| self.descriptors().descriptor(element))
            .collect();
        let mut ancestors = Vec::new();
        if let Shape::Enum(id) = self.types().shape(of)
            && let Ast::Enum(declared) = self.scopes().node_of(id).view()
        {
            for member in each(declared.members) {
                let member = member.as_variable().name.label();
                let code = self
                    .names()
                    .declared(Table::Members(of), member)
                    .and_then(|member| self.scopes().declaration(member).code);
                parts.extend([
                    self.machine().text(member),
                    code.and_then(|code| self.program().constant(code.code()))
                        .unwrap_or(Value::NULL),
                ]);
            }
        } else if self.types().class(of).is_some_and(|class| class.is_live) {
            for (ancestor, _) in self.classes().ancestors(of).into_iter().rev() {
                ancestors.push(self.descriptors().descriptor(ancestor));
                if !matches!(form, Form::Struct | Form::Object) {
                    continue;
                }
                for field in self.classes().fields(ancestor) {
                    let field_type = self.variables().variable_type(field);
                    let name = self
                        .scopes()
                        .spelling(self.scopes().declaration(field).name)
                        .to_owned();
                    parts.extend([
                        self.machine().text(&name),
                        self.descriptors().descriptor(field_type),
                    ]);
                }
            }
        }
        self.report().spend(parts.len() + ancestors.len());
        self.machine()
            .complete_descriptor(descriptor, form, parts, ancestors);
    }
}
