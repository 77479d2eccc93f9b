//! The bytes that several long strings share, each of which is a prefix of them. See `string`.

use super::{arena::Object, characters::CharacterIndex};

/// Most long strings are joined from a few parts and then kept, so a buffer first grows this often without room to spare.
const EXACT_GROWTHS: u8 = 4;

#[derive(Clone, Default)]
pub struct Buffer {
    bytes: Vec<u8>,
    pub index: CharacterIndex,
    /// The length of the longest live prefix, which a collection works out.
    needed: u32,
    growths: u8,
    /// Whether bytes have been added since the last collection.
    is_in_use: bool,
}

impl Buffer {
    pub fn new(bytes: Vec<u8>) -> Buffer {
        Buffer {
            bytes,
            ..Buffer::default()
        }
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Whether `added` can stand at this offset: the buffer ends there, or goes on with the same bytes. It does that
    /// when a script measures a longer string before it keeps it.
    #[inline(always)]
    pub fn can_follow(&self, offset: usize, added: &[u8]) -> bool {
        offset == self.bytes.len() || self.bytes[offset..].starts_with(added)
    }

    /// Puts bytes where they [can follow](Buffer::can_follow).
    #[inline(always)]
    pub fn write_at(&mut self, offset: usize, added: &[u8]) {
        if offset == self.bytes.len() {
            self.bytes.extend_from_slice(added);
            self.is_in_use = true;
        }
    }

    /// Gives the capacity to grow to, unless `length` bytes fit already. A quarter more wastes little, and still
    /// copies each byte only five times.
    #[inline(always)]
    pub fn capacity_for(&self, length: u64) -> Option<u64> {
        let spare = if self.growths < EXACT_GROWTHS {
            0
        } else {
            length / 4
        };
        (length > self.bytes.capacity() as u64).then_some(length + spare)
    }

    /// Gives the number of bytes by which it has grown.
    pub fn grow_to(&mut self, capacity: usize) -> usize {
        let before = self.bytes.capacity();
        self.bytes.reserve_exact(capacity - self.bytes.len());
        self.growths = self.growths.saturating_add(1);
        self.bytes.capacity() - before
    }

    /// Notes for [`Buffer::trim`] that a live string has this many of the bytes.
    pub fn keep(&mut self, length: u32) {
        self.needed = self.needed.max(length);
    }

    /// Drops the bytes that no live string has, so that a short string does not keep a long one's memory. A buffer
    /// that has stopped growing also loses its room to spare.
    pub fn trim(&mut self) {
        let needed = std::mem::take(&mut self.needed) as usize;
        if needed < self.bytes.len() {
            self.bytes.truncate(needed);
            self.index = CharacterIndex::default();
        }
        let spare = if std::mem::take(&mut self.is_in_use) {
            needed / 4
        } else {
            0
        };
        self.bytes.shrink_to(needed + spare);
    }
}

impl Object for Buffer {
    fn payload(&self) -> usize {
        self.bytes.capacity()
    }

    fn empty(&mut self) {
        *self = Buffer::default();
    }
}
