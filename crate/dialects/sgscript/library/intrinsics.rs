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
    vm::{List, Tag, Value, intrinsics},
};

intrinsics! {
    in INTRINSICS;
    GLOBALS: "_G()" => |vm, _| Ok(Value::object(Tag::Map, vm.globals)),
    FUNCTION: "_F()" => |vm, _| Ok(vm.running().0),
    THREAD: "_T()" => |vm, _| Ok(Thread::current(vm)?.value()),
    INVERT: "invert(x)" => |vm, args| Ok((!to_int(vm, args[0])?).into()),
    TO_INT: "toint(x)" => |vm, args| Ok(to_int(vm, args[0])?.into()),
    MAP: "map()" => |vm, _| Ok(Value::object(Tag::Map, vm.new_table()?)),
    PROPERTY: "property(object, key)" => |vm, args| access::read(vm, args[0], args[1], Form::Property),
    SET_PROPERTY: "property(object, key, value)" => |vm, args| {
        access::write(vm, args[0], args[1], args[2], Form::Property).map(|()| Value::NULL)
    },
    ITERATE: "foreach(items)" => |vm, args| access::new_iterator(vm, args[0]),
    KEY: "foreach(iterator)" => |vm, args| Ok(access::current(vm, args[0].handle())?.map_or(Value::NULL, |(key, _)| key)),
    COUNT_REALS: "for(start, end, step)" => |vm, args| {
        let slots = [to_real(vm, args[0])?, to_real(vm, args[1])?, to_real(vm, args[2])?];
        vm.new_record(Class::Count as u16, &slots.map(Value::from))
    },
    REACHED: "for(count, position)" => |vm, args| Ok(Class::Count.of(vm, args[0]).map_or(args[1], |count| vm.heap[count].items[0])),
    GIVE_ALL: "return(values)" => |vm, args| {
        let values = vm.heap[args[0].handle::<List>()].items.clone();
        calls::give_from(vm, &values, 0)
    },
    ALL_RESULTS: "results(first)" => |vm, args| vm.copy_sequence(Tag::List, &calls::results_of(vm, args[0], 1)),
    RESULT: "result(all, position)" => |vm, args| {
        Ok(vm.heap[args[0].handle::<List>()].items.get(args[1].int() as usize).copied().unwrap_or(Value::NULL))
    },
    CLASS: "class(name, parent)" => objects::declare_class,
    INHERITED: "class(class)" => objects::announce_class,
    INSTANCE: "new(class)" => objects::new_instance,
    CONSTRUCTOR: "new(class)" => objects::constructor,
    NO_CONSTRUCTOR: "__construct()" => |_, _| Ok(Value::NULL),
    ROUTE_GET: "__getindex(key)" => |vm, args| Ok(access::route(vm, args.this, "__get_", args[0], &[])?.unwrap_or(Value::NULL)),
    ROUTE_SET: "__setindex(key, value)" => |vm, args| access::route(vm, args.this, "__set_", args[0], &args[1..2]).map(|_| Value::NULL),
    START_THREAD: "thread(receiver, f, ...)" => |vm, args| args.callable(vm, 1).and_then(|_| threads::start(vm, args, false)),
    START_SUBTHREAD: "subthread(receiver, f, ...)" => |vm, args| args.callable(vm, 1).and_then(|_| threads::start(vm, args, true)),
    PAUSE: "yield()" => |vm, _| threads::pause(vm, &[]),
    SYNC: "sync(time, ...)" => |vm, args| threads::is_done(vm, to_real(vm, args[0])?, &args[1..], false),
    RACE: "race(time, ...)" => |vm, args| threads::is_done(vm, to_real(vm, args[0])?, &args[1..], true),
}
