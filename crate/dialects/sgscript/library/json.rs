//! The `sgsjson` library.

use super::{arguments::Arguments, containers};
use crate::{
    dialects::sgscript::{
        runtime::{
            access::{self, Form},
            print::{to_string, write_leaf},
            warnings::IntoWarning,
        },
        syntax::literals::decimal,
    },
    library::{
        exponential::FUNCTION_STEPS,
        json,
        nested::{self, Mark, Style},
        text,
    },
    syntax::Code,
    vm::{Args, Context, Entry, Native, Result, Tag, Value, View, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("json_encode(value)", encode).says("Writes a value as JSON without spaces, in which a real has six digits."),
    native("json_decode(text, prototype?)", decode)
        .says("Reads JSON, or gives null if the text is none; each object starts as a clone of `prototype`."),
];

fn decode(cx: &mut Context, args: &Args) -> Result<Value> {
    let text = args.string(cx, 0)?;
    let prototype = args.given(1);
    if prototype.is_some_and(|prototype| !matches!(prototype.tag, Tag::Table | Tag::Map)) {
        return Err(args.wrong(cx, 1, "a dict or a map"));
    }
    match json::read(cx, text, i64::MAX, &Values { prototype }) {
        Err(fault) if fault.code() == Code::InvalidValue => Ok(Value::NULL),
        result => result,
    }
}

struct Values {
    prototype: Option<Value>,
}

impl json::Builder for Values {
    // A prototype may have a `__clone`, and its clone a `__setindex`.
    const CALLS_SCRIPT: bool = true;

    /// Every number is summed up as a real, and becomes an int if it is whole and fits.
    fn number(&self, cx: &mut Context, text: &[u8], _: bool) -> Result<Value> {
        cx.spend_each(text.len(), 4)?;
        let mut parts = text.splitn(2, |byte| matches!(byte, b'e' | b'E'));
        let (mantissa, exponent) = (parts.next().unwrap_or_default(), parts.next());
        cx.spend(exponent.map_or(0, |_| 2 * FUNCTION_STEPS))?;
        let real = decimal(mantissa, exponent);
        let ints = i64::MIN as f64..-(i64::MIN as f64);
        Ok(if real == real.trunc() && ints.contains(&real) {
            (real as i64).into()
        } else {
            real.into()
        })
    }

    fn new_object(&self, cx: &mut Context) -> Result<Value> {
        match self.prototype {
            Some(prototype) => containers::clone(cx, prototype),
            None => Ok(cx.new_table()?.into()),
        }
    }

    fn put(&self, cx: &mut Context, object: Value, key: Value, value: Value) -> Result<()> {
        cx.hold(value);
        access::write(cx, object, key, value, Form::Index)?;
        cx.release(value);
        Ok(())
    }
}

fn encode(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut text = cx.bytes_for(0)?;
    nested::write(cx, args[0], &Json, &mut text)?;
    cx.new_str(text)
}

struct Json;

impl Style for Json {
    fn leaf(&self, cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        match value.view() {
            View::Str(string) => write_string(cx, cx.scan_bytes(string, 1)?, text),
            View::Null | View::Bool(_) | View::Int(_) | View::Float(_) => {
                write_leaf(cx, value, text)
            }
            _ => Err(fault!(
                TypeMismatch,
                "{} cannot be written as JSON",
                cx.describe(value)
            )
            .into_warning()),
        }
    }

    fn mark(
        &self,
        cx: &Context,
        container: Tag,
        mark: Mark,
        _: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let brackets = if container == Tag::List { b"[]" } else { b"{}" };
        match mark {
            Mark::Open => cx.write(text, &brackets[..1]),
            Mark::Item(0) => Ok(()),
            Mark::Item(_) => cx.write(text, b","),
            Mark::Key(key) => self.leaf(cx, key, text).and_then(|()| cx.write(text, b":")),
            Mark::Close(_) => cx.write(text, &brackets[1..]),
            Mark::Cycle => Err(fault!(
                InvalidValue,
                "a value that holds itself cannot be written as JSON"
            )
            .into_warning()),
        }
    }

    /// A map's key may be anything, and is written as its text.
    fn key(
        &self,
        cx: &mut Context,
        container: Tag,
        entry: Entry,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        cx.hold(entry.value);
        let key = to_string(cx, entry.key)?;
        cx.release(entry.value);
        self.mark(cx, container, Mark::Key(key.into()), depth, text)
    }
}

/// Bytes above 127 are written as they are.
fn write_string(cx: &Context, bytes: &[u8], text: &mut Vec<u8>) -> Result<()> {
    let needs_escape = |byte: &u8| matches!(byte, b'"' | b'\\' | ..0x20);
    cx.write(text, b"\"")?;
    for piece in bytes.split_inclusive(needs_escape) {
        let Some((&last, plain)) = piece.split_last().filter(|(last, _)| needs_escape(last)) else {
            cx.write(text, piece)?;
            continue;
        };
        cx.write(text, plain)?;
        match json::escape_letter(last.into()) {
            Some(letter) => cx.write(text, &[b'\\', letter]),
            None => text::write_escape(cx, text, b"\\u", last.into(), 4),
        }?;
    }
    cx.write(text, b"\"")
}
