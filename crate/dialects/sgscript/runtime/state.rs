//! What SGScript keeps for the length of a run.

use super::threads::Thread;
use crate::{
    dialects::sgscript::lower::intrinsics::{QUIET, RESULTS},
    library::pattern::Recent,
    vm::{Context, Fault, Handle, Result, Table, UserData, Value},
};
use fastrand::Rng;

/// A run that needs none of this never makes a state.
#[derive(Clone, Default)]
pub struct State {
    /// The running thread. The main program has none until it needs one.
    pub thread: Option<Handle<Thread>>,
    /// The `pcall`s in progress, with the latest last.
    pub pcalls: Vec<Pcall>,
    /// The position of the `pcall` that gets the next message. While a handler runs, its own `pcall` is passed over.
    pub listening: Option<usize>,
    /// Whether a handler's `abort` is unwinding to its `pcall`.
    pub is_leaving_pcall: bool,
    /// The tables whose `__setindex` is running, where a write goes straight to the entry.
    pub in_setindex: Vec<Handle<Table>>,
    /// The generator of random numbers, once it has been seeded.
    pub generator: Option<Rng>,
    /// This table maps the name of each registered symbol to its value, and the value to the name.
    pub symbols: Option<Handle<Table>>,
    pub patterns: Recent,
}

#[derive(Clone, Copy)]
pub struct Pcall {
    /// A `pcall` without a handler drops its messages.
    pub handler: Option<Value>,
    /// The position of the `pcall` that gets the messages that the handler passes on.
    pub outer: Option<usize>,
}

impl UserData for State {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend(self.thread.map(Value::from));
        reached.extend(self.symbols.map(Value::from));
        self.patterns.trace(reached);
        for pcall in &self.pcalls {
            reached.extend(pcall.handler);
        }
        for &table in &self.in_setindex {
            reached.push(table.into());
        }
    }

    fn owned_bytes(&self) -> usize {
        self.pcalls.capacity() * size_of::<Pcall>()
            + self.in_setindex.capacity() * size_of::<Handle<Table>>()
    }
}

/// Forgets what an earlier text of a session left. Its random numbers and its symbols go on, and so do its
/// threads, unless it aborted the main one.
pub fn reset(cx: &mut Context) {
    cx.set_dynamic(QUIET, Value::NULL);
    cx.set_dynamic(RESULTS, Value::NULL);
    if let Some(state) = cx.state::<State>() {
        let thread = state.thread.filter(|&main| !cx.data(main).is_over());
        cx.update_state(|state: &mut State| {
            *state = State {
                thread,
                generator: state.generator.take(),
                symbols: state.symbols,
                ..State::default()
            }
        });
    }
}

/// Whether the running code is inside an `@`.
pub fn is_quiet(cx: &Context) -> bool {
    cx.dynamic(QUIET).is(true.into())
}

pub fn running_thread(cx: &Context) -> Option<Handle<Thread>> {
    cx.state::<State>()?.thread
}

/// Unwinds the running thread if it was aborted, by itself or by a thread that it ran.
pub fn unwind_if_aborted(cx: &Context) -> Result<()> {
    match running_thread(cx) {
        Some(thread) if cx.data(thread).is_over() => Err(Fault::signal()),
        _ => Ok(()),
    }
}
