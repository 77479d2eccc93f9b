//! Gives each expression its type, and notes the conversions that its place asks for.

use super::{
    Checker, Task, Usage,
    built_ins::PROPERTIES,
    checked::Meaning,
    types::{Infix, prefix_type},
    values::{Complex, Fraction, new_char},
};
use crate::{
    dialects::krypton::syntax::{
        literals,
        nodes::{Ast, Kind, Truth, ast},
        operators::Operator,
        types::Type,
    },
    syntax::{
        Code::{ArgumentCount, NotCallable, TypeMismatch, UnknownField},
        Diagnostic, NodeId, OperatorKind, Span, excerpt, nearest,
    },
    vm::{Result, Value},
};

const FIELDS_HINT: &str = "only an object that the host gives has fields";

impl Checker<'_, '_> {
    /// Checks a name or a literal at once. Any other expression waits for its operands.
    pub fn value(&mut self, node: NodeId, is_used: bool) {
        match self.tree.view(node) {
            Ast::Name => return self.read_name(node),
            Ast::Binary(ast::Binary { left, right, .. }) => {
                self.then(Task::Value(left));
                self.then(Task::Value(right));
            }
            Ast::Unary(ast::Unary { operand, .. }) => self.then(Task::Value(operand)),
            Ast::Property(_) => return self.chain(node, Usage::Read),
            Ast::Group(ast::Group { inner }) => self.then(Task::Value(inner)),
            Ast::Call(ast::Call { callee, arguments }) => {
                match self.tree.kind(callee) {
                    Kind::Name => _ = self.resolve(callee, Usage::Called),
                    Kind::Property => self.chain(callee, Usage::Called),
                    _ => self.then(Task::Value(callee)),
                }
                self.then(Task::Values(arguments));
            }
            _ => {
                let value = self.literal(node);
                let meaning = self.constant(node, value);
                return self.mean(node, meaning);
            }
        }
        self.then(Task::FinishValue { node, is_used });
    }

    pub fn finish_value(&mut self, node: NodeId, is_used: bool) {
        self.note(node).own_type = match self.tree.view(node) {
            Ast::Binary(binary) => self.binary(node, binary),
            Ast::Unary(unary) => self.unary(node, unary),
            Ast::Property(ast::Property { object }) => self.property(node, object),
            Ast::Call(call) => self.call(node, call, is_used),
            _ => self.type_of(ast::Group::of(self.tree, node).inner),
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

    fn read_name(&mut self, node: NodeId) {
        self.resolve(node, Usage::Read);
        self.refuse_function_as_value(node);
    }

    pub(super) fn refuse_function_as_value(&mut self, node: NodeId) {
        if let Meaning::Function(_) = self.checked.note(node).meaning {
            let name = self.quote(node);
            let message = format!("the function `{name}` is not a value");
            let hint = format!("call it: `{name}(…)`");
            self.error(TypeMismatch, node, message, Some(&hint));
        }
    }

    /// Makes the value of a literal. A mistake in any literal would have kept the checker from running.
    fn literal(&mut self, node: NodeId) -> Result<Value> {
        let text = self.tree.label(node);
        let span = self.tree.span(node);
        let cx = &mut *self.core.cx;
        match self.tree.view(node) {
            Ast::Int => Ok((literals::whole(text, span).unwrap_or(0) as f64).into()),
            Ast::Char => new_char(cx, literals::character(text, span).unwrap_or(0)),
            Ast::String => {
                let bytes = literals::string(text, span).unwrap_or_default();
                Ok(self.core.string(&bytes).into())
            }
            Ast::Bool(constant) => Ok((constant.value == Truth::True).into()),
            _ => {
                let (digits, exponent) = literals::decimal(text);
                let number = (self.folding.decimal)(cx, &digits, exponent)?;
                if !literals::is_imaginary(text) {
                    return number.store(cx);
                }
                let imaginary = Complex {
                    re: Fraction::ZERO,
                    im: number,
                };
                imaginary.store(cx)
            }
        }
    }

    fn binary(&mut self, node: NodeId, binary: ast::Binary) -> Type {
        let left = self.type_of(binary.left);
        let right = self.type_of(binary.right);
        if left == Type::Unknown || right == Type::Unknown {
            return Type::Unknown;
        }
        let infix = Infix::of(binary.operator);
        if let Some(common) = infix.operand_type(left, right) {
            self.convert(binary.left, common);
            self.convert(binary.right, common);
            return if infix.gives_bool() {
                Type::Bool
            } else {
                common
            };
        }
        let symbol = binary.operator.describe().symbol;
        let message = if left == right {
            format!("`{symbol}` cannot take two {} values", left.name())
        } else {
            format!(
                "`{symbol}` cannot take {} and {}",
                left.described(),
                right.described()
            )
        };
        self.error(TypeMismatch, node, message, self.operator_hint(binary));
        Type::Unknown
    }

    fn unary(&mut self, node: NodeId, ast::Unary { operator, operand }: ast::Unary) -> Type {
        let found = self.type_of(operand);
        if let Some(result) = prefix_type(operator, found) {
            self.convert(operand, result);
            return result;
        }
        if found != Type::Unknown {
            let wanted = match operator {
                Operator::Not => Type::Bool,
                _ => Type::Int,
            };
            let symbol = operator.describe().symbol;
            let message = format!("`{symbol}` cannot take {}", found.described());
            let hint = self.conversion_hint(operand, wanted);
            self.error(TypeMismatch, node, message, hint);
        }
        Type::Unknown
    }

    fn property(&mut self, node: NodeId, object: NodeId) -> Type {
        let name = self.tree.label(node);
        let owner = self.type_of(object);
        let owned = || PROPERTIES.iter().filter(|property| property.takes == owner);
        if let Some(property) = owned().find(|property| property.name == name) {
            self.note(node).meaning = Meaning::Property(property.native);
            return property.gives;
        }
        if owner != Type::Unknown {
            let near = nearest(name, &mut owned().map(|property| property.name));
            let elsewhere = PROPERTIES.iter().find(|property| property.name == name);
            let hint = elsewhere.map(|other| format!("only {} has it", other.takes.described()));
            let hint = hint.or_else(|| owned().next().is_none().then(|| FIELDS_HINT.into()));
            let message = format!("{} has no property `{}`", owner.described(), excerpt(name));
            let span = self.tree.label_span(node);
            let error = Diagnostic::type_error(UnknownField, span, message);
            self.report(error.suggest(span, near).or_hint(hint));
        }
        Type::Unknown
    }

    fn call(&mut self, node: NodeId, call: ast::Call, is_used: bool) -> Type {
        let Meaning::Function(function) = self.note(call.callee).meaning else {
            self.refuse_callee(call.callee);
            return Type::Unknown;
        };
        self.arguments(node, call, function);
        let result = self.checked.functions[function].signature.result;
        if result != Type::Nothing || !is_used {
            return result;
        }
        let span = self.tree.span(node);
        let message = format!("`{}` has no result", self.quote(call.callee));
        let mut error = Diagnostic::type_error(TypeMismatch, span, message)
            .hint("call it as a statement, which ends with `;`");
        // Only the program's last expression becomes a statement by a `;` alone.
        if self.last_item == Some(node) {
            error = error.fix(Span::empty(span.end), ";");
        }
        self.report(error);
        Type::Unknown
    }

    /// Reports a callee that is no function, unless it has been reported already.
    fn refuse_callee(&mut self, callee: NodeId) {
        let found = self.type_of(callee);
        if found == Type::Unknown {
            return;
        }
        let hint = match self.tree.kind(callee) {
            Kind::Property => Some("a property takes no parentheses"),
            _ => found.is_number().then_some("to multiply, write `*`"),
        };
        let name = self.quote(callee);
        let message = format!("`{name}` is {}, not a function", found.described());
        self.error(NotCallable, callee, message, hint);
    }

    /// Holds the arguments of a call to the parameters of the function at this position.
    fn arguments(&mut self, node: NodeId, call: ast::Call, function: usize) {
        let tree = self.tree;
        let name = self.quote(call.callee);
        let signature = &self.checked.functions[function].signature;
        let wanted = signature.parameters.len();
        let count = tree.iter(call.arguments).count();
        if count != wanted {
            let plural = if wanted == 1 { "" } else { "s" };
            let message = format!("`{name}` takes {wanted} argument{plural}, but got {count}");
            let hint = match tree.label(call.callee) {
                "Output" if count > 1 => "join the parts with `+`",
                _ => &format!("it is `{name}{}`", signature.written()),
            };
            return self.error(ArgumentCount, node, message, Some(hint));
        }
        for (position, argument) in tree.iter(call.arguments).enumerate() {
            let parameter = self.checked.functions[function].signature.parameters[position];
            let place = || format!("argument {} of `{name}`", position + 1);
            self.require(argument, parameter, &place);
        }
    }
}
