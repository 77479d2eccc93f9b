//! How ML answers the VM's questions.

use super::{
    access::{self, FindMember},
    iteration, operators, print,
    values::{self, error_text},
};
use crate::{
    library::integer,
    vm::{
        BinaryOp, Context, Data, Fault, Handle, LibraryType, Moment, Piece, Result, Semantics, Str,
        UnaryOp, Value, View, fault,
    },
};

/// ML's semantics, with what it needs of the library.
pub struct Ml {
    pub find_member: FindMember,
    /// This function words the fault for a top-level name that means nothing.
    pub unknown_name: fn(&Context, &str) -> Fault,
    pub import_date: fn(&mut Context, Moment) -> Result<Value>,
    pub export_date: fn(&Context, Value) -> Option<Moment>,
}

impl Semantics for Ml {
    fn binary(&self, cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        operators::binary(cx, op, left, right)
    }

    fn unary(&self, cx: &mut Context, _: UnaryOp, operand: Value) -> Result<Value> {
        operators::negate(cx, operand)
    }

    fn is_truthy(&self, cx: &mut Context, value: Value) -> Result<bool> {
        Ok(values::is_truthy(cx, value))
    }

    fn field(&self, cx: &mut Context, object: Value, name: Handle<Str>) -> Result<Value> {
        access::field(cx, object, name, self.find_member)
    }

    fn method(&self, cx: &mut Context, object: Value, name: Handle<Str>) -> Result<Value> {
        access::method(cx, object, name, self.find_member)
    }

    fn set_field(
        &self,
        cx: &mut Context,
        object: Value,
        name: Handle<Str>,
        _: Value,
    ) -> Result<()> {
        Err(access::cannot_set_field(cx, object, name))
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
        iteration::next(cx, sequence, position)
    }

    fn unset_variable(
        &self,
        cx: &mut Context,
        name: Handle<Str>,
        is_top_level: bool,
    ) -> Result<Value> {
        let name = cx.excerpt(name);
        if is_top_level {
            return Err((self.unknown_name)(cx, &name));
        }
        Err(fault!(Unassigned, "`{name}` is read before it has a value").hint(&format!(
            "a function that assigns `{name}` has its own; to use the outer one, start it with `nonlocal {name};`"
        )))
    }

    fn describe(&self, cx: &Context, value: Value) -> &'static str {
        values::describe(cx, value)
    }

    fn type_name(&self, cx: &Context, value: Value) -> &'static str {
        values::type_name(cx, value)
    }

    fn display(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        print::write_quoted(cx, value, text)
    }

    fn import_number(&self, cx: &mut Context, number: Piece) -> Result<Value> {
        integer::import(cx, number)
    }

    fn has_dates(&self) -> bool {
        true
    }

    fn import_date(&self, cx: &mut Context, date: Moment) -> Result<Value> {
        (self.import_date)(cx, date)
    }

    fn export_date(&self, cx: &Context, value: Value) -> Option<Moment> {
        (self.export_date)(cx, value)
    }

    fn export_other(&self, cx: &Context, value: Value, data: &mut Data) {
        match value.view() {
            View::Big => integer::export(cx, value, data),
            View::Fault(caught) => data.push(Piece::Text(cx.bytes(error_text(cx.data(caught))))),
            _ => match cx.library_type(value) {
                Some(it) => data.push(Piece::Text((it.text)(cx, value).as_bytes())),
                None => data.push(Piece::Null),
            },
        }
    }

    fn export_steps(&self, cx: &Context, value: Value) -> u64 {
        cx.library_type(value)
            .map_or(0, |_| LibraryType::TEXT_STEPS as u64)
    }
}
