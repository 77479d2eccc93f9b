//! Calls from the library into the script, and how far an error or an `abort` unwinds through them.

use super::{
    metaobjects::metamethod,
    results,
    state::{State, unwind_if_aborted},
};
use crate::{
    dialects::sgscript::lower::intrinsics::QUIET,
    vm::{Context, Result, Tag, Value},
};

/// Calls a function for the library. An error or an `abort` unwinds no further than this call, which then gives null.
pub fn call(cx: &mut Context, callee: Value, this: Value, arguments: &[Value]) -> Result<Value> {
    Ok(call_unless_unwound(cx, callee, this, arguments)?.unwrap_or(Value::NULL))
}

/// Does what [`call`] does, but gives none if the function was unwound.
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
    results::forget(cx);
    // A callee that is unwound from inside an `@` does not put this back itself.
    let quiet = cx.dynamic(QUIET);
    let result = cx.call_now(callee, this, arguments);
    cx.set_dynamic(QUIET, quiet);
    result
}

/// Gives the result of some work, or none if the work was left by a signal that ends here.
pub fn stop_unwinding<T>(cx: &Context, result: Result<T>) -> Result<Option<T>> {
    let is_leaving_pcall = || {
        cx.state()
            .is_some_and(|state: &State| state.is_leaving_pcall)
    };
    match result {
        Err(fault) if fault.is_signal() && !is_leaving_pcall() => {
            unwind_if_aborted(cx).map(|()| None)
        }
        result => result.map(Some),
    }
}

/// Does what [`call`] does, for a library function that gives all that the callee gives.
pub fn forward(cx: &mut Context, callee: Value, this: Value, arguments: &[Value]) -> Result<Value> {
    let first = call(cx, callee, this, arguments)?;
    results::pass_on(cx, first)
}

/// Calls a metamethod. There is no result if the object has no such metamethod, or if that ends without a value.
/// A returned null is a value.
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
    for &argument in arguments {
        cx.hold(argument);
    }
    let result = call_for_result(cx, method, object, arguments)?;
    for &argument in arguments.iter().rev() {
        cx.release(argument);
    }
    cx.release(object);
    // Only a script's function tells the VM how it returned. A library function's null means that it has no result.
    Ok(result.filter(|result| result.tag != Tag::Null || method.tag == Tag::Closure))
}

/// Calls a metamethod that the library asks for. An error unwinds no further than this call.
pub fn call_conversion(cx: &mut Context, object: Value, name: &str) -> Result<Option<Value>> {
    let result = call_metamethod(cx, object, name, &[]);
    stop_unwinding(cx, result).map(Option::flatten)
}
