//! The library's native functions outside any type.

use super::{dates, digests, random};
use crate::{
    dialects::monkey2::runtime::strings,
    library::{
        exponential::{exp, ln, pow},
        text, utf16,
    },
    syntax::Code,
    vm::{Context, Fault, Native, Result, Value, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("RuntimeError(message)", |cx, args| {
        raise(cx, Code::Thrown, args[0])
    }),
    // The library raises its own errors with these, so that they have the codes that they have in other dialects.
    native("_IndexError(message)", |cx, args| {
        raise(cx, Code::IndexOutOfRange, args[0])
    }),
    native("_ValueError(message)", |cx, args| {
        raise(cx, Code::InvalidValue, args[0])
    }),
    native("SeedRnd(seed)", random::seed),
    native("RndULong()", random::bits),
    native("Rnd()", random::fraction),
    native("Microsecs()", |cx, _| Ok(cx.now()?.microseconds.into())),
    native("_ClockOffset()", |cx, _| {
        Ok(i64::from(cx.now()?.offset.unwrap_or(0)).into())
    }),
    native("_FirstDay(year, month)", dates::first_day),
    native("_YearOf(day)", dates::year_of),
    native("_MonthOf(day)", dates::month_of),
    native("MD5(text)", digests::hash::<md5::Md5>),
    native("SHA1(text)", digests::hash::<sha1::Sha1>),
    native("SHA256(text)", digests::hash::<sha2::Sha256>),
    native("Sqrt(x)", |_, args| Ok(args[0].float().sqrt().into())),
    native("Floor(x)", |_, args| Ok(args[0].float().floor().into())),
    native("Ceil(x)", |_, args| Ok(args[0].float().ceil().into())),
    native(
        "Round(x)",
        |_, args| Ok(libm::round(args[0].float()).into()),
    ),
    native("Exp(x)", |cx, args| costly(cx, exp(args[0].float()))),
    native("Log(x)", |cx, args| costly(cx, ln(args[0].float()))),
    native("Log2(x)", |cx, args| {
        costly(cx, libm::log2(args[0].float()))
    }),
    native("Log10(x)", |cx, args| {
        costly(cx, libm::log10(args[0].float()))
    }),
    native("Sin(x)", |cx, args| costly(cx, libm::sin(args[0].float()))),
    native("Cos(x)", |cx, args| costly(cx, libm::cos(args[0].float()))),
    native("Tan(x)", |cx, args| costly(cx, libm::tan(args[0].float()))),
    native("ASin(x)", |cx, args| {
        costly(cx, libm::asin(args[0].float()))
    }),
    native("ACos(x)", |cx, args| {
        costly(cx, libm::acos(args[0].float()))
    }),
    native("ATan(x)", |cx, args| {
        costly(cx, libm::atan(args[0].float()))
    }),
    native("ATan2(y, x)", |cx, args| {
        costly(cx, libm::atan2(args[0].float(), args[1].float()))
    }),
    native("Pow(x, y)", |cx, args| {
        costly(cx, pow(args[0].float(), args[1].float()))
    }),
];

fn raise(cx: &mut Context, code: Code, message: Value) -> Result<Value> {
    let message = strings::to_utf8(cx, message)?;
    let message = text::changed(cx, message.handle(), utf16::mend)?;
    Err(Fault::new(code, cx.decode(cx.bytes(message.handle()))?))
}

fn costly(cx: &Context, result: f64) -> Result<Value> {
    const FUNCTION_STEPS: usize = 100;
    cx.spend(FUNCTION_STEPS).map(|()| result.into())
}
