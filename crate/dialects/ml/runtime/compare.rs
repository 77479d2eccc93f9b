//! ML's equality and order, which look inside containers.

use super::{
    keys,
    numbers::{self, as_number},
    values::operand_hint,
};
use crate::{
    library::text,
    vm::{Context, Result, Table, Tag, Value, View, fault},
};
use std::cmp::Ordering;

/// Looking at one pair of values takes this many steps.
const PAIR_STEPS: usize = 6;

/// Below this many pairs of containers, remembering them costs more than it can save.
const UNREMEMBERED_PAIRS: usize = 256;

/// Two containers of one type and size, whose items are being compared.
struct OpenPair {
    left: Value,
    right: Value,
    /// The position of the next items to compare.
    position: usize,
}

/// A pair of containers that is met again counts as equal, so cycles end and shared parts are compared once.
pub fn equal(cx: &Context, left: Value, right: Value) -> Result<bool> {
    if is_container(left) {
        return equal_containers(cx, left, right);
    }
    cx.spend(PAIR_STEPS)?;
    equal_leaves(cx, left, right)
}

fn is_container(value: Value) -> bool {
    matches!(value.tag, Tag::List | Tag::Tuple | Tag::Table)
}

#[inline(never)]
fn equal_containers(cx: &Context, left: Value, right: Value) -> Result<bool> {
    let mut open = Vec::new();
    let mut seen = Table::default();
    let mut pairs = 0;
    let mut next = Some((left, right));
    loop {
        cx.spend(PAIR_STEPS)?;
        if let Some((left, right)) = next {
            if !is_container(left) {
                if !equal_leaves(cx, left, right)? {
                    return Ok(false);
                }
            } else if left.tag != right.tag || container_size(cx, left) != container_size(cx, right)
            {
                return Ok(false);
            } else if !left.is(right) {
                pairs += 1;
                if pairs < UNREMEMBERED_PAIRS || is_first_meeting(cx, &mut seen, left, right)? {
                    cx.grow(&mut open, 1)?;
                    open.push(OpenPair {
                        left,
                        right,
                        position: 0,
                    });
                }
            }
        }
        let Some(pair) = open.last_mut() else {
            return Ok(true);
        };
        next = if let View::Table(left) = pair.left.view() {
            match cx.entry_at(left, pair.position) {
                Some(entry) => match keys::get(cx, pair.right.handle(), entry.key)? {
                    Some(counterpart) => Some((entry.value, counterpart)),
                    None => return Ok(false),
                },
                None => None,
            }
        } else {
            let item = |list| items(cx, list).get(pair.position).copied();
            item(pair.left).zip(item(pair.right))
        };
        pair.position += 1;
        if next.is_none() {
            open.pop();
        }
    }
}

fn container_size(cx: &Context, value: Value) -> usize {
    match value.view() {
        View::Table(table) => cx.entry_count(table),
        _ => cx.item_count(value.handle()),
    }
}

fn is_first_meeting(cx: &Context, seen: &mut Table, left: Value, right: Value) -> Result<bool> {
    // The two handles are packed into one key. A table and a list can have equal handles, so their keys differ in tag.
    let tag = if left.tag == Tag::Table {
        Tag::Int
    } else {
        Tag::Float
    };
    cx.add_to_set(seen, Value::new(tag, left.bits() << 32 | right.bits()))
}

fn items(cx: &Context, list: Value) -> &[Value] {
    cx.items(list.handle())
}

#[inline(always)]
fn equal_leaves(cx: &Context, left: Value, right: Value) -> Result<bool> {
    match (left.view(), right.view()) {
        (View::Int(_) | View::Big | View::Float(_), _) => numbers::are_equal(cx, left, right),
        (View::Str(left), View::Str(right)) => text::equal(cx, left, right),
        _ => Ok(left.is(right)),
    }
}

/// Orders two values. Arrays are ordered by their first items that differ. There is no order if a NaN decides.
#[inline(always)]
pub fn order(cx: &Context, left: Value, right: Value) -> Result<Option<Ordering>> {
    let order = match (left.view(), right.view()) {
        (View::Int(left), View::Int(right)) => Some(left.cmp(&right)),
        (View::Float(left), View::Float(right)) => left.partial_cmp(&right),
        _ => return order_others(cx, left, right),
    };
    cx.spend(PAIR_STEPS).map(|()| order)
}

fn order_others(cx: &Context, mut left: Value, mut right: Value) -> Result<Option<Ordering>> {
    loop {
        cx.spend(PAIR_STEPS)?;
        if let (Some(left), Some(right)) = (as_number(left), as_number(right)) {
            return numbers::order(cx, left, right);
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
                let fault = fault!(
                    TypeMismatch,
                    "{} and {} have no order",
                    cx.describe(left),
                    cx.describe(right)
                );
                return Err(match operand_hint(cx, left, right) {
                    Some(hint) => fault.hint(hint),
                    None => fault,
                });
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

/// Finds the position of the first item that equals `wanted`.
pub fn position(cx: &Context, items: &[Value], wanted: Value) -> Result<Option<usize>> {
    for (position, &item) in items.iter().enumerate() {
        if equal(cx, item, wanted)? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}
