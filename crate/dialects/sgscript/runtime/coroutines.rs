//! Resuming a thread, yielding from it and ending it.

use super::{
    calls::stop_unwinding,
    results::{self, CALLEE},
    state::{State, is_quiet, running_thread, unwind_if_aborted},
    threads::{Body, Status, Thread},
    warnings::IntoWarning,
};
use crate::{
    dialects::sgscript::lower::intrinsics::QUIET,
    vm::{Context, Fault, Handle, Result, Tag, Value, fault},
};
use std::mem;

/// Gives the running thread. The main program gets its thread here, when it first needs one.
pub fn current(cx: &mut Context) -> Result<Handle<Thread>> {
    if let Some(thread) = running_thread(cx) {
        return Ok(thread);
    }
    let main = cx.new_data(Thread {
        status: Status::Running,
        ..Thread::default()
    })?;
    set_running(cx, main);
    Ok(main)
}

fn set_running(cx: &mut Context, thread: Handle<Thread>) {
    cx.update_state(|state: &mut State| state.thread = Some(thread));
}

/// Runs a thread until it yields or ends, and gives what it yielded or returned.
pub fn resume(
    cx: &mut Context,
    thread: Handle<Thread>,
    this: Value,
    arguments: &[Value],
) -> Result<Value> {
    let resumer = current(cx)?;
    let is_resumer_quiet = is_quiet(cx);
    let (body, is_thread_quiet) = enter(cx, thread)?;
    // The state keeps only the running thread alive.
    cx.hold(resumer.into());
    set_running(cx, thread);
    cx.set_dynamic(QUIET, is_resumer_quiet || is_thread_quiet);

    let result = run(cx, body, this, arguments);

    let has_own_quiet = is_quiet(cx) && !is_resumer_quiet;
    cx.set_dynamic(QUIET, is_resumer_quiet);
    set_running(cx, resumer);
    cx.release(resumer.into());
    let yielded = cx.update(thread, |thread| {
        thread.is_quiet = has_own_quiet;
        match (thread.status, thread.body) {
            (Status::Paused, Some(Body::Yield { values, .. })) => Some(values),
            _ => None,
        }
    });
    if let Some(values) = yielded {
        unwind_if_aborted(cx)?;
        return results::give_list(cx, values, CALLEE);
    }
    let status = if result.is_ok() {
        Status::Finished
    } else {
        Status::Aborted
    };
    let ended = end(cx, thread, status);
    // The thread's own fault comes first, or the signal that unwinds an aborted resumer would hide a limit.
    let first = stop_unwinding(cx, result)?.flatten();
    ended?;
    results::pass_on(cx, first.unwrap_or(Value::NULL))
}

/// Marks a thread as running. Gives its body, and whether it yielded inside an `@`.
fn enter(cx: &mut Context, thread: Handle<Thread>) -> Result<(Body, bool)> {
    let resumer_depth = cx.call_depth();
    let nested_calls = cx.nested_call_count() + 1;
    cx.update(thread, |thread| {
        let (Status::New | Status::Paused, Some(body)) = (thread.status, thread.body) else {
            let status = if thread.is_over() { "over" } else { "running" };
            let fault = fault!(
                InvalidValue,
                "this thread cannot be resumed: it is {status}"
            );
            return Err(fault.into_warning());
        };
        thread.status = Status::Running;
        thread.resumer_depth = resumer_depth;
        thread.nested_calls = nested_calls;
        Ok((body, thread.is_quiet))
    })
}

fn run(cx: &mut Context, body: Body, this: Value, arguments: &[Value]) -> Result<Option<Value>> {
    match body {
        Body::Function(function) => {
            results::forget(cx);
            cx.call_now(function, this, arguments)
        }
        Body::Yield {
            snapshot, depth, ..
        } => {
            // The arguments become the results of the `yield`.
            let first = results::give(cx, arguments, depth + CALLEE)?;
            cx.resume_now(snapshot, first)
        }
    }
}

/// Leaves the running thread, whose resumer gets these values. In the main program, this ends the run.
pub fn pause(cx: &mut Context, values: &[Value]) -> Result<Value> {
    let thread = current(cx)?;
    let &Thread {
        body,
        resumer_depth,
        nested_calls,
        ..
    } = cx.data(thread);
    // A library function that waits for its callee is on the machine's stack, which a snapshot cannot save.
    if cx.nested_call_count() != nested_calls {
        let fault = fault!(
            Misplaced,
            "cannot yield from a function that the library has called"
        );
        return Err(fault.into_warning());
    }
    if body.is_some() {
        let body = Body::Yield {
            snapshot: cx.snapshot(values.first().copied().unwrap_or(Value::NULL))?,
            values: cx.copy_sequence(Tag::List, values)?.handle(),
            depth: cx.call_depth() - resumer_depth,
        };
        cx.update(thread, |thread| {
            thread.body = Some(body);
            thread.status = Status::Paused;
        });
    }
    Err(Fault::signal())
}

/// Ends a thread and all that it owns, which may include the running thread.
pub fn abort(cx: &mut Context, thread: Handle<Thread>) -> Result<()> {
    end(cx, thread, Status::Aborted)
}

fn end(cx: &mut Context, thread: Handle<Thread>, status: Status) -> Result<()> {
    let mut owned = end_alone(cx, thread, status);
    let mut count = 1;
    while let Some(child) = owned.pop() {
        owned.append(&mut end_alone(cx, child, Status::Aborted));
        count += 1;
    }
    // The work is paid for afterwards, so that all are over for a session's next text even if the steps are used up.
    cx.spend_each(count, 10)?;
    unwind_if_aborted(cx)
}

/// Ends one thread unless it is over, and gives the threads that it owned.
fn end_alone(cx: &mut Context, thread: Handle<Thread>, status: Status) -> Vec<Handle<Thread>> {
    cx.update(thread, |thread| {
        if thread.is_over() {
            return Vec::new();
        }
        thread.status = status;
        thread.body = None;
        mem::take(&mut thread.children)
    })
}
