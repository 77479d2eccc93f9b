//! Paying in steps and memory for work that no other operation of the context covers.

use super::Context;
use crate::vm::{Fault, Result};

/// Copying, comparing or filling this many bytes takes about as long as an instruction.
const BYTES_A_STEP: u64 = 8;

/// Taking a slot for an object, and freeing it later, is charged like filling this many bytes.
pub(super) const OBJECT_BYTES: u64 = 64;

impl Context {
    /// Pays for work before it is done.
    #[inline(always)]
    pub fn spend(&self, steps: usize) -> Result<()> {
        self.spend_wide(steps as u64)
    }

    /// Pays a cost that may not fit a `usize`, such as a product of two lengths.
    #[inline(never)]
    pub fn spend_wide(&self, steps: u64) -> Result<()> {
        self.vm.meter.spend(steps)
    }

    /// Pays `steps` for each of `count` things. The product may not fit wasm's `usize`.
    #[inline(always)]
    pub fn spend_each(&self, count: usize, steps: u32) -> Result<()> {
        self.spend_wide(count as u64 * u64::from(steps))
    }

    /// Pays for copying or comparing this many bytes.
    pub fn spend_bytes(&self, bytes: usize) -> Result<()> {
        self.spend_wide(bytes as u64 / BYTES_A_STEP)
    }

    /// Checks that this many more bytes can be had, and pays for filling them.
    #[inline(never)]
    pub fn reserve(&self, bytes: u64) -> Result<()> {
        self.reserve_inline(bytes)
    }

    /// Pays for a slot of the heap.
    #[inline(always)]
    pub(in crate::vm) fn reserve_object(&self) -> Result<()> {
        self.reserve_inline(OBJECT_BYTES)
    }

    #[inline(always)]
    pub(in crate::vm) fn reserve_inline(&self, bytes: u64) -> Result<()> {
        self.check_room(bytes)?;
        let meter = &self.vm.meter;
        meter.buffer.set(meter.buffer.get().max(bytes as usize));
        meter.spend(bytes / BYTES_A_STEP)
    }

    /// Checks that this many more bytes can be had.
    #[inline(always)]
    pub(in crate::vm) fn check_room(&self, bytes: u64) -> Result<()> {
        let meter = &self.vm.meter;
        let limit = meter.memory as u64;
        // At most `limit` was in use when this instruction began, and all of that may be garbage.
        if bytes > limit || self.vm.heap.used as u64 + bytes > 2 * limit {
            return Err(Fault::memory_limit(meter.memory));
        }
        Ok(())
    }

    /// Makes room for `more` items in a buffer, within the limits.
    #[inline(always)]
    pub fn grow<T>(&self, buffer: &mut Vec<T>, more: u64) -> Result<()> {
        if more > (buffer.capacity() - buffer.len()) as u64 {
            let capacity = self.larger_capacity(buffer.len(), more, size_of::<T>())?;
            buffer.reserve_exact(capacity - buffer.len());
        }
        Ok(())
    }

    fn larger_capacity(&self, length: usize, more: u64, item_size: usize) -> Result<usize> {
        let needed = more.saturating_add(length as u64);
        let most = (self.vm.meter.memory / item_size) as u64;
        // A buffer does not quite double: the rows of a matrix would compete for the processor's cache if their size
        // were a power of two.
        let grown = 2 * length as u64 - length as u64 / 8;
        let capacity = needed.max(grown.max(32 / item_size as u64).min(most));
        self.reserve(capacity.saturating_mul(item_size as u64))?;
        Ok(capacity as usize)
    }

    /// The limit on steps that holds now.
    pub fn step_limit(&self) -> u64 {
        self.vm.meter.steps
    }

    /// The limit on memory that holds now, in bytes.
    pub fn memory_limit(&self) -> usize {
        self.vm.meter.memory
    }

    /// Restates a fault that a checker met. Its steps are its own, so running out of them passes no limit of the host's.
    pub fn as_checking_fault(&self, fault: Fault) -> Fault {
        self.vm.meter.as_checking_fault(fault)
    }

    /// Gives the limit for the host's values, which is that of the run even while the text is being checked.
    pub fn host_memory_limit(&self) -> usize {
        self.vm.meter.host_memory
    }
}
