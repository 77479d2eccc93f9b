//! The bodies of the built-in functions and properties, and of the other functions that compiled code calls.

use crate::{
    dialects::krypton::{
        check::{
            intrinsics as declared,
            values::{Complex, Fraction},
        },
        runtime::{conversions::convert, host, operators, power::square_root},
        syntax::types::Type,
    },
    library::{float, integer, utf16},
    vm::{Args, Context, Result, Value, fault, implement_intrinsics},
};

implement_intrinsics! {
    of declared;
    OUTPUT: "Output(text)" => output,
    SQRT: "Sqrt(x)" => |cx, args| square_root(cx, Fraction::load(cx, args[0]))?.store(cx),
    LENGTH: "Length(text)" => |cx, args| Ok((cx.utf16_length(args[0].handle()) as f64).into()),
    NUMERATOR: "Numerator(x)" => |cx, args| to_int(cx, Fraction::load(cx, args[0]).numerator),
    DENOMINATOR: "Denominator(x)" => |cx, args| to_int(cx, Fraction::load(cx, args[0]).denominator),
    REAL: "Real(z)" => |cx, args| Complex::load(cx, args[0]).re.store(cx),
    IMAGINARY: "Imaginary(z)" => |cx, args| Complex::load(cx, args[0]).im.store(cx),
    CONVERT: "convert(value, type)" => |cx, args| convert(cx, args[0], Type::from_code(args[1])),
    BIT_NOT: "not(int)" => |_, args| Ok(f64::from(!float::int32(args[0].float())).into()),
    POWER: "power(base, exponent)" => |cx, args| operators::raise(cx, args[0], args[1]),
    TOWER: "tower(operands)" => tower,
    ACCEPT: "accept(result, type, name)" => accept,
    NO_RESULT: "result(name)" => no_result,
    NO_VALUE: "value(name)" => no_value,
}

fn output(cx: &mut Context, args: &Args) -> Result<Value> {
    let text = cx.bytes(args[0].handle());
    // Copying the line and mending its lone surrogates cost half a step a byte, on top of the printing.
    cx.spend(10 + text.len() / 2)?;
    let mut line = [text, b"\n"].concat();
    utf16::mend(&mut line);
    cx.print(&line).map(|()| Value::NULL)
}

fn to_int(cx: &Context, part: Value) -> Result<Value> {
    integer::to_float(cx, part).map(Value::from)
}

/// Powers group to the right, so the operands are taken from the last.
fn tower(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut operands = cx.copy_items(args[0].handle())?;
    let top = operands.pop().unwrap_or(Value::NULL);
    operands
        .into_iter()
        .rev()
        .try_fold(top, |exponent, base| operators::raise(cx, base, exponent))
}

fn accept(cx: &mut Context, args: &Args) -> Result<Value> {
    let wanted = Type::from_code(args[1]);
    if let Some(accepted) = host::accept(cx, args[0], wanted)? {
        return Ok(accepted);
    }
    let name = cx.excerpt(args[2].handle());
    let found = host::describe(cx, args[0]);
    Err(fault!(
        HostValue,
        "`{name}` must give {}, but gave {found}",
        wanted.described()
    ))
}

fn no_result(cx: &mut Context, args: &Args) -> Result<Value> {
    let name = cx.excerpt(args[0].handle());
    let fault = fault!(TypeMismatch, "`{name}` ended without a result");
    Err(fault.hint("end each way through it with `Return`"))
}

fn no_value(cx: &mut Context, args: &Args) -> Result<Value> {
    let name = cx.excerpt(args[0].handle());
    Err(fault!(
        Unassigned,
        "the variable `{name}` has a type, but was given no value"
    ))
}
