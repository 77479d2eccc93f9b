//! Picks the instructions for what a checker has proved: sized numbers, slots and method tables.

use super::{Op, generate::Pass};
use crate::vm::{BinaryOp, Instruction, Number, Operands, WithSmall};

impl Pass<'_> {
    pub fn typed(&mut self, op: Op) {
        let instruction = match op {
            _ if !cfg!(feature = "typed") => return self.control(op),
            Op::Sized(op, number) => return self.sized(op, number),
            Op::Convert(source, number) => Instruction::Convert {
                source,
                number,
                from: self.pop(),
                to: self.destination(),
            },
            Op::Slot(slot) => Instruction::GetSlot {
                object: self.pop(),
                to: self.destination(),
                slot,
            },
            Op::SetSlot(slot) => Instruction::SetSlot {
                from: self.pop(),
                object: self.pop(),
                slot,
            },
            Op::Static(index) => Instruction::GetStatic {
                to: self.destination(),
                index,
            },
            Op::SetStatic(index) => Instruction::SetStatic {
                from: self.pop(),
                index,
            },
            Op::Capture(index) => Instruction::GetCapture {
                to: self.destination(),
                index,
            },
            Op::Length => Instruction::Length {
                from: self.pop(),
                to: self.destination(),
            },
            Op::RequireObject => {
                self.pick(0);
                Instruction::RequireObject { object: self.pop() }
            }
            Op::Virtual(slot) => {
                let (object, to, _) = (self.pop(), self.push_temporary(), self.push_temporary());
                Instruction::GetVirtual { to, object, slot }
            }
            _ => return self.control(op),
        };
        self.emit(instruction);
    }

    fn sized(&mut self, op: BinaryOp, number: Number) {
        let commutes = matches!(op, BinaryOp::Add | BinaryOp::Multiply);
        if number == Number::F64 && (commutes || op == BinaryOp::Subtract) {
            return self.binary(op);
        }
        let is_flipped = commutes && self.constant_at(0).is_none();
        let Some(constant) = self.constant_at(is_flipped.into()) else {
            let form: fn(Number, Operands) -> Instruction = match (op, number) {
                (BinaryOp::Add, Number::I32) => |_, operands| Instruction::Add32(operands),
                (BinaryOp::Subtract, Number::I32) => {
                    |_, operands| Instruction::Subtract32(operands)
                }
                (BinaryOp::Multiply, Number::I32) => {
                    |_, operands| Instruction::Multiply32(operands)
                }
                _ => Instruction::Sized,
            };
            let operands = self.operands(op);
            return self.emit(form(number, operands));
        };
        let (from, to) = (self.pop_beside_constant(is_flipped), self.destination());
        let small = WithSmall {
            to,
            from,
            constant: constant.int() as i32,
        };
        self.emit(match (op, number) {
            (BinaryOp::Add, Number::I32) => Instruction::AddConstant32(small),
            (BinaryOp::Subtract, Number::I32) => Instruction::AddConstant32(WithSmall {
                constant: small.constant.wrapping_neg(),
                ..small
            }),
            (BinaryOp::Multiply, Number::I32) => Instruction::MultiplyConstant32(small),
            (BinaryOp::Divide, Number::I32) if small.constant > 0 => {
                Instruction::DivideConstant32(small)
            }
            (BinaryOp::Remainder, Number::I32) if small.constant > 0 => {
                Instruction::RemainderConstant32(small)
            }
            _ => Instruction::SizedConstant {
                op,
                number,
                to,
                from,
                bits: constant.bits().to_le_bytes(),
            },
        });
    }
}
