//! Makes a suspended run small, since thousands may wait at once, and says how much memory it still holds.
//!
//! Such a run works on registers that it borrows from another VM. While it waits, it has only a copy of those in use.

use super::{Data, Heap, Value, Vm, WINDOW, call::Frame};
use std::rc::Rc;

/// A longer stack stays with its run, since copying it at each wait would take time that no step pays for.
const LONGEST_COPIED_STACK: usize = 2 * WINDOW;

/// A run is not collected for the sake of a wait until it has allocated this much.
const FEWEST_GARBAGE_BYTES: usize = 16 << 10;

/// A library call in progress, or a message with its stack, takes about this much.
const TASK_OR_MESSAGE_BYTES: usize = 512;

/// A small run takes about this much in the headers and the unused ends of its blocks.
const UNCOUNTED_BYTES: usize = 1 << 10;

/// What a run has to remember from one wait to the next.
#[derive(Default)]
pub struct Parking {
    /// The length that the stack had, while the run has only a copy of the registers in use.
    stack_length: Option<usize>,
    /// The run is collected at a wait if its heap has grown beyond this.
    collection_due: usize,
}

impl Vm {
    /// Gives back the lender's registers, and gives about how many bytes the run holds. It must be suspended, and its
    /// call must have been made, for the arguments are dropped.
    pub fn park(&mut self, parking: &mut Parking, lender: &mut Vm) -> usize {
        self.host_call.arguments = Data::default();
        if self.heap.used > parking.collection_due.max(FEWEST_GARBAGE_BYTES) {
            // This takes no steps. It is due only once the run has paid for allocating as much as it then had.
            self.mark_and_sweep(0, 0);
            self.heap.collect_by(self.meter.memory);
            self.heap.shrink();
            parking.collection_due = self.heap.used + self.heap.held_bytes();
        }
        if self.stack.len() <= LONGEST_COPIED_STACK {
            parking.stack_length = Some(self.stack.len());
            let in_use = self.stack[..self.written_registers()].to_vec();
            self.return_registers(lender);
            self.stack = in_use;
        } else if lender.stack.is_empty() {
            lender.stack = vec![Value::UNSET; WINDOW];
        }
        self.held_bytes()
    }

    /// Makes a parked run ready to be resumed. The lender need not be the one that it had before.
    pub fn unpark(&mut self, parking: &mut Parking, lender: &mut Vm) {
        if let Some(length) = parking.stack_length.take() {
            let in_use = std::mem::replace(&mut self.stack, std::mem::take(&mut lender.stack));
            self.stack.resize(length, Value::UNSET);
            self.stack[..in_use.len()].copy_from_slice(&in_use);
        }
    }

    /// Leaves the lender with clear registers, and this VM with none.
    pub fn return_registers(&mut self, lender: &mut Vm) {
        self.clear_registers_from(0);
        self.stack.truncate(WINDOW);
        self.stack.shrink_to(4 * WINDOW);
        lender.stack = std::mem::take(&mut self.stack);
    }

    fn held_bytes(&self) -> usize {
        size_of::<Vm>()
            + UNCOUNTED_BYTES
            + self.heap.held_bytes()
            + (self.stack.capacity() + self.arguments.capacity() + self.nesting.held.capacity())
                * size_of::<Value>()
            + size_of_val(&self.host_data.kept.parts[..])
            + self.frames.capacity() * size_of::<Frame>()
            + (self.tasks.len() + self.output.messages.len()) * TASK_OR_MESSAGE_BYTES
            + self
                .output
                .printed
                .capacity()
                .max(self.meter.output.saturating_sub(self.output.room))
    }
}

impl Heap {
    /// Counts garbage and unused slots too, unlike the memory limit.
    fn held_bytes(&self) -> usize {
        self.used
            + self.strings.spare_bytes()
            + self.lists.spare_bytes()
            + self.tables.spare_bytes()
            + self.closures.spare_bytes()
            + self.cells.spare_bytes()
            + self.codes.spare_bytes()
            + self.user_data.spare_bytes()
    }

    fn shrink(&mut self) {
        let units = self
            .codes
            .slots
            .iter_mut()
            .filter_map(|code| code.0.as_mut());
        for unit in units.filter_map(Rc::get_mut) {
            unit.code.shrink_to_fit();
            unit.spans.shrink_to_fit();
            unit.constants.shrink_to_fit();
        }
        self.strings.arena.shrink();
        self.lists.shrink();
        self.tables.shrink();
        self.closures.shrink();
        self.cells.shrink();
        self.codes.shrink();
        self.user_data.shrink();
    }
}
