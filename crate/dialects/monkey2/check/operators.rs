//! Arithmetic, bit and logical operators, and the balancing of their operands.

use super::{
    Checker,
    operands::{Access, Expr},
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::monkey2::{check::code::Form, runtime::intrinsics},
    syntax::Code::TypeMismatch,
    vm::{BinaryOp, Number, UnaryOp},
};

const OPERATORS: [(&str, BinaryOp); 17] = [
    ("+", BinaryOp::Add),
    ("-", BinaryOp::Subtract),
    ("*", BinaryOp::Multiply),
    ("/", BinaryOp::Divide),
    ("Mod", BinaryOp::Remainder),
    ("&", BinaryOp::BitAnd),
    ("|", BinaryOp::BitOr),
    ("~", BinaryOp::BitXor),
    ("Shl", BinaryOp::ShiftLeft),
    ("Shr", BinaryOp::ShiftRight),
    ("=", BinaryOp::Equal),
    ("<>", BinaryOp::NotEqual),
    ("<", BinaryOp::Less),
    ("<=", BinaryOp::LessOrEqual),
    (">", BinaryOp::Greater),
    (">=", BinaryOp::GreaterOrEqual),
    ("<=>", BinaryOp::Order),
];

/// The type in which two numbers are combined.
pub fn balance(left: Number, right: Number) -> Type {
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

impl<'a> Checker<'a, '_> {
    pub fn unary(&mut self, symbol: &'a str, operand: Expr) -> Expr {
        if symbol == "Not" {
            let condition = self.condition(operand);
            return Expr::fresh(Type::BOOL, self.not(condition));
        } else if symbol == "Varptr" {
            return self.address(operand);
        } else if let Some(result) = self.call_operator(operand, symbol, &[]) {
            return result;
        }
        let (own_type, held) = (operand.own_type, operand.held_as());
        let is_signed = own_type
            .number()
            .is_some_and(|number| !number.is_unsigned());
        let code = match symbol {
            "~" if own_type.is_integer()
                || matches!(self.types.shape(own_type), Shape::Enum(_)) =>
            {
                let ones = self.constant((-1_i64).into());
                self.apply(Op::Sized(BinaryOp::BitXor, held), &[operand.code, ones])
            }
            "+" if is_signed => operand.code,
            "-" if is_signed && held.is_integer() => {
                let zero = self.constant(0_i64.into());
                self.apply(Op::Sized(BinaryOp::Subtract, held), &[zero, operand.code])
            }
            "-" if is_signed => self.apply(Op::Unary(UnaryOp::Negate), &[operand.code]),
            _ if !operand.is_valid() => return operand,
            _ => {
                let hint = if own_type.is_integer() {
                    "it has no sign: convert it first, as in `Long( value )`"
                } else {
                    ""
                };
                return self.fail(
                    TypeMismatch,
                    format!("`{symbol}` cannot take {}", self.quote(own_type)),
                    hint,
                );
            }
        };
        Expr {
            access: constant_if(operand.access == Access::Constant),
            ..Expr::fresh(own_type, code)
        }
    }

    pub fn binary(&mut self, symbol: &'a str, left: Expr, right: Expr) -> Expr {
        let Some(&(_, op)) = OPERATORS.iter().find(|(known, _)| *known == symbol) else {
            return self.logical(left, symbol == "Or", right);
        };
        let [left, right] = self.typed_nulls(left, right);
        if !left.is_valid() || !right.is_valid() {
            return self.invalid();
        }
        let result = self
            .call_operator(left, symbol, &[Some(right)])
            .or_else(|| match op {
                _ if op.is_comparison() || op == BinaryOp::Order => {
                    self.comparison(op, left, right)
                }
                _ => self.arithmetic(op, left, right),
            });
        result.unwrap_or_else(|| self.refuse_operands(symbol, left, right))
    }

    /// The right side runs unless the truth of the left is `decides`.
    fn logical(&mut self, left: Expr, decides: bool, right: Expr) -> Expr {
        let [first, second] = [left, right].map(|operand| self.condition(operand));
        if !self.core.is_traced {
            return self.fresh(Type::BOOL, Form::ShortCircuit(decides), &[first, second]);
        }
        let decided = self.constant(decides.into());
        let decided = self.instead_of(&[right], decided);
        self.fresh(
            Type::BOOL,
            Form::If,
            &if decides {
                [first, decided, second]
            } else {
                [first, second, decided]
            },
        )
    }

    /// `Null` takes the type of the other side.
    pub fn typed_nulls(&mut self, left: Expr, right: Expr) -> [Expr; 2] {
        [(left, right), (right, left)].map(|(own, other)| {
            let is_typed = !matches!(
                self.types.shape(other.own_type),
                Shape::Null | Shape::Void | Shape::Overloads(_)
            );
            if own.own_type == Type::NULL && is_typed {
                self.convert(own, other.own_type)
            } else {
                own
            }
        })
    }

    fn arithmetic(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Option<Expr> {
        use BinaryOp::*;
        let are_constant = left.access == Access::Constant && right.access == Access::Constant;
        let (is_bitwise, is_sum) = (
            matches!(op, BitAnd | BitOr | BitXor),
            matches!(op, Add | Subtract),
        );
        let (own_type, right_type) = match (
            self.types.shape(left.own_type),
            self.types.shape(right.own_type),
        ) {
            (Shape::Number(number), _) if matches!(op, ShiftLeft | ShiftRight) => {
                self.conversion_cost(right.own_type, Type::INT)
                    .filter(|_| number.is_integer())?;
                (balance(number, Number::I32), Type::INT)
            }
            (Shape::Number(left), Shape::Number(right))
                if !is_bitwise || left.is_integer() && right.is_integer() =>
            {
                (balance(left, right), balance(left, right))
            }
            (Shape::Enum(left), Shape::Enum(right)) if is_bitwise && left == right => (
                self.declared_type(left, &[]),
                self.declared_type(right, &[]),
            ),
            (Shape::String, _) | (_, Shape::String) if op == Add => {
                [left, right].iter().try_for_each(|side| {
                    self.conversion_cost(side.own_type, Type::STRING).map(drop)
                })?;
                let operands = [left, right].map(|side| self.convert(side, Type::STRING).code);
                return Some(self.fresh(
                    Type::STRING,
                    Form::Apply(Op::Binary(Concatenate)),
                    &operands,
                ));
            }
            (Shape::Function(_), _) if is_sum => {
                self.conversion_cost(right.own_type, left.own_type)?;
                let operands = [left.code, self.pass(right, left.own_type)];
                return Some(Expr::fresh(
                    left.own_type,
                    self.native(
                        if op == Add {
                            intrinsics::CHAIN
                        } else {
                            intrinsics::UNCHAIN
                        },
                        &operands,
                    ),
                ));
            }
            _ => return is_sum.then(|| self.pointer_arithmetic(op, left, right))?,
        };
        let [left, right] = [(left, own_type), (right, right_type)]
            .map(|(side, wanted)| self.operand_as(side, wanted, are_constant));
        let result = self.fresh(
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
    pub fn operand_as(&mut self, operand: Expr, wanted: Type, are_constant: bool) -> Expr {
        let converted = self.convert(operand, wanted);
        if are_constant {
            converted
        } else {
            self.narrowed(converted)
        }
    }

    fn refuse_operands(&mut self, symbol: &str, left: Expr, right: Expr) -> Expr {
        if let Some(&nothing) = [left, right]
            .iter()
            .find(|side| side.own_type == Type::VOID)
        {
            return self.storable(nothing);
        }
        let has = |test: &dyn Fn(Shape) -> bool| {
            test(self.types.shape(left.own_type)) || test(self.types.shape(right.own_type))
        };
        let (is_bitwise, has_string) = (
            matches!(symbol, "&" | "|" | "~" | "Shl" | "Shr"),
            has(&|shape| shape == Shape::String),
        );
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
            _ if self.class(left.own_type).is_some() => {
                format!("give {} an `Operator {symbol}`", self.quote(left.own_type))
            }
            _ if self.class(right.own_type).is_some() => {
                "an overloaded operator is looked for on the left side only".into()
            }
            _ if has_string && symbol != "+" => {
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
                self.quote(left.own_type),
                self.quote(right.own_type)
            ),
            &hint,
        )
    }
}

pub fn constant_if(is_constant: bool) -> Access {
    if is_constant {
        Access::Constant
    } else {
        Access::Fresh
    }
}
