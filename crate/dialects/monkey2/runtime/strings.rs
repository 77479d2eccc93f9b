//! Strings, and their conversions. Each half of a surrogate pair is stored as a character of its own, so a position
//! in characters is one in 16-bit units, and the order of the bytes is that of the units.

use super::{
    arrays::outside,
    descriptor::{Form, items},
};
use crate::{
    library::{float, integer, text, utf16},
    vm::{Args, Native, Number, Result, Str, Value, Vm, native},
};
use std::ops::Range;

pub const FUNCTIONS: &[Native] = &[
    native("Slice(text, from, to)", |vm, args| {
        let Range { start, end } = clamped_range(args[1], args[2], length(vm, args[0]));
        let range =
            text::offset(vm, args[0].handle(), start)?..text::offset(vm, args[0].handle(), end)?;
        vm.substring(args[0].handle(), range)
    }),
    native("Find(text, part, from)", |vm, args| find(vm, args, false)),
    native("FindLast(text, part, from)", |vm, args| {
        find(vm, args, true)
    }),
    native("StartsWith(text, part)", |vm, args| {
        text::has_end(vm, args[0].handle(), args[1].handle(), true)
    }),
    native("EndsWith(text, part)", |vm, args| {
        text::has_end(vm, args[0].handle(), args[1].handle(), false)
    }),
    native("ToUpper(text)", |vm, args| {
        text::changed(vm, args[0].handle(), <[u8]>::make_ascii_uppercase)
    }),
    native("ToLower(text)", |vm, args| {
        text::changed(vm, args[0].handle(), <[u8]>::make_ascii_lowercase)
    }),
    native("Trim(text)", |vm, args| trim(vm, args[0], true, true)),
    native("TrimStart(text)", |vm, args| trim(vm, args[0], true, false)),
    native("TrimEnd(text)", |vm, args| trim(vm, args[0], false, true)),
    native("Replace(text, part, replacement)", |vm, args| {
        let most = if bytes(vm, args[1]).is_empty() {
            0
        } else {
            usize::MAX
        };
        let replaced = text::replace(
            vm,
            bytes(vm, args[0]),
            bytes(vm, args[1]),
            bytes(vm, args[2]),
            most,
        )?;
        vm.new_str(replaced)
    }),
    native("Dup(text, count)", |vm, args| {
        text::repeated(vm, args[0].handle(), args[1].int())
    }),
    native("Split(text, separator)", split),
    native("Join(separator, parts)", |vm, args| {
        let mut joined = vm.bytes_for(0)?;
        for (position, &part) in items(vm, args[1]).iter().enumerate() {
            vm.write(
                &mut joined,
                if position > 0 {
                    bytes(vm, args[0])
                } else {
                    b""
                },
            )?;
            vm.write(&mut joined, bytes(vm, part))?;
        }
        vm.new_str(joined)
    }),
    native("FromChar(code)", |vm, args| {
        let mut text = vm.bytes_for(0)?;
        write_unit(vm, &mut text, args[0].int() as u16)?;
        vm.new_str(text)
    }),
    native("FromChars(codes)", |vm, args| {
        let mut text = vm.bytes_for(0)?;
        items(vm, args[0])
            .iter()
            .try_for_each(|code| write_unit(vm, &mut text, code.int() as u16))?;
        vm.new_str(text)
    }),
];

pub fn bytes(vm: &Vm, string: Value) -> &[u8] {
    &vm.heap[string.handle::<Str>()].bytes
}

fn length(vm: &Vm, string: Value) -> usize {
    vm.heap[string.handle::<Str>()].length()
}

fn write_unit(vm: &Vm, text: &mut Vec<u8>, unit: u16) -> Result<()> {
    text::write_code_point(vm, text, unit.into())
}

/// A negative index counts from the end.
pub fn clamped_range(from: Value, to: Value, length: usize) -> Range<usize> {
    let length = length as i64;
    let [from, to] = [from.int(), to.int()]
        .map(|index| (index + if index < 0 { length } else { 0 }).clamp(0, length));
    from as usize..to.max(from) as usize
}

pub fn unit(vm: &Vm, string: Value, index: Value) -> Result<Value> {
    let length = length(vm, string) as i64;
    if !(0..length).contains(&index.int()) {
        return Err(outside(index.int(), "a String", length));
    }
    let offset = text::offset(vm, string.handle(), index.int() as usize)?;
    Ok(i64::from(
        utf16::units(&bytes(vm, string)[offset..])
            .next()
            .unwrap_or(0),
    )
    .into())
}

fn find(vm: &mut Vm, args: &Args, from_end: bool) -> Result<Value> {
    let from = args[2].int().max(0) as usize;
    if from > length(vm, args[0]) {
        return Ok((-1_i64).into());
    }
    let rest = &bytes(vm, args[0])[text::offset(vm, args[0].handle(), from)?..];
    let Some(found) = text::find(vm, rest, bytes(vm, args[1]), from_end)? else {
        return Ok((-1_i64).into());
    };
    vm.spend(found / 4)
        .map(|()| (from + Str::count_characters(&rest[..found])).into())
}

fn trim(vm: &mut Vm, string: Value, trims_start: bool, trims_end: bool) -> Result<Value> {
    let text = bytes(vm, string);
    vm.spend(text.len() / 2)?;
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
    vm.substring(string.handle(), start..end)
}

fn split(vm: &mut Vm, args: &Args) -> Result<Value> {
    if bytes(vm, args[1]).is_empty() {
        return text::characters(vm, args[0].handle());
    }
    let ranges = text::split(
        vm,
        bytes(vm, args[0]),
        bytes(vm, args[1]),
        usize::MAX,
        false,
    )?;
    text::substrings(vm, args[0].handle(), ranges)
}

/// Joins each pair into one character. A surrogate without its partner stays, so a host gets back what it gave.
pub fn to_utf8(vm: &mut Vm, string: Value) -> Result<Value> {
    const FIRST_OF_SURROGATE: u8 = 0xed;
    let size = bytes(vm, string).len();
    vm.spend_bytes(size)?;
    if !bytes(vm, string).contains(&FIRST_OF_SURROGATE) {
        return Ok(string);
    }
    vm.spend_each(size, 4)?;
    let mut text = vm.bytes_for(size as u64)?;
    utf16::units(bytes(vm, string)).for_each(|unit| utf16::push(&mut text, unit));
    vm.new_str(text)
}

pub fn print(vm: &mut Vm, string: Value) -> Result<Value> {
    let (string, mut line) = (to_utf8(vm, string)?, vm.bytes_for(0)?);
    vm.write(&mut line, bytes(vm, string))?;
    vm.write(&mut line, b"\n")?;
    utf16::mend(&mut line);
    vm.print(&line).map(|()| Value::NULL)
}

pub fn from_value(vm: &mut Vm, args: &Args) -> Result<Value> {
    let mut text = vm.bytes_for(0)?;
    write_value(vm, args[0], Form::from_value(args[1]), &mut text)?;
    vm.new_str(text)
}

/// A number or a Bool, as `Print` writes it.
pub fn write_value(vm: &Vm, value: Value, form: Form, text: &mut Vec<u8>) -> Result<()> {
    let digits = if form == Form::Number(Number::F32) {
        9
    } else {
        17
    };
    match form {
        Form::Number(Number::U64) => integer::write_unsigned(vm, value.bits(), 10, text),
        Form::Number(number) if number.is_integer() => {
            integer::write_decimal(vm, value.int(), text)
        }
        Form::Number(_) => float::write(vm, value.float(), digits, text, &|real| {
            float::general(real, digits)
        }),
        _ => vm.write(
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
fn start_of_number(vm: &Vm, string: Value) -> Result<(bool, &[u8])> {
    let text = bytes(vm, string);
    vm.spend(text.len())?;
    Ok(float::split_sign(
        &text[text.iter().take_while(|&&byte| byte <= b' ').count()..],
    ))
}

pub fn to_integer(vm: &Vm, string: Value) -> Result<Value> {
    let (is_negative, text) = start_of_number(vm, string)?;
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

pub fn to_real(vm: &Vm, string: Value) -> Result<Value> {
    let (is_negative, text) = start_of_number(vm, string)?;
    let mut rest = text;
    text::take_count(&mut rest);
    text::take_byte(&mut rest, b".").and_then(|_| text::take_count(&mut rest));
    let mut end = text.len() - rest.len();
    if text::take_byte(&mut rest, b"eE").is_some() {
        text::take_byte(&mut rest, b"+-");
        end = text::take_count(&mut rest).map_or(end, |_| text.len() - rest.len());
    }
    Ok(float::read_paid(vm, &text[..end])?
        .map_or(0.0, |real| if is_negative { -real } else { real })
        .into())
}
