//! How the machine repeats: one character in a run, and anything else in a loop.

use super::Machine;
use crate::library::pattern::program::{Loop, Run, UNBOUNDED};

impl Machine<'_> {
    /// Takes as many characters as a run first tries.
    #[inline(always)]
    pub(super) fn enter_run(&mut self, run: &Run) -> bool {
        let class = &self.program.classes[run.class as usize];
        let least = run.repeat.least as usize;
        let is_leading = self
            .program
            .leading_run
            .is_some_and(|(pc, _)| pc + 1 == self.pc);
        self.search.has_entered_leading_run |= is_leading;
        self.scanner.steps += 2;
        let has_least = match least {
            0 => true,
            1 => self.scanner.take(class),
            _ => {
                least <= self.scanner.text.len() - self.scanner.at
                    && self.scanner.take_many(class, least) == least
            }
        };
        if !has_least || !self.visit() {
            return false;
        }
        let spare = (run.repeat.most - run.repeat.least) as usize;
        if run.repeat.is_lazy {
            return self.advance_lazily(run, spare, false);
        }
        let floor = self.scanner.at;
        if self.memo.is_some() && run.repeat.most == UNBOUNDED {
            // All that lies beyond an offset which this run has passed before has been tried from there.
            let mut end = floor;
            while self.scanner.take(class) && self.visit() {
                end = self.scanner.at;
            }
            self.scanner.at = end;
        } else {
            self.scanner.take_many(class, spare);
        }
        self.search.furthest = self.search.furthest.max(self.scanner.at);
        !run.can_give_back || self.give_back(run, floor)
    }

    /// Tries a run with one character more, or at least one fewer.
    #[inline(always)]
    pub(super) fn retry_run(&mut self, run: &Run) -> bool {
        let bound = self.stack.pop().map_or(0, |frame| frame.value as usize);
        self.scanner.steps += 2;
        if run.repeat.is_lazy {
            return self.advance_lazily(run, bound, true);
        }
        self.scanner.at -= 1;
        self.give_back(run, bound)
    }

    /// Ends a greedy run as late as what follows it allows, and no earlier than `floor`.
    #[inline(always)]
    fn give_back(&mut self, run: &Run, floor: usize) -> bool {
        let is_found = self.scanner.retreat_to(&run.follow, floor);
        if self.scanner.at > floor {
            self.push_choice(floor);
            self.push_choice(self.scanner.at);
        }
        is_found
    }

    /// Ends a lazy run as early as what follows it allows, taking at most `spare` more characters.
    #[inline(always)]
    fn advance_lazily(&mut self, run: &Run, mut spare: usize, mut must_take: bool) -> bool {
        let class = &self.program.classes[run.class as usize];
        while must_take || !self.scanner.sees(&run.follow) {
            self.scanner.steps += 1;
            if spare == 0
                || !self.scanner.take(class)
                || run.repeat.most == UNBOUNDED && !self.visit()
            {
                return false;
            }
            (spare, must_take) = (spare - 1, false);
        }
        self.push_choice(spare);
        self.push_choice(self.scanner.at);
        true
    }

    /// Goes into a loop's body or past it. An optional round that has matched nothing is the last.
    #[inline(always)]
    pub(super) fn choose_round(&mut self, this: &Loop) -> bool {
        let at = self.scanner.at;
        let rounds = self.registers[this.counter as usize];
        self.scanner.steps += 2;
        if rounds < this.repeat.least {
            self.set(this.counter, rounds + 1);
            return true;
        }
        if !self.visit() {
            return false;
        }
        let [body_guard, exit_guard] = &self.program.guards[this.guards as usize];
        let was_empty = self.registers[this.counter as usize + 1] == at as u32;
        let can_repeat = rounds < this.repeat.most && !was_empty && self.scanner.sees(body_guard);
        let can_exit = self.scanner.sees(exit_guard);
        if can_repeat && can_exit {
            self.push_choice(at);
        }
        if can_repeat && !(can_exit && this.repeat.is_lazy) {
            self.begin_optional_round(this);
        } else {
            self.pc = this.exit as usize;
        }
        can_repeat || can_exit
    }

    #[inline(always)]
    pub(super) fn begin_optional_round(&mut self, this: &Loop) {
        if this.repeat.most != UNBOUNDED {
            self.set(this.counter, self.registers[this.counter as usize] + 1);
        }
        if this.can_be_empty {
            self.set(this.counter + 1, self.scanner.at as u32);
        }
    }
}
