//! GameMaker's conversions of a value to a number and to a truth.

use super::types::describe;
use crate::{
    dialects::catspeak::syntax::{hints::UNDEFINED_HINT, literals},
    library::{float, text},
    vm::{Context, Fault, Handle, Piece, Result, Str, Tag, Value, View, fault},
};
use std::ops::Range;

/// Gives the number that a value stands for, if it has one.
pub fn as_number(cx: &Context, value: Value) -> Result<Option<f64>> {
    match value.view() {
        View::Float(number) => Ok(Some(number)),
        View::Bool(truth) => Ok(Some(u8::from(truth).into())),
        View::Str(string) => {
            let (number, is_whole_text) = leading_number(cx, string)?;
            Ok(if is_whole_text { number } else { None })
        }
        _ => Ok(None),
    }
}

/// Converts a value to a number, or fails in the name of `user`, the operator or function that needs one.
pub fn number(cx: &Context, value: Value, user: &str) -> Result<f64> {
    as_number(cx, value)?.ok_or_else(|| {
        explain_undefined(
            value,
            fault!(
                TypeMismatch,
                "`{user}` needs a number, but got {}",
                quote(cx, value)
            ),
        )
    })
}

/// Gives the number that a string starts with, and whether only space lies around it.
pub fn leading_number(cx: &Context, string: Handle<Str>) -> Result<(Option<f64>, bool)> {
    let bytes = cx.bytes(string);
    let text = &bytes[trimmed(cx, bytes, true, true)?];
    let after = |at: usize, wanted: &[u8]| {
        at + usize::from(text.get(at).is_some_and(|byte| wanted.contains(byte)))
    };
    let after_digits = |at: usize| {
        at + text[at..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count()
    };
    let mut end = after_digits(after(after_digits(after(0, b"+-")), b"."));
    let exponent = after(after(end, b"eE"), b"+-");
    if after(end, b"eE") > end && after_digits(exponent) > exponent {
        end = after_digits(exponent);
    }
    Ok((float::read_paid(cx, &text[..end])?, end == text.len()))
}

/// Gives the range that is left without the white space at the chosen ends.
pub fn trimmed(cx: &Context, bytes: &[u8], at_start: bool, at_end: bool) -> Result<Range<usize>> {
    let is_space =
        |(code, _): &(u32, Range<usize>)| char::from_u32(*code).is_some_and(char::is_whitespace);
    let mut kept = 0..bytes.len();
    for (_, space) in text::code_points(bytes).take_while(|point| at_start && is_space(point)) {
        cx.spend(4)?;
        kept.start = space.end;
    }
    for (_, space) in text::code_points(&bytes[kept.clone()])
        .rev()
        .take_while(|point| at_end && is_space(point))
    {
        cx.spend(4)?;
        kept.end = kept.start + space.start;
    }
    Ok(kept)
}

pub fn truth(cx: &Context, value: Value) -> Result<bool> {
    let hint = match value.view() {
        View::Null => return Ok(false),
        View::Table(_) | View::Function => return Ok(true),
        View::Str(string) if cx.bytes(string) == b"true" => return Ok(true),
        View::Str(string) if cx.bytes(string) == b"false" => return Ok(false),
        View::Str(_) => "compare it, as in `name != \"\"` or `name != undefined`",
        _ => "test its length, as in `array_length(items) > 0`",
    };
    match as_number(cx, value)? {
        Some(number) => Ok(number > 0.5),
        None => Err(fault!(
            TypeMismatch,
            "{} is neither true nor false",
            quote(cx, value)
        )
        .hint(hint)),
    }
}

/// Words a value for a message. A string is shown, since whether it converts depends on what it says.
pub fn quote(cx: &Context, value: Value) -> String {
    match value.view() {
        View::Str(string) => format!("the string \"{}\"", cx.excerpt(string)),
        _ => describe(value).into(),
    }
}

/// Nothing fails where an `undefined` arises, so the fault that it causes later says where they come from.
pub fn explain_undefined(culprit: Value, fault: Fault) -> Fault {
    if culprit.tag == Tag::Null {
        fault.hint(UNDEFINED_HINT)
    } else {
        fault
    }
}

/// Converts a number from the host. An integer that no float holds exactly is refused.
pub fn import_number(cx: &Context, number: Piece) -> Result<Value> {
    let (is_negative, digits) = match number {
        Piece::Float(float) => return Ok(float.into()),
        Piece::Int(int) if int as f64 as i128 == i128::from(int) => {
            return Ok((int as f64).into());
        }
        Piece::BigInt(digits) => float::split_sign(digits),
        _ => return Err(inexact()),
    };
    cx.spend(digits.len())?;
    match literals::from_bits(digits, 4) {
        (magnitude, true) => Ok(if is_negative { -magnitude } else { magnitude }.into()),
        _ => Err(inexact()),
    }
}

fn inexact() -> Fault {
    fault!(
        HostValue,
        "this integer is too large for Catspeak, whose numbers are 64-bit floats"
    )
}
