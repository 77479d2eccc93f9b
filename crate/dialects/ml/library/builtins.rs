//! The functions that need no import.

use super::{arguments::Arguments, console, format, members, numbers, sequences};
use crate::{
    dialects::ml::runtime::{
        access, iteration, print,
        slices::slice,
        values::{self, type_name},
    },
    library::{callbacks::Once, lists, text},
    vm::{Args, Context, Native, Result, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("print(...)", console::log),
    native("str(value)", |cx, args| print::text(cx, args[0])),
    native("repr(value)", |cx, args| print::quoted(cx, args[0])),
    native("len(value)", |cx, args| {
        Ok(values::length(cx, args[0]).into())
    }),
    native("typeof(value)", |cx, args| {
        cx.copy_str(type_name(cx, args[0]).as_bytes())
    }),
    native("isinstance(value, name)", is_instance),
    native("hasattr(value, name)", |cx, args| Ok(attribute(cx, args)?.is_some().into()))
        .says("Says whether an object has this entry, or another value this method or property."),
    native("getattr(value, name, default?)", |cx, args| Ok(attribute(cx, args)?.unwrap_or(args.or_null(2))))
        .says("Gives the entry, method or property of this name, or else the default, which is `null` unless given."),
    native("int(value)", numbers::int),
    native("float(value)", |cx, args| {
        Ok(numbers::float(cx, args)?.into())
    }),
    native("bool(value)", |cx, args| Ok(args.flag(cx, 0).into())),
    native("range(start, stop?, step?)", sequences::range),
    native("keys(object)", |cx, args| {
        lists::column(cx, args.object(cx, 0)?, true)
    }),
    native("values(object)", |cx, args| {
        lists::column(cx, args.object(cx, 0)?, false)
    }),
    native("abs(x)", numbers::abs),
    native("min(...)", |cx, args| numbers::extreme(cx, args, false)),
    native("max(...)", |cx, args| numbers::extreme(cx, args, true)),
    native("sum(items, start?)", numbers::sum),
    native("round(x, digits?)", numbers::round),
    native("sorted(items, descending?)", sequences::sorted),
    native("reversed(items)", sequences::reversed),
    native("zip(...)", sequences::zip),
    native("enumerate(items, start?)", sequences::enumerate),
    native("all(items)", |cx, args| {
        Ok((!sequences::has_truthiness(cx, args, false)?).into())
    }),
    native("any(items)", |cx, args| {
        Ok(sequences::has_truthiness(cx, args, true)?.into())
    }),
    native("format(value, spec?)", format::format),
    native("chr(code)", chr),
    native("ord(character)", ord),
    native("hex(n)", |cx, args| numbers::in_radix(cx, args, b"0x", 16)),
    native("bin(n)", |cx, args| numbers::in_radix(cx, args, b"0b", 2)),
    native("oct(n)", |cx, args| numbers::in_radix(cx, args, b"0o", 8)),
    native("callable(value)", |_, args| {
        Ok(args[0].is_function().into())
    }),
    native("call(f, ...)", |cx, args| {
        args.function(cx, 0)?;
        Once::forward(cx, &[args])
    }),
    native("iter(items)", |cx, args| {
        iteration::iterator_over(cx, args.sequence(cx, 0)?)
    }),
    native("next(iterator, default?)", next),
    native("substring(text, start, end?)", |cx, args| {
        slice(cx, args.string(cx, 0)?.into(), args[1], args.or_null(2))
    }),
];

fn is_instance(cx: &mut Context, args: &Args) -> Result<Value> {
    Ok((cx.bytes(args.string(cx, 1)?) == type_name(cx, args[0]).as_bytes()).into())
}

fn attribute(cx: &mut Context, args: &Args) -> Result<Option<Value>> {
    access::attribute(cx, args[0], args.string(cx, 1)?, members::look_up)
}

fn chr(cx: &mut Context, args: &Args) -> Result<Value> {
    let code @ 0..=0x10ffff = args.count(cx, 0)? else {
        return Err(fault!(InvalidValue, "`chr` needs a code from 0 to 1114111"));
    };
    let mut bytes = cx.bytes_for(4)?;
    text::write_code_point(cx, &mut bytes, code as u32)?;
    cx.new_str(bytes)
}

fn ord(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    match text::code_points(cx.bytes(string)).next() {
        Some((code, _)) if cx.character_count(string) == 1 => Ok(i64::from(code).into()),
        _ => Err(fault!(
            InvalidValue,
            "`ord` needs one character, but got {}",
            cx.character_count(string)
        )),
    }
}

fn next(cx: &mut Context, args: &Args) -> Result<Value> {
    if !iteration::is_iterator(cx, args[0]) {
        return Err(args
            .wrong(cx, 0, "an iterator")
            .hint("`iter(items)` makes one"));
    }
    let item = iteration::next(cx, args[0], &mut 0)?.or(args.get(1).copied());
    item.ok_or_else(|| {
        fault!(IndexOutOfRange, "the iterator has no more items")
            .hint("`next(iterator, default)` never fails")
    })
}
