//! The start of a row: for each path, a slot that holds a number, a constant or a short text. Nothing has to be parsed to
//! find one. `web/package/pieces.ts` is the other end.

use super::tags;
use crate::vm::Value;

const SLOT_BYTES: usize = 64;

/// The first slot has only the tag of a row. It serves the inputs that have no path, since it holds nothing.
pub const NONE: usize = 0;
pub const FIRST: usize = 1;

/// The first byte is the kind, and the second the length of a text. The number or the text starts at the ninth.
pub type Bytes = [u8; SLOT_BYTES];

pub struct Slot;

#[derive(Clone, Copy)]
pub enum Content<'a> {
    /// The value follows the slots, if the host has one.
    Elsewhere,
    Int(i32),
    Float(f64),
    Constant(Value),
    Text(&'a [u8]),
    /// An object, of which only the fields that have paths are wanted.
    Object,
}

impl Slot {
    /// Each kind is less than this.
    pub const KINDS: u8 = 8;

    #[inline(always)]
    pub fn content(slot: &Bytes) -> Content<'_> {
        let [kind, length, _, _, _, _, _, _, a, b, c, d, e, f, g, h, ..] = *slot;
        match kind {
            1 => Content::Int(i32::from_le_bytes([a, b, c, d])),
            2 => Content::Float(f64::from_le_bytes([a, b, c, d, e, f, g, h])),
            3 => Content::Text(slot[8..].get(..length.into()).unwrap_or_default()),
            4 => Content::Constant((length != 0).into()),
            5 => Content::Constant(Value::NULL),
            6 => Content::Object,
            _ => Content::Elsewhere,
        }
    }
}

/// Gives the slots of a row for so many paths, and what follows them. Only JavaScript writes slots.
#[inline(always)]
pub fn split(row: &[u8], paths: usize) -> (&[Bytes], &[u8]) {
    match row.split_at_checked((FIRST + paths) * SLOT_BYTES) {
        Some((slots @ [tags::ROW, ..], rest)) => (slots.as_chunks().0, rest),
        _ => (&[], row),
    }
}
