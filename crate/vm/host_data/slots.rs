//! The start of a row: for each path, a slot that holds a number, a constant or a short text. Nothing has to be parsed to
//! find one. `web/package/data/slots.ts` is the other end.

use super::tags;
use crate::vm::{LARGEST_SAFE, Value};

const SLOT_BYTES: usize = 64;

/// An input that has no path has this for its slot, which no row has.
pub const NONE: usize = usize::MAX;
/// The slot before this has only the tag of a row.
pub const FIRST: usize = 1;

/// The first eight bytes are a float, so that JavaScript writes a number by one store. If that float is a NaN, its first
/// byte is one of the kinds below, and its second a text's length or a boolean. The text follows the float.
pub type Slot = [u8; SLOT_BYTES];

pub const TEXT: u8 = 1;
pub const BOOLEAN: u8 = 2;
pub const NULL: u8 = 3;
/// An object, of which only the fields that have paths are wanted. Any other kind says that the value follows the slots,
/// if the host has one.
pub const OBJECT: u8 = 4;

/// A NaN of no kind.
pub const EMPTY: Slot = [u8::MAX; SLOT_BYTES];

/// What a number from the host becomes at one input, where that needs no work of the dialect's.
#[derive(Clone, Copy, PartialEq)]
pub enum Numbers {
    /// A whole number of 32 bits is an integer, and a fraction a float.
    IntegersAndFloats,
    Floats,
    /// Only a whole number of 32 bits is taken, as an integer.
    SmallIntegers,
    /// Only a whole number of 32 bits is taken, as a float.
    WholeFloats,
    None,
}

impl Numbers {
    /// A negative zero from the host is an ordinary one.
    #[inline(always)]
    pub fn take(self, number: f64) -> Option<Value> {
        if self == Numbers::Floats {
            return Some((number + 0.0).into());
        }
        let Some(whole) = small_integer(number) else {
            let is_fraction = number.trunc() != number;
            return (self == Numbers::IntegersAndFloats && is_fraction).then_some(number.into());
        };
        match self {
            Numbers::WholeFloats => Some((number + 0.0).into()),
            Numbers::None => None,
            _ => Some(i64::from(whole).into()),
        }
    }
}

#[inline(always)]
pub fn is_safe_integer(number: f64) -> bool {
    number.trunc() == number && number.abs() <= LARGEST_SAFE as f64
}

/// Added to a large float, a whole number is its low bits, which is quicker than wasm's conversion.
#[inline(always)]
pub fn small_integer(number: f64) -> Option<i32> {
    const SHIFT: f64 = (3_u64 << 51) as f64;
    let low_bits = (number + SHIFT).to_bits() as i32;
    (f64::from(low_bits) == number).then_some(low_bits)
}

#[inline(always)]
pub fn number_in(slot: &Slot) -> Option<f64> {
    let number = f64::from_le_bytes(*slot.first_chunk()?);
    (!number.is_nan()).then_some(number)
}

#[inline(always)]
pub fn text_in(slot: &Slot) -> &[u8] {
    slot[8..].get(..slot[1].into()).unwrap_or_default()
}

/// Gives the slots of a row for so many paths, and what follows them. Only JavaScript writes slots.
#[inline(always)]
pub fn split(row: &[u8], paths: usize) -> (&[Slot], &[u8]) {
    match row.split_at_checked((FIRST + paths) * SLOT_BYTES) {
        Some((slots @ [tags::ROW, ..], rest)) => (slots.as_chunks().0, rest),
        _ => (&[], row),
    }
}
