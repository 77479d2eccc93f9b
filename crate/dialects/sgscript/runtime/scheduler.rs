//! Runs the threads that `thread` and `subthread` start, as `process_threads` lets time pass.

use super::{
    convert::to_bool,
    coroutines::{abort, current, resume},
    threads::{Status, Thread},
    types::{Rank, rank},
};
use crate::{
    dialects::sgscript::syntax::literals::as_real,
    vm::{Context, Handle, Result, Tag, Value},
};

/// What [`process`] still has to do for a thread.
enum Visit {
    Children(Handle<Thread>),
    Itself(Handle<Thread>),
}

/// Starts a thread, and runs it up to its first `yield`. `call` is a receiver, a function and its arguments.
pub fn start(cx: &mut Context, call: &[Value], is_subthread: bool) -> Result<Value> {
    let starter = current(cx)?;
    let root = cx.data(starter).root.unwrap_or(starter);
    let thread = cx.new_data(Thread {
        root: Some(root),
        ..Thread::new(call[1])
    })?;
    run(cx, thread, call[0], &call[2..])?;
    if !cx.data(thread).is_over() {
        let owner = if is_subthread { starter } else { root };
        cx.push_to_data(owner, |owner| &mut owner.children, thread)?;
    }
    Ok(thread.into())
}

/// Adds an event to those that abort a thread, or takes it away.
pub fn end_on(
    cx: &mut Context,
    thread: Handle<Thread>,
    event: Value,
    is_enabled: bool,
) -> Result<()> {
    if is_enabled {
        return cx.push_to_data(thread, |thread| &mut thread.end_events, event);
    }
    cx.spend(cx.data(thread).end_events.len())?;
    cx.update(thread, |thread| {
        thread.end_events.retain(|known| !known.is(event))
    });
    Ok(())
}

/// Lets time pass for the threads that the running one owns, and gives the number of those that are not over.
/// The newest comes first, and each thread's own come before it.
pub fn process(cx: &mut Context, time: f64) -> Result<Value> {
    let caller = current(cx)?;
    let mut pending = Vec::new();
    visit_children(cx, caller, &mut pending)?;
    while let Some(visit) = pending.pop() {
        match visit {
            Visit::Children(thread) => visit_children(cx, thread, &mut pending)?,
            Visit::Itself(thread) => advance(cx, thread, time)?,
        }
    }
    Ok(living_children(cx, caller)?.len().into())
}

fn visit_children(cx: &mut Context, owner: Handle<Thread>, pending: &mut Vec<Visit>) -> Result<()> {
    for child in living_children(cx, owner)? {
        cx.hold(child.into());
        pending.push(Visit::Itself(child));
        pending.push(Visit::Children(child));
    }
    Ok(())
}

/// Makes a thread forget its children that are over, and gives the rest.
fn living_children(cx: &mut Context, owner: Handle<Thread>) -> Result<Vec<Handle<Thread>>> {
    let children = &cx.data(owner).children;
    cx.spend(10 + 4 * children.len())?;
    let mut living = children.clone();
    living.retain(|&child| !cx.data(child).is_over());
    if living.len() < children.len() {
        cx.update(owner, |owner| owner.children.clone_from(&living));
    }
    Ok(living)
}

/// Lets time pass for one thread, which may end it or make it due.
fn advance(cx: &mut Context, thread: Handle<Thread>, time: f64) -> Result<()> {
    let (is_due, idle) = cx.update(thread, |thread| {
        thread.wait -= time;
        thread.idle += time;
        (thread.wait <= 0.0, thread.idle)
    });
    // Testing an event may run the script, which may change the list.
    let mut position = 0;
    while let Some(&event) = cx.data(thread).end_events.get(position) {
        cx.spend(10)?;
        if to_bool(cx, event)? {
            return abort(cx, thread);
        }
        position += 1;
    }
    if is_due && cx.data(thread).status == Status::Paused {
        run(cx, thread, Value::NULL, &[idle.into()])?;
    }
    Ok(())
}

/// Resumes a thread, which then waits for as long as the number that it yields.
fn run(cx: &mut Context, thread: Handle<Thread>, this: Value, arguments: &[Value]) -> Result<()> {
    let yielded = resume(cx, thread, this, arguments)?;
    let wait = match yielded.tag {
        Tag::Int | Tag::Float => as_real(yielded),
        _ => 0.0,
    };
    cx.update(thread, |thread| {
        thread.wait = wait;
        thread.idle = 0.0;
    });
    Ok(())
}

/// Whether a `sync` is done with these operands, after waiting for `time`.
pub fn is_sync_done(cx: &mut Context, time: f64, operands: &[Value]) -> Result<bool> {
    Ok(count_done(cx, time, operands)? == operands.len())
}

/// Whether a `race` is done with these operands, after waiting for `time`. If it is, its threads are aborted.
pub fn is_race_done(cx: &mut Context, time: f64, operands: &[Value]) -> Result<bool> {
    if count_done(cx, time, operands)? == 0 {
        return Ok(false);
    }
    for &operand in operands {
        if let Some(loser) = cx.downcast(operand) {
            abort(cx, loser)?;
        }
    }
    Ok(true)
}

fn count_done(cx: &mut Context, time: f64, operands: &[Value]) -> Result<usize> {
    let mut count = 0;
    for &operand in operands {
        let is_done = match rank(cx, operand) {
            Rank::Thread => cx.data::<Thread>(operand.handle()).is_over(),
            Rank::Int | Rank::Real => as_real(operand) <= time,
            Rank::Bool | Rank::Object => to_bool(cx, operand)?,
            _ => false,
        };
        count += usize::from(is_done);
    }
    Ok(count)
}
