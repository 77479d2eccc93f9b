//! Gives the operand stack its registers. Each place on the stack owns one, but a constant or a variable is not
//! copied there until it has to be, so most instructions read their operands where they already are.

use super::{Op, generate::Pass};
use crate::vm::{Instruction, Reg, Value};

#[derive(Clone, Copy)]
pub enum Operand {
    /// In the register of its place on the stack.
    Temporary,
    /// Still in a variable's register, or in that of a lower operand.
    Register(Reg),
    Constant(Value),
}

impl Pass<'_> {
    pub fn depth(&self) -> usize {
        self.state.operands.len()
    }

    pub fn home(&self, depth: usize) -> Reg {
        Reg::new(self.first_temporary + depth)
    }

    #[inline(always)]
    pub fn push(&mut self, operand: Operand) {
        self.state.operands.push(operand);
        self.registers = self.registers.max(self.first_temporary + self.depth());
    }

    #[inline(never)]
    pub fn push_temporary(&mut self) -> Reg {
        let depth = self.depth();
        self.push(Operand::Temporary);
        self.home(depth)
    }

    pub fn pick(&mut self, below_top: usize) {
        let depth = self.depth() - 1 - below_top;
        self.push(match self.state.operands[depth] {
            Operand::Temporary => Operand::Register(self.home(depth)),
            operand => operand,
        });
    }

    pub fn nip(&mut self, count: usize) {
        let (depth, from) = (self.depth() - 1 - count, self.pop());
        self.drop_to(depth);
        let is_used = !matches!(self.ops.first(), Some((Op::Pop, _)));
        let to = self.destination();
        if is_used && to != from {
            self.emit(Instruction::Move { to, from });
        }
    }

    /// The operand this far below the top, if it is a constant.
    #[inline(always)]
    pub fn constant_at(&self, below_top: usize) -> Option<Value> {
        match self.state.operands[self.depth() - 1 - below_top] {
            Operand::Constant(value) => Some(value),
            _ => None,
        }
    }

    pub fn drop_to(&mut self, depth: usize) {
        self.state.operands.truncate(depth);
        self.settled = self.settled.min(depth);
    }

    /// Takes the top operand, and gives a register that holds it.
    #[inline(never)]
    pub fn pop(&mut self) -> Reg {
        let depth = self.depth() - 1;
        let register = match self.state.operands[depth] {
            Operand::Register(register) => register,
            Operand::Temporary => self.home(depth),
            Operand::Constant(_) => self.copy(depth, self.home(depth)),
        };
        self.drop_to(depth);
        register
    }

    /// Takes the top operands in consecutive registers, and gives the first.
    pub fn pop_row(&mut self, count: u16) -> Reg {
        let first = self.depth() - usize::from(count);
        for depth in first..self.depth() {
            self.copy(depth, self.home(depth));
        }
        self.drop_to(first);
        self.home(first)
    }

    /// Moves every operand to its own register: before a variable changes under one, and where paths part or meet.
    pub fn settle(&mut self) {
        for depth in self.settled..self.depth() {
            self.copy(depth, self.home(depth));
            self.state.operands[depth] = Operand::Temporary;
        }
        self.settled = self.depth();
    }

    /// Takes the top operand into a variable's register.
    pub fn pop_into(&mut self, to: Reg) {
        let depth = self.depth() - 1;
        let operand = self.state.operands[depth];
        self.drop_to(depth);
        self.settle();
        self.state.operands.push(operand);
        self.copy(depth, to);
        self.drop_to(depth);
    }

    /// Where the next instruction should put its result: straight in a variable, if that is where it goes next.
    #[inline(never)]
    pub fn destination(&mut self) -> Reg {
        if let Some(((Op::Store(var), _), rest)) = self.ops.split_first()
            && let Some(register) = self.assign_in_place(*var)
        {
            self.ops = rest;
            self.settle();
            return register;
        }
        self.push_temporary()
    }

    #[inline(never)]
    fn copy(&mut self, depth: usize, to: Reg) -> Reg {
        let from = match self.state.operands[depth] {
            Operand::Temporary => self.home(depth),
            Operand::Register(from) => from,
            Operand::Constant(value) => {
                self.emit(Instruction::Constant {
                    tag: value.tag,
                    to,
                    bits: value.bits(),
                });
                return to;
            }
        };
        if from != to {
            self.emit(Instruction::Move { to, from });
        }
        to
    }
}
