//! Calls from the library into the script, several results, and metamethods.

use super::{state::Slot, threads};
use crate::vm::{Context, Handle, Result, Table, Tag, Value, View};

/// An error or an `abort` unwinds no further than this, and the call gives null.
pub fn call(cx: &mut Context, callee: Value, this: Value, arguments: &[Value]) -> Result<Value> {
    Ok(call_unless_unwound(cx, callee, this, arguments)?.unwrap_or(Value::NULL))
}

pub fn call_unless_unwound(
    cx: &mut Context,
    callee: Value,
    this: Value,
    arguments: &[Value],
) -> Result<Option<Value>> {
    let result = call_for_operator(cx, callee, this, arguments);
    stop_unwinding(cx, result)
}

/// An operator is no library call, so an error or an `abort` unwinds through it.
pub fn call_for_operator(
    cx: &mut Context,
    callee: Value,
    this: Value,
    arguments: &[Value],
) -> Result<Value> {
    Ok(call_for_result(cx, callee, this, arguments)?.unwrap_or(Value::NULL))
}

fn call_for_result(
    cx: &mut Context,
    callee: Value,
    this: Value,
    arguments: &[Value],
) -> Result<Option<Value>> {
    Slot::Results.set(cx, Value::NULL);
    let (below_library, quiet) = (Slot::BelowLibrary.set(cx, true), Slot::Quiet.get(cx));
    let result = cx.call_now(callee, this, arguments);
    Slot::BelowLibrary.set(cx, below_library);
    Slot::Quiet.set(cx, quiet);
    result
}

/// None if the work was left by a signal that ends here.
pub fn stop_unwinding<T>(cx: &Context, result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(fault) if fault.is_signal() && !Slot::LeavingPcall.is_set(cx) => {
            threads::go_on(cx).map(|()| None)
        }
        result => result.map(Some),
    }
}

/// The same as [`call`], for a library function that gives all that the callee gives.
pub fn forward(cx: &mut Context, callee: Value, this: Value, arguments: &[Value]) -> Result<Value> {
    let first = call(cx, callee, this, arguments)?;
    pass_on(cx, first)
}

/// Makes the results of the nested call that has just ended those of the running library function.
pub fn pass_on(cx: &mut Context, first: Value) -> Result<Value> {
    let results = results_of(cx, first, 2);
    give(cx, &results)
}

/// Gives several results from a library function. Only the first is returned; the rest wait in their slot.
pub fn give(cx: &mut Context, results: &[Value]) -> Result<Value> {
    give_from(cx, results, 1)
}

/// `deeper` is how far below the running function the one that gives them is. A caller takes only the results
/// of its own callee, and so none that a call inside that left behind.
pub fn give_from(cx: &mut Context, results: &[Value], deeper: usize) -> Result<Value> {
    Slot::Results.set(cx, Value::NULL);
    if results.len() > 1 {
        let depth = (cx.call_depth() + deeper).into();
        let kept = cx.copy_sequence(Tag::Tuple, &[results, &[depth]].concat())?;
        Slot::Results.set(cx, kept);
    }
    Ok(results.first().copied().unwrap_or(Value::NULL))
}

/// All results of the call that has just given `first`.
pub fn results_of(cx: &Context, first: Value, deeper: usize) -> Vec<Value> {
    let kept = Slot::Results.get(cx);
    match (kept.tag == Tag::Tuple).then(|| cx.items(kept.handle())) {
        Some([results @ .., depth]) if depth.is((cx.call_depth() + deeper).into()) => {
            results.to_vec()
        }
        _ => vec![first],
    }
}

/// The table that one inherits from is its attachment.
pub fn parent_of(cx: &Context, table: Handle<Table>) -> Option<Handle<Table>> {
    let parent = cx.attachment(table);
    (parent.tag == Tag::Table).then(|| parent.handle())
}

/// The entry of a table or of what it inherits from, with no metamethod involved.
pub fn inherited(
    cx: &Context,
    mut table: Option<Handle<Table>>,
    key: &[u8],
) -> Result<Option<Value>> {
    while let Some(current) = table {
        cx.spend(10 + key.len())?;
        if let Some(found) = cx.get_str(current, key) {
            return Ok(Some(found));
        }
        table = parent_of(cx, current);
    }
    Ok(None)
}

/// A table is watched when its metamethods are enabled.
pub fn metamethod(cx: &Context, object: Value, name: &str) -> Result<Option<Value>> {
    match object.view() {
        View::Table(table) | View::Map(table) if cx.intercepts_writes(table) => {
            inherited(cx, parent_of(cx, table), name.as_bytes())
        }
        _ => Ok(None),
    }
}

/// None if the object has no such metamethod, or if that ends without a value. A returned null is a value.
pub fn call_metamethod(
    cx: &mut Context,
    object: Value,
    name: &str,
    arguments: &[Value],
) -> Result<Option<Value>> {
    let Some(method) = metamethod(cx, object, name)? else {
        return Ok(None);
    };
    cx.hold(object);
    arguments.iter().for_each(|&argument| cx.hold(argument));
    let result = call_for_result(cx, method, object, arguments)?;
    arguments
        .iter()
        .rev()
        .chain([&object])
        .for_each(|&held| cx.release(held));
    // Only a script's function tells the VM how it returned. A library function's null means that it has no result.
    Ok(result.filter(|result| result.tag != Tag::Null || method.tag == Tag::Closure))
}

/// A metamethod that the library asks for, which an error only leaves.
pub fn call_conversion(cx: &mut Context, object: Value, name: &str) -> Result<Option<Value>> {
    let result = call_metamethod(cx, object, name, &[]);
    stop_unwinding(cx, result).map(Option::flatten)
}
