//! Writes a result for a person, once `export` has made it plain.

use super::{
    descriptor::{self, FULL_NAME, Form, NAME, items, parts},
    export,
    strings::{bytes, write_value},
};
use crate::dialects::monkey2::syntax::literals::ESCAPES;
use crate::{
    library::{
        float::{self, Digits},
        nested::{self, Mark, Style},
    },
    vm::{Args, Context, Happening, Number, Part, Result, Tag, Value},
};
use std::cell::RefCell;

/// For each open container, whether it stands for an object or a struct, whose keys are names.
#[derive(Default)]
struct Display(RefCell<Vec<bool>>);

pub fn write(cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    nested::write(cx, value, &Display::default(), text)
}

/// Adds a value to the trace, and gives it back.
pub fn probe(cx: &mut Context, args: &Args) -> Result<Value> {
    let happening = if args[3].is(true.into()) {
        Happening::Conversion
    } else {
        Happening::Value
    };
    let show = |cx: &mut Context, text: &mut Vec<u8>| {
        export::plain(cx, args[0], args[1]).and_then(|plain| write(cx, plain, text))
    };
    cx.record(
        happening,
        Part::Whole,
        (cx.text(args[2].handle()).into_owned(), ""),
        &show,
    )
    .map(|()| args[0])
}

impl Style for Display {
    fn replace(
        &self,
        cx: &mut Context,
        container: Value,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<bool> {
        let mut open = self.0.borrow_mut();
        open.truncate(depth);
        open.push(write_class(cx, container, text)?);
        Ok(false)
    }

    fn leaf(&self, cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        match value.tag {
            Tag::Null => cx.write(text, b"Null"),
            Tag::Bool => write_value(cx, value, Form::Bool, text),
            Tag::Int => write_value(cx, value, Form::Number(Number::I64), text),
            Tag::Float => float::write_shortest(cx, value.float(), text),
            Tag::Str => write_quoted(cx, bytes(cx, value), text),
            Tag::Record => write_labelled(cx, items(cx, value)[0], items(cx, value)[1], text),
            _ => cx.write(text, "…".as_bytes()),
        }
    }

    fn mark(
        &self,
        cx: &Context,
        container: Tag,
        mark: Mark,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let brackets = if container == Tag::List { b"[]" } else { b"{}" };
        match mark {
            Mark::Open => cx.write(text, &brackets[..1]),
            Mark::Item(0) => Ok(()),
            Mark::Item(_) => cx.write(text, b", "),
            Mark::Key(name) if self.0.borrow()[depth] => cx
                .write(text, bytes(cx, name))
                .and_then(|()| cx.write(text, b": ")),
            Mark::Key(key) => self
                .write_key(cx, key, text)
                .and_then(|()| cx.write(text, b": ")),
            Mark::Close(_) => cx.write(text, &brackets[1..]),
            Mark::Cycle => cx.write(text, "…".as_bytes()),
        }
    }
}

impl Display {
    /// A key that is a struct or an object shows the values of its own fields, and goes no deeper.
    fn write_key(&self, cx: &Context, key: Value, text: &mut Vec<u8>) -> Result<()> {
        if !write_class(cx, key, text)? {
            return self.leaf(cx, key, text);
        }
        cx.write(text, b"{")?;
        for (position, field) in cx.entries(key.handle()).enumerate() {
            let separator: &[u8] = if position > 0 { b", " } else { b"" };
            [separator, bytes(cx, field.key), b": "]
                .iter()
                .try_for_each(|part| cx.write(text, part))?;
            self.leaf(cx, field.value, text)?;
        }
        cx.write(text, b"}")
    }
}

/// Says whether the value has one.
fn write_class(cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<bool> {
    if value.tag != Tag::Table || cx.attachment(value.handle()).tag == Tag::Null {
        return Ok(false);
    }
    cx.write(
        text,
        bytes(cx, items(cx, cx.attachment(value.handle()))[NAME]),
    )?;
    cx.write(text, b" ").map(|()| true)
}

fn write_labelled(cx: &Context, value: Value, type_info: Value, text: &mut Vec<u8>) -> Result<()> {
    let name = descriptor::name(cx, type_info);
    match descriptor::form(cx, type_info) {
        Form::Number(Number::F32) => {
            float::write_shortest(cx, shortest_float(cx, value.float())?, text)
        }
        form @ Form::Number(_) => write_value(cx, value, form, text),
        Form::TypeInfo => cx.write(text, bytes(cx, items(cx, value)[FULL_NAME])),
        Form::Enum => {
            cx.spend(parts(cx, type_info).len())?;
            let shown = match parts(cx, type_info)
                .chunks(2)
                .find(|member| member[1].is(value))
            {
                Some(member) => format!("{name}.{}", cx.text(member[0].handle())),
                None => format!("Cast<{name}>( {} )", value.int()),
            };
            cx.write(text, shown.as_bytes())
        }
        _ => cx.write(text, format!("<{name}>").as_bytes()),
    }
}

/// The Double with the fewest digits that becomes this Float.
fn shortest_float(cx: &Context, real: f64) -> Result<f64> {
    for count in (1..=9).filter(|_| real.is_finite()) {
        cx.spend(30)?;
        let near = float::read(Digits::rounded(real, count).scientific().as_bytes())
            .unwrap_or(0.0)
            .copysign(real);
        if f64::from(near as f32) == real {
            return Ok(near);
        }
    }
    Ok(real)
}

fn write_quoted(cx: &Context, string: &[u8], text: &mut Vec<u8>) -> Result<()> {
    cx.write(text, b"\"")?;
    for &byte in string {
        match ESCAPES.iter().find(|&&(_, meant)| meant == byte) {
            Some(&(letter, _)) => cx.write(text, &[b'~', letter])?,
            None => cx.write(text, &[byte])?,
        }
    }
    cx.write(text, b"\"")
}
