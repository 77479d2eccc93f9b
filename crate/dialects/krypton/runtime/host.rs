//! Values that come from the host, and go to it.

use super::conversions::convert;
use crate::{
    dialects::krypton::{
        check::values::{Complex, Content, Fraction, new_char, type_of},
        syntax::{literals::only_unit, types::Type},
    },
    library::{
        float::{Digits, conversion_steps},
        integer, utf16,
    },
    vm::{Context, Data, Handle, Piece, Result, Table, Value, View, fault},
};

const SHORT_DECIMAL_STEPS: usize = 20;

/// A whole number is an Int. Any other is the Rational of its shortest decimal, so 0.1 is a tenth.
pub fn import_number(cx: &mut Context, number: Piece) -> Result<Value> {
    match number {
        Piece::Int(int) if int.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS => {
            Ok((int as f64).into())
        }
        Piece::Float(float) if float.is_finite() => {
            if let Some(fraction) = short_decimal(float) {
                cx.spend(SHORT_DECIMAL_STEPS)?;
                return fraction.store(cx);
            }
            cx.spend(conversion_steps(float, 0))?;
            let shortest = Digits::shortest(float);
            let (digits, exponent) = shortest.scaled();
            let mut fraction = Fraction::decimal(cx, digits.as_bytes(), exponent.into())?;
            if float < 0.0 {
                fraction = fraction.negate(cx)?;
            }
            fraction.store(cx)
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

/// Gives the fraction of a float's shortest decimal, if that has at most 15 digits and 18 decimal places.
///
/// The digits and the power of ten are exact as floats, so their quotient is rounded once, just as reading the decimal
/// would round. No two decimals of at most 15 digits read as the same float, so one that does read as it is the shortest.
fn short_decimal(float: f64) -> Option<Fraction> {
    const MOST_PLACES: u32 = 18;
    const TOO_MANY_DIGITS: f64 = 1e15;
    let size = float.abs();
    let mut scale = 1_i64;
    for _ in 0..MOST_PLACES {
        scale *= 10;
        let digits = (size * scale as f64).round_ties_even();
        if digits >= TOO_MANY_DIGITS {
            break;
        }
        if digits / scale as f64 == size {
            return Some(over_power_of_ten(digits.copysign(float) as i64, scale));
        }
    }
    None
}

/// Gives a fraction in lowest terms, for a denominator whose only prime factors are 2 and 5.
fn over_power_of_ten(digits: i64, scale: i64) -> Fraction {
    let twos = digits.trailing_zeros().min(scale.trailing_zeros());
    let (mut numerator, mut denominator) = (digits >> twos, scale >> twos);
    while numerator % 5 == 0 && denominator % 5 == 0 {
        numerator /= 5;
        denominator /= 5;
    }
    Fraction::small(numerator, denominator)
}

/// Converts an imported value to the type that the host stated for it. There is none if it does not fit that type.
pub fn accept(cx: &mut Context, value: Value, wanted: Type) -> Result<Option<Value>> {
    let content = Content::of(cx, value);
    if content.own_type() == wanted {
        return Ok(Some(value));
    }
    if content.own_type().widens_to(wanted) {
        return convert(cx, value, wanted).map(Some);
    }
    if let (View::Table(table), Type::Complex) = (value.view(), wanted) {
        return accept_complex(cx, table);
    }
    match (content, wanted) {
        (Content::String(text), Type::Char) => only_unit(cx.bytes(text))
            .map(|unit| new_char(cx, unit))
            .transpose(),
        // A whole number beyond 2^53 arrives as a Rational, and an Int that went out must be able to come back.
        (Content::Rational(number), Type::Int) if number.is_whole() || !number.is_finite() => {
            Ok(Some(number.to_float(cx)?.into()))
        }
        _ => Ok(None),
    }
}

/// A Complex comes from the host as an object with the numbers `re` and `im`.
fn accept_complex(cx: &mut Context, object: Handle<Table>) -> Result<Option<Value>> {
    let re = accept_part(cx, object, b"re")?;
    let im = accept_part(cx, object, b"im")?;
    let (Some(re), Some(im)) = (re, im) else {
        return Ok(None);
    };
    Complex { re, im }.store(cx).map(Some)
}

fn accept_part(cx: &mut Context, object: Handle<Table>, key: &[u8]) -> Result<Option<Fraction>> {
    let given = cx.get_str(object, key).unwrap_or(Value::NULL);
    let part = accept(cx, given, Type::Rational)?;
    Ok(part.map(|part| Fraction::load(cx, part)))
}

/// Gives an imported value's kind, for a message.
pub fn describe(cx: &Context, value: Value) -> &'static str {
    match value.view() {
        View::Null => "null",
        View::List(_) => "an array",
        View::Table(_) => "an object",
        View::Function => "a function",
        _ => type_of(cx, value).described(),
    }
}

pub fn export_steps(cx: &Context, value: Value) -> u64 {
    match Content::of(cx, value) {
        Content::Rational(fraction) => fraction.export_steps(cx),
        Content::Complex(Complex { re, im }) => re.export_steps(cx) + im.export_steps(cx),
        _ => 0,
    }
}

/// Writes a Rational, a Complex or a Char for the host. The VM writes the other types itself.
pub fn export(cx: &Context, value: Value, data: &mut Data) {
    match Content::of(cx, value) {
        Content::Rational(fraction) => data.push(Piece::Float(fraction.export(cx))),
        Content::Complex(Complex { re, im }) => {
            data.push(Piece::Object(2));
            for (key, part) in [(b"re", re), (b"im", im)] {
                data.push(Piece::Text(key));
                data.push(Piece::Float(part.export(cx)));
            }
        }
        Content::Char(unit) => {
            let mut bytes = Vec::new();
            utf16::push(&mut bytes, unit);
            data.push(Piece::Text(&bytes));
        }
        _ => data.push(Piece::Null),
    }
}
