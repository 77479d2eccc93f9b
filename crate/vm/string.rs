//! Strings are immutable bytes. A dialect decides whether they are UTF-8 or just bytes.
//!
//! Most strings own their bytes. A long one that was made by appending is instead the start of a buffer, which it
//! shares with the strings that it grew from. Appending to the longest of those writes only the new bytes, so a loop
//! that builds a string takes linear time, whoever else holds its earlier values. The price is a branch on each read.

use super::{
    Handle,
    arena::{Arena, Object},
    characters::{CharacterIndex, count_astral, count_characters},
    hash::hash_bytes,
    heap::refill,
};
use std::cell::Cell;

#[derive(Clone, Default)]
pub struct Str {
    storage: Storage,
    /// These three are 0 until they are first needed. A prefix has the two counts from the start.
    hash: Cell<u32>,
    characters: Cell<u32>,
    utf16_units: Cell<u32>,
    index: CharacterIndex,
}

#[derive(Clone)]
enum Storage {
    Own(Vec<u8>),
    Prefix { buffer: Handle<Buffer>, length: u32 },
}

/// The bytes of one or more strings, each of which is a prefix of them.
#[derive(Clone, Default)]
pub struct Buffer {
    bytes: Vec<u8>,
    index: CharacterIndex,
    /// The length of the longest live prefix, which a collection works out.
    needed: usize,
}

/// All strings of a heap.
#[derive(Clone, Default)]
pub struct Strings {
    pub(super) arena: Arena<Str>,
    buffers: Arena<Buffer>,
}

impl Str {
    pub fn count_characters(bytes: &[u8]) -> usize {
        count_characters(bytes)
    }

    /// Takes the vector of a string that is free, for its capacity.
    #[inline(always)]
    pub(super) fn take_vector(&mut self) -> Vec<u8> {
        match &mut self.storage {
            Storage::Own(bytes) => std::mem::take(bytes),
            Storage::Prefix { .. } => Vec::new(),
        }
    }

    /// Gives an emptied string its bytes.
    #[inline(always)]
    pub(super) fn fill(&mut self, bytes: Vec<u8>) {
        match &mut self.storage {
            Storage::Own(own) => refill(own, bytes),
            storage => *storage = Storage::Own(bytes),
        }
    }

    /// Changes a string that no script can see any more, and keeps its capacity.
    pub(super) fn overwrite(&mut self, bytes: &[u8]) {
        self.empty();
        let mut vector = self.take_vector();
        vector.extend_from_slice(bytes);
        self.fill(vector);
    }
}

impl Strings {
    #[inline(always)]
    fn get(&self, string: Handle<Str>) -> &Str {
        &self.arena.slots[string.index()]
    }

    #[inline(always)]
    pub fn bytes(&self, string: Handle<Str>) -> &[u8] {
        match &self.get(string).storage {
            Storage::Own(bytes) => bytes,
            &Storage::Prefix { buffer, length } => self.prefix(buffer, length),
        }
    }

    /// Gives the bytes of a string that owns them, as all short ones do. The hot loop leaves the others alone.
    #[inline(always)]
    pub fn own_bytes(&self, string: Handle<Str>) -> Option<&[u8]> {
        match &self.get(string).storage {
            Storage::Own(bytes) => Some(bytes),
            Storage::Prefix { .. } => None,
        }
    }

    #[cold]
    #[inline(never)]
    fn prefix(&self, buffer: Handle<Buffer>, length: u32) -> &[u8] {
        &self.buffers.slots[buffer.index()].bytes[..length as usize]
    }

    #[inline(always)]
    pub fn hash(&self, string: Handle<Str>, seed: u64) -> u32 {
        let hash = &self.get(string).hash;
        if hash.get() == 0 {
            hash.set(hash_bytes(self.bytes(string), seed));
        }
        hash.get()
    }

    pub fn character_count(&self, string: Handle<Str>) -> usize {
        let count = &self.get(string).characters;
        if count.get() == 0 {
            count.set(count_characters(self.bytes(string)) as u32);
        }
        count.get() as usize
    }

    pub fn utf16_length(&self, string: Handle<Str>) -> usize {
        let count = &self.get(string).utf16_units;
        if count.get() == 0 {
            let astral = count_astral(self.bytes(string));
            count.set((self.character_count(string) + astral) as u32);
        }
        count.get() as usize
    }

    /// Whether each character is one byte, so that a position is also an offset.
    pub fn is_narrow(&self, string: Handle<Str>) -> bool {
        self.character_count(string) == self.bytes(string).len()
    }

    /// Gives the index of a string's characters. The prefixes of a buffer share one.
    pub fn index(&self, string: Handle<Str>) -> &CharacterIndex {
        let string = self.get(string);
        match string.storage {
            Storage::Own(_) => &string.index,
            Storage::Prefix { buffer, .. } => &self.buffers.slots[buffer.index()].index,
        }
    }

    /// Gives the buffer of a string that ends where its buffer does, so that more bytes can follow it there.
    pub fn open_buffer(&self, string: Handle<Str>) -> Option<Handle<Buffer>> {
        let Storage::Prefix { buffer, length } = self.get(string).storage else {
            return None;
        };
        let held = &self.buffers.slots[buffer.index()];
        (held.bytes.len() == length as usize).then_some(buffer)
    }

    pub fn add_buffer(&mut self, bytes: Vec<u8>) -> Handle<Buffer> {
        let (handle, buffer) = self.buffers.allocate();
        buffer.bytes = bytes;
        handle
    }

    pub fn buffer_mut(&mut self, buffer: Handle<Buffer>) -> &mut Vec<u8> {
        &mut self.buffers.slots[buffer.index()].bytes
    }

    /// Makes a string of all that a buffer holds, which is the bytes of `start` and then some more.
    pub fn add_prefix(&mut self, buffer: Handle<Buffer>, start: Handle<Str>) -> Handle<Str> {
        let bytes = &self.buffers.slots[buffer.index()].bytes;
        let added = &bytes[self.bytes(start).len()..];
        let characters = count_characters(added);
        let utf16_units = self.utf16_length(start) + characters + count_astral(added);
        let prefix = Str {
            storage: Storage::Prefix {
                buffer,
                length: bytes.len() as u32,
            },
            characters: Cell::new((self.character_count(start) + characters) as u32),
            utf16_units: Cell::new(utf16_units as u32),
            ..Str::default()
        };
        let (handle, slot) = self.arena.allocate();
        *slot = prefix;
        handle
    }

    /// Frees the strings that are not marked, and the parts of buffers that only they needed. See [`Arena::sweep`].
    pub fn sweep(&mut self, pooled: usize) -> (usize, usize) {
        let (live, visited) = self.arena.sweep(pooled);
        if self.buffers.slots.is_empty() {
            return (live, visited);
        }
        self.buffers.unmark_all();
        for string in &self.arena.slots {
            if let Storage::Prefix { buffer, length } = string.storage {
                self.buffers.mark(buffer);
                let needed = &mut self.buffers.slots[buffer.index()].needed;
                *needed = (*needed).max(length as usize);
            }
        }
        self.buffers.slots.iter_mut().for_each(Buffer::trim);
        let (in_buffers, buffers) = self.buffers.sweep(0);
        (live + in_buffers, visited + buffers)
    }

    pub fn clear(&mut self) {
        self.arena.clear();
        self.buffers.clear();
    }

    pub fn settle(&mut self) {
        self.arena.settle();
        self.buffers.settle();
    }

    #[inline]
    pub fn rewind(&mut self) {
        self.arena.rewind();
        self.buffers.rewind();
    }
}

impl Buffer {
    /// The capacity to which a full buffer grows. A quarter more wastes little, and still copies each byte only five times.
    pub fn capacity_for(length: u64) -> u64 {
        length + length / 4
    }

    /// Drops the bytes that no live string has, so that a short string does not keep a long one's memory.
    fn trim(&mut self) {
        let needed = std::mem::take(&mut self.needed);
        if needed < self.bytes.len() {
            self.bytes.truncate(needed);
            self.bytes
                .shrink_to(Buffer::capacity_for(needed as u64) as usize);
            self.index.clear();
        }
    }
}

impl Default for Storage {
    fn default() -> Storage {
        Storage::Own(Vec::new())
    }
}

impl Object for Str {
    #[inline(always)]
    fn payload(&self) -> usize {
        match &self.storage {
            Storage::Own(bytes) => bytes.capacity(),
            Storage::Prefix { .. } => 0,
        }
    }

    #[inline(always)]
    fn empty(&mut self) {
        match &mut self.storage {
            Storage::Own(bytes) => bytes.clear(),
            storage => *storage = Storage::default(),
        }
        (self.hash, self.characters, self.utf16_units) = Default::default();
        self.index.clear();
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
