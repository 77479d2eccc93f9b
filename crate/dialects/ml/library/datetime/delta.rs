//! The type `TimeDelta`: a length of time.

use crate::{
    dialects::ml::library::arguments::Arguments,
    library::calendar::{self, Amount, DAY, Duration, HOUR, MINUTE, SECOND, iso},
    vm::{Args, Context, LibraryType, Native, Result, UserData, Value, native},
};

pub static TIME_DELTA: LibraryType = LibraryType {
    name: "TimeDelta",
    description: "a TimeDelta",
    summary: "A length of time, from `datetime.createDelta` or `diff`.",
    instead_of_operators: "use `a.add(b)`, or get a number from `totalDays()` or `totalSeconds()`",
    methods: METHODS,
    text: |cx, value| iso::duration_text(cx.data::<TimeDelta>(value.handle()).0),
};

const METHODS: &[Native] = &[
    native("days()", |cx, args| Ok(this(cx, args).split(DAY).0.into()))
        .says("Gives the whole days, rounded down."),
    native("seconds()", |cx, args| {
        Ok((this(cx, args).split(DAY).1 / SECOND).into())
    })
    .says("Gives the whole seconds beyond `days()`, from 0 to 86399."),
    native("totalSeconds()", |cx, args| total(cx, args, SECOND))
        .says("Gives the whole length in seconds, as a float."),
    native("totalMinutes()", |cx, args| total(cx, args, MINUTE))
        .says("Gives the whole length in minutes, as a float."),
    native("totalHours()", |cx, args| total(cx, args, HOUR))
        .says("Gives the whole length in hours, as a float."),
    native("totalDays()", |cx, args| total(cx, args, DAY))
        .says("Gives the whole length in days, as a float."),
    native("add(other)", |cx, args| {
        new(cx, this(cx, args).plus(argument(cx, args)?)?)
    })
    .says("Gives the sum of two lengths."),
    native("subtract(other)", |cx, args| {
        new(cx, this(cx, args).minus(argument(cx, args)?)?)
    })
    .says("Gives this length less the other."),
    native("multiply(factor)", multiply)
        .says("Gives the length times a number, to the nearest microsecond."),
    native("abs()", abs).says("Gives the length without its sign."),
    native("isNegative()", |cx, args| {
        Ok((this(cx, args) < Duration::ZERO).into())
    })
    .says("Says whether the length is below zero."),
];

#[derive(Clone)]
struct TimeDelta(Duration);

impl UserData for TimeDelta {
    fn trace(&self, _: &mut Vec<Value>) {}

    fn library_type(&self) -> Option<&'static LibraryType> {
        Some(&TIME_DELTA)
    }
}

pub fn new(cx: &mut Context, duration: Duration) -> Result<Value> {
    cx.spend(calendar::STEPS)?;
    Ok(cx.new_data(TimeDelta(duration))?.into())
}

/// Reads the first argument.
pub fn argument(cx: &Context, args: &Args) -> Result<Duration> {
    Ok(cx
        .data(args.library_value::<TimeDelta>(cx, 0, &TIME_DELTA)?)
        .0)
}

fn this(cx: &Context, args: &Args) -> Duration {
    cx.data::<TimeDelta>(args.this.handle()).0
}

fn total(cx: &Context, args: &Args, unit: i64) -> Result<Value> {
    Ok((this(cx, args).in_seconds() / (unit / SECOND) as f64).into())
}

fn multiply(cx: &mut Context, args: &Args) -> Result<Value> {
    let seconds = this(cx, args).in_seconds() * args.float(cx, 0)?;
    new(cx, Duration::sum(&[(Amount::Float(seconds), SECOND)])?)
}

fn abs(cx: &mut Context, args: &Args) -> Result<Value> {
    match this(cx, args) {
        negative if negative < Duration::ZERO => new(cx, Duration::ZERO.minus(negative)?),
        positive => new(cx, positive),
    }
}
