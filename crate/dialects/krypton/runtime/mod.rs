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
    BinaryOp, Context, Data, Form, Module, Piece, Result, Semantics, Traits, UnaryOp, Value,
};

pub struct Krypton;

pub const RUNTIME: crate::vm::Runtime = crate::vm::Runtime {
    semantics: &Krypton,
    traits: Traits {
        default_depth: 5000,
        has_loose_arity: false,
        tolerance: None,
        indexes_by_float: false,
        has_integers: false,
        length: None,
        wrong_argument: crate::syntax::Severity::Error,
    },
    library: &[Module {
        name: "",
        functions: library::FUNCTIONS,
    }],
};

impl Semantics for Krypton {
    fn binary(&self, cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        operators::binary(cx, op, left, right)
    }

    fn unary(&self, cx: &mut Context, _: UnaryOp, operand: Value) -> Result<Value> {
        operators::negate(cx, operand)
    }

    fn is_truthy(&self, _: &mut Context, value: Value) -> Result<bool> {
        Ok(value.is(true.into()))
    }

    fn describe(&self, cx: &Context, value: Value) -> &'static str {
        host::describe(cx, value)
    }

    /// A value is always converted to its static type, so this is that.
    fn type_name(&self, cx: &Context, value: Value) -> &'static str {
        values::type_of(cx, value).name()
    }

    fn display(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        print::display(cx, value, text)
    }

    fn form_of(&self, display: &str) -> Form {
        print::form_of(display)
    }

    fn import_number(&self, cx: &mut Context, number: Piece) -> Result<Value> {
        host::import_number(cx, number)
    }

    fn accept(&self, cx: &mut Context, value: Value, checked_as: Value) -> Result<Option<Value>> {
        host::accept(
            cx,
            value,
            super::types::Type::ALL[checked_as.int() as usize],
        )
    }

    fn export_other(&self, cx: &Context, value: Value, data: &mut Data) {
        host::export_record(cx, value, data);
    }

    fn export_steps(&self, cx: &Context, value: Value) -> u64 {
        host::export_steps(cx, value)
    }
}
