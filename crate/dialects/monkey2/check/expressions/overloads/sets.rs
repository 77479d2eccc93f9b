//! The name of a function as a value, which may stand for several until a wanted type picks one.

use super::Overloads;
use crate::dialects::monkey2::check::{
    code::FunctionId,
    operands::{Callable, Expr},
    types::{Shape, Type},
};

impl Overloads<'_, '_, '_> {
    pub fn function_value(&mut self, callable: Callable) -> Expr {
        let arguments = callable.type_arguments.clone().unwrap_or_default();
        let mut functions = Vec::new();
        for &id in &callable.candidates {
            let function = if self.scopes().arity(id) == arguments.len() {
                self.resolver().instance(id, &arguments)
            } else {
                None
            };
            if function.is_some() || arguments.is_empty() {
                functions.push(function);
            }
        }
        // An override is the same function as the one that it overrides.
        let parameters = |function: &Option<FunctionId>| {
            function.map(|function| {
                self.types()
                    .parts(self.functions().function(function).own_type)
            })
        };
        if let Some(&Some(first)) = functions.first().filter(|first| {
            functions
                .iter()
                .all(|other| parameters(other) == parameters(first))
        }) {
            return self.calls().bind(first, &callable);
        }
        let sets = &mut self.workspace().sets;
        let number = sets.len();
        sets.push(callable);
        let own_type = self.types_mut().add(Shape::Overloads(number), &[], None);
        Expr::fresh(own_type, self.emit().invalid().code)
    }

    /// Gives the functions behind a type of the shape `Overloads`.
    pub fn overload_set(&mut self, number: usize) -> Callable {
        self.workspace().sets[number].clone()
    }

    /// Gives the overload that has exactly this type.
    pub fn overload_for(&mut self, number: usize, wanted: Type) -> Option<FunctionId> {
        let Shape::Function(result) = self.types().shape(wanted) else {
            return None;
        };
        let parameters: Vec<_> = self
            .types()
            .parts(wanted)
            .iter()
            .copied()
            .map(Some)
            .collect();
        let callable = self.overload_set(number);
        let chosen = self.choose(&callable, &parameters, Some(result)).ok();
        chosen.filter(|&function| self.functions().function(function).own_type == wanted)
    }
}
