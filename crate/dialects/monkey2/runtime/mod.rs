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
pub mod intrinsics;
mod math;
mod objects;
mod order;
mod strings;

use super::check::abi::{GRID, OTHER, POINTER, RESULT_TYPE};
use crate::{
    library::float,
    vm::{
        BinaryOp, Data, Fault, Module, Piece, Result, Semantics, Tag, Traits, UnaryOp, Value, View,
        Vm, fault,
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

impl Semantics for Monkey2 {
    fn library(&self) -> &'static [Module] {
        LIBRARY
    }

    fn traits(&self) -> Traits {
        Traits {
            default_depth: 20_000,
            has_loose_arity: false,
            tolerance: None,
            indexes_by_float: false,
            has_integers: true,
            length: None,
        }
    }

    fn begin_run(&self, vm: &mut Vm) -> Result<()> {
        vm.state[usize::from(RESULT_TYPE)] = Value::NULL;
        Ok(())
    }

    fn binary(&self, vm: &mut Vm, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        match op {
            BinaryOp::Concatenate => vm.concatenate(left.handle(), right.handle()),
            BinaryOp::Remainder if left.tag == Tag::Float => {
                Ok(float::remainder(vm, left.float(), right.float())?.into())
            }
            BinaryOp::Divide | BinaryOp::Remainder if right.int() == 0 => {
                Err(fault!(DivisionByZero, "division by zero"))
            }
            BinaryOp::Divide | BinaryOp::Remainder => Err(fault!(
                Overflow,
                "{} divided by -1 does not fit its type",
                left.int()
            )),
            BinaryOp::Order => Ok((order::of(vm, left, right)? as i64).into()),
            _ => Ok(op.holds_for(order::of(vm, left, right)?).into()),
        }
    }

    fn unary(&self, _: &mut Vm, _: UnaryOp, operand: Value) -> Result<Value> {
        Ok((-operand.float()).into())
    }

    fn is_truthy(&self, _: &mut Vm, value: Value) -> Result<bool> {
        Ok(value.is(true.into()))
    }

    fn index(&self, vm: &mut Vm, object: Value, index: Value) -> Result<Value> {
        if object.tag == Tag::Str {
            strings::unit(vm, object, index)
        } else {
            arrays::read(vm, &[object, index])
        }
    }

    fn set_index(&self, vm: &mut Vm, object: Value, index: Value, value: Value) -> Result<()> {
        arrays::write(vm, &[object, index], value)
    }

    fn no_object(&self) -> Fault {
        objects::no_object()
    }

    /// Calling a null function does nothing.
    fn call_other(&self, _: &mut Vm, _: Value, _: Value, _: &[Value]) -> Result<Value> {
        Ok(Value::NULL)
    }

    /// For a value from the host.
    fn describe(&self, _: &Vm, value: Value) -> &'static str {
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

    fn type_name<'v>(&self, vm: &'v Vm, _: Value) -> &'v str {
        let name = vm.state[usize::from(RESULT_TYPE)];
        if name.tag == Tag::Str {
            str::from_utf8(strings::bytes(vm, name)).unwrap_or("")
        } else {
            ""
        }
    }

    fn display(&self, vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        if self.type_name(vm, value).is_empty() {
            Ok(())
        } else {
            display::write(vm, value, text)
        }
    }

    fn import_number(&self, vm: &mut Vm, number: Piece) -> Result<Value> {
        import::number(vm, number)
    }

    fn accept(&self, vm: &mut Vm, value: Value, descriptor: Value) -> Result<Option<Value>> {
        import::accept(vm, value, descriptor, 0)
    }

    fn export_other(&self, vm: &Vm, value: Value, data: &mut Data) {
        export::labelled(vm, value, data);
    }
}
