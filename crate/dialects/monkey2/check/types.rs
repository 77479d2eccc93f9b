//! Types, each stored once, and their names.

use super::{declarations::DeclarationId, symbols::Symbol};
use crate::{dialects::monkey2::check::journal::JournaledVec, vm::Number};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Type(pub u32);

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// Of what has been reported already. It fits everywhere.
    Error,
    Null,
    Void,
    Bool,
    String,
    Variant,
    TypeInfo,
    Number(Number),
    Enum(DeclarationId),
    /// Or a struct, or an interface. Its parts are its type arguments.
    Class(usize),
    /// The element, and the number of dimensions.
    Array(Type, u32),
    Pointer(Type),
    /// The result. Its parts are its parameters.
    Function(Type),
    /// A type parameter whose argument is still to be inferred.
    Unknown(usize),
    /// Of a function's name, until the wanted type picks one of its overloads.
    Overloads(usize),
}

const BUILT_IN: [(&str, Shape); 17] = [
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

/// How a class or an enum was declared.
#[derive(Clone)]
pub struct Naming {
    pub name: String,
    /// Its namespace with a dot, unless it lies in another type.
    pub prefix: String,
    pub outer: Option<Type>,
}

#[derive(Clone)]
pub struct Entry {
    shape: Shape,
    parts: Vec<Type>,
    naming: Option<Naming>,
    measure: Measure,
}

#[derive(Clone, Copy, Default)]
pub struct Measure {
    pub depth: usize,
    /// How many types it mentions, counting each mention.
    pub size: usize,
    pub has_unknowns: bool,
    pub has_errors: bool,
}

/// What makes two types the same one.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum TypeKey {
    /// The element, and the number of dimensions.
    Array(Type, u32),
    Pointer(Type),
    /// The result and the parameters.
    Function(Type, Vec<Type>),
    /// The position of a type parameter.
    Unknown(usize),
    /// A class or an alias, with its type arguments.
    Instance(DeclarationId, Vec<Type>),
    /// The fields of an object from the host.
    HostStruct(Vec<(Symbol, Type)>),
}

#[derive(Clone, Default)]
pub struct Types {
    /// The types after the built-in ones.
    pub(super) entries: JournaledVec<Entry>,
}

impl Types {
    /// How many parts the types have that were added since the last commit.
    pub fn added_parts(&self) -> usize {
        self.entries
            .added()
            .iter()
            .map(|entry| entry.parts.len())
            .sum()
    }

    /// How many bytes the names of the types take that were added since the last commit.
    pub fn added_name_bytes(&self) -> usize {
        let namings = self
            .entries
            .added()
            .iter()
            .filter_map(|entry| entry.naming.as_ref());
        namings
            .map(|naming| naming.name.len() + naming.prefix.len())
            .sum()
    }

    fn entry(&self, of: Type) -> Option<&Entry> {
        self.entries
            .get((of.0 as usize).checked_sub(BUILT_IN.len())?)
    }

    pub fn shape(&self, of: Type) -> Shape {
        self.entry(of)
            .map_or_else(|| BUILT_IN[of.0 as usize].1, |entry| entry.shape)
    }

    pub fn parts(&self, of: Type) -> &[Type] {
        self.entry(of).map_or(&[], |entry| &entry.parts)
    }

    /// The type that a class or an enum is declared in.
    pub fn outer(&self, of: Type) -> Option<Type> {
        self.entry(of)?.naming.as_ref()?.outer
    }

    pub fn measure(&self, of: Type) -> Measure {
        self.entry(of).map_or(
            Measure {
                size: 1,
                has_errors: !of.is_known(),
                ..Measure::default()
            },
            |entry| entry.measure,
        )
    }

    pub fn add(&mut self, shape: Shape, parts: &[Type], naming: Option<Naming>) -> Type {
        let inner = match shape {
            Shape::Array(inner, _) | Shape::Pointer(inner) | Shape::Function(inner) => Some(inner),
            _ => naming.as_ref().and_then(|naming| naming.outer),
        };
        let mut measure = Measure {
            size: 1,
            has_unknowns: matches!(shape, Shape::Unknown(_)),
            ..Measure::default()
        };
        for part in parts.iter().chain(&inner).map(|&part| self.measure(part)) {
            measure.depth = measure.depth.max(part.depth + 1);
            measure.size = measure.size.saturating_add(part.size);
            measure.has_unknowns |= part.has_unknowns;
            measure.has_errors |= part.has_errors;
        }
        self.entries.push(Entry {
            shape,
            parts: parts.to_vec(),
            naming,
            measure,
        });
        Type((BUILT_IN.len() + self.entries.len() - 1) as u32)
    }

    /// For people.
    pub fn name(&self, of: Type) -> String {
        self.spell(of, false, 120)
    }

    /// As `Typeof` gives it, with namespaces.
    pub fn full_name(&self, of: Type) -> String {
        self.spell(of, true, 2000)
    }

    fn spell(&self, of: Type, is_full: bool, most: usize) -> String {
        let mut speller = Speller {
            types: self,
            text: String::new(),
            is_full,
            most,
        };
        speller.write(of);
        speller.text
    }
}

struct Speller<'t> {
    types: &'t Types,
    text: String,
    is_full: bool,
    most: usize,
}

impl Speller<'_> {
    fn push(&mut self, part: &str) {
        if let Some(room) = self.most.checked_sub(self.text.len()) {
            self.text.extend(
                part.chars()
                    .take(room)
                    .chain((part.len() > room).then_some('…')),
            );
        }
    }

    fn write(&mut self, of: Type) {
        let Some(entry) = self.types.entry(of) else {
            return self.push(BUILT_IN[of.0 as usize].0);
        };
        match (entry.shape, &entry.naming) {
            _ if self.text.len() > self.most => {}
            (Shape::Array(element, rank), _) => {
                self.write(element);
                self.push("[");
                (1..rank).for_each(|_| self.push(","));
                self.push("]");
            }
            (Shape::Pointer(target), _) => {
                self.write(target);
                self.push(" Ptr");
            }
            (Shape::Function(result), _) => {
                self.write(result);
                self.list("(", &entry.parts, ")");
            }
            (
                _,
                Some(Naming {
                    name,
                    prefix,
                    outer,
                }),
            ) => {
                outer.iter().for_each(|&outer| self.write(outer));
                self.push(if outer.is_some() {
                    "."
                } else if self.is_full {
                    prefix
                } else {
                    ""
                });
                self.push(name);
                if !entry.parts.is_empty() {
                    self.list("<", &entry.parts, ">");
                }
            }
            (Shape::Overloads(_), _) => self.push("overloaded function"),
            _ => self.push("T"),
        }
    }

    fn list(&mut self, open: &str, parts: &[Type], close: &str) {
        self.push(open);
        for (position, &part) in parts.iter().enumerate() {
            self.push(if position > 0 { "," } else { "" });
            self.write(part);
        }
        self.push(close);
    }
}
