//! The type of a value from the host. An object is a struct with its keys for fields.

use super::Host;
use crate::{
    dialects::monkey2::{
        check::{
            ids::{DeclarationId, FILE},
            machine::{Likeness, ValueKind},
            scopes::{Declaration, Role, Scope, Table},
            symbols::Symbol,
            types::{Class, Naming, Shape, Sort, Type, TypeKey},
        },
        syntax::node::Node,
    },
    syntax::excerpt,
    vm::{Tag, Value},
};

impl<'a> Host<'_, 'a, '_> {
    pub(super) fn type_of_value(&mut self, value: Value, name: Node<'a>) -> Type {
        match self.machine().likeness_of(value) {
            Ok(_) if value.tag == Tag::Null => Type::NULL,
            Ok(likeness) => self.type_like(&likeness, name),
            Err(fault) => self.refuse_variable(name, fault),
        }
    }

    fn type_like(&mut self, likeness: &Likeness, name: Node<'a>) -> Type {
        if let Some(element) = &likeness.element {
            let element = self.type_like(element, name);
            return self.types_mut().array_of(element, 1);
        }
        let fields = match likeness.kind {
            Some(ValueKind::Object) => &likeness.fields,
            Some(ValueKind::Primitive(primitive)) => return primitive,
            _ => return Type::INT,
        };
        let mut typed = Vec::new();
        for (key, field) in fields {
            let field_type = self.type_like(field, name);
            let key = self.machine().key_text(*key);
            self.report().spend(key.len() / 64);
            typed.push((self.scopes_mut().intern(&key), field_type));
        }
        let listed: Vec<String> = typed
            .iter()
            .take(30)
            .map(|&(key, field)| {
                format!(
                    "{}:{}",
                    excerpt(self.scopes().spelling(key)),
                    self.types().name(field)
                )
            })
            .collect();
        let naming = Naming {
            name: format!("{{{}}}", listed.join(",")),
            prefix: String::new(),
            outer: None,
        };
        let number = self.types().class_count();
        let own_type = self.types_mut().intern(
            TypeKey::HostStruct(typed.clone()),
            Shape::Class(number),
            &[],
            Some(naming),
        );
        if self.types().class_number(own_type) == Some(number) {
            self.add_host_struct(own_type, name, &typed);
        }
        own_type
    }

    fn add_host_struct(&mut self, own_type: Type, node: Node<'a>, fields: &[(Symbol, Type)]) {
        let scope = self.scopes_mut().new_scope(Scope {
            parent: Some(FILE),
            owner: Some(own_type),
            instance: None,
        });
        let mut class = Class::new(
            own_type,
            DeclarationId(usize::MAX),
            node,
            Sort::Struct,
            FILE,
        );
        for (position, &(name, field_type)) in fields.iter().enumerate() {
            let null = self.conversions().null_of(field_type);
            let code = Some(self.emit().retain(null.code));
            let field = Declaration::new(name, node, scope, Role::Field(position as u32))
                .settled(field_type);
            class.members.push(
                self.scopes_mut()
                    .declare(Table::Members(own_type), Declaration { code, ..field }),
            );
        }
        self.types_mut().add_class(class);
    }
}
