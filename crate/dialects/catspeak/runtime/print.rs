//! The two ways to write a value: GameMaker's text, which rounds, and the display of a result, which hides nothing.

use super::receivers;
use crate::{
    dialects::catspeak::{
        lower::intrinsics,
        syntax::{
            literals::ESCAPES,
            token::{Tok, keyword},
        },
    },
    library::{
        float::{self, Digits, conversion_steps},
        nested::{self, Mark, Style},
        text,
    },
    vm::{Context, Handle, Result, Str, Tag, Value, View},
};

/// Writes a value as `string` does. This may call a struct's `toString`, and so run the collector.
pub fn write_text(cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    match value.view() {
        View::List(_) | View::Table(_) => nested::write(cx, value, &Text, text),
        _ => write_plain(cx, value, text),
    }
}

/// Converts a value to a string as `string` does.
pub fn text(cx: &mut Context, value: Value) -> Result<Handle<Str>> {
    if value.tag == Tag::Str {
        return Ok(value.handle());
    }
    let mut text = cx.bytes_for(0)?;
    write_text(cx, value, &mut text)?;
    Ok(cx.new_str(text)?.handle())
}

pub fn write_exactly(cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    nested::write(cx, value, &Exact, text)
}

/// Writes the text of anything but a container.
fn write_plain(cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    match value.view() {
        View::Str(string) => cx.write(text, cx.bytes(string)),
        View::Float(number) => write_fixed(
            cx,
            number,
            if number == number.trunc() { 0 } else { 2 },
            text,
        ),
        View::Bool(truth) => cx.write(text, if truth { b"1" } else { b"0" }),
        View::Function => cx.write(text, b"function"),
        _ => cx.write(text, b"undefined"),
    }
}

pub fn write_fixed(cx: &Context, number: f64, decimals: usize, text: &mut Vec<u8>) -> Result<()> {
    if number < 0.0 {
        cx.write(text, b"-")?;
    }
    if !number.is_finite() {
        return cx.write(text, if number.is_nan() { b"NaN" } else { b"inf" });
    }
    let whole = number.abs() as u32;
    if decimals == 0 && f64::from(whole) == number.abs() {
        cx.spend(20)?;
        return cx.write(text, whole.to_string().as_bytes());
    }
    cx.spend(conversion_steps(number, decimals))?;
    cx.write(text, float::fixed(number, decimals).as_bytes())
}

/// Calls a struct's `toString`. If that gives a container, a second call turns the container into text, so that a
/// chain of such structs has a bounded depth.
fn call_to_string(cx: &mut Context, method: Value) -> Result<Value> {
    let result = cx
        .call_now(method, Value::NULL, &[])?
        .unwrap_or(Value::NULL);
    if !matches!(result.tag, Tag::List | Tag::Table) {
        return Ok(result);
    }
    let text = cx.call_now(intrinsics::TEXT.into(), Value::NULL, &[result])?;
    Ok(text.unwrap_or(Value::NULL))
}

/// The style of `string` and `show_message`.
struct Text;

impl Style for Text {
    fn replace(
        &self,
        cx: &mut Context,
        container: Value,
        _: usize,
        text: &mut Vec<u8>,
    ) -> Result<bool> {
        let View::Table(table) = container.view() else {
            return Ok(false);
        };
        let Some(method) = cx
            .get_str(table, b"toString")
            .filter(|method| method.is_function())
        else {
            return Ok(false);
        };
        let outer = receivers::enter(cx, container);
        // The outer `self` is now `other`, but nothing else may keep the outer `other` from the collector.
        cx.hold(outer.other);
        let result = call_to_string(cx, method);
        cx.release(outer.other);
        receivers::restore(cx, outer);
        write_plain(cx, result?, text)?;
        Ok(true)
    }

    fn leaf(&self, cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        let quote: &[u8] = if value.tag == Tag::Str { b"\"" } else { b"" };
        cx.write(text, quote)?;
        write_plain(cx, value, text)?;
        cx.write(text, quote)
    }

    fn mark(
        &self,
        cx: &Context,
        container: Tag,
        mark: Mark,
        _: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let words = match (mark, container) {
            (Mark::Item(0), _) => "",
            (Mark::Key(key), _) => write_plain(cx, key, text).map(|()| " : ")?,
            (Mark::Open, Tag::List) => "[ ",
            (Mark::Item(_), Tag::List) => ",",
            (Mark::Close(_), Tag::List) => " ]",
            (Mark::Cycle, Tag::List) => "\"Warning: Recursive array found\"",
            (Mark::Open, _) => "{ ",
            (Mark::Item(_), _) => ", ",
            (Mark::Close(_), _) => " }",
            (Mark::Cycle, _) => "\"Warning: Recursive struct found\"",
        };
        cx.write(text, words.as_bytes())
    }
}

/// The style in which a result is displayed.
struct Exact;

impl Style for Exact {
    fn leaf(&self, cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        match value.view() {
            View::Float(number) => write_shortest(cx, number, text),
            View::Str(string) => write_literal(cx, cx.bytes(string), text),
            View::Bool(truth) => cx.write(text, if truth { b"true" } else { b"false" }),
            View::Function => cx.write(text, b"<function>"),
            _ => write_plain(cx, value, text),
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
        let words = match (mark, container) {
            (Mark::Key(key), _) if is_name(cx, key) => write_plain(cx, key, text).map(|()| ": ")?,
            (Mark::Key(key), _) => self.leaf(cx, key, text).map(|()| ": ")?,
            (Mark::Item(1..), _) => ", ",
            (Mark::Open, Tag::List) => "[",
            (Mark::Item(0), Tag::List) => "",
            (Mark::Close(_), Tag::List) => "]",
            (Mark::Cycle, Tag::List) => "[...]",
            (Mark::Open, _) => "{",
            (Mark::Item(0), _) => " ",
            (Mark::Close(0), _) => "}",
            (Mark::Close(_), _) => " }",
            (Mark::Cycle, _) => "{...}",
        };
        cx.write(text, words.as_bytes())
    }
}

fn is_name(cx: &Context, key: Value) -> bool {
    let View::Str(key) = key.view() else {
        return false;
    };
    let bytes = cx.writable(cx.bytes(key));
    text::is_name(bytes) && keyword(&String::from_utf8_lossy(bytes)) == Tok::Name
}

fn write_shortest(cx: &Context, number: f64, text: &mut Vec<u8>) -> Result<()> {
    cx.spend(conversion_steps(number, 0))?;
    if number.is_sign_negative() && !number.is_nan() {
        cx.write(text, b"-")?;
    }
    if !number.is_finite() {
        return cx.write(text, if number.is_nan() { b"NaN" } else { b"infinity" });
    }
    let digits = Digits::shortest(number);
    cx.write(
        text,
        if (-7..21).contains(&digits.exponent) {
            digits.positional("")
        } else {
            digits.scientific()
        }
        .as_bytes(),
    )
}

fn write_literal(cx: &Context, bytes: &[u8], text: &mut Vec<u8>) -> Result<()> {
    cx.write(text, b"\"")?;
    for &byte in bytes {
        match ESCAPES.iter().find(|(_, escaped)| *escaped == byte) {
            Some(&(letter, _)) => cx.write(text, &[b'\\', letter]),
            None => cx.write(text, &[byte]),
        }?;
    }
    cx.write(text, b"\"")
}
