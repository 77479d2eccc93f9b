//! The state of a parser that `fmt_parser` or `fmt_string_parser` has made.

use crate::vm::{Handle, Str, UserData, Value};

#[derive(Clone, Copy)]
pub struct Stream {
    /// The piece of text that is being read, and the position of its next byte, which is never past its end.
    pub piece: Handle<Str>,
    pub position: usize,
    /// How many bytes have been read in all.
    pub offset: i64,
    /// The function that gives the next piece, and the size that it is asked for. A string has none.
    pub source: Option<(Value, i64)>,
    /// Whether a read has wanted a byte and found none.
    pub is_at_end: bool,
}

impl UserData for Stream {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.push(self.piece.into());
        reached.extend(self.source.map(|(function, _)| function));
    }
}

impl Stream {
    pub fn property(&self, name: &[u8]) -> Option<Value> {
        match name {
            b"at_end" => Some(self.is_at_end.into()),
            b"stream_offset" => Some(self.offset.into()),
            _ => None,
        }
    }
}
