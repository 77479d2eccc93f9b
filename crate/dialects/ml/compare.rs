//! ML's equality and order, which look inside containers.

use super::{access::find_key, operators::as_number, semantics::describe};
use crate::{
    library::{integer, text},
    vm::{Result, Table, Tag, Value, View, Vm, fault},
};
use std::cmp::Ordering;

/// Below this many pairs of containers, remembering them costs more than it can save.
const UNREMEMBERED_PAIRS: usize = 256;

/// A pair of containers that is met again counts as equal, so cycles end and shared parts are compared once.
pub fn equal(vm: &Vm, left: Value, right: Value) -> Result<bool> {
    let mut open: Vec<(Value, Value, usize)> = Vec::new();
    let (mut seen, mut pairs) = (Table::default(), 0);
    let mut next = Some((left, right));
    loop {
        vm.spend(6)?;
        if let Some((left, right)) = next.take() {
            let size = |value: Value| match value.view() {
                View::List(list) | View::Tuple(list) => Some(vm.heap[list].items.len()),
                View::Table(table) => Some(vm.heap[table].entries.len()),
                _ => None,
            };
            match size(left) {
                None if !equal_leaves(vm, left, right)? => return Ok(false),
                Some(_) if left.tag != right.tag || size(left) != size(right) => return Ok(false),
                Some(_) if !left.is(right) => {
                    pairs += 1;
                    if pairs < UNREMEMBERED_PAIRS || is_first_meeting(vm, &mut seen, left, right)? {
                        vm.grow(&mut open, 1)?;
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
            (View::Table(left), View::Table(right)) => match vm.heap[left].entries.get(position) {
                Some(entry) => match find_key(vm, right, entry.key)? {
                    Some(found) => Some((entry.value, vm.heap[right].entries[found].value)),
                    None => return Ok(false),
                },
                None => None,
            },
            _ => items(vm, left)
                .get(position)
                .copied()
                .zip(items(vm, right).get(position).copied()),
        };
        if next.is_some() {
            open.push((left, right, position + 1));
        }
    }
}

fn is_first_meeting(vm: &Vm, seen: &mut Table, left: Value, right: Value) -> Result<bool> {
    let pair = Value::new(
        if left.tag == Tag::Table {
            Tag::Int
        } else {
            Tag::Float
        },
        left.bits() << 32 | right.bits(),
    );
    let is_new = seen.find(pair, vm.heap.keys()).is_none();
    vm.spend(40)?;
    if is_new {
        vm.grow(&mut seen.entries, 1)?;
        seen.push(pair, Value::NULL, vm.heap.keys());
    }
    Ok(is_new)
}

fn items(vm: &Vm, list: Value) -> &[Value] {
    &vm.heap[list.handle::<crate::vm::List>()].items
}

fn equal_leaves(vm: &Vm, left: Value, right: Value) -> Result<bool> {
    let is_number = |value: Value| matches!(value.tag, Tag::Int | Tag::Big | Tag::Float);
    if is_number(left) && is_number(right) {
        return Ok(order_numbers(vm, left, right)? == Some(Ordering::Equal));
    }
    let (View::Str(left), View::Str(right)) = (left.view(), right.view()) else {
        return Ok(left.is(right));
    };
    let (left, right) = (&vm.heap[left].bytes, &vm.heap[right].bytes);
    vm.spend(if left.len() == right.len() {
        left.len() / 2
    } else {
        0
    })?;
    Ok(left == right)
}

/// None if a NaN decides.
pub fn order(vm: &Vm, mut left: Value, mut right: Value) -> Result<Option<Ordering>> {
    loop {
        vm.spend(6)?;
        if let (Some(left), Some(right)) = (as_number(left), as_number(right)) {
            return order_numbers(vm, left, right);
        }
        match (left.view(), right.view()) {
            (View::Str(left), View::Str(right)) => return text::compare(vm, left, right).map(Some),
            (View::List(_), View::List(_)) | (View::Tuple(_), View::Tuple(_)) => {
                match first_difference(vm, left, right)? {
                    Some(pair) => (left, right) = pair,
                    None => return Ok(Some(items(vm, left).len().cmp(&items(vm, right).len()))),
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

fn first_difference(vm: &Vm, left: Value, right: Value) -> Result<Option<(Value, Value)>> {
    for (&left, &right) in items(vm, left).iter().zip(items(vm, right)) {
        if !equal(vm, left, right)? {
            return Ok(Some((left, right)));
        }
    }
    Ok(None)
}

pub fn is_less(vm: &Vm, left: Value, right: Value) -> Result<bool> {
    Ok(order(vm, left, right)? == Some(Ordering::Less))
}

/// The position of the first item that equals `wanted`.
pub fn position(vm: &Vm, items: &[Value], wanted: Value) -> Result<Option<usize>> {
    for (position, &item) in items.iter().enumerate() {
        if equal(vm, item, wanted)? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

fn order_numbers(vm: &Vm, left: Value, right: Value) -> Result<Option<Ordering>> {
    Ok(match (left.tag == Tag::Float, right.tag == Tag::Float) {
        (true, true) => left.float().partial_cmp(&right.float()),
        (false, true) => integer::compare_with_float(vm, left, right.float())?,
        (true, false) => {
            integer::compare_with_float(vm, right, left.float())?.map(Ordering::reverse)
        }
        (false, false) => Some(integer::compare(vm, left, right)?),
    })
}
