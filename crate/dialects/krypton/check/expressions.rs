//! Gives each expression its type, and notes the conversions that its place asks for.

use super::{Checker, Meaning, Task, Usage};
use crate::{
    dialects::krypton::{
        literals,
        nodes::Kind,
        runtime::{complex::Complex, fraction::Fraction, library::PROPERTIES, values::new_char},
        types::{Infix, Signature, Type, prefix_type},
    },
    syntax::{
        Code::{ArgumentCount, NotCallable, TypeMismatch, UnknownField},
        Diagnostic, NodeId, Span, excerpt, nearest,
    },
    vm::{Result, Value},
};

impl Checker<'_, '_> {
    pub fn value(&mut self, node: NodeId, is_used: bool) {
        let (first, finish) = (
            self.tree.first_child(node),
            Task::FinishValue(node, is_used),
        );
        match self.tree.kind(node) {
            Kind::Omitted => {}
            Kind::Name => {
                if let Meaning::Function(_) = self.resolve(node, Usage::Read) {
                    let name = self.quote(node);
                    self.error(
                        TypeMismatch,
                        node,
                        format!("the function `{name}` is not a value"),
                        Some(&format!("call it: `{name}(…)`")),
                    );
                }
            }
            kind if kind.is_literal() => {
                let value = self.literal(node);
                let meaning = self.constant(node, value);
                self.mean(node, meaning);
            }
            Kind::Call if first.is_some_and(|callee| self.tree.kind(callee) == Kind::Name) => {
                let [callee] = self.tree.parts(node);
                self.resolve(callee, Usage::Called);
                self.then(&[Task::Values(self.tree.next_sibling(callee)), finish]);
            }
            _ => self.then(&[Task::Values(first), finish]),
        }
    }

    pub fn finish_value(&mut self, node: NodeId, is_used: bool) {
        let [first] = self.tree.parts(node);
        self.note(node).own_type = match self.tree.kind(node) {
            Kind::Binary => self.binary(node),
            Kind::Unary => self.unary(node, first),
            Kind::Property => self.property(node, first),
            Kind::Call => self.call(node, first, is_used),
            _ => self.type_of(first),
        };
    }

    /// Converts a value for its place, which `place` names if it cannot be.
    pub fn require(&mut self, value: NodeId, wanted: Type, place: &dyn Fn() -> String) {
        let found = self.type_of(value);
        if found.converts_to(wanted) {
            return self.convert(value, wanted);
        }
        let message = format!(
            "{} must be {}, but this is {}",
            place(),
            wanted.described(),
            found.described()
        );
        self.error(
            TypeMismatch,
            value,
            message,
            self.conversion_hint(value, wanted),
        );
    }

    fn convert(&mut self, value: NodeId, wanted: Type) {
        if ![wanted, Type::Unknown].contains(&self.type_of(value)) && wanted != Type::Unknown {
            self.note(value).converted_to = Some(wanted);
        }
    }

    /// Any mistake in it has kept the checker from running.
    fn literal(&mut self, node: NodeId) -> Result<Value> {
        let (text, span, cx) = (
            self.tree.label(node),
            self.tree.span(node),
            &mut *self.core.cx,
        );
        match self.tree.kind(node) {
            Kind::Int => Ok((literals::whole(text, span).unwrap_or(0) as f64).into()),
            Kind::Char => new_char(cx, literals::character(text, span).unwrap_or(0)),
            Kind::String => Ok(self
                .core
                .string(&literals::string(text, span).unwrap_or_default())
                .into()),
            Kind::Bool => Ok((text == "True").into()),
            _ => {
                let (digits, exponent) = literals::decimal(text);
                let number = Fraction::decimal(cx, &digits, exponent)?;
                if text.ends_with('i') {
                    Complex {
                        re: Fraction::ZERO,
                        im: number,
                    }
                    .store(cx)
                } else {
                    number.store(cx)
                }
            }
        }
    }

    fn binary(&mut self, node: NodeId) -> Type {
        let (operands, symbol) = (self.tree.parts::<2>(node), self.tree.label(node));
        let (infix, [left, right]) = (
            Infix::of(symbol),
            operands.map(|operand| self.type_of(operand)),
        );
        if left == Type::Unknown || right == Type::Unknown {
            return Type::Unknown;
        }
        if let Some(common) = infix.operand_type(left, right) {
            operands
                .into_iter()
                .for_each(|operand| self.convert(operand, common));
            return if infix.gives_bool() {
                Type::Bool
            } else {
                common
            };
        }
        let hint = self.operator_hint(symbol, operands);
        let message = match left == right {
            true => format!("`{symbol}` cannot take two {} values", left.name()),
            false => format!(
                "`{symbol}` cannot take {} and {}",
                left.described(),
                right.described()
            ),
        };
        self.error(TypeMismatch, node, message, hint);
        Type::Unknown
    }

    fn unary(&mut self, node: NodeId, operand: NodeId) -> Type {
        let (symbol, found) = (self.tree.label(node), self.type_of(operand));
        let result = prefix_type(symbol, found).unwrap_or_default();
        if result == Type::Unknown && found != Type::Unknown {
            let hint = self.conversion_hint(
                operand,
                if symbol == "Not" {
                    Type::Bool
                } else {
                    Type::Int
                },
            );
            self.error(
                TypeMismatch,
                node,
                format!("`{symbol}` cannot take {}", found.described()),
                hint,
            );
        }
        self.convert(operand, result);
        result
    }

    fn property(&mut self, node: NodeId, object: NodeId) -> Type {
        let (name, owner) = (self.tree.label(node), self.type_of(object));
        let owned = || PROPERTIES.iter().filter(|property| property.1 == owner);
        if let Some(&(_, _, result, native)) = owned().find(|property| property.0 == name) {
            self.note(node).meaning = Meaning::Property(native);
            return result;
        }
        if owner != Type::Unknown {
            let near = nearest(name, &mut owned().map(|property| property.0));
            let elsewhere = PROPERTIES.iter().find(|property| property.0 == name);
            let hint = elsewhere.map(|property| format!("only {} has it", property.1.described()));
            let message = format!("{} has no property `{}`", owner.described(), excerpt(name));
            let span = self.tree.label_span(node);
            let error = Diagnostic::type_error(UnknownField, span, message);
            self.report(error.suggest(span, near).or_hint(hint));
        }
        Type::Unknown
    }

    fn call(&mut self, node: NodeId, callee: NodeId, is_used: bool) -> Type {
        let (tree, name) = (self.tree, self.quote(callee));
        let Meaning::Function(function) = self.note(callee).meaning else {
            if self.type_of(callee) != Type::Unknown {
                let hint = match tree.kind(callee) {
                    Kind::Property => Some("a property takes no parentheses"),
                    _ => self
                        .type_of(callee)
                        .is_number()
                        .then_some("to multiply, write `*`"),
                };
                self.error(
                    NotCallable,
                    callee,
                    format!(
                        "`{name}` is {}, not a function",
                        self.type_of(callee).described()
                    ),
                    hint,
                );
            }
            return Type::Unknown;
        };
        let Signature {
            ref parameters,
            result,
        } = self.checked.functions[function].signature;
        let (wanted, count) = (parameters.len(), tree.children(node).count() - 1);
        if count == wanted {
            for (position, argument) in tree.children(node).skip(1).enumerate() {
                let parameter = self.checked.functions[function].signature.parameters[position];
                self.require(argument, parameter, &|| {
                    format!("argument {} of `{name}`", position + 1)
                });
            }
        } else {
            let plural = if wanted == 1 { "" } else { "s" };
            let hint = match tree.label(callee) {
                "Output" if count > 1 => "join the parts with `+`",
                _ => &format!(
                    "it is `{name}{}`",
                    self.checked.functions[function].signature.written()
                ),
            };
            self.error(
                ArgumentCount,
                node,
                format!("`{name}` takes {wanted} argument{plural}, but got {count}"),
                Some(hint),
            );
        }
        if result == Type::Nothing && is_used {
            let span = tree.span(node);
            let mut error =
                Diagnostic::type_error(TypeMismatch, span, format!("`{name}` has no result"))
                    .hint("call it as a statement, which ends with `;`");
            // Only the program's last expression becomes a statement by a `;` alone.
            if self.last_item == Some(node) {
                error = error.fix(Span::empty(span.end), ";");
            }
            self.report(error);
            return Type::Unknown;
        }
        result
    }
}
