//! Moves through a text and tests it, counting the steps that this takes.

use super::{
    byte_set::ByteSet,
    case::Case,
    class::{Class, Encoding, TABLE_STEPS},
    program::Assertion,
};

/// A tight loop passes this many bytes in a step.
const BYTES_A_STEP: usize = 2;

/// All methods are inlined, so that the machine's loop can keep the fields in locals.
pub struct Scanner<'a> {
    pub text: &'a [u8],
    pub encoding: Encoding,
    pub at: usize,
    pub steps: usize,
}

impl Scanner<'_> {
    #[inline(always)]
    pub fn sees(&self, set: &ByteSet) -> bool {
        set.admits(self.text, self.at)
    }

    #[inline(always)]
    pub fn take_byte(&mut self, byte: u8) -> bool {
        let is_next = self.text.get(self.at) == Some(&byte);
        self.at += usize::from(is_next);
        is_next
    }

    /// Takes the next character if it is in a class.
    #[inline(always)]
    pub fn take(&mut self, class: &Class) -> bool {
        match self.text.get(self.at) {
            Some(&byte) if class.narrow.has(byte) => {
                self.at += 1;
                true
            }
            Some(&byte) if class.may_be_wide(byte) => {
                self.steps += class.wide_steps;
                let length = wide_member_length(class, &self.text[self.at..]);
                self.at += length;
                length > 0
            }
            _ => false,
        }
    }

    /// Takes up to `most` characters of a class, and gives their number.
    #[inline(always)]
    pub fn take_many(&mut self, class: &Class, most: usize) -> usize {
        let mut left = most;
        loop {
            let start = self.at;
            let text = &self.text[..start + left.min(self.text.len() - start)];
            while self.at < text.len() && class.narrow.has(text[self.at]) {
                self.at += 1;
            }
            self.steps += (self.at - start) / BYTES_A_STEP;
            left -= self.at - start;
            if left == 0 || !self.take(class) {
                return most - left;
            }
            left -= 1;
        }
    }

    /// Goes forwards to the nearest place that a set admits, if there is one.
    #[inline(always)]
    pub fn skip_to(&mut self, set: &ByteSet) -> bool {
        let start = self.at;
        while self.at < self.text.len() && !self.sees(set) {
            self.at += 1;
        }
        self.steps += (self.at - start) / BYTES_A_STEP;
        self.sees(set)
    }

    /// Goes back to the nearest place that a set admits, if there is one down to `floor`.
    #[inline(always)]
    pub fn retreat_to(&mut self, set: &ByteSet, floor: usize) -> bool {
        let start = self.at;
        while self.at > floor && !self.sees(set) {
            self.at -= 1;
        }
        self.steps += (start - self.at) / BYTES_A_STEP;
        self.sees(set)
    }

    /// Goes back this many characters, if there are so many.
    #[inline(always)]
    pub fn step_back(&mut self, count: u32) -> bool {
        if count as usize > self.at {
            return false;
        }
        for _ in 0..count {
            let Some((_, length)) = self.encoding.last(&self.text[..self.at]) else {
                return false;
            };
            self.at -= length;
            self.steps += length;
        }
        true
    }

    #[inline(always)]
    pub fn is_at(&self, assertion: Assertion) -> bool {
        let (before, after) = self.text.split_at(self.at);
        match assertion {
            Assertion::Start => before.is_empty(),
            Assertion::LineStart => matches!(before, [] | [.., b'\n']),
            Assertion::End => after.is_empty(),
            Assertion::LastLineEnd => matches!(after, [] | [b'\n']),
            Assertion::LineEnd => matches!(after, [] | [b'\n', ..]),
            Assertion::AnyLineEnd => matches!(after, [] | [b'\n' | b'\r', ..]),
        }
    }

    /// Whether just one of the characters around this place is in a class.
    #[inline(always)]
    pub fn is_at_edge_of(&mut self, class: &Class) -> bool {
        let at = self.at;
        let is_next_in = self.take(class);
        self.at = at;
        self.steps += 1;
        let is_last_in = match self.text[..at].last() {
            Some(&byte) if class.may_be_wide(byte) => {
                self.steps += class.wide_steps;
                let last = self.encoding.last(&self.text[..at]);
                last.is_some_and(|(code, _)| class.has_wide(code))
            }
            Some(&byte) => class.narrow.has(byte),
            None => false,
        };
        is_last_in != is_next_in
    }

    /// Takes a copy of an earlier part of the text.
    #[inline(always)]
    pub fn take_again(&mut self, mut part: &[u8], case: Case) -> bool {
        while let Some((wanted, length)) = self.encoding.first(part) {
            let Some((found, found_length)) = self.encoding.first(&self.text[self.at..]) else {
                return false;
            };
            self.steps += 2 * length;
            if found != wanted {
                self.steps += 2 * TABLE_STEPS * usize::from(length > 1);
                if case.lower(found) != case.lower(wanted) {
                    return false;
                }
            }
            part = &part[length..];
            self.at += found_length;
        }
        true
    }
}

/// Gives the length of a text's first character, which is wide, or 0 if that is not in the class.
#[inline(never)]
fn wide_member_length(class: &Class, text: &[u8]) -> usize {
    match Encoding::Utf8.first(text) {
        Some((code, length)) if class.has_wide(code) => length,
        _ => 0,
    }
}
