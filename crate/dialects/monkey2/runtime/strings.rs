//! How strings are held. Each half of a surrogate pair is stored as a character of its own, so a position in
//! characters is one in 16-bit units, and the order of the bytes is that of the units.

use super::arrays::check_index;
use crate::{
    library::{float, integer, utf16},
    vm::{Context, Handle, Number, Result, Str, Value},
};

/// Gives the 16-bit unit at an index.
pub fn unit(cx: &Context, string: Handle<Str>, index: i64) -> Result<Value> {
    check_index(index, cx.character_count(string) as i64, "a String")?;
    let offset = cx.character_offset(string, index as usize)?;
    let unit = utf16::units(&cx.bytes(string)[offset..]).next();
    Ok(i64::from(unit.unwrap_or(0)).into())
}

/// Joins each pair into one character. A surrogate without its partner stays, so a host gets back what it gave.
pub fn to_utf8(cx: &mut Context, string: Value) -> Result<Value> {
    const FIRST_OF_SURROGATE: u8 = 0xed;
    let bytes = cx.bytes(string.handle());
    let size = bytes.len();
    cx.spend_bytes(size)?;
    if !bytes.contains(&FIRST_OF_SURROGATE) {
        return Ok(string);
    }
    let mut text = cx.bytes_for(size as u64)?;
    for unit in utf16::units(cx.scan_bytes(string.handle(), 4)?) {
        utf16::push(&mut text, unit);
    }
    cx.new_str(text)
}

/// Writes a number as `Print` does.
pub fn write_number(cx: &Context, value: Value, number: Number, text: &mut Vec<u8>) -> Result<()> {
    let digits = match number {
        Number::F32 => 9,
        Number::F64 => 17,
        Number::U64 => return integer::write_unsigned(cx, value.bits(), 10, text),
        _ => return integer::write_decimal(cx, value.int(), text),
    };
    let format = |real| float::general(real, digits);
    float::write(cx, value.float(), digits, text, &format)
}

pub fn write_bool(cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    let word = if value.is(true.into()) {
        "True"
    } else {
        "False"
    };
    cx.write(text, word.as_bytes())
}
