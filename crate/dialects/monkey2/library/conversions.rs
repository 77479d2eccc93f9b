//! The conversions between strings and other types, which casts and `Print` make.

use super::strings::count_blanks;
use crate::{
    dialects::monkey2::{check::abi::number_in, runtime::strings},
    library::{float, text, utf16},
    vm::{Args, Context, Handle, Result, Str, Value},
};

pub fn print(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = strings::to_utf8(cx, args[0])?;
    let mut line = cx.bytes_for(0)?;
    cx.write(&mut line, cx.bytes(string.handle()))?;
    cx.write(&mut line, b"\n")?;
    utf16::mend(&mut line);
    cx.print(&line)?;
    Ok(Value::NULL)
}

/// A number comes with a second argument that says how it is held. A Bool comes alone.
pub fn to_text(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut text = cx.bytes_for(0)?;
    match args.given(1) {
        Some(number) => strings::write_number(cx, args[0], number_in(number), &mut text)?,
        None => strings::write_bool(cx, args[0], &mut text)?,
    }
    cx.new_str(text)
}

/// Says whether the number that a string starts with is negative, and gives the text from its first digit on.
fn start_of_number(cx: &Context, string: Handle<Str>) -> Result<(bool, &[u8])> {
    let text = cx.scan_bytes(string, 1)?;
    Ok(float::split_sign(&text[count_blanks(text.iter())..]))
}

/// Reads the digits that a string starts with. Too many of them wrap around.
pub fn to_integer(cx: &mut Context, args: &Args) -> Result<Value> {
    let (is_negative, text) = start_of_number(cx, args[0].handle())?;
    let mut integer = 0_i64;
    for digit in text.iter().take_while(|byte| byte.is_ascii_digit()) {
        integer = integer.wrapping_mul(10).wrapping_add((digit - b'0').into());
    }
    if is_negative {
        integer = integer.wrapping_neg();
    }
    Ok(integer.into())
}

/// Reads the number that a string starts with. Without one, the result is 0.
pub fn to_real(cx: &mut Context, args: &Args) -> Result<Value> {
    let (is_negative, text) = start_of_number(cx, args[0].handle())?;
    let real = match float::read_paid(cx, &text[..length_of_real(text)])? {
        Some(real) if is_negative => -real,
        Some(real) => real,
        None => 0.0,
    };
    Ok(real.into())
}

/// Measures the digits, the fraction and the exponent that a text starts with. An `e` without digits is no exponent.
fn length_of_real(text: &[u8]) -> usize {
    let mut rest = text;
    text::take_count(&mut rest);
    if text::take_byte(&mut rest, b".").is_some() {
        text::take_count(&mut rest);
    }
    let without_exponent = text.len() - rest.len();
    if text::take_byte(&mut rest, b"eE").is_none() {
        return without_exponent;
    }
    text::take_byte(&mut rest, b"+-");
    match text::take_count(&mut rest) {
        Some(_) => text.len() - rest.len(),
        None => without_exponent,
    }
}
