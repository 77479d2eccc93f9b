//! Calls and returns that the loop leaves alone: library and host functions, other units, and errors.
//!
//! A library function that calls back into the script is a [`Task`], which the VM resumes with each result.
//! No call therefore uses the Rust stack, however script and library functions nest.

use super::{
    Args, Context, Fault, Function, Handle, List, Loading, NativeId, Result, Tag, Value, Vm,
    WINDOW,
    heap::{Closure, Code, refill},
    native::wrong_count,
};
use crate::syntax::LimitName;

/// Where a caller goes on.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub pc: u32,
    pub base: u32,
    /// The function that it called has a receiver, just below its registers.
    pub has_receiver: bool,
    /// The caller's code, if the loop cannot make this return: the caller is library code, or in another unit.
    pub detour: Option<Handle<Code>>,
}

/// A library call in progress.
pub trait Task {
    /// `result` is that of the last call that this asked for; none at the start.
    /// To ask for a call, put the function and then its arguments in `call`.
    fn resume(
        &mut self,
        cx: &mut Context,
        result: Option<Value>,
        call: &mut Vec<Value>,
    ) -> Result<Progress>;
    /// Whether it may look into the results of its calls, without loading them itself.
    fn reads_results(&self) -> bool {
        true
    }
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
    /// See [`Context::start`].
    pub(super) fn start_task(&mut self, task: Box<dyn Task>) -> Result<Value> {
        if self.tasks.len() >= self.meter.depth.saturating_mul(TASKS_A_FRAME) {
            return Err(Fault::too_deep(LimitName::Depth.of(self.meter.depth)));
        }
        self.context().spend(4 * CALL_STEPS)?;
        self.tasks.push(WaitingTask {
            task,
            depth: self.depth,
            slot: 0,
        });
        Ok(Value::UNSET)
    }

    /// Calls the function in `slot` of the stack, whose receiver is in the slot before if it has one.
    /// When this returns, the result is in `slot`, a script function runs, or the run is suspended.
    pub(super) fn call(
        &mut self,
        slot: usize,
        count: usize,
        this: Option<Value>,
        is_detour: bool,
    ) -> Result<()> {
        let tasks = self.tasks.len();
        let is_pending = self.begin_call(slot, count, this, is_detour)?;
        if !is_pending && self.tasks.len() > tasks {
            self.run_tasks(slot)
        } else {
            Ok(())
        }
    }

    /// The same for a library function, without looking for the other kinds.
    #[inline(always)]
    pub(super) fn call_library(
        &mut self,
        native: Value,
        slot: usize,
        count: usize,
        this: Option<Value>,
    ) -> Result<()> {
        let tasks = self.tasks.len();
        self.stack[slot] = self.call_native(
            NativeId(native.bits() as u32),
            this.unwrap_or(Value::NULL),
            slot + 1,
            count,
        )?;
        if self.tasks.len() > tasks {
            self.run_tasks(slot)
        } else {
            Ok(())
        }
    }

    /// Returns from the running function, whose result is in its register 0.
    pub(super) fn finish_call(&mut self) -> Result<()> {
        let slot = self.base;
        self.leave_frame();
        self.run_tasks(slot)
    }

    /// Makes the running function a caller. `is_detour` says that the loop cannot make the return to it.
    #[inline(always)]
    pub(super) fn push_frame(&mut self, has_receiver: bool, is_detour: bool) -> Result<()> {
        if self.depth >= self.meter.depth {
            return Err(Fault::too_deep(LimitName::Depth.of(self.meter.depth)));
        }
        if self.depth == self.frames.len() {
            self.frames.push(Frame::default());
        }
        self.frames[self.depth] = Frame {
            pc: self.pc as u32,
            base: self.base as u32,
            has_receiver,
            detour: is_detour.then_some(self.code),
        };
        self.depth += 1;
        Ok(())
    }

    /// Drops the tasks that the function at `depth`, or any that it has called, waits for.
    pub(super) fn drop_tasks_from(&mut self, depth: usize) {
        while self.tasks.pop_if(|task| task.depth >= depth).is_some() {}
    }

    #[inline(always)]
    pub(super) fn leave_frame(&mut self) {
        self.depth -= 1;
        let frame = self.frames[self.depth];
        (self.pc, self.base) = (frame.pc as usize, frame.base as usize);
        self.code = frame.detour.unwrap_or(self.code);
    }

    /// Resumes the tasks that the running function waits for, until they are done or have to wait for a call.
    /// `slot` holds the last result, which is unset if that call has just started a task.
    pub(super) fn run_tasks(&mut self, mut slot: usize) -> Result<()> {
        while let Some(mut waiting) = self.tasks.pop_if(|waiting| waiting.depth == self.depth) {
            let result = Some(self.stack[slot]).filter(|result| result.tag != Tag::Unset);
            if result.is_none() {
                waiting.slot = slot;
            }
            self.meter.spend(CALL_STEPS as u64)?;
            if self.host_data.has_partial
                && let Some(result) = result
                && waiting.task.reads_results()
            {
                self.load_all(result)?;
            }
            let mut call = std::mem::take(&mut self.arguments);
            call.clear();
            // The task may make a nested call, during which it is not among the waiting ones.
            self.nesting.release_all();
            waiting.task.roots(&mut self.nesting.held);
            if let Progress::Done(result) =
                waiting.task.resume(self.context_mut(), result, &mut call)?
            {
                slot = waiting.slot;
                refill(&mut self.arguments, call);
                self.stack[slot] = result;
                continue;
            }
            slot = waiting.slot + 1;
            self.tasks.push(waiting);
            let end = slot + call.len();
            self.make_window(end)?;
            // A call has few arguments, and each of them has just been written, so copying them as bytes would stall.
            for (register, value) in self.stack[slot..end].iter_mut().zip(&call) {
                *register = value.by_fields();
            }
            refill(&mut self.arguments, call);
            self.nesting.call_top = end;
            self.safepoint(end)?;
            if self.begin_call(slot, end - slot - 1, None, true)? {
                break;
            }
        }
        Ok(())
    }

    /// Says whether the result is still to come, from a script function that now runs or from the host.
    fn begin_call(
        &mut self,
        slot: usize,
        count: usize,
        this: Option<Value>,
        is_detour: bool,
    ) -> Result<bool> {
        let (callee, receiver) = match self.stack[slot] {
            bound if bound.tag == Tag::Bound => {
                let parts = self.heap[bound.handle::<List>()].items();
                (parts[0], parts[1])
            }
            callee => (callee, this.unwrap_or(Value::NULL)),
        };
        self.stack[slot] = match callee.tag {
            Tag::Closure => {
                return self
                    .enter(slot, count, this.is_some(), is_detour)
                    .map(|()| true);
            }
            Tag::Native => {
                self.call_native(NativeId(callee.bits() as u32), receiver, slot + 1, count)?
            }
            Tag::Host => {
                self.begin_host_call(callee.bits() as usize, slot, count)?;
                return Ok(true);
            }
            _ => {
                self.load_arguments(Loading::All, callee, slot + 1, count)?;
                let arguments = self.stack[slot + 1..][..count].to_vec();
                self.semantics
                    .call_other(self.context_mut(), callee, receiver, &arguments)?
            }
        };
        Ok(false)
    }

    pub(super) fn call_native(
        &mut self,
        id: NativeId,
        this: Value,
        first: usize,
        count: usize,
    ) -> Result<Value> {
        const FEW: usize = 3;
        let native = id.resolve(self.library);
        if count != usize::from(native.required) {
            native.check_count(count, &self.traits)?;
        }
        self.meter.spend((CALL_STEPS + count) as u64)?;
        if self.host_data.has_partial {
            self.load_arguments(native.loading, this, first, count)?;
        }
        // Copying a fixed number is quicker than filling a vector, and most calls have no more.
        if let Some([a, b, c]) = self.stack[first..]
            .first_chunk::<FEW>()
            .filter(|_| count <= FEW)
        {
            let few = [a.by_fields(), b.by_fields(), c.by_fields()];
            return (native.run)(
                self.context_mut(),
                &Args {
                    native,
                    this,
                    values: &few[..count],
                },
            );
        }
        let values = self.stack[first..first + count].to_vec();
        (native.run)(
            self.context_mut(),
            &Args {
                native,
                this,
                values: &values,
            },
        )
    }

    /// Loads as much of a call's receiver and arguments as the function needs of the host's data.
    #[inline(never)]
    pub(super) fn load_arguments(
        &mut self,
        loading: Loading,
        this: Value,
        first: usize,
        count: usize,
    ) -> Result<()> {
        for position in 0..=count {
            let value = match position {
                0 => this,
                _ => self.stack[first + position - 1],
            };
            match loading {
                Loading::Nothing => break,
                Loading::Receiver if position > 0 => break,
                Loading::Receiver | Loading::Level => self.context_mut().load(value)?,
                Loading::All => self.load_all(value)?,
            }
        }
        Ok(())
    }

    fn enter(
        &mut self,
        slot: usize,
        count: usize,
        has_receiver: bool,
        is_detour: bool,
    ) -> Result<()> {
        let &Closure {
            code,
            function,
            entry,
            parameters,
            ..
        } = &self.heap[self.stack[slot].handle::<Closure>()];
        self.make_window(slot)?;
        if count != usize::from(parameters) {
            let &Function {
                name,
                parameters,
                is_variadic,
                ..
            } = &self.heap.unit(code).functions[function as usize];
            let wanted = usize::from(parameters);
            if !self.traits.has_loose_arity {
                let name = name.map_or("this function".into(), |name| {
                    format!("`{}`", self.context().excerpt(name))
                });
                return Err(wrong_count(&name, "", wanted, count));
            }
            self.context().spend(wanted)?;
            let all = is_variadic.then(|| self.stack[slot + 1..][..count].to_vec());
            self.stack[slot + 1..][count.min(wanted)..wanted].fill(Value::NULL);
            if let Some(all) = all {
                self.stack[slot + 1 + wanted] = self.context_mut().new_list(all)?;
            }
        }
        self.push_frame(has_receiver, is_detour || code != self.code)?;
        (self.base, self.pc, self.code) = (slot, entry as usize, code);
        Ok(())
    }

    /// Makes the stack long enough for a function whose registers start at `base`.
    #[inline(always)]
    pub(super) fn make_window(&mut self, base: usize) -> Result<()> {
        if base + WINDOW > self.stack.len() {
            return self.lengthen_stack(base);
        }
        Ok(())
    }

    #[inline(never)]
    fn lengthen_stack(&mut self, base: usize) -> Result<()> {
        // Each new register has to be cleared twice, which a rule that makes one shallow call should not pay for.
        const MOST_SLACK: usize = 64;
        let more = base + WINDOW + base.min(MOST_SLACK) - self.stack.len();
        self.context().reserve((more * size_of::<Value>()) as u64)?;
        self.heap.used += more * size_of::<Value>();
        self.stack.resize(self.stack.len() + more, Value::UNSET);
        Ok(())
    }
}
