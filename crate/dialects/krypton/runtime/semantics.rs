//! How Krypton answers the VM's questions.

use super::{host, operators, print};
use crate::{
    dialects::krypton::{check::values::type_of, syntax::types::Type},
    vm::{
        BinaryOp, Callable, Context, Data, Form, Numbers, Piece, Result, Semantics, UnaryOp, Value,
    },
};

pub struct Krypton;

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

    /// A value is always converted to its static type, so this gives the static type.
    fn type_name(&self, cx: &Context, value: Value) -> &'static str {
        type_of(cx, value).name()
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

    fn numbers_for(&self, _: &Context, checked_as: Value) -> Numbers {
        match Type::from_code(checked_as) {
            Type::Int => Numbers::WholeFloats,
            _ => Numbers::None,
        }
    }

    fn accept(&self, cx: &mut Context, value: Value, checked_as: Value) -> Result<Option<Value>> {
        host::accept(cx, value, Type::from_code(checked_as))
    }

    fn is_checked(&self) -> bool {
        true
    }

    fn checked_type_name(&self, _: &Context, checked_as: Value) -> String {
        Type::from_code(checked_as).described().into()
    }

    /// A function leaves a session bound to the list of its types.
    fn callable(&self, cx: &Context, value: Value) -> Option<Callable> {
        let (function, types) = cx.bound_function(value).zip(cx.bound_receiver(value))?;
        Some(Callable::new(function, types))
    }

    fn export_other(&self, cx: &Context, value: Value, data: &mut Data) {
        host::export(cx, value, data);
    }

    fn export_steps(&self, cx: &Context, value: Value) -> u64 {
        host::export_steps(cx, value)
    }
}
