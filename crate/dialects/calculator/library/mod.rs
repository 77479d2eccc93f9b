//! The calculator's functions, and the intrinsic that its lowering calls.

use super::{lower::intrinsics, runtime::interval::Interval};
use crate::vm::{Args, Context, Module, NativeId, Result, Value, implement_intrinsics, native};

/// The position in [`MODULES`] of the functions that a program can name. The intrinsics come before them.
const NAMED: usize = 1;

pub const MODULES: &[Module] = &[
    Module::new("", FUNCTIONS),
    Module::new(
        "",
        &[
            native("low(x)", |cx, args| {
                Ok(Interval::of(cx, args[0])?.low.into())
            }),
            native("high(x)", |cx, args| {
                Ok(Interval::of(cx, args[0])?.high.into())
            }),
            native("width(x)", width),
        ],
    ),
];

implement_intrinsics! {
    of intrinsics;
    INTERVAL: "interval(from, to)" => hull,
}

/// Makes the smallest interval that holds both operands.
fn hull(cx: &mut Context, args: &Args) -> Result<Value> {
    let from = Interval::of(cx, args[0])?;
    let to = Interval::of(cx, args[1])?;
    let hull = Interval {
        low: from.low.min(to.low),
        high: from.high.max(to.high),
    };
    hull.into_value(cx)
}

fn width(cx: &mut Context, args: &Args) -> Result<Value> {
    let Interval { low, high } = Interval::of(cx, args[0])?;
    Ok((high - low).into())
}

pub fn predefined(name: &str) -> Value {
    NativeId::find(MODULES, NAMED, name.as_bytes()).map_or(Value::UNSET, Value::from)
}

pub fn names() -> Vec<&'static str> {
    MODULES[NAMED].names().collect()
}

#[cfg(feature = "reference")]
pub fn list_words(words: &mut crate::dialects::Words) {
    use crate::dialects::WordKind;

    words.plain(WordKind::Keyword, "", "let");
    words.natives(WordKind::Function, "", &MODULES[NAMED]);
}
