//! The `json` module.

use super::arguments::Arguments;
use crate::{
    dialects::ml::runtime::{keys, print, values::type_name},
    library::{
        float, integer, json, lists,
        nested::{self, Mark, Style},
        text,
    },
    vm::{Args, Context, Native, Result, Tag, Value, View, fault, native},
};

const SAFE_DEPTH: i64 = 100;

pub const FUNCTIONS: &[Native] = &[
    native("parse(text)", |cx, args| {
        json::read(cx, args.string(cx, 0)?, i64::MAX, &Values)
    })
    .says("Reads a JSON text."),
    native("validate(text)", validate).says("Says whether a value is a string of valid JSON."),
    native("safeParse(text, depth?)", |cx, args| {
        json::read(
            cx,
            args.string(cx, 0)?,
            args.count_or(cx, 1, SAFE_DEPTH)?.min(SAFE_DEPTH),
            &Values,
        )
    })
    .says("Reads a JSON text, but refuses nesting beyond a depth of at most 100."),
    native("stringify(value)", |cx, args| write(cx, args[0], None))
        .says("Writes a value as JSON on one line, in ASCII."),
    native("prettyPrint(value, indent?)", |cx, args| {
        write(cx, args[0], Some(args.count_or(cx, 1, 4)?))
    })
    .says("Writes a value as JSON with an item on each line, indented by 4 unless given."),
    native("isObject(value)", |cx, args| has_type(cx, args, "object"))
        .says("Says whether a value is an object."),
    native("isArray(value)", |cx, args| has_type(cx, args, "array"))
        .says("Says whether a value is an array."),
    native("isString(value)", |cx, args| has_type(cx, args, "string"))
        .says("Says whether a value is a string."),
    native("isNumber(value)", |cx, args| has_type(cx, args, "number"))
        .says("Says whether a value is an integer or a float."),
    native("isBoolean(value)", |cx, args| has_type(cx, args, "boolean"))
        .says("Says whether a value is `true` or `false`."),
    native("isNull(value)", |_, args| {
        Ok((args[0].tag == Tag::Null).into())
    })
    .says("Says whether a value is `null`."),
    native("keys(object)", |cx, args| column(cx, args, true))
        .says("Gives an object's keys, or `[]` for any other value."),
    native("values(object)", |cx, args| column(cx, args, false))
        .says("Gives an object's values, or `[]` for any other value."),
    native("hasKey(object, key)", |cx, args| {
        Ok(entry(cx, args)?.is_some().into())
    })
    .says("Says whether a value is an object with this key."),
    native("get(object, key, default?)", |cx, args| {
        Ok(entry(cx, args)?.unwrap_or(args.or_null(2)))
    })
    .says("Gives an object's entry, or else the default, which is `null` unless given."),
    native("merge(a, b)", merge)
        .says("Gives a new object with the entries of both, in which those of `b` win."),
];

/// ML reads integers of any size, and the float that is nearest.
struct Values;

impl json::Builder for Values {
    fn number(&self, cx: &mut Context, text: &[u8], is_integer: bool) -> Result<Value> {
        if is_integer {
            return integer::read(cx, text, 10);
        }
        Ok(float::read_paid(cx, text)?.unwrap_or(f64::NAN).into())
    }
}

fn has_type(cx: &Context, args: &Args, name: &str) -> Result<Value> {
    Ok((type_name(cx, args[0]) == name).into())
}

fn validate(cx: &mut Context, args: &Args) -> Result<Value> {
    let View::Str(text) = args[0].view() else {
        return Ok(false.into());
    };
    match json::read(cx, text, i64::MAX, &Values) {
        Err(fault) if !fault.can_be_caught() => Err(fault),
        result => Ok(result.is_ok().into()),
    }
}

fn column(cx: &mut Context, args: &Args, is_keys: bool) -> Result<Value> {
    if let View::Table(table) = args[0].view() {
        lists::column(cx, table, is_keys)
    } else {
        cx.new_list(Vec::new())
    }
}

fn entry(cx: &Context, args: &Args) -> Result<Option<Value>> {
    if let View::Table(table) = args[0].view() {
        keys::get(cx, table, args[1])
    } else {
        Ok(None)
    }
}

fn merge(cx: &mut Context, args: &Args) -> Result<Value> {
    let merged = cx.new_table()?;
    for source in args.iter() {
        let View::Table(source) = source.view() else {
            continue;
        };
        let mut position = 0;
        while let Some(entry) = cx.entry_at(source, position) {
            position += 1;
            keys::put(cx, merged, entry.key, entry.value)?;
        }
        cx.copy_getters(source, merged)?;
    }
    Ok(merged.into())
}

fn write(cx: &mut Context, value: Value, indent: Option<i64>) -> Result<Value> {
    let mut text = cx.bytes_for(0)?;
    nested::write(cx, value, &Json { indent }, &mut text)?;
    cx.new_str(text)
}

struct Json {
    /// With an indent, each item has a line of its own.
    indent: Option<i64>,
}

impl Json {
    fn break_line(
        &self,
        cx: &Context,
        depth: usize,
        otherwise: &[u8],
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let Some(indent) = self.indent else {
            return cx.write(text, otherwise);
        };
        cx.write(text, b"\n")?;
        text::repeat(cx, text, b" ", indent.saturating_mul(depth as i64))
    }
}

impl Style for Json {
    fn leaf(&self, cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        match value.view() {
            View::Str(string) => write_string(cx, cx.bytes(string), text),
            View::Float(x) if x.is_nan() => cx.write(text, b"NaN"),
            View::Float(f64::INFINITY) => cx.write(text, b"Infinity"),
            View::Float(f64::NEG_INFINITY) => cx.write(text, b"-Infinity"),
            View::Null | View::Bool(_) | View::Int(_) | View::Big | View::Float(_) => {
                print::Quoted.leaf(cx, value, text)
            }
            _ => {
                let refusal = fault!(
                    TypeMismatch,
                    "{} cannot be written as JSON",
                    cx.describe(value)
                );
                Err(match cx.library_type(value) {
                    Some(_) => refusal.hint("`str(value)` gives its text"),
                    None => refusal,
                })
            }
        }
    }

    fn mark(
        &self,
        cx: &Context,
        container: Tag,
        mark: Mark,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let brackets = if container == Tag::Table {
            b"{}"
        } else {
            b"[]"
        };
        match mark {
            Mark::Open => cx.write(text, &brackets[..1]),
            Mark::Item(0) => self.break_line(cx, depth + 1, b"", text),
            Mark::Item(_) => {
                cx.write(text, b",")?;
                self.break_line(cx, depth + 1, b" ", text)
            }
            Mark::Key(key) => {
                let quote = &b"\""[..(key.tag != Tag::Str).into()];
                cx.write(text, quote)?;
                self.leaf(cx, key, text)?;
                cx.write(text, quote)?;
                cx.write(text, b": ")
            }
            Mark::Close(0) => cx.write(text, &brackets[1..]),
            Mark::Close(_) => {
                self.break_line(cx, depth, b"", text)?;
                cx.write(text, &brackets[1..])
            }
            Mark::Cycle => Err(fault!(
                InvalidValue,
                "a value that holds itself cannot be written as JSON"
            )),
        }
    }
}

fn write_string(cx: &Context, bytes: &[u8], text: &mut Vec<u8>) -> Result<()> {
    cx.write(text, b"\"")?;
    for (code, _) in text::code_points(bytes) {
        match (json::escape_letter(code), code) {
            (Some(letter), _) => cx.write(text, &[b'\\', letter]),
            (_, 0x20..0x7f) => cx.write(text, &[code as u8]),
            (_, ..0x10000) => text::write_escape(cx, text, b"\\u", code, 4),
            _ => {
                // JSON writes a larger code as a pair of surrogates.
                text::write_escape(cx, text, b"\\u", 0xd7c0 + (code >> 10), 4)?;
                text::write_escape(cx, text, b"\\u", 0xdc00 | code & 0x3ff, 4)
            }
        }?;
    }
    cx.write(text, b"\"")
}
