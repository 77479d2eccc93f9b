//! Makes what a run needs to know of types: their descriptors.

use super::{
    Checker,
    declarations::{LIBRARY, Table},
    operands::Expr,
    types::{Shape, Type},
};
use crate::{
    dialects::monkey2::check::abi::descriptor::{self, Form},
    vm::{Tag, Value},
};

impl Checker<'_, '_> {
    pub fn type_info(&mut self, of: Type) -> Expr {
        let descriptor = self.descriptor(of);
        Expr::fresh(Type::TYPE_INFO, self.constant(descriptor))
    }

    /// It is completed by [`Checker::complete_descriptors`].
    pub fn descriptor(&mut self, of: Type) -> Value {
        if let Some(&known) = self.memos.descriptors.get(&of) {
            return known;
        }
        let [full_name, name] =
            [self.types.full_name(of), self.types.name(of)].map(|name| self.text(&name));
        let class = self.class_number(of).map(|number| number as u16);
        let made = descriptor::new(self.core.cx, full_name, name, class);
        let made = self.allocated(made);
        self.memos.descriptors.insert(of, made);
        self.new_descriptors.push((of, made));
        made
    }

    /// Also the types of its elements, if it has any.
    fn form_of(&mut self, of: Type) -> (Form, Vec<Type>) {
        let form = match self.types.shape(of) {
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
            Shape::Class(_) if self.is_struct(of) => Form::Struct,
            Shape::Class(number) if self.classes[number].is_live => {
                for (name, form) in [
                    ("Stack", Form::Stack),
                    ("List", Form::List),
                    ("Map", Form::Map),
                ] {
                    let container = self.declared(Table::Scope(LIBRARY), name);
                    let is_container = |&(ancestor, _): &(Type, u32), checker: &Self| {
                        checker.class(ancestor).map(|class| class.declaration) == container
                    };
                    if let Some(&(instance, _)) = self
                        .ancestors(of)
                        .iter()
                        .find(|ancestor| is_container(ancestor, self))
                    {
                        return (form, self.types.parts(instance).to_vec());
                    }
                }
                Form::Object
            }
            Shape::Class(_) => Form::Object,
            _ => Form::Opaque,
        };
        (form, Vec::new())
    }

    /// Runs when all else in a text is checked, since only then is it known which classes have objects.
    pub fn complete_descriptors(&mut self) {
        let (with_descriptor, without): (Vec<Type>, Vec<Type>) = self
            .newly_live
            .iter()
            .partition(|class| self.memos.descriptors.contains_key(class));
        for class in without {
            self.descriptor(class);
        }
        // An earlier text of a session may have described a class while it had no objects.
        if !self.earlier.is_empty() {
            for class in with_descriptor {
                let descriptor = self.descriptor(class);
                self.describe(class, descriptor);
            }
        }
        // Describing one type may ask for the descriptors of others.
        let mut position = 0;
        while !self.is_stopped
            && let Some(&(of, descriptor)) = self.new_descriptors.get(position)
        {
            self.describe(of, descriptor);
            position += 1;
        }
    }

    fn describe(&mut self, of: Type, descriptor: Value) {
        let (form, elements) = self.form_of(of);
        let mut parts: Vec<Value> = elements
            .into_iter()
            .map(|element| self.descriptor(element))
            .collect();
        let mut ancestors = Vec::new();
        if let Shape::Enum(id) = self.types.shape(of) {
            for member in self
                .node(self.declaration(id).node)
                .children()
                .skip(1)
                .map(|member| member.part(0).label())
            {
                let code = self
                    .declared(Table::Members(of), member)
                    .and_then(|member| self.declaration(member).code);
                parts.extend([
                    self.text(member),
                    code.and_then(|code| self.program.constant(code.code()))
                        .unwrap_or(Value::NULL),
                ]);
            }
        } else if self.class(of).is_some_and(|class| class.is_live) {
            for (ancestor, _) in self.ancestors(of).into_iter().rev() {
                ancestors.push(self.descriptor(ancestor));
                for field in if matches!(form, Form::Struct | Form::Object) {
                    self.fields(ancestor)
                } else {
                    Vec::new()
                } {
                    let field_type = self.variable_type(field);
                    let name = self.spelling(self.declaration(field).name).to_owned();
                    parts.extend([self.text(&name), self.descriptor(field_type)]);
                }
            }
        }
        self.spend(parts.len() + ancestors.len());
        if descriptor.tag == Tag::Record {
            descriptor::complete(self.core.cx, descriptor, form, parts, ancestors);
        }
    }
}
