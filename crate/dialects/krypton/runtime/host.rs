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
    vm::{Data, Piece, Result, Value, View, Vm, fault},
};

/// A whole number is an Int. Any other is the Rational of its shortest decimal, so 0.1 is a tenth.
pub fn import_number(vm: &mut Vm, number: Piece) -> Result<Value> {
    match number {
        Piece::Float(float) if float.is_finite() => {
            vm.spend(conversion_steps(float, 0))?;
            let shortest = Digits::shortest(float);
            let (digits, exponent) = shortest.scaled();
            let magnitude = Fraction::decimal(vm, digits.as_bytes(), exponent.into())?;
            if float < 0.0 {
                magnitude.negate(vm)?
            } else {
                magnitude
            }
            .store(vm)
        }
        Piece::Float(float) => Fraction::whole(vm, float)?.store(vm),
        _ => {
            let whole = integer::import(vm, number)?;
            let float = integer::to_float(vm, whole)?;
            if integer::compare_with_float(vm, whole, float)?.is_some_and(|order| order.is_eq()) {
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
pub fn accept(vm: &mut Vm, value: Value, wanted: Type) -> Result<Option<Value>> {
    let found = type_of(vm, value);
    match (value.view(), wanted) {
        _ if found == wanted || found < wanted && wanted.is_number() => {
            convert(vm, value, wanted).map(Some)
        }
        (View::Str(text), Type::Char) => only_unit(&vm.heap[text].bytes)
            .map(|unit| new_char(vm, unit))
            .transpose(),
        // A whole number beyond 2^53 arrives as a Rational, and an Int that went out must be able to come back.
        (View::Record(_), Type::Int) => {
            let fraction = Fraction::load(vm, value);
            (fraction.is_whole() || !fraction.is_finite())
                .then(|| fraction.to_float(vm).map(Value::from))
                .transpose()
        }
        (View::Table(table), Type::Complex) => {
            let mut part = |key: &[u8]| {
                let part = accept(
                    vm,
                    vm.heap.get_str(table, key).unwrap_or(Value::NULL),
                    Type::Rational,
                )?;
                Ok(part.map(|part| Fraction::load(vm, part)))
            };
            part(b"re")?
                .zip(part(b"im")?)
                .map(|(re, im)| Complex { re, im }.store(vm))
                .transpose()
        }
        _ => Ok(None),
    }
}

/// An imported value's kind, for a message.
pub fn describe(vm: &Vm, value: Value) -> &'static str {
    match value.view() {
        View::Null => "null",
        View::List(_) => "an array",
        View::Table(_) => "an object",
        _ => type_of(vm, value).described(),
    }
}

pub fn export_steps(vm: &Vm, value: Value) -> u64 {
    match type_of(vm, value) {
        Type::Rational => Fraction::load(vm, value).export_steps(vm),
        Type::Complex => {
            let Complex { re, im } = Complex::load(vm, value);
            re.export_steps(vm) + im.export_steps(vm)
        }
        _ => 0,
    }
}

pub fn export_record(vm: &Vm, value: Value, data: &mut Data) {
    match type_of(vm, value) {
        Type::Rational => data.push(Piece::Float(Fraction::load(vm, value).export(vm))),
        Type::Complex => {
            let Complex { re, im } = Complex::load(vm, value);
            data.push(Piece::Object(2));
            for (key, part) in [(b"re", re), (b"im", im)] {
                data.push(Piece::Text(key));
                data.push(Piece::Float(part.export(vm)));
            }
        }
        _ => {
            let mut bytes = Vec::new();
            utf16::push(&mut bytes, unit(vm, value));
            data.push(Piece::Text(&bytes));
        }
    }
}
