//! The functions that lowered code calls. `lower/intrinsics.rs` declares them, and says what each is for.

use super::{names, sequences};
use crate::{
    dialects::ml::{
        lower::intrinsics,
        runtime::{iteration, print, slices},
    },
    syntax::Code,
    vm::{Args, Context, Fault, Result, Value, View, fault, implement_intrinsics},
};

implement_intrinsics! {
    of intrinsics;
    THROW: "throw(value)" => throw,
    IMPORT: "import(name)" => |cx, args| names::import(cx.library(), &cx.text(args[0].handle())),
    UNPACK: "unpack(items, count)" loads Nothing => unpack,
    SLICE: "slice(items, start, end, step)" loads Level => slice,
    RANGE: "range(start, stop, step)" => sequences::range,
}

fn throw(cx: &mut Context, args: &Args) -> Result<Value> {
    let message = match args[0].view() {
        View::Fault(caught) => return Err(cx.raise_again(caught)),
        View::Table(table) => cx.get_str(table, b"message"),
        _ => Some(args[0]),
    };
    let message = match message {
        Some(message) => {
            let text = print::text(cx, message)?;
            cx.decode(cx.bytes(text.handle()))?
        }
        None => "User-defined exception".into(),
    };
    Err(Fault::new(Code::Thrown, message).throwing(args[0]))
}

fn unpack(cx: &mut Context, args: &Args) -> Result<Value> {
    let wanted = args[1].int() as usize;
    let items = iteration::take_items(cx, args[0], wanted)?;
    if items.len() < wanted {
        return Err(fault!(
            IndexOutOfRange,
            "this pattern needs {wanted} items, but got {}",
            items.len()
        ));
    }
    cx.new_list(items)
}

fn slice(cx: &mut Context, args: &Args) -> Result<Value> {
    slices::slice_with_step(cx, args[0], args[1], args[2], args[3])
}
