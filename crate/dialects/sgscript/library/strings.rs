//! The `string` library. Positions count bytes, and a negative one counts from the end.

use super::{
    arguments::Arguments,
    codes, format,
    ranges::{self, from_end},
};
use crate::{
    dialects::sgscript::runtime::{
        convert::to_int,
        iterators::entry_at,
        print::{to_string, write_text},
        utf8,
        warnings::IntoWarning,
    },
    library::text,
    vm::{Args, Context, Handle, Native, Result, Str, Tag, Value, View, fault, native},
};
use std::{cmp::Reverse, ops::Range};

/// The flags of trimming and padding.
pub const LEFT: i64 = 1;
pub const RIGHT: i64 = 2;

pub const FUNCTIONS: &[Native] = &[
    native("string_cut(text, from, to?, flags?)", |cx, args| {
        cut(cx, args, ranges::by_ends)
    }).says("Gives the bytes from `from` up to and including `to`."),
    native("string_part(text, from, length?, flags?)", |cx, args| {
        cut(cx, args, ranges::by_length)
    }).says("Gives `length` bytes from `from` on."),
    native("string_find(text, part, from?)", |cx, args| {
        find(cx, args, false)
    }).says("Gives the position of the first match, or null."),
    native("string_find_rev(text, part, from?)", |cx, args| {
        find(cx, args, true)
    }).says("Gives the position of the last match, or null."),
    native("string_count(text, part, overlap?)", count).says("Counts the matches of a part."),
    native("string_explode(text, separator)", explode).says("Splits a text at each separator, or with an empty one into its bytes."),
    native("string_implode(items, separator)", implode).says("Joins the texts of an array's items, with a separator between them."),
    native("string_replace(text, from, to)", replace).says("Replaces each match of a string, or of each string of an array in turn."),
    native("string_translate(text, pairs)", translate).says("Replaces each key of a dict by its value, one after another."),
    native("string_trim(text, bytes?, flags?)", trim).says("Removes white space, or the given bytes, from the ends."),
    native("string_pad(text, size, pad?, flags?)", pad).says("Pads a text to a size, on the right unless the flags say otherwise."),
    native("string_toupper(text)", |cx, args| {
        change(cx, args, <[u8]>::make_ascii_uppercase)
    }).says("Turns ASCII letters into capitals."),
    native("string_tolower(text)", |cx, args| {
        change(cx, args, <[u8]>::make_ascii_lowercase)
    }).says("Turns ASCII capitals into small letters."),
    native("string_reverse(text)", |cx, args| {
        change(cx, args, <[u8]>::reverse)
    }).says("Reverses the bytes."),
    native("string_repeat(text, count)", repeat).says("Gives `count` copies of a text in a row."),
    native("string_compare(a, b, length?, from?)", compare).says("Compares two strings, or a range of each, and gives -1, 0 or 1."),
    native("string_frombytes(bytes)", |cx, args| {
        encode(cx, args, write_byte)
    }).says("Makes a string of a byte's code, or of an array of them."),
    native("string_utf8_encode(codes, ...)", |cx, args| {
        encode(cx, args, utf8::write)
    })
    .says("Makes UTF-8 text of an array of codes, or of the arguments."),
    native("string_utf8_decode(text)", codes::decode).says("Gives an array of the codes in UTF-8 text."),
    native("string_utf8_length(text, from?, length?, flags?)", codes::count)
        .says("Counts the characters in UTF-8 text, or in a range of its bytes."),
    native("string_utf8_offset(text, count, from?)", codes::offset)
        .says("Gives the byte position `count` characters after `from`, and whether there were that many."),
    native("string_utf8_iterator(text, from?)", codes::iterator)
        .says("Makes an iterator over the byte positions and the codes of UTF-8 text."),
    native("string_format(text, ...)", format::by_number).says("Fills each `{1}` or `{1:format}` in a text with the value of that number."),
];

fn cut(
    cx: &mut Context,
    args: &Args,
    read_range: fn(&Context, &Args, usize) -> Result<Range<usize>>,
) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let range = read_range(cx, args, cx.bytes(string).len())?;
    cx.substring(string, range)
}

/// Compares `length` bytes of each string from the position `from` on, or all the rest if `length` is not positive.
fn compare(cx: &mut Context, args: &Args) -> Result<Value> {
    let strings = [args.string(cx, 0)?, args.string(cx, 1)?];
    let length = args.int_or(cx, 2, 0)?;
    let from = args.int_or(cx, 3, 0)?;
    let [left, right] = strings.map(|string| {
        let bytes = cx.bytes(string);
        let start = from_end(from, bytes.len());
        let end = if length > 0 {
            start.saturating_add(length)
        } else {
            bytes.len() as i64
        };
        // A place before the string's start is smaller than any byte, so the window with more of those comes first.
        let outside = end.min(0).saturating_sub(start.min(0)).max(0);
        (
            Reverse(outside),
            &bytes[ranges::clip(start, end, bytes.len())],
            end.saturating_sub(start),
        )
    });
    cx.spend(left.1.len().min(right.1.len()) / 2)?;
    Ok((left.cmp(&right) as i64).into())
}

fn text_and_part(cx: &mut Context, args: &Args) -> Result<(Handle<Str>, Handle<Str>)> {
    let text = args.string(cx, 0)?;
    let part = args.string(cx, 1)?;
    if cx.bytes(part).is_empty() {
        Err(fault!(
            InvalidValue,
            "`{}` cannot look for an empty string",
            args.function_name()
        )
        .into_warning())
    } else {
        Ok((text, part))
    }
}

fn find(cx: &mut Context, args: &Args, is_reversed: bool) -> Result<Value> {
    let (text, part) = text_and_part(cx, args)?;
    let text = cx.bytes(text);
    let part = cx.bytes(part);
    let from = from_end(
        args.int_or(cx, 2, if is_reversed { -1 } else { 0 })?,
        text.len(),
    )
    .clamp(0, text.len() as i64) as usize;
    let range = if is_reversed {
        0..text.len().min(from + part.len())
    } else {
        from..text.len()
    };
    Ok(text::find(cx, &text[range.clone()], part, is_reversed)?
        .map_or(Value::NULL, |found| (range.start + found).into()))
}

fn count(cx: &mut Context, args: &Args) -> Result<Value> {
    let overlaps = args.flag(cx, 2)?;
    let (text, part) = text_and_part(cx, args)?;
    let mut rest = cx.bytes(text);
    let part = cx.bytes(part);
    let mut count = 0_i64;
    while let Some(found) = text::find(cx, rest, part, false)? {
        let skipped = if overlaps { 1 } else { part.len() };
        rest = &rest[found + skipped..];
        count += 1;
    }
    Ok(count.into())
}

fn explode(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let separator = args.string(cx, 1)?;
    let bytes = cx.bytes(string);
    let separator = cx.bytes(separator);
    let pieces = if separator.is_empty() {
        cx.reserve(16 * bytes.len() as u64)?;
        (0..bytes.len()).map(|at| at..at + 1).collect()
    } else {
        text::split(cx, bytes, separator, usize::MAX, false)?
    };
    text::substrings(cx, string, pieces)
}

fn implode(cx: &mut Context, args: &Args) -> Result<Value> {
    let items = args.array(cx, 0)?;
    let separator = args.string(cx, 1)?;
    let mut text = Vec::new();
    cx.hold(separator.into());
    for position in 0.. {
        let Some(&item) = cx.items(items).get(position) else {
            break;
        };
        cx.write(
            &mut text,
            if position > 0 {
                cx.bytes(separator)
            } else {
                &[]
            },
        )?;
        write_text(cx, item, &mut text)?;
    }
    cx.new_str(text)
}

type PairAt<'a> = &'a dyn Fn(&Context, usize) -> Option<(Value, Value)>;

/// Replaces all matches of each pair in turn.
fn replace_each(cx: &mut Context, args: &Args, pair: PairAt) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let mut text = text::copy(cx, string)?;
    let mut position = 0;
    while let Some((from, to)) = pair(cx, position) {
        cx.hold(to);
        let old = to_string(cx, from)?;
        cx.hold(old.into());
        let new = to_string(cx, to)?;
        cx.release(old.into());
        cx.release(to);
        cx.spend(20)?;
        if !cx.bytes(old).is_empty() {
            text = text::replace(cx, &text, cx.bytes(old), cx.bytes(new), usize::MAX)?;
        }
        position += 1;
    }
    cx.new_str(text)
}

fn replace(cx: &mut Context, args: &Args) -> Result<Value> {
    for position in [1, 2] {
        if args[position].tag != Tag::List || args[1].tag != Tag::List {
            args.string(cx, position)?;
        }
    }
    replace_each(cx, args, &|cx, position| {
        let View::List(from) = args[1].view() else {
            return (position == 0).then_some((args[1], args[2]));
        };
        let to = if let View::List(to) = args[2].view() {
            cx.items(to)
        } else {
            &args[2..3]
        };
        Some((
            *cx.items(from).get(position)?,
            *to.get(position.checked_rem(to.len())?)?,
        ))
    })
}

fn translate(cx: &mut Context, args: &Args) -> Result<Value> {
    let pairs = args.container(cx, 1)?;
    replace_each(cx, args, &|cx, position| entry_at(cx, pairs, position))
}

fn trim(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let set = args.given(1).map(|_| args.string(cx, 1)).transpose()?;
    let flags = args.int_or(cx, 2, LEFT | RIGHT)?;
    let bytes = cx.scan_bytes(string, 1)?;
    let mut is_trimmed = [false; 256];
    let set = match set {
        Some(set) => cx.scan_bytes(set, 1)?,
        None => b" \t\r\n",
    };
    // Clearing the table of bytes takes this long.
    cx.spend(34)?;
    for &byte in set {
        is_trimmed[usize::from(byte)] = true;
    }
    let start = bytes
        .iter()
        .take_while(|&&byte| flags & LEFT != 0 && is_trimmed[usize::from(byte)])
        .count();
    let cut = bytes[start..]
        .iter()
        .rev()
        .take_while(|&&byte| flags & RIGHT != 0 && is_trimmed[usize::from(byte)])
        .count();
    cx.substring(string, start..bytes.len() - cut)
}

fn pad(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let pattern = args.given(2).map(|_| args.string(cx, 2)).transpose()?;
    let bytes = cx.bytes(string);
    let pattern = pattern.map_or(&b" "[..], |pattern| cx.bytes(pattern));
    let size = args.int(cx, 1)?;
    let flags = args.int_or(cx, 3, RIGHT)? & (LEFT | RIGHT);
    if size <= bytes.len() as i64 || pattern.is_empty() || flags == 0 {
        return Ok(string.into());
    }
    let mut text = Vec::new();
    text::repeat(
        cx,
        &mut text,
        pattern,
        (size - 1) / pattern.len() as i64 + 1,
    )?;
    text.truncate(size as usize);
    let spare = text.len() - bytes.len();
    let before = match flags {
        LEFT => spare,
        RIGHT => 0,
        _ => spare.div_ceil(2),
    };
    text[before..][..bytes.len()].copy_from_slice(bytes);
    cx.new_str(text)
}

fn change(cx: &mut Context, args: &Args, change: fn(&mut [u8])) -> Result<Value> {
    let string = args.string(cx, 0)?;
    text::changed(cx, string, change)
}

fn repeat(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    text::repeated(cx, string, args.size(cx, 1)?)
}

/// The arguments are codes, or an array of them.
fn encode(
    cx: &mut Context,
    args: &Args,
    write: fn(&Context, &mut Vec<u8>, i64) -> Result<()>,
) -> Result<Value> {
    let mut text = Vec::new();
    let codes = if let View::List(list) = args[0].view() {
        cx.items(list)
    } else {
        args.int(cx, 0).map(|_| &args[..])?
    };
    for &code in codes {
        write(cx, &mut text, to_int(cx, code)?)?;
    }
    cx.new_str(text)
}

fn write_byte(cx: &Context, text: &mut Vec<u8>, code: i64) -> Result<()> {
    let byte = u8::try_from(code).map_err(|_| {
        fault!(InvalidValue, "`string_frombytes` needs codes from 0 to 255").into_warning()
    })?;
    cx.write(text, &[byte])
}
