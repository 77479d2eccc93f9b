//! Indexing arrays of any number of dimensions, and pointers.

use super::pointers::Pointer;
use crate::{
    dialects::monkey2::check::abi::grid::Grid,
    vm::{Context, Fault, Handle, List, Result, Tag, Value, fault},
};

/// Gives the elements of an array, whatever its dimensions.
pub fn elements(cx: &Context, array: Value) -> Handle<List> {
    match cx.data_in::<Grid>(array) {
        Some(grid) => grid.elements,
        None => array.handle(),
    }
}

/// Finds the storage, and the position in it, that an array or a pointer stands for with these indices.
pub fn locate(cx: &Context, target: Value, indices: &[Value]) -> Result<(Handle<List>, usize)> {
    if target.tag == Tag::Null {
        return Err(fault!(NullValue, "this pointer is Null"));
    }
    if let Some(grid) = cx.data_in::<Grid>(target) {
        return Ok((grid.elements, position_in_grid(grid, indices)?));
    }
    let index = indices[0].int();
    if let Some(pointer) = cx.data_in::<Pointer>(target) {
        return Ok((pointer.storage, pointer.reach(index)?));
    }
    let length = cx.items(target.handle()).len() as i64;
    check_index(index, length, "an array")?;
    Ok((target.handle(), index as usize))
}

fn position_in_grid(grid: &Grid, indices: &[Value]) -> Result<usize> {
    let mut position = 0_i64;
    for (index, &size) in indices.iter().zip(&grid.sizes).rev() {
        check_index(index.int(), size, "a dimension")?;
        position = position.wrapping_mul(size).wrapping_add(index.int());
    }
    Ok(position as usize)
}

pub fn read(cx: &Context, target: Value, indices: &[Value]) -> Result<Value> {
    let (storage, position) = locate(cx, target, indices)?;
    Ok(cx.items(storage)[position])
}

pub fn write(cx: &mut Context, target: Value, indices: &[Value], value: Value) -> Result<()> {
    let (storage, position) = locate(cx, target, indices)?;
    cx.items_mut(storage)[position] = value;
    Ok(())
}

/// `what` names the thing that has this length, with its article.
#[inline(always)]
pub fn check_index(index: i64, length: i64, what: &str) -> Result<()> {
    if (0..length).contains(&index) {
        Ok(())
    } else {
        Err(outside(index, length, what))
    }
}

#[cold]
fn outside(index: i64, length: i64, what: &str) -> Fault {
    let fault = fault!(
        IndexOutOfRange,
        "the index {index} is outside {what} of length {length}"
    );
    if index == length && length > 0 {
        fault.hint("indices count from 0")
    } else {
        fault
    }
}
