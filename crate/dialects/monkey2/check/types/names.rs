//! Spells out types.

use super::{Naming, Shape, Type, Types, shapes::BUILT_IN};

impl Types {
    /// Spells a type for people.
    pub fn name(&self, of: Type) -> String {
        self.spell(of, false, 120)
    }

    pub fn quote(&self, of: Type) -> String {
        format!("`{}`", self.name(of))
    }

    /// Spells a type as `Typeof` gives it, with namespaces.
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
                for _ in 1..rank {
                    self.push(",");
                }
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
                match *outer {
                    Some(outer) => {
                        self.write(outer);
                        self.push(".");
                    }
                    None if self.is_full => self.push(prefix),
                    None => {}
                }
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
