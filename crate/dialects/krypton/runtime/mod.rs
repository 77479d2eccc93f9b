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
    BinaryOp, Data, Form, Module, Piece, Result, Semantics, Traits, UnaryOp, Value, Vm,
};

pub struct Krypton;

impl Semantics for Krypton {
    fn library(&self) -> &'static [Module] {
        &[Module {
            name: "",
            functions: library::FUNCTIONS,
        }]
    }

    fn traits(&self) -> Traits {
        Traits {
            default_depth: 5000,
            has_loose_arity: false,
            tolerance: None,
            indexes_by_float: false,
            has_integers: false,
            length: None,
        }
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

    fn form_of(&self, display: &str) -> Form {
        print::form_of(display)
    }

    fn import_number(&self, vm: &mut Vm, number: Piece) -> Result<Value> {
        host::import_number(vm, number)
    }

    fn accept(&self, vm: &mut Vm, value: Value, checked_as: Value) -> Result<Option<Value>> {
        host::accept(
            vm,
            value,
            super::types::Type::ALL[checked_as.int() as usize],
        )
    }

    fn export_other(&self, vm: &Vm, value: Value, data: &mut Data) {
        host::export_record(vm, value, data);
    }

    fn export_steps(&self, vm: &Vm, value: Value) -> u64 {
        host::export_steps(vm, value)
    }
}
