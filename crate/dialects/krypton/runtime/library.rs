//! The built-in functions, properties and constants, and the functions that lowered code calls.

use super::{
    complex::{Complex, E},
    fraction::Fraction,
    host, operators,
    power::square_root,
    values::convert,
};
use crate::{
    dialects::krypton::types::Type,
    library::{float, integer, utf16},
    vm::{Args, List, NativeId, Result, Str, Value, Vm, fault, intrinsics},
};

intrinsics! {
    in 0;
    OUTPUT: "Output(text)" => output,
    SQRT: "Sqrt(x)" => |vm, args| square_root(vm, Fraction::load(vm, args[0]))?.store(vm),
    LENGTH: "Length(text)" => |vm, args| Ok((utf16::length(vm, args[0].handle())? as f64).into()),
    NUMERATOR: "Numerator(x)" => |vm, args| to_int(vm, Fraction::load(vm, args[0]).numerator),
    DENOMINATOR: "Denominator(x)" => |vm, args| to_int(vm, Fraction::load(vm, args[0]).denominator),
    REAL: "Real(z)" => |vm, args| Complex::load(vm, args[0]).re.store(vm),
    IMAGINARY: "Imaginary(z)" => |vm, args| Complex::load(vm, args[0]).im.store(vm),
    CONVERT: "convert(value, type)" => |vm, args| convert(vm, args[0], Type::ALL[args[1].int() as usize]),
    BIT_NOT: "not(int)" => |_, args| Ok(f64::from(!float::int32(args[0].float())).into()),
    POWER: "power(base, exponent)" => |vm, args| operators::raise(vm, args[0], args[1]),
    TOWER: "tower(operands)" => tower,
    ACCEPT: "accept(result, type, name)" => accept,
    NO_RESULT: "result(name)" => |vm, args| {
        Err(fault!(TypeMismatch, "`{}` ended without a result", vm.heap.excerpt(args[0].handle())).hint("end each way through it with `Return`"))
    },
    NO_VALUE: "value(name)" => |vm, args| {
        Err(fault!(Unassigned, "the variable `{}` has a type, but was given no value", vm.heap.excerpt(args[0].handle())))
    },
}

/// Each with the type of its one parameter, and of its result.
pub const BUILT_INS: [(&str, Type, Type, NativeId); 2] = [
    ("Output", Type::String, Type::Nothing, OUTPUT),
    ("Sqrt", Type::Rational, Type::Rational, SQRT),
];

/// Each with the type that has it, and its own.
pub const PROPERTIES: [(&str, Type, Type, NativeId); 5] = [
    ("Length", Type::String, Type::Int, LENGTH),
    ("Numerator", Type::Rational, Type::Int, NUMERATOR),
    ("Denominator", Type::Rational, Type::Int, DENOMINATOR),
    ("Real", Type::Complex, Type::Rational, REAL),
    ("Imaginary", Type::Complex, Type::Rational, IMAGINARY),
];

#[derive(Clone, Copy)]
pub enum Constant {
    Rational(Fraction),
    Bool(bool),
}

/// The numbers have ten decimals, in lowest terms.
pub const CONSTANTS: [(&str, Constant); 6] = [
    (
        "PI",
        Constant::Rational(Fraction::small(6_283_185_307, 2_000_000_000)),
    ),
    (
        "TAU",
        Constant::Rational(Fraction::small(62_831_853_071, 10_000_000_000)),
    ),
    ("E", Constant::Rational(E)),
    (
        "PHI",
        Constant::Rational(Fraction::small(16_180_339_887, 10_000_000_000)),
    ),
    ("true", Constant::Bool(true)),
    ("false", Constant::Bool(false)),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    BUILT_INS
        .iter()
        .map(|built_in| built_in.0)
        .chain(CONSTANTS.iter().map(|constant| constant.0))
}

fn output(vm: &mut Vm, args: &Args) -> Result<Value> {
    let text = args[0].handle::<Str>();
    vm.spend(10 + vm.heap[text].bytes.len() / 2)?;
    let mut line = [&vm.heap[text].bytes[..], b"\n"].concat();
    utf16::mend(&mut line);
    vm.print(&line).map(|()| Value::NULL)
}

fn to_int(vm: &Vm, part: Value) -> Result<Value> {
    integer::to_float(vm, part).map(Value::from)
}

/// `a ** b ** c`, from a list of its operands.
fn tower(vm: &mut Vm, args: &Args) -> Result<Value> {
    let mut operands = std::mem::take(&mut vm.heap[args[0].handle::<List>()].items);
    let top = operands.pop().unwrap_or(Value::NULL);
    operands
        .into_iter()
        .rev()
        .try_fold(top, |exponent, base| operators::raise(vm, base, exponent))
}

/// Holds the result of a host's function to its stated type.
fn accept(vm: &mut Vm, args: &Args) -> Result<Value> {
    let wanted = Type::ALL[args[1].int() as usize];
    host::accept(vm, args[0], wanted)?.ok_or_else(|| {
        let (name, found) = (
            vm.heap.excerpt(args[2].handle()),
            host::describe(vm, args[0]),
        );
        fault!(
            HostValue,
            "`{name}` must give {}, but gave {found}",
            wanted.described()
        )
    })
}
