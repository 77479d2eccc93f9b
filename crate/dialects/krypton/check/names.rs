//! What a name stands for: a variable, else a function or constant of the program, else the host's, else a built-in.

use super::{Checker, Code, Function, Meaning, Variable};
use crate::{
    dialects::krypton::{
        hints::{FOREIGN_NAMES, FOREIGN_TYPES, respell},
        runtime::{
            library::{self, BUILT_INS, CONSTANTS, Constant},
            values::type_of,
        },
        types::{Signature, Type},
    },
    syntax::{MAX_DIAGNOSTICS, NodeId, hint_for, nearest},
};

impl Checker<'_, '_> {
    pub fn resolve(&mut self, name: NodeId, is_called: bool) -> Meaning {
        let text = self.tree.label(name);
        let own = self.locals.get(text).or(self.globals.get(text)).copied();
        // The host's variables are those of the top level, and a call looks past them.
        let is_in_reach = !is_called && self.function.is_none();
        let meaning = own.or_else(|| is_in_reach.then(|| self.host_variable(name))?);
        let meaning = meaning.unwrap_or_else(|| self.outside_meaning(name));
        self.mean(name, meaning);
        meaning
    }

    pub fn mean(&mut self, node: NodeId, meaning: Meaning) {
        self.note(node).meaning = meaning;
        self.note(node).own_type = match meaning {
            Meaning::Constant(value) => type_of(self.core.vm, value),
            Meaning::Variable(variable) => self.checked.variables[variable].own_type,
            _ => Type::Unknown,
        };
    }

    pub fn declare_variable(&mut self, name: NodeId, own_type: Type, lock: Option<&'static str>) {
        let (text, meaning) = (self.tree.label(name), self.add_variable(name, own_type, lock));
        self.mean(name, meaning);
        if let Some(earlier) = self.locals.get_mut(text) {
            // Later uses may mean either, so they are not judged.
            *earlier = Meaning::None;
            let message = format!("there is already a variable `{}`", self.quote(name));
            return self.error(name, message, Some("one variable cannot hide another: choose a new name"));
        }
        self.locals.insert(text, meaning);
        self.declared.push(text);
    }

    pub fn add_variable(&mut self, name: NodeId, own_type: Type, lock: Option<&'static str>) -> Meaning {
        self.checked.variables.push(Variable { name, own_type, lock });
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
            let hint = match nearest(text, &mut Type::ALL.iter().map(|known| known.name())) {
                Some(near) => &format!("did you mean `{near}`?"),
                None => {
                    hint_for(FOREIGN_TYPES, text).unwrap_or("there are Int, Rational, Complex, Char, String and Bool")
                }
            };
            self.error(node, format!("unknown type `{}`", self.quote(node)), Some(hint));
            Type::Unknown
        }))
    }

    fn outside_meaning(&mut self, name: NodeId) -> Meaning {
        let text = self.tree.label(name);
        if let Some(&meaning) = self.outside.get(text) {
            return meaning;
        }
        let meaning = self.host_function(name).or_else(|| self.built_in(name)).unwrap_or_else(|| {
            self.report_unknown(name);
            Meaning::None
        });
        self.outside.insert(text, meaning);
        meaning
    }

    fn built_in(&mut self, name: NodeId) -> Option<Meaning> {
        let text = self.tree.label(name);
        if let Some(&(_, parameter, result, native)) = BUILT_INS.iter().find(|built_in| built_in.0 == text) {
            return Some(self.add_function(Signature { parameters: vec![parameter], result }, Code::BuiltIn(native)));
        }
        let value = match CONSTANTS.iter().find(|constant| constant.0 == text)?.1 {
            Constant::Rational(fraction) => fraction.store(self.core.vm),
            Constant::Bool(truth) => Ok(truth.into()),
        };
        Some(self.constant(name, value))
    }

    fn report_unknown(&mut self, name: NodeId) {
        // Each suggestion searches all names.
        if self.core.diagnostics.len() >= MAX_DIAGNOSTICS {
            return;
        }
        let (text, quoted) = (self.tree.label(name), self.quote(name));
        let from_host = self.core.vm.host.variable_names();
        if self.function.is_some() && (self.out_of_reach.contains_key(text) || from_host.iter().any(|it| it == text)) {
            let message = format!("a function cannot see the top-level variable `{quoted}`");
            return self.error(name, message, Some("pass it as an argument, or make it a `Const`"));
        }
        let near = {
            let own = self.locals.keys().chain(self.globals.keys()).copied();
            let from_host = from_host.iter().chain(self.core.vm.host.functions()).map(String::as_str);
            let mut known = own.chain(from_host).chain(library::names().map(|name| -> &str { name }));
            nearest(text, &mut known).map(|near| format!("did you mean `{near}`?"))
        };
        let hint = hint_for(FOREIGN_NAMES, text).map(String::from).or(near).or_else(|| respell(text));
        self.error(name, format!("unknown name `{quoted}`"), hint.as_deref());
    }
}
