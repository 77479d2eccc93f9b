//! Making objects, asking for their types, casting them, and throwing them.

use crate::{
    dialects::monkey2::{
        check::abi::descriptor::Descriptor,
        runtime::objects::{Boxed, new_instance, present},
    },
    vm::{Args, Caught, Context, Handle, Native, Result, Tag, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("InstanceType(object)", |cx, args| {
        Ok(Descriptor::of_instance(cx, present(args[0])?).into())
    }),
    native("Name(type)", type_name),
    native("Type(variant)", |cx, args| {
        Ok(Boxed::of(cx, args[0]).map_or(Value::NULL, |boxed| boxed.own_type.into()))
    }),
];

/// The arguments are the number of fields and that of the class. The constructor fills the fields before any other
/// code can see them.
pub fn new(cx: &mut Context, tag: Tag, args: &Args) -> Result<Value> {
    let count = args[0].int() as usize;
    let mut fields = cx.items_for(count as u64)?;
    cx.spend(count)?;
    fields.resize(count, Value::NULL);
    new_instance(cx, tag, args[1].int() as u16, fields)
}

pub fn set_class(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.set_class(args[0].handle(), args[1].int() as u16);
    Ok(Value::NULL)
}

pub fn type_name(cx: &mut Context, args: &Args) -> Result<Value> {
    let descriptor: &Descriptor = cx.data(present(args[0])?.handle());
    Ok(descriptor.full_name.into())
}

/// Gives the object if it is an instance of the class, and otherwise null.
pub fn downcast(cx: &mut Context, args: &Args) -> Result<Value> {
    let object = args[0];
    if object.tag != Tag::Null && is_instance(cx, object, args[1].handle())? {
        Ok(object)
    } else {
        Ok(Value::NULL)
    }
}

fn is_instance(cx: &Context, object: Value, class: Handle<Descriptor>) -> Result<bool> {
    let ancestors = &cx.data(Descriptor::of_instance(cx, object)).ancestors;
    cx.spend(ancestors.len())?;
    Ok(ancestors.contains(&class))
}

/// Takes the value out of a Variant, if it is of the wanted type or an object that derives from it.
pub fn unbox(cx: &mut Context, args: &Args) -> Result<Value> {
    let wanted: Handle<Descriptor> = args[1].handle();
    let name_of = |descriptor: Handle<Descriptor>| cx.text(cx.data(descriptor).name);
    let Some(Boxed { value, own_type }) = Boxed::of(cx, args[0]) else {
        return Err(fault!(
            NullValue,
            "this Variant is empty, so it cannot be cast to `{}`",
            name_of(wanted)
        ));
    };
    if own_type == wanted {
        return Ok(value);
    }
    let are_objects = cx.data(own_type).layout.is_object() && cx.data(wanted).layout.is_object();
    if are_objects && (value.tag == Tag::Null || is_instance(cx, value, wanted)?) {
        return Ok(value);
    }
    let fault = fault!(
        TypeMismatch,
        "this Variant holds `{}`, not `{}`",
        name_of(own_type),
        name_of(wanted)
    );
    Err(fault.hint("its `Type` says what it holds"))
}

pub fn throw(cx: &mut Context, args: &Args) -> Result<Value> {
    let object = present(args[0])?;
    let class = cx.data(Descriptor::of_instance(cx, object));
    let fault = fault!(Thrown, "nothing caught this `{}`", cx.text(class.name));
    Err(fault.throwing(object))
}

/// Gives the object that a caught fault carries. A fault without one is a run-time error, which no `Catch` takes.
pub fn thrown(cx: &mut Context, args: &Args) -> Result<Value> {
    let caught: Handle<Caught> = args[0].handle();
    let object = cx.data(caught).thrown;
    if object.tag == Tag::Unset {
        return Err(cx.pass_on(caught));
    }
    Ok(object)
}
