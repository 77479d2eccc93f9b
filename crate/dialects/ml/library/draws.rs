//! Draws random numbers as Python does, from the run's one Mersenne Twister.
//!
//! Seeding the twister takes as long as hundreds of draws, so that waits for the first draw.

use super::state::State;
use crate::{
    library::integer,
    vm::{Context, Result, Value, fault},
};
use rand_mt::Mt;

/// The twister's state has this many words. `rand_mt` ignores any words of a seed beyond them, and Python does not.
const STATE_WORDS: usize = 624;
const SEEDING_STEPS: usize = 4 * STATE_WORDS;
const WORD_STEPS: usize = 6;

/// Gives the script's last seed, or else the host's, or else 0.
pub fn seed(cx: &mut Context) -> Result<Value> {
    match cx.state::<State>().and_then(|state| state.seed) {
        Some(seed) => Ok(seed),
        None => Ok(cx.seed()?.unwrap_or(0).into()),
    }
}

pub fn set_seed(cx: &mut Context, seed: Value) -> Result<()> {
    let most_bits = 32 * STATE_WORDS as u64;
    if integer::bits(cx, seed) > most_bits {
        return Err(fault!(
            InvalidValue,
            "a seed can have at most {most_bits} bits"
        ));
    }
    cx.update_state(|state: &mut State| {
        state.seed = Some(seed);
        state.twister = None;
    });
    Ok(())
}

fn word(cx: &mut Context) -> Result<u32> {
    cx.spend(WORD_STEPS)?;
    match cx.update_state(|state: &mut State| Some(state.twister.as_mut()?.next_u32())) {
        Some(word) => Ok(word),
        None => first_word(cx),
    }
}

#[cold]
fn first_word(cx: &mut Context) -> Result<u32> {
    let seed = seed(cx)?;
    let mut key = integer::to_words(cx, seed)?;
    if key.is_empty() {
        key.push(0);
    }
    cx.spend(SEEDING_STEPS)?;
    cx.reserve(size_of::<Mt>() as u64)?;
    let twister = Box::new(Mt::new_with_key(key));
    Ok(cx.update_state(|state: &mut State| {
        state.seed = Some(seed);
        state.twister.insert(twister).next_u32()
    }))
}

/// Draws from 1 to 32 bits, which are the highest of a word.
fn bits(cx: &mut Context, count: u32) -> Result<u32> {
    Ok(word(cx)? >> (32 - count))
}

/// Draws a float that is at least 0 and less than 1.
pub fn fraction(cx: &mut Context) -> Result<f64> {
    let high = u64::from(bits(cx, 27)?);
    let low = u64::from(bits(cx, 26)?);
    Ok((high << 26 | low) as f64 / (1_u64 << 53) as f64)
}

/// Draws an integer that is at least 0 and less than a positive bound.
pub fn below(cx: &mut Context, bound: u64) -> Result<u64> {
    let width = bound.ilog2() + 1;
    loop {
        let mut drawn = u64::from(bits(cx, width.min(32))?);
        if width > 32 {
            drawn |= u64::from(bits(cx, width - 32)?) << 32;
        }
        if drawn < bound {
            return Ok(drawn);
        }
    }
}

/// Does the same for a bound beyond 64 bits.
pub fn below_big(cx: &mut Context, bound: Value) -> Result<Value> {
    let bound_words = integer::to_words(cx, bound)?;
    let last = bound_words.len() - 1;
    loop {
        let mut words = (0..last).map(|_| word(cx)).collect::<Result<Vec<_>>>()?;
        words.push(bits(cx, bound_words[last].ilog2() + 1)?);
        if words.iter().rev().lt(bound_words.iter().rev()) {
            return integer::from_words(cx, words);
        }
    }
}
