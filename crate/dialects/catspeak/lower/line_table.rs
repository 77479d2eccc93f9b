//! The table from which a handler learns the line of a fault, since a run has no source.
//!
//! The table is a string constant of the program, which holds the offset of each line's start in four bytes.

use crate::syntax::line_starts;

pub fn encode(source: &str) -> Vec<u8> {
    line_starts(source).flat_map(u32::to_le_bytes).collect()
}

/// Gives the line, counted from 1, that holds the byte at an offset.
pub fn line_at(table: &[u8], offset: u32) -> usize {
    let (starts, _) = table.as_chunks();
    starts.partition_point(|&start| u32::from_le_bytes(start) <= offset)
}
