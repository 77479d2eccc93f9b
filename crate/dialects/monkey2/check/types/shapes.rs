//! A type's number, the shapes that types have, and the built-in types.

use crate::{dialects::monkey2::check::ids::DeclarationId, vm::Number};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Type(pub u32);

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// The type of what has been reported already. It fits everywhere.
    Error,
    Null,
    Void,
    Bool,
    String,
    Variant,
    TypeInfo,
    Number(Number),
    Enum(DeclarationId),
    /// A class, a struct or an interface. Its parts are its type arguments.
    Class(usize),
    /// The element, and the number of dimensions.
    Array(Type, u32),
    Pointer(Type),
    /// The result. Its parts are its parameters.
    Function(Type),
    /// A type parameter whose argument is still to be inferred.
    Unknown(usize),
    /// The type of a function's name, until the wanted type picks one of its overloads.
    Overloads(usize),
}

pub(super) const BUILT_IN: [(&str, Shape); 17] = [
    ("?", Shape::Error),
    ("Null", Shape::Null),
    ("Void", Shape::Void),
    ("Bool", Shape::Bool),
    ("String", Shape::String),
    ("Variant", Shape::Variant),
    ("TypeInfo", Shape::TypeInfo),
    ("Byte", Shape::Number(Number::I8)),
    ("UByte", Shape::Number(Number::U8)),
    ("Short", Shape::Number(Number::I16)),
    ("UShort", Shape::Number(Number::U16)),
    ("Int", Shape::Number(Number::I32)),
    ("UInt", Shape::Number(Number::U32)),
    ("Long", Shape::Number(Number::I64)),
    ("ULong", Shape::Number(Number::U64)),
    ("Float", Shape::Number(Number::F32)),
    ("Double", Shape::Number(Number::F64)),
];

impl Type {
    pub const ERROR: Type = Type(0);
    pub const NULL: Type = Type(1);
    pub const VOID: Type = Type(2);
    pub const BOOL: Type = Type(3);
    pub const STRING: Type = Type(4);
    pub const VARIANT: Type = Type(5);
    pub const TYPE_INFO: Type = Type(6);
    pub const INT: Type = Type::of(Number::I32);
    pub const LONG: Type = Type::of(Number::I64);
    pub const FLOAT: Type = Type::of(Number::F32);
    pub const DOUBLE: Type = Type::of(Number::F64);

    /// The end of a range that holds every type. `ERROR` is its start.
    pub const LAST: Type = Type(u32::MAX);

    pub const fn of(number: Number) -> Type {
        Type(7 + number as u32)
    }

    pub fn built_in(word: &str) -> Option<Type> {
        BUILT_IN
            .iter()
            .position(|(name, _)| name.eq_ignore_ascii_case(word))
            .map(|position| Type(position as u32))
    }

    pub fn built_in_names<'a>() -> impl Iterator<Item = &'a str> {
        BUILT_IN[Type::VOID.0 as usize..]
            .iter()
            .map(|&(name, _)| name)
    }

    pub fn is_known(self) -> bool {
        self != Type::ERROR
    }

    pub fn number(self) -> Option<Number> {
        match BUILT_IN.get(self.0 as usize)? {
            &(_, Shape::Number(number)) => Some(number),
            _ => None,
        }
    }

    pub fn is_integer(self) -> bool {
        self.number().is_some_and(Number::is_integer)
    }

    /// A number, a Bool or a String.
    pub fn is_primitive(self) -> bool {
        self == Type::BOOL || self == Type::STRING || self.number().is_some()
    }
}
