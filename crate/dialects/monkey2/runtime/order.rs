//! The order of two values of one type. That of references means nothing, but stays the same for a run.

use super::{GRID, POINTER, descriptor::items};
use crate::{
    library::text,
    vm::{Context, Result, Tag, Value},
};
use std::cmp::Ordering;

pub fn of(cx: &Context, left: Value, right: Value) -> Result<Ordering> {
    let class = || cx.class_of(left.handle());
    cx.spend(2)?;
    Ok(match left.tag {
        tag if tag != right.tag => (tag as u8).cmp(&(right.tag as u8)),
        Tag::Str => text::compare(cx, left.handle(), right.handle())?,
        Tag::List if items(cx, left).is_empty() || items(cx, right).is_empty() => {
            items(cx, left).len().cmp(&items(cx, right).len())
        }
        Tag::Record if class() == GRID => of(cx, items(cx, left)[0], items(cx, right)[0])?,
        Tag::Record if class() == POINTER => {
            let [left, right] = [left, right].map(|pointer| items(cx, pointer));
            left[0]
                .int()
                .cmp(&right[0].int())
                .then(left[1].int().cmp(&right[1].int()))
        }
        Tag::Bound => {
            let [left, right] = [left, right].map(|function| items(cx, items(cx, function)[1]));
            cx.spend(2 * left.len().min(right.len()))?;
            let mut order = left.len().cmp(&right.len());
            for (&left, &right) in left.iter().zip(right) {
                // A chain holds no chains, but a receiver may be anything, so it is compared as it is.
                order = order.then(match left.tag {
                    Tag::Bound => bound_methods(cx, left, right)?,
                    _ => identity(left).cmp(&identity(right)),
                });
            }
            order
        }
        _ => left.int().cmp(&right.int()),
    })
}

fn bound_methods(cx: &Context, left: Value, right: Value) -> Result<Ordering> {
    cx.spend(4)?;
    let parts = |function: Value| match function.tag {
        Tag::Bound => [0, 1].map(|position| identity(items(cx, items(cx, function)[1])[position])),
        _ => [identity(function), (0, 0)],
    };
    Ok(parts(left).cmp(&parts(right)))
}

fn identity(value: Value) -> (u8, u64) {
    (value.tag as u8, value.bits())
}
