//! The two ways to write a value: GameMaker's text, which rounds, and the display of a result, which hides nothing.

use super::{
    literals::ESCAPES,
    state,
    token::{Tok, keyword},
};
use crate::{
    library::{
        float::{self, Digits, conversion_steps},
        nested::{self, Mark, Style},
        text,
    },
    vm::{Handle, Result, Str, Tag, Value, View, Vm},
};

/// May call a struct's `toString`, and so run the collector.
pub fn write_text(vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
    match value.view() {
        View::List(_) | View::Table(_) => nested::write(vm, value, &Text, text),
        _ => write_plain(vm, value, text),
    }
}

/// What `string` gives.
pub fn text(vm: &mut Vm, value: Value) -> Result<Handle<Str>> {
    if value.tag == Tag::Str {
        return Ok(value.handle());
    }
    let mut text = vm.bytes_for(0)?;
    write_text(vm, value, &mut text)?;
    Ok(vm.new_str(text)?.handle())
}

pub fn write_exactly(vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
    nested::write(vm, value, &Exact, text)
}

/// The text of anything but a container.
fn write_plain(vm: &Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
    match value.view() {
        View::Str(string) => vm.write(text, &vm.heap[string].bytes),
        View::Float(number) => write_fixed(
            vm,
            number,
            if number == number.trunc() { 0 } else { 2 },
            text,
        ),
        View::Bool(truth) => vm.write(text, if truth { b"1" } else { b"0" }),
        View::Function => vm.write(text, b"function"),
        _ => vm.write(text, b"undefined"),
    }
}

pub fn write_fixed(vm: &Vm, number: f64, decimals: usize, text: &mut Vec<u8>) -> Result<()> {
    if number < 0.0 {
        vm.write(text, b"-")?;
    }
    if !number.is_finite() {
        return vm.write(text, if number.is_nan() { b"NaN" } else { b"inf" });
    }
    let whole = number.abs() as u32;
    if decimals == 0 && f64::from(whole) == number.abs() {
        vm.spend(20)?;
        return vm.write(text, whole.to_string().as_bytes());
    }
    vm.spend(conversion_steps(number, decimals))?;
    vm.write(text, float::fixed(number, decimals).as_bytes())
}

struct Text;

impl Style for Text {
    fn replace(&self, vm: &mut Vm, container: Value, _: usize, text: &mut Vec<u8>) -> Result<bool> {
        let View::Table(table) = container.view() else {
            return Ok(false);
        };
        let Some(method) = vm
            .heap
            .get_str(table, b"toString")
            .filter(|method| method.is_function())
        else {
            return Ok(false);
        };
        let outer = state::enter(vm, container);
        vm.hold(outer[1]);
        // What it gives is turned into text by a call too, so that a chain of such structs has a bounded depth.
        let result = vm
            .call_now(method, Value::NULL, &[])
            .and_then(|result| match result.tag {
                Tag::List | Tag::Table => vm.call_now(
                    super::library::intrinsics::TEXT.into(),
                    Value::NULL,
                    &[result],
                ),
                _ => Ok(result),
            });
        vm.release(outer[1]);
        state::leave(vm, outer);
        write_plain(vm, result?, text).map(|()| true)
    }

    fn leaf(&self, vm: &Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        let quote: &[u8] = if value.tag == Tag::Str { b"\"" } else { b"" };
        vm.write(text, quote)?;
        write_plain(vm, value, text)?;
        vm.write(text, quote)
    }

    fn mark(
        &self,
        vm: &Vm,
        container: Tag,
        mark: Mark,
        _: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let words = match (mark, container) {
            (Mark::Item(0), _) => "",
            (Mark::Key(key), _) => write_plain(vm, key, text).map(|()| " : ")?,
            (Mark::Open, Tag::List) => "[ ",
            (Mark::Item(_), Tag::List) => ",",
            (Mark::Close(_), Tag::List) => " ]",
            (Mark::Cycle, Tag::List) => "\"Warning: Recursive array found\"",
            (Mark::Open, _) => "{ ",
            (Mark::Item(_), _) => ", ",
            (Mark::Close(_), _) => " }",
            (Mark::Cycle, _) => "\"Warning: Recursive struct found\"",
        };
        vm.write(text, words.as_bytes())
    }
}

struct Exact;

impl Style for Exact {
    fn leaf(&self, vm: &Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        match value.view() {
            View::Float(number) => write_shortest(vm, number, text),
            View::Str(string) => write_literal(vm, &vm.heap[string].bytes, text),
            View::Bool(truth) => vm.write(text, if truth { b"true" } else { b"false" }),
            View::Function => vm.write(text, b"<function>"),
            _ => write_plain(vm, value, text),
        }
    }

    fn mark(
        &self,
        vm: &Vm,
        container: Tag,
        mark: Mark,
        _: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let words = match (mark, container) {
            (Mark::Key(key), _) if is_name(vm, key) => write_plain(vm, key, text).map(|()| ": ")?,
            (Mark::Key(key), _) => self.leaf(vm, key, text).map(|()| ": ")?,
            (Mark::Item(1..), _) => ", ",
            (Mark::Open, Tag::List) => "[",
            (Mark::Item(0), Tag::List) => "",
            (Mark::Close(_), Tag::List) => "]",
            (Mark::Cycle, Tag::List) => "[...]",
            (Mark::Open, _) => "{",
            (Mark::Item(0), _) => " ",
            (Mark::Close(0), _) => "}",
            (Mark::Close(_), _) => " }",
            (Mark::Cycle, _) => "{...}",
        };
        vm.write(text, words.as_bytes())
    }
}

fn is_name(vm: &Vm, key: Value) -> bool {
    let View::Str(key) = key.view() else {
        return false;
    };
    let bytes = vm.writable(&vm.heap[key].bytes);
    text::is_name(bytes) && keyword(&String::from_utf8_lossy(bytes)) == Tok::Name
}

fn write_shortest(vm: &Vm, number: f64, text: &mut Vec<u8>) -> Result<()> {
    vm.spend(conversion_steps(number, 0))?;
    if number.is_sign_negative() && !number.is_nan() {
        vm.write(text, b"-")?;
    }
    if !number.is_finite() {
        return vm.write(text, if number.is_nan() { b"NaN" } else { b"infinity" });
    }
    let digits = Digits::shortest(number);
    vm.write(
        text,
        if (-7..21).contains(&digits.exponent) {
            digits.positional("")
        } else {
            digits.scientific()
        }
        .as_bytes(),
    )
}

fn write_literal(vm: &Vm, bytes: &[u8], text: &mut Vec<u8>) -> Result<()> {
    vm.write(text, b"\"")?;
    for &byte in bytes {
        match ESCAPES.iter().find(|(_, escaped)| *escaped == byte) {
            Some(&(letter, _)) => vm.write(text, &[b'\\', letter]),
            None => vm.write(text, &[byte]),
        }?;
    }
    vm.write(text, b"\"")
}
