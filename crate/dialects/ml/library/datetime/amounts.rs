//! Reads the arguments that are amounts of time.

use crate::{
    dialects::ml::library::arguments::Arguments,
    library::{
        calendar::{self, Amount, Duration},
        integer,
    },
    vm::{Args, Context, Result, Tag},
};

/// Reads an integer or a float.
pub fn amount(cx: &Context, args: &Args, position: usize) -> Result<Amount> {
    let number = args.number(cx, position)?;
    Ok(match number.tag {
        Tag::Float => Amount::Float(number.float()),
        _ => Amount::Whole(integer::saturate(cx, number)),
    })
}

/// Reads the first argument as a number of some unit.
pub fn duration_in(cx: &Context, args: &Args, unit: i64) -> Result<Duration> {
    cx.spend(calendar::STEPS)?;
    Duration::sum(&[(amount(cx, args, 0)?, unit)])
}
