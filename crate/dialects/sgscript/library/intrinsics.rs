//! Functions that no script can name: what statements and operators lower to.

use super::{INTRINSICS, arguments::Arguments, objects};
use crate::{
    dialects::sgscript::{
        access::{self, Form},
        calls,
        convert::{to_int, to_real},
        state::Class,
        threads::{self, Thread},
    },
    vm::{Tag, Value, intrinsics},
};

intrinsics! {
    in INTRINSICS;
    GLOBALS: "_G()" => |cx, _| Ok(Value::object(Tag::Map, cx.globals())),
    FUNCTION: "_F()" => |cx, _| Ok(cx.running_function()),
    THREAD: "_T()" => |cx, _| Ok(Thread::current(cx)?.value()),
    INVERT: "invert(x)" => |cx, args| Ok((!to_int(cx, args[0])?).into()),
    TO_INT: "toint(x)" => |cx, args| Ok(to_int(cx, args[0])?.into()),
    MAP: "map()" => |cx, _| Ok(Value::object(Tag::Map, cx.new_table()?)),
    PROPERTY: "property(object, key)" => |cx, args| access::read(cx, args[0], args[1], Form::Property),
    SET_PROPERTY: "property(object, key, value)" => |cx, args| {
        access::write(cx, args[0], args[1], args[2], Form::Property).map(|()| Value::NULL)
    },
    ITERATE: "foreach(items)" => |cx, args| access::new_iterator(cx, args[0]),
    KEY: "foreach(iterator)" => |cx, args| Ok(access::current(cx, args[0].handle())?.map_or(Value::NULL, |(key, _)| key)),
    COUNT_REALS: "for(start, end, step)" => |cx, args| {
        let slots = [to_real(cx, args[0])?, to_real(cx, args[1])?, to_real(cx, args[2])?];
        cx.new_record(Class::Count as u16, &slots.map(Value::from))
    },
    REACHED: "for(count, position)" => |cx, args| Ok(Class::Count.of(cx, args[0]).map_or(args[1], |count| cx.items(count)[0])),
    GIVE_ALL: "return(values)" => |cx, args| {
        let values = cx.items(args[0].handle()).to_vec();
        calls::give_from(cx, &values, 0)
    },
    ALL_RESULTS: "results(first)" => |cx, args| cx.copy_sequence(Tag::List, &calls::results_of(cx, args[0], 1)),
    RESULT: "result(all, position)" => |cx, args| {
        Ok(cx.items(args[0].handle()).get(args[1].int() as usize).copied().unwrap_or(Value::NULL))
    },
    CLASS: "class(name, parent)" => objects::declare_class,
    INHERITED: "class(class)" => objects::announce_class,
    INSTANCE: "new(class)" => objects::new_instance,
    CONSTRUCTOR: "new(class)" => objects::constructor,
    NO_CONSTRUCTOR: "__construct()" => |_, _| Ok(Value::NULL),
    ROUTE_GET: "__getindex(key)" => |cx, args| Ok(access::route(cx, args.this, "__get_", args[0], &[])?.unwrap_or(Value::NULL)),
    ROUTE_SET: "__setindex(key, value)" => |cx, args| access::route(cx, args.this, "__set_", args[0], &args[1..2]).map(|_| Value::NULL),
    START_THREAD: "thread(receiver, f, ...)" => |cx, args| args.callable(cx, 1).and_then(|_| threads::start(cx, args, false)),
    START_SUBTHREAD: "subthread(receiver, f, ...)" => |cx, args| args.callable(cx, 1).and_then(|_| threads::start(cx, args, true)),
    PAUSE: "yield()" => |cx, _| threads::pause(cx, &[]),
    SYNC: "sync(time, ...)" => |cx, args| threads::is_done(cx, to_real(cx, args[0])?, &args[1..], false),
    RACE: "race(time, ...)" => |cx, args| threads::is_done(cx, to_real(cx, args[0])?, &args[1..], true),
}
