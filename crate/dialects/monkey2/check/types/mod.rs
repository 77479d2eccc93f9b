//! The table of types and classes, each stored once, and the questions that the table alone can answer.

mod classes;
mod maker;
mod names;
mod shapes;

pub use classes::{Class, Sort};
pub use maker::TypeMaker;
pub use shapes::{Shape, Type};

use self::shapes::BUILT_IN;
use super::{
    ids::DeclarationId,
    journal::{JournaledMap, JournaledVec, journals},
    symbols::Symbol,
};

/// How a class or an enum was declared.
#[derive(Clone)]
pub struct Naming {
    pub name: String,
    /// Its namespace with a dot, unless it lies in another type.
    pub prefix: String,
    pub outer: Option<Type>,
}

#[derive(Clone)]
struct Entry {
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
    /// The fields of an object from the host, and those that it goes without, each with the message that says why.
    HostStruct(Vec<(Symbol, Type)>, Vec<(Symbol, Symbol)>),
}

/// Only a [`TypeMaker`] changes the table.
#[derive(Clone, Default)]
pub struct Types {
    /// The types after the built-in ones.
    entries: JournaledVec<Entry>,
    by_key: JournaledMap<TypeKey, Type>,
    classes: JournaledVec<Class>,
}

journals!(Types {
    entries,
    by_key,
    classes
});

impl Types {
    /// Gives about how many bytes the lists and the names take that were added since the last commit.
    pub fn added_owned_size(&self) -> usize {
        let mut size: usize = self.classes.changed().map(Class::owned_size).sum();
        for entry in self.entries.added() {
            size += LISTED_TYPE_SIZE * entry.parts.len();
            if let Some(naming) = &entry.naming {
                size += naming.name.len() + naming.prefix.len();
            }
        }
        size
    }

    pub fn find(&self, key: &TypeKey) -> Option<Type> {
        self.by_key.get(key).copied()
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

    /// Gives the type that a class or an enum is declared in.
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

    pub fn result_of(&self, function_type: Type) -> Type {
        if let Shape::Function(result) = self.shape(function_type) {
            result
        } else {
            Type::ERROR
        }
    }

    pub fn class_number(&self, of: Type) -> Option<usize> {
        if let Shape::Class(number) = self.shape(of) {
            Some(number)
        } else {
            None
        }
    }

    pub fn class(&self, of: Type) -> Option<&Class> {
        self.class_number(of).map(|number| &self.classes[number])
    }

    pub fn sort_of(&self, of: Type) -> Option<Sort> {
        self.class(of).map(|class| class.sort)
    }

    pub fn is_struct(&self, of: Type) -> bool {
        self.sort_of(of) == Some(Sort::Struct)
    }

    pub fn is_object(&self, of: Type) -> bool {
        matches!(self.sort_of(of), Some(Sort::Class | Sort::Interface))
    }

    pub fn is_virtual_class(&self, of: Type) -> bool {
        self.class(of).is_some_and(|class| class.is_virtual)
    }

    /// Gives the instances of a generic class so far, from the oldest.
    pub fn instances_of(&self, generic: DeclarationId) -> Vec<Type> {
        let key = |id| TypeKey::Instance(DeclarationId(id), Vec::new());
        let found = self.by_key.range(key(generic.0)..key(generic.0 + 1));
        let mut instances: Vec<Type> = found.map(|(_, &instance)| instance).collect();
        instances.sort_unstable();
        instances
    }

    pub fn class_at(&self, number: usize) -> &Class {
        &self.classes[number]
    }

    /// Gives the number that the next class will have.
    pub fn class_count(&self) -> usize {
        self.classes.len()
    }
}

/// The bytes of one type in a list. Such a list is held by a type or a scope, and twice more by the keys that lead there.
pub const LISTED_TYPE_SIZE: usize = 3 * size_of::<Type>();
