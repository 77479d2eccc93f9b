//! Reading and making integers beyond 64 bits.
//!
//! A big integer is stored as a string, so that tables hash and compare it by content. The first byte is 1 if the
//! integer is negative. The 32-bit words of its magnitude follow, the lowest first.

use super::Context;
use crate::vm::{Result, Str, Tag, Value};

impl Context {
    /// Says whether a value with the tag [`Tag::Big`] is below zero.
    pub fn is_big_negative(&self, big: Value) -> bool {
        self.bytes(big.handle())[0] == 1
    }

    /// Gives the magnitude of a value with the tag [`Tag::Big`] in 32-bit words, the lowest first.
    pub fn big_words(&self, big: Value) -> impl ExactSizeIterator<Item = u32> {
        let (words, _) = self.bytes(big.handle())[1..].as_chunks();
        words.iter().map(|&word| u32::from_le_bytes(word))
    }

    /// Makes a big integer. It must not fit 64 bits and its last word must not be 0, so that equal integers look alike.
    pub fn new_big(
        &mut self,
        is_negative: bool,
        words: impl ExactSizeIterator<Item = u32>,
    ) -> Result<Value> {
        let mut bytes = self.bytes_for(1 + 4 * words.len() as u64)?;
        bytes.push(is_negative.into());
        for word in words {
            bytes.extend_from_slice(&word.to_le_bytes());
        }
        let digits = self.new_str(bytes)?.handle::<Str>();
        Ok(Value::object(Tag::Big, digits))
    }
}
