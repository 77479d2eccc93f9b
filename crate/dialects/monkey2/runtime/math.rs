//! The library's native functions outside any type.

use super::strings;
use crate::{
    library::{
        exponential::{exp, ln, pow},
        text, utf16,
    },
    syntax::Code,
    vm::{Fault, Native, Result, Value, Vm, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("RuntimeError(message)", |vm, args| {
        raise(vm, Code::Thrown, args[0])
    }),
    // The library raises its own errors with these, so that they have the codes that they have in other dialects.
    native("_IndexError(message)", |vm, args| {
        raise(vm, Code::IndexOutOfRange, args[0])
    }),
    native("_ValueError(message)", |vm, args| {
        raise(vm, Code::InvalidValue, args[0])
    }),
    native("Sqrt(x)", |_, args| Ok(args[0].float().sqrt().into())),
    native("Floor(x)", |_, args| Ok(args[0].float().floor().into())),
    native("Ceil(x)", |_, args| Ok(args[0].float().ceil().into())),
    native(
        "Round(x)",
        |_, args| Ok(libm::round(args[0].float()).into()),
    ),
    native("Exp(x)", |vm, args| costly(vm, exp(args[0].float()))),
    native("Log(x)", |vm, args| costly(vm, ln(args[0].float()))),
    native("Log2(x)", |vm, args| {
        costly(vm, libm::log2(args[0].float()))
    }),
    native("Log10(x)", |vm, args| {
        costly(vm, libm::log10(args[0].float()))
    }),
    native("Sin(x)", |vm, args| costly(vm, libm::sin(args[0].float()))),
    native("Cos(x)", |vm, args| costly(vm, libm::cos(args[0].float()))),
    native("Tan(x)", |vm, args| costly(vm, libm::tan(args[0].float()))),
    native("ASin(x)", |vm, args| {
        costly(vm, libm::asin(args[0].float()))
    }),
    native("ACos(x)", |vm, args| {
        costly(vm, libm::acos(args[0].float()))
    }),
    native("ATan(x)", |vm, args| {
        costly(vm, libm::atan(args[0].float()))
    }),
    native("ATan2(y, x)", |vm, args| {
        costly(vm, libm::atan2(args[0].float(), args[1].float()))
    }),
    native("Pow(x, y)", |vm, args| {
        costly(vm, pow(args[0].float(), args[1].float()))
    }),
];

fn raise(vm: &mut Vm, code: Code, message: Value) -> Result<Value> {
    let message = strings::to_utf8(vm, message)?;
    let message = text::changed(vm, message.handle(), utf16::mend)?;
    Err(Fault::new(code, vm.decode(strings::bytes(vm, message))?))
}

fn costly(vm: &Vm, result: f64) -> Result<Value> {
    const FUNCTION_STEPS: usize = 100;
    vm.spend(FUNCTION_STEPS).map(|()| result.into())
}
