//! How each type is stored, and the implicit conversions.
//!
//! An Int is a float, so the hot loop does its arithmetic. A Rational, a Complex and a Char are records of integers,
//! whose class is their type's number.

use super::{complex::Complex, fraction::Fraction, print};
use crate::{
    dialects::krypton::types::Type,
    vm::{List, Result, Tag, Value, Vm},
};

pub fn type_of(vm: &Vm, value: Value) -> Type {
    match value.tag {
        Tag::Float => Type::Int,
        Tag::Str => Type::String,
        Tag::Bool => Type::Bool,
        Tag::Record => Type::ALL[usize::from(vm.heap[value.handle::<List>()].class)],
        _ => Type::Nothing,
    }
}

pub fn new_char(vm: &mut Vm, unit: u16) -> Result<Value> {
    vm.new_record(Type::Char as u16, &[i64::from(unit).into()])
}

/// The unit of a Char.
pub fn unit(vm: &Vm, value: Value) -> u16 {
    vm.heap[value.handle::<List>()].items[0].int() as u16
}

impl Fraction {
    /// A Rational, or the real part of a Complex.
    pub fn load(vm: &Vm, value: Value) -> Fraction {
        let slots = &vm.heap[value.handle::<List>()].items;
        Fraction {
            numerator: slots[0],
            denominator: slots[1],
        }
    }

    pub fn store(self, vm: &mut Vm) -> Result<Value> {
        vm.new_record(Type::Rational as u16, &[self.numerator, self.denominator])
    }
}

impl Complex {
    /// A Complex or a Rational.
    pub fn load(vm: &Vm, value: Value) -> Complex {
        let im = match vm.heap[value.handle::<List>()].items[..] {
            [_, _, numerator, denominator] => Fraction {
                numerator,
                denominator,
            },
            _ => Fraction::ZERO,
        };
        Complex {
            re: Fraction::load(vm, value),
            im,
        }
    }

    pub fn store(self, vm: &mut Vm) -> Result<Value> {
        let Complex { re, im } = self;
        vm.new_record(
            Type::Complex as u16,
            &[re.numerator, re.denominator, im.numerator, im.denominator],
        )
    }
}

/// The checker has allowed it.
pub fn convert(vm: &mut Vm, value: Value, wanted: Type) -> Result<Value> {
    let re = match (type_of(vm, value), wanted) {
        (found, _) if found == wanted => return Ok(value),
        (_, Type::String) => return print::text(vm, value),
        (Type::Char, Type::Int) => return Ok(f64::from(unit(vm, value)).into()),
        (Type::Char, _) => Fraction::small(unit(vm, value).into(), 1),
        (Type::Int, _) => Fraction::whole(vm, value.float())?,
        _ => Fraction::load(vm, value),
    };
    if wanted == Type::Complex {
        Complex {
            re,
            im: Fraction::ZERO,
        }
        .store(vm)
    } else {
        re.store(vm)
    }
}

/// What a variable without an initialiser holds.
pub fn default_of(vm: &mut Vm, wanted: Type) -> Result<Value> {
    match wanted {
        Type::Char => new_char(vm, 0),
        Type::String => vm.copy_str(b""),
        Type::Bool => Ok(false.into()),
        _ => convert(vm, 0.0.into(), wanted),
    }
}
