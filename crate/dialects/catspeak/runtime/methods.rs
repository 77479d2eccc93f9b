//! Functions that `method` has tied to a struct, which is their `self` however they are called.

use super::receivers::{self, Receivers};
use crate::{
    dialects::catspeak::lower::intrinsics,
    library::callbacks::Once,
    vm::{Args, Context, Handle, Result, Table, UserData, Value},
};

/// A function and its owner. A script holds the intrinsic `BOUND`, bound to one of these as its receiver.
#[derive(Clone, Copy)]
struct Method {
    owner: Handle<Table>,
    /// The function is never a method itself, so calls do not chain.
    function: Value,
}

impl UserData for Method {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend_from_slice(&[self.owner.into(), self.function]);
    }
}

/// Frees a function from any earlier owner, and ties it to this one.
pub fn bind(cx: &mut Context, owner: Option<Handle<Table>>, mut function: Value) -> Result<Value> {
    if let Some(receiver) = cx.bound_receiver(function) {
        function = cx.data::<Method>(receiver.handle()).function;
    }
    let Some(owner) = owner else {
        return Ok(function);
    };
    let method = cx.new_data(Method { owner, function })?;
    cx.bind(intrinsics::BOUND.into(), method.into())
}

pub fn call(cx: &mut Context, args: &Args) -> Result<Value> {
    let Method { owner, function } = *cx.data(args.this.handle());
    let Receivers { own, other } = receivers::enter(cx, owner.into());
    Once::start(
        cx,
        &[&[function], args],
        [own, other],
        |cx, [own, other], _| {
            receivers::restore(cx, Receivers { own, other });
            Ok(())
        },
    )
}
