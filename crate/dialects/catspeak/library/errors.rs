//! What `throw` raises and what a handler receives.

use super::{arguments::counted, constructors::new_struct};
use crate::{
    dialects::catspeak::{print, semantics::describe},
    syntax::Code,
    vm::{Args, Caught, Context, Fault, Result, Tag, Value, View, fault},
};

/// The message is for a value that nothing catches. It never walks a container, which may be endless in print.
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

/// The offsets at which lines start, four bytes each. It is a constant of the program, since a run has no source.
pub fn line_table(source: &str) -> Vec<u8> {
    crate::syntax::line_starts(source)
        .flat_map(u32::to_le_bytes)
        .collect()
}

/// What was thrown, or a struct with the members of a GameMaker exception.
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
    let (line_starts, _) = cx.bytes(args[1].handle()).as_chunks();
    let line = line_starts.partition_point(|&start| u32::from_le_bytes(start) <= span.start);
    let place = format!("line {line}");
    cx.spend(200 + cx.bytes(message).len())?;
    let long_message = format!("{place}: {}", cx.text(message));
    let (long_message, place) = (
        cx.copy_str(long_message.as_bytes())?,
        cx.copy_str(place.as_bytes())?,
    );
    let values = [
        message.into(),
        long_message,
        cx.copy_str(b"main")?,
        counted(line),
        cx.copy_sequence(Tag::List, &[place])?,
    ];
    new_struct(
        cx,
        0,
        &["message", "longMessage", "script", "line", "stacktrace"],
        &values,
    )
}
