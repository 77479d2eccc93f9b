//! The descriptor of a type, which is what a TypeInfo refers to, and the method table of a class.

use crate::vm::{Context, Handle, List, Number, Result, Str, UserData, Value};

/// A method table starts with the descriptor of its class, so that an object's class number leads to both.
const DESCRIPTOR_SLOT: usize = 0;
pub const FIRST_METHOD: usize = 1;

/// What a run knows of a type.
#[derive(Clone)]
pub struct Descriptor {
    /// The name with its namespace.
    pub full_name: Handle<Str>,
    /// The name for people.
    pub name: Handle<Str>,
    /// Only classes, structs and interfaces have one.
    pub class: Option<Class>,
    pub layout: Layout,
    /// For a class that has objects, these are the class itself, its bases and its interfaces.
    pub ancestors: Vec<Handle<Descriptor>>,
    /// A session's struct for an object of the host's may lack a field. This says why, to a text that needs them all.
    pub refusal: Option<Handle<Str>>,
}

#[derive(Clone, Copy)]
pub struct Class {
    /// The number that the class's objects carry.
    pub number: u16,
    /// Each slot from [`FIRST_METHOD`] on has the position of a method among the statics.
    pub methods: Handle<List>,
}

/// How the values of a type are held, and the types of their parts.
#[derive(Clone)]
pub enum Layout {
    /// A pointer, nothing, or a function outside a session.
    Opaque,
    /// A function that a session's host may call. The list has the descriptors of the result and the parameters.
    Function(Handle<List>),
    Bool,
    String,
    Number(Number),
    Variant,
    TypeInfo,
    Enum(Vec<Member>),
    Array(Handle<Descriptor>),
    /// An array of several dimensions.
    Grid(Handle<Descriptor>),
    /// A `Stack` or a `Deque`, whose values lie in an array from some position on, and may wrap around its end.
    Ring(Handle<Descriptor>),
    List(Handle<Descriptor>),
    Map {
        key: Handle<Descriptor>,
        value: Handle<Descriptor>,
    },
    Struct(Vec<Field>),
    Object(Vec<Field>),
}

#[derive(Clone, Copy)]
pub struct Member {
    pub name: Handle<Str>,
    /// It is null if the checker could not work the number out.
    pub value: Value,
}

#[derive(Clone, Copy)]
pub struct Field {
    /// It is empty for a field that is the library's own business.
    pub name: Handle<Str>,
    pub own_type: Handle<Descriptor>,
}

impl Descriptor {
    /// Makes an opaque descriptor. The linker gives it its layout later, since types may refer to one another.
    pub fn allocate(
        cx: &mut Context,
        full_name: Handle<Str>,
        name: Handle<Str>,
        class_number: Option<u16>,
    ) -> Result<Handle<Descriptor>> {
        let descriptor = cx.new_data(Descriptor {
            full_name,
            name,
            class: None,
            layout: Layout::Opaque,
            ancestors: Vec::new(),
            refusal: None,
        })?;
        if let Some(number) = class_number {
            let methods = cx.new_list(vec![descriptor.into()])?.handle();
            cx.update(descriptor, |made| {
                made.class = Some(Class { number, methods })
            });
        }
        Ok(descriptor)
    }

    /// Finds the descriptor of an object's or a struct's own class.
    pub fn of_instance(cx: &Context, instance: Value) -> Handle<Descriptor> {
        let methods = cx.method_table(cx.class_of(instance.handle()));
        cx.items(methods.handle())[DESCRIPTOR_SLOT].handle()
    }
}

impl Layout {
    /// Whether the values are references to objects of a class.
    pub fn is_object(&self) -> bool {
        matches!(
            self,
            Layout::Object(_) | Layout::Ring(_) | Layout::List(_) | Layout::Map { .. }
        )
    }

    pub fn fields(&self) -> &[Field] {
        match self {
            Layout::Struct(fields) | Layout::Object(fields) => fields,
            _ => &[],
        }
    }

    pub fn members(&self) -> &[Member] {
        match self {
            Layout::Enum(members) => members,
            _ => &[],
        }
    }
}

impl UserData for Descriptor {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.push(self.full_name.into());
        reached.push(self.name.into());
        reached.extend(self.refusal.map(Value::from));
        if let Some(class) = self.class {
            reached.push(class.methods.into());
        }
        for &ancestor in &self.ancestors {
            reached.push(ancestor.into());
        }
        for member in self.layout.members() {
            reached.push(member.name.into());
        }
        for field in self.layout.fields() {
            reached.push(field.name.into());
            reached.push(field.own_type.into());
        }
        match self.layout {
            Layout::Array(element)
            | Layout::Grid(element)
            | Layout::Ring(element)
            | Layout::List(element) => reached.push(element.into()),
            Layout::Function(types) => reached.push(types.into()),
            Layout::Map { key, value } => {
                reached.push(key.into());
                reached.push(value.into());
            }
            _ => {}
        }
    }

    fn owned_bytes(&self) -> usize {
        size_of_val(self.ancestors.as_slice())
            + size_of_val(self.layout.members())
            + size_of_val(self.layout.fields())
    }
}
