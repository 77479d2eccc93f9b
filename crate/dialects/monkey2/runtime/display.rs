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
    vm::{Args, Happening, Number, Part, Result, Table, Tag, Value, Vm},
};
use std::cell::RefCell;

/// For each open container, whether it stands for an object or a struct, whose keys are names.
#[derive(Default)]
struct Display(RefCell<Vec<bool>>);

pub fn write(vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
    nested::write(vm, value, &Display::default(), text)
}

/// Adds a value to the trace, and gives it back.
pub fn probe(vm: &mut Vm, args: &Args) -> Result<Value> {
    let happening = if args[3].is(true.into()) {
        Happening::Conversion
    } else {
        Happening::Value
    };
    let show = |vm: &mut Vm, text: &mut Vec<u8>| {
        export::plain(vm, args[0], args[1]).and_then(|plain| write(vm, plain, text))
    };
    vm.record(
        happening,
        Part::Whole,
        (vm.heap.text(args[2].handle()).into_owned(), ""),
        &show,
    )
    .map(|()| args[0])
}

impl Style for Display {
    fn replace(
        &self,
        vm: &mut Vm,
        container: Value,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<bool> {
        let mut open = self.0.borrow_mut();
        open.truncate(depth);
        open.push(write_class(vm, container, text)?);
        Ok(false)
    }

    fn leaf(&self, vm: &Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        match value.tag {
            Tag::Null => vm.write(text, b"Null"),
            Tag::Bool => write_value(vm, value, Form::Bool, text),
            Tag::Int => write_value(vm, value, Form::Number(Number::I64), text),
            Tag::Float => float::write_shortest(vm, value.float(), text),
            Tag::Str => write_quoted(vm, bytes(vm, value), text),
            Tag::Record => write_labelled(vm, items(vm, value)[0], items(vm, value)[1], text),
            _ => vm.write(text, "…".as_bytes()),
        }
    }

    fn mark(
        &self,
        vm: &Vm,
        container: Tag,
        mark: Mark,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let brackets = if container == Tag::List { b"[]" } else { b"{}" };
        match mark {
            Mark::Open => vm.write(text, &brackets[..1]),
            Mark::Item(0) => Ok(()),
            Mark::Item(_) => vm.write(text, b", "),
            Mark::Key(name) if self.0.borrow()[depth] => vm
                .write(text, bytes(vm, name))
                .and_then(|()| vm.write(text, b": ")),
            Mark::Key(key) => self
                .write_key(vm, key, text)
                .and_then(|()| vm.write(text, b": ")),
            Mark::Close(_) => vm.write(text, &brackets[1..]),
            Mark::Cycle => vm.write(text, "…".as_bytes()),
        }
    }
}

impl Display {
    /// A key that is a struct or an object shows the values of its own fields, and goes no deeper.
    fn write_key(&self, vm: &Vm, key: Value, text: &mut Vec<u8>) -> Result<()> {
        if !write_class(vm, key, text)? {
            return self.leaf(vm, key, text);
        }
        vm.write(text, b"{")?;
        for (position, field) in vm.heap[key.handle::<Table>()].entries.iter().enumerate() {
            let separator: &[u8] = if position > 0 { b", " } else { b"" };
            [separator, bytes(vm, field.key), b": "]
                .iter()
                .try_for_each(|part| vm.write(text, part))?;
            self.leaf(vm, field.value, text)?;
        }
        vm.write(text, b"}")
    }
}

/// Says whether the value has one.
fn write_class(vm: &Vm, value: Value, text: &mut Vec<u8>) -> Result<bool> {
    let class =
        (value.tag == Tag::Table).then(|| vm.heap[value.handle::<Table>()].class.checked_sub(1));
    let Some(class) = class.flatten() else {
        return Ok(false);
    };
    vm.write(
        text,
        bytes(vm, items(vm, vm.classes[usize::from(class)])[NAME]),
    )?;
    vm.write(text, b" ").map(|()| true)
}

fn write_labelled(vm: &Vm, value: Value, type_info: Value, text: &mut Vec<u8>) -> Result<()> {
    let name = descriptor::name(vm, type_info);
    match descriptor::form(vm, type_info) {
        Form::Number(Number::F32) => {
            float::write_shortest(vm, shortest_float(vm, value.float())?, text)
        }
        form @ Form::Number(_) => write_value(vm, value, form, text),
        Form::TypeInfo => vm.write(text, bytes(vm, items(vm, value)[FULL_NAME])),
        Form::Enum => {
            vm.spend(parts(vm, type_info).len())?;
            let shown = match parts(vm, type_info)
                .chunks(2)
                .find(|member| member[1].is(value))
            {
                Some(member) => format!("{name}.{}", vm.heap.text(member[0].handle())),
                None => format!("Cast<{name}>( {} )", value.int()),
            };
            vm.write(text, shown.as_bytes())
        }
        _ => vm.write(text, format!("<{name}>").as_bytes()),
    }
}

/// The Double with the fewest digits that becomes this Float.
fn shortest_float(vm: &Vm, real: f64) -> Result<f64> {
    for count in (1..=9).filter(|_| real.is_finite()) {
        vm.spend(30)?;
        let near = float::read(Digits::rounded(real, count).scientific().as_bytes())
            .unwrap_or(0.0)
            .copysign(real);
        if f64::from(near as f32) == real {
            return Ok(near);
        }
    }
    Ok(real)
}

fn write_quoted(vm: &Vm, string: &[u8], text: &mut Vec<u8>) -> Result<()> {
    vm.write(text, b"\"")?;
    for &byte in string {
        match ESCAPES.iter().find(|&&(_, meant)| meant == byte) {
            Some(&(letter, _)) => vm.write(text, &[b'~', letter])?,
            None => vm.write(text, &[byte])?,
        }
    }
    vm.write(text, b"\"")
}
