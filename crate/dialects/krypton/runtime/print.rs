//! Values as text: as a script converts them, and as the result is displayed.

use super::{
    complex::Complex,
    fraction::Fraction,
    values::{type_of, unit},
};
use crate::{
    dialects::krypton::{literals::ESCAPES, types::Type},
    library::{
        float::{self, Digits},
        integer, text, utf16,
    },
    vm::{Context, Form, Result, Value},
};

/// The conversion to String, for a value of another type.
pub fn text(cx: &mut Context, value: Value) -> Result<Value> {
    let mut text = cx.bytes_for(0)?;
    match type_of(cx, value) {
        Type::Int => write_number(cx, value.float(), &mut text)?,
        Type::Rational => write_number(cx, Fraction::load(cx, value).to_float(cx)?, &mut text)?,
        Type::Complex => {
            let Complex { re, im } = Complex::load(cx, value);
            write_number(cx, re.to_float(cx)?, &mut text)?;
            cx.write(&mut text, b" + ")?;
            write_number(cx, im.to_float(cx)?, &mut text)?;
            cx.write(&mut text, b"i")?;
        }
        Type::Char => utf16::push(&mut text, unit(cx, value)),
        _ => cx.write(
            &mut text,
            if value.is(true.into()) {
                b"true"
            } else {
                b"false"
            },
        )?,
    }
    cx.new_str(text)
}

pub fn display(cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    match type_of(cx, value) {
        Type::Int => write_number(cx, value.float(), text),
        Type::Rational => write_fraction(cx, Fraction::load(cx, value), text),
        Type::Complex => {
            let Complex { re, im } = Complex::load(cx, value);
            // `1/2i` would read as a division by `2i`.
            let needs_brackets = im.is_finite() && !im.is_whole();
            write_fraction(cx, re, text)?;
            cx.write(text, if needs_brackets { b" + (" } else { b" + " })?;
            write_fraction(cx, im, text)?;
            cx.write(text, if needs_brackets { b")i" } else { b"i" })
        }
        Type::Char => write_quoted(cx, &mut std::iter::once(unit(cx, value)), b'\'', text),
        Type::String => write_quoted(cx, &mut utf16::units(cx.bytes(value.handle())), b'"', text),
        Type::Bool => cx.write(
            text,
            if value.is(true.into()) {
                b"True"
            } else {
                b"False"
            },
        ),
        Type::Nothing | Type::Unknown => Ok(()),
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

/// As JavaScript writes it.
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
