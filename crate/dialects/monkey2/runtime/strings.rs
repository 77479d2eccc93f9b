//! Strings, and their conversions. Each half of a surrogate pair is stored as a character of its own, so a position
//! in characters is one in 16-bit units, and the order of the bytes is that of the units.

use super::{
    arrays::outside,
    descriptor::{Form, items},
};
use crate::{
    library::{float, integer, text, utf16},
    vm::{Args, Context, Native, Number, Result, Str, Value, native},
};
use std::ops::Range;

pub const FUNCTIONS: &[Native] = &[
    native("Slice(text, from, to)", |cx, args| {
        let Range { start, end } = clamped_range(args[1], args[2], length(cx, args[0]));
        let range = cx.character_offset(args[0].handle(), start)?
            ..cx.character_offset(args[0].handle(), end)?;
        cx.substring(args[0].handle(), range)
    }),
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
    native("Trim(text)", |cx, args| trim(cx, args[0], true, true)),
    native("TrimStart(text)", |cx, args| trim(cx, args[0], true, false)),
    native("TrimEnd(text)", |cx, args| trim(cx, args[0], false, true)),
    native("Replace(text, part, replacement)", |cx, args| {
        let most = if bytes(cx, args[1]).is_empty() {
            0
        } else {
            usize::MAX
        };
        let replaced = text::replace(
            cx,
            bytes(cx, args[0]),
            bytes(cx, args[1]),
            bytes(cx, args[2]),
            most,
        )?;
        cx.new_str(replaced)
    }),
    native("Dup(text, count)", |cx, args| {
        text::repeated(cx, args[0].handle(), args[1].int())
    }),
    native("Split(text, separator)", split),
    native("Join(separator, parts)", |cx, args| {
        let mut joined = cx.bytes_for(0)?;
        for (position, &part) in items(cx, args[1]).iter().enumerate() {
            cx.write(
                &mut joined,
                if position > 0 {
                    bytes(cx, args[0])
                } else {
                    b""
                },
            )?;
            cx.write(&mut joined, bytes(cx, part))?;
        }
        cx.new_str(joined)
    }),
    native("FromChar(code)", |cx, args| {
        let mut text = cx.bytes_for(0)?;
        write_unit(cx, &mut text, args[0].int() as u16)?;
        cx.new_str(text)
    }),
    native("FromChars(codes)", |cx, args| {
        let mut text = cx.bytes_for(0)?;
        items(cx, args[0])
            .iter()
            .try_for_each(|code| write_unit(cx, &mut text, code.int() as u16))?;
        cx.new_str(text)
    }),
];

pub fn bytes(cx: &Context, string: Value) -> &[u8] {
    cx.bytes(string.handle())
}

fn length(cx: &Context, string: Value) -> usize {
    cx.character_count(string.handle())
}

fn write_unit(cx: &Context, text: &mut Vec<u8>, unit: u16) -> Result<()> {
    text::write_code_point(cx, text, unit.into())
}

/// A negative index counts from the end.
pub fn clamped_range(from: Value, to: Value, length: usize) -> Range<usize> {
    let length = length as i64;
    let [from, to] = [from.int(), to.int()]
        .map(|index| (index + if index < 0 { length } else { 0 }).clamp(0, length));
    from as usize..to.max(from) as usize
}

pub fn unit(cx: &Context, string: Value, index: Value) -> Result<Value> {
    let length = length(cx, string) as i64;
    if !(0..length).contains(&index.int()) {
        return Err(outside(index.int(), "a String", length));
    }
    let offset = cx.character_offset(string.handle(), index.int() as usize)?;
    Ok(i64::from(
        utf16::units(&bytes(cx, string)[offset..])
            .next()
            .unwrap_or(0),
    )
    .into())
}

fn find(cx: &mut Context, args: &Args, from_end: bool) -> Result<Value> {
    let from = args[2].int().max(0) as usize;
    if from > length(cx, args[0]) {
        return Ok((-1_i64).into());
    }
    let rest = &bytes(cx, args[0])[cx.character_offset(args[0].handle(), from)?..];
    let Some(found) = text::find(cx, rest, bytes(cx, args[1]), from_end)? else {
        return Ok((-1_i64).into());
    };
    cx.spend(found / 4)
        .map(|()| (from + Str::count_characters(&rest[..found])).into())
}

fn trim(cx: &mut Context, string: Value, trims_start: bool, trims_end: bool) -> Result<Value> {
    let text = bytes(cx, string);
    cx.spend(text.len() / 2)?;
    let start = text
        .iter()
        .take_while(|&&byte| trims_start && byte <= b' ')
        .count();
    let end = text.len()
        - text[start..]
            .iter()
            .rev()
            .take_while(|&&byte| trims_end && byte <= b' ')
            .count();
    cx.substring(string.handle(), start..end)
}

fn split(cx: &mut Context, args: &Args) -> Result<Value> {
    if bytes(cx, args[1]).is_empty() {
        return text::characters(cx, args[0].handle());
    }
    let ranges = text::split(
        cx,
        bytes(cx, args[0]),
        bytes(cx, args[1]),
        usize::MAX,
        false,
    )?;
    text::substrings(cx, args[0].handle(), ranges)
}

/// Joins each pair into one character. A surrogate without its partner stays, so a host gets back what it gave.
pub fn to_utf8(cx: &mut Context, string: Value) -> Result<Value> {
    const FIRST_OF_SURROGATE: u8 = 0xed;
    let size = bytes(cx, string).len();
    cx.spend_bytes(size)?;
    if !bytes(cx, string).contains(&FIRST_OF_SURROGATE) {
        return Ok(string);
    }
    cx.spend_each(size, 4)?;
    let mut text = cx.bytes_for(size as u64)?;
    utf16::units(bytes(cx, string)).for_each(|unit| utf16::push(&mut text, unit));
    cx.new_str(text)
}

pub fn print(cx: &mut Context, string: Value) -> Result<Value> {
    let (string, mut line) = (to_utf8(cx, string)?, cx.bytes_for(0)?);
    cx.write(&mut line, bytes(cx, string))?;
    cx.write(&mut line, b"\n")?;
    utf16::mend(&mut line);
    cx.print(&line).map(|()| Value::NULL)
}

pub fn from_value(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut text = cx.bytes_for(0)?;
    write_value(cx, args[0], Form::from_value(args[1]), &mut text)?;
    cx.new_str(text)
}

/// A number or a Bool, as `Print` writes it.
pub fn write_value(cx: &Context, value: Value, form: Form, text: &mut Vec<u8>) -> Result<()> {
    let digits = if form == Form::Number(Number::F32) {
        9
    } else {
        17
    };
    match form {
        Form::Number(Number::U64) => integer::write_unsigned(cx, value.bits(), 10, text),
        Form::Number(number) if number.is_integer() => {
            integer::write_decimal(cx, value.int(), text)
        }
        Form::Number(_) => float::write(cx, value.float(), digits, text, &|real| {
            float::general(real, digits)
        }),
        _ => cx.write(
            text,
            if value.is(true.into()) {
                b"True"
            } else {
                b"False"
            },
        ),
    }
}

/// Whether the number that a string starts with is negative, and the text from its first digit.
fn start_of_number(cx: &Context, string: Value) -> Result<(bool, &[u8])> {
    let text = bytes(cx, string);
    cx.spend(text.len())?;
    Ok(float::split_sign(
        &text[text.iter().take_while(|&&byte| byte <= b' ').count()..],
    ))
}

pub fn to_integer(cx: &Context, string: Value) -> Result<Value> {
    let (is_negative, text) = start_of_number(cx, string)?;
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit());
    let magnitude = digits.fold(0_i64, |sum, digit| {
        sum.wrapping_mul(10).wrapping_add((digit - b'0').into())
    });
    Ok(if is_negative {
        magnitude.wrapping_neg()
    } else {
        magnitude
    }
    .into())
}

pub fn to_real(cx: &Context, string: Value) -> Result<Value> {
    let (is_negative, text) = start_of_number(cx, string)?;
    let mut rest = text;
    text::take_count(&mut rest);
    text::take_byte(&mut rest, b".").and_then(|_| text::take_count(&mut rest));
    let mut end = text.len() - rest.len();
    if text::take_byte(&mut rest, b"eE").is_some() {
        text::take_byte(&mut rest, b"+-");
        end = text::take_count(&mut rest).map_or(end, |_| text.len() - rest.len());
    }
    Ok(float::read_paid(cx, &text[..end])?
        .map_or(0.0, |real| if is_negative { -real } else { real })
        .into())
}
