//! What a run may use, and the accounting for it.

use super::{Context, Fault, Result, Vm};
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
    #[inline(always)]
    pub fn new(limits: Limits, default_depth: usize) -> Meter {
        let fuel = fuel_for(limits.steps);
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

    /// Pays for work before it is done.
    #[inline(always)]
    pub fn spend(&self, steps: u64) -> Result<()> {
        match self.fuel.get() {
            fuel if fuel >= 0 && steps <= fuel as u64 => self.fuel.set(fuel - steps as i64),
            _ => return Err(Fault::step_limit(self.steps)),
        }
        Ok(())
    }

    /// Starts counting afresh, up to this many steps.
    #[inline(always)]
    pub fn restart(&mut self, steps: u64) {
        self.steps = steps;
        self.fuel.set(fuel_for(steps));
        self.next_pulse = fuel_for(steps) - STEPS_A_PULSE;
    }

    /// The steps that have been paid so far.
    pub fn taken(&self) -> u64 {
        (fuel_for(self.steps) - self.fuel.get()) as u64
    }

    /// Adds the steps for checking this many bytes of a source or of the host's values.
    pub fn allow_checking(&self, bytes: usize) {
        let before = self.fuel.get();
        let fuel =
            (before + CHECKING_STEPS_A_BYTE * bytes as i64).min(Limits::DEFAULT.steps as i64);
        self.fuel.set(fuel);
        let extra = &self.extra_checking_steps;
        extra.set(extra.get().saturating_add_signed(fuel - before));
    }

    /// See [`Context::as_checking_fault`].
    pub fn as_checking_fault(&self, fault: Fault) -> Fault {
        if fault.code() != Code::StepLimit {
            return fault;
        }
        let steps = self.steps + self.extra_checking_steps.get();
        let message = format!("checking the program takes more than {steps} steps");
        Fault::limit(LimitName::CheckingWork.of(steps), message)
    }
}

#[inline(always)]
fn fuel_for(steps: u64) -> i64 {
    steps.min(i64::MAX as u64 / 2) as i64
}

impl Default for Meter {
    #[inline(always)]
    fn default() -> Meter {
        Meter::new(Limits::default(), 0)
    }
}

impl Vm {
    #[cold]
    pub(super) fn pulse(&mut self) {
        self.meter.next_pulse = self.meter.fuel.get() - STEPS_A_PULSE;
        self.lent_host.pulse();
    }

    /// Sets what the work before a run may use, such as a checker's arithmetic on literals. It is not taken from the
    /// run's own steps, but a low limit lowers it too. Gives the context for that work.
    pub fn begin_checking(&mut self, limits: Limits, source: &str) -> &mut Context {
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
        self.meter.allow_checking(source.len());
        self.host_data.clear();
        self.context_mut()
    }

    /// Lets `work`, which follows a run, use `steps` of its own and a buffer of at most `bytes`.
    pub fn with_allowance<T>(
        &mut self,
        steps: u64,
        bytes: usize,
        work: impl FnOnce(&mut Context) -> T,
    ) -> T {
        let allowance = Meter::new(
            Limits {
                steps,
                memory: bytes,
                ..Limits::default()
            },
            0,
        );
        let meter = std::mem::replace(&mut self.meter, allowance);
        let used = std::mem::take(&mut self.heap.used);
        let result = work(self.context_mut());
        self.meter = meter;
        self.heap.used += used;
        result
    }
}
