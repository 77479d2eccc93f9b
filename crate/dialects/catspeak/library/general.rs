//! Output, conversion, and asking what a value is.

use super::{arguments::Arguments, constructors, deep, errors};
use crate::{
    dialects::catspeak::runtime::{convert, methods, print, types::type_name},
    library::{float, text},
    vm::{Args, Context, Loading, Native, Result, Tag, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("show_message(value)", |cx, args| show(cx, &args[..1])).says("Prints a value on a line of its own."),
    native("show_debug_message(value, ...)", |cx, args| show(cx, args)).says("Prints a line, with the further values in place of `{0}`, `{1}` and so on."),
    native("show_error(message, abort?)", show_error).says("Throws an error with this message."),
    native("string(value, ...)", |cx, args| match args[..] {
        [text] if text.tag == Tag::Str => Ok(text),
        _ => format(cx, args).and_then(|text| cx.new_str(text)),
    }).says("Gives a value's text, with the further values in place of `{0}`, `{1}` and so on."),
    native("string_format(number, width, decimals)", string_format).says("Writes a number with that many decimals, padded with spaces to `width` places before the point."),
    native("real(value)", real).says("Converts to a number, and reads a string as far as it spells one."),
    native("bool(value)", |cx, args| {
        convert::truth(cx, args[0]).map(Value::from)
    }).says("Gives whether the value counts as true in a condition."),
    native("typeof(value)", |cx, args| {
        cx.copy_str(type_name(args[0]).as_bytes())
    }).loads(Loading::Nothing).says("Gives the name of the value's type."),
    native("instanceof(value)", constructors::instance_of).says("Gives the name of a struct's constructor, `\"struct\"` if it has none, and `undefined` for other values."),
    native("is_string(value)", |_, args| is(args, Tag::Str)).loads(Loading::Nothing).says("Gives whether the value is a string."),
    native("is_real(value)", |_, args| is(args, Tag::Float)).loads(Loading::Nothing).says("Gives whether the value is a number."),
    native("is_bool(value)", |_, args| is(args, Tag::Bool)).loads(Loading::Nothing).says("Gives whether the value is `true` or `false`."),
    native("is_array(value)", |_, args| is(args, Tag::List)).loads(Loading::Nothing).says("Gives whether the value is an array."),
    native("is_undefined(value)", |_, args| is(args, Tag::Null)).loads(Loading::Nothing).says("Gives whether the value is `undefined`."),
    native("is_method(value)", is_function).loads(Loading::Nothing).says("Gives whether the value is a function."),
    native("is_callable(value)", is_function).loads(Loading::Nothing).says("Gives whether the value is a function."),
    native("is_numeric(value)", |_, args| {
        Ok(matches!(args[0].tag, Tag::Float | Tag::Bool).into())
    }).loads(Loading::Nothing).says("Gives whether the value is a number or a bool."),
    native("is_struct(value)", |_, args| {
        Ok((args[0].tag == Tag::Table || args[0].is_function()).into())
    }).loads(Loading::Nothing).says("Gives whether the value is a struct or a function."),
    native("is_nan(value)", |_, args| {
        Ok((args[0].tag == Tag::Float && args[0].float().is_nan()).into())
    }).says("Gives whether the value is `NaN`."),
    native("is_infinity(value)", |_, args| {
        Ok((args[0].tag == Tag::Float && args[0].float().is_infinite()).into())
    }).says("Gives whether the value is `infinity` or its negative."),
    native("method(struct, f)", method).says("Gives a function that runs `f` with the struct as its `self`."),
    native("variable_clone(value)", |cx, args| deep::clone(cx, args[0])).says("Copies a value, and all the arrays and structs inside it."),
];

fn is(args: &Args, tag: Tag) -> Result<Value> {
    Ok((args[0].tag == tag).into())
}

fn is_function(_: &mut Context, args: &Args) -> Result<Value> {
    Ok(args[0].is_function().into())
}

fn method(cx: &mut Context, args: &Args) -> Result<Value> {
    let owner = match args.given(0) {
        Some(_) => Some(args.structure(cx, 0)?),
        None => None,
    };
    methods::bind(cx, owner, args.function(cx, 1)?)
}

fn show(cx: &mut Context, values: &[Value]) -> Result<Value> {
    cx.spend(40)?;
    let mut line = format(cx, values)?;
    cx.write(&mut line, b"\n")?;
    cx.print(&line).map(|()| Value::NULL)
}

fn show_error(cx: &mut Context, args: &Args) -> Result<Value> {
    let message = args.text(cx, 0)?;
    Err(errors::with_message(cx, message.into())?)
}

/// Gives the text of the first value, with that of the others in place of `{0}`, `{1}` and so on.
fn format(cx: &mut Context, values: &[Value]) -> Result<Vec<u8>> {
    let mut template = cx.bytes_for(0)?;
    print::write_text(cx, values[0], &mut template)?;
    if values.len() == 1 {
        return Ok(template);
    }
    let mut rest = &template[..];
    let mut text = Vec::new();
    while let Some(brace) = text::find(cx, rest, b"{", false)? {
        let before = &rest[..brace];
        let inside = &rest[brace + 1..];
        let digits = inside.iter().take_while(|byte| byte.is_ascii_digit());
        let (length, number) = digits.fold((0, 0), |(length, number), digit| {
            (
                length + 1,
                values.len().min(10 * number + usize::from(digit - b'0')),
            )
        });
        cx.write(&mut text, before)?;
        let is_placeholder = length > 0 && inside.get(length) == Some(&b'}');
        if is_placeholder && let Some(&value) = values.get(number + 1) {
            print::write_text(cx, value, &mut text)?;
            rest = &inside[length + 1..];
        } else {
            cx.write(&mut text, b"{")?;
            rest = inside;
        }
    }
    cx.write(&mut text, rest).map(|()| text)
}

fn string_format(cx: &mut Context, args: &Args) -> Result<Value> {
    let number = args.number(cx, 0)?;
    let width = args.whole(cx, 1)?;
    let decimals = args.whole(cx, 2)?.max(0) as usize;
    let mut digits = Vec::new();
    let mut text = cx.bytes_for(0)?;
    print::write_fixed(cx, number, decimals.min(float::MAX_DECIMALS), &mut digits)?;
    let before_point = digits.iter().take_while(|&&byte| byte != b'.').count();
    text::repeat(cx, &mut text, b" ", width as i64 - before_point as i64)?;
    cx.write(&mut text, &digits)?;
    if number.is_finite() {
        text::repeat(
            cx,
            &mut text,
            b"0",
            decimals as i64 - float::MAX_DECIMALS as i64,
        )?;
    }
    cx.new_str(text)
}

fn real(cx: &mut Context, args: &Args) -> Result<Value> {
    if args[0].tag != Tag::Str {
        return args.number(cx, 0).map(Value::from);
    }
    let (number, _) = convert::leading_number(cx, args[0].handle())?;
    number.map(Value::from).ok_or_else(|| {
        fault!(
            InvalidValue,
            "{} does not start with a number",
            convert::quote(cx, args[0])
        )
    })
}
