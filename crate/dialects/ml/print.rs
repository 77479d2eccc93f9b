//! ML's text form, which `print`, `str`, `repr` and the display of a result share.

use super::{library, semantics::error_text};
use crate::{
    library::{
        float, integer,
        nested::{self, Mark, Style},
        text,
    },
    vm::{Caught, Result, Tag, Value, View, Vm},
};

/// A string or an error is written as it is.
pub fn write_text(vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
    match value.view() {
        View::Str(string) => vm.write(text, &vm.heap[string].bytes),
        View::List(_) | View::Tuple(_) | View::Table(_) => write_quoted(vm, value, text),
        _ => Quoted.leaf(vm, value, text),
    }
}

pub fn write_quoted(vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
    nested::write(vm, value, &Quoted, text)
}

/// What `str` gives.
pub fn text(vm: &mut Vm, value: Value) -> Result<Value> {
    if value.tag == Tag::Str {
        return Ok(value);
    }
    let mut text = vm.bytes_for(0)?;
    match value.tag {
        Tag::Int => integer::write(vm, value, 10, &mut text)?,
        _ => write_text(vm, value, &mut text)?,
    }
    vm.new_str(text)
}

/// What `repr` gives.
pub fn quoted(vm: &mut Vm, value: Value) -> Result<Value> {
    let mut text = vm.bytes_for(0)?;
    write_quoted(vm, value, &mut text)?;
    vm.new_str(text)
}

pub struct Quoted;

impl Style for Quoted {
    fn leaf(&self, vm: &Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        let word = match value.view() {
            View::Int(_) | View::Big => return integer::write(vm, value, 10, text),
            View::Float(float) => return float::write_shortest(vm, float, text),
            View::Str(string) => return write_string(vm, &vm.heap[string].bytes, text),
            View::Fault(caught) => {
                return vm.write(
                    text,
                    &vm.heap[error_text(&Caught::read(&vm.heap, caught))].bytes,
                );
            }
            View::Module(module) => {
                return vm.write(
                    text,
                    format!("<module {}>", library::MODULES[module].name).as_bytes(),
                );
            }
            View::Bool(true) => "true",
            View::Bool(false) => "false",
            View::Function => "<function>",
            View::Record(_) => "<iterator>",
            _ => "null",
        };
        vm.write(text, word.as_bytes())
    }

    fn mark(
        &self,
        vm: &Vm,
        container: Tag,
        mark: Mark,
        _: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let cycle = match container {
            Tag::List => b"[...]",
            Tag::Tuple => b"(...)",
            _ => b"{...}",
        };
        let bytes: &[u8] = match mark {
            Mark::Open => &cycle[..1],
            Mark::Item(0) => b"",
            Mark::Item(_) => b", ",
            Mark::Key(key) => self.leaf(vm, key, text).map(|()| b": ")?,
            Mark::Close(1) if container == Tag::Tuple => b",)",
            Mark::Close(_) => &cycle[4..],
            Mark::Cycle => cycle,
        };
        vm.write(text, bytes)
    }
}

fn write_string(vm: &Vm, bytes: &[u8], text: &mut Vec<u8>) -> Result<()> {
    let bytes = vm.writable(bytes);
    let quote = if bytes.contains(&b'\'') && !bytes.contains(&b'"') {
        b'"'
    } else {
        b'\''
    };
    vm.write(text, &[quote])?;
    for (code, range) in text::code_points(bytes) {
        match code {
            0x09 => vm.write(text, b"\\t"),
            0x0a => vm.write(text, b"\\n"),
            0x0d => vm.write(text, b"\\r"),
            0..0x20 | 0x7f..=0xa0 | 0xad => text::write_escape(vm, text, b"\\x", code, 2),
            0x200b..=0x200f | 0x2028..=0x202f | 0xd800..=0xdfff | 0xfeff => {
                text::write_escape(vm, text, b"\\u", code, 4)
            }
            _ if code == u32::from(quote) || code == u32::from(b'\\') => {
                vm.write(text, &[b'\\', code as u8])
            }
            _ => vm.write(text, &bytes[range]),
        }?;
    }
    vm.write(text, &[quote])
}
