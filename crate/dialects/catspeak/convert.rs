//! GameMaker's conversions of a value to a number, a 32-bit integer and a truth.

use super::semantics::describe;
use crate::{
    library::{float, text},
    vm::{Context, Fault, Handle, Result, Str, Tag, Value, View, fault},
};
use std::ops::Range;

/// None if the value has no number.
pub fn as_number(cx: &Context, value: Value) -> Result<Option<f64>> {
    match value.view() {
        View::Float(number) => Ok(Some(number)),
        View::Bool(truth) => Ok(Some(u8::from(truth).into())),
        View::Str(string) => {
            let (number, is_whole_text) = leading_number(cx, string)?;
            Ok(number.filter(|_| is_whole_text))
        }
        _ => Ok(None),
    }
}

/// `user` is the operator or function that needs it.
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

/// The number that a string starts with, and whether only space lies around it.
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

/// What is left without the white space at either end.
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

/// A value for a message. A string is shown, since whether it converts depends on what it says.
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

pub const UNDEFINED_HINT: &str =
    "a name, member or argument that was never given a value is `undefined`";
