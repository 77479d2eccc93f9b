//! The parsers of the `fmt` library, which read a text from left to right.
//!
//! Fetching a piece of the text calls the script, which may use the same parser. So a parser's state is read afresh
//! for each byte.

use super::{arguments::Arguments, byte_classes::ByteClass};
use crate::{
    dialects::sgscript::runtime::{
        calls,
        convert::{to_int, to_real},
        print::to_string,
        streams::Stream,
        warnings::IntoWarning,
    },
    vm::{Args, Context, Handle, Native, Result, Str, Tag, Value, fault, native},
};

const STEPS_A_BYTE: usize = 6;
const DEFAULT_PIECE_SIZE: i64 = 1024;
const DEFAULT_NUMBER_LENGTH: i64 = 128;

pub const METHODS: &[Native] = &[
    native("read(count)", |cx, args| {
        let count = args.size(cx, 0)?;
        let text = take_while(cx, this(cx, args)?, count, Vec::new(), &|_| true)?;
        cx.new_str(text)
    })
    .says("Reads `count` bytes, or all that are left."),
    native("getchar(peek?, as_int?)", get_byte)
        .says("Reads one byte, or only looks at it; at the end that is `\"\\xff\"`, or -1 as an int."),
    native("readcc(class, most?)", |cx, args| take_class(cx, args).and_then(|text| cx.new_str(text)))
        .says("Reads bytes for as long as they are in a class such as `\"a-z_\"` or `\"^,\"`."),
    native("skipcc(class, most?)", |cx, args| Ok(take_class(cx, args)?.len().into()))
        .says("Skips bytes for as long as they are in a class, and gives their number."),
    native("check(text, ignore_case?, partial?)", check)
        .says("Reads as much as matches `text`, and says whether that is all of it, or with `partial` how much."),
    native("read_real(convert?, most?)", |cx, args| {
        number(cx, args, b"-+0-9.eE", b"", |cx, text| Ok(to_real(cx, text)?.into()))
    })
    .says("Reads a real, or with `convert` false its text."),
    native("read_int(convert?, most?)", |cx, args| number(cx, args, b"-+0-9A-Fa-fxob", b"", int))
        .says("Reads an int in any notation that a literal has, or with `convert` false its text."),
    native("read_binary_int(convert?, most?)", |cx, args| number(cx, args, b"01", b"0b", int))
        .says("Reads binary digits as an int, or with `convert` false as the text of a literal."),
    native("read_octal_int(convert?, most?)", |cx, args| number(cx, args, b"0-7", b"0o", int))
        .says("Reads octal digits as an int, or with `convert` false as the text of a literal."),
    native("read_decimal_int(convert?, most?)", |cx, args| number(cx, args, b"-+0-9", b"", int))
        .says("Reads a sign and decimal digits as an int, or with `convert` false as text."),
    native("read_hex_int(convert?, most?)", |cx, args| number(cx, args, b"0-9a-fA-F", b"0x", int))
        .says("Reads hexadecimal digits as an int, or with `convert` false as the text of a literal."),
];

pub fn of_string(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let from = args.given(1).map_or(Ok(0), |_| args.size(cx, 1))?;
    let from = from.min(cx.bytes(string).len() as i64) as usize;
    new_stream(cx, string, from, None)
}

pub fn of_function(cx: &mut Context, args: &Args) -> Result<Value> {
    let function = args.callable(cx, 0)?;
    let size = args
        .given(1)
        .map_or(Ok(DEFAULT_PIECE_SIZE), |_| args.size(cx, 1))?;
    let empty = cx.copy_str(b"")?;
    new_stream(cx, empty.handle(), 0, Some((function, size)))
}

fn new_stream(
    cx: &mut Context,
    piece: Handle<Str>,
    position: usize,
    source: Option<(Value, i64)>,
) -> Result<Value> {
    let stream = Stream {
        piece,
        position,
        offset: 0,
        source,
        is_at_end: false,
    };
    Ok(cx.new_data(stream)?.into())
}

fn this(cx: &Context, args: &Args) -> Result<Handle<Stream>> {
    cx.downcast(args.this).ok_or_else(|| {
        fault!(
            TypeMismatch,
            "`{}` is a method of parsers",
            args.function_name()
        )
        .into_warning()
    })
}

/// Gives the next byte without using it up. The source is asked for more text if that is needed.
fn peek(cx: &mut Context, stream: Handle<Stream>) -> Result<Option<u8>> {
    loop {
        cx.spend(STEPS_A_BYTE)?;
        let state = *cx.data(stream);
        let next = cx.bytes(state.piece).get(state.position).copied();
        if next.is_some() || state.is_at_end {
            return Ok(next);
        }
        let given = match state.source {
            Some((function, size)) => calls::call(cx, function, Value::NULL, &[size.into()])?,
            None => Value::NULL,
        };
        match given.tag {
            Tag::Null => cx.update(stream, |stream| stream.is_at_end = true),
            Tag::Str | Tag::Int | Tag::Float | Tag::Bool => {
                let piece = to_string(cx, given)?;
                cx.update(stream, |stream| {
                    (stream.piece, stream.position) = (piece, 0)
                });
            }
            _ => {
                let kind = cx.describe(given);
                return Err(fault!(
                    TypeMismatch,
                    "a parser's function must give a string or null, but gave {kind}"
                )
                .into_warning());
            }
        }
    }
}

/// Uses up the next byte and gives it, if there is one and it is wanted.
fn take_if(
    cx: &mut Context,
    stream: Handle<Stream>,
    is_wanted: &dyn Fn(u8) -> bool,
) -> Result<Option<u8>> {
    let taken = peek(cx, stream)?.filter(|&byte| is_wanted(byte));
    if taken.is_some() {
        cx.update(stream, |stream| {
            stream.position += 1;
            stream.offset += 1;
        });
    }
    Ok(taken)
}

/// Adds the wanted bytes that come next to `text`, but no more than `most`.
fn take_while(
    cx: &mut Context,
    stream: Handle<Stream>,
    most: i64,
    mut text: Vec<u8>,
    is_wanted: &dyn Fn(u8) -> bool,
) -> Result<Vec<u8>> {
    for _ in 0..most {
        let Some(byte) = take_if(cx, stream, is_wanted)? else {
            break;
        };
        cx.grow(&mut text, 1)?;
        text.push(byte);
    }
    Ok(text)
}

fn take_class(cx: &mut Context, args: &Args) -> Result<Vec<u8>> {
    let text = args.string(cx, 0)?;
    if matches!(cx.bytes(text), b"" | b"^") {
        return Err(fault!(
            InvalidValue,
            "`{}` needs a class with a character in it",
            args.function_name()
        )
        .into_warning());
    }
    let class = ByteClass::parse(cx, cx.bytes(text))?;
    let most = args.int_or(cx, 1, i64::MAX)?;
    take_while(cx, this(cx, args)?, most, Vec::new(), &|byte| {
        class.has(byte)
    })
}

fn get_byte(cx: &mut Context, args: &Args) -> Result<Value> {
    let stream = this(cx, args)?;
    let only_looks = args.flag(cx, 0)?;
    let as_int = args.flag(cx, 1)?;
    let byte = if only_looks {
        peek(cx, stream)?
    } else {
        take_if(cx, stream, &|_| true)?
    };
    let code = byte.map_or(-1, i64::from);
    if as_int {
        Ok(code.into())
    } else {
        cx.copy_str(&[code as u8])
    }
}

fn check(cx: &mut Context, args: &Args) -> Result<Value> {
    let stream = this(cx, args)?;
    let ignores_case = args.flag(cx, 1)?;
    let is_partial = args.flag(cx, 2)?;
    let expected = args.string(cx, 0)?;
    cx.hold(expected.into());
    let mut matched = 0;
    while let Some(&wanted) = cx.bytes(expected).get(matched) {
        let is_wanted =
            |byte: u8| byte == wanted || ignores_case && byte.eq_ignore_ascii_case(&wanted);
        if take_if(cx, stream, &is_wanted)?.is_none() {
            break;
        }
        matched += 1;
    }
    Ok(if is_partial {
        matched.into()
    } else {
        (matched == cx.bytes(expected).len()).into()
    })
}

fn int(cx: &Context, text: Value) -> Result<Value> {
    Ok(to_int(cx, text)?.into())
}

/// Reads the bytes of a class, which are a literal once they have the prefix.
fn number(
    cx: &mut Context,
    args: &Args,
    class: &[u8],
    prefix: &[u8],
    convert: fn(&Context, Value) -> Result<Value>,
) -> Result<Value> {
    let converts = args.given(0).is_none() || args.flag(cx, 0)?;
    let most = args.int_or(cx, 1, DEFAULT_NUMBER_LENGTH)?;
    let class = ByteClass::parse(cx, class)?;
    let text = take_while(cx, this(cx, args)?, most, prefix.to_vec(), &|byte| {
        class.has(byte)
    })?;
    let text = cx.new_str(text)?;
    if converts {
        convert(cx, text)
    } else {
        Ok(text)
    }
}
