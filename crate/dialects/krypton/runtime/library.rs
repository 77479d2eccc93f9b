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
    vm::{Args, Context, NativeId, Result, Str, Value, fault, intrinsics},
};

intrinsics! {
    in 0;
    OUTPUT: "Output(text)" => output,
    SQRT: "Sqrt(x)" => |cx, args| square_root(cx, Fraction::load(cx, args[0]))?.store(cx),
    LENGTH: "Length(text)" => |cx, args| Ok((utf16::length(cx, args[0].handle())? as f64).into()),
    NUMERATOR: "Numerator(x)" => |cx, args| to_int(cx, Fraction::load(cx, args[0]).numerator),
    DENOMINATOR: "Denominator(x)" => |cx, args| to_int(cx, Fraction::load(cx, args[0]).denominator),
    REAL: "Real(z)" => |cx, args| Complex::load(cx, args[0]).re.store(cx),
    IMAGINARY: "Imaginary(z)" => |cx, args| Complex::load(cx, args[0]).im.store(cx),
    CONVERT: "convert(value, type)" => |cx, args| convert(cx, args[0], Type::ALL[args[1].int() as usize]),
    BIT_NOT: "not(int)" => |_, args| Ok(f64::from(!float::int32(args[0].float())).into()),
    POWER: "power(base, exponent)" => |cx, args| operators::raise(cx, args[0], args[1]),
    TOWER: "tower(operands)" => tower,
    ACCEPT: "accept(result, type, name)" => accept,
    NO_RESULT: "result(name)" => |cx, args| {
        Err(fault!(TypeMismatch, "`{}` ended without a result", cx.excerpt(args[0].handle())).hint("end each way through it with `Return`"))
    },
    NO_VALUE: "value(name)" => |cx, args| {
        Err(fault!(Unassigned, "the variable `{}` has a type, but was given no value", cx.excerpt(args[0].handle())))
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

fn output(cx: &mut Context, args: &Args) -> Result<Value> {
    let text = args[0].handle::<Str>();
    cx.spend(10 + cx.bytes(text).len() / 2)?;
    let mut line = [cx.bytes(text), b"\n"].concat();
    utf16::mend(&mut line);
    cx.print(&line).map(|()| Value::NULL)
}

fn to_int(cx: &Context, part: Value) -> Result<Value> {
    integer::to_float(cx, part).map(Value::from)
}

/// `a ** b ** c`, from a list of its operands.
fn tower(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut operands = cx.copy_items(args[0].handle())?;
    let top = operands.pop().unwrap_or(Value::NULL);
    operands
        .into_iter()
        .rev()
        .try_fold(top, |exponent, base| operators::raise(cx, base, exponent))
}

/// Holds the result of a host's function to its stated type.
fn accept(cx: &mut Context, args: &Args) -> Result<Value> {
    let wanted = Type::ALL[args[1].int() as usize];
    host::accept(cx, args[0], wanted)?.ok_or_else(|| {
        let (name, found) = (cx.excerpt(args[2].handle()), host::describe(cx, args[0]));
        fault!(
            HostValue,
            "`{name}` must give {}, but gave {found}",
            wanted.described()
        )
    })
}
