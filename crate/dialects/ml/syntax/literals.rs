//! The values of number and string literals.

use crate::{
    compile::Builder,
    library::{float, integer},
    syntax::{Severity, Span, no_escape, unescape},
    vm::{Handle, Str, Value},
};

pub fn number(core: &mut Builder, text: &str, span: Span) -> Value {
    if !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return float::read_literal(text).unwrap_or(f64::NAN).into();
    }
    match integer::read(core.cx, text.as_bytes(), 10) {
        Ok(value) => core.keep_if_object(value),
        Err(fault) => {
            core.report(fault.at(span).into_diagnostic(Severity::Error));
            Value::NULL
        }
    }
}

/// A string in its quotes, or the bare name that is an object's key.
pub fn string(core: &mut Builder, text: &str) -> Handle<Str> {
    let [b'"' | b'\'', inside @ .., _] = text.as_bytes() else {
        return core.string(text.as_bytes());
    };
    core.string(&unescape(inside, escape))
}

fn escape(after: &[u8]) -> (Option<u8>, usize) {
    match after {
        [b'n', ..] => (Some(b'\n'), 1),
        [b't', ..] => (Some(b'\t'), 1),
        [quoted @ (b'\\' | b'"' | b'\''), ..] => (Some(*quoted), 1),
        _ => no_escape(after),
    }
}
