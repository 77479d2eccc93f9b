//! What a name stands for: a variable, else a function or constant of the program, else the host's, else a built-in.

use super::{Checker, Code, Function, Meaning, Usage, Variable};
use crate::{
    dialects::krypton::{
        runtime::{
            library::{BUILT_INS, CONSTANTS, Constant},
            values::type_of,
        },
        session::{Session, Sort},
        types::{Signature, Type},
    },
    syntax::{Code::DuplicateName, NodeId},
};

impl Checker<'_, '_> {
    pub(super) fn resolve(&mut self, name: NodeId, usage: Usage) -> Meaning {
        let text = self.tree.label(name);
        let own = self
            .locals
            .get(text)
            .or(self.globals.get(text))
            .copied()
            .or_else(|| self.recall(name));
        // The host's variables are those of the top level, and a call looks past them.
        let is_in_reach = usage != Usage::Called && self.function.is_none();
        let meaning = own.or_else(|| is_in_reach.then(|| self.host_variable(name))?);
        let meaning = meaning.unwrap_or_else(|| self.outside_meaning(name, usage));
        self.mean(name, meaning);
        meaning
    }

    /// What an earlier text of a session has declared. Its variables are those of the top level.
    fn recall(&mut self, name: NodeId) -> Option<Meaning> {
        let text = self.tree.label(name);
        let (sort, cell) = self.core.state::<Session>()?.recall(text)?;
        let value = self.core.cx.cell(cell);
        let meaning = match (sort, self.recalled.get(text)) {
            (Sort::Var | Sort::Let, _) if self.function.is_some() => return None,
            (_, Some(&known)) => known,
            (Sort::Const, _) => self.constant(name, Ok(value)),
            (Sort::Function(signature), _) => self.add_function(signature, Code::Earlier(cell)),
            (sort, _) => {
                self.checked
                    .recalled
                    .push((self.checked.variables.len(), cell));
                self.add_variable(
                    name,
                    type_of(self.core.cx, value),
                    matches!(sort, Sort::Let).then_some(super::LET),
                )
            }
        };
        self.recalled.insert(text, meaning);
        Some(meaning)
    }

    pub fn mean(&mut self, node: NodeId, meaning: Meaning) {
        self.note(node).meaning = meaning;
        self.note(node).own_type = match meaning {
            Meaning::Constant(value) => type_of(self.core.cx, value),
            Meaning::Variable(variable) => self.checked.variables[variable].own_type,
            _ => Type::Unknown,
        };
    }

    pub fn declare_variable(&mut self, name: NodeId, own_type: Type, lock: Option<&'static str>) {
        let (text, meaning) = (
            self.tree.label(name),
            self.add_variable(name, own_type, lock),
        );
        self.mean(name, meaning);
        if self.locals.contains_key(text) {
            // Later uses may mean either, so they are not judged.
            self.bind(name, Meaning::None);
            let message = format!("there is already a variable `{}`", self.quote(name));
            return self.error(
                DuplicateName,
                name,
                message,
                Some("one variable cannot hide another: choose a new name"),
            );
        }
        self.bind(name, meaning);
    }

    /// Until the scope ends.
    pub fn bind(&mut self, name: NodeId, meaning: Meaning) {
        let text = self.tree.label(name);
        self.declared
            .push((text, self.locals.insert(text, meaning)));
    }

    pub fn end_scope(&mut self, kept: usize) {
        for (name, hidden) in self.declared.drain(kept..).rev() {
            match hidden {
                Some(meaning) => self.locals.insert(name, meaning),
                None => self.locals.remove(name),
            };
        }
    }

    pub fn add_variable(
        &mut self,
        name: NodeId,
        own_type: Type,
        lock: Option<&'static str>,
    ) -> Meaning {
        self.checked.variables.push(Variable {
            name,
            own_type,
            lock,
        });
        Meaning::Variable(self.checked.variables.len() - 1)
    }

    pub fn add_function(&mut self, signature: Signature, code: Code) -> Meaning {
        self.checked.functions.push(Function { signature, code });
        Meaning::Function(self.checked.functions.len() - 1)
    }

    /// The type after an `As`, if there is one.
    pub fn stated_type(&mut self, node: NodeId) -> Option<Type> {
        let text = self.tree.label(self.tree.written(node)?);
        Some(Type::named(text).unwrap_or_else(|| {
            self.report_unknown_type(node);
            Type::Unknown
        }))
    }

    fn outside_meaning(&mut self, name: NodeId, usage: Usage) -> Meaning {
        let text = self.tree.label(name);
        if let Some(&meaning) = self.outside.get(text) {
            return meaning;
        }
        let meaning = self
            .host_function(name)
            .or_else(|| self.built_in(name))
            .unwrap_or_else(|| {
                self.report_unknown_name(name, usage);
                Meaning::None
            });
        self.outside.insert(text, meaning);
        meaning
    }

    fn built_in(&mut self, name: NodeId) -> Option<Meaning> {
        let text = self.tree.label(name);
        if let Some(&(_, parameter, result, native)) =
            BUILT_INS.iter().find(|built_in| built_in.0 == text)
        {
            return Some(self.add_function(
                Signature {
                    parameters: vec![parameter],
                    result,
                },
                Code::BuiltIn(native),
            ));
        }
        let value = match CONSTANTS.iter().find(|constant| constant.0 == text)?.1 {
            Constant::Rational(fraction) => fraction.store(self.core.cx),
            Constant::Bool(truth) => Ok(truth.into()),
        };
        Some(self.constant(name, value))
    }
}
