//! Adds types and classes to the table, within the limits on their size and number.

use super::{Class, Entry, Measure, Naming, Shape, Type, TypeKey, Types, shapes::BUILT_IN};
use crate::{
    dialects::monkey2::check::{abi::MAX_CLASSES, report::Reporter},
    syntax::LimitName,
};

const MAX_TYPE_DEPTH: usize = 40;
const MAX_TYPE_SIZE: usize = 5000;
const MAX_DIMENSIONS: u32 = 32;

pub struct TypeMaker<'t> {
    types: &'t mut Types,
    report: &'t Reporter<'t>,
}

impl<'t> TypeMaker<'t> {
    pub fn new(types: &'t mut Types, report: &'t Reporter<'t>) -> Self {
        TypeMaker { types, report }
    }

    pub fn array_of(&mut self, element: Type, rank: u32) -> Type {
        if rank > MAX_DIMENSIONS {
            self.report.stop(
                LimitName::Dimensions.of(MAX_DIMENSIONS),
                format!("an array can have at most {MAX_DIMENSIONS} dimensions"),
            );
        }
        self.intern(
            TypeKey::Array(element, rank),
            Shape::Array(element, rank),
            &[],
            None,
        )
    }

    pub fn pointer_to(&mut self, target: Type) -> Type {
        self.intern(TypeKey::Pointer(target), Shape::Pointer(target), &[], None)
    }

    pub fn function_type(&mut self, result: Type, parameters: &[Type]) -> Type {
        self.intern(
            TypeKey::Function(result, parameters.to_vec()),
            Shape::Function(result),
            parameters,
            None,
        )
    }

    pub fn intern(
        &mut self,
        key: TypeKey,
        shape: Shape,
        parts: &[Type],
        naming: Option<Naming>,
    ) -> Type {
        self.report.spend(parts.len());
        if let Some(&known) = self.types.by_key.get(&key) {
            return known;
        }
        let new = self.add(shape, parts, naming);
        let measure = self.types.measure(new);
        if measure.depth > MAX_TYPE_DEPTH || measure.size > MAX_TYPE_SIZE {
            let limit = if measure.depth > MAX_TYPE_DEPTH {
                LimitName::Nesting.of(MAX_TYPE_DEPTH)
            } else {
                LimitName::TypeSize.of(MAX_TYPE_SIZE)
            };
            self.report.stop(
                limit,
                format!(
                    "a type can be nested {MAX_TYPE_DEPTH} deep, and have {MAX_TYPE_SIZE} parts"
                ),
            );
        }
        // A function whose signature has an error still has the rest of it.
        if self.report.is_stopped() || measure.has_errors && !matches!(shape, Shape::Function(_)) {
            return Type::ERROR;
        }
        self.types.by_key.insert(key, new);
        new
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
        for part in parts
            .iter()
            .chain(&inner)
            .map(|&part| self.types.measure(part))
        {
            measure.depth = measure.depth.max(part.depth + 1);
            measure.size = measure.size.saturating_add(part.size);
            measure.has_unknowns |= part.has_unknowns;
            measure.has_errors |= part.has_errors;
        }
        self.types.entries.push(Entry {
            shape,
            parts: parts.to_vec(),
            naming,
            measure,
        });
        Type((BUILT_IN.len() + self.types.entries.len() - 1) as u32)
    }

    pub fn add_class(&mut self, class: Class) {
        if self.types.classes.len() == MAX_CLASSES {
            self.report.stop(
                LimitName::Classes.of(MAX_CLASSES),
                format!("a program can have at most {MAX_CLASSES} classes"),
            );
        }
        self.types.classes.push(class);
    }

    /// Has a key stand for a type that exists already, as the instance of an alias does.
    pub fn add_alias(&mut self, key: TypeKey, meant: Type) {
        self.types.by_key.insert(key, meant);
    }

    pub fn class_mut(self, number: usize) -> &'t mut Class {
        &mut self.types.classes[number]
    }
}
