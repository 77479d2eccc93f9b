//! Making and changing lists, in the ways that several libraries offer.

use super::text;
use crate::vm::{Handle, List, Result, Table, Value, Vm};

/// A list of `count` copies of a value.
pub fn filled(vm: &mut Vm, value: Value, count: i64) -> Result<Value> {
    let mut items = vm.items_for(0)?;
    text::repeat(vm, &mut items, &[value], count)?;
    vm.new_list(items)
}

/// `position` may be the list's length.
pub fn insert(vm: &mut Vm, list: Handle<List>, position: usize, values: &[Value]) -> Result<()> {
    let end = vm.heap[list].items.len();
    vm.spend((end - position) / 2)?;
    let items = vm.items_with_room(list, values.len())?;
    items.extend_from_slice(values);
    items.copy_within(position..end, position + values.len());
    items[position..][..values.len()].copy_from_slice(values);
    Ok(())
}

/// A list of a table's keys, or of its values.
pub fn column(vm: &mut Vm, table: Handle<Table>, is_keys: bool) -> Result<Value> {
    let mut items = vm.items_for(vm.heap[table].entries.len() as u64)?;
    items.extend(
        vm.heap[table]
            .entries
            .iter()
            .map(|entry| if is_keys { entry.key } else { entry.value }),
    );
    vm.new_list(items)
}
