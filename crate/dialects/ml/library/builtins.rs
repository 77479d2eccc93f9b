//! The functions that need no import.

use super::{arguments::Arguments, console, format, members, numbers, sequences};
use crate::{
    dialects::ml::runtime::{
        access, iteration, print,
        slices::slice,
        values::{self, type_name},
    },
    library::{callbacks::Once, lists, text},
    vm::{Args, Context, Loading, Native, Result, Tag, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("print(...)", console::log).says("Prints the values with spaces between them, and then a line end."),
    native("str(value)", |cx, args| print::text(cx, args[0])).says("Gives a value's text, as `print` writes it."),
    native("repr(value)", |cx, args| print::quoted(cx, args[0])).says("Gives a value's text, with quotes around a string."),
    native("len(value)", |cx, args| {
        if args[0].tag == Tag::Table {
            cx.load(args[0])?;
        }
        Ok(values::length(cx, args[0]).into())
    }).loads(Loading::Nothing).says("Counts the characters, items or entries, and gives 0 for any other value."),
    native("typeof(value)", |cx, args| {
        cx.copy_str(type_name(cx, args[0]).as_bytes())
    }).loads(Loading::Nothing).says("Gives the name of a value's type, such as `number`, `string`, `array` or `object`."),
    native("isinstance(value, name)", is_instance).loads(Loading::Nothing).says("Says whether `typeof` gives this name for the value."),
    native("hasattr(value, name)", |cx, args| Ok(attribute(cx, args)?.is_some().into()))
        .loads(Loading::Nothing)
        .says("Says whether an object has this entry, or another value this method or property."),
    native("getattr(value, name, default?)", |cx, args| Ok(attribute(cx, args)?.unwrap_or(args.or_null(2))))
        .loads(Loading::Nothing)
        .says("Gives the entry, method or property of this name, or else the default, which is `null` unless given."),
    native("int(value)", numbers::int).says("Makes an integer of a number or a string, dropping any fraction."),
    native("float(value)", |cx, args| {
        Ok(numbers::float(cx, args)?.into())
    }).says("Makes a float of a number or a string."),
    native("bool(value)", |cx, args| Ok(args.flag(cx, 0).into())).loads(Loading::Nothing).says("Says whether a value counts as true."),
    native("range(start, stop?, step?)", sequences::range).says("Gives the array of integers from `start` up to but not including `stop`; a lone argument is `stop`."),
    native("keys(object)", |cx, args| {
        lists::column(cx, args.object(cx, 0)?, true)
    }).loads(Loading::Level).says("Gives an object's keys, in the order of insertion."),
    native("values(object)", |cx, args| {
        lists::column(cx, args.object(cx, 0)?, false)
    }).loads(Loading::Level).says("Gives an object's values, in the order of insertion."),
    native("abs(x)", numbers::abs).says("Gives a number without its sign."),
    native("min(...)", |cx, args| numbers::extreme(cx, args, false)).says("Gives the least of the arguments or of one array, or `null` if there is none."),
    native("max(...)", |cx, args| numbers::extreme(cx, args, true)).says("Gives the greatest of the arguments or of one array, or `null` if there is none."),
    native("sum(items, start?)", numbers::sum).says("Adds up numbers, making up for the rounding of floats."),
    native("round(x, digits?)", numbers::round).says("Rounds to a number of decimals, with halves to even, and keeps a float a float."),
    native("sorted(items, descending?)", sequences::sorted).says("Gives a new array of the items in order; equal ones keep their order."),
    native("reversed(items)", sequences::reversed).loads(Loading::Level).says("Gives a new array of the items, last first."),
    native("zip(...)", sequences::zip).loads(Loading::Level).says("Gives an array of tuples, each with one item of every sequence, as far as the shortest goes."),
    native("enumerate(items, start?)", sequences::enumerate).loads(Loading::Level).says("Gives an array of tuples of a position and an item, counting from `start` or 0."),
    native("all(items)", |cx, args| {
        Ok((!sequences::has_truthiness(cx, args, false)?).into())
    }).loads(Loading::Level).says("Says whether every item counts as true."),
    native("any(items)", |cx, args| {
        Ok(sequences::has_truthiness(cx, args, true)?.into())
    }).loads(Loading::Level).says("Says whether some item counts as true."),
    native("format(value, spec?)", format::format).says("Writes a value by one of Python's format specifications, such as `.2f` or `>8`."),
    native("chr(code)", chr).says("Gives the character with this code point."),
    native("ord(character)", ord).says("Gives the code point of a character."),
    native("hex(n)", |cx, args| numbers::in_radix(cx, args, b"0x", 16)).says("Writes an integer in base 16, after `0x`."),
    native("bin(n)", |cx, args| numbers::in_radix(cx, args, b"0b", 2)).says("Writes an integer in base 2, after `0b`."),
    native("oct(n)", |cx, args| numbers::in_radix(cx, args, b"0o", 8)).says("Writes an integer in base 8, after `0o`."),
    native("callable(value)", |_, args| {
        Ok(args[0].is_function().into())
    }).loads(Loading::Nothing).says("Says whether a value is a function."),
    native("call(f, ...)", |cx, args| {
        args.function(cx, 0)?;
        Once::forward(cx, &[args])
    }).says("Calls a function with the other arguments."),
    native("iter(items)", |cx, args| {
        iteration::iterator_over(cx, args.sequence(cx, 0)?)
    }).loads(Loading::Nothing).says("Makes an iterator over a sequence."),
    native("next(iterator, default?)", next).loads(Loading::Nothing).says("Gives an iterator's next item; at its end it gives the default, or fails without one."),
    native("substring(text, start, end?)", |cx, args| {
        slice(cx, args.string(cx, 0)?.into(), args[1], args.or_null(2))
    }).says("Gives `text[start:end]`."),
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
