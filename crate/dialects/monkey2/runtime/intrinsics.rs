//! Implements the intrinsics that the checker declares.

use super::{arrays, display, export, functions, import, objects, strings};
use crate::dialects::monkey2::check::abi::intrinsics;
use crate::vm::{Caught, Tag, Value, fault, implement_intrinsics};

implement_intrinsics! {
    of intrinsics;
    PRINT: "print(text)" => |cx, args| strings::print(cx, args[0]),
    TEXT: "text(value, form)" => strings::from_value,
    PARSE_INTEGER: "integer(text)" => |cx, args| strings::to_integer(cx, args[0]),
    PARSE_REAL: "real(text)" => |cx, args| strings::to_real(cx, args[0]),

    NEW_OBJECT: "object(size, class)" => |cx, args| objects::new(cx, Tag::Record, args),
    NEW_STRUCT: "struct(size, class)" => |cx, args| objects::new(cx, Tag::Tuple, args),
    SET_CLASS: "class(object, class)" => objects::set_class,
    COPY: "copy(struct)" => |cx, args| objects::copy(cx, args[0]),
    OVERWRITE: "overwrite(target, source)" => |cx, args| objects::overwrite(cx, args[0], args[1]).map(|()| Value::NULL),
    DOWNCAST: "downcast(object, type)" => |cx, args| {
        Ok(if objects::is_instance(cx, args[0], args[1])? { args[0] } else { Value::NULL })
    },
    UNBOX: "unbox(variant, type)" => objects::unbox,
    ABSTRACT: "abstract()" => |_, _| {
        Err(fault!(NotCallable, "this method is abstract").hint("while a base's constructor runs, the object has only the base's methods"))
    },

    NEW_ARRAY: "array(filler, size, ...)" => arrays::new,
    SHAPE: "shape(size, values, ...)" => arrays::shape,
    READ: "read(place, index, ...)" => |cx, args| arrays::read(cx, args),
    WRITE: "write(place, index, value, ...)" => |cx, args| {
        arrays::write(cx, &args[..args.len() - 1], args[args.len() - 1]).map(|()| Value::NULL)
    },
    ADDRESS: "address(place, index, ...)" => arrays::address,
    FIELD_ADDRESS: "address(object, slot)" => arrays::field_address,
    DISTANCE: "distance(pointer, origin)" => arrays::distance,

    CAPTURE: "capture(function, ...)" => |cx, args| cx.with_captures(args[0], &args[1..]),
    BIND: "bind(method, object)" => functions::bind,
    CALL_BOUND: "method(...)" => functions::call_bound,
    CHAIN: "chain(first, second)" => functions::chain,
    UNCHAIN: "unchain(all, removed)" => functions::unchain,
    CALL_CHAIN: "functions(...)" => functions::call_chain,

    THROW: "throw(object)" => |cx, args| Err(objects::throw(cx, args[0])),
    RETHROW: "rethrow(fault)" => |cx, args| Err(cx.raise_again(args[0].handle())),
    THROWN: "thrown(fault)" => |cx, args| match cx.data::<Caught>(args[0].handle()).thrown {
        thrown if thrown.tag == Tag::Unset => Err(cx.raise_again(args[0].handle())),
        thrown => Ok(thrown),
    },

    EXPORT: "export(value, type)" => |cx, args| export::plain(cx, args[0], args[1]),
    PROBE: "probe(value, type, name, isConversion)" => display::probe,
    ACCEPT: "accept(result, type, name)" => import::result,
    NO_VALUE: "value(name)" => |cx, args| {
        Err(fault!(Unassigned, "the variable `{}` has a type, but no value", cx.excerpt(args[0].handle())))
    },
}
