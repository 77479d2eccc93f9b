//! Random numbers, by SplitMix64. Every run starts from the same seed, so its result can be repeated.

use super::arguments::Arguments;
use crate::{
    dialects::catspeak::state::SEED,
    vm::{Args, Native, Result, Tag, Value, Vm, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("random(n)", |vm, args| {
        Ok((args.number(vm, 0)? * fraction(vm)).into())
    }),
    native("random_range(a, b)", |vm, args| {
        let (a, b) = (args.number(vm, 0)?, args.number(vm, 1)?);
        Ok((a + (b - a) * fraction(vm)).into())
    }),
    native("irandom(n)", |vm, args| {
        whole_between(vm, 0.0, args.number(vm, 0)?)
    }),
    native("irandom_range(a, b)", |vm, args| {
        whole_between(vm, args.number(vm, 0)?, args.number(vm, 1)?)
    }),
    native("choose(value, ...)", choose),
    native("random_set_seed(n)", |vm, args| {
        set_seed(vm, args.number(vm, 0)? as i64 as u64);
        Ok(Value::NULL)
    }),
];

fn set_seed(vm: &mut Vm, seed: u64) {
    vm.state[SEED] = Value::new(Tag::Int, seed);
}

/// In [0, 1).
fn fraction(vm: &mut Vm) -> f64 {
    let seed = vm.state[SEED].bits().wrapping_add(0x9e37_79b9_7f4a_7c15);
    set_seed(vm, seed);
    let mixed = (seed ^ seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    ((mixed ^ mixed >> 31) >> 11) as f64 / (1_u64 << 53) as f64
}

fn whole_between(vm: &mut Vm, a: f64, b: f64) -> Result<Value> {
    let (low, high) = (a.min(b).trunc(), a.max(b).trunc());
    Ok((low + ((high - low + 1.0) * fraction(vm)).floor()).into())
}

fn choose(vm: &mut Vm, args: &Args) -> Result<Value> {
    Ok(args[(fraction(vm) * args.len() as f64) as usize])
}
