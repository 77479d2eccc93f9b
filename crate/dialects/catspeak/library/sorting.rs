//! Sorting an array in place, by its values or by a function of the script.

use super::arguments::Arguments;
use crate::{
    dialects::catspeak::runtime::{access, convert},
    library::{sort::MergeSort, text},
    vm::{Args, Context, Handle, List, Progress, Result, Tag, Task, Value},
};
use std::cmp::Ordering;

pub fn sort(cx: &mut Context, args: &Args) -> Result<Value> {
    let array = args.array(cx, 0)?;
    let items = cx.copy_items(array)?;
    if args[1].is_function() {
        let sort = MergeSort::new(cx, items.len())?;
        let unsorted = cx.new_list(items)?.handle();
        return cx.start(Box::new(ByFunction {
            compare: args[1],
            array,
            unsorted,
            sort,
        }));
    }
    let misplaced = if convert::truth(cx, args[1])? {
        Ordering::Greater
    } else {
        Ordering::Less
    };
    let sort = by_value(cx, &items, misplaced, args.function_name())?;
    for (place, position) in cx.items_mut(array).iter_mut().zip(sort.order()) {
        *place = items[position];
    }
    Ok(Value::NULL)
}

/// Two items change places if the earlier is `misplaced` against the later.
pub fn by_value(
    cx: &Context,
    items: &[Value],
    misplaced: Ordering,
    user: &str,
) -> Result<MergeSort> {
    let mut sort = MergeSort::new(cx, items.len())?;
    while let Some((earlier, later)) = sort.question() {
        cx.spend(6)?;
        let earlier = items[earlier];
        let later = items[later];
        let order = match (earlier.tag, later.tag) {
            (Tag::Str, Tag::Str) => Some(text::compare(cx, earlier.handle(), later.handle())?),
            _ => {
                convert::number(cx, earlier, user)?.partial_cmp(&convert::number(cx, later, user)?)
            }
        };
        sort.answer(order == Some(misplaced));
    }
    Ok(sort)
}

/// A sort by a function of the script. It works on a copy, since the function may change the array.
struct ByFunction {
    compare: Value,
    array: Handle<List>,
    unsorted: Handle<List>,
    sort: MergeSort,
}

impl Task for ByFunction {
    fn resume(
        &mut self,
        cx: &mut Context,
        result: Option<Value>,
        call: &mut Vec<Value>,
    ) -> Result<Progress> {
        if let Some(result) = result {
            self.sort
                .answer(convert::number(cx, result, "array_sort")? >= 1.0);
        }
        let unsorted = cx.items(self.unsorted);
        if let Some((earlier, later)) = self.sort.question() {
            call.extend_from_slice(&[self.compare, unsorted[earlier], unsorted[later]]);
            return Ok(Progress::Calling);
        }
        let length = unsorted.len();
        access::pad(cx, self.array, length)?;
        for (place, position) in self.sort.order().enumerate() {
            cx.items_mut(self.array)[place] = cx.items(self.unsorted)[position];
        }
        Ok(Progress::Done(Value::NULL))
    }

    fn roots(&self, roots: &mut Vec<Value>) {
        roots.extend_from_slice(&[self.compare, self.array.into(), self.unsorted.into()]);
    }
}
