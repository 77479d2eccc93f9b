//! Reading and making strings. A string is immutable bytes; its dialect decides whether they are UTF-8.

use super::Context;
use crate::vm::{Handle, Result, Str, Value, buffer::Buffer, short::Short};
use std::{borrow::Cow, ops::Range};

/// Finding a character of a string that is not ASCII, in steps.
const LOOKUP_STEPS: usize = 6;

/// Copying a string that is shorter than this is quicker than sharing its bytes.
const FEWEST_SHARED_BYTES: usize = 256;

impl Context {
    /// Compares two strings if that takes no time: they are one string, or one of them is of a few bytes.
    #[inline(always)]
    pub fn are_equal_at_a_glance(&self, left: Handle<Str>, right: Handle<Str>) -> Option<bool> {
        let strings = &self.vm.heap.strings;
        match (strings.short(left), strings.short(right)) {
            (None, None) => (left == right).then_some(true),
            (left, right) => Some(left == right),
        }
    }

    #[inline(always)]
    pub fn bytes(&self, string: Handle<Str>) -> &[u8] {
        self.vm.heap.bytes(string)
    }

    /// Gives the bytes of a string to a reader that takes `steps` for each, and pays for that.
    pub fn scan_bytes(&self, string: Handle<Str>, steps: u32) -> Result<&[u8]> {
        let bytes = self.bytes(string);
        self.spend_each(bytes.len(), steps)?;
        Ok(bytes)
    }

    /// The length in characters of a string that is UTF-8. It is counted only once.
    pub fn character_count(&self, string: Handle<Str>) -> usize {
        self.vm.heap.strings.character_count(string)
    }

    /// Finds the byte at which the character at `position` starts. The position may be one past the last character.
    pub fn character_offset(&self, string: Handle<Str>, position: usize) -> Result<usize> {
        let strings = &self.vm.heap.strings;
        if strings.is_narrow(string) {
            return Ok(position);
        }
        self.spend(LOOKUP_STEPS)?;
        let position = position.min(strings.character_count(string));
        Ok(strings.with_index(string, |index, text| index.offset(text, position)))
    }

    /// Counts the characters before a byte, in constant time. The offset may be the string's end.
    pub fn character_position(&self, string: Handle<Str>, offset: usize) -> Result<usize> {
        let strings = &self.vm.heap.strings;
        if strings.is_narrow(string) {
            return Ok(offset);
        }
        self.spend(2 * LOOKUP_STEPS)?;
        Ok(strings.with_index(string, |index, text| index.position(text, offset)))
    }

    /// The length of a UTF-8 string in the units of UTF-16. It is counted only once.
    pub fn utf16_length(&self, string: Handle<Str>) -> usize {
        self.character_count(string) + self.vm.heap.strings.survey(string).astral()
    }

    /// Whether a string is valid UTF-8, without surrogates. It is checked only once.
    pub fn is_utf8(&self, string: Handle<Str>) -> bool {
        self.vm.heap.strings.survey(string).is_utf8()
    }

    /// Reads a string for a message. Bytes that are not UTF-8 become U+FFFD.
    pub fn text(&self, string: Handle<Str>) -> Cow<'_, str> {
        String::from_utf8_lossy(self.bytes(string))
    }

    /// The start of a string, short enough to quote in a message.
    pub fn excerpt(&self, string: Handle<Str>) -> String {
        const ENOUGH: usize = 200;
        let bytes = self.bytes(string);
        crate::syntax::excerpt(&String::from_utf8_lossy(&bytes[..bytes.len().min(ENOUGH)]))
    }

    /// Copies bytes for Rust to read. Those that are not UTF-8 become U+FFFD, which takes three, in a buffer that doubles.
    pub fn decode(&self, bytes: &[u8]) -> Result<String> {
        self.spend(bytes.len())?;
        let growth = if str::from_utf8(bytes).is_ok() { 1 } else { 4 };
        self.reserve(bytes.len() as u64 * growth)?;
        Ok(String::from_utf8_lossy(bytes).into_owned())
    }

    /// Cuts a string down to what a buffer could hold, so that a glance at a long one looks no further.
    pub fn writable<'b>(&self, bytes: &'b [u8]) -> &'b [u8] {
        &bytes[..bytes.len().min(self.vm.meter.memory)]
    }

    /// Hashes bytes with the VM's secret seed, so that a script cannot choose names that collide.
    pub fn hash_bytes(&self, bytes: &[u8]) -> u32 {
        self.vm.heap.keys().hash_bytes(bytes)
    }

    /// Gives an empty buffer with room for `length` bytes.
    #[inline(never)]
    pub fn bytes_for(&mut self, length: u64) -> Result<Vec<u8>> {
        let mut buffer = self.vm.heap.byte_buffer();
        self.grow(&mut buffer, length)?;
        Ok(buffer)
    }

    /// Adds to a string that is being built.
    #[inline(never)]
    pub fn write(&self, buffer: &mut Vec<u8>, bytes: &[u8]) -> Result<()> {
        self.vm.meter.spend(4)?;
        self.grow(buffer, bytes.len() as u64)?;
        buffer.extend_from_slice(bytes);
        Ok(())
    }

    #[inline(never)]
    pub fn new_str(&mut self, bytes: Vec<u8>) -> Result<Value> {
        self.reserve_object()?;
        Ok(self.vm.heap.add_str(bytes).into())
    }

    #[inline(always)]
    fn new_short(&mut self, short: Short) -> Result<Value> {
        self.reserve_object()?;
        Ok(self.vm.heap.add_short(short).into())
    }

    #[inline(never)]
    pub fn copy_str(&mut self, bytes: &[u8]) -> Result<Value> {
        if let Some(short) = Short::new(bytes) {
            return self.new_short(short);
        }
        let mut buffer = self.bytes_for(bytes.len() as u64)?;
        buffer.extend_from_slice(bytes);
        self.new_str(buffer)
    }

    /// Joins two strings. This is the commonest way to make one, so all of it is in one function.
    #[inline(never)]
    pub fn concatenate(&mut self, left: Handle<Str>, right: Handle<Str>) -> Result<Value> {
        let strings = &self.vm.heap.strings;
        if let (Some(left), Some(right)) = (strings.short(left), strings.short(right))
            && let Some(joined) = left.join(right)
        {
            return self.new_short(joined);
        }
        if shares_bytes(self.bytes(left).len(), self.bytes(right).len()) {
            return self.append_string(left, right);
        }
        let mut buffer = self.vm.heap.byte_buffer();
        let left = self.bytes(left);
        let right = self.bytes(right);
        self.grow(&mut buffer, left.len() as u64 + right.len() as u64)?;
        self.reserve_object()?;
        buffer.extend_from_slice(left);
        buffer.extend_from_slice(right);
        Ok(self.vm.heap.add_str(buffer).into())
    }

    /// Appends from a copy of `added`, which may lie in the very buffer that grows.
    fn append_string(&mut self, start: Handle<Str>, added: Handle<Str>) -> Result<Value> {
        if let Some(&short) = self.vm.heap.strings.short(added) {
            return self.append_in_buffer(start, short.bytes());
        }
        let mut copy = self.bytes_for(self.bytes(added).len() as u64)?;
        copy.extend_from_slice(self.bytes(added));
        self.append(start, copy)
    }

    /// Makes a string of another and some more bytes. Building a string in this way takes linear time.
    pub fn append(&mut self, start: Handle<Str>, added: Vec<u8>) -> Result<Value> {
        let joined = if let Some(left) = self.vm.heap.strings.short(start)
            && let Some(joined) = Short::new(&added).and_then(|right| left.join(&right))
        {
            self.new_short(joined)
        } else if shares_bytes(self.bytes(start).len(), added.len()) {
            self.append_in_buffer(start, &added)
        } else {
            let mut bytes = self.bytes_for(self.bytes(start).len() as u64 + added.len() as u64)?;
            bytes.extend_from_slice(self.bytes(start));
            bytes.extend_from_slice(&added);
            self.new_str(bytes)
        };
        self.vm.heap.strings.recycle(added);
        joined
    }

    fn append_in_buffer(&mut self, start: Handle<Str>, added: &[u8]) -> Result<Value> {
        let length = self.bytes(start).len() as u64 + added.len() as u64;
        self.reserve_object()?;
        self.vm.meter.spend(4 + added.len() as u64 / 2)?;
        let buffer = match self.vm.heap.strings.buffer_for(start, added) {
            Some(buffer) => self.grow_buffer(buffer, length).map(|()| buffer)?,
            None => self.new_buffer(start, length)?,
        };
        self.vm.heap.used += size_of::<Str>();
        Ok(self.vm.heap.strings.extend(buffer, start, added).into())
    }

    /// Makes a buffer that holds a string. It has no room to spare, since most strings are appended to only once.
    fn new_buffer(&mut self, start: Handle<Str>, length: u64) -> Result<Handle<Buffer>> {
        self.reserve(length)?;
        let mut bytes = Vec::with_capacity(length as usize);
        bytes.extend_from_slice(self.bytes(start));
        self.vm.heap.used += size_of::<Buffer>() + bytes.capacity();
        Ok(self.vm.heap.strings.add_buffer(Buffer::new(bytes)))
    }

    fn grow_buffer(&mut self, buffer: Handle<Buffer>, length: u64) -> Result<()> {
        let Some(wanted) = self.vm.heap.strings.buffer(buffer).capacity_for(length) else {
            return Ok(());
        };
        // Near the memory limit, the room to spare shrinks, so that it is not what passes the limit.
        let unused = (self.vm.meter.memory as u64).saturating_sub(length);
        let capacity = wanted.min(length + unused / 2);
        self.reserve(capacity)?;
        let heap = &mut self.vm.heap;
        heap.used += heap.strings.buffer_mut(buffer).grow_to(capacity as usize);
        Ok(())
    }

    pub fn substring(&mut self, string: Handle<Str>, range: Range<usize>) -> Result<Value> {
        if let Some(short) = Short::new(&self.bytes(string)[range.clone()]) {
            return self.new_short(short);
        }
        let mut buffer = self.bytes_for(range.len() as u64)?;
        buffer.extend_from_slice(&self.bytes(string)[range]);
        self.new_str(buffer)
    }
}

/// Whether the result of appending shares its start. A string that at least doubles is copied in linear time anyway.
#[inline(always)]
fn shares_bytes(start_length: usize, added_length: usize) -> bool {
    start_length >= FEWEST_SHARED_BYTES && added_length < start_length
}
