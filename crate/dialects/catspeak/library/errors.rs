//! What `throw` raises and what a handler receives.

use super::{arguments::counted, constructors::new_struct};
use crate::{
    dialects::catspeak::{
        lower::line_table,
        runtime::{print, types::describe},
    },
    syntax::Code,
    vm::{Args, Caught, Context, Fault, Result, Tag, Value, View, fault},
};

/// Raises a value.
///
/// The message is for when nothing catches it, and never walks a container, which may be endless in print.
pub fn throw(cx: &mut Context, args: &Args) -> Result<Value> {
    let message = match args[0].view() {
        View::Table(table) => cx
            .get_str(table, b"message")
            .filter(|message| message.tag == Tag::Str),
        View::Str(_) => Some(args[0]),
        _ => None,
    };
    let fault = match (message, args[0].tag) {
        (Some(message), _) => with_message(cx, message)?,
        (_, Tag::List | Tag::Table) => fault!(
            Thrown,
            "{} was thrown, and nothing caught it",
            describe(args[0])
        ),
        _ => {
            let mut text = Vec::new();
            print::write_exactly(cx, args[0], &mut text)?;
            fault!(
                Thrown,
                "`{}` was thrown, and nothing caught it",
                String::from_utf8_lossy(&text)
            )
        }
    };
    Err(fault.throwing(args[0]))
}

pub fn with_message(cx: &Context, message: Value) -> Result<Fault> {
    cx.decode(cx.bytes(message.handle()))
        .map(|message| Fault::new(Code::Thrown, message))
}

/// Gives a handler what was thrown, or else a struct with the members of a GameMaker exception.
pub fn caught(cx: &mut Context, args: &Args) -> Result<Value> {
    let &Caught {
        message,
        thrown,
        span,
        ..
    } = cx.data::<Caught>(args[0].handle());
    if thrown.tag != Tag::Unset {
        return Ok(thrown);
    }
    let line = line_table::line_at(cx.bytes(args[1].handle()), span.start);
    // Formatting the place and the long message takes about this long, apart from reading the message.
    cx.spend(200)?;
    let place = format!("line {line}");
    let reason = String::from_utf8_lossy(cx.scan_bytes(message, 1)?);
    let long_message = format!("{place}: {reason}");
    let long_message = cx.copy_str(long_message.as_bytes())?;
    let place = cx.copy_str(place.as_bytes())?;
    let names = ["message", "longMessage", "script", "line", "stacktrace"];
    let values = [
        message.into(),
        long_message,
        cx.copy_str(b"main")?,
        counted(line),
        cx.copy_sequence(Tag::List, &[place])?,
    ];
    Ok(new_struct(cx, &names, &values)?.into())
}
