//! How ML answers the VM's questions.

use super::{access, library, operators, print};
use crate::{
    dialects::faults::about_part_of,
    library::integer,
    vm::{
        BinaryOp, Caught, Context, Data, Handle, Piece, Result, Semantics, Str, Tag, Traits,
        UnaryOp, Value, View, fault,
    },
};

pub struct Ml;

pub const RUNTIME: crate::vm::Runtime = crate::vm::Runtime {
    semantics: &Ml,
    traits: Traits {
        default_depth: 1000,
        has_loose_arity: false,
        tolerance: None,
        indexes_by_float: false,
        has_integers: true,
        length: Some(library::LENGTH),
        wrong_argument: crate::syntax::Severity::Error,
    },
    library: &library::MODULES,
};

impl Semantics for Ml {
    fn binary(&self, cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        operators::binary(cx, op, left, right)
    }

    fn converted(
        &self,
        cx: &mut Context,
        op: BinaryOp,
        operands: [Value; 2],
    ) -> Result<[Value; 2]> {
        operators::converted(cx, op, operands)
    }

    fn unary(&self, cx: &mut Context, _: UnaryOp, operand: Value) -> Result<Value> {
        operators::negate(cx, operand)
    }

    fn is_truthy(&self, cx: &mut Context, value: Value) -> Result<bool> {
        Ok(is_truthy(cx, value))
    }

    fn field(&self, cx: &mut Context, object: Value, name: Handle<Str>) -> Result<Value> {
        access::field(cx, object, name)
    }

    fn method(&self, cx: &mut Context, object: Value, name: Handle<Str>) -> Result<Value> {
        access::method(cx, object, name)
    }

    fn set_field(
        &self,
        cx: &mut Context,
        object: Value,
        name: Handle<Str>,
        _: Value,
    ) -> Result<()> {
        let fault = fault!(
            TypeMismatch,
            "cannot set `{}` on {}",
            cx.excerpt(name),
            describe(object)
        );
        Err(about_part_of(object, fault))
    }

    fn index(&self, cx: &mut Context, object: Value, index: Value) -> Result<Value> {
        access::index(cx, object, index)
    }

    fn set_index(&self, cx: &mut Context, object: Value, index: Value, value: Value) -> Result<()> {
        access::set_index(cx, object, index, value)
    }

    fn next(
        &self,
        cx: &mut Context,
        sequence: Value,
        position: &mut usize,
    ) -> Result<Option<Value>> {
        access::next(cx, sequence, position)
    }

    fn unset_variable(
        &self,
        cx: &mut Context,
        name: Handle<Str>,
        is_top_level: bool,
    ) -> Result<Value> {
        let name = cx.excerpt(name);
        if is_top_level {
            return Err(library::unknown_name(cx, &name));
        }
        Err(fault!(Unassigned, "`{name}` is read before it has a value").hint(&format!(
            "a function that assigns `{name}` has its own; to use the outer one, start it with `nonlocal {name};`"
        )))
    }

    fn describe(&self, _: &Context, value: Value) -> &'static str {
        describe(value)
    }

    fn type_name(&self, _: &Context, value: Value) -> &'static str {
        type_name(value)
    }

    fn display(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        print::write_quoted(cx, value, text)
    }

    fn import_number(&self, cx: &mut Context, number: Piece) -> Result<Value> {
        integer::import(cx, number)
    }

    fn export_other(&self, cx: &Context, value: Value, data: &mut Data) {
        match value.view() {
            View::Big => integer::export(cx, value, data),
            View::Fault(caught) => data.push(Piece::Text(cx.bytes(error_text(cx.data(caught))))),
            _ => data.push(Piece::Null),
        }
    }
}

pub fn is_truthy(cx: &Context, value: Value) -> bool {
    match value.view() {
        View::Null => false,
        View::Bool(_) | View::Int(_) => value.int() != 0,
        View::Float(float) => float != 0.0,
        View::Str(text) => !cx.bytes(text).is_empty(),
        View::List(list) | View::Tuple(list) => !cx.items(list).is_empty(),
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
        View::Record(_) | View::UserData => "an iterator",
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
