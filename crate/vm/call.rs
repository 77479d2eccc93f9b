//! Calls and returns that the loop leaves alone: library and host functions, other units, and errors.
//!
//! A library function that calls back into the script is a [`Task`], which the VM resumes with each result.
//! No call therefore uses the Rust stack, however script and library functions nest.

use super::{
    Args, Fault, Handle, Host, List, NativeId, Result, Tag, Value, Vm, WINDOW, fault,
    heap::{Closure, Code},
    native::wrong_count,
};

/// Where a caller goes on.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub pc: u32,
    pub base: u32,
    /// The caller's code, if the loop cannot make this return: the caller is a task, or in another unit.
    pub detour: Option<Handle<Code>>,
}

/// A library call in progress.
pub trait Task {
    /// `result` is that of the last call that this asked for; none at the start.
    /// To ask for a call, put the function and then its arguments in `call`.
    fn resume(&mut self, vm: &mut Vm, result: Option<Value>, call: &mut Vec<Value>) -> Result<Progress>;
    /// Adds every value that it keeps between calls.
    fn roots(&self, roots: &mut Vec<Value>);
}

pub enum Progress {
    Calling,
    Done(Value),
}

pub(super) struct WaitingTask {
    pub task: Box<dyn Task>,
    /// The depth of the function that is waiting for it.
    pub depth: usize,
    /// Where its result goes. Its own calls are made just above.
    slot: usize,
}

/// Tasks nest a few to a script call, as in a memoized composition.
const TASKS_A_FRAME: usize = 4;

/// Finding a library function and passing its arguments, in steps.
const CALL_STEPS: usize = 8;

impl Vm {
    /// Makes a task the result of a library function: `return vm.start(task)`.
    pub fn start(&mut self, task: Box<dyn Task>) -> Result<Value> {
        if self.tasks.len() >= self.meter.depth.saturating_mul(TASKS_A_FRAME) {
            return Err(self.too_deep());
        }
        self.spend(4 * CALL_STEPS)?;
        self.tasks.push(WaitingTask { task, depth: self.depth, slot: 0 });
        Ok(Value::UNSET)
    }

    /// How many arguments a function needs, where that is known.
    pub fn parameter_count(&self, function: Value) -> Option<usize> {
        match function.tag {
            Tag::Closure => Some(self.heap[function.handle::<Closure>()].parameters.into()),
            Tag::Native => Some(NativeId(function.bits() as u32).resolve(self.semantics.library()).required.into()),
            _ => None,
        }
    }

    /// Calls the function in `slot` of the stack. When this returns, the result is there or a script function runs.
    pub(super) fn call(&mut self, slot: usize, count: usize, this: Value, host: &mut dyn Host) -> Result<()> {
        let tasks = self.tasks.len();
        let entered = self.begin_call(slot, count, this, false, host)?;
        if !entered && self.tasks.len() > tasks { self.run_tasks(slot, host) } else { Ok(()) }
    }

    /// Returns from the running function, whose result is in its register 0.
    pub(super) fn finish_call(&mut self, host: &mut dyn Host) -> Result<()> {
        let slot = self.base;
        self.leave_frame();
        self.run_tasks(slot, host)
    }

    pub(super) fn leave_frame(&mut self) {
        self.depth -= 1;
        let frame = self.frames[self.depth];
        (self.pc, self.base) = (frame.pc as usize, frame.base as usize);
        self.code = frame.detour.unwrap_or(self.code);
    }

    /// Resumes the tasks that the running function waits for, until they are done or call a script function.
    /// `slot` holds the last result, which is unset if that call has just started a task.
    fn run_tasks(&mut self, mut slot: usize, host: &mut dyn Host) -> Result<()> {
        while let Some(mut waiting) = self.tasks.pop_if(|waiting| waiting.depth == self.depth) {
            let result = Some(self.stack[slot]).filter(|result| result.tag != Tag::Unset);
            if result.is_none() {
                waiting.slot = slot;
            }
            self.spend(CALL_STEPS)?;
            let mut call = std::mem::take(&mut self.arguments);
            call.clear();
            if let Progress::Done(result) = waiting.task.resume(self, result, &mut call)? {
                (slot, self.arguments) = (waiting.slot, call);
                self.stack[slot] = result;
                continue;
            }
            slot = waiting.slot + 1;
            self.tasks.push(waiting);
            let end = slot + call.len();
            self.make_window(end)?;
            self.stack[slot..end].copy_from_slice(&call);
            self.arguments = call;
            self.safepoint(end)?;
            if self.begin_call(slot, end - slot - 1, Value::NULL, true, host)? {
                break;
            }
        }
        Ok(())
    }

    /// Whether a script function was entered.
    fn begin_call(
        &mut self,
        slot: usize,
        count: usize,
        mut this: Value,
        by_task: bool,
        host: &mut dyn Host,
    ) -> Result<bool> {
        let mut callee = self.stack[slot];
        if callee.tag == Tag::Bound {
            let parts = &self.heap[callee.handle::<List>()].items;
            (callee, this) = (parts[0], parts[1]);
        }
        self.stack[slot] = match callee.tag {
            Tag::Closure => return self.enter(callee, slot, count, by_task).map(|()| true),
            Tag::Native => self.call_native(NativeId(callee.bits() as u32), this, slot + 1, count)?,
            Tag::Host => self.call_host(callee.bits() as usize, slot + 1..slot + 1 + count, host)?,
            _ => return Err(fault!("{} cannot be called", self.semantics.describe(self, callee))),
        };
        Ok(false)
    }

    pub(super) fn call_native(&mut self, id: NativeId, this: Value, first: usize, count: usize) -> Result<Value> {
        let native = id.resolve(self.semantics.library());
        native.check_count(count)?;
        self.spend(CALL_STEPS + count)?;
        let mut values = std::mem::take(&mut self.arguments);
        values.clear();
        // A loop, since a call to `memcpy` costs more than copying the usual one or two.
        self.stack[first..first + count].iter().for_each(|&argument| values.push(argument));
        let result = (native.run)(self, &Args { native, this, values: &values });
        self.arguments = values;
        result
    }

    fn enter(&mut self, callee: Value, slot: usize, count: usize, by_task: bool) -> Result<()> {
        let &Closure { code, function, entry, parameters, .. } = &self.heap[callee.handle::<Closure>()];
        if count != usize::from(parameters) {
            let name = self.heap.unit(code).functions[function as usize].name;
            let name = name.map_or("this function".into(), |name| format!("`{}`", self.heap.excerpt(name)));
            return Err(wrong_count(&name, "", parameters.into(), count));
        }
        if self.depth >= self.meter.depth {
            return Err(self.too_deep());
        }
        self.make_window(slot)?;
        if self.depth == self.frames.len() {
            self.frames.push(Frame::default());
        }
        let detour = (by_task || code != self.code).then_some(self.code);
        self.frames[self.depth] = Frame { pc: self.pc as u32, base: self.base as u32, detour };
        self.stack[slot] = callee;
        (self.depth, self.base, self.pc, self.code) = (self.depth + 1, slot, entry as usize, code);
        Ok(())
    }

    /// Makes the stack long enough for a function whose registers start at `base`.
    fn make_window(&mut self, base: usize) -> Result<()> {
        const SLACK: usize = 64;
        if base + WINDOW > self.stack.len() {
            let more = base + WINDOW + SLACK - self.stack.len();
            self.reserve((more * size_of::<Value>()) as u64)?;
            self.heap.used += more * size_of::<Value>();
            self.stack.resize(self.stack.len() + more, Value::UNSET);
        }
        Ok(())
    }

    fn too_deep(&self) -> Fault {
        fault!("calls are nested more than {} deep", self.meter.depth).hint("look for a recursion that never stops")
    }
}
