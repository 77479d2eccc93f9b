//! The program's functions and constants, which are visible before their lines and so are declared first.

use super::{Checker, Code, Meaning, Task};
use crate::{
    dialects::krypton::{
        nodes::Kind,
        runtime::{complex::Complex, library, operators, values::convert},
        types::{Signature, Type},
    },
    syntax::{
        Code::{DuplicateName, InvalidDeclaration, TypeMismatch},
        NodeId,
    },
    vm::{Context, Result, Value},
};

impl Checker<'_, '_> {
    pub fn declare_globals(&mut self, program: NodeId) {
        for item in self.tree.children(program) {
            let meaning = match self.tree.kind(item) {
                Kind::Function => self.function_heading(item),
                Kind::Const => self.named_constant(item),
                _ => continue,
            };
            let [name] = self.tree.parts(item);
            let text = self.tree.label(name);
            self.mean(name, meaning);
            let message = if library::names().any(|built_in| built_in == text) {
                format!("`{text}` is built in")
            } else if self.globals.insert(text, meaning).is_some() {
                format!(
                    "there is already a function or constant `{}`",
                    self.quote(name)
                )
            } else {
                continue;
            };
            self.globals.insert(text, Meaning::None);
            self.error(DuplicateName, name, message, Some("choose another name"));
        }
    }

    fn function_heading(&mut self, function: NodeId) -> Meaning {
        let [_, list, result] = self.tree.parts(function);
        let mut parameters = Vec::new();
        for parameter in self.tree.children(list) {
            let [name, stated] = self.tree.parts(parameter);
            self.note(name).own_type = self.stated_type(stated).unwrap_or_default();
            parameters.push(self.type_of(name));
        }
        let result = self.stated_type(result).unwrap_or(Type::Nothing);
        self.add_function(Signature { parameters, result }, Code::Script(function))
    }

    fn named_constant(&mut self, constant: NodeId) -> Meaning {
        let [name, stated, value] = self.tree.parts(constant);
        let stated = self.stated_type(stated).unwrap_or_default();
        if self.tree.kind(value).is_literal() {
            self.work(Task::Value(value));
        } else if let Some(literals) = self.complex_literals(value) {
            self.work(Task::Value(value));
            if let [Meaning::Constant(re), Meaning::Constant(im)] =
                literals.map(|part| self.note(part).meaning)
            {
                let is_negated = [
                    self.tree.first_child(value) != Some(literals[0]),
                    self.tree.label(value) == "-",
                ];
                let sum = signed_sum(self.core.cx, [re, im], is_negated);
                self.note(value).meaning = self.constant(value, sum);
            }
        } else {
            let hint = match self.tree.kind(value) {
                Kind::Unary => "even a sign counts as an operator; write `Let` instead",
                _ => "to compute a value, write `Let` instead",
            };
            self.error(
                InvalidDeclaration,
                value,
                "a constant's value must be a literal, or a sum such as `1 + 2i`".into(),
                Some(hint),
            );
        }
        let found = self.type_of(value);
        if found != stated && found != Type::Unknown && stated != Type::Unknown {
            let (name, stated, found) = (self.quote(name), stated.described(), found.described());
            let message = format!("`{name}` must be {stated}, but this is {found}");
            self.error(
                TypeMismatch,
                value,
                message,
                Some("a constant's value is never converted"),
            );
            return Meaning::None;
        }
        self.note(value).meaning
    }

    /// The real and the imaginary literal of a value such as `-1 + 2i`.
    fn complex_literals(&self, value: NodeId) -> Option<[NodeId; 2]> {
        let tree = self.tree;
        if tree.kind(value) != Kind::Binary || !matches!(tree.label(value), "+" | "-") {
            return None;
        }
        let [mut re, im] = tree.parts(value);
        if tree.kind(re) == Kind::Unary && tree.label(re) == "-" {
            [re] = tree.parts(re);
        }
        let is_number = |part| matches!(tree.kind(part), Kind::Int | Kind::Fraction);
        let is_imaginary = |part| tree.label(part).ends_with('i');
        (is_number(re) && !is_imaginary(re) && is_number(im) && is_imaginary(im))
            .then_some([re, im])
    }
}

fn signed_sum(cx: &mut Context, mut parts: [Value; 2], is_negated: [bool; 2]) -> Result<Value> {
    for (part, is_negated) in parts.iter_mut().zip(is_negated) {
        let signed = if is_negated {
            operators::negate(cx, *part)?
        } else {
            *part
        };
        *part = convert(cx, signed, Type::Complex)?;
    }
    Complex::load(cx, parts[0])
        .add(cx, Complex::load(cx, parts[1]))?
        .store(cx)
}
