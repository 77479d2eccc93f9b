//! What SGScript keeps in the VM for the length of a run, and its kinds of record.

use crate::vm::{Context, DynamicVariable, Handle, List, Table, UserData, Value, View};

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

#[derive(Default)]
pub struct State {
    slots: [Option<Value>; 6],
    /// The tables whose `__setindex` is running, where a write goes straight to the entry.
    pub in_setindex: Vec<Handle<Table>>,
}

impl UserData for State {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend(self.slots.iter().flatten());
    }
}

impl Slot {
    pub const QUIET: DynamicVariable = DynamicVariable::new(0);
    pub const RESULTS: DynamicVariable = DynamicVariable::new(2);

    pub fn get(self, cx: &Context) -> Value {
        match self {
            Slot::Quiet => cx.dynamic(Slot::QUIET),
            Slot::Results => cx.dynamic(Slot::RESULTS),
            _ => cx
                .state()
                .and_then(|state: &State| state.slots[self as usize])
                .unwrap_or(Value::NULL),
        }
    }

    pub fn is_set(self, cx: &Context) -> bool {
        self.get(cx).is(true.into())
    }

    /// Gives the earlier value.
    pub fn set(self, cx: &mut Context, value: impl Into<Value>) -> Value {
        match self {
            Slot::Quiet => cx.set_dynamic(Slot::QUIET, value),
            Slot::Results => cx.set_dynamic(Slot::RESULTS, value),
            _ => cx
                .update_state(|state: &mut State| state.slots[self as usize].replace(value.into()))
                .unwrap_or(Value::NULL),
        }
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
    pub fn of(self, cx: &Context, value: Value) -> Option<Handle<List>> {
        match value.view() {
            View::Record(record) if cx.class_of(record) == self as u16 => Some(record),
            _ => None,
        }
    }
}
