//! What runs once a program is checked, and how Monkey2 answers the VM's questions.
//!
//! | Type                | Held as                                                                  |
//! | ------------------- | ------------------------------------------------------------------------ |
//! | Number, enum        | See [`Number`](crate::vm::Number)                                        |
//! | String              | UTF-8 in which each 16-bit unit is a character                           |
//! | Array               | A list. With more dimensions, a `Grid`                                   |
//! | Object; struct      | A record of its fields; a tuple of them, which belongs to one place only |
//! | TypeInfo; Variant   | A `Descriptor`; a list of the value and its descriptor                   |
//! | Pointer             | A `Pointer`                                                              |
//! | Bound method, `f+g` | A native function, bound to a list of the parts                          |

pub mod arrays;
pub mod display;
pub mod export;
pub mod import;
mod labelled;
pub mod objects;
pub mod order;
pub mod pointers;
pub mod strings;

use super::check::abi::{
    RESULT_TYPE,
    descriptor::{Descriptor, Layout},
};
use crate::{
    library::float,
    vm::{
        BinaryOp, Callable, Context, Data, Fault, Numbers, Piece, Result, Semantics, Tag, UnaryOp,
        Value, View, fault,
    },
};
use labelled::Labelled;

pub struct Monkey2;

impl Semantics for Monkey2 {
    fn begin_run(&self, cx: &mut Context) -> Result<()> {
        cx.set_dynamic(RESULT_TYPE, Value::NULL);
        Ok(())
    }

    fn binary(&self, cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        match op {
            BinaryOp::Concatenate => cx.concatenate(left.handle(), right.handle()),
            BinaryOp::Remainder if left.tag == Tag::Float => {
                Ok(float::remainder(cx, left.float(), right.float())?.into())
            }
            BinaryOp::Divide | BinaryOp::Remainder if right.int() == 0 => {
                Err(fault!(DivisionByZero, "division by zero"))
            }
            BinaryOp::Divide | BinaryOp::Remainder => Err(fault!(
                Overflow,
                "{} divided by -1 does not fit its type",
                left.int()
            )),
            BinaryOp::Order => Ok((order::of(cx, left, right)? as i64).into()),
            _ => Ok(op.holds_for(order::of(cx, left, right)?).into()),
        }
    }

    fn unary(&self, _: &mut Context, _: UnaryOp, operand: Value) -> Result<Value> {
        Ok((-operand.float()).into())
    }

    fn is_truthy(&self, _: &mut Context, value: Value) -> Result<bool> {
        Ok(value.is(true.into()))
    }

    fn index(&self, cx: &mut Context, object: Value, index: Value) -> Result<Value> {
        if object.tag == Tag::Str {
            strings::unit(cx, object.handle(), index.int())
        } else {
            arrays::read(cx, object, &[index])
        }
    }

    fn set_index(&self, cx: &mut Context, object: Value, index: Value, value: Value) -> Result<()> {
        arrays::write(cx, object, &[index], value)
    }

    fn no_object(&self) -> Fault {
        objects::no_object()
    }

    /// Calling a null function does nothing.
    fn call_other(&self, _: &mut Context, _: Value, _: Value, _: &[Value]) -> Result<Value> {
        Ok(Value::NULL)
    }

    /// Only a value from the host is ever described, since the checker knows the type of any other.
    fn describe(&self, cx: &Context, value: Value) -> &'static str {
        match value.view() {
            _ if self.callable(cx, value).is_some() => "a function",
            View::Bool(_) => "a boolean",
            View::Int(_) | View::UserData => "a whole number",
            View::Float(_) => "a number that is not whole",
            View::Str(_) => "a string",
            View::List(_) => "an array",
            View::Table(_) => "an object",
            _ => "null",
        }
    }

    fn type_name<'v>(&self, cx: &'v Context, _: Value) -> &'v str {
        let name = cx.dynamic(RESULT_TYPE);
        if name.tag == Tag::Str {
            str::from_utf8(cx.bytes(name.handle())).unwrap_or("")
        } else {
            ""
        }
    }

    fn display(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        if self.type_name(cx, value).is_empty() {
            Ok(())
        } else {
            display::write(cx, value, text)
        }
    }

    fn plain_form(&self, cx: &mut Context, value: Value, descriptor: Value) -> Result<Value> {
        export::plain(cx, value, descriptor.handle())
    }

    fn display_plain_form(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        display::write(cx, value, text)
    }

    fn import_number(&self, cx: &mut Context, number: Piece) -> Result<Value> {
        import::number(cx, number)
    }

    fn numbers_for(&self, cx: &Context, descriptor: Value) -> Numbers {
        import::numbers_for(cx, descriptor)
    }

    fn accept(&self, cx: &mut Context, value: Value, descriptor: Value) -> Result<Option<Value>> {
        // The checker has no descriptor if it ran out of memory.
        match cx.downcast(descriptor) {
            Some(descriptor) => import::accept(cx, value, descriptor),
            None => Ok(None),
        }
    }

    fn is_checked(&self) -> bool {
        true
    }

    fn checked_type_name(&self, cx: &Context, descriptor: Value) -> String {
        let descriptor: &Descriptor = cx.data(descriptor.handle());
        format!("`{}`", cx.text(descriptor.name))
    }

    fn callable(&self, cx: &Context, value: Value) -> Option<Callable> {
        let &Labelled { value, own_type } = cx.data_in(value)?;
        match cx.data(own_type).layout {
            Layout::Function(types) => Some(Callable::new(value, types.into())),
            _ => None,
        }
    }

    fn export_other(&self, cx: &Context, value: Value, data: &mut Data) {
        cx.data::<Labelled>(value.handle()).export(cx, data);
    }
}
