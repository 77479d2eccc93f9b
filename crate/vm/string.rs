//! Strings are immutable bytes. A dialect decides whether they are UTF-8 or just bytes.
//!
//! A string of a few bytes is always [`Short`]. Most others own a vector. A long one that was made by appending is
//! instead the start of a buffer, which it shares with the strings that it grew from. Appending to the longest of
//! those writes only the new bytes, so a loop that builds a string takes linear time, whoever else holds its earlier
//! values. The price is a branch on each read.

use super::{
    Handle,
    arena::{Arena, Object},
    buffer::Buffer,
    characters::{CharacterIndex, Survey, count_characters},
    hash::hash_bytes,
    short::Short,
};
use std::cell::Cell;

/// The most vectors that are kept for reuse, and the largest capacity that one of them may have.
const MOST_SPARE: usize = 4096;
const LARGEST_SPARE: usize = 128;

#[derive(Clone, Default)]
pub struct Str {
    storage: Storage,
    /// These three are 0 or none until they are first needed. A prefix has the last two from the start.
    hash: Cell<u32>,
    characters: Cell<u32>,
    survey: Cell<Option<Survey>>,
}

#[derive(Clone)]
#[repr(u8)]
enum Storage {
    Short(Short),
    Own(Vec<u8>, CharacterIndex),
    Prefix { buffer: Handle<Buffer>, length: u32 },
}

/// All strings of a heap.
#[derive(Clone, Default)]
pub struct Strings {
    pub(super) arena: Arena<Str>,
    buffers: Arena<Buffer>,
    /// Empty vectors, with which most strings are built without the allocator.
    spare: Vec<Vec<u8>>,
}

impl Strings {
    /// The most memory that it can hold beside its strings.
    pub(super) fn spare_bytes(&self) -> usize {
        self.arena.spare_bytes()
            + self.buffers.spare_bytes()
            + self.spare.capacity() * size_of::<Vec<u8>>()
            + self.spare.len() * LARGEST_SPARE
    }

    #[inline(always)]
    fn get(&self, string: Handle<Str>) -> &Str {
        &self.arena.slots[string.index()]
    }

    #[inline(always)]
    pub fn bytes(&self, string: Handle<Str>) -> &[u8] {
        match &self.get(string).storage {
            Storage::Short(short) => short.bytes(),
            Storage::Own(bytes, _) => bytes,
            &Storage::Prefix { buffer, length } => self.prefix(buffer, length),
        }
    }

    /// Gives the bytes of a string that shares them with no other. This calls nothing, so the hot loop can use it.
    #[inline(always)]
    pub fn own_bytes(&self, string: Handle<Str>) -> Option<&[u8]> {
        match &self.get(string).storage {
            Storage::Short(short) => Some(short.bytes()),
            Storage::Own(bytes, _) => Some(bytes),
            Storage::Prefix { .. } => None,
        }
    }

    #[inline(always)]
    pub fn short(&self, string: Handle<Str>) -> Option<&Short> {
        match &self.get(string).storage {
            Storage::Short(short) => Some(short),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn add_short(&mut self, short: Short) -> Handle<Str> {
        let (handle, string) = self.arena.allocate();
        // A free slot is short already, so there is nothing to drop.
        if let Storage::Short(own) = &mut string.storage {
            *own = short;
        }
        handle
    }

    /// Makes a string of bytes that are too many for a short one.
    #[inline(always)]
    pub fn add_vector(&mut self, bytes: Vec<u8>) -> Handle<Str> {
        let (handle, string) = self.arena.allocate();
        string.storage = Storage::Own(bytes, CharacterIndex::default());
        handle
    }

    /// Changes a string that no script can see any more. A long one keeps its vector, which always has the same capacity.
    #[inline(always)]
    pub fn overwrite(&mut self, string: Handle<Str>, bytes: &[u8]) {
        const CAPACITY: usize = 64;
        let string = &mut self.arena.slots[string.index()];
        (string.hash, string.characters, string.survey) = Default::default();
        match (Short::new(bytes), &mut string.storage) {
            (Some(short), Storage::Short(own)) => *own = short,
            (Some(short), storage) => *storage = Storage::Short(short),
            (None, Storage::Own(vector, index)) => {
                vector.clear();
                vector.extend_from_slice(bytes);
                *index = CharacterIndex::default();
            }
            (None, storage) => {
                let mut vector = Vec::with_capacity(CAPACITY);
                vector.extend_from_slice(bytes);
                *storage = Storage::Own(vector, CharacterIndex::default());
            }
        }
    }

    #[inline(always)]
    pub fn spare_vector(&mut self) -> Vec<u8> {
        self.spare.pop().unwrap_or_default()
    }

    #[inline(always)]
    pub fn recycle(&mut self, vector: Vec<u8>) {
        keep_as_spare(&mut self.spare, vector, MOST_SPARE);
    }

    #[inline(never)]
    fn prefix(&self, buffer: Handle<Buffer>, length: u32) -> &[u8] {
        &self.buffer(buffer).bytes()[..length as usize]
    }

    #[inline(always)]
    pub fn hash(&self, string: Handle<Str>, seed: u64) -> u32 {
        let Str { storage, hash, .. } = self.get(string);
        if let Storage::Short(short) = storage {
            return short.hash(seed);
        }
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

    pub fn survey(&self, string: Handle<Str>) -> Survey {
        let known = &self.get(string).survey;
        let survey = known
            .get()
            .unwrap_or_else(|| Survey::of(self.bytes(string)));
        known.set(Some(survey));
        survey
    }

    /// How many bytes hashing a string would read that no one has paid for. Whoever made a string by copying has paid
    /// for hashing it once, but a prefix is made without that.
    pub fn unpaid_bytes(&self, string: Handle<Str>) -> usize {
        match self.get(string) {
            Str {
                storage: Storage::Prefix { length, .. },
                hash,
                ..
            } if hash.get() == 0 => *length as usize,
            _ => 0,
        }
    }

    /// Whether each character is one byte, so that a position is also an offset.
    pub fn is_narrow(&self, string: Handle<Str>) -> bool {
        self.character_count(string) == self.bytes(string).len()
    }

    /// Lends a string's bytes with their index. The prefixes of a buffer share one, and a short string needs none.
    pub fn with_index<T>(
        &self,
        string: Handle<Str>,
        read: impl FnOnce(&CharacterIndex, &[u8]) -> T,
    ) -> T {
        let index = match &self.get(string).storage {
            Storage::Short(_) => &CharacterIndex::default(),
            Storage::Own(_, index) => index,
            &Storage::Prefix { buffer, .. } => &self.buffer(buffer).index,
        };
        read(index, self.bytes(string))
    }

    /// Gives the buffer of a string, if `added` can follow the string there.
    #[inline(always)]
    pub fn buffer_for(&self, string: Handle<Str>, added: &[u8]) -> Option<Handle<Buffer>> {
        let Storage::Prefix { buffer, length } = self.get(string).storage else {
            return None;
        };
        self.buffer(buffer)
            .can_follow(length as usize, added)
            .then_some(buffer)
    }

    pub fn add_buffer(&mut self, buffer: Buffer) -> Handle<Buffer> {
        let (handle, slot) = self.buffers.allocate();
        *slot = buffer;
        handle
    }

    #[inline(always)]
    pub fn buffer(&self, buffer: Handle<Buffer>) -> &Buffer {
        &self.buffers.slots[buffer.index()]
    }

    #[inline(always)]
    pub fn buffer_mut(&mut self, buffer: Handle<Buffer>) -> &mut Buffer {
        &mut self.buffers.slots[buffer.index()]
    }

    /// Makes a string of `start` and `added`, in a buffer that begins with `start` and in which `added` can follow.
    pub fn extend(
        &mut self,
        buffer: Handle<Buffer>,
        start: Handle<Str>,
        added: &[u8],
    ) -> Handle<Str> {
        let characters = self.character_count(start) + count_characters(added);
        let survey = self.survey(start).followed_by(Survey::of(added));
        let offset = self.bytes(start).len();
        self.buffer_mut(buffer).write_at(offset, added);
        let length = (offset + added.len()) as u32;
        let (handle, string) = self.arena.allocate();
        string.storage = Storage::Prefix { buffer, length };
        string.characters.set(characters as u32);
        string.survey.set(Some(survey));
        handle
    }

    /// Frees the strings that are not marked, and the parts of buffers that only they needed. See [`Arena::sweep`].
    pub fn sweep(&mut self, pooled: usize) -> (usize, usize) {
        let most_spare = pooled.min(MOST_SPARE);
        self.spare.truncate(most_spare);
        let (live, visited) = self.arena.sweep_with(pooled, |string, _| {
            if let Storage::Own(vector, _) = &mut string.storage {
                keep_as_spare(&mut self.spare, std::mem::take(vector), most_spare);
            }
            string.empty();
        });
        if self.buffers.slots.is_empty() {
            return (live, visited);
        }
        self.buffers.unmark_all();
        for string in &self.arena.slots {
            if let Storage::Prefix { buffer, length } = string.storage {
                self.buffers.mark(buffer);
                self.buffers.slots[buffer.index()].keep(length);
            }
        }
        self.buffers.slots.iter_mut().for_each(Buffer::trim);
        let (in_buffers, buffers) = self.buffers.sweep(0);
        (live + in_buffers, visited + buffers)
    }

    pub fn clear(&mut self) {
        self.arena.clear();
        self.buffers.clear();
        self.spare.clear();
    }

    pub fn settle(&mut self) {
        self.arena.settle();
        self.buffers.settle();
    }

    #[inline(always)]
    pub fn rewind(&mut self) {
        self.arena.rewind();
        self.buffers.rewind();
        if !self.spare.is_empty() {
            self.spare.clear();
        }
    }
}

#[inline(always)]
fn keep_as_spare(spare: &mut Vec<Vec<u8>>, mut vector: Vec<u8>, most: usize) {
    if (1..=LARGEST_SPARE).contains(&vector.capacity()) && spare.len() < most {
        vector.clear();
        spare.push(vector);
    }
}

impl Default for Storage {
    fn default() -> Storage {
        Storage::Short(Short::default())
    }
}

impl Object for Str {
    #[inline(always)]
    fn payload(&self) -> usize {
        match &self.storage {
            Storage::Own(bytes, _) => bytes.capacity(),
            _ => 0,
        }
    }

    #[inline(always)]
    fn empty(&mut self) {
        if !matches!(self.storage, Storage::Short(_)) {
            self.storage = Storage::default();
        }
        (self.hash, self.characters, self.survey) = Default::default();
    }
}
