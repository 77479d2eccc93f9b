//! The order of two values of one type. That of references means nothing, but stays the same for a run.

use super::pointers::Pointer;
use crate::{
    dialects::monkey2::check::abi::grid::Grid,
    library::text,
    vm::{Context, Handle, List, Result, Tag, Value},
};
use std::cmp::Ordering;

/// The tag and the bits of a value, which tell it from any other.
type Identity = (u8, u64);

pub fn of(cx: &Context, left: Value, right: Value) -> Result<Ordering> {
    cx.spend(2)?;
    if left.tag != right.tag {
        return Ok(identity(left).cmp(&identity(right)));
    }
    match left.tag {
        Tag::Str => text::compare(cx, left.handle(), right.handle()),
        Tag::List => Ok(of_arrays(cx, left.handle(), right.handle())),
        Tag::UserData => Ok(of_user_data(cx, left, right)),
        Tag::Bound => of_functions(cx, left, right),
        _ => Ok(left.int().cmp(&right.int())),
    }
}

/// All empty arrays are equal.
fn of_arrays(cx: &Context, left: Handle<List>, right: Handle<List>) -> Ordering {
    let left_length = cx.items(left).len();
    let right_length = cx.items(right).len();
    if left_length == 0 || right_length == 0 {
        left_length.cmp(&right_length)
    } else {
        left.index().cmp(&right.index())
    }
}

fn of_user_data(cx: &Context, left: Value, right: Value) -> Ordering {
    if let (Some(left), Some(right)) = (cx.data_in::<Pointer>(left), cx.data_in::<Pointer>(right)) {
        let by_storage = left.storage.index().cmp(&right.storage.index());
        return by_storage.then(left.position.cmp(&right.position));
    }
    if let (Some(left), Some(right)) = (cx.data_in::<Grid>(left), cx.data_in::<Grid>(right)) {
        return of_arrays(cx, left.elements, right.elements);
    }
    left.bits().cmp(&right.bits())
}

/// Compares two bound methods or chains by their parts.
fn of_functions(cx: &Context, left: Value, right: Value) -> Result<Ordering> {
    let left = parts_of(cx, left);
    let right = parts_of(cx, right);
    cx.spend(2 * left.len().min(right.len()))?;
    let mut order = left.len().cmp(&right.len());
    for (&left, &right) in left.iter().zip(right) {
        if left.tag == Tag::Bound {
            cx.spend(4)?;
        }
        order = order.then(identify_part(cx, left).cmp(&identify_part(cx, right)));
    }
    Ok(order)
}

/// Gives a bound method's function and object, or the functions of a chain. Any other value has no parts.
fn parts_of(cx: &Context, function: Value) -> &[Value] {
    match cx.bound_receiver(function) {
        Some(list) => cx.items(list.handle()),
        None => &[],
    }
}

/// A chain holds no chains, but it may hold bound methods. Their objects may be anything, so this goes no deeper.
fn identify_part(cx: &Context, part: Value) -> [Identity; 2] {
    match *parts_of(cx, part) {
        [method, object, ..] => [identity(method), identity(object)],
        _ => [identity(part), identity(Value::UNSET)],
    }
}

fn identity(value: Value) -> Identity {
    (value.tag as u8, value.bits())
}
