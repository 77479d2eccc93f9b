//! The library as the checker sees it: the names of its functions, properties and constants, and their types.

use super::{intrinsics, values::Fraction};
use crate::{dialects::krypton::syntax::types::Type, vm::NativeId};

/// A function or a property. Each takes one value, which for a property is the object that has it.
pub struct BuiltIn {
    pub name: &'static str,
    pub takes: Type,
    pub gives: Type,
    pub native: NativeId,
}

#[derive(Clone, Copy)]
pub enum Constant {
    Rational(Fraction),
    Bool(bool),
}

pub const FUNCTIONS: &[BuiltIn] = &[
    built_in("Output", Type::String, Type::Nothing, intrinsics::OUTPUT),
    built_in("Sqrt", Type::Rational, Type::Rational, intrinsics::SQRT),
];

pub const PROPERTIES: &[BuiltIn] = &[
    built_in("Length", Type::String, Type::Int, intrinsics::LENGTH),
    built_in(
        "Numerator",
        Type::Rational,
        Type::Int,
        intrinsics::NUMERATOR,
    ),
    built_in(
        "Denominator",
        Type::Rational,
        Type::Int,
        intrinsics::DENOMINATOR,
    ),
    built_in("Real", Type::Complex, Type::Rational, intrinsics::REAL),
    built_in(
        "Imaginary",
        Type::Complex,
        Type::Rational,
        intrinsics::IMAGINARY,
    ),
];

// Each of these numbers has ten decimals, and is in lowest terms.
const PI: Fraction = Fraction::small(6_283_185_307, 2_000_000_000);
const TAU: Fraction = Fraction::small(62_831_853_071, 10_000_000_000);
pub const E: Fraction = Fraction::small(6_795_704_571, 2_500_000_000);
const PHI: Fraction = Fraction::small(16_180_339_887, 10_000_000_000);

pub const CONSTANTS: &[(&str, Constant)] = &[
    ("PI", Constant::Rational(PI)),
    ("TAU", Constant::Rational(TAU)),
    ("E", Constant::Rational(E)),
    ("PHI", Constant::Rational(PHI)),
    ("true", Constant::Bool(true)),
    ("false", Constant::Bool(false)),
];

const fn built_in(name: &'static str, takes: Type, gives: Type, native: NativeId) -> BuiltIn {
    BuiltIn {
        name,
        takes,
        gives,
        native,
    }
}

/// Gives the names of the functions and the constants, which every program can see.
pub fn names() -> impl Iterator<Item = &'static str> {
    let functions = FUNCTIONS.iter().map(|function| function.name);
    functions.chain(CONSTANTS.iter().map(|&(name, _)| name))
}
