//! Turns byte offsets into the UTF-16 offsets, lines and columns that editors count in.

pub struct Positions<'s> {
    source: &'s str,
    /// The UTF-16 offset of each byte; empty for ASCII, where the two are equal.
    utf16: Vec<u32>,
}

impl<'s> Positions<'s> {
    pub fn new(source: &'s str) -> Self {
        let mut utf16 = Vec::new();
        if !source.is_ascii() {
            let mut units = 0;
            for character in source.chars() {
                utf16.resize(utf16.len() + character.len_utf8(), units);
                units += character.len_utf16() as u32;
            }
            utf16.push(units);
        }
        Positions { source, utf16 }
    }

    pub fn utf16(&self, offset: u32) -> u32 {
        self.utf16.get(offset as usize).copied().unwrap_or(offset)
    }

    /// Both count from 1. A line ends at LF, CRLF or CR, and a byte-order mark takes no column.
    pub fn line_and_column(&self, offset: u32) -> (u32, u32) {
        let bytes = self.source.as_bytes();
        let mut line = 1;
        let mut line_start = if self.source.starts_with('\u{feff}') { offset.min(3) } else { 0 };
        for (at, &byte) in bytes.iter().enumerate().take(offset as usize) {
            if byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
                line += 1;
                line_start = at as u32 + 1;
            }
        }
        (line, self.utf16(offset) - self.utf16(line_start) + 1)
    }
}
