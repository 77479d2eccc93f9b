//! Functions that no script can name: what the forms and the rarer operators lower to.

use super::{constructors, errors, math::NO_ONE};
use crate::{
    dialects::catspeak::{
        lower::intrinsics as declared,
        runtime::{
            convert::{explain_undefined, number, truth},
            methods, print, receivers,
            types::describe,
        },
    },
    library::float::int32,
    vm::{Args, Context, Result, Tag, Value, fault, implement_intrinsics},
};

implement_intrinsics! {
    of declared;
    PLUS: "plus(value)" => |cx, args| number(cx, args[0], "+").map(Value::from),
    BIT_NOT: "not(value)" => |cx, args| Ok(f64::from(!int32(number(cx, args[0], "~")?)).into()),
    XOR: "xor(a, b)" => |cx, args| Ok((truth(cx, args[0])? != truth(cx, args[1])?).into()),
    TEXT: "text(value)" => |cx, args| print::text(cx, args[0]).map(Value::from),
    MAKER: "new(constructor)" => |_, args| constructors::maker(args[0]),
    ENTER: "enter(receiver)" loads Nothing => |cx, args| Ok(enter(cx, args[0]).into()),
    WITH: "with(subject)" loads Nothing => with,
    BOUND: "method(...)" => methods::call,
    THROW: "throw(value)" => errors::throw,
    CAUGHT: "catch(fault, lines)" => errors::caught,
    NO_LOOP: "break(word)" => |cx, args| Err(fault!(Misplaced, "`{}` is not inside a loop", cx.excerpt(args[0].handle()))),
}

/// Makes a receiver `self` if it is a struct, and says whether it is one.
fn enter(cx: &mut Context, receiver: Value) -> bool {
    let is_struct = receiver.tag == Tag::Table;
    if is_struct {
        receivers::enter(cx, receiver);
    }
    is_struct
}

/// Enters the subject of a `with`, and gives whether its block runs.
fn with(cx: &mut Context, args: &Args) -> Result<Value> {
    let subject = args[0];
    if subject.is(NO_ONE.into()) || enter(cx, subject) {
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
