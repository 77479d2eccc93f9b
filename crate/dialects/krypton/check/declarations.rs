//! The program's functions and constants, which are visible before their lines and so are declared first.

use super::{
    Checker, Task, built_ins,
    checked::{Code, Meaning},
    signature::Signature,
};
use crate::{
    dialects::krypton::syntax::{
        literals,
        nodes::{Ast, Kind, ast},
        operators::Operator,
        types::Type,
    },
    syntax::{
        Code::{DuplicateName, InvalidDeclaration, TypeMismatch},
        NodeId, Siblings,
    },
    vm::{BinaryOp, Result, Value},
};

/// One of the two literals in a constant such as `-1 + 2i`, with its sign.
#[derive(Clone, Copy)]
struct Term {
    literal: NodeId,
    is_negated: bool,
}

impl Checker<'_, '_> {
    pub fn declare_globals(&mut self, items: Siblings) {
        for item in self.tree.iter(items) {
            match self.tree.view(item) {
                Ast::Function(function) => {
                    let signature = self.signature(function);
                    let meaning = self.add_function(signature, Code::Script(item));
                    self.declare_global(function.name, meaning);
                }
                Ast::Const(constant) => {
                    let meaning = self.named_constant(constant);
                    self.declare_global(constant.name, meaning);
                }
                _ => {}
            }
        }
    }

    fn declare_global(&mut self, name: NodeId, meaning: Meaning) {
        let text = self.tree.label(name);
        self.mean(name, meaning);
        let message = if built_ins::names().any(|built_in| built_in == text) {
            format!("`{text}` is built in")
        } else if self.globals.insert(text, meaning).is_some() {
            format!(
                "there is already a function or constant `{}`",
                self.quote(name)
            )
        } else {
            return;
        };
        self.globals.insert(text, Meaning::None);
        self.error(DuplicateName, name, message, Some("choose another name"));
    }

    /// Reads the heading of a function, and notes the type of each parameter.
    fn signature(&mut self, function: ast::Function) -> Signature {
        let tree = self.tree;
        let mut parameters = Vec::new();
        for parameter in tree.iter(ast::Parameters::of(tree, function.parameters).parameters) {
            let ast::Parameter { name, stated } = ast::Parameter::of(tree, parameter);
            let own_type = self.stated_type(stated);
            self.note(name).own_type = own_type;
            parameters.push(own_type);
        }
        let result = match function.result {
            Some(stated) => self.stated_type(stated),
            None => Type::Nothing,
        };
        Signature { parameters, result }
    }

    fn named_constant(
        &mut self,
        ast::Const {
            name,
            stated,
            value,
        }: ast::Const,
    ) -> Meaning {
        let stated = stated.map_or(Type::Unknown, |stated| self.stated_type(stated));
        self.constant_value(value);
        let found = self.type_of(value);
        if found != stated && found != Type::Unknown && stated != Type::Unknown {
            let message = format!(
                "`{}` must be {}, but this is {}",
                self.quote(name),
                stated.described(),
                found.described()
            );
            let hint = "a constant's value is never converted";
            self.error(TypeMismatch, value, message, Some(hint));
            return Meaning::None;
        }
        self.note(value).meaning
    }

    /// Checks the value of a `Const`, and makes what it comes to the meaning of its node.
    fn constant_value(&mut self, value: NodeId) {
        if self.tree.kind(value).is_literal() {
            self.work(Task::Value(value));
        } else if let Some(terms) = self.complex_terms(value) {
            self.work(Task::Value(value));
            if let Some(sum) = self.sum(terms).transpose() {
                self.note(value).meaning = self.constant(value, sum);
            }
        } else {
            let message = "a constant's value must be a literal, or a sum such as `1 + 2i`".into();
            let hint = match self.tree.kind(value) {
                Kind::Unary => "even a sign counts as an operator; write `Let` instead",
                _ => "to compute a value, write `Let` instead",
            };
            self.error(InvalidDeclaration, value, message, Some(hint));
        }
    }

    /// Gives the real and the imaginary term, if a value has the form of `-1 + 2i`.
    fn complex_terms(&self, value: NodeId) -> Option<[Term; 2]> {
        let tree = self.tree;
        let Ast::Binary(sum) = tree.view(value) else {
            return None;
        };
        let re = match tree.view(sum.left) {
            Ast::Unary(sign) if sign.operator == Operator::Negate => Term {
                literal: sign.operand,
                is_negated: true,
            },
            _ => Term {
                literal: sum.left,
                is_negated: false,
            },
        };
        let im = Term {
            literal: sum.right,
            is_negated: sum.operator == Operator::Subtract,
        };
        let is_number = |term: Term| matches!(tree.kind(term.literal), Kind::Int | Kind::Fraction);
        let is_imaginary = |term: Term| literals::is_imaginary(tree.label(term.literal));
        let is_sum = matches!(sum.operator, Operator::Add | Operator::Subtract);
        let has_terms = is_number(re) && !is_imaginary(re) && is_number(im) && is_imaginary(im);
        (is_sum && has_terms).then_some([re, im])
    }

    /// Adds two checked terms as a Complex. There is no sum if either literal was too large to work out.
    fn sum(&mut self, [re, im]: [Term; 2]) -> Result<Option<Value>> {
        let meanings = [re, im].map(|term| self.checked.note(term.literal).meaning);
        let [Meaning::Constant(real), Meaning::Constant(imaginary)] = meanings else {
            return Ok(None);
        };
        let left = self.signed_complex(real, re.is_negated)?;
        let right = self.signed_complex(imaginary, im.is_negated)?;
        (self.folding.binary)(self.core.cx, BinaryOp::Add, left, right).map(Some)
    }

    fn signed_complex(&mut self, mut number: Value, is_negated: bool) -> Result<Value> {
        if is_negated {
            number = (self.folding.negate)(self.core.cx, number)?;
        }
        (self.folding.convert)(self.core.cx, number, Type::Complex)
    }
}
