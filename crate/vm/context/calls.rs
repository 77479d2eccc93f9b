//! Functions as values, and the ways in which library code calls back into the script.

use super::Context;
use crate::vm::{
    Fault, Handle, NativeId, Result, Snapshot, Tag, Task, Value, fault, heap::Closure,
};

impl Context {
    /// Makes a task the result of a library function: `return cx.start(task)`. A task uses no machine stack, and the
    /// run can be suspended inside it, so it is the better way to call back wherever it will do.
    pub fn start(&mut self, task: Box<dyn Task>) -> Result<Value> {
        self.vm.start_task(task)
    }

    /// Calls a function and waits for it. The result is none if the function ended without giving one.
    ///
    /// The collector may run meanwhile: a library function's arguments are safe, but any other object that is only in
    /// a Rust variable needs [`Context::hold`].
    pub fn call_now(
        &mut self,
        callee: Value,
        this: Value,
        arguments: &[Value],
    ) -> Result<Option<Value>> {
        self.vm.call_now(callee, this, arguments)
    }

    /// Saves the calls in progress inside the innermost [`Context::call_now`]. A [`Fault::signal`] then leaves them.
    /// A trace shows them as giving `yielded`.
    pub fn snapshot(&mut self, yielded: Value) -> Result<Handle<Snapshot>> {
        self.vm.snapshot(yielded)
    }

    /// Goes on from a snapshot, as [`Context::call_now`] does. The instruction that took the snapshot gives `result`.
    pub fn resume_now(
        &mut self,
        snapshot: Handle<Snapshot>,
        result: Value,
    ) -> Result<Option<Value>> {
        self.vm.resume_now(snapshot, result)
    }

    /// Keeps a value alive until the running instruction is done.
    pub fn hold(&mut self, value: Value) {
        self.vm.nesting.held.push(value);
    }

    /// Lets go of the value that was held last, if it is this one.
    pub fn release(&mut self, value: Value) {
        self.vm.nesting.held.pop_if(|last| last.is(value));
    }

    pub fn running_function(&self) -> Value {
        self.vm.stack[self.vm.base]
    }

    /// How many calls are in progress under the running function.
    pub fn call_depth(&self) -> usize {
        self.vm.depth
    }

    /// How many calls of [`Context::call_now`] and [`Context::resume_now`] are in progress.
    pub fn nested_call_count(&self) -> usize {
        self.vm.nesting.floors.len()
    }

    /// Makes a function that calls the library function `function` with this receiver.
    pub fn bind(&mut self, function: Value, receiver: Value) -> Result<Value> {
        self.copy_sequence(Tag::Bound, &[function, receiver])
    }

    /// Gives the receiver of a function that [`Context::bind`] has made. Any other value has none.
    pub fn bound_receiver(&self, function: Value) -> Option<Value> {
        (function.tag == Tag::Bound).then(|| self.items(function.handle())[1])
    }

    /// Gives the library function that [`Context::bind`] has made this one of. Any other value has none.
    pub fn bound_function(&self, function: Value) -> Option<Value> {
        (function.tag == Tag::Bound).then(|| self.items(function.handle())[0])
    }

    /// Makes a copy of a closure that has captured these values.
    pub fn with_captures(&mut self, closure: Value, captures: &[Value]) -> Result<Value> {
        self.spend(8 + 2 * captures.len())?;
        let &Closure { code, function, .. } = self.closure(closure);
        let heap = &mut self.vm.heap;
        let unit = heap.unit(code).clone();
        let definition = &unit.functions[function as usize];
        Ok(
            heap.add_closure(code, function, definition, captures.len(), |_, at| {
                captures[at]
            }),
        )
    }

    /// How many arguments a function needs, where that is known.
    pub fn parameter_count(&self, function: Value) -> Option<usize> {
        match function.tag {
            Tag::Closure => Some(self.closure(function).parameters.into()),
            Tag::Native => {
                let native = NativeId(function.bits() as u32).resolve(self.library());
                Some(native.required.into())
            }
            _ => None,
        }
    }

    /// Gives numbers that are the same for all closures that one function literal makes.
    pub fn source_of(&self, closure: Value) -> (usize, u32) {
        let closure = self.closure(closure);
        (closure.code.index(), closure.function)
    }

    /// Whether a closure has captured any variable.
    pub fn has_captures(&self, closure: Value) -> bool {
        !self.closure(closure).captures.is_empty()
    }

    pub fn not_callable(&self, callee: Value) -> Fault {
        fault!(NotCallable, "{} cannot be called", self.describe(callee))
    }

    pub(super) fn closure(&self, closure: Value) -> &Closure {
        &self.vm.heap[closure.handle::<Closure>()]
    }
}
