//! Picks the instruction for an operator: with a constant inside it, or fused with the jump that follows.

use super::{Label, Op, generate::Pass, operands::Operand};
use crate::vm::{
    BinaryOp, Instruction, Operands, Reg, Tag, Test, TestSmall, UnaryOp, Value, View, WithConstant,
};

impl Pass<'_> {
    pub fn unary(&mut self, op: UnaryOp) {
        // A negative literal is written as an operator.
        let negated = self
            .constant_at(0)
            .and_then(|constant| match (op, constant.view()) {
                (UnaryOp::Negate, View::Int(int)) => int.checked_neg().map(Value::from),
                (UnaryOp::Negate, View::Float(float)) => Some((-float).into()),
                _ => None,
            });
        if let Some(negated) = negated {
            self.drop_to(self.depth() - 1);
            return self.push(Operand::Constant(negated));
        }
        let (from, to) = (self.pop(), self.destination());
        self.emit(match op {
            UnaryOp::Negate => Instruction::Negate { to, from },
            UnaryOp::Not => Instruction::Not { to, from },
            UnaryOp::Increment | UnaryOp::Decrement => Instruction::Step { op, to, from },
        });
    }

    pub fn binary(&mut self, op: BinaryOp) {
        type Forms = (fn(Operands) -> Instruction, fn(WithConstant) -> Instruction);
        let (on_registers, on_constant): Forms = match op {
            BinaryOp::Add => (Instruction::Add, Instruction::AddConstant),
            BinaryOp::Subtract => (Instruction::Subtract, Instruction::SubtractConstant),
            BinaryOp::Multiply => (Instruction::Multiply, Instruction::MultiplyConstant),
            BinaryOp::Divide => (Instruction::Divide, Instruction::DivideConstant),
            BinaryOp::WholeDivide => (Instruction::WholeDivide, Instruction::WholeDivideConstant),
            BinaryOp::Remainder => (Instruction::Remainder, Instruction::RemainderConstant),
            _ if op.is_comparison() => return self.comparison(op),
            _ => {
                let operands = self.operands(op);
                return self.emit(Instruction::Binary(operands));
            }
        };
        let is_flipped =
            self.constant_at(0).is_none() && matches!(op, BinaryOp::Add | BinaryOp::Multiply);
        let Some(constant) = self.constant_at(is_flipped.into()) else {
            let operands = self.operands(op);
            return self.emit(on_registers(operands));
        };
        let (from, to) = (self.pop_beside_constant(is_flipped), self.destination());
        self.emit(on_constant(WithConstant {
            to,
            from,
            is_flipped,
            tag: constant.tag,
            bits: constant.bits().to_le_bytes(),
        }));
    }

    fn comparison(&mut self, op: BinaryOp) {
        let Some((&(Op::JumpIf(when, label), _), rest)) = self.ops.split_first() else {
            let form = if self.is_loose(op) {
                Instruction::CompareLoosely
            } else {
                Instruction::Compare
            };
            let operands = self.operands(op);
            return self.emit(form(operands));
        };
        self.ops = rest;
        match op {
            BinaryOp::NotEqual => self.test(BinaryOp::Equal, !when, label),
            _ => self.test(op, when, label),
        }
    }

    /// The loose instructions know only floats. The exact ones can settle equality with a constant that is no number.
    fn is_loose(&self, op: BinaryOp) -> bool {
        self.traits.tolerance.is_some()
            && !(matches!(op, BinaryOp::Equal | BinaryOp::NotEqual)
                && self.constant_at(0).is_some_and(|constant| {
                    matches!(constant.tag, Tag::Str | Tag::Bool | Tag::Null)
                }))
    }

    fn test(&mut self, op: BinaryOp, when: bool, label: Label) {
        type Forms = (fn(Test) -> Instruction, fn(TestSmall) -> Instruction);
        let (on_registers, on_small): Forms = match op {
            BinaryOp::Less => (Instruction::JumpIfLess, Instruction::JumpIfLessSmall),
            BinaryOp::LessOrEqual => (
                Instruction::JumpIfLessOrEqual,
                Instruction::JumpIfLessOrEqualSmall,
            ),
            BinaryOp::Greater => (Instruction::JumpIfGreater, Instruction::JumpIfGreaterSmall),
            BinaryOp::GreaterOrEqual => (
                Instruction::JumpIfGreaterOrEqual,
                Instruction::JumpIfGreaterOrEqualSmall,
            ),
            _ => (Instruction::JumpIfEqual, Instruction::JumpIfEqualSmall),
        };
        let is_loose = self.is_loose(op);
        let instruction = match self.constant_at(0).and_then(as_small) {
            Some((right, is_float)) => {
                let left = self.pop_beside_constant(false);
                let test = TestSmall {
                    when,
                    is_float,
                    left,
                    right,
                    target: self.lead_to(label),
                };
                if is_loose {
                    Instruction::JumpIfLooselySmall(op, test)
                } else {
                    on_small(test)
                }
            }
            None => {
                let (right, left) = (self.pop(), self.pop());
                let test = Test {
                    op,
                    when,
                    left,
                    right,
                    target: self.lead_to(label),
                };
                if is_loose {
                    Instruction::JumpIfLoosely(test)
                } else {
                    on_registers(test)
                }
            }
        };
        self.emit(instruction);
    }

    pub fn operands(&mut self, op: BinaryOp) -> Operands {
        let (right, left, to) = (self.pop(), self.pop(), self.destination());
        Operands {
            op,
            to,
            left,
            right,
        }
    }

    /// Takes two operands, of which one is a constant that needs no register.
    pub fn pop_beside_constant(&mut self, constant_is_left: bool) -> Reg {
        let depth = self.depth() - 2;
        if !constant_is_left {
            self.drop_to(depth + 1);
        }
        let register = self.pop();
        self.drop_to(depth);
        register
    }
}

/// A whole number that fits an instruction, and whether it is a float.
fn as_small(constant: Value) -> Option<(i32, bool)> {
    match constant.view() {
        View::Int(int) => Some((int.try_into().ok()?, false)),
        View::Float(float) => Some((float as i32, true))
            .filter(|&(small, _)| Value::from(f64::from(small)).is(constant)),
        _ => None,
    }
}
