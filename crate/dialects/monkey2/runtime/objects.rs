//! Objects, structs and variants.

use crate::{
    dialects::monkey2::check::abi::descriptor::Descriptor,
    vm::{Context, Fault, Handle, List, Result, Tag, Value, fault},
};

/// What a Variant holds. Compiled code makes one as a list of the two.
pub struct Boxed {
    pub value: Value,
    pub own_type: Handle<Descriptor>,
}

impl Boxed {
    /// An empty Variant is null, and holds nothing.
    pub fn of(cx: &Context, variant: Value) -> Option<Boxed> {
        if variant.tag == Tag::Null {
            return None;
        }
        let parts = cx.items(variant.handle());
        Some(Boxed {
            value: parts[0],
            own_type: parts[1].handle(),
        })
    }
}

pub fn no_object() -> Fault {
    fault!(NullValue, "this object is Null")
        .hint("make one with `New`, or write `?.` to allow for Null")
}

/// Refuses a null object. A struct is null too, in a global that has not been set up yet.
pub fn present(object: Value) -> Result<Value> {
    if object.tag == Tag::Null {
        Err(no_object())
    } else {
        Ok(object)
    }
}

/// Makes an object, if `tag` is that of a record, or else a struct.
pub fn new_instance(cx: &mut Context, tag: Tag, class: u16, fields: Vec<Value>) -> Result<Value> {
    let instance = cx.new_sequence(tag, fields)?;
    cx.set_class(instance.handle(), class);
    Ok(instance)
}

/// Copies a struct. Any other value is its own copy. This recurses as deep as structs nest, which the checker bounds.
pub fn copy(cx: &mut Context, value: Value) -> Result<Value> {
    if value.tag != Tag::Tuple {
        return Ok(value);
    }
    let original = value.handle();
    let count = cx.scan_items(original, 2)?.len();
    let mut fields = cx.items_for(count as u64)?;
    for slot in 0..count {
        fields.push(copy(cx, cx.items(original)[slot])?);
    }
    let copied = new_instance(cx, Tag::Tuple, cx.class_of(original), fields)?;
    pass_on_origin(cx, value, copied);
    Ok(copied)
}

/// A copy of the host's struct holds the host's data too, of which a trace shows only what has been read.
#[inline(always)]
fn pass_on_origin(cx: &mut Context, original: Value, copy: Value) {
    if cx.is_from_host(original) {
        cx.mark_from_host(copy);
    }
}

/// Assigns a struct in place, so that pointers into it and its running methods see the new value.
pub fn overwrite(cx: &mut Context, target: Value, source: Value) -> Result<()> {
    pass_on_origin(cx, present(source)?, present(target)?);
    let (target, source) = (target.handle(), source.handle());
    let count = cx.items(target).len().min(cx.items(source).len());
    cx.spend(4 + 2 * count)?;
    for slot in 0..count {
        assign(cx, target, slot, cx.items(source)[slot])?;
    }
    Ok(())
}

/// Stores a value in an element or a field. A struct that is there already is overwritten.
pub fn assign(
    cx: &mut Context,
    storage: Handle<List>,
    position: usize,
    value: Value,
) -> Result<()> {
    let place = &mut cx.items_mut(storage)[position];
    let old = *place;
    if old.tag == Tag::Tuple {
        return overwrite(cx, old, value);
    }
    *place = value;
    Ok(())
}
