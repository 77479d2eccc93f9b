//! The functions on strings, whose positions count code points from 1.

use super::arguments::{Arguments, counted};
use crate::{
    dialects::catspeak::{convert, print},
    library::text,
    vm::{Args, Handle, Native, Result, Str, Value, Vm, fault, native},
};
use std::ops::Range;

pub const FUNCTIONS: &[Native] = &[
    native("string_length(text)", |vm, args| {
        args.text(vm, 0).map(|text| counted(vm.heap[text].length()))
    }),
    native("string_byte_length(text)", |vm, args| {
        args.text(vm, 0)
            .map(|text| counted(vm.heap[text].bytes.len()))
    }),
    native("string_char_at(text, position)", |vm, args| {
        copy(vm, args, 1)
    }),
    native("string_ord_at(text, position)", |vm, args| {
        let (string, range) = part(vm, args, 0, 1)?;
        Ok(first_code(&vm.heap[string].bytes[range])
            .unwrap_or(-1.0)
            .into())
    }),
    native("string_copy(text, position, count)", |vm, args| {
        copy(vm, args, args.whole(vm, 2)?)
    }),
    native("string_delete(text, position, count)", |vm, args| {
        let (string, range) = part(vm, args, 0, args.whole(vm, 2)?)?;
        splice(vm, string, range, None)
    }),
    native("string_insert(part, text, position)", |vm, args| {
        let (inserted, (string, range)) = (args.text(vm, 0)?, part(vm, args, 1, 0)?);
        splice(vm, string, range, Some(inserted))
    }),
    native("string_pos(part, text)", |vm, args| {
        position(vm, args, false)
    }),
    native("string_last_pos(part, text)", |vm, args| {
        position(vm, args, true)
    }),
    native("string_count(part, text)", |vm, args| {
        let (separator, string) = (args.text(vm, 0)?, args.text(vm, 1)?);
        Ok(counted(
            pieces(vm, string, separator, usize::MAX)?.len() - 1,
        ))
    }),
    native("string_replace(text, old, new)", |vm, args| {
        replace(vm, args, 1)
    }),
    native("string_replace_all(text, old, new)", |vm, args| {
        replace(vm, args, usize::MAX)
    }),
    native("string_split(text, delimiter, remove_empty?)", split),
    native("string_join(delimiter, ...)", |vm, args| {
        let delimiter = args.text(vm, 0)?;
        join(vm, Some(delimiter), &|_, position| {
            args.get(1 + position).copied()
        })
    }),
    native("string_join_ext(delimiter, array)", |vm, args| {
        let (delimiter, array) = (args.text(vm, 0)?, args.array(vm, 1)?);
        join(vm, Some(delimiter), &|vm, position| {
            vm.heap[array].items.get(position).copied()
        })
    }),
    native("string_concat(...)", |vm, args| {
        join(vm, None, &|_, position| args.get(position).copied())
    }),
    native("string_concat_ext(array)", |vm, args| {
        let array = args.array(vm, 0)?;
        join(vm, None, &|vm, position| {
            vm.heap[array].items.get(position).copied()
        })
    }),
    native("string_upper(text)", |vm, args| {
        map_bytes(vm, args, |byte| Some(byte.to_ascii_uppercase()))
    }),
    native("string_lower(text)", |vm, args| {
        map_bytes(vm, args, |byte| Some(byte.to_ascii_lowercase()))
    }),
    native("string_digits(text)", |vm, args| {
        map_bytes(vm, args, |byte| byte.is_ascii_digit().then_some(byte))
    }),
    native("string_letters(text)", |vm, args| {
        map_bytes(vm, args, |byte| byte.is_ascii_alphabetic().then_some(byte))
    }),
    native("string_lettersdigits(text)", |vm, args| {
        map_bytes(vm, args, |byte| {
            byte.is_ascii_alphanumeric().then_some(byte)
        })
    }),
    native("string_trim(text)", |vm, args| trim(vm, args, true, true)),
    native("string_trim_start(text)", |vm, args| {
        trim(vm, args, true, false)
    }),
    native("string_trim_end(text)", |vm, args| {
        trim(vm, args, false, true)
    }),
    native("string_starts_with(text, part)", |vm, args| {
        has_end(vm, args, true)
    }),
    native("string_ends_with(text, part)", |vm, args| {
        has_end(vm, args, false)
    }),
    native("string_repeat(text, count)", |vm, args| {
        let string = args.text(vm, 0)?;
        text::repeated(vm, string, args.whole(vm, 1)? as i64)
    }),
    native("chr(code)", character),
    native("ord(text)", |vm, args| {
        args.text(vm, 0)
            .map(|text| first_code(&vm.heap[text].bytes).unwrap_or(0.0).into())
    }),
];

/// The text at `argument`, and the bytes of `count` characters from the position that follows it.
fn part(
    vm: &mut Vm,
    args: &Args,
    argument: usize,
    count: isize,
) -> Result<(Handle<Str>, Range<usize>)> {
    let string = args.text(vm, argument)?;
    let (start, length) = (
        args.whole(vm, argument + 1)?.max(1) as usize - 1,
        vm.heap[string].length(),
    );
    let offset = |position: usize| text::offset(vm, string, position.min(length));
    Ok((
        string,
        offset(start)?..offset(start + count.max(0) as usize)?,
    ))
}

fn copy(vm: &mut Vm, args: &Args, count: isize) -> Result<Value> {
    let (string, range) = part(vm, args, 0, count)?;
    vm.substring(string, range)
}

fn first_code(bytes: &[u8]) -> Option<f64> {
    text::code_points(bytes).next().map(|(code, _)| code.into())
}

fn splice(
    vm: &mut Vm,
    string: Handle<Str>,
    removed: Range<usize>,
    inserted: Option<Handle<Str>>,
) -> Result<Value> {
    join_pieces(
        vm,
        string,
        &[0..removed.start, removed.end..vm.heap[string].bytes.len()],
        inserted,
    )
}

fn join_pieces(
    vm: &mut Vm,
    string: Handle<Str>,
    pieces: &[Range<usize>],
    between: Option<Handle<Str>>,
) -> Result<Value> {
    let mut joined = vm.bytes_for(0)?;
    for (position, piece) in pieces.iter().enumerate() {
        if let Some(between) = between.filter(|_| position > 0) {
            vm.write(&mut joined, &vm.heap[between].bytes)?;
        }
        vm.write(&mut joined, &vm.heap[string].bytes[piece.clone()])?;
    }
    vm.new_str(joined)
}

fn position(vm: &mut Vm, args: &Args, from_end: bool) -> Result<Value> {
    let (part, string) = (args.text(vm, 0)?, args.text(vm, 1)?);
    let bytes = &vm.heap[string].bytes;
    let Some(offset) = text::find(vm, bytes, &vm.heap[part].bytes, from_end)? else {
        return Ok(counted(0));
    };
    vm.spend(offset / 2)?;
    Ok(counted(1 + Str::count_characters(&bytes[..offset])))
}

/// An empty separator occurs nowhere.
fn pieces(
    vm: &Vm,
    string: Handle<Str>,
    separator: Handle<Str>,
    cuts: usize,
) -> Result<Vec<Range<usize>>> {
    let separator = &vm.heap[separator].bytes;
    text::split(
        vm,
        &vm.heap[string].bytes,
        separator,
        if separator.is_empty() { 0 } else { cuts },
        false,
    )
}

fn replace(vm: &mut Vm, args: &Args, times: usize) -> Result<Value> {
    let (string, old, new) = (args.text(vm, 0)?, args.text(vm, 1)?, args.text(vm, 2)?);
    join_pieces(vm, string, &pieces(vm, string, old, times)?, Some(new))
}

fn split(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (string, delimiter) = (args.text(vm, 0)?, args.text(vm, 1)?);
    let mut pieces = pieces(vm, string, delimiter, usize::MAX)?;
    if convert::truth(vm, args.given(2).unwrap_or(Value::NULL))? {
        pieces.retain(|piece| !piece.is_empty());
    }
    text::substrings(vm, string, pieces)
}

/// The values are fetched one at a time, since a `toString` may change the array that holds them.
fn join(
    vm: &mut Vm,
    delimiter: Option<Handle<Str>>,
    value_at: &dyn Fn(&Vm, usize) -> Option<Value>,
) -> Result<Value> {
    let (mut joined, mut position) = (vm.bytes_for(0)?, 0);
    while let Some(value) = value_at(vm, position) {
        if let Some(delimiter) = delimiter.filter(|_| position > 0) {
            vm.write(&mut joined, &vm.heap[delimiter].bytes)?;
        }
        print::write_text(vm, value, &mut joined)?;
        position += 1;
    }
    vm.new_str(joined)
}

fn map_bytes(vm: &mut Vm, args: &Args, map: fn(u8) -> Option<u8>) -> Result<Value> {
    let string = args.text(vm, 0)?;
    vm.spend(vm.heap[string].bytes.len())?;
    let mut mapped = vm.bytes_for(vm.heap[string].bytes.len() as u64)?;
    mapped.extend(vm.heap[string].bytes.iter().copied().filter_map(map));
    vm.new_str(mapped)
}

fn trim(vm: &mut Vm, args: &Args, at_start: bool, at_end: bool) -> Result<Value> {
    let string = args.text(vm, 0)?;
    vm.substring(
        string,
        convert::trimmed(vm, &vm.heap[string].bytes, at_start, at_end)?,
    )
}

fn has_end(vm: &mut Vm, args: &Args, at_start: bool) -> Result<Value> {
    let (string, part) = (args.text(vm, 0)?, args.text(vm, 1)?);
    text::has_end(vm, string, part, at_start)
}

fn character(vm: &mut Vm, args: &Args) -> Result<Value> {
    // Half of a surrogate pair counts too, since `ord` gives its code for a host's string that holds one.
    let code = u32::try_from(args.whole(vm, 0)?)
        .ok()
        .filter(|&code| code <= char::MAX.into());
    let code =
        code.ok_or_else(|| fault!(InvalidValue, "`chr` needs the code point of a character"))?;
    let mut bytes = vm.bytes_for(4)?;
    text::write_code_point(vm, &mut bytes, code)?;
    vm.new_str(bytes)
}
