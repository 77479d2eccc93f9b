//! What SGScript keeps in the VM for the length of a run, and its kinds of record.

use crate::vm::{Handle, List, Value, View, Vm};

#[derive(Clone, Copy)]
pub enum Slot {
    /// True inside `@`.
    Quiet,
    /// Inside `pcall`: a pair of its handler and the slot's earlier value.
    Handler,
    /// The results of the last call that gave several, then the depth of the function that gave them.
    Results,
    /// The running thread; null until the main program needs one.
    Thread,
    /// True below a library function, where nothing can yield.
    BelowLibrary,
    /// True while a handler's `abort` unwinds to its `pcall`.
    LeavingPcall,
}

impl Slot {
    pub fn get(self, vm: &Vm) -> Value {
        vm.state[self as usize]
    }

    pub fn is_set(self, vm: &Vm) -> bool {
        self.get(vm).is(true.into())
    }

    /// Gives the earlier value.
    pub fn set(self, vm: &mut Vm, value: impl Into<Value>) -> Value {
        std::mem::replace(&mut vm.state[self as usize], value.into())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Thread,
    /// Whether it is signaled.
    Event,
    /// A container, the position reached, and the size that it had at the start.
    Iterator,
    /// The next real, the end and the step.
    Count,
}

impl Class {
    pub fn of(self, vm: &Vm, value: Value) -> Option<Handle<List>> {
        match value.view() {
            View::Record(record) if vm.heap[record].class == self as u16 => Some(record),
            _ => None,
        }
    }
}
