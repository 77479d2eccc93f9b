//! The `string` library. Positions count bytes, and a negative one counts from the end.

use super::{
    arguments::Arguments,
    format,
    ranges::{self, from_end},
    utf8,
};
use crate::{
    dialects::sgscript::{
        access::entry_at,
        convert::to_int,
        print::{to_string, write_text},
    },
    library::text,
    vm::{Args, Handle, Native, Result, Str, Tag, Value, View, Vm, fault, native},
};
use std::{cmp::Reverse, ops::Range};

/// The flags of trimming and padding.
pub const LEFT: i64 = 1;
pub const RIGHT: i64 = 2;

pub const FUNCTIONS: &[Native] = &[
    native("string_cut(text, from, to?, flags?)", |vm, args| {
        cut(vm, args, ranges::by_ends)
    }),
    native("string_part(text, from, length?, flags?)", |vm, args| {
        cut(vm, args, ranges::by_length)
    }),
    native("string_find(text, part, from?)", |vm, args| {
        find(vm, args, false)
    }),
    native("string_find_rev(text, part, from?)", |vm, args| {
        find(vm, args, true)
    }),
    native("string_count(text, part, overlap?)", count),
    native("string_explode(text, separator)", explode),
    native("string_implode(items, separator)", implode),
    native("string_replace(text, from, to)", replace),
    native("string_translate(text, pairs)", translate),
    native("string_trim(text, bytes?, flags?)", trim),
    native("string_pad(text, size, pad?, flags?)", pad),
    native("string_toupper(text)", |vm, args| {
        change(vm, args, <[u8]>::make_ascii_uppercase)
    }),
    native("string_tolower(text)", |vm, args| {
        change(vm, args, <[u8]>::make_ascii_lowercase)
    }),
    native("string_reverse(text)", |vm, args| {
        change(vm, args, <[u8]>::reverse)
    }),
    native("string_repeat(text, count)", repeat),
    native("string_compare(a, b, length?, from?)", compare),
    native("string_frombytes(bytes)", |vm, args| {
        encode(vm, args, write_byte)
    }),
    native("string_utf8_encode(codes)", |vm, args| {
        encode(vm, args, utf8::write)
    }),
    native("string_utf8_decode(text)", decode),
    native(
        "string_utf8_length(text, from?, length?, flags?)",
        count_characters,
    ),
    native("string_format(text, ...)", format::by_number),
];

fn cut(
    vm: &mut Vm,
    args: &Args,
    read_range: fn(&Vm, &Args, usize) -> Result<Range<usize>>,
) -> Result<Value> {
    let string = args.string(vm, 0)?;
    let range = read_range(vm, args, vm.heap[string].bytes.len())?;
    vm.substring(string, range)
}

/// Compares `length` bytes of each string from the position `from` on, or all the rest if `length` is not positive.
fn compare(vm: &mut Vm, args: &Args) -> Result<Value> {
    let strings = [args.string(vm, 0)?, args.string(vm, 1)?];
    let (length, from) = (args.int_or(vm, 2, 0)?, args.int_or(vm, 3, 0)?);
    let [left, right] = strings.map(|string| {
        let bytes = &vm.heap[string].bytes;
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
    vm.spend(left.1.len().min(right.1.len()) / 2)?;
    Ok((left.cmp(&right) as i64).into())
}

fn text_and_part(vm: &mut Vm, args: &Args) -> Result<(Handle<Str>, Handle<Str>)> {
    let (text, part) = (args.string(vm, 0)?, args.string(vm, 1)?);
    if vm.heap[part].bytes.is_empty() {
        Err(fault!(
            InvalidValue,
            "`{}` cannot look for an empty string",
            args.function_name()
        )
        .into_mild())
    } else {
        Ok((text, part))
    }
}

fn find(vm: &mut Vm, args: &Args, is_reversed: bool) -> Result<Value> {
    let (text, part) = text_and_part(vm, args)?;
    let (text, part) = (&vm.heap[text].bytes, &vm.heap[part].bytes);
    let from = from_end(
        args.int_or(vm, 2, if is_reversed { -1 } else { 0 })?,
        text.len(),
    )
    .clamp(0, text.len() as i64) as usize;
    let range = if is_reversed {
        0..text.len().min(from + part.len())
    } else {
        from..text.len()
    };
    Ok(text::find(vm, &text[range.clone()], part, is_reversed)?
        .map_or(Value::NULL, |found| (range.start + found).into()))
}

fn count(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (overlaps, (text, part)) = (args.flag(vm, 2)?, text_and_part(vm, args)?);
    let (mut rest, part, mut count) = (&vm.heap[text].bytes[..], &vm.heap[part].bytes, 0_i64);
    while let Some(found) = text::find(vm, rest, part, false)? {
        (rest, count) = (
            &rest[found + if overlaps { 1 } else { part.len() }..],
            count + 1,
        );
    }
    Ok(count.into())
}

fn explode(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (string, separator) = (args.string(vm, 0)?, args.string(vm, 1)?);
    let (bytes, separator) = (&vm.heap[string].bytes, &vm.heap[separator].bytes);
    let pieces = if separator.is_empty() {
        vm.reserve(16 * bytes.len() as u64)?;
        (0..bytes.len()).map(|at| at..at + 1).collect()
    } else {
        text::split(vm, bytes, separator, usize::MAX, false)?
    };
    text::substrings(vm, string, pieces)
}

fn implode(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (items, separator, mut text) = (args.array(vm, 0)?, args.string(vm, 1)?, Vec::new());
    vm.hold(separator.into());
    for position in 0.. {
        let Some(&item) = vm.heap[items].items.get(position) else {
            break;
        };
        vm.write(
            &mut text,
            if position > 0 {
                &vm.heap[separator].bytes
            } else {
                &[]
            },
        )?;
        write_text(vm, item, &mut text)?;
    }
    vm.new_str(text)
}

type PairAt<'a> = &'a dyn Fn(&Vm, usize) -> Option<(Value, Value)>;

/// Replaces all matches of each pair in turn.
fn replace_each(vm: &mut Vm, args: &Args, pair: PairAt) -> Result<Value> {
    let string = args.string(vm, 0)?;
    let (mut text, mut position) = (text::copy(vm, string)?, 0);
    while let Some((from, to)) = pair(vm, position) {
        vm.hold(to);
        let from = to_string(vm, from)?;
        vm.hold(from.into());
        let (held, to) = (to, to_string(vm, to)?);
        vm.release(from.into());
        vm.release(held);
        vm.spend(20)?;
        if !vm.heap[from].bytes.is_empty() {
            text = text::replace(
                vm,
                &text,
                &vm.heap[from].bytes,
                &vm.heap[to].bytes,
                usize::MAX,
            )?;
        }
        position += 1;
    }
    vm.new_str(text)
}

fn replace(vm: &mut Vm, args: &Args) -> Result<Value> {
    for position in [1, 2] {
        if args[position].tag != Tag::List || args[1].tag != Tag::List {
            args.string(vm, position)?;
        }
    }
    replace_each(vm, args, &|vm, position| {
        let View::List(from) = args[1].view() else {
            return (position == 0).then_some((args[1], args[2]));
        };
        let to = if let View::List(to) = args[2].view() {
            &vm.heap[to].items
        } else {
            &args[2..3]
        };
        Some((
            *vm.heap[from].items.get(position)?,
            *to.get(position.checked_rem(to.len())?)?,
        ))
    })
}

fn translate(vm: &mut Vm, args: &Args) -> Result<Value> {
    let pairs = args.container(vm, 1)?;
    replace_each(vm, args, &|vm, position| entry_at(vm, pairs, position))
}

fn trim(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (string, set) = (
        args.string(vm, 0)?,
        args.given(1).map(|_| args.string(vm, 1)).transpose()?,
    );
    let (bytes, flags) = (&vm.heap[string].bytes, args.int_or(vm, 2, LEFT | RIGHT)?);
    let mut is_trimmed = [false; 256];
    let set = set.map_or(&b" \t\r\n"[..], |set| &vm.heap[set].bytes);
    vm.spend(30 + set.len() + bytes.len())?;
    set.iter()
        .for_each(|&byte| is_trimmed[usize::from(byte)] = true);
    let start = bytes
        .iter()
        .take_while(|&&byte| flags & LEFT != 0 && is_trimmed[usize::from(byte)])
        .count();
    let cut = bytes[start..]
        .iter()
        .rev()
        .take_while(|&&byte| flags & RIGHT != 0 && is_trimmed[usize::from(byte)])
        .count();
    vm.substring(string, start..bytes.len() - cut)
}

fn pad(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (string, pattern) = (
        args.string(vm, 0)?,
        args.given(2).map(|_| args.string(vm, 2)).transpose()?,
    );
    let (bytes, pattern) = (
        &vm.heap[string].bytes,
        pattern.map_or(&b" "[..], |pattern| &vm.heap[pattern].bytes),
    );
    let (size, flags) = (
        args.int(vm, 1)?,
        args.int_or(vm, 3, RIGHT)? & (LEFT | RIGHT),
    );
    if size <= bytes.len() as i64 || pattern.is_empty() || flags == 0 {
        return Ok(string.into());
    }
    let mut text = Vec::new();
    text::repeat(
        vm,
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
    vm.new_str(text)
}

fn change(vm: &mut Vm, args: &Args, change: fn(&mut [u8])) -> Result<Value> {
    let string = args.string(vm, 0)?;
    text::changed(vm, string, change)
}

fn repeat(vm: &mut Vm, args: &Args) -> Result<Value> {
    let string = args.string(vm, 0)?;
    text::repeated(vm, string, args.size(vm, 1)?)
}

/// The arguments are codes, or an array of them.
fn encode(
    vm: &mut Vm,
    args: &Args,
    write: fn(&Vm, &mut Vec<u8>, i64) -> Result<()>,
) -> Result<Value> {
    let mut text = Vec::new();
    let codes = if let View::List(list) = args[0].view() {
        &vm.heap[list].items
    } else {
        args.int(vm, 0).map(|_| &args[..])?
    };
    for &code in codes {
        write(vm, &mut text, to_int(vm, code)?)?;
    }
    vm.new_str(text)
}

fn write_byte(vm: &Vm, text: &mut Vec<u8>, code: i64) -> Result<()> {
    let byte = u8::try_from(code).map_err(|_| {
        fault!(InvalidValue, "`string_frombytes` needs codes from 0 to 255").into_mild()
    })?;
    vm.write(text, &[byte])
}

fn decode(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (string, mut codes) = (args.string(vm, 0)?, Vec::new());
    vm.spend_each(vm.heap[string].bytes.len(), 3)?;
    for code in utf8::codes(&vm.heap[string].bytes) {
        vm.gather(&mut codes, i64::from(code).into())?;
    }
    vm.new_list(codes)
}

fn count_characters(vm: &mut Vm, args: &Args) -> Result<Value> {
    let string = args.string(vm, 0)?;
    let bytes = &vm.heap[string].bytes;
    let range = ranges::by_length(vm, args, bytes.len())?;
    vm.spend_each(range.len(), 3)?;
    Ok(utf8::codes(&bytes[range]).count().into())
}
