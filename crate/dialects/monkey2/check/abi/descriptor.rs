//! The layout of a type's descriptor, which is what a TypeInfo refers to, and for a class its method table too.

use super::OTHER;
use crate::vm::{Context, Number, Result, Value};

/// How a value is held, and what the parts of its descriptor are.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// A function, a pointer or nothing.
    Opaque,
    Bool,
    String,
    Number(Number),
    Variant,
    TypeInfo,
    /// The parts are each member's name and number.
    Enum,
    /// The part is the element's descriptor.
    Array,
    /// An array of several dimensions. The part is the element's descriptor.
    Grid,
    /// The part is the element's descriptor.
    Stack,
    /// The part is the element's descriptor.
    List,
    /// The parts are the descriptors of a key and a value.
    Map,
    /// The parts are each field's name and descriptor.
    Struct,
    /// The parts are each field's name and descriptor.
    Object,
}

const FORMS: [Form; 23] = {
    use {self::Number::*, Form::*};
    let n = Form::Number;
    [
        n(I8),
        n(U8),
        n(I16),
        n(U16),
        n(I32),
        n(U32),
        n(I64),
        n(U64),
        n(F32),
        n(F64),
        Opaque,
        Bool,
        String,
        Variant,
        TypeInfo,
        Enum,
        Array,
        Grid,
        Stack,
        Form::List,
        Map,
        Struct,
        Object,
    ]
};

impl Form {
    pub fn to_value(self) -> Value {
        FORMS
            .iter()
            .position(|&form| form == self)
            .unwrap_or(0)
            .into()
    }

    pub fn from_value(value: Value) -> Form {
        FORMS[value.int() as usize]
    }
}

/// The slots: the name with its namespace, the name for people, the form, and two lists. The methods follow.
pub const FULL_NAME: usize = 0;
pub const NAME: usize = 1;
pub const FORM: usize = 2;
pub const PARTS: usize = 3;
/// For a class, this list has the descriptors of itself, its bases and its interfaces.
pub const ANCESTORS: usize = 4;
pub const FIRST_METHOD: usize = 5;

/// Makes a descriptor that [`complete`] fills in later, since types may refer to one another. `class` is the class
/// number of the type's values, if they have one.
pub fn new(cx: &mut Context, full_name: Value, name: Value, class: Option<u16>) -> Result<Value> {
    let parts = cx.new_list(Vec::new())?;
    let ancestors = cx.new_list(Vec::new())?;
    cx.new_record(
        class.unwrap_or(OTHER),
        &[full_name, name, Form::Opaque.to_value(), parts, ancestors],
    )
}

pub fn complete(
    cx: &mut Context,
    descriptor: Value,
    form: Form,
    parts: Vec<Value>,
    ancestors: Vec<Value>,
) {
    cx.items_mut(descriptor.handle())[FORM] = form.to_value();
    for (slot, values) in [(PARTS, parts), (ANCESTORS, ancestors)] {
        let list = cx.items(descriptor.handle())[slot];
        cx.replace_items(list.handle(), values);
    }
}
