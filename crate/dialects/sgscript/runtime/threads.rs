//! The data of threads and of the events that they wait for. A coroutine is a thread that the script resumes itself.

use crate::vm::{Handle, List, Snapshot, UserData, Value};

#[derive(Clone, Default)]
pub struct Thread {
    pub status: Status,
    /// The main program has no body, and neither has a thread that is over.
    pub body: Option<Body>,
    /// The call depth of the function that last resumed the thread.
    pub resumer_depth: usize,
    /// How many nested calls are in progress while the thread's own code runs. Any more are the library's.
    pub nested_calls: usize,
    /// Whether the thread yielded inside an `@` of its own.
    pub is_quiet: bool,
    /// The main program or the coroutine that owns the threads that this one starts, unless that is this one.
    pub root: Option<Handle<Thread>>,
    /// The threads that this one owns, with the newest last.
    pub children: Vec<Handle<Thread>>,
    /// The thread is aborted once any of these values is true.
    pub end_events: Vec<Value>,
    /// The time that the thread still has to wait.
    pub wait: f64,
    /// The time since the thread last ran.
    pub idle: f64,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Status {
    #[default]
    New,
    Running,
    Paused,
    Finished,
    Aborted,
}

/// What resuming a thread runs.
#[derive(Clone, Copy)]
pub enum Body {
    /// The thread has never yielded, and starts with this function.
    Function(Value),
    /// The thread goes on from its last `yield`.
    Yield {
        snapshot: Handle<Snapshot>,
        values: Handle<List>,
        /// How many calls deeper than its resumer the thread yielded.
        depth: usize,
    },
}

impl Thread {
    pub fn new(function: Value) -> Thread {
        Thread {
            body: Some(Body::Function(function)),
            ..Thread::default()
        }
    }

    pub fn is_over(&self) -> bool {
        matches!(self.status, Status::Finished | Status::Aborted)
    }

    /// Gives a property that a script can read, all of which are bools.
    pub fn property(&self, name: &[u8]) -> Option<bool> {
        Some(match name {
            b"not_started" => self.status == Status::New,
            b"running" => matches!(self.status, Status::Running | Status::Paused),
            b"can_resume" => !self.is_over(),
            b"was_aborted" => self.status == Status::Aborted,
            _ => return None,
        })
    }
}

impl UserData for Thread {
    fn trace(&self, reached: &mut Vec<Value>) {
        match self.body {
            Some(Body::Function(function)) => reached.push(function),
            Some(Body::Yield {
                snapshot, values, ..
            }) => reached.extend_from_slice(&[snapshot.into(), values.into()]),
            None => {}
        }
        reached.extend(self.root.map(Value::from));
        for &child in &self.children {
            reached.push(child.into());
        }
        reached.extend_from_slice(&self.end_events);
    }

    fn owned_bytes(&self) -> usize {
        self.children.capacity() * size_of::<Handle<Thread>>()
            + self.end_events.capacity() * size_of::<Value>()
    }
}

/// An event is a flag that threads share. It counts as true while it is signaled.
#[derive(Clone)]
pub struct Event {
    pub is_signaled: bool,
}

impl UserData for Event {
    fn trace(&self, _: &mut Vec<Value>) {}
}
