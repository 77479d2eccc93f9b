//! The values of number and string literals.

use crate::{
    compile::Builder,
    library::{float, integer},
    syntax::{Severity, Span},
    vm::{Handle, Str, Value},
};

pub fn number(core: &mut Builder, text: &str, span: Span) -> Value {
    if !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return float::read(text.as_bytes()).unwrap_or(f64::NAN).into();
    }
    match integer::read(core.vm, text.as_bytes(), 10) {
        Ok(value) => core.keep_if_object(value),
        Err(fault) => {
            core.report(fault.at(span).into_diagnostic(Severity::Error));
            Value::NULL
        }
    }
}

/// A string in its quotes, or the bare name that is an object's key.
pub fn string(core: &mut Builder, text: &str) -> Handle<Str> {
    let [b'"' | b'\'', inside @ .., _] = text.as_bytes() else { return core.string(text.as_bytes()) };
    if !inside.iter().any(|byte| matches!(byte, b'\\' | b'\r')) {
        return core.string(inside);
    }
    let (mut rest, mut bytes) = (inside, Vec::with_capacity(inside.len()));
    loop {
        let (byte, length) = match rest {
            [] => return core.string(&bytes),
            // A text gives the same result whichever line ends it was saved with.
            [b'\\', b'n', ..] | [b'\r', b'\n', ..] => (b'\n', 2),
            [b'\r', ..] => (b'\n', 1),
            [b'\\', b't', ..] => (b'\t', 2),
            [b'\\', quoted @ (b'\\' | b'"' | b'\''), ..] => (*quoted, 2),
            [byte, ..] => (*byte, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
}
