//! Values that come from the host, and go to it.

use super::{
    complex::Complex,
    fraction::Fraction,
    values::{convert, new_char, type_of, unit},
};
use crate::{
    dialects::krypton::{literals::only_unit, types::Type},
    library::{
        float::{Digits, conversion_steps},
        integer, utf16,
    },
    vm::{Context, Data, Piece, Result, Value, View, fault},
};

/// A whole number is an Int. Any other is the Rational of its shortest decimal, so 0.1 is a tenth.
pub fn import_number(cx: &mut Context, number: Piece) -> Result<Value> {
    match number {
        Piece::Float(float) if float.is_finite() => {
            cx.spend(conversion_steps(float, 0))?;
            let shortest = Digits::shortest(float);
            let (digits, exponent) = shortest.scaled();
            let magnitude = Fraction::decimal(cx, digits.as_bytes(), exponent.into())?;
            if float < 0.0 {
                magnitude.negate(cx)?
            } else {
                magnitude
            }
            .store(cx)
        }
        Piece::Float(float) => Fraction::whole(cx, float)?.store(cx),
        _ => {
            let whole = integer::import(cx, number)?;
            let float = integer::to_float(cx, whole)?;
            if integer::compare_with_float(cx, whole, float)?.is_some_and(|order| order.is_eq()) {
                return Ok(float.into());
            }
            Err(fault!(
                HostValue,
                "this integer is too large for an Int, which is a 64-bit float"
            ))
        }
    }
}

/// An imported value as the type that the host stated for it; none if it is not one.
pub fn accept(cx: &mut Context, value: Value, wanted: Type) -> Result<Option<Value>> {
    let found = type_of(cx, value);
    match (value.view(), wanted) {
        _ if found == wanted || found < wanted && wanted.is_number() => {
            convert(cx, value, wanted).map(Some)
        }
        (View::Str(text), Type::Char) => only_unit(cx.bytes(text))
            .map(|unit| new_char(cx, unit))
            .transpose(),
        // A whole number beyond 2^53 arrives as a Rational, and an Int that went out must be able to come back.
        (View::Record(_), Type::Int) => {
            let fraction = Fraction::load(cx, value);
            (fraction.is_whole() || !fraction.is_finite())
                .then(|| fraction.to_float(cx).map(Value::from))
                .transpose()
        }
        (View::Table(table), Type::Complex) => {
            let mut part = |key: &[u8]| {
                let part = accept(
                    cx,
                    cx.get_str(table, key).unwrap_or(Value::NULL),
                    Type::Rational,
                )?;
                Ok(part.map(|part| Fraction::load(cx, part)))
            };
            part(b"re")?
                .zip(part(b"im")?)
                .map(|(re, im)| Complex { re, im }.store(cx))
                .transpose()
        }
        _ => Ok(None),
    }
}

/// An imported value's kind, for a message.
pub fn describe(cx: &Context, value: Value) -> &'static str {
    match value.view() {
        View::Null => "null",
        View::List(_) => "an array",
        View::Table(_) => "an object",
        _ => type_of(cx, value).described(),
    }
}

pub fn export_steps(cx: &Context, value: Value) -> u64 {
    match type_of(cx, value) {
        Type::Rational => Fraction::load(cx, value).export_steps(cx),
        Type::Complex => {
            let Complex { re, im } = Complex::load(cx, value);
            re.export_steps(cx) + im.export_steps(cx)
        }
        _ => 0,
    }
}

pub fn export_record(cx: &Context, value: Value, data: &mut Data) {
    match type_of(cx, value) {
        Type::Rational => data.push(Piece::Float(Fraction::load(cx, value).export(cx))),
        Type::Complex => {
            let Complex { re, im } = Complex::load(cx, value);
            data.push(Piece::Object(2));
            for (key, part) in [(b"re", re), (b"im", im)] {
                data.push(Piece::Text(key));
                data.push(Piece::Float(part.export(cx)));
            }
        }
        _ => {
            let mut bytes = Vec::new();
            utf16::push(&mut bytes, unit(cx, value));
            data.push(Piece::Text(&bytes));
        }
    }
}
