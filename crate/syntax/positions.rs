//! Turns byte offsets into the UTF-16 offsets, lines and columns that editors count in.

use super::Span;
use std::sync::OnceLock;

pub struct Positions<'s> {
    source: &'s str,
    /// The UTF-16 offset of each byte; empty for ASCII, where the two are equal.
    utf16: Vec<u32>,
    /// The offset of each line. Many users want no lines, so these are found on first use.
    line_starts: OnceLock<Vec<u32>>,
}

impl<'s> Positions<'s> {
    pub fn new(source: &'s str) -> Self {
        Positions {
            source,
            utf16: Positions::table(source),
            line_starts: OnceLock::new(),
        }
    }

    /// Gives the UTF-16 offset of each byte, or nothing for ASCII.
    pub(super) fn table(source: &str) -> Vec<u32> {
        let mut utf16 = Vec::new();
        if !source.is_ascii() {
            let mut units = 0;
            for character in source.chars() {
                utf16.resize(utf16.len() + character.len_utf8(), units);
                units += character.len_utf16() as u32;
            }
            utf16.push(units);
        }
        utf16
    }

    pub fn utf16(&self, offset: u32) -> u32 {
        self.utf16.get(offset as usize).copied().unwrap_or(offset)
    }

    pub(crate) fn utf16_span(&self, span: Span) -> Span {
        Span {
            start: self.utf16(span.start),
            end: self.utf16(span.end),
        }
    }

    /// Both count from 1. A byte-order mark takes no column.
    pub fn line_and_column(&self, offset: u32) -> (u32, u32) {
        let starts = self
            .line_starts
            .get_or_init(|| line_starts(self.source).collect());
        let line = starts.partition_point(|&start| start <= offset);
        let line_start = starts[line - 1];
        let line_start = if line == 1 && self.source.starts_with('\u{feff}') {
            offset.min(3)
        } else {
            line_start
        };
        (line as u32, self.utf16(offset) - self.utf16(line_start) + 1)
    }
}

/// The offset of each line. A line ends at LF, CRLF or CR.
pub fn line_starts(source: &str) -> impl Iterator<Item = u32> {
    let bytes = source.as_bytes();
    let starts_line = |&at: &usize| {
        at == 0 || bytes[at - 1] == b'\n' || bytes[at - 1] == b'\r' && bytes.get(at) != Some(&b'\n')
    };
    (0..=bytes.len()).filter(starts_line).map(|at| at as u32)
}
