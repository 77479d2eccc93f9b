//! The `datetime` module, and the four types of its values. The arithmetic is the shared calendar's.

mod amounts;
mod date;
mod date_time;
mod delta;
mod time;

pub use date::DATE;
pub use date_time::{DATE_TIME, export, import};
pub use delta::TIME_DELTA;
pub use time::TIME;

use super::arguments::Arguments;
use crate::{
    library::{
        calendar::{self, Amount, DAY, DateTime, Duration, HOUR, MINUTE, SECOND, iso},
        integer,
    },
    vm::{Args, BinaryOp, Context, Native, Result, Value, fault, native},
};
use amounts::{amount, duration_in};

pub const FUNCTIONS: &[Native] = &[
    native("create(year, month, day, hour?, minute?, second?)", create).says("Makes a `DateTimeObject` without an offset, which counts as UTC."),
    native("createDate(year, month, day)", |cx, args| date::new(cx, read_date(cx, args)?)).says("Makes a `Date`."),
    native("createTime(hour?, minute?, second?, microsecond?)", |cx, args| time::new(cx, read_time(cx, args, 0)?)).says("Makes a `Time`."),
    native("createDelta(days?, hours?, minutes?, seconds?)", create_delta).says("Makes a `TimeDelta` of the sum of these amounts, which may be floats or negative."),
    native("fromTimestamp(seconds)", from_timestamp).says("Gives the time in UTC that many seconds after the start of 1970."),
    native("parseISO(text)", parse_iso).says("Reads a date such as `2024-02-29`, or a time such as `2024-02-29T13:05+01:00`, as a `DateTimeObject`."),
    native("now(zone?)", |cx, _| {let now = now(cx)?; date_time::new(cx, now)}).says("Gives the time of the host's option `now`, in the host's `timeZone` or else UTC, whatever `zone` is."),
    native("today()", |cx, _| {let now = now(cx)?; date::new(cx, now.date)}).says("Gives the `Date` of the host's option `now`, in the host's `timeZone` or else UTC."),
    native("isLeapYear(year)", |cx, args| Ok((calendar::days_in_month(year_of_cycle(cx, args)?, 2) == Some(29)).into())).says("Says whether a year has 29 February."),
    native("daysInMonth(year, month)", days_in_month).says("Gives the number of days in a month, or 0 if there is no such month."),
    native("isWeekend(time)", |cx, args| Ok(is_weekend(cx, args)?.into())).says("Says whether a `DateTimeObject` is on a Saturday or a Sunday."),
    native("isWeekday(time)", |cx, args| Ok((!is_weekend(cx, args)?).into())).says("Says whether a `DateTimeObject` is on a day from Monday to Friday."),
    native("calculateAge(birth, on?)", calculate_age).says("Gives the whole years from one `DateTimeObject` to another, or to now."),
    native("addBusinessDays(time, days)", add_business_days).says("Moves a `DateTimeObject` by that many days, not counting Saturdays and Sundays."),
    native("businessDaysBetween(start, end)", business_days_between).says("Counts the days from Monday to Friday between two `DateTimeObject` values, with both ends."),
    native("utc()", |cx, _| cx.copy_str(b"UTC")).says("Gives the string `UTC`."),
    native("createTimeZone(hours, minutes?, name?)", create_time_zone).says("Gives the object `{hours, minutes, name}`, which no other function acts on."),
    native("from_timestamp(seconds)", from_timestamp).says("Is another name for `fromTimestamp`."),
    native("days_in_month(year, month)", days_in_month).says("Is another name for `daysInMonth`."),
    native("is_weekend(time)", |cx, args| Ok(is_weekend(cx, args)?.into())).says("Is another name for `isWeekend`."),
    native("is_weekday(time)", |cx, args| Ok((!is_weekend(cx, args)?).into())).says("Is another name for `isWeekday`."),
    native("calculate_age(birth, on?)", calculate_age).says("Is another name for `calculateAge`."),
    native("add_business_days(time, days)", add_business_days).says("Is another name for `addBusinessDays`."),
    native("business_days_between(start, end)", business_days_between).says("Is another name for `businessDaysBetween`."),
];

fn read_date(cx: &Context, args: &Args) -> Result<calendar::Date> {
    calendar::date(args.count(cx, 0)?, args.count(cx, 1)?, args.count(cx, 2)?)
}

/// Reads the hour at the position `first`, and the smaller fields after it.
fn read_time(cx: &Context, args: &Args, first: usize) -> Result<calendar::Time> {
    let field = |position| args.count_or(cx, first + position, 0);
    calendar::time(field(0)?, field(1)?, field(2)?, field(3)?)
}

fn create(cx: &mut Context, args: &Args) -> Result<Value> {
    let value = DateTime {
        date: read_date(cx, args)?,
        time: read_time(cx, args, 3)?,
        offset: None,
    };
    date_time::new(cx, value)
}

fn create_delta(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.spend(calendar::STEPS)?;
    let at = |position| match args.given(position) {
        Some(_) => amount(cx, args, position),
        None => Ok(Amount::Whole(0)),
    };
    // Python adds the smallest unit first, which decides how the fractions are rounded.
    let amounts = [
        (at(3)?, SECOND),
        (at(2)?, MINUTE),
        (at(1)?, HOUR),
        (at(0)?, DAY),
    ];
    delta::new(cx, Duration::sum(&amounts)?)
}

fn from_timestamp(cx: &mut Context, args: &Args) -> Result<Value> {
    let value = DateTime::at(duration_in(cx, args, SECOND)?, None)
        .map_err(|fault| fault.hint("a timestamp counts seconds, not milliseconds"))?;
    date_time::new(cx, value)
}

fn parse_iso(cx: &mut Context, args: &Args) -> Result<Value> {
    let text = args.string(cx, 0)?;
    cx.spend(calendar::STEPS)?;
    let Some(value) = iso::read(cx.scan_bytes(text, 2)?)? else {
        let hint = if cx.bytes(text).trim_ascii().len() < cx.bytes(text).len() {
            "there is white space around it, which `strip()` removes"
        } else {
            "write `2024-02-29`, `2024-02-29T13:05:00` or `2024-02-29T13:05:00+01:00`"
        };
        let text = cx.excerpt(text);
        return Err(fault!(InvalidValue, "`{text}` is no date in ISO form").hint(hint));
    };
    date_time::new(cx, value)
}

fn now(cx: &mut Context) -> Result<DateTime> {
    cx.now()?.try_into()
}

/// Reads a year of any size as its place in the calendar's cycle of 400 years.
fn year_of_cycle(cx: &mut Context, args: &Args) -> Result<i64> {
    let year = args.integer(cx, 0)?;
    Ok(integer::arithmetic(cx, BinaryOp::Remainder, year, 400_i64.into())?.int())
}

fn days_in_month(cx: &mut Context, args: &Args) -> Result<Value> {
    let days = calendar::days_in_month(year_of_cycle(cx, args)?, args.count(cx, 1)?);
    Ok(days.unwrap_or(0).into())
}

fn is_weekend(cx: &Context, args: &Args) -> Result<bool> {
    Ok(calendar::is_weekend(date_time::argument(cx, args, 0)?.date))
}

fn calculate_age(cx: &mut Context, args: &Args) -> Result<Value> {
    let birth = date_time::argument(cx, args, 0)?;
    let on = match args.given(1) {
        Some(_) => date_time::argument(cx, args, 1)?,
        None => now(cx)?,
    };
    Ok(calendar::years_between(birth.date, on.date).into())
}

/// A part of a day counts as a whole one.
fn add_business_days(cx: &mut Context, args: &Args) -> Result<Value> {
    let start = date_time::argument(cx, args, 0)?;
    let days = match amount(cx, args, 1)? {
        Amount::Whole(days) => days,
        Amount::Float(days) if days.is_nan() => {
            return Err(fault!(InvalidValue, "nan is no number of days"));
        }
        Amount::Float(days) => days.abs().ceil().copysign(days) as i64,
    };
    cx.spend(2 * calendar::STEPS)?;
    let date = calendar::add_weekdays(start.date, days)?;
    date_time::new(cx, DateTime { date, ..start })
}

fn business_days_between(cx: &mut Context, args: &Args) -> Result<Value> {
    let start = date_time::argument(cx, args, 0)?;
    let end = date_time::argument(cx, args, 1)?;
    Ok(calendar::count_weekdays(start.date, end.date).into())
}

fn create_time_zone(cx: &mut Context, args: &Args) -> Result<Value> {
    let hours = args.integer(cx, 0)?;
    let minutes = args.integer_or(cx, 1, 0)?;
    let name = match args.optional_string(cx, 2)? {
        Some(name) if !cx.bytes(name).is_empty() => name.into(),
        _ => zone_name(cx, hours, minutes)?,
    };
    let zone = cx.new_table()?;
    for (key, value) in [("hours", hours), ("minutes", minutes), ("name", name)] {
        let key = cx.copy_str(key.as_bytes())?;
        cx.add_entry(zone, key, value)?;
    }
    Ok(zone.into())
}

/// Makes a name such as `UTC+5:30`.
fn zone_name(cx: &mut Context, hours: Value, minutes: Value) -> Result<Value> {
    let mut name = cx.bytes_for(0)?;
    let is_behind = integer::sign(cx, hours) < 0;
    cx.write(&mut name, if is_behind { b"UTC" } else { b"UTC+" })?;
    integer::write(cx, hours, 10, &mut name)?;
    let has_one_digit = (0..10).contains(&integer::saturate(cx, minutes));
    cx.write(&mut name, if has_one_digit { b":0" } else { b":" })?;
    integer::write(cx, minutes, 10, &mut name)?;
    cx.new_str(name)
}
