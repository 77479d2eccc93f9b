//! Immutable bytes. A dialect decides whether they are UTF-8 or just bytes.

use super::arena::Object;
use std::cell::Cell;

#[derive(Clone, Default)]
pub struct Str {
    pub(super) bytes: Vec<u8>,
    /// These two are 0 until first needed.
    hash: Cell<u32>,
    characters: Cell<u32>,
    /// The character last looked up and its offset, which makes a loop over positions linear.
    cursor: Cell<(u32, u32)>,
}

impl Str {
    #[inline(always)]
    pub fn hash(&self, seed: u64) -> u32 {
        if self.hash.get() == 0 {
            self.hash.set(hash_bytes(&self.bytes, seed));
        }
        self.hash.get()
    }

    /// The length in characters.
    pub fn length(&self) -> usize {
        if self.characters.get() == 0 {
            self.characters
                .set(Str::count_characters(&self.bytes) as u32);
        }
        self.characters.get() as usize
    }

    /// Where the character at `position` starts, and how many characters were walked to find it.
    pub fn offset(&self, position: usize) -> (usize, usize) {
        if self.length() == self.bytes.len() {
            return (position, 0);
        }
        let (mut at, mut offset) = (self.cursor.get().0 as usize, self.cursor.get().1 as usize);
        if position < at / 2 {
            (at, offset) = (0, 0);
        }
        let continues = |offset: usize| {
            self.bytes
                .get(offset)
                .is_some_and(|&byte| is_continuation(byte))
        };
        for _ in 0..position.abs_diff(at) {
            loop {
                offset = if position > at {
                    offset + 1
                } else {
                    offset - 1
                };
                if !continues(offset) {
                    break;
                }
            }
        }
        self.cursor.set((position as u32, offset as u32));
        (offset, position.abs_diff(at))
    }

    pub fn count_characters(bytes: &[u8]) -> usize {
        bytes.iter().filter(|&&byte| !is_continuation(byte)).count()
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

#[inline(never)]
pub fn hash_bytes(bytes: &[u8], seed: u64) -> u32 {
    let (words, rest) = bytes.as_chunks::<4>();
    let state = words
        .iter()
        .fold(seed ^ bytes.len() as u64, |state, &word| {
            mix(state, u32::from_le_bytes(word))
        });
    let last = rest
        .iter()
        .fold(0, |word, &byte| word << 8 | u32::from(byte));
    mix(state, last) as u32
}

/// Takes only 32 bits at a time, so that every bit of the input passes through carries that depend on the seed.
#[inline(always)]
pub fn mix(state: u64, word: u32) -> u64 {
    let product = (state ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 32
}

impl Object for Str {
    fn payload(&self) -> usize {
        self.bytes.capacity()
    }

    fn empty(&mut self) {
        self.bytes.clear();
        (self.hash, self.characters, self.cursor) = Default::default();
    }
}
