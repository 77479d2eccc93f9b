//! Implements the intrinsics that the checker declares.

use super::{arrays, conversions, functions, objects};
use crate::{
    dialects::monkey2::{
        check::abi::intrinsics,
        runtime::{self, export, import},
    },
    vm::{Args, Context, Result, Tag, Value, fault, implement_intrinsics},
};

implement_intrinsics! {
    of intrinsics;
    PRINT: "print(text)" => conversions::print,
    TEXT: "text(value, number?)" => conversions::to_text,
    TYPE_NAME: "name(type)" => objects::type_name,
    PARSE_INTEGER: "integer(text)" => conversions::to_integer,
    PARSE_REAL: "real(text)" => conversions::to_real,

    NEW_OBJECT: "object(size, class)" => |cx, args| objects::new(cx, Tag::Record, args),
    NEW_STRUCT: "struct(size, class)" => |cx, args| objects::new(cx, Tag::Tuple, args),
    SET_CLASS: "class(object, class)" => objects::set_class,
    COPY: "copy(struct)" => |cx, args| runtime::objects::copy(cx, args[0]),
    OVERWRITE: "overwrite(target, source)" => overwrite,
    DOWNCAST: "downcast(object, type)" => objects::downcast,
    UNBOX: "unbox(variant, type)" => objects::unbox,
    ABSTRACT: "abstract()" => call_abstract,

    NEW_ARRAY: "array(filler, size, ...)" => |cx, args| arrays::new(cx, args[0], &args[1..]),
    SHAPE: "shape(size, values, ...)" => shape,
    READ: "read(place, index, ...)" => |cx, args| runtime::arrays::read(cx, args[0], &args[1..]),
    WRITE: "write(place, index, value, ...)" => write,
    ADDRESS: "address(place, index, ...)" => |cx, args| arrays::address(cx, args[0], &args[1..]),
    FIELD_ADDRESS: "address(object, slot)" => arrays::field_address,
    DISTANCE: "distance(pointer, origin)" => arrays::distance,

    CAPTURE: "capture(function, ...)" => |cx, args| cx.with_captures(args[0], &args[1..]),
    BIND: "bind(method, object)" => functions::bind,
    CALL_BOUND: "method(...)" => functions::call_bound,
    CHAIN: "chain(first, second)" => functions::chain,
    UNCHAIN: "unchain(all, removed)" => functions::unchain,
    CALL_CHAIN: "functions(...)" => functions::call_chain,

    THROW: "throw(object)" => objects::throw,
    RETHROW: "rethrow(fault)" => |cx, args| Err(cx.raise_again(args[0].handle())),
    PASS_ON: "pass_on(fault)" => |cx, args| Err(cx.pass_on(args[0].handle())),
    THROWN: "thrown(fault)" => objects::thrown,

    EXPORT: "export(value, type)" => |cx, args| export::plain(cx, args[0], args[1].handle()),
    ACCEPT: "accept(result, type, name)" => accept,
    FOLLOW: "follow(object, type, name)" => follow,
    NO_VALUE: "value(name)" => no_value,
}

fn overwrite(cx: &mut Context, args: &Args) -> Result<Value> {
    runtime::objects::overwrite(cx, args[0], args[1])?;
    Ok(Value::NULL)
}

fn call_abstract(_: &mut Context, _: &Args) -> Result<Value> {
    Err(fault!(NotCallable, "this method is abstract")
        .hint("while a base's constructor runs, the object has only the base's methods"))
}

/// The arguments are a size for each dimension, and last the list of the values.
fn shape(cx: &mut Context, args: &Args) -> Result<Value> {
    let last = args.len() - 1;
    arrays::shape(cx, &args[..last], args[last])
}

/// The arguments are an array or a pointer, an index for each dimension, and last the value.
fn write(cx: &mut Context, args: &Args) -> Result<Value> {
    let last = args.len() - 1;
    runtime::arrays::write(cx, args[0], &args[1..last], args[last])?;
    Ok(Value::NULL)
}

/// Converts the result of a host function to the type that the host has stated for it.
fn accept(cx: &mut Context, args: &Args) -> Result<Value> {
    let result = args[0];
    let wanted = args[1].handle();
    import::accept(cx, result, wanted)?.ok_or_else(|| {
        fault!(
            HostValue,
            "`{}` must give `{}`, but gave {} that does not fit",
            cx.excerpt(args[2].handle()),
            cx.text(cx.data(wanted).name),
            cx.describe(result)
        )
    })
}

fn follow(cx: &mut Context, args: &Args) -> Result<Value> {
    let (wanted, name) = (args[1].handle(), args[2].handle());
    import::follow(cx, args[0], name, wanted)?.ok_or_else(|| {
        fault!(
            HostValue,
            "the field `{}` closes a cycle, so it must hold `{}`, but holds something else here",
            cx.excerpt(name),
            cx.text(cx.data(wanted).name)
        )
    })
}

fn no_value(cx: &mut Context, args: &Args) -> Result<Value> {
    let name = cx.excerpt(args[0].handle());
    Err(fault!(
        Unassigned,
        "the variable `{name}` has a type, but no value"
    ))
}
