//! The cells in which a [`Kernel`](super::Kernel) works, which the host fills in place with a batch of its columns.
//! `web/package/rules/cells.ts` is the other end.

use super::{Tag, Value};

pub const CELLS: usize = 1 << 12;
const TEXT_BYTES: usize = 1 << 15;

/// JavaScript's numbers tell all integers up to this apart.
pub const LARGEST_SAFE: i64 = (1 << 53) - 1;

/// The cells of one column lie together. The results follow the last variable's column.
#[repr(C)]
pub struct Cells {
    pub numbers: [f64; CELLS],
    /// Each is a [`Cell`].
    pub kinds: [u8; CELLS],
    pub texts: [u8; TEXT_BYTES],
    /// For each row, the lane of the kernel that it has skipped to.
    pub lanes: [u8; 256],
}

/// What a cell holds. A kernel gives up on a row at any other kind.
pub struct Cell;

impl Cell {
    pub const NUMBER: u8 = 0;
    pub const FALSE: u8 = 1;
    pub const TRUE: u8 = 2;
    pub const NULL: u8 = 3;
    /// Its number is a length, times the size of `texts`, plus a start; [packed](Cells::pack).
    pub const TEXT: u8 = 4;
    /// A string that [is short](Cell::short), in the number's own bits.
    pub const SHORT: u8 = 5;
    /// A string of the kernel's, by its packed position.
    pub const CONSTANT: u8 = 6;

    /// Up to six ASCII characters, then their number, under the exponent of an ordinary float.
    pub fn short(text: &[u8]) -> Option<f64> {
        let mut bytes = [0, 0, 0, 0, 0, 0, text.len() as u8, 0x43];
        for (at, &byte) in text.iter().enumerate() {
            *bytes[..6].get_mut(at).filter(|_| byte.is_ascii())? = byte;
        }
        Some(f64::from_le_bytes(bytes))
    }

    #[inline(always)]
    pub fn of(value: Value) -> Option<(u8, f64)> {
        Some(match value.tag {
            Tag::Float => (Cell::NUMBER, value.float()),
            Tag::Int if value.int().unsigned_abs() <= LARGEST_SAFE as u64 => {
                (Cell::NUMBER, value.int() as f64)
            }
            Tag::Bool => (Cell::FALSE + value.bits() as u8, 0.0),
            Tag::Null => (Cell::NULL, 0.0),
            _ => return None,
        })
    }
}

impl Default for Cells {
    fn default() -> Cells {
        Cells {
            numbers: [0.0; CELLS],
            kinds: [0; CELLS],
            texts: [0; TEXT_BYTES],
            lanes: [0; 256],
        }
    }
}

impl Cells {
    /// The results have one column, and a kernel works them out in that and the following ones.
    pub const RESULT_COLUMNS: usize = 8;

    /// Gives how far apart a row's cells are with so many variables, which is also the most rows in a batch.
    pub fn stride(variables: usize) -> usize {
        /// With a power of two, the cells of one row would compete for a few lines of the processor's cache.
        const MOST_ROWS: usize = 200;
        MOST_ROWS.min(CELLS / (variables + Cells::RESULT_COLUMNS))
    }

    /// Added to 2^52, a whole number is the low bits of the float, and needs no conversion to be read.
    #[inline(always)]
    pub fn pack(number: usize) -> f64 {
        f64::from_bits(((1_u64 << 52) as f64).to_bits() | number as u64)
    }

    #[inline(always)]
    pub fn unpack(number: f64) -> usize {
        number.to_bits() as u32 as usize
    }

    #[inline(always)]
    pub fn text(&self, number: f64) -> Option<&[u8]> {
        self.texts[Cells::unpack(number) % TEXT_BYTES..].get(..Cells::unpack(number) / TEXT_BYTES)
    }
}
