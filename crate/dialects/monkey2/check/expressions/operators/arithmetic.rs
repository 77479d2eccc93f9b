//! Arithmetic, bit and logical operators, and the balancing of their operands.

use super::Operators;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            abi::intrinsics,
            code::Form,
            operands::{Access, Expr, constant_if},
            types::{Shape, Type},
        },
        syntax::operators::Operator,
    },
    syntax::Code::TypeMismatch,
    vm::{BinaryOp, Number, UnaryOp},
};

/// Gives the instruction for an infix operator. `And` and `Or` have none.
fn instruction(operator: Operator) -> Option<BinaryOp> {
    Some(match operator {
        Operator::Add => BinaryOp::Add,
        Operator::Subtract => BinaryOp::Subtract,
        Operator::Multiply => BinaryOp::Multiply,
        Operator::Divide => BinaryOp::Divide,
        Operator::Remainder => BinaryOp::Remainder,
        Operator::BitAnd => BinaryOp::BitAnd,
        Operator::BitOr => BinaryOp::BitOr,
        Operator::BitXor => BinaryOp::BitXor,
        Operator::ShiftLeft => BinaryOp::ShiftLeft,
        Operator::ShiftRight => BinaryOp::ShiftRight,
        Operator::Equal => BinaryOp::Equal,
        Operator::NotEqual => BinaryOp::NotEqual,
        Operator::Less => BinaryOp::Less,
        Operator::LessOrEqual => BinaryOp::LessOrEqual,
        Operator::Greater => BinaryOp::Greater,
        Operator::GreaterOrEqual => BinaryOp::GreaterOrEqual,
        Operator::Compare => BinaryOp::Order,
        _ => return None,
    })
}

/// Gives the type in which two numbers are combined.
pub(super) fn balance(left: Number, right: Number) -> Type {
    let widest = left.max(right);
    let is_unsigned = left.is_unsigned() || right.is_unsigned();
    Type::of(if widest >= Number::I64 {
        widest
    } else if is_unsigned {
        Number::U32
    } else {
        Number::I32
    })
}

impl Operators<'_, '_, '_> {
    pub fn unary(&mut self, operator: Operator, operand: Expr) -> Expr {
        let symbol = operator.symbol();
        if operator == Operator::Not {
            let condition = self.conversions().condition(operand);
            return Expr::fresh(Type::BOOL, self.emit().not(condition));
        } else if operator == Operator::Address {
            return self.address(operand);
        } else if let Some(result) = self.calls().call_operator(operand, symbol, &[]) {
            return result;
        }
        let own_type = operand.own_type;
        let held = operand.held_as();
        let is_signed = own_type
            .number()
            .is_some_and(|number| !number.is_unsigned());
        let code = match operator {
            Operator::BitNot
                if own_type.is_integer()
                    || matches!(self.types().shape(own_type), Shape::Enum(_)) =>
            {
                let ones = self.emit().constant((-1_i64).into());
                self.emit()
                    .apply(Op::Sized(BinaryOp::BitXor, held), &[operand.code, ones])
            }
            Operator::Plus if is_signed => operand.code,
            Operator::Negate if is_signed && held.is_integer() => {
                let zero = self.emit().constant(0_i64.into());
                self.emit()
                    .apply(Op::Sized(BinaryOp::Subtract, held), &[zero, operand.code])
            }
            Operator::Negate if is_signed => self
                .emit()
                .apply(Op::Unary(UnaryOp::Negate), &[operand.code]),
            _ if !operand.is_valid() => return operand,
            _ => {
                let hint = if own_type.is_integer() {
                    "it has no sign: convert it first, as in `Long( value )`"
                } else {
                    ""
                };
                return self.fail(
                    TypeMismatch,
                    format!("`{symbol}` cannot take {}", self.types().quote(own_type)),
                    hint,
                );
            }
        };
        Expr {
            access: constant_if(operand.access == Access::Constant),
            ..Expr::fresh(own_type, code)
        }
    }

    pub fn binary(&mut self, operator: Operator, left: Expr, right: Expr) -> Expr {
        let Some(op) = instruction(operator) else {
            return self.logical(left, operator == Operator::Or, right);
        };
        let [left, right] = self.typed_nulls(left, right);
        if !left.is_valid() || !right.is_valid() {
            return self.emit().invalid();
        }
        let result = self
            .calls()
            .call_operator(left, operator.symbol(), &[Some(right)])
            .or_else(|| match op {
                _ if op.is_comparison() || op == BinaryOp::Order => {
                    self.comparison(op, left, right)
                }
                _ => self.arithmetic(op, left, right),
            });
        result.unwrap_or_else(|| self.refuse_operands(operator, left, right))
    }

    /// The right side runs unless the truth of the left is `decides`.
    fn logical(&mut self, left: Expr, decides: bool, right: Expr) -> Expr {
        let [first, second] = [left, right].map(|operand| self.conversions().condition(operand));
        self.emit()
            .fresh(Type::BOOL, Form::ShortCircuit(decides), &[first, second])
    }

    /// `Null` takes the type of the other side.
    pub(super) fn typed_nulls(&mut self, left: Expr, right: Expr) -> [Expr; 2] {
        [(left, right), (right, left)].map(|(own, other)| {
            let is_typed = !matches!(
                self.types().shape(other.own_type),
                Shape::Null | Shape::Void | Shape::Overloads(_)
            );
            if own.own_type == Type::NULL && is_typed {
                self.conversions().convert(own, other.own_type)
            } else {
                own
            }
        })
    }

    fn arithmetic(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Option<Expr> {
        use BinaryOp::*;
        let are_constant = left.access == Access::Constant && right.access == Access::Constant;
        let is_bitwise = matches!(op, BitAnd | BitOr | BitXor);
        let is_sum = matches!(op, Add | Subtract);
        let (own_type, right_type) = match (
            self.types().shape(left.own_type),
            self.types().shape(right.own_type),
        ) {
            (Shape::Number(number), _) if matches!(op, ShiftLeft | ShiftRight) => {
                self.conversions()
                    .conversion_cost(right.own_type, Type::INT)?;
                if !number.is_integer() {
                    return None;
                }
                (balance(number, Number::I32), Type::INT)
            }
            (Shape::Number(left), Shape::Number(right))
                if !is_bitwise || left.is_integer() && right.is_integer() =>
            {
                (balance(left, right), balance(left, right))
            }
            (Shape::Enum(left), Shape::Enum(right)) if is_bitwise && left == right => (
                self.resolver().declared_type(left, &[]),
                self.resolver().declared_type(right, &[]),
            ),
            (Shape::String, _) | (_, Shape::String) if op == Add => {
                self.conversions()
                    .conversion_cost(left.own_type, Type::STRING)?;
                self.conversions()
                    .conversion_cost(right.own_type, Type::STRING)?;
                let operands =
                    [left, right].map(|side| self.conversions().convert(side, Type::STRING).code);
                return Some(self.emit().fresh(
                    Type::STRING,
                    Form::Apply(Op::Binary(Concatenate)),
                    &operands,
                ));
            }
            (Shape::Function(_), _) if is_sum => {
                self.conversions()
                    .conversion_cost(right.own_type, left.own_type)?;
                let operands = [left.code, self.conversions().pass(right, left.own_type)];
                return Some(Expr::fresh(
                    left.own_type,
                    self.emit().native(
                        if op == Add {
                            intrinsics::CHAIN
                        } else {
                            intrinsics::UNCHAIN
                        },
                        &operands,
                    ),
                ));
            }
            _ if is_sum => return self.pointer_arithmetic(op, left, right),
            _ => return None,
        };
        let [left, right] = [(left, own_type), (right, right_type)]
            .map(|(side, wanted)| self.operand_as(side, wanted, are_constant));
        let result = self.emit().fresh(
            own_type,
            Form::Apply(Op::Sized(op, left.held_as())),
            &[left.code, right.code],
        );
        Some(Expr {
            access: constant_if(are_constant),
            ..result
        })
    }

    /// Beside anything but another constant, a constant is cut to its type.
    pub(super) fn operand_as(&mut self, operand: Expr, wanted: Type, are_constant: bool) -> Expr {
        let converted = self.conversions().convert(operand, wanted);
        if are_constant {
            converted
        } else {
            self.conversions().narrowed(converted)
        }
    }

    fn refuse_operands(&mut self, operator: Operator, left: Expr, right: Expr) -> Expr {
        let symbol = operator.symbol();
        if let Some(&nothing) = [left, right]
            .iter()
            .find(|side| side.own_type == Type::VOID)
        {
            return self.conversions().storable(nothing);
        }
        let has = |test: &dyn Fn(Shape) -> bool| {
            test(self.types().shape(left.own_type)) || test(self.types().shape(right.own_type))
        };
        let is_bitwise = operator.is_shift()
            || matches!(
                operator,
                Operator::BitAnd | Operator::BitOr | Operator::BitXor
            );
        let has_string = has(&|shape| shape == Shape::String);
        let hint = match () {
            _ if has(&|shape| matches!(shape, Shape::Function(_) | Shape::Overloads(_))) => {
                "a call needs parentheses".into()
            }
            _ if has(&|shape| matches!(shape, Shape::Enum(_))) => {
                "`Int( value )` is the number of an enum's member".into()
            }
            _ if has_string && has(&|shape| matches!(shape, Shape::Class(_))) => {
                "give the type an `Operator To:String()`".into()
            }
            _ if self.types().class(left.own_type).is_some() => {
                format!(
                    "give {} an `Operator {symbol}`",
                    self.types().quote(left.own_type)
                )
            }
            _ if self.types().class(right.own_type).is_some() => {
                "an overloaded operator is looked for on the left side only".into()
            }
            _ if has_string && operator != Operator::Add => {
                "Strings have only `+` and comparisons; `Int( text )` reads a number".into()
            }
            _ if has(&|shape| shape == Shape::Bool) && is_bitwise => {
                "Bools have `And`, `Or` and `<>`; `Not` binds tighter than any other operator"
                    .into()
            }
            _ if has(&|shape| shape == Shape::Bool) => "`Int( value )` is 1 or 0".into(),
            _ if is_bitwise => "it works on integers".into(),
            _ => String::new(),
        };
        self.fail(
            TypeMismatch,
            format!(
                "`{symbol}` cannot take {} and {}",
                self.types().quote(left.own_type),
                self.types().quote(right.own_type)
            ),
            &hint,
        )
    }
}
