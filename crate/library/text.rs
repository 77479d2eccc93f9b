//! Searching and decoding strings. They are bytes, so these serve strings of bytes and of characters alike.

use crate::vm::{Context, Handle, Result, Str, Value};
use std::{cmp::Ordering, ops::Range};

/// By their bytes, which for UTF-8 is the order of the code points. Wasm compares a byte at a time.
pub fn compare(cx: &Context, left: Handle<Str>, right: Handle<Str>) -> Result<Ordering> {
    let (left, right) = (cx.bytes(left), cx.bytes(right));
    cx.spend(left.len().min(right.len()) / 2)?;
    Ok(left.cmp(right))
}

/// Whether a string starts, or ends, with `part`.
pub fn has_end(
    cx: &Context,
    string: Handle<Str>,
    part: Handle<Str>,
    at_start: bool,
) -> Result<Value> {
    let (text, part) = (cx.bytes(string), cx.bytes(part));
    cx.spend(part.len() / 2)?;
    Ok(if at_start {
        text.starts_with(part)
    } else {
        text.ends_with(part)
    }
    .into())
}

/// Whether it is ASCII letters, digits and underscores, and starts with no digit.
pub fn is_name(bytes: &[u8]) -> bool {
    bytes.first().is_some_and(|first| !first.is_ascii_digit())
        && bytes
            .iter()
            .all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// The first or last offset at which `needle` occurs. The comparisons are paid for as they are made.
pub fn find(cx: &Context, text: &[u8], needle: &[u8], from_end: bool) -> Result<Option<usize>> {
    let Some(last_start) = text.len().checked_sub(needle.len()) else {
        return Ok(None);
    };
    for tried in 0..=last_start {
        let start = if from_end { last_start - tried } else { tried };
        if needle.first().is_none_or(|&first| first == text[start]) {
            cx.spend(4 + needle.len() / 2)?;
            if text[start..].starts_with(needle) {
                return cx.spend(tried).map(|()| Some(start));
            }
        }
    }
    cx.spend(last_start).map(|()| None)
}

/// The ranges between occurrences of a separator that is not empty, in order, cut at most `cuts` times.
pub fn split(
    cx: &Context,
    text: &[u8],
    separator: &[u8],
    cuts: usize,
    from_end: bool,
) -> Result<Vec<Range<usize>>> {
    let (mut pieces, mut rest) = (Vec::new(), 0..text.len());
    while pieces.len() < cuts
        && let Some(found) = find(cx, &text[rest.clone()], separator, from_end)?
    {
        let (before, after) = (
            rest.start..rest.start + found,
            rest.start + found + separator.len()..rest.end,
        );
        cx.grow(&mut pieces, 1)?;
        pieces.push(if from_end {
            after.clone()
        } else {
            before.clone()
        });
        rest = if from_end { before } else { after };
    }
    pieces.push(rest);
    if from_end {
        pieces.reverse();
    }
    Ok(pieces)
}

/// A list of these parts of a string.
pub fn substrings(
    cx: &mut Context,
    string: Handle<Str>,
    ranges: Vec<Range<usize>>,
) -> Result<Value> {
    let mut items = cx.items_for(ranges.len() as u64)?;
    for range in ranges {
        items.push(cx.substring(string, range)?);
    }
    cx.new_list(items)
}

/// A list of a string's characters.
pub fn characters(cx: &mut Context, string: Handle<Str>) -> Result<Value> {
    let mut ranges = Vec::new();
    cx.grow(&mut ranges, cx.character_count(string) as u64)?;
    ranges.extend(code_points(cx.bytes(string)).map(|(_, range)| range));
    substrings(cx, string, ranges)
}

/// A copy of a string, after `change` has gone over its bytes.
pub fn changed(cx: &mut Context, string: Handle<Str>, change: fn(&mut [u8])) -> Result<Value> {
    cx.spend(cx.bytes(string).len() / 2)?;
    let mut bytes = cx.bytes_for(cx.bytes(string).len() as u64)?;
    bytes.extend_from_slice(cx.bytes(string));
    change(&mut bytes);
    cx.new_str(bytes)
}

/// A string of `count` copies of another.
pub fn repeated(cx: &mut Context, string: Handle<Str>, count: i64) -> Result<Value> {
    let mut bytes = cx.bytes_for(0)?;
    repeat(cx, &mut bytes, cx.bytes(string), count)?;
    cx.new_str(bytes)
}

/// A string's bytes, to read while the heap changes. Unlike a clone, the copy counts against the limits.
pub fn copy(cx: &Context, string: Handle<Str>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    cx.write(&mut bytes, cx.bytes(string)).map(|()| bytes)
}

/// Adds `count` copies of `part`, which may be bytes or values.
pub fn repeat<T: Copy>(cx: &Context, buffer: &mut Vec<T>, part: &[T], count: i64) -> Result<()> {
    let total = (part.len() as u64).saturating_mul(count.max(0) as u64);
    cx.grow(buffer, total)?;
    let (start, end) = (buffer.len(), buffer.len() + total as usize);
    buffer.extend_from_slice(&part[..part.len().min(end - start)]);
    while buffer.len() < end {
        buffer.extend_from_within(start..buffer.len().min(start + end - buffer.len()));
    }
    Ok(())
}

/// The code points of UTF-8 that may hold surrogates, each with its range of bytes.
#[derive(Clone)]
pub struct CodePoints<'a> {
    bytes: &'a [u8],
    rest: Range<usize>,
}

pub fn code_points(bytes: &[u8]) -> CodePoints<'_> {
    CodePoints {
        bytes,
        rest: 0..bytes.len(),
    }
}

impl CodePoints<'_> {
    fn decode(&self, range: Range<usize>) -> (u32, Range<usize>) {
        let first = u32::from(self.bytes[range.start]);
        let first = if range.len() > 1 {
            first & 0x7f >> range.len().min(7)
        } else {
            first
        };
        let later = &self.bytes[range.start + 1..range.end];
        (
            later
                .iter()
                .fold(first, |code, byte| code << 6 | u32::from(byte & 0x3f)),
            range,
        )
    }

    fn continues(&self, offset: usize) -> bool {
        self.bytes[offset] & 0xc0 == 0x80
    }
}

impl Iterator for CodePoints<'_> {
    type Item = (u32, Range<usize>);

    #[inline(never)]
    fn next(&mut self) -> Option<Self::Item> {
        let start = self.rest.next()?;
        while !self.rest.is_empty() && self.continues(self.rest.start) {
            self.rest.start += 1;
        }
        Some(self.decode(start..self.rest.start))
    }
}

impl DoubleEndedIterator for CodePoints<'_> {
    #[inline(never)]
    fn next_back(&mut self) -> Option<Self::Item> {
        let end = self.rest.next_back()? + 1;
        while !self.rest.is_empty() && self.continues(self.rest.end) {
            self.rest.end -= 1;
        }
        Some(self.decode(self.rest.end..end))
    }
}

/// Writes any code point, a surrogate too.
pub fn write_code_point(cx: &Context, text: &mut Vec<u8>, code: u32) -> Result<()> {
    match char::from_u32(code) {
        Some(character) => cx.write(text, character.encode_utf8(&mut [0; 4]).as_bytes()),
        None => cx.write(
            text,
            &[
                0xed,
                0x80 | (code >> 6 & 0x3f) as u8,
                0x80 | (code & 0x3f) as u8,
            ],
        ),
    }
}

/// Writes `prefix`, then a code as this many hexadecimal digits.
pub fn write_escape(
    cx: &Context,
    text: &mut Vec<u8>,
    prefix: &[u8],
    code: u32,
    digits: usize,
) -> Result<()> {
    cx.write(text, prefix)?;
    cx.write(text, &hex_digits(code)[8 - digits..])
}

pub fn hex_digits(word: u32) -> [u8; 8] {
    std::array::from_fn(|at| b"0123456789abcdef"[(word >> (28 - 4 * at) & 15) as usize])
}

/// The position that an index stands for, where a negative one counts from the end.
pub fn position_from_either_end(index: i64, length: usize) -> Option<usize> {
    usize::try_from(if index < 0 {
        index + length as i64
    } else {
        index
    })
    .ok()
    .filter(|&position| position < length)
}

/// Replaces the first `most` occurrences. The empty string occurs before each character and at the end.
pub fn replace(cx: &Context, text: &[u8], old: &[u8], new: &[u8], most: usize) -> Result<Vec<u8>> {
    let (mut replaced, mut copied, mut searched) = (Vec::new(), 0, 0);
    for _ in 0..most {
        let Some(rest) = text.get(searched..) else {
            break;
        };
        let Some(found) = find(cx, rest, old, false)? else {
            break;
        };
        cx.write(&mut replaced, &text[copied..searched + found])?;
        cx.write(&mut replaced, new)?;
        copied = searched + found + old.len();
        searched = copied
            + if old.is_empty() {
                code_points(rest).next().map_or(1, |(_, range)| range.end)
            } else {
                0
            };
    }
    cx.write(&mut replaced, &text[copied..]).map(|()| replaced)
}

/// Takes the next byte of a format, if it is one of `choices`.
pub fn take_byte(rest: &mut &[u8], choices: &[u8]) -> Option<u8> {
    rest.first().filter(|byte| choices.contains(byte))?;
    rest.split_off_first().copied()
}

/// Takes any digits that come next, as a width or a precision.
pub fn take_count(rest: &mut &[u8]) -> Option<i64> {
    let digits =
        std::iter::from_fn(|| take_byte(rest, b"0123456789")).map(|digit| i64::from(digit - b'0'));
    digits.reduce(|count, digit| (10 * count + digit).min(i32::MAX.into()))
}
