//! Values as text: as a script converts them, and as the result is displayed.

use crate::{
    dialects::krypton::{
        check::values::{Complex, Content, Fraction},
        syntax::literals::ESCAPES,
    },
    library::{
        float::{self, Digits},
        integer, text, utf16,
    },
    vm::{Context, Form, Result, Value},
};

/// Converts a value of another type to a String.
pub fn text(cx: &mut Context, content: Content) -> Result<Value> {
    let mut text = cx.bytes_for(0)?;
    match content {
        Content::Int(int) => write_number(cx, int, &mut text)?,
        Content::Rational(fraction) => write_number(cx, fraction.to_float(cx)?, &mut text)?,
        Content::Complex(Complex { re, im }) => {
            write_number(cx, re.to_float(cx)?, &mut text)?;
            cx.write(&mut text, b" + ")?;
            write_number(cx, im.to_float(cx)?, &mut text)?;
            cx.write(&mut text, b"i")?;
        }
        Content::Char(unit) => utf16::push(&mut text, unit),
        Content::Bool(true) => cx.write(&mut text, b"true")?,
        _ => cx.write(&mut text, b"false")?,
    }
    cx.new_str(text)
}

pub fn display(cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    match Content::of(cx, value) {
        Content::Int(int) => write_number(cx, int, text),
        Content::Rational(fraction) => write_fraction(cx, fraction, text),
        Content::Complex(Complex { re, im }) => {
            // `1/2i` would read as a division by `2i`.
            let needs_brackets = im.is_finite() && !im.is_whole();
            write_fraction(cx, re, text)?;
            cx.write(text, if needs_brackets { b" + (" } else { b" + " })?;
            write_fraction(cx, im, text)?;
            cx.write(text, if needs_brackets { b")i" } else { b"i" })
        }
        Content::Char(unit) => write_quoted(cx, &mut std::iter::once(unit), b'\'', text),
        Content::String(string) => {
            write_quoted(cx, &mut utf16::units(cx.bytes(string)), b'"', text)
        }
        Content::Bool(true) => cx.write(text, b"True"),
        Content::Bool(false) => cx.write(text, b"False"),
        Content::Nothing => Ok(()),
    }
}

/// Apart from what is in quotes, only a fraction's display has a `/`, and only a complex number's a ` + `.
pub fn form_of(display: &str) -> Form {
    let is_quoted = display.starts_with(['"', '\'']);
    if !is_quoted && (display.contains('/') || display.contains(" + ")) {
        Form::Infix
    } else {
        Form::of_single_term(display)
    }
}

/// Writes a number as JavaScript does.
fn write_number(cx: &Context, number: f64, text: &mut Vec<u8>) -> Result<()> {
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    match number {
        f64::INFINITY => cx.write(text, b"Infinity"),
        f64::NEG_INFINITY => cx.write(text, b"-Infinity"),
        _ if number.is_nan() => cx.write(text, b"NaN"),
        _ if number.abs() < EXACT && number == number.trunc() => {
            integer::write(cx, (number as i64).into(), 10, text)
        }
        _ => float::write(
            cx,
            number,
            0,
            text,
            &|number| match Digits::shortest(number) {
                digits if (-6..21).contains(&digits.exponent) => digits.positional(""),
                digits => digits.scientific().replace("e-0", "e-"),
            },
        ),
    }
}

fn write_fraction(cx: &Context, fraction: Fraction, text: &mut Vec<u8>) -> Result<()> {
    if !fraction.is_finite() {
        return write_number(cx, fraction.to_float(cx)?, text);
    }
    integer::write(cx, fraction.numerator, 10, text)?;
    if fraction.is_whole() {
        return Ok(());
    }
    cx.write(text, b"/")?;
    integer::write(cx, fraction.denominator, 10, text)
}

fn write_quoted(
    cx: &Context,
    units: &mut dyn Iterator<Item = u16>,
    quote: u8,
    text: &mut Vec<u8>,
) -> Result<()> {
    cx.write(text, &[quote])?;
    for decoded in char::decode_utf16(units) {
        match decoded {
            Ok(plain) if !plain.is_control() && plain != '\\' && plain != char::from(quote) => {
                cx.write(text, plain.encode_utf8(&mut [0; 4]).as_bytes())?
            }
            _ => {
                let code = decoded.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from);
                match ESCAPES.iter().find(|&&(_, unit)| u32::from(unit) == code) {
                    Some(&(letter, _)) => cx.write(text, &[b'\\', letter])?,
                    None => text::write_escape(cx, text, b"\\u", code, 4)?,
                }
            }
        }
    }
    cx.write(text, &[quote])
}
