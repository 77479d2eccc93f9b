//! Calls that library code makes in the middle of its work, such as to a method that turns an object into text.
//!
//! They run the VM inside itself, so their depth is bounded, and the run cannot be suspended until they have ended.

use super::{Fault, Result, Stop, Tag, Value, Vm};
use crate::syntax::LimitName;
use std::cell::Cell;

/// Each nested call takes a few frames of the machine's stack.
const MAX_NESTED_CALLS: usize = 200;

/// A host function may run another VM, on the same stack.
const MAX_NESTED_ON_THREAD: usize = 2 * MAX_NESTED_CALLS;

/// A nested call sits on a frame of its own: the running closure once more, the receiver, then the callee.
pub(super) const CALLEE: usize = 2;

/// Setting up that frame costs this many steps.
const NESTING_STEPS: usize = 20;

/// The nested calls in progress, and the values that the library code around them still needs.
#[derive(Clone, Default)]
pub(super) struct Nesting {
    /// The depth of the frame under the innermost nested call.
    pub floor: Option<usize>,
    /// The floor of each nested call in progress. The frame at a floor stands for no call of the script's.
    pub floors: Vec<usize>,
    /// The first register above any arguments that library code has put on the stack.
    pub call_top: usize,
    /// The roots of library code. Those from `held_below` on belong to the running instruction.
    pub held: Vec<Value>,
    held_below: usize,
}

impl Nesting {
    /// Lets go of all that the running instruction has held.
    #[inline(always)]
    pub fn release_all(&mut self) {
        self.held.truncate(self.held_below);
    }

    /// Holds a value below all that library code holds, so that it is never released.
    pub fn pin(&mut self, value: Value) {
        self.held.push(value);
        self.held_below = self.held.len();
    }

    pub fn unpin_all(&mut self) {
        self.held.clear();
        self.held_below = 0;
    }
}

thread_local! {
    static NESTED_ON_THREAD: Cell<usize> = const { Cell::new(0) };
}

/// Counts one nested call among those of all VMs on this thread, until it is dropped.
struct ThreadNesting {
    outer: usize,
}

impl ThreadNesting {
    fn enter() -> Result<ThreadNesting> {
        let outer = NESTED_ON_THREAD.get();
        if outer >= MAX_NESTED_ON_THREAD {
            let message = format!(
                "calls are nested more than {MAX_NESTED_ON_THREAD} deep, in evaluations inside one another"
            );
            return Err(Fault::limit(
                LimitName::NestedCalls.of(MAX_NESTED_ON_THREAD),
                message,
            ));
        }
        NESTED_ON_THREAD.set(outer + 1);
        Ok(ThreadNesting { outer })
    }
}

impl Drop for ThreadNesting {
    fn drop(&mut self) {
        NESTED_ON_THREAD.set(self.outer);
    }
}

impl Vm {
    /// See [`Context::call_now`](super::Context::call_now).
    pub(super) fn call_now(
        &mut self,
        callee: Value,
        this: Value,
        arguments: &[Value],
    ) -> Result<Option<Value>> {
        self.nest(&mut |vm| {
            let slot = vm.base + CALLEE;
            vm.make_window(slot + arguments.len())?;
            vm.stack[slot - 1] = this;
            vm.stack[slot] = callee;
            vm.stack[slot + 1..][..arguments.len()].copy_from_slice(arguments);
            vm.nesting.call_top = slot + 1 + arguments.len();
            vm.call(slot, arguments.len(), Some(this), true)
                .or_else(|fault| {
                    vm.stack[slot] = Value::NULL;
                    vm.recover(fault)
                })
        })
    }

    /// Adds a floor, has `begin` start a call on it, and runs until that call has ended.
    pub(super) fn nest(
        &mut self,
        begin: &mut dyn FnMut(&mut Vm) -> Result<()>,
    ) -> Result<Option<Value>> {
        self.context().spend(NESTING_STEPS)?;
        if self.nesting.floors.len() >= MAX_NESTED_CALLS {
            return Err(Fault::too_deep(LimitName::NestedCalls.of(MAX_NESTED_CALLS)));
        }
        let _nesting = ThreadNesting::enter()?;
        let buffer = self.meter.buffer.take();
        let held_bytes = size_of_val(&self.nesting.held[..]);
        if self.meter.waiting_buffers + buffer + held_bytes > self.meter.memory {
            return Err(Fault::memory_limit(self.meter.memory));
        }
        let registers_end = self.base + usize::from(self.function().registers);
        let base = registers_end.max(self.nesting.call_top);
        self.make_window(base + CALLEE)?;
        self.push_frame(false, true)?;
        self.stack[base] = self.stack[self.base];
        self.base = base;

        let floor = self.depth;
        let nesting = &mut self.nesting;
        let outer_floor = nesting.floor.replace(floor);
        let outer_call_top = std::mem::replace(&mut nesting.call_top, base + CALLEE + 1);
        let outer_held_below = std::mem::replace(&mut nesting.held_below, nesting.held.len());
        nesting.floors.push(floor);
        self.meter.waiting_buffers += buffer;

        let ended = begin(self).and_then(|()| self.drive_to_floor());

        self.meter.waiting_buffers -= buffer;
        self.meter.buffer.set(buffer);
        self.drop_tasks_from(floor);
        let nesting = &mut self.nesting;
        nesting.floors.pop();
        nesting.release_all();
        nesting.floor = outer_floor;
        nesting.call_top = outer_call_top;
        nesting.held_below = outer_held_below;
        self.depth = floor;
        self.leave_frame();

        let result = self.stack[base + CALLEE];
        ended?;
        self.load_all(result)?;
        Ok((result.tag != Tag::Unset).then_some(result))
    }

    /// Runs the innermost nested call to its end. The library code that waits for it is on the machine's stack, so
    /// the VM cannot return to its driver. This takes the driver's place, and answers each host call at once.
    fn drive_to_floor(&mut self) -> Result<()> {
        let mut stop = self.drive()?;
        while let Stop::Suspended = stop {
            let result = self.call_host();
            stop = self.go_on_with(&result)?;
        }
        Ok(())
    }

    pub(super) fn is_floor(&self, depth: usize) -> bool {
        self.nesting.floors.binary_search(&depth).is_ok()
    }

    /// Whether the running function's result goes straight to the library code that made a nested call.
    pub(super) fn returns_to_floor(&self) -> bool {
        let caller = self.depth - 1;
        let has_task = self.tasks.last().is_some_and(|task| task.depth == caller);
        self.nesting.floor == Some(caller) && !has_task
    }
}
