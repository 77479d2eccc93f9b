//! Comparisons, and the operators that choose between two values.

use super::{Operators, arithmetic::balance};
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            code::{Code, Form, FunctionId},
            operands::{Access, Expr, constant_if},
            types::{Shape, Type},
        },
        syntax::operators::Operator,
    },
    syntax::Code::TypeMismatch,
    vm::{BinaryOp, Number, Tag},
};

impl<'a> Operators<'_, 'a, '_> {
    /// Gives the type that both sides are brought to.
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
        let [to_right, to_left] = [(left, right), (right, left)]
            .map(|(from, to)| self.conversions().conversion_cost(from, to));
        let common = match (to_right, to_left) {
            (Some(to_right), Some(to_left)) if to_right < to_left => right,
            (_, Some(_)) => left,
            _ => to_right.map(|_| right)?,
        };
        (!matches!(
            self.types().shape(common),
            Shape::Void | Shape::Overloads(_)
        ))
        .then_some(common)
    }

    /// Compares two values, where the left one does not overload this very operator.
    pub(super) fn comparison(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Option<Expr> {
        let Some(order) = self.calls().call_operator(left, "<=>", &[Some(right)]) else {
            return self.built_in_comparison(op, left, right);
        };
        if order.own_type.number().is_none() && order.is_valid() {
            return Some(self.fail(
                TypeMismatch,
                format!(
                    "this comparison needs a number from `<=>`, which gives {}",
                    self.types().quote(order.own_type)
                ),
                "",
            ));
        }
        let zero = self.conversions().null_of(order.own_type);
        Some(self.emit().fresh(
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
        let number = common.number().map(|_| left.held_as());
        let is_equality = matches!(op, BinaryOp::Equal | BinaryOp::NotEqual);
        let order = if self.types().is_struct(common) {
            let comparer = self.comparer(common);
            let comparer = self.emit().code(Form::Function(comparer), &[]);
            Some(
                self.emit()
                    .apply(Op::Call(2), &[comparer, left.code, right.code]),
            )
        } else if op == BinaryOp::Order || number == Some(Number::U64) && !is_equality {
            let order = number.map_or(Op::Binary(BinaryOp::Order), |number| {
                Op::Sized(BinaryOp::Order, number)
            });
            Some(self.emit().apply(order, &[left.code, right.code]))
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
                let zero = self.emit().constant(0_i64.into());
                self.emit().apply(Op::Binary(op), &[order, zero])
            }
            None if is_equality
                && self
                    .program()
                    .constant(right.code)
                    .is_some_and(|right| right.tag == Tag::Null) =>
            {
                let is_null = self.emit().code(Form::IsNull, &[left.code]);
                if op == BinaryOp::Equal {
                    is_null
                } else {
                    self.emit().not(is_null)
                }
            }
            None => self.emit().apply(Op::Binary(op), &[left.code, right.code]),
        };
        Some(Expr {
            access: constant_if(are_constant),
            ..Expr::fresh(Type::BOOL, code)
        })
    }

    /// Whether a struct's own operator of this name can compare it with another of its kind.
    fn compares_itself(&mut self, value: Expr, name: &'a str) -> bool {
        let Some(operator) = self.names().method(value, name) else {
            return false;
        };
        if !self.types().is_struct(value.own_type) {
            return false;
        }
        let chosen = self
            .overloads()
            .choose(&operator, &[Some(value.own_type)], None);
        chosen.is_ok_and(|function| {
            self.types()
                .parts(self.functions().function(function).own_type)
                == [value.own_type]
        })
    }

    /// Gives the truth of a struct.
    pub fn struct_differs(&mut self, value: Expr, null: Expr) -> Code {
        let value = Expr {
            node: None,
            ..value
        };
        let differs = match self.compares_itself(value, "<>") {
            true => self
                .calls()
                .call_operator(value, "<>", &[Some(null)])
                .filter(|result| result.own_type.is_primitive()),
            false if self.compares_itself(value, "<=>") => {
                self.comparison(BinaryOp::NotEqual, value, null)
            }
            false => None,
        };
        let differs = differs.or_else(|| self.built_in_comparison(BinaryOp::NotEqual, value, null));
        differs.map_or(value.code, |differs| self.conversions().condition(differs))
    }

    fn comparer(&mut self, of: Type) -> FunctionId {
        self.host().require_all_fields(of);
        let number = self.types().class_number(of).unwrap_or(0);
        if let Some(known) = self.types().class_at(number).comparer {
            return known;
        }
        let own_type = self.types_mut().function_type(Type::INT, &[of, of]);
        let comparer = self
            .bodies()
            .implied_function("<=>", number, own_type, None);
        self.types_mut().class_mut(number).comparer = Some(comparer);
        comparer
    }

    /// Writes the comparison of two structs, in which the first fields that differ decide.
    pub fn comparer_body(&mut self, id: FunctionId, of: Type) -> Code {
        let node = self.sources().node(self.functions().function(id).node);
        let sides = ["left", "right"].map(|name| self.bodies().add_parameter(id, name, node, of));
        let sides = sides.map(|side| self.variables().variable(side));
        let zero = self.emit().literal(Type::INT, 0_i64.into());
        let mut tests = Vec::new();
        for field in self.classes().fields(of) {
            let [left, right] = sides.map(|side| self.variables().field(field, Some(side)));
            let own = self
                .compares_itself(left, "<=>")
                .then(|| self.binary(Operator::Compare, left, right))
                .filter(|order| order.own_type.number().is_some());
            let [left, right] = own.map_or([left, right], |order| [order, zero]);
            let order = self
                .built_in_comparison(BinaryOp::Order, left, right)
                .unwrap_or(zero);
            let mut statements = Vec::new();
            let order = self.emit().keep(order.code, &mut statements);
            let differs = self.conversions().condition(Expr::fresh(Type::INT, order));
            let result = self.emit().apply(Op::Return, &[order]);
            let test = self.emit().code(Form::If, &[differs, result]);
            tests.push(self.emit().scope(statements, test));
        }
        let equal = self.emit().apply(Op::Return, &[zero.code]);
        self.emit().scope(tests, equal)
    }

    pub fn conditional(&mut self, condition: Expr, yes: Expr, no: Expr) -> Expr {
        let condition = self.conversions().condition(condition);
        let [yes, no] = self.typed_nulls(yes, no);
        let Some(common) = self.common_type(yes.own_type, no.own_type) else {
            let message = format!(
                "the choices are {} and {}, and neither converts to the other",
                self.types().quote(yes.own_type),
                self.types().quote(no.own_type)
            );
            return self.fail(
                TypeMismatch,
                message,
                "`Cast` one of them to a type that both have",
            );
        };
        let [yes, no] = [(yes, no), (no, yes)].map(|(choice, other)| {
            let choice = self.conversions().pass(choice, common);
            self.probes().instead_of(&[other], choice)
        });
        self.emit().fresh(common, Form::If, &[condition, yes, no])
    }

    pub fn elvis(&mut self, first: Expr, fallback: Expr) -> Expr {
        let first = if first.own_type == Type::NULL {
            self.typed_nulls(first, fallback)[0]
        } else {
            first
        };
        let first = self.conversions().storable(first);
        let mut statements = Vec::new();
        let kept = Expr::fresh(
            first.own_type,
            self.emit().keep(first.code, &mut statements),
        );
        let parts = [
            self.conversions().condition(kept),
            self.probes().instead_of(&[fallback], kept.code),
            self.conversions().pass(fallback, first.own_type),
        ];
        let choice = self.emit().code(Form::If, &parts);
        Expr::fresh(first.own_type, self.emit().scope(statements, choice))
    }

    /// Checks `object Extends wanted`, or `object Implements wanted`.
    pub fn type_test(&mut self, object: Expr, wanted: Type) -> Expr {
        if !(self.types().is_object(object.own_type) && self.types().is_object(wanted))
            && object.is_valid()
            && wanted.is_known()
        {
            let message = format!(
                "{} cannot be tested for {}",
                self.types().quote(object.own_type),
                self.types().quote(wanted)
            );
            return self.fail(
                TypeMismatch,
                message,
                "the left side is an object, and the right a class or an interface",
            );
        }
        let cast = Expr::fresh(wanted, self.conversions().downcast(object.code, wanted));
        Expr::fresh(Type::BOOL, self.conversions().condition(cast))
    }
}
