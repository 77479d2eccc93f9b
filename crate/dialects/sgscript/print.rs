//! SGScript's three ways to write a value: as text, as the dump of `printvar`, and for display.

use super::{calls::call_conversion, convert::type_name};
use crate::{
    library::{
        float::{self, general},
        integer,
        nested::{self, Mark, Style},
        text,
    },
    vm::{Handle, Result, Str, Tag, Value, View, Vm},
};

pub fn to_string(vm: &mut Vm, value: Value) -> Result<Handle<Str>> {
    if let View::Str(string) = value.view() {
        return Ok(string);
    }
    let mut text = vm.bytes_for(0)?;
    write_text(vm, value, &mut text)?;
    Ok(vm.new_str(text)?.handle())
}

pub fn write_text(vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
    if !matches!(value.tag, Tag::List | Tag::Table | Tag::Map) {
        return Text.leaf(vm, value, text);
    }
    match call_conversion(vm, value, "__tostring")? {
        Some(own) if own.tag == Tag::Str => Text.leaf(vm, own, text),
        _ => nested::write(vm, value, &Text, text),
    }
}

/// What `typeof` gives.
pub fn write_type(vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
    match call_conversion(vm, value, "__typeof")? {
        Some(own) if own.tag == Tag::Str => Text.leaf(vm, own, text),
        _ => vm.write(text, type_name(vm, value).as_bytes()),
    }
}

/// Shows only the top of a container.
struct Text;

impl Style for Text {
    fn replace(
        &self,
        vm: &mut Vm,
        container: Value,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<bool> {
        if depth > 0 {
            write_type(vm, container, text).map(|()| true)
        } else {
            Ok(false)
        }
    }

    fn leaf(&self, vm: &Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        let word = match value.view() {
            View::Str(string) => return vm.write(text, &vm.heap[string].bytes),
            View::Int(int) => return integer::write_decimal(vm, int, text),
            View::Float(real) => return float::write(vm, real, 6, text, &|real| general(real, 6)),
            View::Bool(true) => "true",
            View::Bool(false) => "false",
            _ => match type_name(vm, value) {
                "func" => "function",
                "cfunc" => "C function",
                name => name,
            },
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
        let (open, close, name) = match container {
            Tag::List => ("[", "]", "array"),
            Tag::Table => ("{", "}", "dict"),
            _ => ("[map]{", "}", "map"),
        };
        let word = match mark {
            Mark::Open => open,
            Mark::Item(0) => "",
            Mark::Item(_) => ",",
            Mark::Key(key) => self.leaf(vm, key, text).map(|()| "=")?,
            Mark::Close(_) => close,
            Mark::Cycle => name,
        };
        vm.write(text, word.as_bytes())
    }
}

/// The dump of `printvar`. It recurses, but only as many levels as it shows.
pub fn write_dump(vm: &Vm, value: Value, level: usize, text: &mut Vec<u8>) -> Result<()> {
    const SHOWN_LEVELS: usize = 5;
    vm.spend(30)?;
    let name = type_name(vm, value);
    let (size, brackets) = match value.view() {
        View::Null => return vm.write(text, b"null"),
        View::Str(string) => {
            let bytes = &vm.heap[string].bytes;
            vm.write(text, format!("string [{}] \"", bytes.len()).as_bytes())?;
            for byte in bytes {
                if (0x20..0x7f).contains(byte) {
                    vm.write(text, &[*byte])
                } else {
                    write_byte(vm, *byte, text)
                }?;
            }
            return vm.write(text, b"\"");
        }
        View::Bool(_) | View::Int(_) | View::Float(_) => {
            vm.write(text, format!("{name} (").as_bytes())?;
            Text.leaf(vm, value, text)?;
            return vm.write(text, b")");
        }
        View::List(list) => (vm.heap[list].items.len(), b"[]"),
        View::Table(table) | View::Map(table) => (vm.heap[table].entries.len(), b"{}"),
        _ => return Text.leaf(vm, value, text),
    };
    let break_line = |text: &mut Vec<u8>, level: usize| {
        vm.write(text, b"\n")
            .and_then(|()| text::repeat(vm, text, b"  ", level as i64))
    };
    vm.write(text, format!("{name} ({size})").as_bytes())?;
    break_line(text, level)?;
    vm.write(text, &brackets[..1])?;
    let is_cut = level + 1 == SHOWN_LEVELS;
    if is_cut {
        break_line(text, level + 1)?;
        vm.write(text, b"...")?;
    }
    for (key, item) in
        (0..if is_cut { 0 } else { size }).filter_map(|position| nested::entry(vm, value, position))
    {
        break_line(text, level + 1)?;
        if let Some(key) = key {
            if key.tag == Tag::Str {
                Text.leaf(vm, key, text)
            } else {
                write_dump(vm, key, level + 1, text)
            }?;
            vm.write(text, b" = ")?;
        }
        write_dump(vm, item, level + 1, text)?;
    }
    break_line(text, level)?;
    vm.write(text, &brackets[1..])
}

fn write_byte(vm: &Vm, byte: u8, text: &mut Vec<u8>) -> Result<()> {
    let mut digits = text::hex_digits(byte.into());
    digits.make_ascii_uppercase();
    vm.write(text, &[b'\\', b'x', digits[6], digits[7]])
}

/// Close to the literal that would make the value.
pub struct Display;

impl Style for Display {
    fn leaf(&self, vm: &Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        let string = match value.view() {
            View::Str(string) => vm.writable(&vm.heap[string].bytes),
            View::Float(real) => return float::write_shortest(vm, real, text),
            _ => return Text.leaf(vm, value, text),
        };
        vm.write(text, b"\"")?;
        for chunk in string.utf8_chunks() {
            for byte in chunk.valid().bytes() {
                match byte {
                    b'"' | b'\\' => vm.write(text, &[b'\\', byte]),
                    7..=13 => vm.write(text, &[b'\\', b"abtnvfr"[usize::from(byte - 7)]]),
                    ..0x20 | 0x7f => write_byte(vm, byte, text),
                    _ => vm.write(text, &[byte]),
                }?;
            }
            chunk
                .invalid()
                .iter()
                .try_for_each(|&byte| write_byte(vm, byte, text))?;
        }
        vm.write(text, b"\"")
    }

    fn mark(
        &self,
        vm: &Vm,
        container: Tag,
        mark: Mark,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let word = match mark {
            Mark::Open if container == Tag::Map => "map{",
            Mark::Item(1..) => ", ",
            Mark::Key(key) if key.tag != Tag::Str => vm
                .write(text, b"[")
                .and_then(|()| self.leaf(vm, key, text))
                .map(|()| "] = ")?,
            Mark::Key(key) => {
                let bytes = &vm.heap[key.handle::<Str>()].bytes;
                if text::is_name(vm.writable(bytes)) {
                    vm.write(text, bytes)
                } else {
                    self.leaf(vm, key, text)
                }
                .map(|()| " = ")?
            }
            Mark::Cycle => "...",
            _ => return Text.mark(vm, container, mark, depth, text),
        };
        vm.write(text, word.as_bytes())
    }
}
