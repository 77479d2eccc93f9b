//! Objects, structs, variants and what is thrown.

use super::descriptor::{self, ANCESTORS, FULL_NAME, Form, items};
use crate::vm::{Args, Fault, List, Native, Result, Tag, Value, Vm, fault, native};

pub const FUNCTIONS: &[Native] = &[
    native("InstanceType(object)", |vm, args| {
        Ok(descriptor::of(vm, present(args[0])?))
    }),
    native("Name(type)", |vm, args| {
        Ok(items(vm, present(args[0])?)[FULL_NAME])
    }),
    native("Type(variant)", |vm, args| {
        Ok(if args[0].tag == Tag::Null {
            args[0]
        } else {
            items(vm, args[0])[1]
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
pub fn new(vm: &mut Vm, tag: Tag, args: &Args) -> Result<Value> {
    let mut fields = vm.items_for(args[0].bits())?;
    vm.spend(args[0].int() as usize)?;
    fields.resize(args[0].int() as usize, Value::NULL);
    let object = vm.new_sequence(tag, fields)?;
    vm.heap[object.handle::<List>()].class = args[1].int() as u16;
    Ok(object)
}

pub fn set_class(vm: &mut Vm, args: &Args) -> Result<Value> {
    vm.heap[args[0].handle::<List>()].class = args[1].int() as u16;
    Ok(Value::NULL)
}

/// Any other value is its own copy. This recurses as deep as structs nest, which the checker bounds.
pub fn copy(vm: &mut Vm, value: Value) -> Result<Value> {
    if value.tag != Tag::Tuple {
        return Ok(value);
    }
    let (count, class) = (
        items(vm, value).len(),
        vm.heap[value.handle::<List>()].class,
    );
    vm.spend(2 * count)?;
    let mut fields = vm.items_for(count as u64)?;
    for slot in 0..count {
        fields.push(copy(vm, items(vm, value)[slot])?);
    }
    let copy = vm.new_sequence(Tag::Tuple, fields)?;
    vm.heap[copy.handle::<List>()].class = class;
    Ok(copy)
}

/// A struct is assigned in place, so that pointers into it and its running methods see the new value.
pub fn overwrite(vm: &mut Vm, target: Value, source: Value) -> Result<()> {
    let count = items(vm, present(target)?)
        .len()
        .min(items(vm, present(source)?).len());
    vm.spend(4 + 2 * count)?;
    (0..count).try_for_each(|slot| assign(vm, target, slot, items(vm, source)[slot]))
}

pub fn assign(vm: &mut Vm, list: Value, position: usize, value: Value) -> Result<()> {
    match &mut vm.heap[list.handle::<List>()].items[position] {
        &mut old if old.tag == Tag::Tuple => return overwrite(vm, old, value),
        place => *place = value,
    }
    Ok(())
}

pub fn is_instance(vm: &Vm, object: Value, class: Value) -> Result<bool> {
    if object.tag == Tag::Null {
        return Ok(false);
    }
    let ancestors = items(vm, items(vm, descriptor::of(vm, object))[ANCESTORS]);
    vm.spend(ancestors.len())?;
    Ok(ancestors.iter().any(|ancestor| ancestor.is(class)))
}

pub fn unbox(vm: &mut Vm, args: &Args) -> Result<Value> {
    let wanted = || descriptor::name(vm, args[1]);
    let &[value, held] = (if args[0].tag == Tag::Null {
        &[]
    } else {
        items(vm, args[0])
    }) else {
        return Err(fault!(
            NullValue,
            "this Variant is empty, so it cannot be cast to `{}`",
            wanted()
        ));
    };
    let is_object = |type_info| {
        matches!(
            descriptor::form(vm, type_info),
            Form::Object | Form::Stack | Form::List | Form::Map
        )
    };
    let is_derived = is_object(held)
        && is_object(args[1])
        && (value.tag == Tag::Null || is_instance(vm, value, args[1])?);
    if held.is(args[1]) || is_derived {
        return Ok(value);
    }
    Err(fault!(
        TypeMismatch,
        "this Variant holds `{}`, not `{}`",
        descriptor::name(vm, held),
        wanted()
    )
    .hint("its `Type` says what it holds"))
}

pub fn throw(vm: &Vm, object: Value) -> Fault {
    if object.tag == Tag::Null {
        return no_object();
    }
    fault!(
        Thrown,
        "nothing caught this `{}`",
        descriptor::name(vm, descriptor::of(vm, object))
    )
    .throwing(object)
}
