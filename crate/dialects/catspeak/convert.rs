//! GameMaker's conversions of a value to a number, a 32-bit integer and a truth.

use super::semantics::describe;
use crate::{
    library::{float, text},
    vm::{Fault, Handle, Result, Str, Tag, Value, View, Vm, fault},
};
use std::ops::Range;

/// None if the value has no number.
pub fn as_number(vm: &Vm, value: Value) -> Result<Option<f64>> {
    match value.view() {
        View::Float(number) => Ok(Some(number)),
        View::Bool(truth) => Ok(Some(u8::from(truth).into())),
        View::Str(string) => {
            let (number, is_whole_text) = leading_number(vm, string)?;
            Ok(number.filter(|_| is_whole_text))
        }
        _ => Ok(None),
    }
}

/// `user` is the operator or function that needs it.
pub fn number(vm: &Vm, value: Value, user: &str) -> Result<f64> {
    as_number(vm, value)?.ok_or_else(|| {
        explain_undefined(
            value,
            fault!(
                TypeMismatch,
                "`{user}` needs a number, but got {}",
                quote(vm, value)
            ),
        )
    })
}

/// The number that a string starts with, and whether only space lies around it.
pub fn leading_number(vm: &Vm, string: Handle<Str>) -> Result<(Option<f64>, bool)> {
    let bytes = &vm.heap[string].bytes;
    let text = &bytes[trimmed(vm, bytes, true, true)?];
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
    Ok((float::read_paid(vm, &text[..end])?, end == text.len()))
}

/// What is left without the white space at either end.
pub fn trimmed(vm: &Vm, bytes: &[u8], at_start: bool, at_end: bool) -> Result<Range<usize>> {
    let is_space =
        |(code, _): &(u32, Range<usize>)| char::from_u32(*code).is_some_and(char::is_whitespace);
    let mut kept = 0..bytes.len();
    for (_, space) in text::code_points(bytes).take_while(|point| at_start && is_space(point)) {
        vm.spend(4)?;
        kept.start = space.end;
    }
    for (_, space) in text::code_points(&bytes[kept.clone()])
        .rev()
        .take_while(|point| at_end && is_space(point))
    {
        vm.spend(4)?;
        kept.end = kept.start + space.start;
    }
    Ok(kept)
}

pub fn truth(vm: &Vm, value: Value) -> Result<bool> {
    let hint = match value.view() {
        View::Null => return Ok(false),
        View::Table(_) | View::Function => return Ok(true),
        View::Str(string) if vm.heap[string].bytes == b"true" => return Ok(true),
        View::Str(string) if vm.heap[string].bytes == b"false" => return Ok(false),
        View::Str(_) => "compare it, as in `name != \"\"` or `name != undefined`",
        _ => "test its length, as in `array_length(items) > 0`",
    };
    match as_number(vm, value)? {
        Some(number) => Ok(number > 0.5),
        None => Err(fault!(
            TypeMismatch,
            "{} is neither true nor false",
            quote(vm, value)
        )
        .hint(hint)),
    }
}

/// A value for a message. A string is shown, since whether it converts depends on what it says.
pub fn quote(vm: &Vm, value: Value) -> String {
    match value.view() {
        View::Str(string) => format!("the string \"{}\"", vm.heap.excerpt(string)),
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
