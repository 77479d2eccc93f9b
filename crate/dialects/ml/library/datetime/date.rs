//! The type `Date`: a day of the calendar.

use super::amounts::duration_in;
use crate::{
    dialects::ml::library::arguments::Arguments,
    library::calendar::{self, DAY, Datelike, iso},
    vm::{Args, Context, LibraryType, Native, Result, UserData, Value, native},
};

pub static DATE: LibraryType = LibraryType {
    name: "Date",
    description: "a Date",
    summary: "A day without a time, from `datetime.createDate`, `datetime.today` or `date`.",
    instead_of_operators: "use `a.addDays(1)`, or `a.diff(b)`, which gives the days from `b` to `a`",
    methods: METHODS,
    text: |cx, value| iso::date_text(cx.data::<Date>(value.handle()).0),
};

const METHODS: &[Native] = &[
    native("year()", |cx, args| {
        Ok(i64::from(this(cx, args).year()).into())
    })
    .says("Gives the year, from 1 to 9999."),
    native("month()", |cx, args| {
        Ok(i64::from(this(cx, args).month()).into())
    })
    .says("Gives the month, from 1 to 12."),
    native("day()", |cx, args| {
        Ok(i64::from(this(cx, args).day()).into())
    })
    .says("Gives the day of the month, from 1 to 31."),
    native("weekday()", |cx, args| {
        Ok(calendar::weekday(this(cx, args)).into())
    })
    .says("Gives the day of the week, from 0 for Monday to 6 for Sunday."),
    native("isWeekend()", |cx, args| {
        Ok(calendar::is_weekend(this(cx, args)).into())
    })
    .says("Says whether the day is a Saturday or a Sunday."),
    native("toISOString()", to_iso_string).says("Gives a text such as `2024-02-29`."),
    native("addDays(days)", |cx, args| shift(cx, args, 1))
        .says("Gives the date that many days later."),
    native("subtractDays(days)", |cx, args| shift(cx, args, -1))
        .says("Gives the date that many days earlier."),
    native("diff(other)", diff).says("Gives the number of days from the other date to this one."),
];

#[derive(Clone)]
struct Date(calendar::Date);

impl UserData for Date {
    fn trace(&self, _: &mut Vec<Value>) {}

    fn library_type(&self) -> Option<&'static LibraryType> {
        Some(&DATE)
    }
}

pub fn new(cx: &mut Context, date: calendar::Date) -> Result<Value> {
    cx.spend(calendar::STEPS)?;
    Ok(cx.new_data(Date(date))?.into())
}

fn this(cx: &Context, args: &Args) -> calendar::Date {
    cx.data::<Date>(args.this.handle()).0
}

fn to_iso_string(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.spend(LibraryType::TEXT_STEPS)?;
    cx.copy_str(iso::date_text(this(cx, args)).as_bytes())
}

/// A fraction of a day is rounded down before it is added or taken away.
fn shift(cx: &mut Context, args: &Args, direction: i64) -> Result<Value> {
    let (days, _) = duration_in(cx, args, DAY)?.split(DAY);
    new(cx, calendar::add_days(this(cx, args), direction * days)?)
}

fn diff(cx: &mut Context, args: &Args) -> Result<Value> {
    let other = cx.data(args.library_value::<Date>(cx, 0, &DATE)?).0;
    Ok(calendar::days_between(other, this(cx, args)).into())
}
