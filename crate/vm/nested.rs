//! Calls that library code makes in the middle of its work, such as to a method that turns an object into text.
//! They run the VM inside itself, so their depth is bounded. A coroutine is such a call that can be saved and resumed.

use super::{Fault, Frame, Handle, List, Result, Tag, Value, Vm, heap::Closure};
use crate::syntax::LimitName;
use std::cell::Cell;

/// Each takes a few frames of the machine's stack.
const MAX_NESTED_CALLS: usize = 200;

/// A host function may run another VM, on the same stack.
const MAX_NESTED_ON_THREAD: usize = 2 * MAX_NESTED_CALLS;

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

/// A nested call sits on a frame of its own: the running closure once more, the receiver, then the callee.
pub(super) const CALLEE: usize = 2;

/// Setting up that frame, in steps.
const NESTING_STEPS: usize = 20;

impl Vm {
    /// Calls a function and waits for its result. The collector may run meanwhile: a library function's arguments
    /// are safe, but any other object that is only in a Rust variable needs [`Vm::hold`].
    pub fn call_now(&mut self, callee: Value, this: Value, arguments: &[Value]) -> Result<Value> {
        self.nest(&mut |vm| {
            let slot = vm.base + CALLEE;
            vm.make_window(slot + arguments.len())?;
            (vm.stack[slot - 1], vm.stack[slot]) = (this, callee);
            vm.stack[slot + 1..][..arguments.len()].copy_from_slice(arguments);
            vm.call_top = slot + 1 + arguments.len();
            vm.call(slot, arguments.len(), Some(this), true)
                .or_else(|fault| {
                    vm.stack[slot] = Value::NULL;
                    vm.recover(fault)
                })
        })
    }

    /// Keeps a value alive until the running instruction is done.
    pub fn hold(&mut self, value: Value) {
        self.held.push(value);
    }

    /// Lets go of the value that was held last, if it is this one.
    pub fn release(&mut self, value: Value) {
        self.held.pop_if(|last| last.is(value));
    }

    /// Saves the calls in progress inside the innermost nested call. A [`Fault::signal`] then leaves them.
    pub fn snapshot(&mut self) -> Result<Value> {
        let floor = self
            .floor
            .expect("a snapshot is taken inside a nested call");
        let bottom = if floor < self.depth {
            self.frames[floor].base as usize
        } else {
            self.base
        };
        let top = self.base + usize::from(self.function().registers).max(CALLEE + 1);
        let mut saved = self.items_for((1 + 3 * (self.depth - floor) + top - bottom) as u64)?;
        saved.push((self.depth - floor).into());
        for depth in floor + 1..=self.depth {
            let frame = self.frames[depth.min(self.depth - 1)];
            let (pc, base) = if depth == self.depth {
                (self.pc, self.base)
            } else {
                (frame.pc as usize, frame.base as usize)
            };
            saved.extend_from_slice(&[
                pc.into(),
                (base - bottom).into(),
                self.frames[depth - 1].has_receiver.into(),
            ]);
        }
        saved.extend_from_slice(&self.stack[bottom + 1..top]);
        self.new_sequence(Tag::Tuple, saved)
    }

    /// Goes on from a snapshot, as a nested call. The instruction that took it gives `result`.
    pub fn resume_now(&mut self, snapshot: Handle<List>, result: Value) -> Result<Value> {
        self.nest(&mut |vm| {
            let (bottom, count) = (vm.base, vm.heap[snapshot].items[0].int() as usize);
            let size = vm.heap[snapshot].items.len() - 1 - 3 * count;
            vm.spend(2 * size)?;
            vm.make_window(bottom + size)?;
            vm.stack[bottom + 1..][..size]
                .copy_from_slice(&vm.heap[snapshot].items[1 + 3 * count..]);
            for frame in 0..count {
                let [pc, base, has_receiver] =
                    [1, 2, 3].map(|at| vm.heap[snapshot].items[3 * frame + at].int() as usize);
                vm.push_frame(has_receiver == 1, true)?;
                (vm.pc, vm.base) = (pc, bottom + base);
                vm.code = vm.heap[vm.stack[vm.base].handle::<Closure>()].code;
            }
            if count > 0 {
                vm.set_result(result)
            } else {
                vm.stack[bottom + CALLEE] = result
            }
            Ok(())
        })
    }

    fn nest(&mut self, begin: &mut dyn FnMut(&mut Vm) -> Result<()>) -> Result<Value> {
        self.spend(NESTING_STEPS)?;
        if self.floors.len() >= MAX_NESTED_CALLS {
            return Err(Fault::too_deep(LimitName::NestedCalls.of(MAX_NESTED_CALLS)));
        }
        let _nesting = ThreadNesting::enter()?;
        let buffer = self.meter.buffer.take();
        if self.meter.waiting_buffers + buffer + size_of_val(&self.held[..]) > self.meter.memory {
            return Err(Fault::memory_limit(self.meter.memory));
        }
        let base = (self.base + usize::from(self.function().registers)).max(self.call_top);
        self.make_window(base + CALLEE)?;
        self.push_frame(false, true)?;
        self.stack[base] = self.stack[self.base];
        let outer = (
            self.floor.replace(self.depth),
            self.call_top,
            self.held_below,
        );
        (self.base, self.call_top, self.held_below) = (base, base + CALLEE + 1, self.held.len());
        self.floors.push(self.depth);
        self.returned_nothing = false;
        self.meter.waiting_buffers += buffer;

        let floor = self.depth;
        let result = begin(self)
            .and_then(|()| self.drive())
            .map(|_| self.stack[base + CALLEE]);

        self.floors.pop();
        self.meter.waiting_buffers -= buffer;
        self.meter.buffer.set(buffer);
        while self
            .tasks
            .pop_if(|waiting| waiting.depth >= floor)
            .is_some()
        {}
        self.held.truncate(self.held_below);
        (self.floor, self.call_top, self.held_below) = outer;
        self.depth = floor;
        self.leave_frame();
        result
    }

    /// Makes the running function a caller. `is_detour` if the loop cannot make the return to it.
    pub(super) fn push_frame(&mut self, has_receiver: bool, is_detour: bool) -> Result<()> {
        if self.depth >= self.meter.depth {
            return Err(Fault::too_deep(LimitName::Depth.of(self.meter.depth)));
        }
        if self.depth == self.frames.len() {
            self.frames.push(Frame::default());
        }
        let detour = is_detour.then_some(self.code);
        self.frames[self.depth] = Frame {
            pc: self.pc as u32,
            base: self.base as u32,
            has_receiver,
            detour,
        };
        self.depth += 1;
        Ok(())
    }
}
