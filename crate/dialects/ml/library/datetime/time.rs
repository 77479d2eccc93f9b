//! The type `Time`: a time of day.

use crate::{
    library::calendar::{self, Timelike, iso},
    vm::{Args, Context, LibraryType, Native, Result, UserData, Value, native},
};

pub static TIME: LibraryType = LibraryType {
    name: "Time",
    description: "a Time",
    summary: "A time of day, from `datetime.createTime` or `time`.",
    instead_of_operators: "compare `hour()`, `minute()` and `second()`",
    methods: METHODS,
    text: |cx, value| iso::time_text(cx.data::<Time>(value.handle()).0),
};

const METHODS: &[Native] = &[
    native("hour()", |cx, args| {
        Ok(i64::from(this(cx, args).hour()).into())
    })
    .says("Gives the hour, from 0 to 23."),
    native("minute()", |cx, args| {
        Ok(i64::from(this(cx, args).minute()).into())
    })
    .says("Gives the minute, from 0 to 59."),
    native("second()", |cx, args| {
        Ok(i64::from(this(cx, args).second()).into())
    })
    .says("Gives the whole second, from 0 to 59."),
];

#[derive(Clone)]
struct Time(calendar::Time);

impl UserData for Time {
    fn trace(&self, _: &mut Vec<Value>) {}

    fn library_type(&self) -> Option<&'static LibraryType> {
        Some(&TIME)
    }
}

pub fn new(cx: &mut Context, time: calendar::Time) -> Result<Value> {
    cx.spend(calendar::STEPS)?;
    Ok(cx.new_data(Time(time))?.into())
}

fn this(cx: &Context, args: &Args) -> calendar::Time {
    cx.data::<Time>(args.this.handle()).0
}
