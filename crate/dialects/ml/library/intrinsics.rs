//! Functions that no script can name: what statements lower to, and the insides of the functions that the library makes.

use super::{INTRINSICS, combinators, sequences};
use crate::{
    dialects::ml::{access, print},
    syntax::Code,
    vm::{Args, Fault, Result, Str, Value, View, Vm, fault, intrinsics},
};

intrinsics! {
    in INTRINSICS;
    THROW: "throw(value)" => throw,
    IMPORT: "import(name)" => |vm, args| super::import(&vm.heap.excerpt(args[0].handle())),
    UNPACK: "unpack(items, count)" => unpack,
    SLICE: "slice(items, start, end, step)" => |vm, args| access::slice(vm, args[0], [args[1], args[2], args[3]]),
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

fn throw(vm: &mut Vm, args: &Args) -> Result<Value> {
    let message = match args[0].view() {
        View::Fault(caught) => return Err(vm.raise_again(caught)),
        View::Table(table) => vm.heap.get_str(table, b"message"),
        _ => Some(args[0]),
    };
    let message = match message {
        Some(message) => {
            let text = print::text(vm, message)?;
            vm.decode(&vm.heap[text.handle::<Str>()].bytes)?
        }
        None => "User-defined exception".into(),
    };
    Err(Fault::new(Code::Thrown, message).throwing(args[0]))
}

fn unpack(vm: &mut Vm, args: &Args) -> Result<Value> {
    let wanted = args[1].int() as usize;
    let items = access::take_items(vm, args[0], wanted)?;
    if items.len() < wanted {
        return Err(fault!(
            IndexOutOfRange,
            "this pattern needs {wanted} items, but got {}",
            items.len()
        ));
    }
    vm.new_list(items)
}
