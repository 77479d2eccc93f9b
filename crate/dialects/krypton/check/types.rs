//! The rules of types: what converts to what, and which types each operator takes.

use crate::{
    dialects::krypton::syntax::{operators::Operator, types::Type},
    vm::{BinaryOp, Value},
};

/// What an infix operator does, however it is spelt.
#[derive(Clone, Copy, PartialEq)]
pub enum Infix {
    /// The VM has an instruction for this operation.
    Plain(BinaryOp),
    Power,
    And,
    Xor,
    Or,
}

impl Type {
    /// Gives the value by which compiled code and the VM name this type.
    pub fn code(self) -> Value {
        (self as i64).into()
    }

    pub fn from_code(code: Value) -> Type {
        Type::ALL[code.int() as usize]
    }

    pub fn is_number(self) -> bool {
        self <= Type::Complex
    }

    /// Whether `wanted` is this very type, or a wider kind of number.
    pub fn widens_to(self, wanted: Type) -> bool {
        self == wanted || self < wanted && wanted.is_number()
    }

    pub fn converts_to(self, wanted: Type) -> bool {
        match (self, wanted) {
            (Type::Unknown, _) | (_, Type::Unknown | Type::String) | (Type::Char, Type::Int) => {
                true
            }
            _ => self.widens_to(wanted),
        }
    }
}

impl Infix {
    pub fn of(operator: Operator) -> Infix {
        Infix::Plain(match operator {
            Operator::Power => return Infix::Power,
            Operator::And => return Infix::And,
            Operator::Xor => return Infix::Xor,
            Operator::Or => return Infix::Or,
            Operator::Divide | Operator::Over => BinaryOp::Divide,
            Operator::Div => BinaryOp::WholeDivide,
            Operator::Mod => BinaryOp::Remainder,
            Operator::ShiftLeft | Operator::Left => BinaryOp::ShiftLeft,
            Operator::ShiftRight | Operator::Right => BinaryOp::ShiftRight,
            Operator::Add => BinaryOp::Add,
            Operator::Subtract => BinaryOp::Subtract,
            Operator::Multiply => BinaryOp::Multiply,
            Operator::BitAnd => BinaryOp::BitAnd,
            Operator::BitXor => BinaryOp::BitXor,
            Operator::BitOr => BinaryOp::BitOr,
            Operator::Less => BinaryOp::Less,
            Operator::LessOrEqual => BinaryOp::LessOrEqual,
            Operator::Greater => BinaryOp::Greater,
            Operator::GreaterOrEqual => BinaryOp::GreaterOrEqual,
            Operator::Equal => BinaryOp::Equal,
            Operator::NotEqual => BinaryOp::NotEqual,

            Operator::Call
            | Operator::Property
            | Operator::Negate
            | Operator::BitNot
            | Operator::Not => unreachable!("the grammar gives an infix node an infix operator"),
        })
    }

    /// Whether its result is a Bool. Any other operator gives the type of its operands.
    pub fn gives_bool(self) -> bool {
        match self {
            Infix::Plain(op) => op.is_comparison(),
            _ => self != Infix::Power,
        }
    }

    /// Gives the type that both operands are converted to, unless the operator does not take them.
    pub fn operand_type(self, left: Type, right: Type) -> Option<Type> {
        use {BinaryOp::*, Infix::Plain};
        let number = match (left, right) {
            (Type::Int | Type::Char, Type::Int | Type::Char) => Some(Type::Int),
            _ => Some(left.max(right)).filter(|wider| wider.is_number()),
        };
        let are_both = |wanted| left == wanted && right == wanted;
        match self {
            Infix::And | Infix::Xor | Infix::Or => are_both(Type::Bool).then_some(Type::Bool),
            Plain(Add) if are_both(Type::Char) => None,
            Plain(Equal | NotEqual) if are_both(Type::Bool) => Some(Type::Bool),
            Plain(Add | Equal | NotEqual) => number.or(Some(Type::String)),
            Plain(Subtract | Multiply) => number,
            Plain(Divide) | Infix::Power => number.map(|number| number.max(Type::Rational)),
            Plain(Remainder | Less | LessOrEqual | Greater | GreaterOrEqual) => {
                number.filter(|&number| number != Type::Complex)
            }
            Plain(_) => number.filter(|&number| number == Type::Int),
        }
    }
}

/// Gives the type of a prefix operator's converted operand and of its result, unless it does not take the operand.
pub fn prefix_type(operator: Operator, operand: Type) -> Option<Type> {
    match (operator, operand) {
        (Operator::Not, Type::Bool) => Some(Type::Bool),
        (Operator::Negate | Operator::BitNot, Type::Int | Type::Char) => Some(Type::Int),
        (Operator::Negate, Type::Rational | Type::Complex) => Some(operand),
        _ => None,
    }
}
