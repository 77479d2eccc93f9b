//! The character classes of the `fmt` library, such as `^a-z_`, and two functions that use them.

use super::arguments::Arguments;
use crate::{
    dialects::sgscript::runtime::warnings::IntoWarning,
    library::{integer, text},
    vm::{Args, Context, Result, Value, fault},
};

// These say how `fmt_custom_encode` writes a byte's number.
pub const BINARY: i64 = 1;
pub const OCTAL: i64 = 2;
pub const DECIMAL: i64 = 3;
pub const HEX: i64 = 4;
pub const HEX_UPPER: i64 = 5;
pub const HEX_LOWER: i64 = 6;

/// A set of bytes, with one bit for each.
pub struct ByteClass([u64; 4]);

impl ByteClass {
    /// Reads bytes and ranges, which a `^` before them inverts. The empty class has every byte.
    pub fn parse(cx: &Context, text: &[u8]) -> Result<ByteClass> {
        cx.spend_each(2 + text.len(), 4)?;
        let is_inverted = matches!(text, [] | [b'^', ..]);
        let mut rest = text.strip_prefix(b"^").unwrap_or(text);
        let mut words = [0; 4];
        loop {
            let (low, high, used) = match *rest {
                [] => break,
                [b'-', b'-', ..] => (b'-', b'-', 2),
                [low, b'-', high, ..] => (low, high, 3),
                [byte, ..] => (byte, byte, 1),
            };
            cx.spend(usize::from(high.saturating_sub(low)) / 2)?;
            for byte in low..=high {
                words[usize::from(byte / 64)] |= 1 << (byte % 64);
            }
            rest = &rest[used..];
        }
        Ok(ByteClass(
            words.map(|word: u64| if is_inverted { !word } else { word }),
        ))
    }

    pub fn of_argument(cx: &mut Context, args: &Args, position: usize) -> Result<ByteClass> {
        let text = args.string(cx, position)?;
        ByteClass::parse(cx, cx.bytes(text))
    }

    pub fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }
}

pub fn is_in_class(cx: &mut Context, args: &Args) -> Result<Value> {
    let text = args.string(cx, 0)?;
    let class = ByteClass::of_argument(cx, args, 1)?;
    match cx.bytes(text).first() {
        Some(&byte) => Ok(class.has(byte).into()),
        None => Err(fault!(
            InvalidValue,
            "`fmt_charcc` needs a character, but got an empty string"
        )
        .into_warning()),
    }
}

pub fn custom_encode(cx: &mut Context, args: &Args) -> Result<Value> {
    const MOST_DIGITS: i64 = 8;
    let string = args.string(cx, 0)?;
    let class = ByteClass::of_argument(cx, args, 1)?;
    let prefix = args.string(cx, 2)?;
    let notation = args.int(cx, 3)?;
    let least_digits = args.int_or(cx, 4, 0)?.max(0);
    let suffix = args.given(5).map(|_| args.string(cx, 5)).transpose()?;
    let radix = match notation {
        BINARY => 2,
        OCTAL => 8,
        DECIMAL => 10,
        HEX | HEX_UPPER | HEX_LOWER => 16,
        _ => return Err(args.wrong(cx, 3, "one of the `FMT_NUMBER_` constants")),
    };
    if least_digits > MOST_DIGITS {
        return Err(fault!(
            InvalidValue,
            "`fmt_custom_encode` writes at most {MOST_DIGITS} digits"
        )
        .into_warning());
    }
    let mut encoded = Vec::new();
    let mut digits = Vec::new();
    for &byte in cx.bytes(string) {
        if !class.has(byte) {
            cx.write(&mut encoded, &[byte])?;
            continue;
        }
        digits.clear();
        integer::write_unsigned(cx, byte.into(), radix, &mut digits)?;
        if notation == HEX_UPPER {
            digits.make_ascii_uppercase();
        }
        cx.write(&mut encoded, cx.bytes(prefix))?;
        text::repeat(cx, &mut encoded, b"0", least_digits - digits.len() as i64)?;
        cx.write(&mut encoded, &digits)?;
        cx.write(&mut encoded, suffix.map_or(&[], |suffix| cx.bytes(suffix)))?;
    }
    cx.new_str(encoded)
}
