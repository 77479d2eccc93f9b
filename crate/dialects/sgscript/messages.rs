//! Warnings and errors. `@` drops them and `pcall` diverts them; in both cases, even an error only gives null.

use super::{calls, convert::to_int, state::Slot};
use crate::{
    syntax::Severity,
    vm::{Context, Fault, Result, Tag, Value},
};

pub const INFO: i64 = 100;
pub const WARNING: i64 = 200;
pub const ERROR: i64 = 300;

/// A warning, after which the operation gives null.
pub fn warn(cx: &mut Context, fault: Fault) -> Result<Value> {
    raise(cx, WARNING, fault).map(|()| Value::NULL)
}

/// An error that nothing takes is reported here, and then unwinds as a signal.
pub fn raise(cx: &mut Context, level: i64, fault: Fault) -> Result<()> {
    cx.spend_each(75 + fault.message().len(), 2)?;
    if level < INFO || Slot::Quiet.is_set(cx) {
        return Ok(());
    }
    let innermost = Slot::Handler.get(cx);
    cx.hold(innermost);
    let level = divert(cx, level, &fault);
    Slot::Handler.set(cx, innermost);
    match level? {
        ..INFO => Ok(()),
        INFO..WARNING => cx.report(Severity::Info, fault),
        WARNING..ERROR => cx.report(Severity::Warning, fault),
        _ => cx.report(Severity::Error, fault).and(Err(Fault::signal())),
    }
}

/// Passes a message outwards through the handlers, for as long as they give it a level. Gives the last level.
fn divert(cx: &mut Context, mut level: i64, fault: &Fault) -> Result<i64> {
    while level > 0 && Slot::Handler.get(cx).tag == Tag::Tuple {
        let pair = cx.items(Slot::Handler.get(cx).handle());
        let (handler, outer) = (pair[0], pair[1]);
        if handler.tag == Tag::Null {
            return Ok(0);
        }
        Slot::Handler.set(cx, outer);
        let arguments = [level.into(), cx.copy_str(fault.message().as_bytes())?];
        let result = match calls::call_unless_unwound(cx, handler, Value::NULL, &arguments) {
            // There was no room to call the handler.
            Err(fault) if fault.can_be_caught() => continue,
            result => result?,
        };
        let Some(result) = result else {
            Slot::LeavingPcall.set(cx, true);
            return Err(Fault::signal());
        };
        level = to_int(cx, result)?;
    }
    Ok(level)
}

pub fn pcall(cx: &mut Context, function: Value, handler: Value) -> Result<Value> {
    let pair = cx.copy_sequence(Tag::Tuple, &[handler, Slot::Handler.get(cx)])?;
    let outer = Slot::Handler.set(cx, pair);
    cx.hold(outer);
    let result = calls::call_for_operator(cx, function, Value::NULL, &[]);
    Slot::Handler.set(cx, outer);
    Slot::LeavingPcall.set(cx, false);
    Slot::Results.set(cx, Value::NULL);
    calls::stop_unwinding(cx, result).map(|_| Value::NULL)
}
