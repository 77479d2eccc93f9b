//! Coroutines, and the threads that `process_threads` runs on top of them.

use super::{
    calls::{give, give_from, pass_on, stop_unwinding},
    convert::{Rank, as_real, rank, to_bool},
    state::{Class, Slot},
};
use crate::vm::{Fault, Handle, List, Result, Tag, Value, Vm, fault};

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
    pub fn of(vm: &Vm, value: Value) -> Option<Thread> {
        Class::Thread.of(vm, value).map(Thread)
    }

    pub fn new(vm: &mut Vm, function: Value) -> Result<Thread> {
        let record = vm.new_record(
            Class::Thread as u16,
            &[Value::NULL; Field::Idle as usize + 1],
        )?;
        let thread = Thread(record.handle());
        thread.set(vm, Field::Body, function);
        for field in [Field::Children, Field::Events] {
            let list = vm.new_list(Vec::new())?;
            thread.set(vm, field, list);
        }
        Ok(thread)
    }

    pub fn current(vm: &mut Vm) -> Result<Thread> {
        if let Some(thread) = Thread::of(vm, Slot::Thread.get(vm)) {
            return Ok(thread);
        }
        let main = Thread::new(vm, Value::NULL)?;
        main.set_status(vm, Status::Running);
        Slot::Thread.set(vm, main.value());
        Ok(main)
    }

    pub fn value(self) -> Value {
        Value::object(Tag::Record, self.0)
    }

    fn get(self, vm: &Vm, field: Field) -> Value {
        vm.heap[self.0].items[field as usize]
    }

    fn set(self, vm: &mut Vm, field: Field, value: impl Into<Value>) {
        vm.heap[self.0].items[field as usize] = value.into();
    }

    fn list(self, vm: &Vm, field: Field) -> Handle<List> {
        self.get(vm, field).handle()
    }

    fn has_status(self, vm: &Vm, status: Status) -> bool {
        self.get(vm, Field::Status).int() == status as i64
    }

    fn set_status(self, vm: &mut Vm, status: Status) {
        self.set(vm, Field::Status, status as i64);
    }

    fn is_over(self, vm: &Vm) -> bool {
        self.has_status(vm, Status::Finished) || self.has_status(vm, Status::Aborted)
    }

    /// Runs it until it yields or ends, and gives what it yielded or returned.
    pub fn resume(self, vm: &mut Vm, this: Value, arguments: &[Value]) -> Result<Value> {
        let is_new = self.has_status(vm, Status::New);
        if !is_new && !self.has_status(vm, Status::Paused) {
            return Err(fault!(
                InvalidValue,
                "this thread cannot be resumed: it is {}",
                if self.is_over(vm) { "over" } else { "running" }
            )
            .into_mild());
        }
        let (resumer, body, depth) = (
            Thread::current(vm)?.value(),
            self.get(vm, Field::Body),
            self.get(vm, Field::Depth),
        );
        [resumer, self.value()]
            .into_iter()
            .for_each(|thread| vm.hold(thread));
        let quiet = Slot::Quiet.is_set(vm) || self.get(vm, Field::Quiet).is(true.into());
        let outer = [
            (Slot::Thread, self.value()),
            (Slot::BelowLibrary, false.into()),
            (Slot::Quiet, quiet.into()),
        ]
        .map(|(slot, value)| (slot, slot.set(vm, value)));
        self.set_status(vm, Status::Running);
        self.set(vm, Field::Depth, vm.running().1);
        let result = if is_new {
            Slot::Results.set(vm, Value::NULL);
            vm.call_now(body, this, arguments)
        } else {
            give_from(vm, arguments, depth.int() as usize + 1)
                .and_then(|first| vm.resume_now(body.handle(), first))
        };
        self.set(
            vm,
            Field::Quiet,
            Slot::Quiet.is_set(vm) && !outer[2].1.is(true.into()),
        );
        outer
            .into_iter()
            .for_each(|(slot, value)| _ = slot.set(vm, value));
        [self.value(), resumer]
            .into_iter()
            .for_each(|thread| vm.release(thread));
        if self.has_status(vm, Status::Paused) {
            go_on(vm)?;
            let yielded = vm.heap[self.list(vm, Field::Yielded)].items.clone();
            return give(vm, &yielded);
        }
        self.end(
            vm,
            if result.is_ok() {
                Status::Finished
            } else {
                Status::Aborted
            },
        )?;
        pass_on(vm, stop_unwinding(vm, result)?.unwrap_or(Value::NULL))
    }

    /// Ends it and all that it owns, which may include the running thread.
    fn end(self, vm: &mut Vm, status: Status) -> Result<()> {
        let (mut ending, mut count) = (vec![(self, status)], 0);
        while let Some((thread, status)) = ending.pop() {
            if !thread.is_over(vm) {
                thread.set_status(vm, status);
                thread.set(vm, Field::Body, Value::NULL);
                let children = thread.list(vm, Field::Children);
                ending.extend(
                    vm.heap[children]
                        .items
                        .drain(..)
                        .map(|child| (Thread(child.handle()), Status::Aborted)),
                );
            }
            count += 1;
        }
        // It pays afterwards, so that all are over for a session's next text even if the steps are used up.
        vm.spend(10 * count)?;
        go_on(vm)
    }

    pub fn abort(self, vm: &mut Vm) -> Result<Value> {
        self.end(vm, Status::Aborted).map(|()| true.into())
    }

    pub fn end_on(self, vm: &mut Vm, event: Value, is_enabled: bool) -> Result<()> {
        let events = self.list(vm, Field::Events);
        if is_enabled {
            return vm.push(events, event);
        }
        vm.spend(vm.heap[events].items.len())?;
        vm.heap[events].items.retain(|known| !known.is(event));
        Ok(())
    }

    /// Resumes it as a thread, which waits for as long as the number that it yields.
    fn run(self, vm: &mut Vm, this: Value, arguments: &[Value]) -> Result<()> {
        let yielded = self.resume(vm, this, arguments)?;
        self.set(
            vm,
            Field::Wait,
            if matches!(yielded.tag, Tag::Int | Tag::Float) {
                as_real(yielded)
            } else {
                0.0
            },
        );
        self.set(vm, Field::Idle, 0.0);
        Ok(())
    }

    /// Forgets the threads that are over, and gives the rest.
    fn children(self, vm: &mut Vm) -> Result<Vec<Value>> {
        let list = self.list(vm, Field::Children);
        vm.spend(10 + 4 * vm.heap[list].items.len())?;
        let living: Vec<Value> = vm.heap[list]
            .items
            .iter()
            .copied()
            .filter(|child| !Thread(child.handle()).is_over(vm))
            .collect();
        vm.heap[list].items.clear();
        vm.heap[list].items.extend_from_slice(&living);
        Ok(living)
    }

    fn advance(self, vm: &mut Vm, time: f64) -> Result<()> {
        let (wait, idle) = (
            self.get(vm, Field::Wait).float() - time,
            self.get(vm, Field::Idle).float() + time,
        );
        self.set(vm, Field::Wait, wait);
        self.set(vm, Field::Idle, idle);
        let mut position = 0;
        while let Some(&event) = vm.heap[self.list(vm, Field::Events)].items.get(position) {
            vm.spend(10)?;
            if to_bool(vm, event)? {
                return self.end(vm, Status::Aborted);
            }
            position += 1;
        }
        if wait <= 0.0 && self.has_status(vm, Status::Paused) {
            self.run(vm, Value::NULL, &[idle.into()])
        } else {
            Ok(())
        }
    }
}

/// Unwinds the running thread if it was aborted, by itself or by a thread that it ran.
pub fn go_on(vm: &Vm) -> Result<()> {
    match Thread::of(vm, Slot::Thread.get(vm)) {
        Some(thread) if thread.is_over(vm) => Err(Fault::signal()),
        _ => Ok(()),
    }
}

/// `call` is a receiver, a function and its arguments.
pub fn start(vm: &mut Vm, call: &[Value], is_subthread: bool) -> Result<Value> {
    let (starter, thread) = (Thread::current(vm)?, Thread::new(vm, call[1])?);
    let root = Thread::of(vm, starter.get(vm, Field::Root)).unwrap_or(starter);
    thread.set(vm, Field::Root, root.value());
    thread.run(vm, call[0], &call[2..])?;
    if !thread.is_over(vm) {
        vm.push(
            if is_subthread { starter } else { root }.list(vm, Field::Children),
            thread.value(),
        )?;
    }
    Ok(thread.value())
}

/// In the main program this ends it.
pub fn pause(vm: &mut Vm, values: &[Value]) -> Result<Value> {
    if Slot::BelowLibrary.is_set(vm) {
        return Err(fault!(
            Misplaced,
            "cannot yield from a function that the library has called"
        )
        .into_mild());
    }
    let thread = Thread::current(vm)?;
    if thread.get(vm, Field::Body).tag != Tag::Null {
        let (snapshot, yielded) = (vm.snapshot()?, vm.copy_sequence(Tag::List, values)?);
        thread.set(vm, Field::Body, snapshot);
        thread.set(vm, Field::Yielded, yielded);
        thread.set(
            vm,
            Field::Depth,
            vm.running().1 - thread.get(vm, Field::Depth).int() as usize,
        );
        thread.set_status(vm, Status::Paused);
    }
    Err(Fault::signal())
}

/// Goes through the running thread's own, the newest first, and through each one's own before it.
pub fn process(vm: &mut Vm, time: f64) -> Result<Value> {
    let (caller, mut pending) = (Thread::current(vm)?, Vec::new());
    let mut next = Some((caller, false));
    while let Some((thread, has_own_processed)) = next {
        if has_own_processed {
            thread.advance(vm, time)?;
        } else {
            for child in thread.children(vm)? {
                vm.hold(child);
                pending.extend([
                    (Thread(child.handle()), true),
                    (Thread(child.handle()), false),
                ]);
            }
        }
        next = pending.pop();
    }
    Ok(caller.children(vm)?.len().into())
}

/// Whether `sync`, or `race`, is done with these operands after waiting for `time`.
pub fn is_done(vm: &mut Vm, time: f64, operands: &[Value], is_race: bool) -> Result<Value> {
    let mut done = 0;
    for &operand in operands {
        done += usize::from(match (Thread::of(vm, operand), operand.tag) {
            (Some(thread), _) => thread.is_over(vm),
            (_, Tag::Int | Tag::Float) => as_real(operand) <= time,
            _ => matches!(rank(vm, operand), Rank::Bool | Rank::Object) && to_bool(vm, operand)?,
        });
    }
    if is_race && done > 0 {
        operands.iter().try_for_each(|&operand| {
            Thread::of(vm, operand).map_or(Ok(()), |loser| loser.end(vm, Status::Aborted))
        })?;
    }
    Ok((done == operands.len() || is_race && done > 0).into())
}

pub fn property(vm: &Vm, object: Value, name: &[u8]) -> Option<Value> {
    let thread = Thread::of(vm, object)?;
    let holds = match name {
        b"not_started" => thread.has_status(vm, Status::New),
        b"running" => !thread.has_status(vm, Status::New) && !thread.is_over(vm),
        b"can_resume" => !thread.is_over(vm),
        b"was_aborted" => thread.has_status(vm, Status::Aborted),
        _ => return None,
    };
    Some(holds.into())
}
