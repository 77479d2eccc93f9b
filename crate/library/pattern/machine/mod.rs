//! The loop that runs a program on a text. It keeps the ways that it has not tried yet on a stack, between notes of
//! how to restore each register that it has changed since.

mod repeats;

use super::{
    memo::{Memo, VISIT_STEPS},
    program::{Instruction, Look, Program, UNSET},
    scan::Scanner,
};

/// The loop returns after this many steps, to have them paid for. It pushes at most one frame in a step.
pub const STEPS_A_TURN: usize = 4096;

/// A frame is two words, because a repeated group leaves several for each of its rounds.
#[derive(Clone, Copy)]
pub struct Frame {
    /// The instruction that has another way to go on, or [`RESTORE`] plus a register.
    subject: u32,
    /// The offset to go on from, or the register's earlier value. Under a run's frame is another, with its bound.
    value: u32,
}

const RESTORE: u32 = 1 << 31;

/// How far a search for one match has come.
#[derive(Clone, Copy, Default)]
pub struct Search {
    /// Where the present attempt began.
    pub start: usize,
    /// No attempt begins after this offset.
    pub last_start: usize,
    /// No match ends before this offset.
    pub earliest_end: usize,
    /// The furthest offset from which the search has backtracked.
    pub furthest: usize,
    /// The instruction and the offset at which an attempt has paused, if one has.
    pub paused: Option<(usize, usize)>,
    pub has_entered_leading_run: bool,
}

pub struct Machine<'a> {
    pub program: &'a Program,
    pub scanner: Scanner<'a>,
    pub registers: &'a mut [u32],
    pub stack: &'a mut Vec<Frame>,
    pub memo: Option<&'a mut Memo>,
    pub search: Search,
    /// The instruction after the one that is running.
    pub pc: usize,
}

impl Machine<'_> {
    /// Searches for one turn. Says whether there is a match, if that is known by then.
    #[inline(always)]
    pub fn take_turn(&mut self) -> Option<bool> {
        if let Some(place) = self.search.paused {
            (self.pc, self.scanner.at) = place;
        } else if !self.begin_attempt(self.search.start) {
            return Some(false);
        }
        while self.scanner.steps < STEPS_A_TURN {
            let instruction = &self.program.code[self.pc];
            self.pc += 1;
            self.scanner.steps += 1;
            if matches!(instruction, Instruction::Match)
                && self.scanner.at >= self.search.earliest_end
            {
                self.registers[0] = self.search.start as u32;
                self.registers[1] = self.scanner.at as u32;
                return Some(true);
            }
            if !self.execute(instruction) && !self.backtrack() && !self.begin_next_attempt() {
                return Some(false);
            }
        }
        self.search.paused = Some((self.pc, self.scanner.at));
        None
    }

    /// Goes to the first offset from this one on at which a match may start, if there is one.
    #[inline(always)]
    fn begin_attempt(&mut self, start: usize) -> bool {
        let first = &self.program.first;
        self.scanner.at = start;
        self.scanner.steps += 1;
        let is_found = if start < self.search.last_start {
            self.scanner.skip_to(first)
        } else {
            self.scanner.sees(first)
        };
        self.search.start = self.scanner.at;
        self.pc = 0;
        is_found && self.scanner.at <= self.search.last_start
    }

    #[inline(always)]
    fn begin_next_attempt(&mut self) -> bool {
        let Search {
            start, last_start, ..
        } = self.search;
        if start >= last_start {
            return false;
        }
        self.scanner.at = start;
        if std::mem::take(&mut self.search.has_entered_leading_run)
            && let Some((_, class)) = self.program.leading_run
        {
            self.scanner
                .take_many(&self.program.classes[class as usize], usize::MAX);
        }
        self.begin_attempt(self.scanner.at.max(start + 1))
    }

    /// Runs an instruction, and says whether the match can go on.
    #[inline(always)]
    fn execute(&mut self, instruction: &Instruction) -> bool {
        let program = self.program;
        let at = self.scanner.at;
        match *instruction {
            Instruction::Byte(byte) => return self.scanner.take_byte(byte),
            Instruction::Class(class) => {
                return self.scanner.take(&program.classes[class as usize]);
            }
            Instruction::Run(run) => return self.enter_run(&program.runs[run as usize]),
            Instruction::Assert(assertion) => return self.scanner.is_at(assertion),
            Instruction::Boundary { class, is_wanted } => {
                // An empty text has no place inside a run of the class, or outside one.
                let class = &program.classes[class as usize];
                return self.scanner.is_at_edge_of(class) == is_wanted
                    && !self.scanner.text.is_empty();
            }
            Instruction::Backreference { group, case } => {
                let [start, end] =
                    [0, 1].map(|side| self.registers[2 * group as usize + side] as usize);
                let part = self.scanner.text.get(start..end);
                return part.is_some_and(|part| self.scanner.take_again(part, case));
            }
            Instruction::Split {
                first,
                second,
                guards,
            } => {
                let [first_guard, second_guard] = &program.guards[guards as usize];
                self.scanner.steps += 1;
                match (
                    self.scanner.sees(first_guard),
                    self.scanner.sees(second_guard),
                ) {
                    (false, false) => return false,
                    (false, true) => self.pc = second as usize,
                    _ if !self.visit() => return false,
                    (true, has_second) => {
                        if has_second {
                            self.push_choice(at);
                        }
                        self.pc = first as usize;
                    }
                }
            }
            Instruction::Jump(target) => self.pc = target as usize,
            Instruction::Save(register) => self.set(register, at as u32),
            Instruction::Closed(group) => self.set(2 * program.groups as u32, group),
            Instruction::EnterLoop(number) => {
                let counter = program.loops[number as usize].counter;
                self.set(counter, 0);
                self.set(counter + 1, UNSET);
            }
            Instruction::Loop(number) => return self.choose_round(&program.loops[number as usize]),
            Instruction::EnterLook { register, .. } => {
                self.registers[register as usize] = self.stack.len() as u32;
                self.push_choice(at);
            }
            Instruction::LeaveLook { look, register } => return self.leave_look(look, register),
            Instruction::Back(count) => return self.scanner.step_back(count),
            Instruction::Match => return false,
        }
        true
    }

    /// Goes back to the latest choice that has another way, and says whether there is one.
    #[inline(always)]
    fn backtrack(&mut self) -> bool {
        let program = self.program;
        self.search.furthest = self.search.furthest.max(self.scanner.at);
        while let Some(Frame { subject, value }) = self.stack.pop() {
            self.scanner.steps += 1;
            if subject >= RESTORE {
                self.registers[(subject - RESTORE) as usize] = value;
                continue;
            }
            self.scanner.at = value as usize;
            self.pc = subject as usize + 1;
            match program.code[subject as usize] {
                Instruction::Split { second, .. } => self.pc = second as usize,
                Instruction::Run(run) if self.retry_run(&program.runs[run as usize]) => {}
                Instruction::Loop(number) => match &program.loops[number as usize] {
                    lazy if lazy.repeat.is_lazy => self.begin_optional_round(lazy),
                    greedy => self.pc = greedy.exit as usize,
                },
                Instruction::EnterLook {
                    look: Look::Negative,
                    after,
                    ..
                } => self.pc = after as usize,
                _ => continue,
            }
            return true;
        }
        false
    }

    /// Drops the choices that a part has left, and keeps its notes on registers.
    #[inline(always)]
    fn leave_look(&mut self, look: Look, register: u32) -> bool {
        let height = self.registers[register as usize] as usize;
        if look == Look::Positive {
            self.scanner.at = self.stack[height].value as usize;
        }
        self.scanner.steps += self.stack.len() - height;
        let mut kept = height;
        for position in height..self.stack.len() {
            if self.stack[position].subject >= RESTORE {
                self.stack[kept] = self.stack[position];
                kept += 1;
            }
        }
        self.stack.truncate(kept);
        look != Look::Negative
    }

    /// Says whether the running instruction is at this offset for the first time, as far as any memo knows.
    #[inline(always)]
    fn visit(&mut self) -> bool {
        let Some(memo) = &mut self.memo else {
            return true;
        };
        self.scanner.steps += VISIT_STEPS;
        memo.visit(self.program, self.registers, self.pc - 1, self.scanner.at)
    }

    #[inline(always)]
    fn push_choice(&mut self, value: usize) {
        self.push(self.pc as u32 - 1, value as u32);
    }

    #[inline(always)]
    fn set(&mut self, register: u32, value: u32) {
        let earlier = std::mem::replace(&mut self.registers[register as usize], value);
        if earlier != value {
            self.push(RESTORE + register, earlier);
        }
    }

    #[inline(always)]
    fn push(&mut self, subject: u32, value: u32) {
        self.scanner.steps += 1;
        self.stack.push(Frame { subject, value });
    }
}
