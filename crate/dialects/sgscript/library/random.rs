//! Random numbers. Upstream takes its C library's, so no sequence is prescribed.

use crate::{
    dialects::sgscript::{
        lower::predefined::RAND_MAX,
        runtime::{state::State, warnings::IntoWarning},
    },
    vm::{Context, Handle, List, Result, Value, fault},
};
use fastrand::Rng;

const STEPS_A_DRAW: usize = 6;

pub fn seed(cx: &mut Context, seed: i64) {
    cx.update_state(|state: &mut State| state.generator = Some(Rng::with_seed(seed as u64)));
}

/// Draws a number below `count`, which is not 0. The draw is 64 bits wide, so that it is the same on every machine.
fn below(cx: &mut Context, count: u64) -> Result<u64> {
    cx.spend(STEPS_A_DRAW)?;
    let first_seed = match cx.state::<State>() {
        Some(state) if state.generator.is_some() => 0,
        _ => cx.seed()?.unwrap_or(0),
    };
    Ok(cx.update_state(|state: &mut State| {
        let generator = state
            .generator
            .get_or_insert_with(|| Rng::with_seed(first_seed as u64));
        generator.u64(..count)
    }))
}

/// Draws an int from 0 to [`RAND_MAX`].
pub fn int(cx: &mut Context) -> Result<i64> {
    Ok(below(cx, RAND_MAX as u64 + 1)? as i64)
}

pub fn shuffle(cx: &mut Context, list: Handle<List>) -> Result<()> {
    for last in (1..cx.items(list).len()).rev() {
        let other = below(cx, last as u64 + 1)? as usize;
        cx.items_mut(list).swap(last, other);
    }
    Ok(())
}

/// Makes an array of `count` items of a list, each picked on its own.
pub fn picks(cx: &mut Context, list: Handle<List>, count: i64) -> Result<Value> {
    let size = cx.items(list).len();
    if size == 0 && count > 0 {
        return Err(
            fault!(IndexOutOfRange, "`random` cannot pick from an empty array").into_warning(),
        );
    }
    let mut picked = cx.items_for(count as u64)?;
    for _ in 0..count {
        let position = below(cx, size as u64)? as usize;
        picked.push(cx.items(list)[position]);
    }
    cx.new_list(picked)
}
