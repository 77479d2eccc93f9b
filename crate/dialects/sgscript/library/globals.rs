//! The functions that need no `include`, apart from those on containers.

use super::{arguments::Arguments, eval::eval, names::include, objects};
use crate::{
    dialects::sgscript::{
        lower::predefined::{ERROR, INFO, WARNING},
        runtime::{
            calls,
            convert::{as_int, parse_number, to_int, to_real},
            coroutines, messages,
            metaobjects::metaobject,
            print::{to_string, write_dump, write_text, write_type},
            scheduler,
            threads::{Event, Thread},
            types::{Rank, rank},
            warnings::IntoWarning,
        },
        syntax::literals::as_real,
    },
    syntax::Code,
    vm::{Args, Context, Fault, Handle, List, Native, Result, Tag, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("print(...)", |cx, args| print(cx, args, "", "")),
    native("println(...)", |cx, args| print(cx, args, "", "\n")),
    native("printlns(...)", |cx, args| print(cx, args, "\n", "")),
    native("printvar(...)", |cx, args| {
        dump(cx, args)
            .and_then(|text| cx.print(&text))
            .map(|()| Value::NULL)
    }),
    native("dumpvar(...)", |cx, args| {
        dump(cx, args).and_then(|text| cx.new_str(text))
    }),
    native("errprint(...)", print_error),
    native("errprintln(...)", print_error),
    native("typeof(value)", |cx, args| {
        let mut text = cx.bytes_for(0)?;
        write_type(cx, args[0], &mut text).and_then(|()| cx.new_str(text))
    }),
    native("typeid(value)", |cx, args| {
        Ok((rank(cx, args[0]) as i64).into())
    })
    .says("Gives the number of a value's type, which is one of the `VT_` constants."),
    native("tostring(value)", |cx, args| {
        Ok(to_string(cx, args[0])?.into())
    }),
    native("toint(value)", |cx, args| Ok(to_int(cx, args[0])?.into())),
    native("toreal(value)", |cx, args| Ok(to_real(cx, args[0])?.into())),
    native("tobool(value)", |cx, args| Ok(args.flag(cx, 0)?.into())),
    native("chr(code)", |cx, args| {
        cx.copy_str(&[args.int(cx, 0)? as u8])
    }),
    native("parseint(value)", |cx, args| {
        parse(cx, args[0], |number| as_int(number).into())
    }),
    native("parsereal(value)", |cx, args| {
        parse(cx, args[0], |number| as_real(number).into())
    }),
    native("is_numeric(value)", |cx, args| {
        Ok(parse_number(cx, args[0])?.is_some().into())
    }),
    native("is_callable(value)", |_, args| {
        Ok(args[0].is_function().into())
    }),
    native("is_array(value)", |_, args| {
        Ok((args[0].tag == Tag::List).into())
    }),
    native("is_dict(value)", |_, args| {
        Ok((args[0].tag == Tag::Table).into())
    }),
    native("is_map(value)", |_, args| {
        Ok((args[0].tag == Tag::Map).into())
    }),
    native("class(object, meta)", |cx, args| {
        objects::set_metaobject(cx, args).and_then(|_| objects::enable_metamethods(cx, args, true))
    }),
    native("metaobj_set(object, meta)", objects::set_metaobject),
    native("metaobj_get(object)", |cx, args| {
        let found = metaobject(cx, objects::object(cx, args)?);
        Ok(found.map_or(Value::NULL, Value::from))
    }),
    native("metamethods_enable(object, on)", |cx, args| {
        args.flag(cx, 1)
            .and_then(|on| objects::enable_metamethods(cx, args, on))
    }),
    native("va_get_args()", |cx, args| {
        let all = cx.copy_items(callers_arguments(args)?)?;
        cx.new_list(all)
    }),
    native("va_arg_count()", |cx, args| {
        Ok(cx.items(callers_arguments(args)?).len().into())
    }),
    native("va_get_arg(position)", |cx, args| {
        let all = cx.items(callers_arguments(args)?);
        let position = usize::try_from(args.int(cx, 0)?).ok();
        position
            .and_then(|position| all.get(position).copied())
            .ok_or_else(|| fault!(IndexOutOfRange, "there is no such argument").into_warning())
    }),
    native("sys_apply(f, receiver, arguments?)", |cx, args| {
        apply(cx, args, args.callable(cx, 0)?, 1)
    }),
    native("eval(text)", eval),
    native("include(name)", include),
    native("include_library(name)", include),
    native("pcall(f, handler?)", |cx, args| {
        let handler = args.given(1).map(|_| args.callable(cx, 1)).transpose()?;
        messages::pcall(cx, args.callable(cx, 0)?, handler)
    }),
    native("assert(value, text?)", assert),
    native("INFO(text)", |cx, args| raise(cx, INFO, args, 0)),
    native("WARNING(text)", |cx, args| raise(cx, WARNING, args, 0)),
    native("ERROR(text)", |cx, args| raise(cx, ERROR, args, 0)),
    native("sys_msg(level, text)", |cx, args| {
        raise(cx, args.int(cx, 0)?, args, 1)
    }),
    native("abort(...)", abort),
    native("co_create(f)", |cx, args| {
        let thread = Thread::new(args.callable(cx, 0)?);
        Ok(cx.new_data(thread)?.into())
    }),
    native("co_resume(thread, ...)", |cx, args| {
        coroutines::resume(cx, args.thread(cx, 0)?, Value::NULL, &args[1..])
    }),
    native("yield(...)", |cx, args| coroutines::pause(cx, args)),
    native("process_threads(time?)", |cx, args| {
        scheduler::process(cx, to_real(cx, args.or_null(0))?)
    }),
    native("event(signaled?)", |cx, args| {
        let is_signaled = args.flag(cx, 0)?;
        Ok(cx.new_data(Event { is_signaled })?.into())
    }),
];

pub const FUNCTION_METHODS: &[Native] = &[native("apply(receiver, arguments?)", |cx, args| {
    apply(cx, args, args.this, 0)
})];

pub const THREAD_METHODS: &[Native] = &[
    native("resume(...)", |cx, args| {
        coroutines::resume(cx, this_thread(cx, args)?, Value::NULL, args)
    }),
    native("abort()", |cx, args| {
        coroutines::abort(cx, this_thread(cx, args)?)?;
        Ok(true.into())
    }),
    native("end_on(event, enable?)", |cx, args| {
        let is_enabled = args.len() < 2 || args.flag(cx, 1)?;
        scheduler::end_on(cx, this_thread(cx, args)?, args[0], is_enabled)?;
        Ok(Value::NULL)
    }),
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

/// Each value is printed as soon as it is text, since making the next one text may print too.
fn print(cx: &mut Context, args: &Args, after_each: &str, after_all: &str) -> Result<Value> {
    let mut text = Vec::new();
    for &value in args.iter() {
        cx.spend(20)?;
        text.clear();
        write_text(cx, value, &mut text)?;
        cx.print(&text)?;
        cx.print(after_each.as_bytes())?;
    }
    cx.print(after_all.as_bytes()).map(|()| Value::NULL)
}

fn print_error(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut text = Vec::new();
    for &value in args.iter() {
        write_text(cx, value, &mut text)?;
    }
    cx.print_error(&text).map(|()| Value::NULL)
}

fn dump(cx: &Context, args: &Args) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    for &value in args.iter() {
        write_dump(cx, value, 0, &mut text)?;
        cx.write(&mut text, b"\n")?;
    }
    Ok(text)
}

fn parse(cx: &Context, value: Value, convert: fn(Value) -> Value) -> Result<Value> {
    let fallback = (rank(cx, value) == Rank::Object).then(|| 0_i64.into());
    Ok(parse_number(cx, value)?
        .or(fallback)
        .map_or(Value::NULL, convert))
}

fn callers_arguments(args: &Args) -> Result<Handle<List>> {
    match args.this.tag {
        Tag::List => Ok(args.this.handle()),
        _ => Err(fault!(
            Misplaced,
            "`{}` has to be called by its name, in a function",
            args.function_name()
        )
        .into_warning()),
    }
}

/// The receiver is at `first`, and the array of arguments after it.
fn apply(cx: &mut Context, args: &Args, function: Value, first: usize) -> Result<Value> {
    let arguments = match args.given(first + 1) {
        Some(_) => cx.copy_items(args.array(cx, first + 1)?)?,
        None => Vec::new(),
    };
    calls::forward(cx, function, args[first], &arguments)
}

fn assert(cx: &mut Context, args: &Args) -> Result<Value> {
    if args.flag(cx, 0)? {
        return Ok(Value::NULL);
    }
    let text = args.given(1).map(|_| args.string(cx, 1)).transpose()?;
    let text = text.map(|text| cx.decode(cx.bytes(text))).transpose()?;
    Err(text.map_or_else(
        || fault!(Thrown, "assertion failed"),
        |text| fault!(Thrown, "assertion failed: {text}"),
    ))
}

fn raise(cx: &mut Context, level: i64, args: &Args, position: usize) -> Result<Value> {
    let text = args.string(cx, position)?;
    messages::raise(
        cx,
        level,
        Fault::new(Code::Thrown, cx.decode(cx.bytes(text))?),
    )
    .map(|()| Value::NULL)
}
