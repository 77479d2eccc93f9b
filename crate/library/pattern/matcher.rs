//! Finds the matches of a pattern in a string, one after another, and pays for the machine's steps and stack.

use super::{
    cache::Pattern,
    machine::{Frame, Machine, STEPS_A_TURN, Search},
    memo::Memo,
    program::{Program, UNSET},
    scan::Scanner,
};
use crate::{
    library::text,
    vm::{Context, Handle, Result, Str},
};
use std::{ops::Range, rc::Rc};

/// Setting up and freeing a matcher takes this many steps, and starting one search that many.
const MATCHER_STEPS: usize = 30;
const SEARCH_STEPS: usize = 8;

/// A search that has taken more steps than this for each byte that it has seen starts a memo.
const HEAVY_STEPS_A_BYTE: u64 = 32;

const LONG_SEARCH_STEPS: u64 = 100_000;

/// Where in its range a match must lie.
#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    Anywhere,
    AtStart,
    Whole,
}

/// Where the groups of one match are. It can be stored as its numbers, and made again from them.
#[derive(Clone, Copy)]
pub struct Groups<'a>(pub &'a [u32]);

impl Groups<'_> {
    /// The number of groups, with the whole match as the first.
    pub fn count(self) -> usize {
        self.0.len() / 2
    }

    pub fn whole(self) -> Range<usize> {
        self.0[0] as usize..self.0[1] as usize
    }

    /// The bytes of a group, if the pattern has it and it took part.
    pub fn get(self, group: usize) -> Option<Range<usize>> {
        let &[start, end] = self.0.as_chunks().0.get(group)?;
        (end != UNSET).then_some(start as usize..end as usize)
    }

    /// The group that was closed last. Only a pattern that names a group keeps track of that.
    pub fn closed_last(self) -> Option<usize> {
        let &group = self.0.last()?;
        (group != UNSET).then_some(group as usize)
    }
}

#[derive(Clone)]
pub struct Matcher {
    pub pattern: Handle<Pattern>,
    program: Rc<Program>,
    pub string: Handle<Str>,
    /// What is left to search. The text ends with it, but assertions see what lies before it.
    rest: Range<usize>,
    anchor: Anchor,
    /// Whether the last match was empty, so that the next must not be an empty one at the same place.
    is_after_empty: bool,
    registers: Vec<u32>,
    stack: Vec<Frame>,
}

impl Matcher {
    /// Makes a matcher for a range of bytes, whose ends are between characters.
    pub fn new(
        cx: &Context,
        pattern: Handle<Pattern>,
        string: Handle<Str>,
        range: Range<usize>,
        anchor: Anchor,
    ) -> Result<Matcher> {
        let program = cx.data(pattern).program();
        cx.spend(MATCHER_STEPS + program.registers)?;
        Ok(Matcher {
            registers: vec![UNSET; program.registers],
            pattern,
            program,
            string,
            rest: range,
            anchor,
            is_after_empty: false,
            stack: Vec::new(),
        })
    }

    /// Makes a matcher that looks anywhere in a whole string.
    pub fn over(cx: &Context, pattern: Handle<Pattern>, string: Handle<Str>) -> Result<Matcher> {
        Matcher::new(
            cx,
            pattern,
            string,
            0..cx.bytes(string).len(),
            Anchor::Anywhere,
        )
    }

    /// The groups of the match that was found last.
    pub fn groups(&self) -> Groups<'_> {
        Groups(&self.registers[..=2 * self.program.groups])
    }

    /// Finds the next match, and says whether there is one.
    pub fn advance(&mut self, cx: &Context) -> Result<bool> {
        cx.spend(SEARCH_STEPS + self.registers.len() / 2)?;
        let Some(mut search) = self.next_search() else {
            return Ok(false);
        };
        self.registers.fill(UNSET);
        self.stack.clear();
        let text = &cx.bytes(self.string)[..self.rest.end];
        let mut memo = None;
        let mut total = 0;
        loop {
            let (is_found, steps) = self.take_turn(text, &mut search, memo.as_mut());
            // Steps may run out in any short search of a loop that never ends. In a long one, the pattern is to blame.
            cx.spend(steps).map_err(|limit| match total > LONG_SEARCH_STEPS {
                true => limit.hint("this pattern tries too many ways: anchor it, or narrow what its repeats take"),
                false => limit,
            })?;
            if is_found == Some(true) {
                let found = self.groups().whole();
                (self.rest.start, self.is_after_empty) = (found.end, found.is_empty());
            }
            if let Some(is_found) = is_found {
                return Ok(is_found);
            }
            // Only a stack of less than one turn's frames ever grows unchecked.
            let more = self.stack.len().min(2 * STEPS_A_TURN);
            cx.grow(&mut self.stack, more as u64)?;
            if total == 0 && !self.has_required_byte(cx, text)? {
                return Ok(false);
            }
            total += steps as u64;
            let seen = search.furthest - self.rest.start;
            if memo.is_some() || total > HEAVY_STEPS_A_BYTE * seen as u64 {
                memo.get_or_insert_with(|| Memo::new(cx)).make_room(cx)?;
            }
        }
    }

    /// Counts the matches that are left.
    pub fn count(&mut self, cx: &Context) -> Result<i64> {
        let mut count = 0;
        while self.advance(cx)? {
            count += 1;
        }
        Ok(count)
    }

    pub fn owned_bytes(&self) -> usize {
        size_of_val(&self.registers[..]) + self.stack.capacity() * size_of::<Frame>()
    }

    /// Says where the next match may start and end, unless there is no room for one.
    fn next_search(&self) -> Option<Search> {
        let Range { start, end } = self.rest;
        let mut last_start = end.checked_sub(self.program.least_width)?;
        if self.program.is_anchored {
            last_start = 0;
        } else if self.anchor != Anchor::Anywhere {
            last_start = last_start.min(start);
        }
        let earliest_end = match self.anchor {
            Anchor::Whole => end,
            _ => start + usize::from(self.is_after_empty),
        };
        (start <= last_start).then_some(Search {
            start,
            last_start,
            earliest_end,
            furthest: start,
            ..Search::default()
        })
    }

    /// Says whether the rest of the text has the byte that every match needs. An anchored search does not ask, since it
    /// may see much less of the text than this would.
    fn has_required_byte(&self, cx: &Context, text: &[u8]) -> Result<bool> {
        match self.program.required {
            Some(byte) if self.anchor == Anchor::Anywhere && !self.program.is_anchored => {
                Ok(text::find(cx, &text[self.rest.start..], &[byte], false)?.is_some())
            }
            _ => Ok(true),
        }
    }

    /// Gives the machine's answer, if it has one yet, and its steps. V8 optimises a function only between calls.
    #[inline(never)]
    fn take_turn(
        &mut self,
        text: &[u8],
        search: &mut Search,
        memo: Option<&mut Memo>,
    ) -> (Option<bool>, usize) {
        let mut machine = Machine {
            program: &self.program,
            scanner: Scanner {
                text,
                encoding: self.program.encoding,
                at: 0,
                steps: 0,
            },
            registers: &mut self.registers,
            stack: &mut self.stack,
            memo,
            search: *search,
            pc: 0,
        };
        let is_found = machine.take_turn();
        *search = machine.search;
        search.furthest = search.furthest.max(machine.scanner.at);
        (is_found, machine.scanner.steps)
    }
}
