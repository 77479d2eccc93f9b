//! How ML answers the VM's questions.

use super::{access, library, operators, print};
use crate::{
    dialects::faults::about_part_of,
    library::integer,
    vm::{
        BinaryOp, Caught, Data, Handle, Module, Piece, Result, Semantics, Str, Tag, Traits,
        UnaryOp, Value, View, Vm, fault,
    },
};

pub struct Ml;

impl Semantics for Ml {
    fn library(&self) -> &'static [Module] {
        &library::MODULES
    }

    fn traits(&self) -> Traits {
        Traits {
            default_depth: 1000,
            has_loose_arity: false,
            tolerance: None,
            indexes_by_float: false,
            has_integers: true,
            length: Some(library::LENGTH),
        }
    }

    fn binary(&self, vm: &mut Vm, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        operators::binary(vm, op, left, right)
    }

    fn converted(&self, vm: &mut Vm, op: BinaryOp, operands: [Value; 2]) -> Result<[Value; 2]> {
        operators::converted(vm, op, operands)
    }

    fn unary(&self, vm: &mut Vm, _: UnaryOp, operand: Value) -> Result<Value> {
        operators::negate(vm, operand)
    }

    fn is_truthy(&self, vm: &mut Vm, value: Value) -> Result<bool> {
        Ok(is_truthy(vm, value))
    }

    fn field(&self, vm: &mut Vm, object: Value, name: Handle<Str>) -> Result<Value> {
        access::field(vm, object, name)
    }

    fn method(&self, vm: &mut Vm, object: Value, name: Handle<Str>) -> Result<Value> {
        access::method(vm, object, name)
    }

    fn set_field(&self, vm: &mut Vm, object: Value, name: Handle<Str>, _: Value) -> Result<()> {
        let fault = fault!(
            TypeMismatch,
            "cannot set `{}` on {}",
            vm.heap.excerpt(name),
            describe(object)
        );
        Err(about_part_of(object, fault))
    }

    fn index(&self, vm: &mut Vm, object: Value, index: Value) -> Result<Value> {
        access::index(vm, object, index)
    }

    fn set_index(&self, vm: &mut Vm, object: Value, index: Value, value: Value) -> Result<()> {
        access::set_index(vm, object, index, value)
    }

    fn next(&self, vm: &mut Vm, sequence: Value, position: &mut usize) -> Result<Option<Value>> {
        access::next(vm, sequence, position)
    }

    fn unset_variable(&self, vm: &mut Vm, name: Handle<Str>, is_top_level: bool) -> Result<Value> {
        let name = vm.heap.excerpt(name);
        if is_top_level {
            return Err(library::unknown_name(vm, &name));
        }
        Err(fault!(Unassigned, "`{name}` is read before it has a value").hint(&format!(
            "a function that assigns `{name}` has its own; to use the outer one, start it with `nonlocal {name};`"
        )))
    }

    fn describe(&self, _: &Vm, value: Value) -> &'static str {
        describe(value)
    }

    fn type_name(&self, _: &Vm, value: Value) -> &'static str {
        type_name(value)
    }

    fn display(&self, vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        print::write_quoted(vm, value, text)
    }

    fn import_number(&self, vm: &mut Vm, number: Piece) -> Result<Value> {
        integer::import(vm, number)
    }

    fn export_other(&self, vm: &Vm, value: Value, data: &mut Data) {
        match value.view() {
            View::Big => integer::export(vm, value, data),
            View::Fault(caught) => data.push(Piece::Text(
                &vm.heap[error_text(&Caught::read(&vm.heap, caught))].bytes,
            )),
            _ => data.push(Piece::Null),
        }
    }
}

pub fn is_truthy(vm: &Vm, value: Value) -> bool {
    match value.view() {
        View::Null => false,
        View::Bool(_) | View::Int(_) => value.int() != 0,
        View::Float(float) => float != 0.0,
        View::Str(text) => !vm.heap[text].bytes.is_empty(),
        View::List(list) | View::Tuple(list) => !vm.heap[list].items.is_empty(),
        _ => true,
    }
}

/// What `typeof` gives.
pub fn type_name(value: Value) -> &'static str {
    match value.view() {
        View::Bool(_) => "boolean",
        View::Int(_) | View::Big | View::Float(_) => "number",
        View::Str(_) => "string",
        View::List(_) => "array",
        View::Table(_) => "object",
        View::Function => "function",
        _ => "unknown",
    }
}

pub fn describe(value: Value) -> &'static str {
    match value.view() {
        View::Null => "null",
        View::Bool(_) => "a boolean",
        View::Int(_) | View::Big => "an integer",
        View::Float(_) => "a float",
        View::Str(_) => "a string",
        View::List(_) => "an array",
        View::Tuple(_) => "a tuple",
        View::Record(_) => "an iterator",
        View::Fault(_) => "an error",
        View::Table(_) | View::Map(_) => "an object",
        View::Module(_) => "a module",
        View::Function => "a function",
    }
}

/// The text that a script sees in an error. A fault whose wording the language fixes throws that wording.
pub fn error_text(caught: &Caught) -> Handle<Str> {
    if caught.thrown.tag == Tag::Str {
        caught.thrown.handle()
    } else {
        caught.message
    }
}
