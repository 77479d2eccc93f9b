//! The functions that need no `include`, for output, types, objects, calls and messages.

use super::{arguments::Arguments, eval::eval, names::include, objects};
use crate::{
    dialects::sgscript::{
        lower::predefined::{ERROR, INFO, WARNING},
        runtime::{
            calls,
            convert::{as_int, parse_number, to_int, to_real},
            messages,
            metaobjects::{has_metamethods, metaobject},
            print::{to_string, write_dump, write_text, write_type},
            types::{Rank, rank},
            warnings::IntoWarning,
        },
        syntax::literals::as_real,
    },
    syntax::Code,
    vm::{Args, Context, Fault, Handle, List, Loading, Native, Result, Tag, Value, fault, native},
};

/// A dump shows this many levels, unless it is told otherwise.
const DUMP_DEPTH: usize = 5;
/// A dump recurses, so it shows `...` below this level, whatever it is told.
const MAX_DUMP_DEPTH: i64 = 64;

pub const FUNCTIONS: &[Native] = &[
    native("print(...)", |cx, args| print(cx, args, "", "")).says("Prints values as text, with nothing between them."),
    native("println(...)", |cx, args| print(cx, args, "", "\n")).says("Prints values as text, and then a line end."),
    native("printlns(...)", |cx, args| print(cx, args, "\n", "")).says("Prints each value on a line of its own."),
    native("printvar(...)", |cx, args| {
        dump(cx, args)
            .and_then(|text| cx.print(&text))
            .map(|()| Value::NULL)
    }).says("Prints the type and the contents of each value, five levels deep."),
    native("dumpvar(...)", |cx, args| {
        dump(cx, args).and_then(|text| cx.new_str(text))
    }).says("Gives the text that `printvar` would print."),
    native("printvar_ext(value, depth?)", |cx, args| {
        let text = dump_to_depth(cx, args)?;
        cx.print(&text)?;
        cx.print(b"\n").map(|()| Value::NULL)
    }).says("Prints the type and the contents of a value, `depth` levels deep."),
    native("dumpvar_ext(value, depth?)", |cx, args| dump_to_depth(cx, args).and_then(|text| cx.new_str(text))).says("Gives the text that `printvar_ext` would print, without its last line end."),
    native("errprint(...)", |cx, args| print_error(cx, args)).says("Writes values as text to the diagnostics."),
    native("errprintln(...)", |cx, args| print_error(cx, args)).says("Writes values as text to the diagnostics, as one line."),
    native("errprintlns(...)", |cx, args| {
        for value in args.chunks(1) {
            print_error(cx, value)?;
        }
        Ok(Value::NULL)
    }).says("Writes each value to the diagnostics, as a line of its own."),
    native("typeof(value)", |cx, args| {
        let mut text = cx.bytes_for(0)?;
        write_type(cx, args[0], &mut text).and_then(|()| cx.new_str(text))
    }).loads(Loading::Nothing).says("Gives the name of a value's type, or what its `__typeof` gives."),
    native("typeid(value)", |cx, args| {
        Ok((rank(cx, args[0]) as i64).into())
    })
    .says("Gives the number of a value's type, which is one of the `VT_` constants."),
    native("tostring(value)", |cx, args| {
        Ok(to_string(cx, args[0])?.into())
    }).says("Gives a value's text, as `print` shows it."),
    native("toint(value)", |cx, args| Ok(to_int(cx, args[0])?.into())).says("Converts a value to an int, dropping any fraction; what is no number gives 0."),
    native("toreal(value)", |cx, args| Ok(to_real(cx, args[0])?.into())).says("Converts a value to a real; what is no number gives 0."),
    native("tobool(value)", |cx, args| Ok(args.flag(cx, 0)?.into())).loads(Loading::Nothing).says("Says whether a value counts as true."),
    native("chr(code)", |cx, args| {
        cx.copy_str(&[args.int(cx, 0)? as u8])
    }).says("Gives the string of one byte."),
    native("parseint(value)", |cx, args| {
        parse(cx, args[0], |number| as_int(number).into())
    }).says("Converts as `toint` does, but gives null for null, a function or a string that starts with no number."),
    native("parsereal(value)", |cx, args| {
        parse(cx, args[0], |number| as_real(number).into())
    }).says("Converts as `toreal` does, but gives null for null, a function or a string that starts with no number."),
    native("is_numeric(value)", |cx, args| {
        Ok(parse_number(cx, args[0])?.is_some().into())
    }).says("Says whether a value is a number, a bool or a string that starts with a number."),
    native("is_callable(value)", |_, args| {
        Ok(args[0].is_function().into())
    }).loads(Loading::Nothing).says("Says whether a value is a function."),
    native("is_array(value)", |_, args| {
        Ok((args[0].tag == Tag::List).into())
    }).loads(Loading::Nothing).says("Says whether a value is an array."),
    native("is_dict(value)", |_, args| {
        Ok((args[0].tag == Tag::Table).into())
    }).loads(Loading::Nothing).says("Says whether a value is a dict, as classes and instances are."),
    native("is_map(value)", |_, args| {
        Ok((args[0].tag == Tag::Map).into())
    }).loads(Loading::Nothing).says("Says whether a value is a map."),
    native("class(object, meta)", |cx, args| {
        objects::set_metaobject(cx, args).and_then(|_| objects::enable_metamethods(cx, args, true))
    }).says("Gives an object a metaobject, turns its metamethods on, and gives the object."),
    native("metaobj_set(object, meta)", objects::set_metaobject).says("Gives an object a metaobject, or with null takes it away, and gives the object."),
    native("metaobj_get(object)", |cx, args| {
        let found = metaobject(cx, objects::object(cx, args)?);
        Ok(found.map_or(Value::NULL, Value::from))
    }).says("Gives an object's metaobject, or null."),
    native("metamethods_enable(object, on)", |cx, args| {
        args.flag(cx, 1)
            .and_then(|on| objects::enable_metamethods(cx, args, on))
    }).says("Turns an object's metamethods on or off."),
    native("metamethods_test(object)", |cx, args| Ok(has_metamethods(cx, objects::object(cx, args)?).into())).says("Says whether an object's metamethods are on."),
    native("gc_collect()", |_, _| Ok(0_i64.into())).says("Does nothing and gives 0, since garbage is collected without asking, cycles too."),
    native("va_get_args()", |cx, args| {
        let all = cx.copy_items(callers_arguments(args)?)?;
        cx.new_list(all)
    }).says("Gives an array of all the arguments of the running function."),
    native("va_arg_count()", |cx, args| {
        Ok(cx.items(callers_arguments(args)?).len().into())
    }).says("Gives the number of arguments that the running function got."),
    native("va_get_arg(position)", |cx, args| {
        let all = cx.items(callers_arguments(args)?);
        let position = usize::try_from(args.int(cx, 0)?).ok();
        position
            .and_then(|position| all.get(position).copied())
            .ok_or_else(|| fault!(IndexOutOfRange, "there is no such argument").into_warning())
    }).says("Gives one argument of the running function, counted from 0."),
    native("sys_apply(f, receiver, arguments?)", |cx, args| {
        apply(cx, args, args.callable(cx, 0)?, 1)
    }).says("Calls a function with a `this` and an array of arguments."),
    native("eval(text)", eval).says("Runs a text as a program with the same globals, and gives what it returns."),
    native("include(name)", include).says("Defines the globals of a library: `math`, `string`, `fmt`, `re` or `sgsjson`."),
    native("include_library(name)", include).says("Does what `include` does."),
    native("pcall(f, handler?)", |cx, args| {
        let handler = args.given(1).map(|_| args.callable(cx, 1)).transpose()?;
        messages::pcall(cx, args.callable(cx, 0)?, handler)
    }).says("Calls a function, whose warnings and errors go to `handler(level, text)` while it goes on."),
    native("assert(value, text?)", assert).says("Raises an error unless a value is true."),
    native("INFO(text)", |cx, args| raise(cx, INFO, args, 0)).says("Reports a message that is neither a warning nor an error."),
    native("WARNING(text)", |cx, args| raise(cx, WARNING, args, 0)).says("Raises a warning, and goes on."),
    native("ERROR(text)", |cx, args| raise(cx, ERROR, args, 0)).says("Raises an error."),
    native("sys_msg(level, text)", |cx, args| {
        raise(cx, args.int(cx, 0)?, args, 1)
    }).says("Raises a message at a level such as `SGS_WARNING`."),
];

pub const FUNCTION_METHODS: &[Native] = &[native("apply(receiver, arguments?)", |cx, args| {
    apply(cx, args, args.this, 0)
})
.says("Calls the function with a `this` and an array of arguments.")];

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

fn print_error(cx: &mut Context, values: &[Value]) -> Result<Value> {
    let mut text = Vec::new();
    for &value in values {
        write_text(cx, value, &mut text)?;
    }
    cx.print_error(&text).map(|()| Value::NULL)
}

fn dump(cx: &Context, args: &Args) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    for &value in args.iter() {
        write_dump(cx, value, 0, DUMP_DEPTH, &mut text)?;
        cx.write(&mut text, b"\n")?;
    }
    Ok(text)
}

fn dump_to_depth(cx: &Context, args: &Args) -> Result<Vec<u8>> {
    let depth = args
        .int_or(cx, 1, DUMP_DEPTH as i64)?
        .clamp(0, MAX_DUMP_DEPTH);
    let mut text = Vec::new();
    write_dump(cx, args[0], 0, depth as usize, &mut text)?;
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
