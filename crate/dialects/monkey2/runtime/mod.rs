//! What runs once a program is checked, and how Monkey2 answers the VM's questions.
//!
//! | Type                      | Held as                                                                  |
//! | ------------------------- | ------------------------------------------------------------------------ |
//! | Number, enum              | See [`Number`](crate::vm::Number)                                        |
//! | String                    | UTF-8 in which each 16-bit unit is a character                           |
//! | Array                     | A list. With more dimensions, a record of that list and the sizes        |
//! | Object; struct            | A record of its fields; a tuple of them, which belongs to one place only |
//! | TypeInfo; Variant         | A descriptor; a list of the value and its descriptor                     |
//! | Pointer                   | A record of the storage, the position, and the range that it may reach   |
//! | Bound method, `f+g`       | A native function, bound to a list of the parts                          |

mod arrays;
mod descriptor;
mod display;
mod export;
mod functions;
mod import;
mod intrinsics;
mod math;
mod objects;
mod order;
mod strings;

use super::check::abi::{GRID, OTHER, POINTER, RESULT_TYPE};
use crate::{
    library::float,
    vm::{
        BinaryOp, Context, Data, Fault, Module, Piece, Result, Semantics, Tag, Traits, UnaryOp,
        Value, View, fault,
    },
};

/// The library's `Extern` functions, by the kind of type that they belong to.
static LIBRARY: &[Module] = &[
    Module {
        name: "intrinsics",
        functions: intrinsics::FUNCTIONS,
    },
    Module {
        name: "",
        functions: math::FUNCTIONS,
    },
    Module {
        name: "String",
        functions: strings::FUNCTIONS,
    },
    Module {
        name: "Array",
        functions: arrays::FUNCTIONS,
    },
    Module {
        name: "Object",
        functions: objects::FUNCTIONS,
    },
];

pub struct Monkey2;

pub const RUNTIME: crate::vm::Runtime = crate::vm::Runtime {
    semantics: &Monkey2,
    traits: Traits {
        default_depth: 20_000,
        has_loose_arity: false,
        tolerance: None,
        indexes_by_float: false,
        has_integers: true,
        length: None,
        wrong_argument: crate::syntax::Severity::Error,
    },
    library: LIBRARY,
};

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
            strings::unit(cx, object, index)
        } else {
            arrays::read(cx, &[object, index])
        }
    }

    fn set_index(&self, cx: &mut Context, object: Value, index: Value, value: Value) -> Result<()> {
        arrays::write(cx, &[object, index], value)
    }

    fn no_object(&self) -> Fault {
        objects::no_object()
    }

    /// Calling a null function does nothing.
    fn call_other(&self, _: &mut Context, _: Value, _: Value, _: &[Value]) -> Result<Value> {
        Ok(Value::NULL)
    }

    /// For a value from the host.
    fn describe(&self, _: &Context, value: Value) -> &'static str {
        match value.view() {
            View::Bool(_) => "a boolean",
            View::Int(_) | View::Record(_) => "a whole number",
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
            str::from_utf8(strings::bytes(cx, name)).unwrap_or("")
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

    fn import_number(&self, cx: &mut Context, number: Piece) -> Result<Value> {
        import::number(cx, number)
    }

    fn accept(&self, cx: &mut Context, value: Value, descriptor: Value) -> Result<Option<Value>> {
        import::accept(cx, value, descriptor, 0)
    }

    fn export_other(&self, cx: &Context, value: Value, data: &mut Data) {
        export::labelled(cx, value, data);
    }
}
