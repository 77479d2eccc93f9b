//! Sorting an array in place, by its values or by a function of the script.

use super::{arguments::Arguments, arrays};
use crate::{
    dialects::catspeak::{access, convert},
    library::{sort::MergeSort, text},
    vm::{Args, Handle, List, Progress, Result, Tag, Task, Value, Vm},
};
use std::cmp::Ordering;

pub fn sort(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (array, items) = (args.array(vm, 0)?, arrays::joined(vm, args, 1)?);
    if args[1].is_function() {
        let (sort, unsorted) = (
            MergeSort::new(vm, items.len())?,
            vm.new_list(items)?.handle(),
        );
        return vm.start(Box::new(ByFunction {
            compare: args[1],
            array,
            unsorted,
            sort,
        }));
    }
    let misplaced = if convert::truth(vm, args[1])? {
        Ordering::Greater
    } else {
        Ordering::Less
    };
    let sort = by_value(vm, &items, misplaced, args.function_name())?;
    for (place, position) in vm.heap[array].items.iter_mut().zip(sort.order()) {
        *place = items[position];
    }
    Ok(Value::NULL)
}

/// Two items change places if the earlier is `misplaced` against the later.
pub fn by_value(vm: &Vm, items: &[Value], misplaced: Ordering, user: &str) -> Result<MergeSort> {
    let mut sort = MergeSort::new(vm, items.len())?;
    while let Some((earlier, later)) = sort.question() {
        vm.spend(6)?;
        let (earlier, later) = (items[earlier], items[later]);
        let order = match (earlier.tag, later.tag) {
            (Tag::Str, Tag::Str) => Some(text::compare(vm, earlier.handle(), later.handle())?),
            _ => {
                convert::number(vm, earlier, user)?.partial_cmp(&convert::number(vm, later, user)?)
            }
        };
        sort.answer(order == Some(misplaced));
    }
    Ok(sort)
}

/// Works on a copy, since the function may change the array.
struct ByFunction {
    compare: Value,
    array: Handle<List>,
    unsorted: Handle<List>,
    sort: MergeSort,
}

impl Task for ByFunction {
    fn resume(
        &mut self,
        vm: &mut Vm,
        result: Option<Value>,
        call: &mut Vec<Value>,
    ) -> Result<Progress> {
        if let Some(result) = result {
            self.sort
                .answer(convert::number(vm, result, "array_sort")? >= 1.0);
        }
        let unsorted = &vm.heap[self.unsorted].items;
        if let Some((earlier, later)) = self.sort.question() {
            call.extend_from_slice(&[self.compare, unsorted[earlier], unsorted[later]]);
            return Ok(Progress::Calling);
        }
        let length = unsorted.len();
        access::pad(vm, self.array, length)?;
        for (place, position) in self.sort.order().enumerate() {
            vm.heap[self.array].items[place] = vm.heap[self.unsorted].items[position];
        }
        Ok(Progress::Done(Value::NULL))
    }

    fn roots(&self, roots: &mut Vec<Value>) {
        roots.extend_from_slice(&[self.compare, self.array.into(), self.unsorted.into()]);
    }
}
