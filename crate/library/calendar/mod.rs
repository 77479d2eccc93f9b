//! The Gregorian calendar from the year 1 to 9999, in microseconds and without leap seconds.
//!
//! `chrono` does the arithmetic. It is built without its clock and its time zones, so nothing here can read the
//! machine's. Each operation takes constant time, and the caller pays [`STEPS`] for it.

mod duration;
pub mod format;
pub mod iso;

pub use chrono::{Datelike, NaiveDate as Date, NaiveTime as Time, Timelike};
pub use duration::{Amount, DAY, Duration, HOUR, MINUTE, SECOND};

use crate::vm::{Fault, Moment, Result, fault};
use chrono::NaiveDateTime;
use std::ops::RangeInclusive;

/// Making a date, or working something out from one, takes about this many steps.
pub const STEPS: usize = 25;

const YEARS: RangeInclusive<i64> = 1..=9999;
const WEEKDAYS_A_WEEK: i64 = 5;

/// A date and a time of day, as a clock somewhere shows them.
#[derive(Clone, Copy)]
pub struct DateTime {
    pub date: Date,
    pub time: Time,
    /// The seconds by which that clock is ahead of UTC. Without an offset, it shows UTC.
    pub offset: Option<i32>,
}

impl DateTime {
    /// Gives what a clock with this offset shows at an instant.
    pub fn at(instant: Duration, offset: Option<i32>) -> Result<DateTime> {
        let local = instant.microseconds() + offset_in_microseconds(offset);
        let local = i64::try_from(local)
            .ok()
            .and_then(chrono::DateTime::from_timestamp_micros)
            .ok_or_else(outside_the_calendar)?
            .naive_utc();
        Ok(DateTime {
            date: within_the_calendar(Some(local.date()))?,
            time: local.time(),
            offset,
        })
    }

    /// Gives the time since the start of 1970 in UTC, by which values with different offsets are compared.
    pub fn instant(self) -> Duration {
        let local = self.local().and_utc().timestamp_micros();
        Duration::from_microseconds(local - offset_in_microseconds(self.offset) as i64)
    }

    pub fn plus(self, duration: Duration) -> Result<DateTime> {
        let instant = self.instant().plus(duration);
        DateTime::at(instant.map_err(|_| outside_the_calendar())?, self.offset)
    }

    fn local(self) -> NaiveDateTime {
        self.date.and_time(self.time)
    }
}

impl TryFrom<Moment> for DateTime {
    type Error = Fault;

    fn try_from(moment: Moment) -> Result<DateTime> {
        DateTime::at(
            Duration::from_microseconds(moment.microseconds),
            moment.offset,
        )
    }
}

impl From<DateTime> for Moment {
    fn from(value: DateTime) -> Moment {
        Moment {
            microseconds: value.instant().microseconds() as i64,
            offset: value.offset,
        }
    }
}

fn offset_in_microseconds(offset: Option<i32>) -> i128 {
    (i64::from(offset.unwrap_or(0)) * SECOND).into()
}

fn within_the_calendar(date: Option<Date>) -> Result<Date> {
    date.filter(|date| YEARS.contains(&i64::from(date.year())))
        .ok_or_else(outside_the_calendar)
}

fn outside_the_calendar() -> Fault {
    fault!(Overflow, "this date would lie outside the years 1 to 9999")
}

/// Checks one field of a date or a time.
fn field(name: &str, value: i64, range: RangeInclusive<i64>) -> Result<u32> {
    if range.contains(&value) {
        return Ok(value as u32);
    }
    let (first, last) = range.into_inner();
    Err(fault!(
        InvalidValue,
        "the {name} must be from {first} to {last}"
    ))
}

pub fn date(year: i64, month: i64, day: i64) -> Result<Date> {
    let last_day = days_in_month(year, month).unwrap_or(0);
    let year = field("year", year, YEARS)?;
    let month = field("month", month, 1..=12)?;
    let day = field("day of this month", day, 1..=last_day)?;
    within_the_calendar(Date::from_ymd_opt(year as i32, month, day))
}

pub fn time(hour: i64, minute: i64, second: i64, microsecond: i64) -> Result<Time> {
    let time = Time::from_hms_micro_opt(
        field("hour", hour, 0..=23)?,
        field("minute", minute, 0..=59)?,
        field("second", second, 0..=59)?,
        field("microsecond", microsecond, 0..=SECOND - 1)?,
    );
    Ok(time.expect("the fields have been checked"))
}

/// Takes any year, because the calendar repeats itself after 400. There is no result for a month outside 1 to 12.
pub fn days_in_month(year: i64, month: i64) -> Option<i64> {
    let first = Date::from_ymd_opt((year % 400) as i32, month.try_into().ok()?, 1)?;
    Some(first.num_days_in_month().into())
}

pub fn add_days(date: Date, days: i64) -> Result<Date> {
    let day = days.saturating_add(date.num_days_from_ce().into());
    within_the_calendar(
        day.try_into()
            .ok()
            .and_then(Date::from_num_days_from_ce_opt),
    )
}

/// Counts the days from `start` to `end`, which are negative if `end` is the earlier.
pub fn days_between(start: Date, end: Date) -> i64 {
    (end.num_days_from_ce() - start.num_days_from_ce()).into()
}

/// Gives the day of the week, from 0 for Monday to 6 for Sunday.
pub fn weekday(date: Date) -> i64 {
    date.weekday().num_days_from_monday().into()
}

pub fn is_weekend(date: Date) -> bool {
    weekday(date) >= WEEKDAYS_A_WEEK
}

/// Moves forwards or backwards by a number of days from Monday to Friday.
pub fn add_weekdays(date: Date, count: i64) -> Result<Date> {
    let direction = count.signum();
    // The last week is walked day by day even if it is whole, so that a start at a weekend ends on a weekday.
    let weeks = (count - direction) / WEEKDAYS_A_WEEK;
    let mut date = add_days(date, weeks.saturating_mul(7))?;
    let mut left = count - weeks * WEEKDAYS_A_WEEK;
    while left != 0 {
        date = add_days(date, direction)?;
        if !is_weekend(date) {
            left -= direction;
        }
    }
    Ok(date)
}

/// Counts the days from Monday to Friday between two dates in either order, with both ends.
pub fn count_weekdays(one: Date, other: Date) -> i64 {
    let days = days_between(one, other).abs() + 1;
    let first = weekday(one.min(other));
    let in_last_week = (first..first + days % 7).filter(|day| day % 7 < WEEKDAYS_A_WEEK);
    days / 7 * WEEKDAYS_A_WEEK + in_last_week.count() as i64
}

/// Counts the whole years from `start` to `end`, rounding down. One born on 29 February is older from 1 March on.
pub fn years_between(start: Date, end: Date) -> i64 {
    let is_before_anniversary = (end.month(), end.day()) < (start.month(), start.day());
    i64::from(end.year() - start.year()) - i64::from(is_before_anniversary)
}
