//! How Catspeak answers the VM's questions.

use super::{access, convert, library, literals, operators, print, state};
use crate::{
    library::float,
    syntax::{Code, Severity},
    vm::{
        BinaryOp, Fault, Handle, Module, Piece, Result, Semantics, Str, Tag, Traits, UnaryOp,
        Value, View, Vm,
    },
};

pub struct Catspeak;

impl Semantics for Catspeak {
    fn library(&self) -> &'static [Module] {
        &library::MODULES
    }

    fn traits(&self) -> Traits {
        Traits {
            default_depth: 1000,
            has_loose_arity: true,
            tolerance: Some(operators::TOLERANCE),
            indexes_by_float: true,
            has_integers: false,
            length: Some(library::LENGTH),
        }
    }

    fn begin_run(&self, vm: &mut Vm) -> Result<()> {
        state::begin_run(vm);
        Ok(())
    }

    fn recover(&self, vm: &mut Vm, mut fault: Fault) -> Result<()> {
        // An endless recursion ends the program, past every handler.
        if fault.code() == Code::DepthLimit {
            vm.note_all_calls(&mut fault);
            vm.messages.push((Severity::Error, fault));
            return Err(Fault::signal());
        }
        Err(fault)
    }

    fn refuse_call(&self, vm: &Vm, callee: Value) -> Fault {
        let fault = vm.not_callable(callee);
        // A name that stands for nothing reads as `undefined`, so this is where an unknown function shows.
        if callee.tag == Tag::Null {
            fault.with_code(Code::UnknownName).about_unknown_name()
        } else {
            fault
        }
    }

    fn binary(&self, vm: &mut Vm, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        operators::binary(vm, op, left, right)
    }

    fn converted(&self, vm: &mut Vm, op: BinaryOp, operands: [Value; 2]) -> Result<[Value; 2]> {
        operators::converted(vm, op, operands)
    }

    fn unary(&self, vm: &mut Vm, _: UnaryOp, operand: Value) -> Result<Value> {
        Ok((-convert::number(vm, operand, "-")?).into())
    }

    fn is_truthy(&self, vm: &mut Vm, value: Value) -> Result<bool> {
        convert::truth(vm, value)
    }

    fn field(&self, vm: &mut Vm, object: Value, name: Handle<Str>) -> Result<Value> {
        access::get(vm, object, name.into())
    }

    fn set_field(&self, vm: &mut Vm, object: Value, name: Handle<Str>, value: Value) -> Result<()> {
        access::set(vm, object, name.into(), value)
    }

    fn index(&self, vm: &mut Vm, object: Value, index: Value) -> Result<Value> {
        access::get(vm, object, index)
    }

    fn set_index(&self, vm: &mut Vm, object: Value, index: Value, value: Value) -> Result<()> {
        access::set(vm, object, index, value)
    }

    fn unset_variable(&self, vm: &mut Vm, name: Handle<Str>, _: bool) -> Result<Value> {
        Ok(
            library::constructor(&vm.heap[name].bytes).unwrap_or_else(|| {
                vm.doubt_name(name);
                Value::NULL
            }),
        )
    }

    fn describe(&self, _: &Vm, value: Value) -> &'static str {
        describe(value)
    }

    fn type_name(&self, _: &Vm, value: Value) -> &'static str {
        type_name(value)
    }

    fn display(&self, vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        print::write_exactly(vm, value, text)
    }

    fn import_number(&self, vm: &mut Vm, number: Piece) -> Result<Value> {
        let (is_negative, digits) = match number {
            Piece::Float(float) => return Ok(float.into()),
            Piece::Int(int) if int as f64 as i128 == i128::from(int) => {
                return Ok((int as f64).into());
            }
            Piece::BigInt(digits) => float::split_sign(digits),
            _ => return Err(inexact()),
        };
        vm.spend(digits.len())?;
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
