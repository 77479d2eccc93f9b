//! The states that a search has already tried. A state that comes up again has failed, and would fail again, so
//! remembering them makes a search such as `(a+)+$` linear. Only a search that backtracks heavily keeps a memo.

use super::program::{Program, Scope, UNBOUNDED};
use crate::vm::{Context, Result, mix};
use hashbrown::HashTable;

/// Looking a state up takes this many steps.
pub const VISIT_STEPS: usize = 8;

/// In a larger memo most visits would miss the processor's cache, and take longer than their steps say.
const MOST_BYTES: usize = 16 << 20;

/// A state inside more loops than this is not remembered.
const MOST_LOOPS: usize = 6;

/// An instruction, the state of the loops around it, and a block of 32 offsets.
type Key = [u32; 3];

pub struct Memo {
    /// Each block has a bit for each of its offsets.
    blocks: HashTable<(Key, u32)>,
    seed: u64,
}

impl Memo {
    pub fn new(cx: &Context) -> Memo {
        Memo {
            blocks: HashTable::new(),
            seed: cx.hash_bytes(&[]).into(),
        }
    }

    /// Makes more room if it is needed, up to a quarter of the memory limit. A memo that is full learns no new blocks.
    pub fn make_room(&mut self, cx: &Context) -> Result<()> {
        let (length, seed) = (self.blocks.len(), self.seed);
        if 2 * length < self.blocks.capacity() {
            return Ok(());
        }
        let capacity = (2 * self.blocks.capacity()).max(100);
        let bytes = 2 * capacity * size_of::<(Key, u32)>();
        if bytes <= MOST_BYTES.min(cx.memory_limit() / 4) {
            cx.reserve(bytes as u64)?;
            cx.spend_each(length, VISIT_STEPS as u32)?;
            self.blocks
                .reserve(capacity - length, |(key, _)| hash(seed, key));
        }
        Ok(())
    }

    /// Notes that the search has come to this instruction and offset. Gives false if it has been here before.
    #[inline(never)]
    pub fn visit(&mut self, program: &Program, registers: &[u32], pc: usize, at: usize) -> bool {
        let Some(loops) = state_of_loops(program, registers, pc, at) else {
            return true;
        };
        let key = [pc as u32, loops, at as u32 / 32];
        let (bit, seed) = (1 << (at % 32), self.seed);
        if let Some((_, bits)) = self
            .blocks
            .find_mut(hash(seed, &key), |(known, _)| *known == key)
        {
            let is_new = *bits & bit == 0;
            *bits |= bit;
            return is_new;
        }
        if self.blocks.len() < self.blocks.capacity() {
            self.blocks
                .insert_unique(hash(seed, &key), (key, bit), |(key, _)| hash(seed, key));
        }
        true
    }
}

fn hash(seed: u64, key: &Key) -> u64 {
    key.iter().fold(seed, |state, &word| mix(state, word))
}

/// Numbers the state of the loops around an instruction: the count of each, and whether its round is still empty.
fn state_of_loops(program: &Program, registers: &[u32], pc: usize, at: usize) -> Option<u32> {
    let mut scope = program.scopes[pc];
    let mut state: u32 = 0;
    for _ in 0..=MOST_LOOPS {
        let around = match scope {
            Scope::Plain => return Some(state),
            Scope::Loop(number) => &program.loops[number as usize],
            Scope::Opaque => return None,
        };
        let highest = match around.repeat.most {
            UNBOUNDED => around.repeat.least,
            most => most,
        };
        let counter = around.counter as usize;
        let is_empty = registers[counter + 1] == at as u32;
        state = state
            .checked_mul(highest.checked_add(1)?)?
            .checked_add(registers[counter])?;
        state = state.checked_mul(2)? + u32::from(is_empty);
        scope = around.outer;
    }
    None
}
