//! Calls from the library into the script, several results, and metamethods.

use super::{state::Slot, threads};
use crate::vm::{Handle, List, Result, Table, Tag, Value, View, Vm};

/// An error or an `abort` unwinds no further than this, and the call gives null.
pub fn call(vm: &mut Vm, callee: Value, this: Value, arguments: &[Value]) -> Result<Value> {
    Ok(call_unless_unwound(vm, callee, this, arguments)?.unwrap_or(Value::NULL))
}

pub fn call_unless_unwound(
    vm: &mut Vm,
    callee: Value,
    this: Value,
    arguments: &[Value],
) -> Result<Option<Value>> {
    let result = call_for_operator(vm, callee, this, arguments);
    stop_unwinding(vm, result)
}

/// An operator is no library call, so an error or an `abort` unwinds through it.
pub fn call_for_operator(
    vm: &mut Vm,
    callee: Value,
    this: Value,
    arguments: &[Value],
) -> Result<Value> {
    Slot::Results.set(vm, Value::NULL);
    let (below_library, quiet) = (Slot::BelowLibrary.set(vm, true), Slot::Quiet.get(vm));
    let result = vm.call_now(callee, this, arguments);
    Slot::BelowLibrary.set(vm, below_library);
    Slot::Quiet.set(vm, quiet);
    result
}

/// None if the work was left by a signal that ends here.
pub fn stop_unwinding<T>(vm: &Vm, result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(fault) if fault.is_signal() && !Slot::LeavingPcall.is_set(vm) => {
            threads::go_on(vm).map(|()| None)
        }
        result => result.map(Some),
    }
}

/// The same as [`call`], for a library function that gives all that the callee gives.
pub fn forward(vm: &mut Vm, callee: Value, this: Value, arguments: &[Value]) -> Result<Value> {
    let first = call(vm, callee, this, arguments)?;
    pass_on(vm, first)
}

/// Makes the results of the nested call that has just ended those of the running library function.
pub fn pass_on(vm: &mut Vm, first: Value) -> Result<Value> {
    let results = results_of(vm, first, 2);
    give(vm, &results)
}

/// Gives several results from a library function. Only the first is returned; the rest wait in their slot.
pub fn give(vm: &mut Vm, results: &[Value]) -> Result<Value> {
    give_from(vm, results, 1)
}

/// `deeper` is how far below the running function the one that gives them is. A caller takes only the results
/// of its own callee, and so none that a call inside that left behind.
pub fn give_from(vm: &mut Vm, results: &[Value], deeper: usize) -> Result<Value> {
    Slot::Results.set(vm, Value::NULL);
    if results.len() > 1 {
        let depth = (vm.running().1 + deeper).into();
        let kept = vm.copy_sequence(Tag::Tuple, &[results, &[depth]].concat())?;
        Slot::Results.set(vm, kept);
    }
    Ok(results.first().copied().unwrap_or(Value::NULL))
}

/// All results of the call that has just given `first`.
pub fn results_of(vm: &Vm, first: Value, deeper: usize) -> Vec<Value> {
    let kept = Slot::Results.get(vm);
    match (kept.tag == Tag::Tuple).then(|| &vm.heap[kept.handle::<List>()].items[..]) {
        Some([results @ .., depth]) if depth.is((vm.running().1 + deeper).into()) => {
            results.to_vec()
        }
        _ => vec![first],
    }
}

/// The entry of a table or of what it inherits from, with no metamethod involved.
pub fn inherited(vm: &Vm, mut table: Option<Handle<Table>>, key: &[u8]) -> Result<Option<Value>> {
    while let Some(current) = table {
        vm.spend(10 + key.len())?;
        if let Some(found) = vm.heap.get_str(current, key) {
            return Ok(Some(found));
        }
        table = vm.heap[current].parent;
    }
    Ok(None)
}

/// A table is watched when its metamethods are enabled.
pub fn metamethod(vm: &Vm, object: Value, name: &str) -> Result<Option<Value>> {
    match object.view() {
        View::Table(table) | View::Map(table) if vm.heap[table].is_watched => {
            inherited(vm, vm.heap[table].parent, name.as_bytes())
        }
        _ => Ok(None),
    }
}

/// None if the object has no such metamethod, or if that ends without a value. A returned null is a value.
pub fn call_metamethod(
    vm: &mut Vm,
    object: Value,
    name: &str,
    arguments: &[Value],
) -> Result<Option<Value>> {
    let Some(method) = metamethod(vm, object, name)? else {
        return Ok(None);
    };
    vm.hold(object);
    arguments.iter().for_each(|&argument| vm.hold(argument));
    let result = call_for_operator(vm, method, object, arguments)?;
    arguments
        .iter()
        .rev()
        .chain([&object])
        .for_each(|&held| vm.release(held));
    // Only a script's function tells the VM how it returned. A library function's null means that it has no result.
    let has_result = result.tag != Tag::Null || method.tag == Tag::Closure && !vm.returned_nothing;
    Ok(has_result.then_some(result))
}

/// A metamethod that the library asks for, which an error only leaves.
pub fn call_conversion(vm: &mut Vm, object: Value, name: &str) -> Result<Option<Value>> {
    let result = call_metamethod(vm, object, name, &[]);
    stop_unwinding(vm, result).map(Option::flatten)
}
