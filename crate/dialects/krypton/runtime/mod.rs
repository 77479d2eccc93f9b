//! What runs once a program is checked, and how Krypton answers the VM's questions.

pub mod complex;
pub mod fraction;
pub mod host;
pub mod library;
pub mod operators;
mod power;
mod print;
pub mod values;

use crate::vm::{
    BinaryOp, Data, Fault, Handle, Module, Piece, Result, Semantics, Str, Traits, UnaryOp, Value, Vm, fault,
};

pub struct Krypton;

impl Semantics for Krypton {
    fn library(&self) -> &'static [Module] {
        &[Module { name: "", functions: library::FUNCTIONS }]
    }

    fn traits(&self) -> Traits {
        Traits { default_depth: 5000, has_loose_arity: false, tolerance: None, indexes_by_float: false }
    }

    fn binary(&self, vm: &mut Vm, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        operators::binary(vm, op, left, right)
    }

    fn unary(&self, vm: &mut Vm, _: UnaryOp, operand: Value) -> Result<Value> {
        operators::negate(vm, operand)
    }

    fn is_truthy(&self, _: &mut Vm, value: Value) -> Result<bool> {
        Ok(value.is(true.into()))
    }

    fn field(&self, _: &mut Vm, _: Value, _: Handle<Str>) -> Result<Value> {
        Err(never_lowered())
    }

    fn set_field(&self, _: &mut Vm, _: Value, _: Handle<Str>, _: Value) -> Result<()> {
        Err(never_lowered())
    }

    fn index(&self, _: &mut Vm, _: Value, _: Value) -> Result<Value> {
        Err(never_lowered())
    }

    fn set_index(&self, _: &mut Vm, _: Value, _: Value, _: Value) -> Result<()> {
        Err(never_lowered())
    }

    fn unset_variable(&self, _: &mut Vm, _: Handle<Str>, _: bool) -> Result<Value> {
        Err(never_lowered())
    }

    fn describe(&self, vm: &Vm, value: Value) -> &'static str {
        host::describe(vm, value)
    }

    /// A value is always converted to its static type, so this is that.
    fn type_name(&self, vm: &Vm, value: Value) -> &'static str {
        values::type_of(vm, value).name()
    }

    fn display(&self, vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        print::display(vm, value, text)
    }

    fn import_number(&self, vm: &mut Vm, number: Piece) -> Result<Value> {
        host::import_number(vm, number)
    }

    fn export_other(&self, vm: &Vm, value: Value, data: &mut Data) {
        host::export_record(vm, value, data);
    }
}

/// The language has no containers, and every variable has a value.
fn never_lowered() -> Fault {
    fault!("internal error in exprlab: a checked program has no such instruction")
}
