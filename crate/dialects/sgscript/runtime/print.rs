//! SGScript's three ways to write a value: as text, as the dump of `printvar`, and for display.

use super::{calls::call_conversion, types::type_name};
use crate::{
    library::{
        float::{self, general},
        integer,
        nested::{self, Mark, Style},
        text,
    },
    vm::{Context, Handle, Result, Str, Tag, Value, View},
};

pub fn to_string(cx: &mut Context, value: Value) -> Result<Handle<Str>> {
    if let View::Str(string) = value.view() {
        return Ok(string);
    }
    let mut text = cx.bytes_for(0)?;
    write_text(cx, value, &mut text)?;
    Ok(cx.new_str(text)?.handle())
}

pub fn write_text(cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    if !matches!(value.tag, Tag::List | Tag::Table | Tag::Map) {
        return Text.leaf(cx, value, text);
    }
    match call_conversion(cx, value, "__tostring")? {
        Some(own) if own.tag == Tag::Str => Text.leaf(cx, own, text),
        _ => nested::write(cx, value, &Text, text),
    }
}

/// Writes the text of anything but a container, for which no script has to run.
pub fn write_leaf(cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    Text.leaf(cx, value, text)
}

/// Writes what `typeof` gives.
pub fn write_type(cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    match call_conversion(cx, value, "__typeof")? {
        Some(own) if own.tag == Tag::Str => Text.leaf(cx, own, text),
        _ => cx.write(text, type_name(cx, value).as_bytes()),
    }
}

/// This style shows only the top of a container.
struct Text;

impl Style for Text {
    fn replace(
        &self,
        cx: &mut Context,
        container: Value,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<bool> {
        if depth > 0 {
            write_type(cx, container, text).map(|()| true)
        } else {
            Ok(false)
        }
    }

    fn leaf(&self, cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        let word = match value.view() {
            View::Str(string) => return cx.write(text, cx.bytes(string)),
            View::Int(int) => return integer::write_decimal(cx, int, text),
            View::Float(real) => return float::write(cx, real, 6, text, &|real| general(real, 6)),
            View::Bool(true) => "true",
            View::Bool(false) => "false",
            _ => match type_name(cx, value) {
                "func" => "function",
                "cfunc" => "C function",
                name => name,
            },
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
        let (open, close, name) = match container {
            Tag::List => ("[", "]", "array"),
            Tag::Table => ("{", "}", "dict"),
            _ => ("[map]{", "}", "map"),
        };
        let word = match mark {
            Mark::Open => open,
            Mark::Item(0) => "",
            Mark::Item(_) => ",",
            Mark::Key(key) => self.leaf(cx, key, text).map(|()| "=")?,
            Mark::Close(_) => close,
            Mark::Cycle => name,
        };
        cx.write(text, word.as_bytes())
    }
}

/// Writes the dump of `printvar`. It recurses, but shows only `depth` levels.
pub fn write_dump(
    cx: &Context,
    value: Value,
    level: usize,
    depth: usize,
    text: &mut Vec<u8>,
) -> Result<()> {
    if depth == 0 {
        return cx.write(text, b"...");
    }
    cx.spend(30)?;
    let name = type_name(cx, value);
    let (size, brackets) = match value.view() {
        View::Null => return cx.write(text, b"null"),
        View::Str(string) => {
            let bytes = cx.bytes(string);
            cx.write(text, format!("string [{}] \"", bytes.len()).as_bytes())?;
            write_printable(cx, bytes, text)?;
            return cx.write(text, b"\"");
        }
        View::Bool(_) | View::Int(_) | View::Float(_) => {
            cx.write(text, format!("{name} (").as_bytes())?;
            Text.leaf(cx, value, text)?;
            return cx.write(text, b")");
        }
        View::List(list) => (cx.items(list).len(), b"[]"),
        View::Table(table) | View::Map(table) => (cx.entry_count(table), b"{}"),
        _ => return Text.leaf(cx, value, text),
    };
    let break_line = |text: &mut Vec<u8>, level: usize| {
        cx.write(text, b"\n")
            .and_then(|()| text::repeat(cx, text, b"  ", level as i64))
    };
    cx.write(text, format!("{name} ({size})").as_bytes())?;
    break_line(text, level)?;
    cx.write(text, &brackets[..1])?;
    let is_cut = level + 1 == depth;
    if is_cut {
        break_line(text, level + 1)?;
        cx.write(text, b"...")?;
    }
    for (key, item) in
        (0..if is_cut { 0 } else { size }).filter_map(|position| nested::entry(cx, value, position))
    {
        break_line(text, level + 1)?;
        if let Some(key) = key {
            if key.tag == Tag::Str {
                write_printable(cx, cx.bytes(key.handle()), text)
            } else {
                write_dump(cx, key, level + 1, depth, text)
            }?;
            cx.write(text, b" = ")?;
        }
        write_dump(cx, item, level + 1, depth, text)?;
    }
    break_line(text, level)?;
    cx.write(text, &brackets[1..])
}

fn write_printable(cx: &Context, bytes: &[u8], text: &mut Vec<u8>) -> Result<()> {
    for &byte in bytes {
        if (0x20..0x7f).contains(&byte) {
            cx.write(text, &[byte])
        } else {
            write_byte(cx, byte, text)
        }?;
    }
    Ok(())
}

fn write_byte(cx: &Context, byte: u8, text: &mut Vec<u8>) -> Result<()> {
    let mut digits = text::hex_digits(byte.into());
    digits.make_ascii_uppercase();
    cx.write(text, &[b'\\', b'x', digits[6], digits[7]])
}

/// This style is close to the literal that would make the value.
pub struct Display;

impl Style for Display {
    fn leaf(&self, cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        let string = match value.view() {
            View::Str(string) => cx.writable(cx.bytes(string)),
            View::Float(real) => return float::write_shortest(cx, real, text),
            _ => return Text.leaf(cx, value, text),
        };
        cx.write(text, b"\"")?;
        for chunk in string.utf8_chunks() {
            for byte in chunk.valid().bytes() {
                match byte {
                    b'"' | b'\\' => cx.write(text, &[b'\\', byte]),
                    7..=13 => cx.write(text, &[b'\\', b"abtnvfr"[usize::from(byte - 7)]]),
                    ..0x20 | 0x7f => write_byte(cx, byte, text),
                    _ => cx.write(text, &[byte]),
                }?;
            }
            for &byte in chunk.invalid() {
                write_byte(cx, byte, text)?;
            }
        }
        cx.write(text, b"\"")
    }

    fn mark(
        &self,
        cx: &Context,
        container: Tag,
        mark: Mark,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let word = match mark {
            Mark::Open if container == Tag::Map => "map{",
            Mark::Item(1..) => ", ",
            Mark::Key(key) if key.tag != Tag::Str => cx
                .write(text, b"[")
                .and_then(|()| self.leaf(cx, key, text))
                .map(|()| "] = ")?,
            Mark::Key(key) => {
                let bytes = cx.bytes(key.handle());
                if text::is_name(cx.writable(bytes)) {
                    cx.write(text, bytes)
                } else {
                    self.leaf(cx, key, text)
                }
                .map(|()| " = ")?
            }
            Mark::Cycle => "...",
            _ => return Text.mark(cx, container, mark, depth, text),
        };
        cx.write(text, word.as_bytes())
    }
}
