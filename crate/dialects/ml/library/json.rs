//! The `json` module.

use super::{arguments::Arguments, json_reader};
use crate::{
    dialects::ml::{
        access, print,
        semantics::{describe, type_name},
    },
    library::{
        lists,
        nested::{self, Mark, Style},
        text,
    },
    vm::{Args, Native, Result, Tag, Value, View, Vm, fault, native},
};

const SAFE_DEPTH: i64 = 100;

pub const FUNCTIONS: &[Native] = &[
    native("parse(text)", |vm, args| {
        json_reader::read(vm, args.string(vm, 0)?, i64::MAX)
    }),
    native("validate(text)", validate),
    native("safeParse(text, depth?)", |vm, args| {
        json_reader::read(
            vm,
            args.string(vm, 0)?,
            args.count_or(vm, 1, SAFE_DEPTH)?.min(SAFE_DEPTH),
        )
    }),
    native("stringify(value)", |vm, args| write(vm, args[0], None)),
    native("prettyPrint(value, indent?)", |vm, args| {
        write(vm, args[0], Some(args.count_or(vm, 1, 4)?))
    }),
    native("isObject(value)", |_, args| has_type(args, "object")),
    native("isArray(value)", |_, args| has_type(args, "array")),
    native("isString(value)", |_, args| has_type(args, "string")),
    native("isNumber(value)", |_, args| has_type(args, "number")),
    native("isBoolean(value)", |_, args| has_type(args, "boolean")),
    native("isNull(value)", |_, args| {
        Ok((args[0].tag == Tag::Null).into())
    }),
    native("keys(object)", |vm, args| column(vm, args, true)),
    native("values(object)", |vm, args| column(vm, args, false)),
    native("hasKey(object, key)", |vm, args| {
        Ok(entry(vm, args)?.is_some().into())
    }),
    native("get(object, key, default?)", |vm, args| {
        Ok(entry(vm, args)?.unwrap_or(args.or_null(2)))
    }),
    native("merge(a, b)", merge),
];

fn has_type(args: &Args, name: &str) -> Result<Value> {
    Ok((type_name(args[0]) == name).into())
}

fn validate(vm: &mut Vm, args: &Args) -> Result<Value> {
    let View::Str(text) = args[0].view() else {
        return Ok(false.into());
    };
    match json_reader::read(vm, text, i64::MAX) {
        Err(fault) if fault.is_limit() => Err(fault),
        result => Ok(result.is_ok().into()),
    }
}

fn column(vm: &mut Vm, args: &Args, is_keys: bool) -> Result<Value> {
    if let View::Table(table) = args[0].view() {
        lists::column(vm, table, is_keys)
    } else {
        vm.new_list(Vec::new())
    }
}

fn entry(vm: &Vm, args: &Args) -> Result<Option<Value>> {
    if let View::Table(table) = args[0].view() {
        access::entry(vm, table, args[1])
    } else {
        Ok(None)
    }
}

fn merge(vm: &mut Vm, args: &Args) -> Result<Value> {
    let merged = vm.new_table()?;
    for source in args.iter() {
        let View::Table(source) = source.view() else {
            continue;
        };
        for position in 0..vm.heap[source].entries.len() {
            let entry = vm.heap[source].entries[position];
            access::put(vm, merged, entry.key, entry.value)?;
        }
    }
    Ok(merged.into())
}

fn write(vm: &mut Vm, value: Value, indent: Option<i64>) -> Result<Value> {
    let mut text = vm.bytes_for(0)?;
    nested::write(vm, value, &Json { indent }, &mut text)?;
    vm.new_str(text)
}

struct Json {
    /// With one, each item has a line of its own.
    indent: Option<i64>,
}

impl Json {
    fn break_line(
        &self,
        vm: &Vm,
        depth: usize,
        otherwise: &[u8],
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let Some(indent) = self.indent else {
            return vm.write(text, otherwise);
        };
        vm.write(text, b"\n")?;
        text::repeat(vm, text, b" ", indent.saturating_mul(depth as i64))
    }
}

impl Style for Json {
    fn leaf(&self, vm: &Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        match value.view() {
            View::Str(string) => write_string(vm, &vm.heap[string].bytes, text),
            View::Float(x) if x.is_nan() => vm.write(text, b"NaN"),
            View::Float(x) if x.is_infinite() => vm.write(text, &b"-Infinity"[(x > 0.0).into()..]),
            View::Null | View::Bool(_) | View::Int(_) | View::Big | View::Float(_) => {
                print::Quoted.leaf(vm, value, text)
            }
            _ => Err(fault!(
                TypeMismatch,
                "{} cannot be written as JSON",
                describe(value)
            )),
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
        let brackets = if container == Tag::Table {
            b"{}"
        } else {
            b"[]"
        };
        match mark {
            Mark::Open => vm.write(text, &brackets[..1]),
            Mark::Item(0) => self.break_line(vm, depth + 1, b"", text),
            Mark::Item(_) => vm
                .write(text, b",")
                .and_then(|()| self.break_line(vm, depth + 1, b" ", text)),
            Mark::Key(key) => {
                let quote = &b"\""[..(key.tag != Tag::Str).into()];
                vm.write(text, quote)?;
                self.leaf(vm, key, text)?;
                vm.write(text, quote)?;
                vm.write(text, b": ")
            }
            Mark::Close(0) => vm.write(text, &brackets[1..]),
            Mark::Close(_) => self
                .break_line(vm, depth, b"", text)
                .and_then(|()| vm.write(text, &brackets[1..])),
            Mark::Cycle => Err(fault!(
                InvalidValue,
                "a value that holds itself cannot be written as JSON"
            )),
        }
    }
}

fn write_string(vm: &Vm, bytes: &[u8], text: &mut Vec<u8>) -> Result<()> {
    vm.write(text, b"\"")?;
    for (code, _) in text::code_points(bytes) {
        let escape = json_reader::ESCAPES
            .iter()
            .find(|&&(_, meaning)| u32::from(meaning) == code && meaning != b'/');
        match (escape, code) {
            (Some(&(letter, _)), _) => vm.write(text, &[b'\\', letter]),
            (_, 0x20..0x7f) => vm.write(text, &[code as u8]),
            (_, ..0x10000) => text::write_escape(vm, text, b"\\u", code, 4),
            _ => [0xd7c0 + (code >> 10), 0xdc00 | code & 0x3ff]
                .into_iter()
                .try_for_each(|half| text::write_escape(vm, text, b"\\u", half, 4)),
        }?;
    }
    vm.write(text, b"\"")
}
