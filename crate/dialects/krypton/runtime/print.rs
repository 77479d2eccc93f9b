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
    vm::{Form, Result, Str, Value, Vm},
};

/// The conversion to String, for a value of another type.
pub fn text(vm: &mut Vm, value: Value) -> Result<Value> {
    let mut text = vm.bytes_for(0)?;
    match type_of(vm, value) {
        Type::Int => write_number(vm, value.float(), &mut text)?,
        Type::Rational => write_number(vm, Fraction::load(vm, value).to_float(vm)?, &mut text)?,
        Type::Complex => {
            let Complex { re, im } = Complex::load(vm, value);
            write_number(vm, re.to_float(vm)?, &mut text)?;
            vm.write(&mut text, b" + ")?;
            write_number(vm, im.to_float(vm)?, &mut text)?;
            vm.write(&mut text, b"i")?;
        }
        Type::Char => utf16::push(&mut text, unit(vm, value)),
        _ => vm.write(
            &mut text,
            if value.is(true.into()) {
                b"true"
            } else {
                b"false"
            },
        )?,
    }
    vm.new_str(text)
}

pub fn display(vm: &Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
    match type_of(vm, value) {
        Type::Int => write_number(vm, value.float(), text),
        Type::Rational => write_fraction(vm, Fraction::load(vm, value), text),
        Type::Complex => {
            let Complex { re, im } = Complex::load(vm, value);
            // `1/2i` would read as a division by `2i`.
            let needs_brackets = im.is_finite() && !im.is_whole();
            write_fraction(vm, re, text)?;
            vm.write(text, if needs_brackets { b" + (" } else { b" + " })?;
            write_fraction(vm, im, text)?;
            vm.write(text, if needs_brackets { b")i" } else { b"i" })
        }
        Type::Char => write_quoted(vm, &mut std::iter::once(unit(vm, value)), b'\'', text),
        Type::String => write_quoted(
            vm,
            &mut utf16::units(&vm.heap[value.handle::<Str>()].bytes),
            b'"',
            text,
        ),
        Type::Bool => vm.write(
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
fn write_number(vm: &Vm, number: f64, text: &mut Vec<u8>) -> Result<()> {
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    match number {
        f64::INFINITY => vm.write(text, b"Infinity"),
        f64::NEG_INFINITY => vm.write(text, b"-Infinity"),
        _ if number.is_nan() => vm.write(text, b"NaN"),
        _ if number.abs() < EXACT && number == number.trunc() => {
            integer::write(vm, (number as i64).into(), 10, text)
        }
        _ => float::write(
            vm,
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

fn write_fraction(vm: &Vm, fraction: Fraction, text: &mut Vec<u8>) -> Result<()> {
    if !fraction.is_finite() {
        return write_number(vm, fraction.to_float(vm)?, text);
    }
    integer::write(vm, fraction.numerator, 10, text)?;
    if fraction.is_whole() {
        return Ok(());
    }
    vm.write(text, b"/")?;
    integer::write(vm, fraction.denominator, 10, text)
}

fn write_quoted(
    vm: &Vm,
    units: &mut dyn Iterator<Item = u16>,
    quote: u8,
    text: &mut Vec<u8>,
) -> Result<()> {
    vm.write(text, &[quote])?;
    for decoded in char::decode_utf16(units) {
        match decoded {
            Ok(plain) if !plain.is_control() && plain != '\\' && plain != char::from(quote) => {
                vm.write(text, plain.encode_utf8(&mut [0; 4]).as_bytes())?
            }
            _ => {
                let code = decoded.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from);
                match ESCAPES.iter().find(|&&(_, unit)| u32::from(unit) == code) {
                    Some(&(letter, _)) => vm.write(text, &[b'\\', letter])?,
                    None => text::write_escape(vm, text, b"\\u", code, 4)?,
                }
            }
        }
    }
    vm.write(text, &[quote])
}
