//! Objects, structs, variants and what is thrown.

use super::descriptor::{self, ANCESTORS, FULL_NAME, Form, items};
use crate::vm::{Args, Context, Fault, Native, Result, Tag, Value, fault, native};

pub const FUNCTIONS: &[Native] = &[
    native("InstanceType(object)", |cx, args| {
        Ok(descriptor::of(cx, present(args[0])?))
    }),
    native("Name(type)", |cx, args| {
        Ok(items(cx, present(args[0])?)[FULL_NAME])
    }),
    native("Type(variant)", |cx, args| {
        Ok(if args[0].tag == Tag::Null {
            args[0]
        } else {
            items(cx, args[0])[1]
        })
    }),
];

pub fn no_object() -> Fault {
    fault!(NullValue, "this object is Null")
        .hint("make one with `New`, or write `?.` to allow for Null")
}

/// A struct is null too in a global that has not been set up yet.
pub fn present(object: Value) -> Result<Value> {
    if object.tag == Tag::Null {
        Err(no_object())
    } else {
        Ok(object)
    }
}

/// The constructor fills the fields before any other code can see them.
pub fn new(cx: &mut Context, tag: Tag, args: &Args) -> Result<Value> {
    let mut fields = cx.items_for(args[0].bits())?;
    cx.spend(args[0].int() as usize)?;
    fields.resize(args[0].int() as usize, Value::NULL);
    let object = cx.new_sequence(tag, fields)?;
    cx.set_class(object.handle(), args[1].int() as u16);
    Ok(object)
}

pub fn set_class(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.set_class(args[0].handle(), args[1].int() as u16);
    Ok(Value::NULL)
}

/// Any other value is its own copy. This recurses as deep as structs nest, which the checker bounds.
pub fn copy(cx: &mut Context, value: Value) -> Result<Value> {
    if value.tag != Tag::Tuple {
        return Ok(value);
    }
    let (count, class) = (items(cx, value).len(), cx.class_of(value.handle()));
    cx.spend(2 * count)?;
    let mut fields = cx.items_for(count as u64)?;
    for slot in 0..count {
        fields.push(copy(cx, items(cx, value)[slot])?);
    }
    let copy = cx.new_sequence(Tag::Tuple, fields)?;
    cx.set_class(copy.handle(), class);
    Ok(copy)
}

/// A struct is assigned in place, so that pointers into it and its running methods see the new value.
pub fn overwrite(cx: &mut Context, target: Value, source: Value) -> Result<()> {
    let count = items(cx, present(target)?)
        .len()
        .min(items(cx, present(source)?).len());
    cx.spend(4 + 2 * count)?;
    (0..count).try_for_each(|slot| assign(cx, target, slot, items(cx, source)[slot]))
}

pub fn assign(cx: &mut Context, list: Value, position: usize, value: Value) -> Result<()> {
    match &mut cx.items_mut(list.handle())[position] {
        &mut old if old.tag == Tag::Tuple => return overwrite(cx, old, value),
        place => *place = value,
    }
    Ok(())
}

pub fn is_instance(cx: &Context, object: Value, class: Value) -> Result<bool> {
    if object.tag == Tag::Null {
        return Ok(false);
    }
    let ancestors = items(cx, items(cx, descriptor::of(cx, object))[ANCESTORS]);
    cx.spend(ancestors.len())?;
    Ok(ancestors.iter().any(|ancestor| ancestor.is(class)))
}

pub fn unbox(cx: &mut Context, args: &Args) -> Result<Value> {
    let wanted = || descriptor::name(cx, args[1]);
    let &[value, held] = (if args[0].tag == Tag::Null {
        &[]
    } else {
        items(cx, args[0])
    }) else {
        return Err(fault!(
            NullValue,
            "this Variant is empty, so it cannot be cast to `{}`",
            wanted()
        ));
    };
    let is_object = |type_info| {
        matches!(
            descriptor::form(cx, type_info),
            Form::Object | Form::Stack | Form::List | Form::Map
        )
    };
    let is_derived = is_object(held)
        && is_object(args[1])
        && (value.tag == Tag::Null || is_instance(cx, value, args[1])?);
    if held.is(args[1]) || is_derived {
        return Ok(value);
    }
    Err(fault!(
        TypeMismatch,
        "this Variant holds `{}`, not `{}`",
        descriptor::name(cx, held),
        wanted()
    )
    .hint("its `Type` says what it holds"))
}

pub fn throw(cx: &Context, object: Value) -> Fault {
    if object.tag == Tag::Null {
        return no_object();
    }
    fault!(
        Thrown,
        "nothing caught this `{}`",
        descriptor::name(cx, descriptor::of(cx, object))
    )
    .throwing(object)
}
