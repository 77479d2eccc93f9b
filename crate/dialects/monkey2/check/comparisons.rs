//! Comparisons, and the operators that choose between two values.

use super::{
    Checker,
    operands::{Access, Expr},
    operators::{balance, constant_if},
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::monkey2::check::code::{Code, Form, FunctionId},
    syntax::Code::TypeMismatch,
    vm::{BinaryOp, Number, Tag},
};

impl<'a> Checker<'a, '_> {
    /// The type that both sides are brought to.
    fn common_type(&mut self, left: Type, right: Type) -> Option<Type> {
        if left.is_primitive() && right.is_primitive() {
            let shared = [Type::STRING, Type::BOOL]
                .into_iter()
                .find(|&shared| left == shared || right == shared);
            return shared.or_else(|| Some(balance(left.number()?, right.number()?)));
        }
        // A Bool and a Variant convert to each other, and the Bool wins on either side.
        if [left, right].contains(&Type::BOOL) && [left, right].contains(&Type::VARIANT) {
            return Some(Type::BOOL);
        }
        let [to_right, to_left] =
            [(left, right), (right, left)].map(|(from, to)| self.conversion_cost(from, to));
        let common = match (to_right, to_left) {
            (Some(to_right), Some(to_left)) if to_right < to_left => right,
            (_, Some(_)) => left,
            _ => to_right.map(|_| right)?,
        };
        (!matches!(self.types.shape(common), Shape::Void | Shape::Overloads(_))).then_some(common)
    }

    /// For a left side that does not overload this very operator.
    pub fn comparison(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Option<Expr> {
        let Some(order) = self.call_operator(left, "<=>", &[Some(right)]) else {
            return self.built_in_comparison(op, left, right);
        };
        if order.own_type.number().is_none() && order.is_valid() {
            return Some(self.fail(
                TypeMismatch,
                format!(
                    "this comparison needs a number from `<=>`, which gives {}",
                    self.quote(order.own_type)
                ),
                "",
            ));
        }
        let zero = self.null_of(order.own_type);
        Some(self.fresh(
            Type::BOOL,
            Form::Apply(Op::Binary(op)),
            &[order.code, zero.code],
        ))
    }

    fn built_in_comparison(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Option<Expr> {
        let common = self
            .common_type(left.own_type, right.own_type)
            .filter(|&common| common != Type::NULL)?;
        let are_constant = left.access == Access::Constant && right.access == Access::Constant;
        let [left, right] = [left, right].map(|side| self.operand_as(side, common, are_constant));
        let (number, is_equality) = (
            common.number().map(|_| left.held_as()),
            matches!(op, BinaryOp::Equal | BinaryOp::NotEqual),
        );
        let order = if self.is_struct(common) {
            let comparer = self.comparer(common);
            let comparer = self.code(Form::Function(comparer), &[]);
            Some(self.apply(Op::Call(2), &[comparer, left.code, right.code]))
        } else if op == BinaryOp::Order || number == Some(Number::U64) && !is_equality {
            let order = number.map_or(Op::Binary(BinaryOp::Order), |number| {
                Op::Sized(BinaryOp::Order, number)
            });
            Some(self.apply(order, &[left.code, right.code]))
        } else {
            None
        };
        let code = match order {
            Some(order) if op == BinaryOp::Order => {
                return Some(Expr {
                    access: constant_if(are_constant),
                    ..Expr::fresh(Type::INT, order)
                });
            }
            Some(order) => {
                let zero = self.constant(0_i64.into());
                self.apply(Op::Binary(op), &[order, zero])
            }
            None if is_equality
                && self
                    .program
                    .constant(right.code)
                    .is_some_and(|right| right.tag == Tag::Null) =>
            {
                let is_null = self.code(Form::IsNull, &[left.code]);
                if op == BinaryOp::Equal {
                    is_null
                } else {
                    self.not(is_null)
                }
            }
            None => self.apply(Op::Binary(op), &[left.code, right.code]),
        };
        Some(Expr {
            access: constant_if(are_constant),
            ..Expr::fresh(Type::BOOL, code)
        })
    }

    /// Whether a struct's own operator of this name can compare it with another of its kind.
    fn compares_itself(&mut self, value: Expr, name: &'a str) -> bool {
        let operator = self
            .method(value, name)
            .filter(|_| self.is_struct(value.own_type));
        operator.is_some_and(|operator| {
            let chosen = self.choose(&operator, &[Some(value.own_type)], None).ok();
            chosen.is_some_and(|function| {
                self.types.parts(self.function(function).own_type) == [value.own_type]
            })
        })
    }

    /// The truth of a struct.
    pub fn struct_differs(&mut self, value: Expr, null: Expr) -> Code {
        let value = Expr {
            node: None,
            ..value
        };
        let differs = match self.compares_itself(value, "<>") {
            true => self
                .call_operator(value, "<>", &[Some(null)])
                .filter(|result| result.own_type.is_primitive()),
            false if self.compares_itself(value, "<=>") => {
                self.comparison(BinaryOp::NotEqual, value, null)
            }
            false => None,
        };
        let differs = differs.or_else(|| self.built_in_comparison(BinaryOp::NotEqual, value, null));
        differs.map_or(value.code, |differs| self.condition(differs))
    }

    fn comparer(&mut self, of: Type) -> FunctionId {
        let number = self.class_number(of).unwrap_or(0);
        self.classes[number].comparer.unwrap_or_else(|| {
            let own_type = self.function_type(Type::INT, &[of, of]);
            let comparer = self.implied_function("<=>", number, own_type, None);
            self.classes[number].comparer = Some(comparer);
            comparer
        })
    }

    /// The first fields that differ decide.
    pub fn comparer_body(&mut self, id: FunctionId, of: Type) -> Code {
        let sides = ["left", "right"]
            .map(|name| self.add_parameter(id, name, self.node(self.function(id).node), of));
        let (sides, zero) = (
            sides.map(|side| self.variable(side)),
            self.literal(Type::INT, 0_i64.into()),
        );
        let mut tests = Vec::new();
        for field in self.fields(of) {
            let [left, right] = sides.map(|side| self.field(field, Some(side)));
            let own = self
                .compares_itself(left, "<=>")
                .then(|| self.binary("<=>", left, right))
                .filter(|order| order.own_type.number().is_some());
            let [left, right] = own.map_or([left, right], |order| [order, zero]);
            let (order, mut statements) = (
                self.built_in_comparison(BinaryOp::Order, left, right)
                    .unwrap_or(zero),
                Vec::new(),
            );
            let order = self.keep(order.code, &mut statements);
            let (differs, result) = (
                self.condition(Expr::fresh(Type::INT, order)),
                self.apply(Op::Return, &[order]),
            );
            let test = self.code(Form::If, &[differs, result]);
            tests.push(self.scope(statements, test));
        }
        let equal = self.apply(Op::Return, &[zero.code]);
        self.scope(tests, equal)
    }

    pub fn conditional(&mut self, condition: Expr, yes: Expr, no: Expr) -> Expr {
        let (condition, [yes, no]) = (self.condition(condition), self.typed_nulls(yes, no));
        let Some(common) = self.common_type(yes.own_type, no.own_type) else {
            let message = format!(
                "the choices are {} and {}, and neither converts to the other",
                self.quote(yes.own_type),
                self.quote(no.own_type)
            );
            return self.fail(
                TypeMismatch,
                message,
                "`Cast` one of them to a type that both have",
            );
        };
        let [yes, no] = [(yes, no), (no, yes)].map(|(choice, other)| {
            let choice = self.pass(choice, common);
            self.instead_of(&[other], choice)
        });
        self.fresh(common, Form::If, &[condition, yes, no])
    }

    pub fn elvis(&mut self, first: Expr, fallback: Expr) -> Expr {
        let first = if first.own_type == Type::NULL {
            self.typed_nulls(first, fallback)[0]
        } else {
            first
        };
        let (first, mut statements) = (self.storable(first), Vec::new());
        let kept = Expr::fresh(first.own_type, self.keep(first.code, &mut statements));
        let parts = [
            self.condition(kept),
            self.instead_of(&[fallback], kept.code),
            self.pass(fallback, first.own_type),
        ];
        let choice = self.code(Form::If, &parts);
        Expr::fresh(first.own_type, self.scope(statements, choice))
    }

    /// For `Extends` and `Implements`.
    pub fn type_test(&mut self, object: Expr, wanted: Type) -> Expr {
        if !(self.is_object(object.own_type) && self.is_object(wanted))
            && object.is_valid()
            && wanted.is_known()
        {
            let message = format!(
                "{} cannot be tested for {}",
                self.quote(object.own_type),
                self.quote(wanted)
            );
            return self.fail(
                TypeMismatch,
                message,
                "the left side is an object, and the right a class or an interface",
            );
        }
        let cast = Expr::fresh(wanted, self.downcast(object.code, wanted));
        Expr::fresh(Type::BOOL, self.condition(cast))
    }
}
