//! Saves the calls inside a nested call and goes on from them later, which is all that a coroutine needs of the VM.
//!
//! The registers are copied to the heap and back. So a switch costs as much as the saved calls are large, and no
//! other code pays for coroutines.

use super::{Handle, Result, UserData, Value, Vm, heap::Closure, nested::CALLEE};

/// Calls in progress, outside the VM's stack.
#[derive(Clone)]
pub struct Snapshot {
    /// The outermost call comes first.
    calls: Vec<SavedCall>,
    /// The registers of all those calls, from the second register of the floor.
    registers: Vec<Value>,
}

#[derive(Clone, Copy)]
struct SavedCall {
    pc: usize,
    /// Where the call's registers start, counted from the floor's.
    offset: usize,
    has_receiver: bool,
}

impl Snapshot {
    /// Puts another closure in place of that of each call.
    pub(super) fn replace_functions(&mut self, replace: &mut dyn FnMut(Value) -> Value) {
        for call in &self.calls {
            let function = &mut self.registers[call.offset - 1];
            *function = replace(*function);
        }
    }
}

impl UserData for Snapshot {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend_from_slice(&self.registers);
    }

    fn owned_bytes(&self) -> usize {
        self.calls.capacity() * size_of::<SavedCall>()
            + self.registers.capacity() * size_of::<Value>()
    }
}

impl Vm {
    /// See [`Context::snapshot`](super::Context::snapshot).
    pub(super) fn snapshot(&mut self, yielded: Value) -> Result<Handle<Snapshot>> {
        let floor = self.nesting.floor;
        let floor = floor.expect("a snapshot is taken inside a nested call");
        let (bottom, _) = self.base_and_pc_at(floor);
        let top = self.base + usize::from(self.function().registers).max(CALLEE + 1);

        let mut calls = Vec::new();
        self.context()
            .grow(&mut calls, (self.depth - floor) as u64)?;
        for depth in floor + 1..=self.depth {
            let (base, pc) = self.base_and_pc_at(depth);
            calls.push(SavedCall {
                pc,
                offset: base - bottom,
                has_receiver: self.frames[depth - 1].has_receiver,
            });
        }
        let mut registers = Vec::new();
        self.context().grow(&mut registers, (top - bottom) as u64)?;
        registers.extend_from_slice(&self.stack[bottom + 1..top]);
        let snapshot = self.context_mut().new_data(Snapshot { calls, registers })?;
        if self.tracer.is_some() {
            self.trace_yield(snapshot, floor, yielded);
        }
        Ok(snapshot)
    }

    /// See [`Context::resume_now`](super::Context::resume_now).
    pub(super) fn resume_now(
        &mut self,
        snapshot: Handle<Snapshot>,
        result: Value,
    ) -> Result<Option<Value>> {
        self.nest(&mut |vm| {
            let (bottom, floor) = (vm.base, vm.depth);
            let size = vm.heap.user_data(snapshot).registers.len();
            vm.context().spend(2 * size)?;
            vm.make_window(bottom + size)?;
            let saved = vm.heap.user_data(snapshot);
            vm.stack[bottom + 1..][..size].copy_from_slice(&saved.registers);
            for position in 0..saved.calls.len() {
                let call = vm.heap.user_data(snapshot).calls[position];
                vm.push_frame(call.has_receiver, true)?;
                vm.pc = call.pc;
                vm.base = bottom + call.offset;
                vm.code = vm.heap[vm.stack[vm.base].handle::<Closure>()].code;
            }
            vm.set_result(result);
            if vm.tracer.is_some() {
                vm.trace_resumption(snapshot, floor);
            }
            Ok(())
        })
    }
}
