//! Which of the VM's binary operations each of Catspeak's operators stands for.

use crate::{dialects::catspeak::syntax::nodes::Operator, syntax::OperatorKind, vm::BinaryOp};

/// The plain operators come before those that also assign, so that [`symbol_of`] finds the plain ones.
const OPERATIONS: &[(Operator, BinaryOp)] = &[
    (Operator::Add, BinaryOp::Add),
    (Operator::Subtract, BinaryOp::Subtract),
    (Operator::Multiply, BinaryOp::Multiply),
    (Operator::Divide, BinaryOp::Divide),
    (Operator::WholeDivide, BinaryOp::WholeDivide),
    (Operator::Remainder, BinaryOp::Remainder),
    (Operator::BitAnd, BinaryOp::BitAnd),
    (Operator::BitOr, BinaryOp::BitOr),
    (Operator::BitXor, BinaryOp::BitXor),
    (Operator::ShiftLeft, BinaryOp::ShiftLeft),
    (Operator::ShiftRight, BinaryOp::ShiftRight),
    (Operator::Equal, BinaryOp::Equal),
    (Operator::NotEqual, BinaryOp::NotEqual),
    (Operator::Less, BinaryOp::Less),
    (Operator::LessOrEqual, BinaryOp::LessOrEqual),
    (Operator::Greater, BinaryOp::Greater),
    (Operator::GreaterOrEqual, BinaryOp::GreaterOrEqual),
    (Operator::AddAssign, BinaryOp::Add),
    (Operator::SubtractAssign, BinaryOp::Subtract),
    (Operator::MultiplyAssign, BinaryOp::Multiply),
    (Operator::DivideAssign, BinaryOp::Divide),
];

/// Gives the operation that an operator applies. The logical operators, the pipes and a plain `=` have none.
pub(super) fn operation_of(operator: Operator) -> Option<BinaryOp> {
    let row = OPERATIONS.iter().find(|&&(known, _)| known == operator);
    row.map(|&(_, op)| op)
}

/// Gives the symbol of an operation, for a message.
pub fn symbol_of(op: BinaryOp) -> &'static str {
    let row = OPERATIONS.iter().find(|&&(_, known)| known == op);
    row.map_or("", |(operator, _)| operator.describe().symbol)
}
