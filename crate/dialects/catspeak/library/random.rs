//! Random numbers, by SplitMix64. A run starts from the host's seed or else from 0, so its result can be repeated.

use super::arguments::Arguments;
use crate::vm::{Args, Context, Native, Result, UserData, Value, native};

pub const FUNCTIONS: &[Native] = &[
    native("random(n)", |cx, args| {
        Ok((args.number(cx, 0)? * fraction(cx)?).into())
    })
    .says("Draws a number from 0 up to `n`, but not `n` itself."),
    native("random_range(a, b)", |cx, args| {
        let a = args.number(cx, 0)?;
        let b = args.number(cx, 1)?;
        Ok((a + (b - a) * fraction(cx)?).into())
    })
    .says("Draws a number from `a` up to `b`, but not `b` itself."),
    native("irandom(n)", |cx, args| {
        whole_between(cx, 0.0, args.number(cx, 0)?)
    })
    .says("Draws a whole number from 0 to `n`, both included."),
    native("irandom_range(a, b)", |cx, args| {
        whole_between(cx, args.number(cx, 0)?, args.number(cx, 1)?)
    })
    .says("Draws a whole number from `a` to `b`, both included."),
    native("choose(value, ...)", choose).says("Draws one of the values."),
    native("random_set_seed(n)", |cx, args| {
        set_seed(cx, args.number(cx, 0)? as i64 as u64);
        Ok(Value::NULL)
    })
    .says("Starts the random numbers afresh, so that the same seed gives the same draws."),
];

/// The generator's state, which is all that a run keeps apart from its dynamic variables.
#[derive(Clone, Default)]
struct Seed(u64);

impl UserData for Seed {
    fn trace(&self, _: &mut Vec<Value>) {}
}

fn set_seed(cx: &mut Context, seed: u64) {
    cx.update_state(|state| *state = Seed(seed));
}

/// Draws a number in [0, 1).
fn fraction(cx: &mut Context) -> Result<f64> {
    if cx.state::<Seed>().is_none() {
        let seed = cx.seed()?.unwrap_or(0);
        set_seed(cx, seed as u64);
    }
    let seed = cx.update_state(|Seed(seed)| {
        *seed = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
        *seed
    });
    let mixed = (seed ^ seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    Ok(((mixed ^ mixed >> 31) >> 11) as f64 / (1_u64 << 53) as f64)
}

fn whole_between(cx: &mut Context, a: f64, b: f64) -> Result<Value> {
    let low = a.min(b).trunc();
    let high = a.max(b).trunc();
    Ok((low + ((high - low + 1.0) * fraction(cx)?).floor()).into())
}

fn choose(cx: &mut Context, args: &Args) -> Result<Value> {
    Ok(args[(fraction(cx)? * args.len() as f64) as usize])
}
