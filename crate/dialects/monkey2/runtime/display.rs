//! Writes a result for a person, once `export` has made it plain.

use super::{
    labelled::Labelled,
    strings::{write_bool, write_number},
};
use crate::{
    dialects::monkey2::{check::abi::descriptor::Descriptor, syntax::literals::ESCAPES},
    library::{
        float,
        nested::{self, Mark, Style},
    },
    vm::{Context, Number, Result, Tag, Value},
};
use std::cell::RefCell;

#[derive(Default)]
struct Display {
    /// For each open container, whether it stands for an object or a struct, whose keys are names.
    has_fields: RefCell<Vec<bool>>,
}

pub fn write(cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
    nested::write(cx, value, &Display::default(), text)
}

impl Style for Display {
    fn replace(
        &self,
        cx: &mut Context,
        container: Value,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<bool> {
        let mut has_fields = self.has_fields.borrow_mut();
        has_fields.truncate(depth);
        has_fields.push(write_class(cx, container, text)?);
        Ok(false)
    }

    fn leaf(&self, cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        match value.tag {
            Tag::Null => cx.write(text, b"Null"),
            Tag::Bool => write_bool(cx, value, text),
            Tag::Int => write_number(cx, value, Number::I64, text),
            Tag::Float => float::write_shortest(cx, value.float(), text),
            Tag::Str => write_quoted(cx, cx.bytes(value.handle()), text),
            _ => match cx.data_in::<Labelled>(value) {
                Some(labelled) => labelled.write(cx, text),
                None => cx.write(text, "…".as_bytes()),
            },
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
            Mark::Key(name) if self.has_fields.borrow()[depth] => write_name(cx, name, text),
            Mark::Key(key) => {
                self.write_key(cx, key, text)?;
                cx.write(text, b": ")
            }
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
            if position > 0 {
                cx.write(text, b", ")?;
            }
            write_name(cx, field.key, text)?;
            self.leaf(cx, field.value, text)?;
        }
        cx.write(text, b"}")
    }
}

fn write_name(cx: &Context, name: Value, text: &mut Vec<u8>) -> Result<()> {
    cx.write(text, cx.bytes(name.handle()))?;
    cx.write(text, b": ")
}

/// Writes the name of the class or the struct that a value stands for, and says whether it stands for one.
fn write_class(cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<bool> {
    if value.tag != Tag::Table {
        return Ok(false);
    }
    let Some(class) = cx.data_in::<Descriptor>(cx.attachment(value.handle())) else {
        return Ok(false);
    };
    // The host's object has its list of fields for a name, and a trace shows only the fields that are read.
    let name = cx.bytes(class.name);
    if !(cx.is_glancing() && name.starts_with(b"{")) {
        cx.write(text, name)?;
        cx.write(text, b" ")?;
    }
    Ok(true)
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
