//! How each type is stored, and the implicit conversions.
//!
//! An Int is a float, so the hot loop does its arithmetic. A Rational, a Complex and a Char are records of integers,
//! whose class is their type's number.

use super::{complex::Complex, fraction::Fraction, print};
use crate::{
    dialects::krypton::types::Type,
    vm::{Context, Result, Tag, Value},
};

pub fn type_of(cx: &Context, value: Value) -> Type {
    match value.tag {
        Tag::Float => Type::Int,
        Tag::Str => Type::String,
        Tag::Bool => Type::Bool,
        Tag::Record => Type::ALL[usize::from(cx.class_of(value.handle()))],
        _ => Type::Nothing,
    }
}

pub fn new_char(cx: &mut Context, unit: u16) -> Result<Value> {
    cx.new_record(Type::Char as u16, &[i64::from(unit).into()])
}

/// The unit of a Char.
pub fn unit(cx: &Context, value: Value) -> u16 {
    cx.items(value.handle())[0].int() as u16
}

impl Fraction {
    /// A Rational, or the real part of a Complex.
    pub fn load(cx: &Context, value: Value) -> Fraction {
        let slots = cx.items(value.handle());
        Fraction {
            numerator: slots[0],
            denominator: slots[1],
        }
    }

    pub fn store(self, cx: &mut Context) -> Result<Value> {
        cx.new_record(Type::Rational as u16, &[self.numerator, self.denominator])
    }
}

impl Complex {
    /// A Complex or a Rational.
    pub fn load(cx: &Context, value: Value) -> Complex {
        let im = match cx.items(value.handle()) {
            &[_, _, numerator, denominator] => Fraction {
                numerator,
                denominator,
            },
            _ => Fraction::ZERO,
        };
        Complex {
            re: Fraction::load(cx, value),
            im,
        }
    }

    pub fn store(self, cx: &mut Context) -> Result<Value> {
        let Complex { re, im } = self;
        cx.new_record(
            Type::Complex as u16,
            &[re.numerator, re.denominator, im.numerator, im.denominator],
        )
    }
}

/// The checker has allowed it.
pub fn convert(cx: &mut Context, value: Value, wanted: Type) -> Result<Value> {
    let re = match (type_of(cx, value), wanted) {
        (found, _) if found == wanted => return Ok(value),
        (_, Type::String) => return print::text(cx, value),
        (Type::Char, Type::Int) => return Ok(f64::from(unit(cx, value)).into()),
        (Type::Char, _) => Fraction::small(unit(cx, value).into(), 1),
        (Type::Int, _) => Fraction::whole(cx, value.float())?,
        _ => Fraction::load(cx, value),
    };
    if wanted == Type::Complex {
        Complex {
            re,
            im: Fraction::ZERO,
        }
        .store(cx)
    } else {
        re.store(cx)
    }
}

/// What a variable without an initialiser holds.
pub fn default_of(cx: &mut Context, wanted: Type) -> Result<Value> {
    match wanted {
        Type::Char => new_char(cx, 0),
        Type::String => cx.copy_str(b""),
        Type::Bool => Ok(false.into()),
        _ => convert(cx, 0.0.into(), wanted),
    }
}
