//! Copying and comparing whole values. Each container, or pair of them, is visited once, so cycles and sharing are safe.

use crate::{
    dialects::catspeak::operators,
    vm::{Handle, List, Result, Table, Tag, Value, View, Vm},
};

/// The copy shares and loops where the original does.
pub fn clone(vm: &mut Vm, original: Value) -> Result<Value> {
    // From each container to its copy. The entries are also the queue of copies that are still empty.
    let copies = vm.new_table()?;
    let root = copy_of(vm, copies, original)?;
    let mut filled = 0;
    while let Some(&next) = vm.heap[copies].entries.get(filled) {
        filled += 1;
        if let View::List(array) = next.key.view() {
            for position in 0..vm.heap[array].items.len() {
                let item = copy_of(vm, copies, vm.heap[array].items[position])?;
                vm.push(next.value.handle(), item)?;
            }
            continue;
        }
        let (table, copy): (Handle<Table>, Handle<Table>) =
            (next.key.handle(), next.value.handle());
        vm.heap[copy].class = vm.heap[table].class;
        for position in 0..vm.heap[table].entries.len() {
            let member = vm.heap[table].entries[position];
            let value = copy_of(vm, copies, member.value)?;
            vm.add_entry(copy, member.key, value)?;
        }
    }
    Ok(root)
}

fn copy_of(vm: &mut Vm, copies: Handle<Table>, original: Value) -> Result<Value> {
    vm.spend(4)?;
    if !matches!(original.tag, Tag::List | Tag::Table) {
        return Ok(original);
    }
    if let Some(found) = vm.find(copies, original)? {
        return Ok(vm.heap[copies].entries[found].value);
    }
    let copy = match original.view() {
        View::List(array) => {
            let room = vm.items_for(vm.heap[array].items.len() as u64)?;
            vm.new_list(room)?
        }
        _ => vm.new_table()?.into(),
    };
    vm.add_entry(copies, original, copy).map(|()| copy)
}

pub fn arrays_equal(vm: &mut Vm, left: Handle<List>, right: Handle<List>) -> Result<bool> {
    let (seen, mut pending) = (vm.new_table()?, vec![(left, right)]);
    while let Some((left, right)) = pending.pop() {
        let length = vm.heap[left].items.len();
        if length != vm.heap[right].items.len() {
            return Ok(false);
        }
        vm.spend(4 * length)?;
        for position in 0..length {
            let (left, right) = (
                vm.heap[left].items[position],
                vm.heap[right].items[position],
            );
            let pair = Value::new(Tag::Int, left.bits() << 32 | right.bits());
            if (left.tag, right.tag) != (Tag::List, Tag::List) {
                if !operators::equal(vm, left, right)? {
                    return Ok(false);
                }
            } else if vm.find(seen, pair)?.is_none() {
                vm.add_entry(seen, pair, Value::NULL)?;
                pending.push((left.handle(), right.handle()));
            }
        }
    }
    Ok(true)
}
