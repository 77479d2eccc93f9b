//! How Catspeak answers the VM's questions.

use super::{access, convert, operators, print, receivers, types};
use crate::{
    dialects::catspeak::lower::modules,
    syntax::Code,
    vm::{
        BinaryOp, Context, Fault, Handle, Piece, Result, Semantics, Str, Tag, UnaryOp, Value, fault,
    },
};

pub struct Catspeak;

impl Semantics for Catspeak {
    fn begin_run(&self, cx: &mut Context) -> Result<()> {
        receivers::enter_top_level(cx);
        Ok(())
    }

    fn recover(&self, cx: &mut Context, fault: Fault) -> Result<()> {
        // An endless recursion ends the program, past every handler.
        if fault.code() == Code::DepthLimit {
            return Err(cx.abort(fault));
        }
        Err(fault)
    }

    /// A callback has the same receivers as when the host calls it between runs.
    fn call_back(&self, cx: &mut Context, function: Value, arguments: &[Value]) -> Result<Value> {
        let outer = receivers::enter_top_level(cx);
        cx.hold(outer.own);
        cx.hold(outer.other);
        let result = cx.call_now(function, Value::NULL, arguments);
        receivers::restore(cx, outer);
        Ok(result?.unwrap_or(Value::NULL))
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
        if let Some(constructor) = modules::constructor(cx, cx.bytes(name)) {
            return Ok(constructor.into());
        }
        cx.doubt_name(|cx| {
            fault!(
                UnknownName,
                "`{}` was never given a value",
                cx.excerpt(name)
            )
        });
        Ok(Value::NULL)
    }

    fn describe(&self, _: &Context, value: Value) -> &'static str {
        types::describe(value)
    }

    fn type_name(&self, _: &Context, value: Value) -> &'static str {
        types::type_name(value)
    }

    fn display(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        print::write_exactly(cx, value, text)
    }

    fn import_key(&self, cx: &mut Context, key: Value) -> Result<Value> {
        print::text(cx, key).map(Value::from)
    }

    fn import_number(&self, cx: &mut Context, number: Piece) -> Result<Value> {
        convert::import_number(cx, number)
    }
}
