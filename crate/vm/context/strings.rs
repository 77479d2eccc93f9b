//! Reading and making strings. A string is immutable bytes; its dialect decides whether they are UTF-8.

use super::{Context, budget::OBJECT_BYTES};
use crate::vm::{Handle, Result, Str, Value};
use std::{borrow::Cow, ops::Range};

impl Context {
    #[inline(always)]
    pub fn bytes(&self, string: Handle<Str>) -> &[u8] {
        &self.vm.heap[string].bytes
    }

    /// Gives the bytes of a string to a reader that takes `steps` for each, and pays for that.
    pub fn scan_bytes(&self, string: Handle<Str>, steps: u32) -> Result<&[u8]> {
        let bytes = self.bytes(string);
        self.spend_each(bytes.len(), steps)?;
        Ok(bytes)
    }

    /// The length in characters of a string that is UTF-8. It is counted only once.
    pub fn character_count(&self, string: Handle<Str>) -> usize {
        self.vm.heap[string].length()
    }

    /// Finds the byte at which the character at `position` starts. The position may be one past the last character.
    pub fn character_offset(&self, string: Handle<Str>, position: usize) -> Result<usize> {
        let (offset, walked) = self.vm.heap[string].offset(position);
        self.spend(2 * walked)?;
        Ok(offset)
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
        self.reserve_inline(OBJECT_BYTES)?;
        Ok(self.vm.heap.add_str(bytes).into())
    }

    pub fn copy_str(&mut self, bytes: &[u8]) -> Result<Value> {
        let mut buffer = self.bytes_for(bytes.len() as u64)?;
        buffer.extend_from_slice(bytes);
        self.new_str(buffer)
    }

    /// Joins two strings. This is the commonest way to make one, so all of it is in one function.
    #[inline(never)]
    pub fn concatenate(&mut self, left: Handle<Str>, right: Handle<Str>) -> Result<Value> {
        let mut buffer = self.vm.heap.byte_buffer();
        let left = self.bytes(left);
        let right = self.bytes(right);
        self.grow(&mut buffer, left.len() as u64 + right.len() as u64)?;
        self.reserve_inline(OBJECT_BYTES)?;
        buffer.extend_from_slice(left);
        buffer.extend_from_slice(right);
        Ok(self.vm.heap.add_str(buffer).into())
    }

    pub fn substring(&mut self, string: Handle<Str>, range: Range<usize>) -> Result<Value> {
        let mut buffer = self.bytes_for(range.len() as u64)?;
        buffer.extend_from_slice(&self.bytes(string)[range]);
        self.new_str(buffer)
    }
}
