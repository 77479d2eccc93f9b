//! Makes the descriptor that stands for a type at run time, once for each type. The linker completes it later.

mod probes;

pub use probes::Probes;

use super::{
    emitter::Emitter,
    journal::JournaledMap,
    machine::Machine,
    operands::Expr,
    types::{Type, Types},
};
use crate::vm::Value;

/// The types that have descriptors.
pub struct Described<'a> {
    known: &'a mut JournaledMap<Type, Value>,
    /// The descriptors that this text has made, in that order.
    new: Vec<(Type, Value)>,
}

impl<'a> Described<'a> {
    pub fn new(known: &'a mut JournaledMap<Type, Value>) -> Self {
        Described {
            known,
            new: Vec::new(),
        }
    }

    pub fn contains(&self, of: Type) -> bool {
        self.known.contains_key(&of)
    }

    pub fn new_ones(&self) -> &[(Type, Value)] {
        &self.new
    }

    pub fn into_new(self) -> Vec<Value> {
        self.new.iter().map(|&(_, made)| made).collect()
    }
}

pub struct Descriptors<'c, 'a, 'b> {
    described: &'c mut Described<'a>,
    types: &'c Types,
    machine: &'c mut Machine<'a, 'b>,
    emit: &'c mut Emitter<'a>,
}

impl<'c, 'a, 'b> Descriptors<'c, 'a, 'b> {
    pub fn new(
        described: &'c mut Described<'a>,
        types: &'c Types,
        machine: &'c mut Machine<'a, 'b>,
        emit: &'c mut Emitter<'a>,
    ) -> Self {
        Descriptors {
            described,
            types,
            machine,
            emit,
        }
    }

    /// Gives the code for a type's descriptor.
    pub fn type_info(&mut self, of: Type) -> Expr {
        let descriptor = self.descriptor(of);
        Expr::fresh(Type::TYPE_INFO, self.emit.constant(descriptor))
    }

    pub fn descriptor(&mut self, of: Type) -> Value {
        if let Some(&known) = self.described.known.get(&of) {
            return known;
        }
        let class = self.types.class_number(of).map(|number| number as u16);
        let made =
            self.machine
                .new_descriptor(&self.types.full_name(of), &self.types.name(of), class);
        self.described.known.insert(of, made);
        self.described.new.push((of, made));
        made
    }
}
