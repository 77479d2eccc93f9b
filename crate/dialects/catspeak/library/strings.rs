//! The functions on strings, whose positions count code points from 1.

use super::arguments::{Arguments, counted};
use crate::{
    dialects::catspeak::runtime::{convert, print},
    library::text,
    vm::{Args, Context, Handle, Native, Result, Str, Tag, Value, fault, native},
};
use std::ops::Range;

pub const FUNCTIONS: &[Native] = &[
    native("string_length(text)", |cx, args| {
        args.text(cx, 0)
            .map(|text| counted(cx.character_count(text)))
    }).says("Gives the number of code points."),
    native("string_byte_length(text)", |cx, args| {
        args.text(cx, 0).map(|text| counted(cx.bytes(text).len()))
    }).says("Gives the number of bytes in UTF-8."),
    native("string_char_at(text, position)", |cx, args| {
        copy(cx, args, 1)
    }).says("Gives the character at a position from 1, or `\"\"` beyond the end."),
    native("string_ord_at(text, position)", |cx, args| {
        let (string, range) = part(cx, args, 0, 1)?;
        Ok(first_code(&cx.bytes(string)[range]).unwrap_or(-1.0).into())
    }).says("Gives the code point at a position from 1, or -1 beyond the end."),
    native("string_copy(text, position, count)", |cx, args| {
        copy(cx, args, args.whole(cx, 2)?)
    }).says("Gives `count` characters, starting at a position from 1."),
    native("string_delete(text, position, count)", |cx, args| {
        let (string, range) = part(cx, args, 0, args.whole(cx, 2)?)?;
        splice(cx, string, range, None)
    }).says("Gives the text without `count` characters, starting at a position from 1."),
    native("string_insert(part, text, position)", |cx, args| {
        let inserted = args.text(cx, 0)?;
        let (string, range) = part(cx, args, 1, 0)?;
        splice(cx, string, range, Some(inserted))
    }).says("Gives the text with `part` inserted before a position from 1."),
    native("string_pos(part, text)", |cx, args| {
        position(cx, args, false)
    }).says("Gives the position from 1 at which `part` first occurs, or 0."),
    native("string_last_pos(part, text)", |cx, args| {
        position(cx, args, true)
    }).says("Gives the position from 1 at which `part` last occurs, or 0."),
    native("string_count(part, text)", |cx, args| {
        let separator = args.text(cx, 0)?;
        let string = args.text(cx, 1)?;
        Ok(counted(
            pieces(cx, string, separator, usize::MAX)?.len() - 1,
        ))
    }).says("Counts how often `part` occurs, without overlaps."),
    native("string_replace(text, old, new)", |cx, args| {
        replace(cx, args, 1)
    }).says("Gives the text with the first `old` replaced by `new`."),
    native("string_replace_all(text, old, new)", |cx, args| {
        replace(cx, args, usize::MAX)
    }).says("Gives the text with each `old` replaced by `new`."),
    native("string_split(text, delimiter, remove_empty?)", split).says("Gives an array of the pieces between the delimiters, without the empty ones if `remove_empty` is true."),
    native("string_join(delimiter, ...)", |cx, args| {
        let delimiter = args.text(cx, 0)?;
        join(cx, Some(delimiter), &|_, position| {
            args.get(1 + position).copied()
        })
    }).says("Joins the texts of the values, with the delimiter between them."),
    native("string_join_ext(delimiter, array)", |cx, args| {
        let delimiter = args.text(cx, 0)?;
        let array = args.array(cx, 1)?;
        join(cx, Some(delimiter), &|cx, position| {
            cx.items(array).get(position).copied()
        })
    }).says("Joins the texts of an array's items, with the delimiter between them."),
    native("string_concat(...)", concat).says("Joins the texts of the values."),
    native("string_concat_ext(array)", |cx, args| {
        let array = args.array(cx, 0)?;
        join(cx, None, &|cx, position| {
            cx.items(array).get(position).copied()
        })
    }).says("Joins the texts of an array's items."),
    native("string_upper(text)", |cx, args| {
        map_bytes(cx, args, |byte| Some(byte.to_ascii_uppercase()))
    }).says("Gives the text with its ASCII letters in upper case."),
    native("string_lower(text)", |cx, args| {
        map_bytes(cx, args, |byte| Some(byte.to_ascii_lowercase()))
    }).says("Gives the text with its ASCII letters in lower case."),
    native("string_digits(text)", |cx, args| {
        map_bytes(cx, args, |byte| byte.is_ascii_digit().then_some(byte))
    }).says("Gives only the ASCII digits of the text."),
    native("string_letters(text)", |cx, args| {
        map_bytes(cx, args, |byte| byte.is_ascii_alphabetic().then_some(byte))
    }).says("Gives only the ASCII letters of the text."),
    native("string_lettersdigits(text)", |cx, args| {
        map_bytes(cx, args, |byte| {
            byte.is_ascii_alphanumeric().then_some(byte)
        })
    }).says("Gives only the ASCII letters and digits of the text."),
    native("string_trim(text)", |cx, args| trim(cx, args, true, true)).says("Gives the text without white space at either end."),
    native("string_trim_start(text)", |cx, args| {
        trim(cx, args, true, false)
    }).says("Gives the text without white space at its start."),
    native("string_trim_end(text)", |cx, args| {
        trim(cx, args, false, true)
    }).says("Gives the text without white space at its end."),
    native("string_starts_with(text, part)", |cx, args| {
        has_end(cx, args, true)
    }).says("Gives whether the text starts with `part`."),
    native("string_ends_with(text, part)", |cx, args| {
        has_end(cx, args, false)
    }).says("Gives whether the text ends with `part`."),
    native("string_repeat(text, count)", |cx, args| {
        let string = args.text(cx, 0)?;
        text::repeated(cx, string, args.whole(cx, 1)? as i64)
    }).says("Gives the text `count` times in a row."),
    native("chr(code)", character).says("Gives the character with this code point."),
    native("ord(text)", |cx, args| {
        args.text(cx, 0)
            .map(|text| first_code(cx.bytes(text)).unwrap_or(0.0).into())
    }).says("Gives the code point of the first character, or 0 for an empty text."),
];

/// Reads the text at `argument`, and finds the bytes of `count` characters from the position that follows it.
fn part(
    cx: &mut Context,
    args: &Args,
    argument: usize,
    count: isize,
) -> Result<(Handle<Str>, Range<usize>)> {
    let string = args.text(cx, argument)?;
    let start = args.whole(cx, argument + 1)?.max(1) as usize - 1;
    let length = cx.character_count(string);
    let offset = |position: usize| cx.character_offset(string, position.min(length));
    Ok((
        string,
        offset(start)?..offset(start + count.max(0) as usize)?,
    ))
}

fn copy(cx: &mut Context, args: &Args, count: isize) -> Result<Value> {
    let (string, range) = part(cx, args, 0, count)?;
    cx.substring(string, range)
}

fn first_code(bytes: &[u8]) -> Option<f64> {
    text::code_points(bytes).next().map(|(code, _)| code.into())
}

fn splice(
    cx: &mut Context,
    string: Handle<Str>,
    removed: Range<usize>,
    inserted: Option<Handle<Str>>,
) -> Result<Value> {
    join_pieces(
        cx,
        string,
        &[0..removed.start, removed.end..cx.bytes(string).len()],
        inserted,
    )
}

fn join_pieces(
    cx: &mut Context,
    string: Handle<Str>,
    pieces: &[Range<usize>],
    between: Option<Handle<Str>>,
) -> Result<Value> {
    let mut joined = cx.bytes_for(0)?;
    for (position, piece) in pieces.iter().enumerate() {
        if position > 0
            && let Some(between) = between
        {
            cx.write(&mut joined, cx.bytes(between))?;
        }
        cx.write(&mut joined, &cx.bytes(string)[piece.clone()])?;
    }
    cx.new_str(joined)
}

fn position(cx: &mut Context, args: &Args, from_end: bool) -> Result<Value> {
    let part = args.text(cx, 0)?;
    let string = args.text(cx, 1)?;
    let bytes = cx.bytes(string);
    let Some(offset) = text::find(cx, bytes, cx.bytes(part), from_end)? else {
        return Ok(counted(0));
    };
    Ok(counted(1 + cx.character_position(string, offset)?))
}

/// Cuts a string at up to `cuts` of its separators. An empty separator occurs nowhere.
fn pieces(
    cx: &Context,
    string: Handle<Str>,
    separator: Handle<Str>,
    cuts: usize,
) -> Result<Vec<Range<usize>>> {
    let separator = cx.bytes(separator);
    text::split(
        cx,
        cx.bytes(string),
        separator,
        if separator.is_empty() { 0 } else { cuts },
        false,
    )
}

fn replace(cx: &mut Context, args: &Args, times: usize) -> Result<Value> {
    let string = args.text(cx, 0)?;
    let old = args.text(cx, 1)?;
    let new = args.text(cx, 2)?;
    join_pieces(cx, string, &pieces(cx, string, old, times)?, Some(new))
}

fn split(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.text(cx, 0)?;
    let delimiter = args.text(cx, 1)?;
    let mut pieces = pieces(cx, string, delimiter, usize::MAX)?;
    if convert::truth(cx, args.given(2).unwrap_or(Value::NULL))? {
        pieces.retain(|piece| !piece.is_empty());
    }
    text::substrings(cx, string, pieces)
}

/// Joins the texts of some values. Each is fetched in its turn, since a `toString` may change the array of them.
fn join(
    cx: &mut Context,
    delimiter: Option<Handle<Str>>,
    value_at: &dyn Fn(&Context, usize) -> Option<Value>,
) -> Result<Value> {
    let joined = joined_bytes(cx, delimiter, value_at)?;
    cx.new_str(joined)
}

/// A first argument that is a string is appended to, so that `s = string_concat(s, x)` is as quick as `s += x`.
fn concat(cx: &mut Context, args: &Args) -> Result<Value> {
    let Some(first) = args.first().filter(|first| first.tag == Tag::Str) else {
        return join(cx, None, &|_, position| args.get(position).copied());
    };
    let rest = joined_bytes(cx, None, &|_, position| args.get(1 + position).copied())?;
    cx.append(first.handle(), rest)
}

fn joined_bytes(
    cx: &mut Context,
    delimiter: Option<Handle<Str>>,
    value_at: &dyn Fn(&Context, usize) -> Option<Value>,
) -> Result<Vec<u8>> {
    let mut joined = cx.bytes_for(0)?;
    let mut position = 0;
    while let Some(value) = value_at(cx, position) {
        if position > 0
            && let Some(delimiter) = delimiter
        {
            cx.write(&mut joined, cx.bytes(delimiter))?;
        }
        print::write_text(cx, value, &mut joined)?;
        position += 1;
    }
    Ok(joined)
}

fn map_bytes(cx: &mut Context, args: &Args, map: fn(u8) -> Option<u8>) -> Result<Value> {
    let string = args.text(cx, 0)?;
    let mut mapped = cx.bytes_for(cx.bytes(string).len() as u64)?;
    mapped.extend(cx.scan_bytes(string, 1)?.iter().copied().filter_map(map));
    cx.new_str(mapped)
}

fn trim(cx: &mut Context, args: &Args, at_start: bool, at_end: bool) -> Result<Value> {
    let string = args.text(cx, 0)?;
    cx.substring(
        string,
        convert::trimmed(cx, cx.bytes(string), at_start, at_end)?,
    )
}

fn has_end(cx: &mut Context, args: &Args, at_start: bool) -> Result<Value> {
    let string = args.text(cx, 0)?;
    let part = args.text(cx, 1)?;
    text::has_end(cx, string, part, at_start)
}

fn character(cx: &mut Context, args: &Args) -> Result<Value> {
    // Half of a surrogate pair counts too, since `ord` gives its code for a host's string that holds one.
    let code = u32::try_from(args.whole(cx, 0)?)
        .ok()
        .filter(|&code| code <= char::MAX.into());
    let code =
        code.ok_or_else(|| fault!(InvalidValue, "`chr` needs the code point of a character"))?;
    let mut bytes = cx.bytes_for(4)?;
    text::write_code_point(cx, &mut bytes, code)?;
    cx.new_str(bytes)
}
