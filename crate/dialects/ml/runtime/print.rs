//! ML's text form, which `print`, `str`, `repr` and the display of a result share.

use super::values::error_text;
use crate::{
    library::{
        float, integer,
        nested::{self, Mark, Style},
        text,
    },
    vm::{Context, LibraryType, Result, Tag, Value, View},
};

/// Writes a value as `print` does. A string or an error is written as it is, without quotes.
pub fn write_text(cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    match value.view() {
        View::Str(string) => cx.write(text, cx.bytes(string)),
        View::List(_) | View::Tuple(_) | View::Table(_) => write_quoted(cx, value, text),
        _ => match cx.library_type(value) {
            Some(library_type) => cx.write(text, library_text(cx, library_type, value)?.as_bytes()),
            None => Quoted.leaf(cx, value, text),
        },
    }
}

fn library_text(cx: &Context, library_type: &LibraryType, value: Value) -> Result<String> {
    cx.spend(LibraryType::TEXT_STEPS)?;
    Ok((library_type.text)(cx, value))
}

/// Writes a library's value with the name of its type, so that a date does not read as a subtraction.
fn write_labelled(
    cx: &Context,
    library_type: &LibraryType,
    value: Value,
    text: &mut Vec<u8>,
) -> Result<()> {
    let own = library_text(cx, library_type, value)?;
    if own.starts_with(library_type.name) {
        return cx.write(text, own.as_bytes());
    }
    [library_type.name, "(", &own, ")"]
        .iter()
        .try_for_each(|part| cx.write(text, part.as_bytes()))
}

/// Writes a value as `repr` does.
pub fn write_quoted(cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    nested::write(cx, value, &Quoted, text)
}

/// Gives what `str` gives.
pub fn text(cx: &mut Context, value: Value) -> Result<Value> {
    match value.view() {
        View::Str(_) => Ok(value),
        View::Int(int) => integer::decimal(cx, int),
        _ => {
            let mut text = cx.bytes_for(0)?;
            write_text(cx, value, &mut text)?;
            cx.new_str(text)
        }
    }
}

/// Gives what `repr` gives.
pub fn quoted(cx: &mut Context, value: Value) -> Result<Value> {
    let mut text = cx.bytes_for(0)?;
    write_quoted(cx, value, &mut text)?;
    cx.new_str(text)
}

/// The style in which strings have quotes.
pub struct Quoted;

impl Style for Quoted {
    fn leaf(&self, cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        let word = match value.view() {
            View::Int(_) | View::Big => return integer::write(cx, value, 10, text),
            View::Float(float) => return float::write_shortest(cx, float, text),
            View::Str(string) => return write_string(cx, cx.bytes(string), text),
            View::Fault(caught) => {
                return cx.write(text, cx.bytes(error_text(cx.data(caught))));
            }
            View::Module(module) => {
                return cx.write(
                    text,
                    format!("<module {}>", cx.library()[module].name).as_bytes(),
                );
            }
            View::Bool(true) => "true",
            View::Bool(false) => "false",
            View::Function => "<function>",
            View::UserData => match cx.library_type(value) {
                Some(library_type) => return write_labelled(cx, library_type, value, text),
                None => "<iterator>",
            },
            _ => "null",
        };
        cx.write(text, word.as_bytes())
    }

    fn mark(
        &self,
        cx: &Context,
        container: Tag,
        mark: Mark,
        _: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        // The text for a cycle starts and ends with the brackets of its container.
        let cycle = match container {
            Tag::List => b"[...]",
            Tag::Tuple => b"(...)",
            _ => b"{...}",
        };
        let bytes: &[u8] = match mark {
            Mark::Open => &cycle[..1],
            Mark::Item(0) => b"",
            Mark::Item(_) => b", ",
            Mark::Key(key) => {
                self.leaf(cx, key, text)?;
                b": "
            }
            Mark::Close(1) if container == Tag::Tuple => b",)",
            Mark::Close(_) => &cycle[4..],
            Mark::Cycle => cycle,
        };
        cx.write(text, bytes)
    }
}

/// Quotes a string for the text of a library's value. Only the start of a long one is shown, or what the limits allow.
pub fn quoted_start(cx: &Context, bytes: &[u8]) -> String {
    const MOST_CHARACTERS: usize = 40;
    let shown = text::code_points(bytes).take(MOST_CHARACTERS).last();
    let end = shown.map_or(0, |(_, range)| range.end);
    let mut text = Vec::new();
    let is_whole = write_string(cx, &bytes[..end], &mut text).is_ok() && end == bytes.len();
    String::from_utf8_lossy(&text).into_owned() + if is_whole { "" } else { "…" }
}

fn write_string(cx: &Context, bytes: &[u8], text: &mut Vec<u8>) -> Result<()> {
    let bytes = cx.writable(bytes);
    let quote = if bytes.contains(&b'\'') && !bytes.contains(&b'"') {
        b'"'
    } else {
        b'\''
    };
    cx.write(text, &[quote])?;
    for (code, range) in text::code_points(bytes) {
        match code {
            0x09 => cx.write(text, b"\\t"),
            0x0a => cx.write(text, b"\\n"),
            0x0d => cx.write(text, b"\\r"),
            0..0x20 | 0x7f..=0xa0 | 0xad => text::write_escape(cx, text, b"\\x", code, 2),
            0x200b..=0x200f | 0x2028..=0x202f | 0xd800..=0xdfff | 0xfeff => {
                text::write_escape(cx, text, b"\\u", code, 4)
            }
            _ if code == u32::from(quote) || code == u32::from(b'\\') => {
                cx.write(text, &[b'\\', code as u8])
            }
            _ => cx.write(text, &bytes[range]),
        }?;
    }
    cx.write(text, &[quote])
}
