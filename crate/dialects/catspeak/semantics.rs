//! How Catspeak answers the VM's questions.

use super::{access, convert, library, literals, operators, print, state};
use crate::{
    library::float,
    syntax::Code,
    vm::{
        BinaryOp, Context, Fault, Handle, Piece, Result, Semantics, Str, Tag, Traits, UnaryOp,
        Value, View,
    },
};

pub struct Catspeak;

pub const RUNTIME: crate::vm::Runtime = crate::vm::Runtime {
    semantics: &Catspeak,
    traits: Traits {
        default_depth: 1000,
        has_loose_arity: true,
        tolerance: Some(operators::TOLERANCE),
        indexes_by_float: true,
        has_integers: false,
        length: Some(library::LENGTH),
        wrong_argument: crate::syntax::Severity::Error,
    },
    library: &library::MODULES,
};

impl Semantics for Catspeak {
    fn begin_run(&self, cx: &mut Context) -> Result<()> {
        state::begin_run(cx);
        Ok(())
    }

    fn recover(&self, cx: &mut Context, fault: Fault) -> Result<()> {
        // An endless recursion ends the program, past every handler.
        if fault.code() == Code::DepthLimit {
            return Err(cx.abort(fault));
        }
        Err(fault)
    }

    fn refuse_call(&self, cx: &Context, callee: Value) -> Fault {
        let fault = cx.not_callable(callee);
        // A name that stands for nothing reads as `undefined`, so this is where an unknown function shows.
        if callee.tag == Tag::Null {
            fault.with_code(Code::UnknownName).about_unknown_name()
        } else {
            fault
        }
    }

    fn binary(&self, cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        operators::binary(cx, op, left, right)
    }

    fn converted(
        &self,
        cx: &mut Context,
        op: BinaryOp,
        operands: [Value; 2],
    ) -> Result<[Value; 2]> {
        operators::converted(cx, op, operands)
    }

    fn unary(&self, cx: &mut Context, _: UnaryOp, operand: Value) -> Result<Value> {
        Ok((-convert::number(cx, operand, "-")?).into())
    }

    fn is_truthy(&self, cx: &mut Context, value: Value) -> Result<bool> {
        convert::truth(cx, value)
    }

    fn field(&self, cx: &mut Context, object: Value, name: Handle<Str>) -> Result<Value> {
        access::get(cx, object, name.into())
    }

    fn set_field(
        &self,
        cx: &mut Context,
        object: Value,
        name: Handle<Str>,
        value: Value,
    ) -> Result<()> {
        access::set(cx, object, name.into(), value)
    }

    fn index(&self, cx: &mut Context, object: Value, index: Value) -> Result<Value> {
        access::get(cx, object, index)
    }

    fn set_index(&self, cx: &mut Context, object: Value, index: Value, value: Value) -> Result<()> {
        access::set(cx, object, index, value)
    }

    fn unset_variable(&self, cx: &mut Context, name: Handle<Str>, _: bool) -> Result<Value> {
        Ok(library::constructor(cx.bytes(name)).unwrap_or_else(|| {
            cx.doubt_name(|cx| {
                crate::vm::fault!(
                    UnknownName,
                    "`{}` was never given a value",
                    cx.excerpt(name)
                )
            });
            Value::NULL
        }))
    }

    fn describe(&self, _: &Context, value: Value) -> &'static str {
        describe(value)
    }

    fn type_name(&self, _: &Context, value: Value) -> &'static str {
        type_name(value)
    }

    fn display(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        print::write_exactly(cx, value, text)
    }

    fn import_number(&self, cx: &mut Context, number: Piece) -> Result<Value> {
        let (is_negative, digits) = match number {
            Piece::Float(float) => return Ok(float.into()),
            Piece::Int(int) if int as f64 as i128 == i128::from(int) => {
                return Ok((int as f64).into());
            }
            Piece::BigInt(digits) => float::split_sign(digits),
            _ => return Err(inexact()),
        };
        cx.spend(digits.len())?;
        match literals::from_bits(digits, 4) {
            (magnitude, true) => Ok(if is_negative { -magnitude } else { magnitude }.into()),
            _ => Err(inexact()),
        }
    }
}

fn inexact() -> Fault {
    Fault::new(
        Code::HostValue,
        "this integer is too large for Catspeak, whose numbers are 64-bit floats".into(),
    )
}

/// What `typeof` gives.
pub fn type_name(value: Value) -> &'static str {
    match value.view() {
        View::Bool(_) => "bool",
        View::Float(_) => "number",
        View::Str(_) => "string",
        View::List(_) => "array",
        View::Table(_) => "struct",
        View::Function => "method",
        _ => "undefined",
    }
}

pub fn describe(value: Value) -> &'static str {
    match value.view() {
        View::Bool(_) => "a bool",
        View::Float(_) => "a number",
        View::Str(_) => "a string",
        View::List(_) => "an array",
        View::Table(_) => "a struct",
        View::Function => "a function",
        _ => "undefined",
    }
}
