//! The native methods of strings.

use super::arrays::clamped_range;
use crate::{
    library::text,
    vm::{Args, Context, Handle, Native, Result, Str, Value, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("Slice(text, from, to)", slice),
    native("Find(text, part, from)", |cx, args| find(cx, args, false)),
    native("FindLast(text, part, from)", |cx, args| {
        find(cx, args, true)
    }),
    native("StartsWith(text, part)", |cx, args| {
        text::has_end(cx, args[0].handle(), args[1].handle(), true)
    }),
    native("EndsWith(text, part)", |cx, args| {
        text::has_end(cx, args[0].handle(), args[1].handle(), false)
    }),
    native("ToUpper(text)", |cx, args| {
        text::changed(cx, args[0].handle(), <[u8]>::make_ascii_uppercase)
    }),
    native("ToLower(text)", |cx, args| {
        text::changed(cx, args[0].handle(), <[u8]>::make_ascii_lowercase)
    }),
    native("Trim(text)", |cx, args| {
        trim(cx, args[0].handle(), Ends::Both)
    }),
    native("TrimStart(text)", |cx, args| {
        trim(cx, args[0].handle(), Ends::Start)
    }),
    native("TrimEnd(text)", |cx, args| {
        trim(cx, args[0].handle(), Ends::End)
    }),
    native("Replace(text, part, replacement)", replace),
    native("Dup(text, count)", |cx, args| {
        text::repeated(cx, args[0].handle(), args[1].int())
    }),
    native("Split(text, separator)", split),
    native("Join(separator, parts)", join),
    native("FromChar(code)", |cx, args| {
        let mut text = cx.bytes_for(0)?;
        write_unit(cx, &mut text, args[0])?;
        cx.new_str(text)
    }),
    native("FromChars(codes)", |cx, args| {
        let mut text = cx.bytes_for(0)?;
        for &code in cx.items(args[0].handle()) {
            write_unit(cx, &mut text, code)?;
        }
        cx.new_str(text)
    }),
];

#[derive(Clone, Copy, PartialEq)]
enum Ends {
    Start,
    End,
    Both,
}

/// Counts the spaces and control characters that come first, since Monkey2 treats all of those as blank.
pub fn count_blanks<'t>(bytes: impl Iterator<Item = &'t u8>) -> usize {
    bytes.take_while(|&&byte| byte <= b' ').count()
}

fn write_unit(cx: &Context, text: &mut Vec<u8>, code: Value) -> Result<()> {
    text::write_code_point(cx, text, (code.int() as u16).into())
}

fn slice(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args[0].handle();
    let range = clamped_range(args[1].int(), args[2].int(), cx.character_count(string));
    let start = cx.character_offset(string, range.start)?;
    let end = cx.character_offset(string, range.end)?;
    cx.substring(string, start..end)
}

fn find(cx: &mut Context, args: &Args, from_end: bool) -> Result<Value> {
    const NOT_FOUND: i64 = -1;
    let string = args[0].handle();
    let from = args[2].int().max(0) as usize;
    if from > cx.character_count(string) {
        return Ok(NOT_FOUND.into());
    }
    let start = cx.character_offset(string, from)?;
    let rest = &cx.bytes(string)[start..];
    let Some(found) = text::find(cx, rest, cx.bytes(args[1].handle()), from_end)? else {
        return Ok(NOT_FOUND.into());
    };
    Ok(cx.character_position(string, start + found)?.into())
}

fn trim(cx: &mut Context, string: Handle<Str>, ends: Ends) -> Result<Value> {
    let text = cx.bytes(string);
    cx.spend(text.len() / 2)?;
    let mut kept = 0..text.len();
    if ends != Ends::End {
        kept.start = count_blanks(text.iter());
    }
    if ends != Ends::Start {
        kept.end -= count_blanks(text[kept.start..].iter().rev());
    }
    cx.substring(string, kept)
}

fn replace(cx: &mut Context, args: &Args) -> Result<Value> {
    let whole = cx.bytes(args[0].handle());
    let part = cx.bytes(args[1].handle());
    let replacement = cx.bytes(args[2].handle());
    let most = if part.is_empty() { 0 } else { usize::MAX };
    let replaced = text::replace(cx, whole, part, replacement, most)?;
    cx.new_str(replaced)
}

fn split(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args[0].handle();
    let separator = cx.bytes(args[1].handle());
    if separator.is_empty() {
        return text::characters(cx, string);
    }
    let ranges = text::split(cx, cx.bytes(string), separator, usize::MAX, false)?;
    text::substrings(cx, string, ranges)
}

fn join(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut joined = cx.bytes_for(0)?;
    let mut before: &[u8] = b"";
    for part in cx.items(args[1].handle()) {
        cx.write(&mut joined, before)?;
        cx.write(&mut joined, cx.bytes(part.handle()))?;
        before = cx.bytes(args[0].handle());
    }
    cx.new_str(joined)
}
