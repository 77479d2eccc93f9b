//! What a run may use, and the accounting for it.

use super::{Fault, Result, Vm};
use crate::syntax::{Code, LimitName};
use serde::{Deserialize, Serialize};
use std::cell::Cell;

/// The most that one run may use. When limits are deserialised, one that is left out has its default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Limits {
    /// An instruction is one step. Library work is charged by its size, at about the same time a step.
    pub steps: u64,
    /// Bytes of live objects and registers. At most 1 GiB counts.
    pub memory: usize,
    /// Calls in progress. `None` is the dialect's own default.
    pub depth: Option<usize>,
    /// Bytes printed.
    pub output: usize,
}

impl Limits {
    pub const DEFAULT: Limits = Limits {
        steps: 350_000_000,
        memory: 128 << 20,
        depth: None,
        output: 4 << 20,
    };
}

impl Default for Limits {
    fn default() -> Limits {
        Limits::DEFAULT
    }
}

/// With garbage on top, this is as much as 32-bit wasm can hold.
const MAX_MEMORY: usize = 1 << 30;

/// Copying, comparing or filling this many bytes takes about as long as an instruction.
const BYTES_A_STEP: u64 = 8;

/// A few milliseconds.
const STEPS_A_PULSE: i64 = 1_000_000;

/// A checker may do this much under any limit, so that a low one does not refuse an ordinary program.
const FEWEST_CHECKING_STEPS: u64 = 1_000_000;
const CHECKING_STEPS_A_BYTE: i64 = 200;

pub(super) struct Meter {
    /// A cell, so that code can pay while it borrows from the heap.
    pub fuel: Cell<i64>,
    /// The host is next told that the run goes on when the fuel falls below this.
    pub next_pulse: i64,
    /// The largest buffer that the running instruction has asked for.
    pub buffer: Cell<usize>,
    /// The buffers of all instructions that wait for a nested call. The collector cannot see them.
    pub waiting_buffers: usize,
    pub steps: u64,
    /// What a checker has been given beyond `steps`, for the size of its text and of the host's values.
    pub extra_checking_steps: Cell<u64>,
    pub memory: usize,
    /// The limit that the host holds its own values to. A checker has more `memory` than that.
    pub host_memory: usize,
    pub depth: usize,
    pub output: usize,
}

impl Meter {
    pub fn new(limits: Limits, default_depth: usize) -> Meter {
        let fuel = limits.steps.min(i64::MAX as u64 / 2) as i64;
        Meter {
            fuel: Cell::new(fuel),
            next_pulse: fuel - STEPS_A_PULSE,
            buffer: Cell::new(0),
            waiting_buffers: 0,
            steps: limits.steps,
            extra_checking_steps: Cell::new(0),
            memory: limits.memory.min(MAX_MEMORY),
            host_memory: limits.memory.min(MAX_MEMORY),
            depth: limits.depth.unwrap_or(default_depth),
            output: limits.output,
        }
    }
}

impl Default for Meter {
    fn default() -> Meter {
        Meter::new(Limits::default(), 0)
    }
}

impl Vm {
    /// Pays for work before it is done.
    #[inline(always)]
    pub fn spend(&self, steps: usize) -> Result<()> {
        self.spend_wide(steps as u64)
    }

    /// For a cost that may not fit a `usize`, such as a product of two lengths.
    #[inline(never)]
    pub fn spend_wide(&self, steps: u64) -> Result<()> {
        self.spend_inline(steps)
    }

    /// Pays `steps` for each of `count` things. The product may not fit wasm's `usize`.
    #[inline(always)]
    pub fn spend_each(&self, count: usize, steps: u32) -> Result<()> {
        self.spend_wide(count as u64 * u64::from(steps))
    }

    /// For the few places that most library work passes through.
    #[inline(always)]
    pub(super) fn spend_inline(&self, steps: u64) -> Result<()> {
        match self.meter.fuel.get() {
            fuel if fuel >= 0 && steps <= fuel as u64 => self.meter.fuel.set(fuel - steps as i64),
            _ => return Err(Fault::step_limit(self.meter.steps)),
        }
        Ok(())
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

    #[inline(always)]
    pub(super) fn reserve_inline(&self, bytes: u64) -> Result<()> {
        let limit = self.meter.memory as u64;
        // At most `limit` was in use when this instruction began, and all of that may be garbage.
        if bytes > limit || self.heap.used as u64 + bytes > 2 * limit {
            return Err(Fault::memory_limit(self.meter.memory));
        }
        self.meter
            .buffer
            .set(self.meter.buffer.get().max(bytes as usize));
        self.spend_inline(bytes / BYTES_A_STEP)
    }

    /// All of a string that a buffer could hold. A glance at a long one looks no further.
    pub fn writable<'b>(&self, bytes: &'b [u8]) -> &'b [u8] {
        &bytes[..bytes.len().min(self.meter.memory)]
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
        let most = (self.meter.memory / item_size) as u64;
        // Not quite double: the rows of a matrix would compete for the processor's cache if their size were a power of two.
        let capacity = needed.max(
            (2 * length as u64 - length as u64 / 8)
                .max(32 / item_size as u64)
                .min(most),
        );
        self.reserve(capacity.saturating_mul(item_size as u64))?;
        Ok(capacity as usize)
    }

    #[cold]
    pub(super) fn pulse(&mut self) {
        self.meter.next_pulse = self.meter.fuel.get() - STEPS_A_PULSE;
        self.host.pulse();
    }

    /// Sets what the work before a run may use, such as a checker's arithmetic on literals. It is not taken from the
    /// run's own steps, but a low limit lowers it too.
    pub fn begin_checking(&mut self, limits: Limits, source: &str) {
        let steps = limits
            .steps
            .clamp(FEWEST_CHECKING_STEPS, Limits::DEFAULT.steps);
        self.meter = Meter::new(
            Limits {
                steps,
                ..Limits::DEFAULT
            },
            0,
        );
        self.meter.host_memory = limits.memory.min(MAX_MEMORY);
        self.allow_checking(source.len());
    }

    /// Adds the steps for checking this many bytes of a source or of the host's values.
    pub(super) fn allow_checking(&self, bytes: usize) {
        let before = self.meter.fuel.get();
        let fuel =
            (before + CHECKING_STEPS_A_BYTE * bytes as i64).min(Limits::DEFAULT.steps as i64);
        self.meter.fuel.set(fuel);
        let extra = &self.meter.extra_checking_steps;
        extra.set(extra.get().saturating_add_signed(fuel - before));
    }

    /// Restates a fault that a checker met. Its steps are its own, so running out of them passes no limit of the host's.
    pub fn as_checking_fault(&self, fault: Fault) -> Fault {
        if fault.code() != Code::StepLimit {
            return fault;
        }
        let steps = self.meter.steps + self.meter.extra_checking_steps.get();
        let message = format!("checking the program takes more than {steps} steps");
        Fault::limit(LimitName::CheckingWork.of(steps), message)
    }

    /// The limit on steps that holds now.
    pub fn step_limit(&self) -> u64 {
        self.meter.steps
    }

    /// Lets `work`, which follows a run, use `steps` of its own and a buffer of at most `bytes`.
    pub fn with_allowance<T>(
        &mut self,
        steps: u64,
        bytes: usize,
        work: impl FnOnce(&mut Vm) -> T,
    ) -> T {
        let allowance = Meter::new(
            Limits {
                steps,
                memory: bytes,
                ..Limits::default()
            },
            0,
        );
        let (meter, used) = (
            std::mem::replace(&mut self.meter, allowance),
            std::mem::take(&mut self.heap.used),
        );
        let result = work(self);
        self.meter = meter;
        self.heap.used += used;
        result
    }
}
