//! The type of a value from the host. An object is a struct with its keys for fields.

use super::{
    Checker,
    classes::{Class, Sort},
    declarations::{Declaration, DeclarationId, FILE, Role, Scope, Table},
    symbols::Symbol,
    types::{Naming, Shape, Type, TypeKey},
};
use crate::{
    dialects::monkey2::{
        check::abi::{MAX_HOST_DEPTH, too_large},
        syntax::node::Node,
    },
    syntax::excerpt,
    vm::{Context, Handle, Result, Str, Tag, Value, View, fault},
};

/// What the values in one place of the host's data have in common, such as the elements of an array.
#[derive(Default)]
struct Likeness {
    /// None while all have been null.
    kind: Option<Kind>,
    element: Option<Box<Likeness>>,
    fields: Vec<(Handle<Str>, Likeness)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Primitive(Type),
    Array,
    Object,
}

impl<'a> Checker<'a, '_> {
    pub fn type_of_value(&mut self, value: Value, name: Node<'a>) -> Type {
        let mut likeness = Likeness::default();
        match likeness.absorb(self.core.cx, value, 0) {
            Ok(()) if value.tag == Tag::Null => Type::NULL,
            Ok(()) => self.type_like(&likeness, name),
            Err(fault) => self.refuse_variable(name, fault),
        }
    }

    fn type_like(&mut self, likeness: &Likeness, name: Node<'a>) -> Type {
        if let Some(element) = &likeness.element {
            let element = self.type_like(element, name);
            return self.array_of(element, 1);
        }
        let fields = match likeness.kind {
            Some(Kind::Object) => &likeness.fields,
            Some(Kind::Primitive(primitive)) => return primitive,
            _ => return Type::INT,
        };
        let mut typed = Vec::new();
        for (key, field) in fields {
            let field_type = self.type_like(field, name);
            let key = self.core.cx.text(*key).into_owned();
            self.spend(key.len() / 64);
            typed.push((self.symbols.intern(&key), field_type));
        }
        let listed: Vec<String> = typed
            .iter()
            .take(30)
            .map(|&(key, field)| {
                format!("{}:{}", excerpt(self.spelling(key)), self.types.name(field))
            })
            .collect();
        let naming = Naming {
            name: format!("{{{}}}", listed.join(",")),
            prefix: String::new(),
            outer: None,
        };
        let number = self.classes.len();
        let own_type = self.intern(
            TypeKey::HostStruct(typed.clone()),
            Shape::Class(number),
            &[],
            Some(naming),
        );
        if self.class_number(own_type) == Some(number) {
            self.add_host_struct(own_type, name, &typed);
        }
        own_type
    }

    fn add_host_struct(&mut self, own_type: Type, node: Node<'a>, fields: &[(Symbol, Type)]) {
        let scope = self.new_scope(Scope {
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
            let null = self.null_of(field_type);
            let code = Some(self.program.retain(null.code));
            let field = Declaration::new(name, node, scope, Role::Field(position as u32))
                .settled(field_type);
            class
                .members
                .push(self.declare(Table::Members(own_type), Declaration { code, ..field }));
        }
        self.add_class(class);
    }
}

impl Likeness {
    fn absorb(&mut self, cx: &Context, value: Value, depth: usize) -> Result<()> {
        cx.spend(8)?;
        let found = match value.view() {
            _ if depth > MAX_HOST_DEPTH => {
                return Err(fault!(
                    HostValue,
                    "it is nested more than {} deep",
                    MAX_HOST_DEPTH
                ));
            }
            View::Bool(_) => Kind::Primitive(Type::BOOL),
            View::Str(_) => Kind::Primitive(Type::STRING),
            View::Int(int) => Kind::Primitive(if i32::try_from(int).is_ok() {
                Type::INT
            } else {
                Type::LONG
            }),
            View::Float(_) => Kind::Primitive(Type::DOUBLE),
            View::Record(_) => return Err(too_large()),
            View::List(list) => {
                let element = self.element.get_or_insert_default();
                cx.items(list)
                    .iter()
                    .try_for_each(|&item| element.absorb(cx, item, depth + 1))?;
                Kind::Array
            }
            View::Table(table) => {
                for (position, entry) in cx.entries(table).enumerate() {
                    self.field(cx, entry.key.handle(), position)?.absorb(
                        cx,
                        entry.value,
                        depth + 1,
                    )?;
                }
                Kind::Object
            }
            _ => return Ok(()),
        };
        self.kind = Some(match (self.kind.unwrap_or(found), found) {
            (Kind::Primitive(known), Kind::Primitive(found))
                if known.number().and(found.number()).is_some() =>
            {
                Kind::Primitive(known.max(found))
            }
            (known, found) if known == found => found,
            _ => {
                return Err(fault!(
                    HostValue,
                    "it holds an array whose elements are of different types"
                ));
            }
        });
        Ok(())
    }

    /// The objects of an array mostly have their keys in one order, so `usual` is tried first.
    fn field(&mut self, cx: &Context, key: Handle<Str>, usual: usize) -> Result<&mut Likeness> {
        let is_named = |(name, _): &(Handle<Str>, Likeness)| cx.bytes(*name) == cx.bytes(key);
        let mut position = usual;
        if self.kind.is_some() && !self.fields.get(usual).is_some_and(is_named) {
            cx.spend(4 * self.fields.len())?;
            position = self
                .fields
                .iter()
                .position(is_named)
                .unwrap_or(self.fields.len());
        }
        if position == self.fields.len() {
            self.fields.push((key, Likeness::default()));
        }
        Ok(&mut self.fields[position].1)
    }
}
