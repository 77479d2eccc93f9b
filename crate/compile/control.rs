//! Labels, jumps, loops, handlers and clean-up code.

use super::{Label, Op, flow::Saved, generate::Pass, operands::Operand};
use crate::vm::{Handler, Instruction, Value};

/// What is known of a label. Until the end, an instruction's target is the label's number.
#[derive(Clone, Copy, Default)]
pub struct Target {
    pub pc: u32,
    is_placed: bool,
    /// Of the operand stack, once a jump has led here.
    depth: Option<usize>,
    assigned: Option<Saved>,
}

/// A construct that the operation at hand is inside. `depth` is that of the operand stack at its start.
#[derive(Clone, Copy)]
pub enum Region {
    Loop {
        exit: Label,
        again: Label,
        depth: usize,
    },
    Try {
        start: u32,
        handler: Label,
        depth: usize,
    },
    /// It owns two operands: the fault or result that waits for the clean-up code, and the way back from that.
    /// The code is there once, and is run like a subroutine by each way out.
    Protected {
        cleanup: Label,
        depth: usize,
    },
    Cleanup {
        end: Label,
        depth: usize,
    },
}

impl Pass<'_> {
    pub fn control(&mut self, op: Op) {
        match op {
            Op::Label(label) => self.place(label),
            Op::Jump(label) => self.jump(label),
            Op::JumpIf(when, label) => match self.constant_at(0) {
                Some(constant) if constant.is(when.into()) => {
                    self.drop_to(self.depth() - 1);
                    let target = self.lead_to(label);
                    self.emit(Instruction::Jump { target });
                }
                _ => {
                    let (value, target) = (self.pop(), self.lead_to(label));
                    self.emit(Instruction::JumpIf {
                        when,
                        value,
                        target,
                    });
                }
            },
            Op::JumpIfNull(when, label) => {
                let (value, target) = (self.pop(), self.lead_to(label));
                self.emit(Instruction::JumpIfNull {
                    when,
                    value,
                    target,
                });
            }
            Op::ShortCircuit(when, label) => {
                let (target, value) = (self.lead_to(label), self.pop());
                self.emit(Instruction::JumpIf {
                    when,
                    value,
                    target,
                });
            }
            Op::Return => self.return_value(),
            Op::RunCleanups => {
                for position in (0..self.state.regions.len()).rev() {
                    if let Region::Protected { cleanup, depth } = self.state.regions[position] {
                        self.run_cleanup(cleanup, depth);
                    }
                }
            }
            Op::ReturnNow | Op::ReturnNothing => {
                let is_nothing = matches!(op, Op::ReturnNothing);
                if is_nothing {
                    self.push(Operand::Constant(Value::NULL));
                }
                let value = self.pop();
                self.emit(Instruction::Return { is_nothing, value });
                self.state.flow.stop();
            }

            Op::Loop { exit, again } => {
                self.settle();
                self.state.regions.push(Region::Loop {
                    exit,
                    again,
                    depth: self.depth(),
                });
            }
            Op::Break(skipped) => self.leave_loop(skipped, true),
            Op::Continue(skipped) => self.leave_loop(skipped, false),
            Op::BeginWalk => {
                self.push(Operand::Constant(0_i64.into()));
                self.push(Operand::Constant(Value::NULL));
            }
            Op::BeginCount(native) => {
                self.settle();
                self.emit(Instruction::BeginCount {
                    state: self.home(self.depth() - 3),
                    native,
                });
            }
            Op::Next(exit) => {
                let (state, target, to) = (
                    self.home(self.depth() - 3),
                    self.lead_to(exit),
                    self.destination(),
                );
                self.emit(Instruction::Next {
                    when: false,
                    to,
                    state,
                    target,
                });
            }

            Op::Try(handler) => self.begin_try(handler),
            Op::Protect | Op::Defer => self.protect(matches!(op, Op::Protect)),
            Op::Cleanup => self.begin_cleanup(),
            _ => self.end_region(),
        }
    }

    pub fn new_label(&mut self) -> Label {
        self.state.targets.push(Target::default());
        Label(self.state.targets.len() as u32 - 1)
    }

    pub fn place(&mut self, label: Label) {
        self.settle();
        let pc = self.here();
        let target = &mut self.state.targets[label.0 as usize];
        (target.pc, target.is_placed) = (pc, true);
        self.state.flow.arrive(target.assigned);
        if let Some(depth) = target.depth {
            self.state.operands.resize(depth, Operand::Temporary);
            self.settled = depth;
            self.registers = self.registers.max(self.first_temporary + depth);
        }
    }

    /// Prepares for an instruction that may jump to `label`, and gives its target.
    pub fn lead_to(&mut self, label: Label) -> u32 {
        self.lead_to_depth(label, self.depth())
    }

    fn lead_to_depth(&mut self, label: Label, depth: usize) -> u32 {
        self.settle();
        let target = &mut self.state.targets[label.0 as usize];
        if !target.is_placed {
            target.depth = Some(depth);
            self.state.flow.lead_to(&mut target.assigned);
        }
        label.0
    }

    fn jump(&mut self, label: Label) {
        self.jump_to_depth(label, self.depth());
    }

    fn jump_to_depth(&mut self, label: Label, depth: usize) {
        let mut target = self.lead_to_depth(label, depth);
        let Target { pc, is_placed, .. } = self.state.targets[label.0 as usize];
        // Taking the next item here, and not at the top of the loop, saves a jump each turn.
        if is_placed
            && let Some(&Instruction::Next {
                when: false,
                to,
                state,
                target: exit,
            }) = self.unit.code.get(pc as usize)
        {
            let body = self.new_label();
            self.state.targets[body.0 as usize].pc = pc + 1;
            self.emit(Instruction::Next {
                when: true,
                to,
                state,
                target: body.0,
            });
            target = exit;
        }
        self.emit(Instruction::Jump { target });
        self.state.flow.stop();
    }

    fn return_value(&mut self) {
        let mut value = self.pop();
        for position in (0..self.state.regions.len()).rev() {
            if let Region::Protected { cleanup, depth } = self.state.regions[position] {
                self.emit(Instruction::Move {
                    to: self.home(depth),
                    from: value,
                });
                self.run_cleanup(cleanup, depth);
                value = self.home(depth);
            }
        }
        self.emit(Instruction::Return {
            is_nothing: false,
            value,
        });
        self.state.flow.stop();
    }

    fn leave_loop(&mut self, mut skipped: u16, is_break: bool) {
        for position in (0..self.state.regions.len()).rev() {
            match self.state.regions[position] {
                Region::Protected { cleanup, depth } => self.run_cleanup(cleanup, depth),
                Region::Loop { .. } if skipped > 0 => skipped -= 1,
                Region::Loop { exit, again, depth } => {
                    return self.jump_to_depth(if is_break { exit } else { again }, depth);
                }
                Region::Try { .. } | Region::Cleanup { .. } => {}
            }
        }
    }

    fn begin_try(&mut self, handler: Label) {
        self.lead_to_depth(handler, self.depth() + 1);
        self.state.regions.push(Region::Try {
            start: self.here(),
            handler,
            depth: self.depth(),
        });
    }

    fn protect(&mut self, runs_on_fault: bool) {
        let (cleanup, handler, depth) = (self.new_label(), self.new_label(), self.depth());
        self.push_temporary();
        self.push_temporary();
        self.lead_to(cleanup);
        self.state
            .regions
            .push(Region::Protected { cleanup, depth });
        if runs_on_fault {
            self.state.regions.push(Region::Try {
                start: self.here(),
                handler,
                depth,
            });
        }
    }

    fn begin_cleanup(&mut self) {
        let handler = match self.state.regions.last() {
            Some(&Region::Try { handler, .. }) => Some(handler),
            _ => None,
        };
        if handler.is_some() {
            self.end_region();
        }
        let Some(Region::Protected { cleanup, depth }) = self.state.regions.pop() else {
            unreachable!("`Cleanup` follows `Protect` or `Defer`")
        };
        let end = self.new_label();
        self.run_cleanup(cleanup, depth);
        self.jump(end);
        if let Some(handler) = handler {
            self.state.targets[handler.0 as usize].pc = self.here();
            self.run_cleanup(cleanup, depth);
            self.emit(Instruction::Rethrow {
                fault: self.home(depth),
            });
        }
        self.place(cleanup);
        self.state.regions.push(Region::Cleanup { end, depth });
    }

    fn run_cleanup(&mut self, cleanup: Label, depth: usize) {
        self.emit(Instruction::RunCleanup {
            link: self.home(depth + 1),
            target: cleanup.0,
        });
    }

    fn end_region(&mut self) {
        match self.state.regions.pop() {
            Some(Region::Try {
                start,
                handler,
                depth,
            }) => {
                self.handlers.push(Handler {
                    covers: start..self.here(),
                    target: handler.0,
                    register: self.home(depth),
                });
            }
            Some(Region::Cleanup { end, depth }) => {
                self.emit(Instruction::EndCleanup {
                    link: self.home(depth + 1),
                });
                self.state.flow.stop();
                self.place(end);
                self.drop_to(depth);
            }
            _ => {}
        }
    }
}
