//! What a run keeps in the VM's slots, and how `self` and `other` change.
//!
//! Whoever changes those two puts them back. A fault skips that, so each handler starts by restoring its own.

use super::library::intrinsics;
use crate::{
    library::callbacks::Once,
    vm::{Args, Context, DynamicVariable, Handle, Result, Table, Tag, Value},
};

pub const SELF: DynamicVariable = DynamicVariable::new(0);
pub const OTHER: DynamicVariable = DynamicVariable::new(1);
/// A struct of the library's names that the program reads, any of which the host may have replaced.
pub const LIBRARY: DynamicVariable = DynamicVariable::new(3);

pub fn begin_run(cx: &mut Context) {
    leave(cx, [cx.globals().into(); 2]);
}

/// Gives what [`leave`] needs.
pub fn enter(cx: &mut Context, receiver: Value) -> [Value; 2] {
    let outer_self = cx.set_dynamic(SELF, receiver);
    [outer_self, cx.set_dynamic(OTHER, outer_self)]
}

pub fn leave(cx: &mut Context, [outer_self, outer_other]: [Value; 2]) {
    cx.set_dynamic(SELF, outer_self);
    cx.set_dynamic(OTHER, outer_other);
}

/// The function, freed from any earlier owner and tied to this one.
pub fn bind(cx: &mut Context, owner: Option<Handle<Table>>, mut function: Value) -> Result<Value> {
    if function.tag == Tag::Bound {
        [_, function] = pair(cx, pair(cx, function)[1]);
    }
    let Some(owner) = owner else {
        return Ok(function);
    };
    let parts = cx.copy_sequence(Tag::Tuple, &[owner.into(), function])?;
    cx.bind(intrinsics::BOUND.into(), parts)
}

pub fn call_bound(cx: &mut Context, args: &Args) -> Result<Value> {
    let [owner, function] = pair(cx, args.this);
    let outer = enter(cx, owner);
    Once::start(cx, &[&[function], args], outer, |cx, outer, _| {
        leave(cx, outer);
        Ok(())
    })
}

fn pair(cx: &Context, pair: Value) -> [Value; 2] {
    let items = cx.items(pair.handle());
    [items[0], items[1]]
}
