//! Warnings and errors. `@` drops them and `pcall` diverts them; in both cases, even an error only gives null.

use super::{
    calls,
    convert::to_int,
    results,
    state::{Pcall, State, is_quiet},
};
use crate::{
    dialects::sgscript::lower::predefined::{ERROR, INFO, WARNING},
    syntax::Severity,
    vm::{Context, Fault, Result, Value},
};

/// Raises a warning from an operation that goes on afterwards.
pub fn warn(cx: &mut Context, fault: Fault) -> Result<()> {
    raise(cx, WARNING, fault)
}

/// Raises the fault of an operation that has failed, at the level of its severity.
pub fn recover(cx: &mut Context, fault: Fault) -> Result<()> {
    let level = match fault.severity() {
        Severity::Warning => WARNING,
        _ => ERROR,
    };
    raise(cx, level, fault)
}

/// An error that nothing takes is reported here, and then unwinds as a signal.
pub fn raise(cx: &mut Context, mut level: i64, fault: Fault) -> Result<()> {
    cx.spend_each(75 + fault.message().len(), 2)?;
    if level < INFO || is_quiet(cx) {
        return Ok(());
    }
    if let Some(listening) = cx.state().and_then(|state: &State| state.listening) {
        let diverted = divert(cx, level, &fault);
        cx.update_state(|state: &mut State| state.listening = Some(listening));
        level = diverted?;
    }
    match level {
        ..INFO => Ok(()),
        INFO..WARNING => cx.report(Severity::Info, fault),
        WARNING..ERROR => cx.report(Severity::Warning, fault),
        _ => cx.report(Severity::Error, fault).and(Err(Fault::signal())),
    }
}

/// Passes a message outwards through the handlers, for as long as they give it a level. Gives the last level.
fn divert(cx: &mut Context, mut level: i64, fault: &Fault) -> Result<i64> {
    while level > 0
        && let Some(pcall) = cx.update_state(pass_over_listener)
    {
        let Some(handler) = pcall.handler else {
            return Ok(0);
        };
        let arguments = [level.into(), cx.copy_str(fault.message().as_bytes())?];
        let result = match calls::call_unless_unwound(cx, handler, Value::NULL, &arguments) {
            // There was no room to call the handler.
            Err(fault) if fault.can_be_caught() => continue,
            result => result?,
        };
        let Some(result) = result else {
            cx.update_state(|state: &mut State| state.is_leaving_pcall = true);
            return Err(Fault::signal());
        };
        level = to_int(cx, result)?;
    }
    Ok(level)
}

/// Gives the `pcall` that is listening. The one around it listens from now on, also to the messages of the handler.
fn pass_over_listener(state: &mut State) -> Option<Pcall> {
    let pcall = state.pcalls[state.listening?];
    state.listening = pcall.outer;
    Some(pcall)
}

/// Calls a function, whose messages go to the handler.
pub fn pcall(cx: &mut Context, function: Value, handler: Option<Value>) -> Result<Value> {
    const STEPS_A_PCALL: usize = 10;
    cx.spend(STEPS_A_PCALL)?;
    let outer = cx.update_state(|state: &mut State| {
        let outer = state.listening.replace(state.pcalls.len());
        state.pcalls.push(Pcall { handler, outer });
        outer
    });
    let result = calls::call_for_operator(cx, function, Value::NULL, &[]);
    cx.update_state(|state: &mut State| {
        state.pcalls.pop();
        state.listening = outer;
        state.is_leaving_pcall = false;
    });
    results::forget(cx);
    calls::stop_unwinding(cx, result)?;
    Ok(Value::NULL)
}
