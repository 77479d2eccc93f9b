//! The type `DateTimeObject`: a date with a time of day, and perhaps an offset from UTC.

use super::{amounts::duration_in, date, delta, time};
use crate::{
    dialects::ml::library::arguments::Arguments,
    library::calendar::{
        self, DAY, DateTime, Datelike, Duration, HOUR, MINUTE, SECOND, Timelike, format, iso,
    },
    vm::{Args, Context, LibraryType, Moment, Native, Result, UserData, Value, native},
};
use std::cmp::Ordering;

pub static DATE_TIME: LibraryType = LibraryType {
    name: "DateTimeObject",
    description: "a DateTimeObject",
    summary: "A date with a time of day, from the host, `datetime.create`, `datetime.parseISO` or `datetime.now`.",
    instead_of_operators: "use `a.isBefore(b)`, `a.addDays(1)` or `a.diff(b)`, and sort by `timestamp()`",
    methods: METHODS,
    text: |cx, value| iso::date_time_text(cx.data::<DateTimeObject>(value.handle()).0),
};

const METHODS: &[Native] = &[
    native("year()", |cx, args| {
        Ok(i64::from(this(cx, args).date.year()).into())
    })
    .says("Gives the year, from 1 to 9999."),
    native("month()", |cx, args| {
        Ok(i64::from(this(cx, args).date.month()).into())
    })
    .says("Gives the month, from 1 to 12."),
    native("day()", |cx, args| {
        Ok(i64::from(this(cx, args).date.day()).into())
    })
    .says("Gives the day of the month, from 1 to 31."),
    native("weekday()", |cx, args| {
        Ok(calendar::weekday(this(cx, args).date).into())
    })
    .says("Gives the day of the week, from 0 for Monday to 6 for Sunday."),
    native("hour()", |cx, args| {
        Ok(i64::from(this(cx, args).time.hour()).into())
    })
    .says("Gives the hour, from 0 to 23."),
    native("minute()", |cx, args| {
        Ok(i64::from(this(cx, args).time.minute()).into())
    })
    .says("Gives the minute, from 0 to 59."),
    native("second()", |cx, args| {
        Ok(i64::from(this(cx, args).time.second()).into())
    })
    .says("Gives the whole second, from 0 to 59."),
    native("timestamp()", timestamp)
        .says("Gives the seconds since the start of 1970 in UTC, as a float."),
    native("date()", |cx, args| date::new(cx, this(cx, args).date))
        .says("Gives the day alone, as a `Date`."),
    native("time()", |cx, args| time::new(cx, this(cx, args).time))
        .says("Gives the time of day alone, as a `Time`."),
    native("addDays(days)", |cx, args| shift(cx, args, DAY))
        .says("Gives the time that many days later."),
    native("addHours(hours)", |cx, args| shift(cx, args, HOUR))
        .says("Gives the time that many hours later."),
    native("addMinutes(minutes)", |cx, args| shift(cx, args, MINUTE))
        .says("Gives the time that many minutes later."),
    native("addSeconds(seconds)", |cx, args| shift(cx, args, SECOND))
        .says("Gives the time that many seconds later."),
    native("startOfDay()", |cx, args| start_of(cx, args, Period::Day))
        .says("Gives the first instant of the day."),
    native("endOfDay()", |cx, args| end_of(cx, args, Period::Day))
        .says("Gives the last microsecond of the day."),
    native("startOfMonth()", |cx, args| {
        start_of(cx, args, Period::Month)
    })
    .says("Gives the first instant of the month."),
    native("endOfMonth()", |cx, args| end_of(cx, args, Period::Month))
        .says("Gives the last microsecond of the month."),
    native("startOfYear()", |cx, args| start_of(cx, args, Period::Year))
        .says("Gives the first instant of the year."),
    native("endOfYear()", |cx, args| end_of(cx, args, Period::Year))
        .says("Gives the last microsecond of the year."),
    native("add(delta)", |cx, args| {
        new(cx, this(cx, args).plus(delta::argument(cx, args)?)?)
    })
    .says("Gives the time that is later by a `TimeDelta`."),
    native("subtract(delta)", subtract).says("Gives the time that is earlier by a `TimeDelta`."),
    native("diff(other)", |cx, args| {
        delta::new(cx, since_other(cx, args)?)
    })
    .says("Gives this time less the other, as a `TimeDelta`."),
    native("isBefore(other)", |cx, args| {
        has_order(cx, args, Ordering::Less)
    })
    .says("Says whether this instant is earlier than the other."),
    native("isAfter(other)", |cx, args| {
        has_order(cx, args, Ordering::Greater)
    })
    .says("Says whether this instant is later than the other."),
    native("isSame(other)", |cx, args| {
        has_order(cx, args, Ordering::Equal)
    })
    .says("Says whether both are the same instant, whatever their offsets."),
    native("isSameDay(other)", is_same_day)
        .says("Says whether both show the same date, each with its own offset."),
    native("format(format?)", formatted)
        .says("Writes the time by C's directives, which are `%Y-%m-%d %H:%M:%S` unless given."),
    native("toISOString()", to_string)
        .says("Gives a text such as `2024-02-29T13:05:00`, then any microseconds and offset."),
    native("toString()", to_string).says("Gives what `toISOString` gives."),
    native("add_days(days)", |cx, args| shift(cx, args, DAY))
        .says("Is another name for `addDays`."),
    native("add_hours(hours)", |cx, args| shift(cx, args, HOUR))
        .says("Is another name for `addHours`."),
    native("add_minutes(minutes)", |cx, args| shift(cx, args, MINUTE))
        .says("Is another name for `addMinutes`."),
    native("add_seconds(seconds)", |cx, args| shift(cx, args, SECOND))
        .says("Is another name for `addSeconds`."),
    native("start_of_day()", |cx, args| start_of(cx, args, Period::Day))
        .says("Is another name for `startOfDay`."),
    native("end_of_day()", |cx, args| end_of(cx, args, Period::Day))
        .says("Is another name for `endOfDay`."),
    native("start_of_month()", |cx, args| {
        start_of(cx, args, Period::Month)
    })
    .says("Is another name for `startOfMonth`."),
    native("end_of_month()", |cx, args| end_of(cx, args, Period::Month))
        .says("Is another name for `endOfMonth`."),
    native("start_of_year()", |cx, args| {
        start_of(cx, args, Period::Year)
    })
    .says("Is another name for `startOfYear`."),
    native("end_of_year()", |cx, args| end_of(cx, args, Period::Year))
        .says("Is another name for `endOfYear`."),
    native("is_same_day(other)", is_same_day).says("Is another name for `isSameDay`."),
    native("to_string()", to_string).says("Is another name for `toString`."),
];

#[derive(Clone)]
struct DateTimeObject(DateTime);

impl UserData for DateTimeObject {
    fn trace(&self, _: &mut Vec<Value>) {}

    fn library_type(&self) -> Option<&'static LibraryType> {
        Some(&DATE_TIME)
    }
}

pub fn new(cx: &mut Context, value: DateTime) -> Result<Value> {
    cx.spend(calendar::STEPS)?;
    Ok(cx.new_data(DateTimeObject(value))?.into())
}

pub fn import(cx: &mut Context, date: Moment) -> Result<Value> {
    new(cx, date.try_into()?)
}

pub fn export(cx: &Context, value: Value) -> Option<Moment> {
    let is_date_time = std::ptr::eq(cx.library_type(value)?, &DATE_TIME);
    is_date_time.then(|| cx.data::<DateTimeObject>(value.handle()).0.into())
}

fn this(cx: &Context, args: &Args) -> DateTime {
    cx.data::<DateTimeObject>(args.this.handle()).0
}

pub fn argument(cx: &Context, args: &Args, position: usize) -> Result<DateTime> {
    cx.spend(calendar::STEPS)?;
    Ok(cx
        .data(args.library_value::<DateTimeObject>(cx, position, &DATE_TIME)?)
        .0)
}

fn timestamp(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.spend(calendar::STEPS)?;
    Ok(this(cx, args).instant().in_seconds().into())
}

fn shift(cx: &mut Context, args: &Args, unit: i64) -> Result<Value> {
    new(cx, this(cx, args).plus(duration_in(cx, args, unit)?)?)
}

fn subtract(cx: &mut Context, args: &Args) -> Result<Value> {
    let backwards = Duration::ZERO.minus(delta::argument(cx, args)?)?;
    new(cx, this(cx, args).plus(backwards)?)
}

#[derive(Clone, Copy)]
enum Period {
    Day,
    Month,
    Year,
}

fn start_of(cx: &mut Context, args: &Args, period: Period) -> Result<Value> {
    let value = this(cx, args);
    let days_gone = match period {
        Period::Day => 0,
        Period::Month => value.date.day0(),
        Period::Year => value.date.ordinal0(),
    };
    let date = calendar::add_days(value.date, -i64::from(days_gone))?;
    let time = calendar::Time::MIN;
    new(
        cx,
        DateTime {
            date,
            time,
            ..value
        },
    )
}

fn end_of(cx: &mut Context, args: &Args, period: Period) -> Result<Value> {
    let value = this(cx, args);
    let (month, day) = match period {
        Period::Day => (value.date.month(), value.date.day()),
        Period::Month => (value.date.month(), value.date.num_days_in_month().into()),
        Period::Year => (12, 31),
    };
    let date = calendar::date(value.date.year().into(), month.into(), day.into())?;
    let time = calendar::time(23, 59, 59, SECOND - 1)?;
    new(
        cx,
        DateTime {
            date,
            time,
            ..value
        },
    )
}

fn since_other(cx: &Context, args: &Args) -> Result<Duration> {
    this(cx, args)
        .instant()
        .minus(argument(cx, args, 0)?.instant())
}

fn has_order(cx: &Context, args: &Args, order: Ordering) -> Result<Value> {
    Ok((since_other(cx, args)?.cmp(&Duration::ZERO) == order).into())
}

fn is_same_day(cx: &mut Context, args: &Args) -> Result<Value> {
    Ok((this(cx, args).date == argument(cx, args, 0)?.date).into())
}

fn formatted(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut text = cx.bytes_for(0)?;
    let directives = match args.optional_string(cx, 0)? {
        Some(given) => cx.bytes(given),
        None => b"%Y-%m-%d %H:%M:%S",
    };
    format::write(cx, this(cx, args), directives, &mut text)?;
    cx.new_str(text)
}

fn to_string(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.spend(LibraryType::TEXT_STEPS)?;
    cx.copy_str(iso::date_time_text(this(cx, args)).as_bytes())
}
