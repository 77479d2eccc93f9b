//! Functions that no script can name: what the forms and the rarer operators lower to.

use super::{INTRINSICS, constructors, errors, math::NO_ONE};
use crate::{
    dialects::catspeak::{
        convert::{explain_undefined, number, truth},
        print,
        semantics::describe,
        state,
    },
    library::float::int32,
    vm::{Args, Result, Tag, Value, Vm, fault, intrinsics},
};

intrinsics! {
    in INTRINSICS;
    PLUS: "plus(value)" => |vm, args| number(vm, args[0], "+").map(Value::from),
    BIT_NOT: "not(value)" => |vm, args| Ok(f64::from(!int32(number(vm, args[0], "~")?)).into()),
    XOR: "xor(a, b)" => |vm, args| Ok((truth(vm, args[0])? != truth(vm, args[1])?).into()),
    TEXT: "text(value)" => |vm, args| print::text(vm, args[0]).map(Value::from),
    MAKER: "new(constructor)" => |_, args| constructors::maker(args[0]),
    ENTER: "enter(receiver)" => |vm, args| Ok(enter(vm, args[0]).into()),
    WITH: "with(subject)" => with,
    BOUND: "method(...)" => state::call_bound,
    THROW: "throw(value)" => errors::throw,
    CAUGHT: "catch(fault, lines)" => errors::caught,
    NO_LOOP: "break(word)" => |vm, args| Err(fault!(Misplaced, "`{}` is not inside a loop", vm.heap.excerpt(args[0].handle()))),
}

/// Makes it `self`, if it is a struct.
fn enter(vm: &mut Vm, receiver: Value) -> bool {
    let is_struct = receiver.tag == Tag::Table;
    if is_struct {
        state::enter(vm, receiver);
    }
    is_struct
}

/// Gives whether the block runs.
fn with(vm: &mut Vm, args: &Args) -> Result<Value> {
    let subject = args[0];
    if subject.is(NO_ONE.into()) || enter(vm, subject) {
        return Ok((subject.tag == Tag::Table).into());
    }
    Err(explain_undefined(
        subject,
        fault!(
            TypeMismatch,
            "`with` needs a struct, but got {}",
            describe(subject)
        ),
    ))
}
