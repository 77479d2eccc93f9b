//! The functions and methods of coroutines, threads and events.

use super::{arguments::Arguments, objects};
use crate::{
    dialects::sgscript::runtime::{
        access::{self, Form},
        convert::to_real,
        coroutines, scheduler,
        threads::{Event, Thread},
        warnings::IntoWarning,
    },
    vm::{Args, Context, Fault, Handle, Native, Result, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("abort(...)", abort).says("Ends the given threads, or without any leaves the running code as an error does, but silently."),
    native("co_create(f)", |cx, args| {
        let thread = Thread::new(args.callable(cx, 0)?);
        Ok(cx.new_data(thread)?.into())
    }).says("Makes a coroutine of a function, without starting it."),
    native("co_resume(thread, ...)", |cx, args| {
        coroutines::resume(cx, args.thread(cx, 0)?, Value::NULL, &args[1..])
    }).says("Runs a coroutine up to its next `yield`, and gives what it yields or returns."),
    native("yield(...)", |cx, args| coroutines::pause(cx, args)).says("Pauses the running coroutine, and gives what it is resumed with."),
    native("process_threads(time?)", |cx, args| {
        scheduler::process(cx, to_real(cx, args.or_null(0))?)
    }).says("Lets time pass for the caller's threads, and gives how many are left."),
    native("event(signaled?)", |cx, args| {
        let is_signaled = args.flag(cx, 0)?;
        Ok(cx.new_data(Event { is_signaled })?.into())
    }).says("Makes an event, whose `signaled` threads can wait for."),
    native("pooled_event(pool, name, signaled?)", pooled_event).says("Gives the event that a dict has under a name, after adding one if there is none."),
    native("end_on(event, enable?)", |cx, args| {
        let thread = coroutines::current(cx)?;
        end_on(cx, args, thread)
    }).says("Ends the running thread once an event is signaled; with `enable` false, takes that back."),
    native("thread_create(f, receiver, ...)", |cx, args| start(cx, args, false)).says("Starts a function as `thread` does, with a `this` and arguments."),
    native("subthread_create(f, receiver, ...)", |cx, args| start(cx, args, true)).says("Starts a function as `subthread` does, with a `this` and arguments."),
];

pub const METHODS: &[Native] = &[
    native("resume(...)", |cx, args| {
        coroutines::resume(cx, this_thread(cx, args)?, Value::NULL, args)
    })
    .says("Runs the coroutine up to its next `yield`, and gives what it yields or returns."),
    native("abort()", |cx, args| {
        coroutines::abort(cx, this_thread(cx, args)?)?;
        Ok(true.into())
    })
    .says("Ends the thread, and its subthreads."),
    native("end_on(event, enable?)", |cx, args| {
        end_on(cx, args, this_thread(cx, args)?)
    })
    .says("Ends the thread once an event is signaled; with `enable` false, takes that back."),
];

fn this_thread(cx: &Context, args: &Args) -> Result<Handle<Thread>> {
    cx.downcast(args.this).ok_or_else(|| {
        fault!(
            TypeMismatch,
            "`{}` is a method of threads",
            args.function_name()
        )
        .into_warning()
    })
}

/// Aborts the given threads. Without any, it unwinds as an error does, but with no message.
fn abort(cx: &mut Context, args: &Args) -> Result<Value> {
    if args.is_empty() {
        return Err(Fault::signal());
    }
    for position in 0..args.len() {
        coroutines::abort(cx, args.thread(cx, position)?)?;
    }
    Ok(true.into())
}

fn end_on(cx: &mut Context, args: &Args, thread: Handle<Thread>) -> Result<Value> {
    let is_enabled = args.len() < 2 || args.flag(cx, 1)?;
    scheduler::end_on(cx, thread, args[0], is_enabled)?;
    Ok(Value::NULL)
}

fn start(cx: &mut Context, args: &Args, is_subthread: bool) -> Result<Value> {
    let call = [&[args[1], args.callable(cx, 0)?], &args[2..]].concat();
    scheduler::start(cx, &call, is_subthread)
}

fn pooled_event(cx: &mut Context, args: &Args) -> Result<Value> {
    objects::object(cx, args)?;
    let is_signaled = args.flag(cx, 2)?;
    let name = args.string(cx, 1)?.into();
    cx.hold(name);
    if let Some(known) = access::try_read(cx, args[0], name, Form::Index)? {
        return Ok(known);
    }
    let event = cx.new_data(Event { is_signaled })?.into();
    cx.hold(event);
    access::write(cx, args[0], name, event, Form::Index).map(|()| event)
}
