//! Calls that give several results. Only the first is returned; all of them wait in a dynamic variable.

use crate::{
    dialects::sgscript::lower::intrinsics::RESULTS,
    vm::{Context, Handle, List, Result, Tag, UserData, Value},
};

/// A library function has no frame, so its results count as those of a callee of the running function.
pub const CALLEE: usize = 1;

/// The callee of a nested call is this far below the running function, since a frame of the VM's lies between them.
const NESTED_CALLEE: usize = 2;

#[derive(Clone)]
struct Results {
    /// No script can reach this list and nothing changes it, so it is shared and never copied.
    values: Handle<List>,
    /// The call depth of the function that gave the results. A caller takes only those of its own callee, and so none
    /// that a call inside that one left behind.
    depth: usize,
}

impl UserData for Results {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.push(self.values.into());
    }
}

pub fn forget(cx: &mut Context) {
    cx.set_dynamic(RESULTS, Value::NULL);
}

/// Keeps the results of a function that is `deeper` calls below the running one, and gives the first.
pub fn give(cx: &mut Context, results: &[Value], deeper: usize) -> Result<Value> {
    if results.len() > 1 {
        let values = cx.copy_sequence(Tag::List, results)?;
        return give_list(cx, values.handle(), deeper);
    }
    forget(cx);
    Ok(results.first().copied().unwrap_or(Value::NULL))
}

/// Does what [`give`] does, for results that are in a list which no script can reach.
pub fn give_list(cx: &mut Context, values: Handle<List>, deeper: usize) -> Result<Value> {
    forget(cx);
    if cx.items(values).len() > 1 {
        let depth = cx.call_depth() + deeper;
        let results = cx.new_data(Results { values, depth })?;
        cx.set_dynamic(RESULTS, results);
    }
    Ok(cx.items(values).first().copied().unwrap_or(Value::NULL))
}

/// Gives a list of all results of the call that has just given `first`. The list must not be changed.
pub fn take_all(cx: &mut Context, first: Value) -> Result<Value> {
    match given_from(cx, CALLEE) {
        Some(values) => Ok(values.into()),
        None => cx.copy_sequence(Tag::List, &[first]),
    }
}

/// Makes the results of the nested call that has just given `first` those of the running library function.
pub fn pass_on(cx: &mut Context, first: Value) -> Result<Value> {
    match given_from(cx, NESTED_CALLEE) {
        Some(values) => give_list(cx, values, CALLEE),
        None => give(cx, &[first], CALLEE),
    }
}

/// Gives the waiting results, if a function that is `deeper` calls below the running one gave them.
fn given_from(cx: &Context, deeper: usize) -> Option<Handle<List>> {
    let results = cx.data_in::<Results>(cx.dynamic(RESULTS))?;
    (results.depth == cx.call_depth() + deeper).then_some(results.values)
}
