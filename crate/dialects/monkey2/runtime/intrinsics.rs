//! The native functions that checked code calls for what has no instruction.

use super::{arrays, display, export, functions, import, objects, strings};
use crate::vm::{Caught, Tag, Value, fault, intrinsics};

intrinsics! {
    in 0;
    PRINT: "print(text)" => |vm, args| strings::print(vm, args[0]),
    TEXT: "text(value, form)" => strings::from_value,
    PARSE_INTEGER: "integer(text)" => |vm, args| strings::to_integer(vm, args[0]),
    PARSE_REAL: "real(text)" => |vm, args| strings::to_real(vm, args[0]),

    NEW_OBJECT: "object(size, class)" => |vm, args| objects::new(vm, Tag::Record, args),
    NEW_STRUCT: "struct(size, class)" => |vm, args| objects::new(vm, Tag::Tuple, args),
    SET_CLASS: "class(object, class)" => objects::set_class,
    COPY: "copy(struct)" => |vm, args| objects::copy(vm, args[0]),
    OVERWRITE: "overwrite(target, source)" => |vm, args| objects::overwrite(vm, args[0], args[1]).map(|()| Value::NULL),
    DOWNCAST: "downcast(object, type)" => |vm, args| {
        Ok(if objects::is_instance(vm, args[0], args[1])? { args[0] } else { Value::NULL })
    },
    UNBOX: "unbox(variant, type)" => objects::unbox,
    ABSTRACT: "abstract()" => |_, _| {
        Err(fault!(NotCallable, "this method is abstract").hint("while a base's constructor runs, the object has only the base's methods"))
    },

    NEW_ARRAY: "array(filler, size, ...)" => arrays::new,
    SHAPE: "shape(size, values, ...)" => arrays::shape,
    READ: "read(place, index, ...)" => |vm, args| arrays::read(vm, args),
    WRITE: "write(place, index, value, ...)" => |vm, args| {
        arrays::write(vm, &args[..args.len() - 1], args[args.len() - 1]).map(|()| Value::NULL)
    },
    ADDRESS: "address(place, index, ...)" => arrays::address,
    FIELD_ADDRESS: "address(object, slot)" => arrays::field_address,
    DISTANCE: "distance(pointer, origin)" => arrays::distance,

    CAPTURE: "capture(function, ...)" => |vm, args| vm.with_captures(args[0], &args[1..]),
    BIND: "bind(method, object)" => functions::bind,
    CALL_BOUND: "method(...)" => functions::call_bound,
    CHAIN: "chain(first, second)" => functions::chain,
    UNCHAIN: "unchain(all, removed)" => functions::unchain,
    CALL_CHAIN: "functions(...)" => functions::call_chain,

    THROW: "throw(object)" => |vm, args| Err(objects::throw(vm, args[0])),
    RETHROW: "rethrow(fault)" => |vm, args| Err(vm.raise_again(args[0].handle())),
    THROWN: "thrown(fault)" => |vm, args| match Caught::read(&vm.heap, args[0].handle()).thrown {
        thrown if thrown.tag == Tag::Unset => Err(vm.raise_again(args[0].handle())),
        thrown => Ok(thrown),
    },

    EXPORT: "export(value, type)" => |vm, args| export::plain(vm, args[0], args[1]),
    PROBE: "probe(value, type, name, isConversion)" => display::probe,
    ACCEPT: "accept(result, type, name)" => import::result,
    NO_VALUE: "value(name)" => |vm, args| {
        Err(fault!(Unassigned, "the variable `{}` has a type, but no value", vm.heap.excerpt(args[0].handle())))
    },
}
