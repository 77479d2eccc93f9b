//! Functions that no script can name: what statements lower to, and the insides of the functions that the library makes.

use super::{INTRINSICS, combinators, sequences};
use crate::{
    dialects::ml::{access, print},
    syntax::Code,
    vm::{Args, Context, Fault, Result, Value, View, fault, intrinsics},
};

intrinsics! {
    in INTRINSICS;
    THROW: "throw(value)" => throw,
    IMPORT: "import(name)" => |cx, args| super::import(&cx.excerpt(args[0].handle())),
    UNPACK: "unpack(items, count)" => unpack,
    SLICE: "slice(items, start, end, step)" => |cx, args| access::slice(cx, args[0], [args[1], args[2], args[3]]),
    RANGE: "range(start, stop, step)" => sequences::range,
    PIPED: "pipe(value)" => combinators::piped,
    PARTIAL: "partial(...)" => combinators::partially_applied,
    CURRIED: "curry(...)" => combinators::curried,
    CURRIED_ONCE: "curry2(a)" => combinators::curried_once,
    CURRIED_TWICE: "curry2(b)" => combinators::partially_applied,
    CONSTANT: "constant()" => |_, args| Ok(args.this),
    MEMOIZED: "memoize(...)" => combinators::memoized,
    CHOSEN: "cond(value)" => combinators::chosen,
    JUXTAPOSED: "juxt(value)" => combinators::juxtaposed,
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
    let items = access::take_items(cx, args[0], wanted)?;
    if items.len() < wanted {
        return Err(fault!(
            IndexOutOfRange,
            "this pattern needs {wanted} items, but got {}",
            items.len()
        ));
    }
    cx.new_list(items)
}
