//! Searching and decoding strings. They are bytes, so these serve strings of bytes and of characters alike.

use crate::vm::{Context, Handle, Result, Str, Value};
use std::{cmp::Ordering, ops::Range};

/// Orders strings by their bytes, which for UTF-8 is the order of the code points.
/// A step pays for only two bytes, because wasm compares them one at a time.
pub fn compare(cx: &Context, left: Handle<Str>, right: Handle<Str>) -> Result<Ordering> {
    let left = cx.bytes(left);
    let right = cx.bytes(right);
    cx.spend(left.len().min(right.len()) / 2)?;
    Ok(left.cmp(right))
}

/// Says whether two strings have the same bytes. Strings of different lengths cost nothing to tell apart.
#[inline]
pub fn equal(cx: &Context, left: Handle<Str>, right: Handle<Str>) -> Result<bool> {
    if let Some(are_equal) = cx.are_equal_at_a_glance(left, right) {
        return Ok(are_equal);
    }
    let left = cx.bytes(left);
    let right = cx.bytes(right);
    if left.len() != right.len() {
        return Ok(false);
    }
    cx.spend(left.len() / 2)?;
    Ok(left == right)
}

/// Says whether a string starts, or ends, with `part`.
pub fn has_end(
    cx: &Context,
    string: Handle<Str>,
    part: Handle<Str>,
    at_start: bool,
) -> Result<Value> {
    let text = cx.bytes(string);
    let part = cx.bytes(part);
    cx.spend(part.len() / 2)?;
    let has_it = if at_start {
        text.starts_with(part)
    } else {
        text.ends_with(part)
    };
    Ok(has_it.into())
}

/// Says whether a text is made of ASCII letters, digits and underscores, and starts with no digit.
pub fn is_name(bytes: &[u8]) -> bool {
    bytes.first().is_some_and(|first| !first.is_ascii_digit())
        && bytes
            .iter()
            .all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// Finds the first or last offset at which `needle` occurs. The comparisons are paid for as they are made.
pub fn find(cx: &Context, text: &[u8], needle: &[u8], from_end: bool) -> Result<Option<usize>> {
    let Some(last_start) = text.len().checked_sub(needle.len()) else {
        return Ok(None);
    };
    for tried in 0..=last_start {
        let start = if from_end { last_start - tried } else { tried };
        if needle.first().is_none_or(|&first| first == text[start]) {
            cx.spend(4 + needle.len() / 2)?;
            if text[start..].starts_with(needle) {
                cx.spend(tried)?;
                return Ok(Some(start));
            }
        }
    }
    cx.spend(last_start)?;
    Ok(None)
}

/// Gives the ranges between occurrences of a separator that is not empty, in order, cut at most `cuts` times.
pub fn split(
    cx: &Context,
    text: &[u8],
    separator: &[u8],
    cuts: usize,
    from_end: bool,
) -> Result<Vec<Range<usize>>> {
    let mut pieces = Vec::new();
    let mut rest = 0..text.len();
    while pieces.len() < cuts
        && let Some(found) = find(cx, &text[rest.clone()], separator, from_end)?
    {
        let before = rest.start..rest.start + found;
        let after = rest.start + found + separator.len()..rest.end;
        cx.grow(&mut pieces, 1)?;
        if from_end {
            pieces.push(after);
            rest = before;
        } else {
            pieces.push(before);
            rest = after;
        }
    }
    pieces.push(rest);
    if from_end {
        pieces.reverse();
    }
    Ok(pieces)
}

/// Makes a list of these parts of a string.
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

/// Makes a list of a string's characters.
pub fn characters(cx: &mut Context, string: Handle<Str>) -> Result<Value> {
    let mut ranges = Vec::new();
    cx.grow(&mut ranges, cx.character_count(string) as u64)?;
    ranges.extend(code_points(cx.bytes(string)).map(|(_, range)| range));
    substrings(cx, string, ranges)
}

/// Makes a copy of a string, and lets `change` go over its bytes.
pub fn changed(cx: &mut Context, string: Handle<Str>, change: fn(&mut [u8])) -> Result<Value> {
    cx.spend(cx.bytes(string).len() / 2)?;
    let mut bytes = cx.bytes_for(cx.bytes(string).len() as u64)?;
    bytes.extend_from_slice(cx.bytes(string));
    change(&mut bytes);
    cx.new_str(bytes)
}

/// Makes a string of `count` copies of another.
pub fn repeated(cx: &mut Context, string: Handle<Str>, count: i64) -> Result<Value> {
    let mut bytes = cx.bytes_for(0)?;
    repeat(cx, &mut bytes, cx.bytes(string), count)?;
    cx.new_str(bytes)
}

/// Copies a string's bytes, to be read while the heap changes. Unlike a clone, the copy counts against the limits.
pub fn copy(cx: &Context, string: Handle<Str>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    cx.write(&mut bytes, cx.bytes(string))?;
    Ok(bytes)
}

/// Adds `count` copies of `part`, which may be bytes or values.
pub fn repeat<T: Copy>(cx: &Context, buffer: &mut Vec<T>, part: &[T], count: i64) -> Result<()> {
    let total = (part.len() as u64).saturating_mul(count.max(0) as u64);
    cx.grow(buffer, total)?;
    let start = buffer.len();
    let end = buffer.len() + total as usize;
    buffer.extend_from_slice(&part[..part.len().min(end - start)]);
    // Each round doubles what has been written, so a short part does not take a call for each copy.
    while buffer.len() < end {
        let written = buffer.len() - start;
        let missing = end - buffer.len();
        buffer.extend_from_within(start..start + written.min(missing));
    }
    Ok(())
}

/// Walks UTF-8 that may hold surrogates, and gives each code point with its range of bytes.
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
        let code = later
            .iter()
            .fold(first, |code, byte| code << 6 | u32::from(byte & 0x3f));
        (code, range)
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

/// Gives the position that an index stands for, if there is one. A negative index counts from the end.
pub fn position_from_either_end(index: i64, length: usize) -> Option<usize> {
    let from_start = if index < 0 {
        index + length as i64
    } else {
        index
    };
    let position = usize::try_from(from_start).ok()?;
    (position < length).then_some(position)
}

/// Replaces the first `most` occurrences. The empty string occurs before each character and at the end.
pub fn replace(cx: &Context, text: &[u8], old: &[u8], new: &[u8], most: usize) -> Result<Vec<u8>> {
    let mut replaced = Vec::new();
    let mut copied = 0;
    let mut searched = 0;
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
        searched = copied;
        if old.is_empty() {
            searched += code_points(rest).next().map_or(1, |(_, range)| range.end);
        }
    }
    cx.write(&mut replaced, &text[copied..])?;
    Ok(replaced)
}

/// Takes the next byte of a format, if it is one of `choices`.
pub fn take_byte(rest: &mut &[u8], choices: &[u8]) -> Option<u8> {
    if !choices.contains(rest.first()?) {
        return None;
    }
    rest.split_off_first().copied()
}

/// Takes any digits that come next, as a width or a precision.
pub fn take_count(rest: &mut &[u8]) -> Option<i64> {
    let digits =
        std::iter::from_fn(|| take_byte(rest, b"0123456789")).map(|digit| i64::from(digit - b'0'));
    digits.reduce(|count, digit| (10 * count + digit).min(i32::MAX.into()))
}
