//! Reads and writes dates, times and durations in the forms of ISO 8601.

use super::{DAY, Date, DateTime, Datelike, Duration, HOUR, MINUTE, SECOND, Time, Timelike};
use crate::{library::text::take_byte, vm::Result};

/// Reads `2023-05-06` or `20230506`, and then perhaps a time and an offset, as in `2023-05-06T07:08:09.5+02:00`.
/// A text of another form gives none, and a field that is out of range is a fault.
pub fn read(mut text: &[u8]) -> Result<Option<DateTime>> {
    let Some(fields) = take_fields(&mut text).filter(|_| text.is_empty()) else {
        return Ok(None);
    };
    let [year, month, day] = fields.date;
    let [hour, minute, second] = fields.time;
    Ok(Some(DateTime {
        date: super::date(year, month, day)?,
        time: super::time(hour, minute, second, fields.microsecond)?,
        offset: fields.offset,
    }))
}

#[derive(Default)]
struct Fields {
    date: [i64; 3],
    time: [i64; 3],
    microsecond: i64,
    offset: Option<i32>,
}

fn take_fields(rest: &mut &[u8]) -> Option<Fields> {
    let mut fields = Fields::default();
    fields.date[0] = take_digits(rest, 4)?;
    if take_pairs(rest, b"-", &mut fields.date[1..])? < 2 {
        return None;
    }
    if take_byte(rest, b"Tt ").is_none() {
        return Some(fields);
    }
    fields.time[0] = take_digits(rest, 2)?;
    let has_seconds = take_pairs(rest, b":", &mut fields.time[1..])? == 2;
    if has_seconds && take_byte(rest, b".,").is_some() {
        fields.microsecond = take_microseconds(rest)?;
    }
    if !rest.is_empty() {
        fields.offset = Some(take_offset(rest)?);
    }
    Some(fields)
}

fn take_digits(rest: &mut &[u8], count: usize) -> Option<i64> {
    let digits = rest.split_off(..count)?;
    digits.iter().try_fold(0, |number, digit| {
        digit
            .is_ascii_digit()
            .then(|| 10 * number + i64::from(digit - b'0'))
    })
}

/// Fills `fields` with as many numbers of two digits as come next, and counts them. Each has the separator before it,
/// or none has.
fn take_pairs(rest: &mut &[u8], separator: &[u8], fields: &mut [i64]) -> Option<usize> {
    let is_separated = rest.starts_with(separator);
    let mut count = 0;
    for field in fields {
        let has_more = if is_separated {
            take_byte(rest, separator).is_some()
        } else {
            rest.first().is_some_and(u8::is_ascii_digit)
        };
        if !has_more {
            break;
        }
        *field = take_digits(rest, 2)?;
        count += 1;
    }
    Some(count)
}

/// Takes the decimals of a second, and drops those after the sixth.
fn take_microseconds(rest: &mut &[u8]) -> Option<i64> {
    let count = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let mut digits = rest.split_off(..count).filter(|_| count > 0)?;
    let kept = count.min(6);
    Some(take_digits(&mut digits, kept)? * 10_i64.pow(6 - kept as u32))
}

fn take_offset(rest: &mut &[u8]) -> Option<i32> {
    take_byte(rest, b" ");
    let sign = match take_byte(rest, b"Z+-")? {
        b'Z' => return Some(0),
        b'+' => 1,
        _ => -1,
    };
    let hours = take_digits(rest, 2)?;
    let mut smaller = [0; 2];
    take_pairs(rest, b":", &mut smaller)?;
    let time = super::time(hours, smaller[0], smaller[1], 0).ok()?;
    Some(sign * time.num_seconds_from_midnight() as i32)
}

pub fn date_text(date: Date) -> String {
    format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day())
}

/// The text has six decimals, unless they are all zero.
pub fn time_text(time: Time) -> String {
    let whole = format!(
        "{:02}:{:02}:{:02}",
        time.hour(),
        time.minute(),
        time.second()
    );
    match time.nanosecond() / 1000 {
        0 => whole,
        microsecond => format!("{whole}.{microsecond:06}"),
    }
}

pub fn date_time_text(value: DateTime) -> String {
    let offset = offset_text(value.offset, ":");
    format!(
        "{}T{}{offset}",
        date_text(value.date),
        time_text(value.time)
    )
}

/// Gives a text such as `+05:30`, which is empty if there is no offset.
pub(super) fn offset_text(offset: Option<i32>, separator: &str) -> String {
    let Some(offset) = offset else {
        return String::new();
    };
    let sign = if offset < 0 { '-' } else { '+' };
    let seconds = offset.unsigned_abs();
    let text = format!(
        "{sign}{:02}{separator}{:02}",
        seconds / 3600,
        seconds / 60 % 60
    );
    match seconds % 60 {
        0 => text,
        second => format!("{text}{separator}{second:02}"),
    }
}

/// Gives a text such as `P1DT2H30M` or `-PT0.500000S`, without the parts that are zero.
pub fn duration_text(duration: Duration) -> String {
    let length = duration.microseconds().abs();
    let days = (length / i128::from(DAY)) as i64;
    let rest = (length % i128::from(DAY)) as i64;
    let part = |count: i64, letter: char| match count {
        0 => String::new(),
        _ => format!("{count}{letter}"),
    };
    let seconds = match (rest % MINUTE / SECOND, rest % SECOND) {
        _ if length == 0 => "0S".into(),
        (seconds, 0) => part(seconds, 'S'),
        (seconds, microseconds) => format!("{seconds}.{microseconds:06}S"),
    };
    let time = part(rest / HOUR, 'H') + &part(rest % HOUR / MINUTE, 'M') + &seconds;
    let sign = if duration < Duration::ZERO { "-" } else { "" };
    let divider = if time.is_empty() { "" } else { "T" };
    format!("{sign}P{}{divider}{time}", part(days, 'D'))
}
