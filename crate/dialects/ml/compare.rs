//! ML's equality and order, which look inside containers.

use super::{access::find_key, operators::as_number, semantics::describe};
use crate::{
    library::{integer, text},
    vm::{Context, Result, Table, Tag, Value, View, fault},
};
use std::cmp::Ordering;

/// Below this many pairs of containers, remembering them costs more than it can save.
const UNREMEMBERED_PAIRS: usize = 256;

/// A pair of containers that is met again counts as equal, so cycles end and shared parts are compared once.
pub fn equal(cx: &Context, left: Value, right: Value) -> Result<bool> {
    let mut open: Vec<(Value, Value, usize)> = Vec::new();
    let (mut seen, mut pairs) = (Table::default(), 0);
    let mut next = Some((left, right));
    loop {
        cx.spend(6)?;
        if let Some((left, right)) = next.take() {
            let size = |value: Value| match value.view() {
                View::List(list) | View::Tuple(list) => Some(cx.items(list).len()),
                View::Table(table) => Some(cx.entry_count(table)),
                _ => None,
            };
            match size(left) {
                None if !equal_leaves(cx, left, right)? => return Ok(false),
                Some(_) if left.tag != right.tag || size(left) != size(right) => return Ok(false),
                Some(_) if !left.is(right) => {
                    pairs += 1;
                    if pairs < UNREMEMBERED_PAIRS || is_first_meeting(cx, &mut seen, left, right)? {
                        cx.grow(&mut open, 1)?;
                        open.push((left, right, 0));
                    }
                }
                _ => {}
            }
        }
        let Some((left, right, position)) = open.pop() else {
            return Ok(true);
        };
        next = match (left.view(), right.view()) {
            (View::Table(left), View::Table(right)) => match cx.entry_at(left, position) {
                Some(entry) => match find_key(cx, right, entry.key)? {
                    Some(found) => Some((entry.value, cx.value_at(right, found))),
                    None => return Ok(false),
                },
                None => None,
            },
            _ => items(cx, left)
                .get(position)
                .copied()
                .zip(items(cx, right).get(position).copied()),
        };
        if next.is_some() {
            open.push((left, right, position + 1));
        }
    }
}

fn is_first_meeting(cx: &Context, seen: &mut Table, left: Value, right: Value) -> Result<bool> {
    let pair = Value::new(
        if left.tag == Tag::Table {
            Tag::Int
        } else {
            Tag::Float
        },
        left.bits() << 32 | right.bits(),
    );
    cx.add_to_set(seen, pair)
}

fn items(cx: &Context, list: Value) -> &[Value] {
    cx.items(list.handle())
}

fn equal_leaves(cx: &Context, left: Value, right: Value) -> Result<bool> {
    let is_number = |value: Value| matches!(value.tag, Tag::Int | Tag::Big | Tag::Float);
    if is_number(left) && is_number(right) {
        return Ok(order_numbers(cx, left, right)? == Some(Ordering::Equal));
    }
    let (View::Str(left), View::Str(right)) = (left.view(), right.view()) else {
        return Ok(left.is(right));
    };
    let (left, right) = (cx.bytes(left), cx.bytes(right));
    cx.spend(if left.len() == right.len() {
        left.len() / 2
    } else {
        0
    })?;
    Ok(left == right)
}

/// None if a NaN decides.
pub fn order(cx: &Context, mut left: Value, mut right: Value) -> Result<Option<Ordering>> {
    loop {
        cx.spend(6)?;
        if let (Some(left), Some(right)) = (as_number(left), as_number(right)) {
            return order_numbers(cx, left, right);
        }
        match (left.view(), right.view()) {
            (View::Str(left), View::Str(right)) => return text::compare(cx, left, right).map(Some),
            (View::List(_), View::List(_)) | (View::Tuple(_), View::Tuple(_)) => {
                match first_difference(cx, left, right)? {
                    Some(pair) => (left, right) = pair,
                    None => return Ok(Some(items(cx, left).len().cmp(&items(cx, right).len()))),
                }
            }
            _ => {
                return Err(fault!(
                    TypeMismatch,
                    "{} and {} have no order",
                    describe(left),
                    describe(right)
                ));
            }
        }
    }
}

fn first_difference(cx: &Context, left: Value, right: Value) -> Result<Option<(Value, Value)>> {
    for (&left, &right) in items(cx, left).iter().zip(items(cx, right)) {
        if !equal(cx, left, right)? {
            return Ok(Some((left, right)));
        }
    }
    Ok(None)
}

pub fn is_less(cx: &Context, left: Value, right: Value) -> Result<bool> {
    Ok(order(cx, left, right)? == Some(Ordering::Less))
}

/// The position of the first item that equals `wanted`.
pub fn position(cx: &Context, items: &[Value], wanted: Value) -> Result<Option<usize>> {
    for (position, &item) in items.iter().enumerate() {
        if equal(cx, item, wanted)? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

fn order_numbers(cx: &Context, left: Value, right: Value) -> Result<Option<Ordering>> {
    Ok(match (left.tag == Tag::Float, right.tag == Tag::Float) {
        (true, true) => left.float().partial_cmp(&right.float()),
        (false, true) => integer::compare_with_float(cx, left, right.float())?,
        (true, false) => {
            integer::compare_with_float(cx, right, left.float())?.map(Ordering::reverse)
        }
        (false, false) => Some(integer::compare(cx, left, right)?),
    })
}
