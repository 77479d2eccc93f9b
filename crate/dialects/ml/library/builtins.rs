//! The functions that need no import.

use super::{arguments::Arguments, console, format, numbers, sequences};
use crate::{
    dialects::ml::{
        access::{self, ITERATOR},
        print,
        semantics::type_name,
    },
    library::{callbacks::Once, lists, text},
    vm::{Args, Native, Result, Tag, Value, Vm, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("print(...)", console::log),
    native("str(value)", |vm, args| print::text(vm, args[0])),
    native("repr(value)", |vm, args| print::quoted(vm, args[0])),
    native("len(value)", |vm, args| {
        Ok(access::length(vm, args[0]).into())
    }),
    native("typeof(value)", |vm, args| {
        vm.copy_str(type_name(args[0]).as_bytes())
    }),
    native("isinstance(value, name)", is_instance),
    native("int(value)", numbers::int),
    native("float(value)", |vm, args| {
        Ok(numbers::float(vm, args)?.into())
    }),
    native("bool(value)", |vm, args| Ok(args.flag(vm, 0).into())),
    native("range(start, stop?, step?)", sequences::range),
    native("keys(object)", |vm, args| {
        lists::column(vm, args.object(vm, 0)?, true)
    }),
    native("values(object)", |vm, args| {
        lists::column(vm, args.object(vm, 0)?, false)
    }),
    native("abs(x)", numbers::abs),
    native("min(...)", |vm, args| numbers::extreme(vm, args, false)),
    native("max(...)", |vm, args| numbers::extreme(vm, args, true)),
    native("sum(items, start?)", numbers::sum),
    native("round(x, digits?)", numbers::round),
    native("sorted(items, descending?)", sequences::sorted),
    native("reversed(items)", sequences::reversed),
    native("zip(...)", sequences::zip),
    native("enumerate(items, start?)", sequences::enumerate),
    native("all(items)", |vm, args| {
        Ok((!sequences::has_truthiness(vm, args, false)?).into())
    }),
    native("any(items)", |vm, args| {
        Ok(sequences::has_truthiness(vm, args, true)?.into())
    }),
    native("format(value, spec?)", format::format),
    native("chr(code)", chr),
    native("ord(character)", ord),
    native("hex(n)", |vm, args| numbers::in_radix(vm, args, b"0x", 16)),
    native("bin(n)", |vm, args| numbers::in_radix(vm, args, b"0b", 2)),
    native("oct(n)", |vm, args| numbers::in_radix(vm, args, b"0o", 8)),
    native("callable(value)", |_, args| {
        Ok(args[0].is_function().into())
    }),
    native("call(f, ...)", |vm, args| {
        args.function(vm, 0)
            .and_then(|_| Once::forward(vm, &[args]))
    }),
    native("iter(items)", iter),
    native("next(iterator, default?)", next),
    native("substring(text, start, end?)", |vm, args| {
        access::slice(
            vm,
            args.string(vm, 0)?.into(),
            [args[1], args.or_null(2), Value::NULL],
        )
    }),
];

fn is_instance(vm: &mut Vm, args: &Args) -> Result<Value> {
    Ok((vm.heap[args.string(vm, 1)?].bytes == type_name(args[0]).as_bytes()).into())
}

fn chr(vm: &mut Vm, args: &Args) -> Result<Value> {
    let code @ 0..=0x10ffff = args.count(vm, 0)? else {
        return Err(fault!(InvalidValue, "`chr` needs a code from 0 to 1114111"));
    };
    let mut bytes = vm.bytes_for(4)?;
    text::write_code_point(vm, &mut bytes, code as u32)?;
    vm.new_str(bytes)
}

fn ord(vm: &mut Vm, args: &Args) -> Result<Value> {
    let string = &vm.heap[args.string(vm, 0)?];
    match text::code_points(&string.bytes).next() {
        Some((code, _)) if string.length() == 1 => Ok(i64::from(code).into()),
        _ => Err(fault!(
            InvalidValue,
            "`ord` needs one character, but got {}",
            string.length()
        )),
    }
}

fn iter(vm: &mut Vm, args: &Args) -> Result<Value> {
    let sequence = args.sequence(vm, 0)?;
    if sequence.tag == Tag::Record {
        Ok(sequence)
    } else {
        vm.new_record(ITERATOR, &[sequence, 0_i64.into()])
    }
}

fn next(vm: &mut Vm, args: &Args) -> Result<Value> {
    if args[0].tag != Tag::Record {
        return Err(args
            .wrong(vm, 0, "an iterator")
            .hint("`iter(items)` makes one"));
    }
    let item = access::next(vm, args[0], &mut 0)?.or(args.get(1).copied());
    item.ok_or_else(|| {
        fault!(IndexOutOfRange, "the iterator has no more items")
            .hint("`next(iterator, default)` never fails")
    })
}
