//! What a session's tables say of a top-level name, for a host that uses it without a text.

use super::{
    code::static_of,
    ids::DeclarationId,
    scopes::{Declaration, Role},
    tables::Tables,
};
use crate::vm::Value;

/// One meaning of a name. Each place is a position among the statics.
pub enum Exposed {
    Function {
        place: u32,
        descriptor: Value,
        /// The places of the functions that give the default values of the last parameters.
        defaults: Vec<u32>,
    },
    /// The value is in a list of one.
    Variable {
        place: u32,
        descriptor: Value,
        is_const: bool,
    },
    /// What the host can do nothing with, in words that follow "it is".
    Other(&'static str),
}

impl Tables {
    /// Gives the meaning of a name, or that of each overload.
    pub fn exposed(&self, name: &str) -> impl Iterator<Item = Exposed> {
        let declarations = self.scopes.top_declarations(name);
        declarations.map(|(id, declaration)| match declaration.role {
            Role::Type => Exposed::Other("a type"),
            Role::Function => self
                .exposed_function(id)
                .unwrap_or(Exposed::Other("generic, so only a text can use it")),
            _ => self
                .exposed_variable(declaration)
                .unwrap_or(Exposed::Other("`Null`, and has no type")),
        })
    }

    pub fn top_names(&self) -> Vec<String> {
        self.scopes.top_names()
    }

    fn exposed_function(&self, id: DeclarationId) -> Option<Exposed> {
        let memos = &self.memos.host;
        let function = *memos.exposed.get(&id)?;
        let own_type = self.functions[function.0 as usize].own_type;
        let positions = (0..self.types.parts(own_type).len()).rev();
        let mut defaults: Vec<u32> = positions
            .map_while(|position| memos.defaults.get(&(function, position)))
            .map(|&giver| static_of(giver))
            .collect();
        defaults.reverse();
        Some(Exposed::Function {
            place: static_of(function),
            descriptor: *self.descriptors.get(&own_type)?,
            defaults,
        })
    }

    fn exposed_variable(&self, declaration: &Declaration) -> Option<Exposed> {
        Some(Exposed::Variable {
            place: self.program.static_of(declaration.var?)?,
            descriptor: *self.descriptors.get(&declaration.own_type?)?,
            is_const: declaration.is_const,
        })
    }
}
