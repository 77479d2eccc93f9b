//! Output, conversion, and asking what a value is.

use super::{arguments::Arguments, constructors, deep, errors};
use crate::{
    dialects::catspeak::runtime::{convert, methods, print, types::type_name},
    library::{float, text},
    vm::{Args, Context, Native, Result, Tag, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("show_message(value)", |cx, args| show(cx, &args[..1])),
    native("show_debug_message(value, ...)", |cx, args| show(cx, args)),
    native("show_error(message, abort?)", show_error),
    native("string(value, ...)", |cx, args| {
        format(cx, args).and_then(|text| cx.new_str(text))
    }),
    native("string_format(number, width, decimals)", string_format),
    native("real(value)", real),
    native("bool(value)", |cx, args| {
        convert::truth(cx, args[0]).map(Value::from)
    }),
    native("typeof(value)", |cx, args| {
        cx.copy_str(type_name(args[0]).as_bytes())
    }),
    native("instanceof(value)", constructors::instance_of),
    native("is_string(value)", |_, args| is(args, Tag::Str)),
    native("is_real(value)", |_, args| is(args, Tag::Float)),
    native("is_bool(value)", |_, args| is(args, Tag::Bool)),
    native("is_array(value)", |_, args| is(args, Tag::List)),
    native("is_undefined(value)", |_, args| is(args, Tag::Null)),
    native("is_method(value)", is_function),
    native("is_callable(value)", is_function),
    native("is_numeric(value)", |_, args| {
        Ok(matches!(args[0].tag, Tag::Float | Tag::Bool).into())
    }),
    native("is_struct(value)", |_, args| {
        Ok((args[0].tag == Tag::Table || args[0].is_function()).into())
    }),
    native("is_nan(value)", |_, args| {
        Ok((args[0].tag == Tag::Float && args[0].float().is_nan()).into())
    }),
    native("is_infinity(value)", |_, args| {
        Ok((args[0].tag == Tag::Float && args[0].float().is_infinite()).into())
    }),
    native("method(struct, f)", method),
    native("variable_clone(value)", |cx, args| deep::clone(cx, args[0])),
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
