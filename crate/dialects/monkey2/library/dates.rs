//! What `Time` needs of the calendar. Days count from 1 January 1970, and months from 0.

use crate::{
    library::calendar::{self, Date, Datelike},
    vm::{Args, Context, Result, Value},
};

/// Gives the day on which a month starts. A month outside 0 to 11 lies in another year.
pub fn first_day(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.spend(calendar::STEPS)?;
    let months = args[1].int();
    let year = args[0].int() + months.div_euclid(12);
    let first = calendar::date(year, months.rem_euclid(12) + 1, 1)?;
    Ok(calendar::days_between(day_zero()?, first).into())
}

pub fn year_of(cx: &mut Context, args: &Args) -> Result<Value> {
    Ok(i64::from(date_of(cx, args[0])?.year()).into())
}

pub fn month_of(cx: &mut Context, args: &Args) -> Result<Value> {
    Ok(i64::from(date_of(cx, args[0])?.month0()).into())
}

fn date_of(cx: &Context, day: Value) -> Result<Date> {
    cx.spend(calendar::STEPS)?;
    calendar::add_days(day_zero()?, day.int())
}

fn day_zero() -> Result<Date> {
    calendar::date(1970, 1, 1)
}
