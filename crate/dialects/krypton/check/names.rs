//! What a name stands for: a variable, else a function or constant of the program, else the host's, else a built-in.

use super::{
    Checker, LET, Usage,
    built_ins::{CONSTANTS, Constant, FUNCTIONS},
    checked::{Code, Function, Meaning, Variable},
    session::{Session, Sort},
    signature::Signature,
    values::type_of,
};
use crate::{
    dialects::krypton::syntax::types::Type,
    syntax::{Code::DuplicateName, NodeId},
};

impl Checker<'_, '_> {
    pub(super) fn resolve(&mut self, name: NodeId, usage: Usage) -> Meaning {
        let text = self.tree.label(name);
        let declared = self.locals.get(text).or(self.globals.get(text));
        let mut meaning = declared.copied().or_else(|| self.recall(name));
        // The host's variables are those of the top level, and a call looks past them.
        if meaning.is_none() && usage != Usage::Called && self.function.is_none() {
            meaning = self.follow_path(name, &[]).map(|(_, meaning)| meaning);
        }
        let meaning = meaning.unwrap_or_else(|| self.outside_meaning(name, usage));
        self.mean(name, meaning);
        meaning
    }

    /// Finds what an earlier text of a session has declared. Its variables are those of the top level.
    fn recall(&mut self, name: NodeId) -> Option<Meaning> {
        let text = self.tree.label(name);
        let (sort, cell) = self.core.state::<Session>()?.recall(text)?;
        let value = self.core.cx.cell(cell);
        let meaning = match (sort, self.recalled.get(text)) {
            (Sort::Var | Sort::Let, _) if self.function.is_some() => return None,
            (Sort::Object, _) => return None,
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
                    matches!(sort, Sort::Let).then_some(LET),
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
        let text = self.tree.label(name);
        let meaning = self.add_variable(name, own_type, lock);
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

    /// Gives a name this meaning until the scope ends.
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

    /// Gives the type that is named after an `As`.
    pub fn stated_type(&mut self, node: NodeId) -> Type {
        Type::named(self.tree.label(node)).unwrap_or_else(|| {
            self.report_unknown_type(node);
            Type::Unknown
        })
    }

    fn outside_meaning(&mut self, name: NodeId, usage: Usage) -> Meaning {
        let text = self.tree.label(name);
        if let Some(&meaning) = self.outside.get(text) {
            return meaning;
        }
        let meaning = self
            .host_function(text, name)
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
        if let Some(function) = FUNCTIONS.iter().find(|function| function.name == text) {
            let signature = Signature {
                parameters: vec![function.takes],
                result: function.gives,
            };
            return Some(self.add_function(signature, Code::BuiltIn(function.native)));
        }
        let &(_, constant) = CONSTANTS.iter().find(|&&(known, _)| known == text)?;
        let value = match constant {
            Constant::Rational(fraction) => fraction.store(self.core.cx),
            Constant::Bool(truth) => Ok(truth.into()),
        };
        Some(self.constant(name, value))
    }
}
