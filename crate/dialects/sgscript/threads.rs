//! Coroutines, and the threads that `process_threads` runs on top of them.

use super::{
    calls::{give, give_from, pass_on, stop_unwinding},
    convert::{Rank, as_real, rank, to_bool},
    state::{Class, Slot},
};
use crate::vm::{Context, Fault, Handle, List, Result, Tag, Value, fault};

#[derive(Clone, Copy)]
pub struct Thread(Handle<List>);

/// The slots of a thread's record.
#[derive(Clone, Copy)]
enum Field {
    Status,
    /// Its function, and after a yield its snapshot.
    Body,
    /// While it runs, the depth of its resumer; while it is paused, how much deeper it yielded.
    Depth,
    /// What it yielded last.
    Yielded,
    /// Whether it yielded inside `@`.
    Quiet,
    /// The main program or the coroutine that owns the threads that it starts; null if that is itself.
    Root,
    /// The threads that it owns, the newest last.
    Children,
    /// The events that end it.
    Events,
    Wait,
    /// The time since it last ran.
    Idle,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    New,
    Running,
    Paused,
    Finished,
    Aborted,
}

impl Thread {
    pub fn of(cx: &Context, value: Value) -> Option<Thread> {
        Class::Thread.of(cx, value).map(Thread)
    }

    pub fn new(cx: &mut Context, function: Value) -> Result<Thread> {
        let record = cx.new_record(
            Class::Thread as u16,
            &[Value::NULL; Field::Idle as usize + 1],
        )?;
        let thread = Thread(record.handle());
        thread.set(cx, Field::Body, function);
        for field in [Field::Children, Field::Events] {
            let list = cx.new_list(Vec::new())?;
            thread.set(cx, field, list);
        }
        Ok(thread)
    }

    pub fn current(cx: &mut Context) -> Result<Thread> {
        if let Some(thread) = Thread::of(cx, Slot::Thread.get(cx)) {
            return Ok(thread);
        }
        let main = Thread::new(cx, Value::NULL)?;
        main.set_status(cx, Status::Running);
        Slot::Thread.set(cx, main.value());
        Ok(main)
    }

    pub fn value(self) -> Value {
        Value::object(Tag::Record, self.0)
    }

    fn get(self, cx: &Context, field: Field) -> Value {
        cx.items(self.0)[field as usize]
    }

    fn set(self, cx: &mut Context, field: Field, value: impl Into<Value>) {
        cx.items_mut(self.0)[field as usize] = value.into();
    }

    fn list(self, cx: &Context, field: Field) -> Handle<List> {
        self.get(cx, field).handle()
    }

    fn has_status(self, cx: &Context, status: Status) -> bool {
        self.get(cx, Field::Status).int() == status as i64
    }

    fn set_status(self, cx: &mut Context, status: Status) {
        self.set(cx, Field::Status, status as i64);
    }

    fn is_over(self, cx: &Context) -> bool {
        self.has_status(cx, Status::Finished) || self.has_status(cx, Status::Aborted)
    }

    /// Runs it until it yields or ends, and gives what it yielded or returned.
    pub fn resume(self, cx: &mut Context, this: Value, arguments: &[Value]) -> Result<Value> {
        let is_new = self.has_status(cx, Status::New);
        if !is_new && !self.has_status(cx, Status::Paused) {
            return Err(fault!(
                InvalidValue,
                "this thread cannot be resumed: it is {}",
                if self.is_over(cx) { "over" } else { "running" }
            )
            .with_severity(crate::syntax::Severity::Warning));
        }
        let (resumer, body, depth) = (
            Thread::current(cx)?.value(),
            self.get(cx, Field::Body),
            self.get(cx, Field::Depth),
        );
        [resumer, self.value()]
            .into_iter()
            .for_each(|thread| cx.hold(thread));
        let quiet = Slot::Quiet.is_set(cx) || self.get(cx, Field::Quiet).is(true.into());
        let outer = [
            (Slot::Thread, self.value()),
            (Slot::BelowLibrary, false.into()),
            (Slot::Quiet, quiet.into()),
        ]
        .map(|(slot, value)| (slot, slot.set(cx, value)));
        self.set_status(cx, Status::Running);
        self.set(cx, Field::Depth, cx.call_depth());
        let result = if is_new {
            Slot::Results.set(cx, Value::NULL);
            cx.call_now(body, this, arguments)
        } else {
            give_from(cx, arguments, depth.int() as usize + 1)
                .and_then(|first| cx.resume_now(body.handle(), first))
        };
        self.set(
            cx,
            Field::Quiet,
            Slot::Quiet.is_set(cx) && !outer[2].1.is(true.into()),
        );
        outer
            .into_iter()
            .for_each(|(slot, value)| _ = slot.set(cx, value));
        [self.value(), resumer]
            .into_iter()
            .for_each(|thread| cx.release(thread));
        if self.has_status(cx, Status::Paused) {
            go_on(cx)?;
            let yielded = cx.items(self.list(cx, Field::Yielded)).to_vec();
            return give(cx, &yielded);
        }
        self.end(
            cx,
            if result.is_ok() {
                Status::Finished
            } else {
                Status::Aborted
            },
        )?;
        pass_on(
            cx,
            stop_unwinding(cx, result)?.flatten().unwrap_or(Value::NULL),
        )
    }

    /// Ends it and all that it owns, which may include the running thread.
    fn end(self, cx: &mut Context, status: Status) -> Result<()> {
        let (mut ending, mut count) = (vec![(self, status)], 0);
        while let Some((thread, status)) = ending.pop() {
            if !thread.is_over(cx) {
                thread.set_status(cx, status);
                thread.set(cx, Field::Body, Value::NULL);
                let children = thread.list(cx, Field::Children);
                ending.extend(
                    cx.items(children)
                        .iter()
                        .map(|child| (Thread(child.handle()), Status::Aborted)),
                );
                cx.truncate(children, 0);
            }
            count += 1;
        }
        // It pays afterwards, so that all are over for a session's next text even if the steps are used up.
        cx.spend(10 * count)?;
        go_on(cx)
    }

    pub fn abort(self, cx: &mut Context) -> Result<Value> {
        self.end(cx, Status::Aborted).map(|()| true.into())
    }

    pub fn end_on(self, cx: &mut Context, event: Value, is_enabled: bool) -> Result<()> {
        let events = self.list(cx, Field::Events);
        if is_enabled {
            return cx.push(events, event);
        }
        cx.spend(cx.items(events).len())?;
        let kept = cx
            .items(events)
            .iter()
            .copied()
            .filter(|known| !known.is(event))
            .collect();
        cx.replace_items(events, kept);
        Ok(())
    }

    /// Resumes it as a thread, which waits for as long as the number that it yields.
    fn run(self, cx: &mut Context, this: Value, arguments: &[Value]) -> Result<()> {
        let yielded = self.resume(cx, this, arguments)?;
        self.set(
            cx,
            Field::Wait,
            if matches!(yielded.tag, Tag::Int | Tag::Float) {
                as_real(yielded)
            } else {
                0.0
            },
        );
        self.set(cx, Field::Idle, 0.0);
        Ok(())
    }

    /// Forgets the threads that are over, and gives the rest.
    fn children(self, cx: &mut Context) -> Result<Vec<Value>> {
        let list = self.list(cx, Field::Children);
        cx.spend(10 + 4 * cx.items(list).len())?;
        let living: Vec<Value> = cx
            .items(list)
            .iter()
            .copied()
            .filter(|child| !Thread(child.handle()).is_over(cx))
            .collect();
        cx.truncate(list, 0);
        cx.extend(list, &living)?;
        Ok(living)
    }

    fn advance(self, cx: &mut Context, time: f64) -> Result<()> {
        let (wait, idle) = (
            self.get(cx, Field::Wait).float() - time,
            self.get(cx, Field::Idle).float() + time,
        );
        self.set(cx, Field::Wait, wait);
        self.set(cx, Field::Idle, idle);
        let mut position = 0;
        while let Some(&event) = cx.items(self.list(cx, Field::Events)).get(position) {
            cx.spend(10)?;
            if to_bool(cx, event)? {
                return self.end(cx, Status::Aborted);
            }
            position += 1;
        }
        if wait <= 0.0 && self.has_status(cx, Status::Paused) {
            self.run(cx, Value::NULL, &[idle.into()])
        } else {
            Ok(())
        }
    }
}

/// Unwinds the running thread if it was aborted, by itself or by a thread that it ran.
pub fn go_on(cx: &Context) -> Result<()> {
    match Thread::of(cx, Slot::Thread.get(cx)) {
        Some(thread) if thread.is_over(cx) => Err(Fault::signal()),
        _ => Ok(()),
    }
}

/// `call` is a receiver, a function and its arguments.
pub fn start(cx: &mut Context, call: &[Value], is_subthread: bool) -> Result<Value> {
    let (starter, thread) = (Thread::current(cx)?, Thread::new(cx, call[1])?);
    let root = Thread::of(cx, starter.get(cx, Field::Root)).unwrap_or(starter);
    thread.set(cx, Field::Root, root.value());
    thread.run(cx, call[0], &call[2..])?;
    if !thread.is_over(cx) {
        cx.push(
            if is_subthread { starter } else { root }.list(cx, Field::Children),
            thread.value(),
        )?;
    }
    Ok(thread.value())
}

/// In the main program this ends it.
pub fn pause(cx: &mut Context, values: &[Value]) -> Result<Value> {
    if Slot::BelowLibrary.is_set(cx) {
        return Err(fault!(
            Misplaced,
            "cannot yield from a function that the library has called"
        )
        .with_severity(crate::syntax::Severity::Warning));
    }
    let thread = Thread::current(cx)?;
    if thread.get(cx, Field::Body).tag != Tag::Null {
        let (snapshot, yielded) = (cx.snapshot()?, cx.copy_sequence(Tag::List, values)?);
        thread.set(cx, Field::Body, snapshot);
        thread.set(cx, Field::Yielded, yielded);
        thread.set(
            cx,
            Field::Depth,
            cx.call_depth() - thread.get(cx, Field::Depth).int() as usize,
        );
        thread.set_status(cx, Status::Paused);
    }
    Err(Fault::signal())
}

/// Goes through the running thread's own, the newest first, and through each one's own before it.
pub fn process(cx: &mut Context, time: f64) -> Result<Value> {
    let (caller, mut pending) = (Thread::current(cx)?, Vec::new());
    let mut next = Some((caller, false));
    while let Some((thread, has_own_processed)) = next {
        if has_own_processed {
            thread.advance(cx, time)?;
        } else {
            for child in thread.children(cx)? {
                cx.hold(child);
                pending.extend([
                    (Thread(child.handle()), true),
                    (Thread(child.handle()), false),
                ]);
            }
        }
        next = pending.pop();
    }
    Ok(caller.children(cx)?.len().into())
}

/// Whether `sync`, or `race`, is done with these operands after waiting for `time`.
pub fn is_done(cx: &mut Context, time: f64, operands: &[Value], is_race: bool) -> Result<Value> {
    let mut done = 0;
    for &operand in operands {
        done += usize::from(match (Thread::of(cx, operand), operand.tag) {
            (Some(thread), _) => thread.is_over(cx),
            (_, Tag::Int | Tag::Float) => as_real(operand) <= time,
            _ => matches!(rank(cx, operand), Rank::Bool | Rank::Object) && to_bool(cx, operand)?,
        });
    }
    if is_race && done > 0 {
        operands.iter().try_for_each(|&operand| {
            Thread::of(cx, operand).map_or(Ok(()), |loser| loser.end(cx, Status::Aborted))
        })?;
    }
    Ok((done == operands.len() || is_race && done > 0).into())
}

pub fn property(cx: &Context, object: Value, name: &[u8]) -> Option<Value> {
    let thread = Thread::of(cx, object)?;
    let holds = match name {
        b"not_started" => thread.has_status(cx, Status::New),
        b"running" => !thread.has_status(cx, Status::New) && !thread.is_over(cx),
        b"can_resume" => !thread.is_over(cx),
        b"was_aborted" => thread.has_status(cx, Status::Aborted),
        _ => return None,
    };
    Some(holds.into())
}
