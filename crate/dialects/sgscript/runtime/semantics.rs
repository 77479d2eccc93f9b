//! How SGScript answers the VM's questions.

use super::{
    access::{self, Form},
    calls, convert,
    iterators::{self, RealCount},
    messages,
    metaobjects::metamethod,
    operators, print, results, state, types, utf8,
};
use crate::{
    dialects::sgscript::lower::predefined::predefined,
    library::{integer, nested},
    syntax::Severity,
    vm::{
        BinaryOp, Context, Fault, Handle, Module, Piece, Result, Semantics, Str, Tag, Traits,
        UnaryOp, Value, fault,
    },
};

pub struct SgScript {
    /// Words the fault for a name that is not defined, with what the library knows about that name.
    pub unknown_name: fn(&[Module], &str) -> Fault,
}

pub const TRAITS: Traits = Traits {
    // The original's 200 frames include the program's own.
    default_depth: 199,
    has_loose_arity: true,
    tolerance: None,
    indexes_by_float: true,
    has_integers: true,
    has_floats: true,
    changes_objects: true,
    map_tag: Tag::Map,
    length: None,
    wrong_argument: Severity::Warning,
};

impl Semantics for SgScript {
    fn begin_run(&self, cx: &mut Context) -> Result<()> {
        state::reset(cx);
        Ok(())
    }

    fn recover(&self, cx: &mut Context, fault: Fault) -> Result<()> {
        messages::recover(cx, fault)
    }

    fn binary(&self, cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        operators::binary(cx, op, left, right)
    }

    fn unary(&self, cx: &mut Context, op: UnaryOp, operand: Value) -> Result<Value> {
        operators::unary(cx, op, operand)
    }

    fn is_truthy(&self, cx: &mut Context, value: Value) -> Result<bool> {
        convert::to_bool(cx, value)
    }

    fn field(&self, cx: &mut Context, object: Value, name: Handle<Str>) -> Result<Value> {
        access::read(cx, object, name.into(), Form::Property)
    }

    fn set_field(
        &self,
        cx: &mut Context,
        object: Value,
        name: Handle<Str>,
        value: Value,
    ) -> Result<()> {
        access::write(cx, object, name.into(), value, Form::Property)
    }

    fn index(&self, cx: &mut Context, object: Value, index: Value) -> Result<Value> {
        access::read(cx, object, index, Form::Index)
    }

    fn set_index(&self, cx: &mut Context, object: Value, index: Value, value: Value) -> Result<()> {
        access::write(cx, object, index, value, Form::Index)
    }

    /// The sequence is null if making it failed and the script went on.
    fn next(&self, cx: &mut Context, sequence: Value, _: &mut usize) -> Result<Option<Value>> {
        if let Some(iterator) = cx.downcast(sequence) {
            return match iterators::advance(cx, iterator) {
                Ok(entry) => Ok(entry.map(|(_, value)| value)),
                Err(fault) => self.recover(cx, fault).map(|()| None),
            };
        }
        if let Some(codes) = cx.downcast(sequence) {
            return Ok(utf8::advance(cx, codes)?.map(|(_, code)| code));
        }
        let count = cx.downcast(sequence);
        Ok(count.and_then(|count| cx.update(count, RealCount::advance)))
    }

    fn call_other(
        &self,
        cx: &mut Context,
        callee: Value,
        this: Value,
        arguments: &[Value],
    ) -> Result<Value> {
        let method = metamethod(cx, callee, "__call")?.ok_or_else(|| cx.not_callable(callee))?;
        let first = calls::call_for_operator(cx, method, callee, &[&[this], arguments].concat())?;
        results::pass_on(cx, first)
    }

    fn call_back(&self, cx: &mut Context, function: Value, arguments: &[Value]) -> Result<Value> {
        let result = calls::call(cx, function, Value::NULL, arguments);
        // The host's function has one result, whatever the callback had.
        results::forget(cx);
        result
    }

    /// The library joins the globals as it is used, so a run does not have to set it up.
    fn unset_variable(&self, cx: &mut Context, name: Handle<Str>, _: bool) -> Result<Value> {
        cx.spend(200)?;
        let value = predefined(cx.library(), cx.bytes(name))
            .ok_or_else(|| (self.unknown_name)(cx.library(), &cx.excerpt(name)))?;
        cx.add_entry(cx.globals(), name.into(), value)
            .map(|()| value)
    }

    fn is_definition(&self, cx: &Context, name: Handle<Str>, value: Value) -> bool {
        let name = cx.bytes(name);
        if value.tag == Tag::Table
            && !cx.is_from_host(value)
            && let Some(class_name) = cx.get_str(value.handle(), b"__name")
        {
            return class_name.tag == Tag::Str && cx.bytes(class_name.handle()) == name;
        }
        predefined(cx.library(), name).is_some_and(|predefined| predefined.is(value))
    }

    fn describe(&self, cx: &Context, value: Value) -> &'static str {
        types::describe(cx, value)
    }

    fn type_name(&self, cx: &Context, value: Value) -> &'static str {
        types::type_name(cx, value)
    }

    fn display(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        nested::write(cx, value, &print::Display, text)
    }

    fn import_number(&self, cx: &mut Context, number: Piece) -> Result<Value> {
        let number = integer::import(cx, number)?;
        if number.tag == Tag::Big {
            Err(fault!(HostValue, "this integer does not fit 64 bits"))
        } else {
            Ok(number)
        }
    }
}
