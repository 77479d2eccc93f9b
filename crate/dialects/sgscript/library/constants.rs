//! The constants that an `include` defines.

use super::{byte_classes, ranges, re, strings};
use crate::vm::{Tag, Value};
use std::f64::consts::{E, PI};

/// Each row has the library that defines the constant, its name and its value.
pub const CONSTANTS: [(&str, &str, Value); 17] = [
    ("math", "M_PI", real(PI)),
    ("math", "M_E", real(E)),
    ("string", "STRING_TRIM_LEFT", int(strings::LEFT)),
    ("string", "STRING_TRIM_RIGHT", int(strings::RIGHT)),
    ("string", "STRING_PAD_LEFT", int(strings::LEFT)),
    ("string", "STRING_PAD_RIGHT", int(strings::RIGHT)),
    ("string", "STRING_NO_REV_INDEX", int(ranges::NO_NEGATIVES)),
    ("string", "STRING_STRICT_RANGES", int(ranges::STRICT)),
    ("fmt", "FMT_NUMBER_BINARY", int(byte_classes::BINARY)),
    ("fmt", "FMT_NUMBER_OCTAL", int(byte_classes::OCTAL)),
    ("fmt", "FMT_NUMBER_DECIMAL", int(byte_classes::DECIMAL)),
    ("fmt", "FMT_NUMBER_HEX", int(byte_classes::HEX)),
    ("fmt", "FMT_NUMBER_HEX_UC", int(byte_classes::HEX_UPPER)),
    ("fmt", "FMT_NUMBER_HEX_LC", int(byte_classes::HEX_LOWER)),
    ("re", "RE_RETURN_CAPTURED", int(re::CAPTURED)),
    ("re", "RE_RETURN_OFFSETS", int(re::OFFSETS)),
    ("re", "RE_RETURN_BOTH", int(re::BOTH)),
];

const fn int(value: i64) -> Value {
    Value::new(Tag::Int, value as u64)
}

const fn real(value: f64) -> Value {
    Value::new(Tag::Float, value.to_bits())
}

/// Gives the name and the value of each constant of one library.
pub fn constants(library: &str) -> impl Iterator<Item = (&'static str, Value)> {
    CONSTANTS
        .into_iter()
        .filter(move |(owner, ..)| *owner == library)
        .map(|(_, name, value)| (name, value))
}
