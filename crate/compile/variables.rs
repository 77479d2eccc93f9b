//! Decides where each variable lives, and reads and writes it there.

use super::{Label, Start, Var, generate::Pass, operands::Operand, scopes::Variable};
use crate::vm::{Capture, Input, Instruction, Place, Reg, Tag, Value};
use std::cell::Cell;

/// An instruction is one step, so it may clear only a few registers.
const CLEARED_A_STEP: u16 = 4;

/// What the generator has learnt about a variable.
#[derive(Clone, Copy, Default)]
pub struct Use {
    /// Its own function may read it before it has a value.
    is_read_early: bool,
    is_read_by_others: bool,
    /// It is looked at, as a callee, while it may have no value.
    is_tried: bool,
    /// Its position among the captures of the function at hand.
    capture: u32,
}

enum Storage {
    Global,
    Register(Reg),
    /// In a cell that its register holds, or that a session keeps.
    Cell,
    Captured {
        index: u32,
        is_cell: bool,
    },
}

impl Variable {
    /// A parameter that is never assigned can be copied into a closure, since no one could tell.
    pub(super) fn is_cell(&self) -> bool {
        self.is_captured && (self.is_assigned || !self.is_parameter)
    }

    pub(super) fn register(&self) -> Reg {
        Reg::new(1 + self.position.unwrap_or(0))
    }

    /// The instruction that gives it what it holds before its first assignment.
    fn clear(&self) -> Instruction {
        let tag = if self.start == Start::Null {
            Tag::Null
        } else {
            Tag::Unset
        };
        Instruction::Clear {
            tag,
            first: self.register(),
            count: 1,
        }
    }
}

impl Pass<'_> {
    pub fn begin_variables(&mut self) {
        let function = &self.program.functions[self.function as usize];
        (self.first_temporary, self.registers) = (1 + function.registers, 1 + function.registers);
        self.state.flow.begin(function.tracked);
        for (index, (var, _)) in function.captures.iter().enumerate() {
            self.state.uses[var.0 as usize].capture = index as u32;
        }
        for variable in function
            .locals
            .iter()
            .map(|&var| self.program.variable(var))
            .filter(|variable| variable.is_cell())
        {
            self.span = variable.span;
            if self.function != 0 && !variable.is_parameter {
                self.emit(variable.clear());
            }
            self.emit(Instruction::MakeCell {
                variable: variable.register(),
            });
        }
    }

    /// Gives the function's entry. Only now is it known which variables must be cleared, so the code for that
    /// comes after the body and jumps to its `start`.
    pub fn end_variables(&mut self, start: Label) -> u32 {
        if self.function == 0 {
            self.list_inputs();
            return self.state.targets[start.0 as usize].pc;
        }
        let prologue = self.here();
        for &var in &self.program.functions[self.function as usize].locals {
            let (variable, used) = (self.program.variable(var), self.state.uses[var.0 as usize]);
            if !(used.is_read_early || used.is_tried) || variable.is_cell() {
                continue;
            }
            match self.unit.code[prologue as usize..].last_mut() {
                Some(Instruction::Clear { first, count, .. })
                    if *count < CLEARED_A_STEP && first.plus(*count) == variable.register() =>
                {
                    *count += 1
                }
                _ => self.emit(variable.clear()),
            }
        }
        if self.has_probes() {
            self.clear_other_variables();
        }
        if self.here() == prologue {
            return self.state.targets[start.0 as usize].pc;
        }
        self.emit(Instruction::Jump { target: start.0 });
        prologue
    }

    /// A frame shows a variable once it has a value, so code with probes also clears those that it never reads early.
    #[cold]
    fn clear_other_variables(&mut self) {
        for &var in &self.program.functions[self.function as usize].locals {
            let (variable, used) = (self.program.variable(var), self.state.uses[var.0 as usize]);
            let is_cleared = used.is_read_early || used.is_tried || variable.is_cell();
            if variable.start != Start::Assigned && !is_cleared {
                self.emit(Instruction::Clear {
                    tag: Tag::Unset,
                    first: variable.register(),
                    count: 1,
                });
            }
        }
    }

    fn list_inputs(&mut self) {
        for (number, variable) in self
            .program
            .variables
            .iter()
            .enumerate()
            .filter(|(_, variable)| variable.function == 0)
        {
            let used = self.state.uses[number];
            // A later text of a session may call any function.
            let is_unsure = self.program.is_session
                || !self.state.flow.was_assigned(self.at_calls, variable.bit);
            let is_read = used.is_read_early || used.is_read_by_others && is_unsure;
            let &Variable {
                name,
                span,
                fallback,
                checked_as,
                path,
                ..
            } = variable;
            let (place, needs_value) = match (variable.cell, variable.position) {
                (Some(cell), _) => (Place::Cell(cell), variable.start == Start::Null),
                (_, Some(_)) => (
                    Place::Register(variable.register()),
                    used.is_tried || variable.is_cell(),
                ),
                _ => (Place::Global, false),
            };
            if is_read || needs_value || checked_as.tag != Tag::Unset {
                let is_variable = is_read && variable.reads > 0 && checked_as.tag == Tag::Unset;
                self.unit.inputs.push(Input {
                    name,
                    span,
                    place,
                    is_variable,
                    fallback,
                    checked_as,
                    path,
                });
            }
        }
    }

    pub fn captures(&self) -> Vec<Capture> {
        let source = |&(var, outer): &(Var, Option<u32>)| match outer {
            Some(index) => Capture::Captured(index),
            None => Capture::Register(self.program.variable(var).register()),
        };
        self.program.functions[self.function as usize]
            .captures
            .iter()
            .map(source)
            .collect()
    }

    pub fn load(&mut self, var: Var) {
        let variable = self.program.variable(var);
        let is_certain = self.is_certain(variable);
        let used = &mut self.state.uses[var.0 as usize];
        if variable.function == self.function {
            used.is_read_early |= !is_certain;
            self.state.flow.assign(variable.bit);
        } else {
            used.is_read_by_others = true;
        }
        let storage = self.storage(var);
        match storage {
            Storage::Register(register) => self.push(Operand::Register(register)),
            _ => self.fetch(var, false),
        }
        if !is_certain && variable.start == Start::Unset && !matches!(storage, Storage::Global) {
            let register = match self.state.operands[self.depth() - 1] {
                Operand::Register(register) => register,
                _ => self.home(self.depth() - 1),
            };
            self.emit(Instruction::Require {
                variable: register,
                name: variable.name,
            });
        }
    }

    pub fn load_callee(&mut self, var: Var) {
        let variable = self.program.variable(var);
        let Value { tag, .. } = variable.fallback;
        if !matches!(tag, Tag::Native | Tag::Host) {
            return self.load(var);
        }
        if !variable.is_assigned && !variable.is_parameter {
            return self.push(Operand::Constant(variable.fallback));
        }
        self.state.uses[var.0 as usize].is_tried |= !self.is_certain(variable);
        self.fetch(var, true);
        let (from, to) = (self.pop(), self.push_temporary());
        self.emit(Instruction::OrFunction {
            tag,
            to,
            from,
            bits: variable.fallback.bits(),
        });
    }

    pub fn store(&mut self, var: Var) {
        self.note_assignment(var);
        let variable = self.program.variable(var);
        if variable.function == self.function {
            self.state.flow.assign(variable.bit);
        }
        match self.storage(var) {
            Storage::Register(register) => self.pop_into(register),
            Storage::Global => {
                let from = self.pop();
                self.emit(Instruction::SetGlobal {
                    from,
                    name: variable.name,
                    slot: Cell::new(0),
                });
            }
            Storage::Cell | Storage::Captured { .. } => {
                self.fetch_cell(var);
                let (cell, from) = (self.pop(), self.pop());
                self.emit(Instruction::SetCell { cell, from });
            }
        }
    }

    /// The register of a variable that an instruction is about to write, if it lives in one.
    pub fn assign_in_place(&mut self, var: Var) -> Option<Reg> {
        let Storage::Register(register) = self.storage(var) else {
            return None;
        };
        self.state.flow.assign(self.program.variable(var).bit);
        self.note_assignment(var);
        Some(register)
    }

    #[inline(always)]
    fn is_certain(&self, variable: &Variable) -> bool {
        variable.start == Start::Assigned
            || variable.function == self.function && self.state.flow.is_assigned(variable.bit)
    }

    /// Pushes the variable's value, which may be unset.
    fn fetch(&mut self, var: Var, is_optional: bool) {
        match self.storage(var) {
            Storage::Global => {
                let (name, to) = (self.program.variable(var).name, self.push_temporary());
                self.emit(Instruction::GetGlobal {
                    is_optional,
                    to,
                    name,
                    slot: Cell::new(0),
                });
            }
            Storage::Register(_) | Storage::Captured { is_cell: false, .. } => self.fetch_cell(var),
            Storage::Cell | Storage::Captured { .. } => {
                self.fetch_cell(var);
                let (cell, to) = (self.pop(), self.push_temporary());
                self.emit(Instruction::GetCell { to, cell });
            }
        }
    }

    /// Pushes the variable's cell, or its value if it has none.
    fn fetch_cell(&mut self, var: Var) {
        if let Some(cell) = self.program.variable(var).cell {
            return self.push(Operand::Constant(Value::object(Tag::Cell, cell)));
        }
        match self.storage(var) {
            Storage::Captured { index, .. } => {
                let to = self.push_temporary();
                self.emit(Instruction::GetCapture { to, index });
            }
            _ => self.push(Operand::Register(self.program.variable(var).register())),
        }
    }

    #[inline(always)]
    fn storage(&self, var: Var) -> Storage {
        let variable = self.program.variable(var);
        if variable.cell.is_some() {
            Storage::Cell
        } else if variable.position.is_none() {
            Storage::Global
        } else if variable.function != self.function {
            Storage::Captured {
                index: self.state.uses[var.0 as usize].capture,
                is_cell: variable.is_cell(),
            }
        } else if variable.is_cell() {
            Storage::Cell
        } else {
            Storage::Register(variable.register())
        }
    }
}
