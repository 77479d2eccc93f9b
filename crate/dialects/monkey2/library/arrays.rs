//! Making arrays and pointers, and the native methods of arrays.

use crate::{
    dialects::monkey2::{
        check::abi::grid::{Grid, new_array},
        runtime::{
            arrays::{elements, locate},
            objects,
            pointers::Pointer,
        },
    },
    library::{callbacks::Each, lists},
    vm::{Args, Context, Native, Result, Tag, Value, fault, native},
};
use std::ops::Range;

pub const FUNCTIONS: &[Native] = &[
    native("Length(array)", |cx, args| {
        Ok(cx.items(elements(cx, args[0])).len().into())
    }),
    native("Data(array)", data),
    native("GetSize(array, dimension)", size),
    native("Slice(array, from, to)", slice),
    native("CopyTo(array, target, from, targetFrom, count)", copy_to),
];

/// This many elements are far beyond any memory limit, and few enough to multiply by another size.
const MOST_ELEMENTS: i64 = 1 << 31;

/// Makes an array of these sizes. A filler that is a function makes each element.
pub fn new(cx: &mut Context, filler: Value, sizes: &[Value]) -> Result<Value> {
    let elements = lists::filled(cx, filler, element_count(sizes)?)?.handle();
    let array = new_array(cx, elements, sizes)?;
    if filler.tag != Tag::Closure {
        return Ok(array);
    }
    let mut each = Each::new(filler, elements, array, |cx, each, element| {
        cx.items_mut(each.items)[each.position - 1] = element;
        Ok(true)
    });
    each.call = |_, each, call| {
        call.push(each.function);
        Ok(())
    };
    each.start(cx)
}

/// Makes an array of the values in a list, which have to be as many as the sizes say.
pub fn shape(cx: &mut Context, sizes: &[Value], values: Value) -> Result<Value> {
    let wanted = element_count(sizes)?;
    let given = cx.items(values.handle()).len();
    if wanted != given as i64 {
        return Err(fault!(
            InvalidValue,
            "this array has {wanted} elements, but {given} values are given"
        ));
    }
    new_array(cx, values.handle(), sizes)
}

fn element_count(sizes: &[Value]) -> Result<i64> {
    let mut count = 1;
    for size in sizes.iter().map(Value::int) {
        if size < 0 {
            return Err(fault!(InvalidValue, "an array cannot have the size {size}"));
        }
        count = (count * size).min(MOST_ELEMENTS);
    }
    Ok(count)
}

fn data(cx: &mut Context, args: &Args) -> Result<Value> {
    let storage = elements(cx, args[0]);
    if cx.items(storage).is_empty() {
        return Ok(Value::NULL);
    }
    Pointer::to_element(cx, storage, 0).into_value(cx)
}

fn size(cx: &mut Context, args: &Args) -> Result<Value> {
    let dimension = args[1].int();
    let sizes = match cx.data_in::<Grid>(args[0]) {
        Some(grid) => grid.sizes.as_slice(),
        None => &[cx.items(args[0].handle()).len() as i64],
    };
    if !(0..sizes.len() as i64).contains(&dimension) {
        let fault = fault!(IndexOutOfRange, "this array has no dimension {dimension}");
        return Err(fault.hint("they count from 0"));
    }
    Ok(sizes[dimension as usize].into())
}

fn slice(cx: &mut Context, args: &Args) -> Result<Value> {
    let array = args[0].handle();
    let range = clamped_range(args[1].int(), args[2].int(), cx.items(array).len());
    let mut slice = cx.items_for(range.len() as u64)?;
    for position in range {
        slice.push(objects::copy(cx, cx.items(array)[position])?);
    }
    cx.new_list(slice)
}

/// Gives the positions of a slice. A negative index counts from the end.
pub fn clamped_range(from: i64, to: i64, length: usize) -> Range<usize> {
    let length = length as i64;
    let position = |index: i64| {
        let from_start = if index < 0 { index + length } else { index };
        from_start.clamp(0, length) as usize
    };
    position(from)..position(to).max(position(from))
}

fn copy_to(cx: &mut Context, args: &Args) -> Result<Value> {
    let source = args[0].handle();
    let target = args[1].handle();
    let from = args[2].int();
    let to = args[3].int();
    let count = args[4].int();
    let fits = |array, start: i64| start >= 0 && start + count <= cx.items(array).len() as i64;
    if count < 0 || !fits(source, from) || !fits(target, to) {
        return Err(fault!(
            IndexOutOfRange,
            "`CopyTo` cannot copy {count} elements from index {from} to index {to} of these arrays"
        ));
    }
    cx.spend(count as usize)?;
    for done in 0..count {
        // The ranges may overlap, so a copy to the right starts at the end.
        let offset = if to > from { count - 1 - done } else { done };
        let element = cx.items(source)[(from + offset) as usize];
        objects::assign(cx, target, (to + offset) as usize, element)?;
    }
    Ok(Value::NULL)
}

/// Gives a pointer to an element of an array, or to a place that lies some way from another pointer.
pub fn address(cx: &mut Context, target: Value, indices: &[Value]) -> Result<Value> {
    if let Some(pointer) = cx.data_in::<Pointer>(target) {
        return pointer.moved_by(indices[0].int()).into_value(cx);
    }
    let (storage, position) = locate(cx, target, indices)?;
    Pointer::to_element(cx, storage, position).into_value(cx)
}

pub fn field_address(cx: &mut Context, args: &Args) -> Result<Value> {
    let object = objects::present(args[0])?;
    Pointer::to_field(object.handle(), args[1].int()).into_value(cx)
}

/// Subtracts one pointer from another. Either may be null.
pub fn distance(cx: &mut Context, args: &Args) -> Result<Value> {
    let distance = match (cx.data_in::<Pointer>(args[0]), cx.data_in(args[1])) {
        (None, None) => Some(0),
        (Some(pointer), Some(origin)) => pointer.distance_from(origin),
        _ => None,
    };
    match distance {
        Some(distance) => Ok(i64::from(distance as i32).into()),
        None => Err(fault!(
            InvalidValue,
            "these pointers do not point into the same array"
        )),
    }
}
