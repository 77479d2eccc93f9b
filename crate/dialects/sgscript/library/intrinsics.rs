//! The functions that statements and operators lower to, which no script can name.

use super::{arguments::Arguments, objects};
use crate::{
    dialects::sgscript::{
        lower::intrinsics,
        runtime::{
            access::{self, Form},
            convert::{to_int, to_real},
            coroutines,
            iterators::{self, RealCount},
            results, scheduler,
        },
    },
    vm::{Args, Context, Result, Tag, Value, implement_intrinsics},
};

implement_intrinsics! {
    of intrinsics;
    GLOBALS: "_G()" => |cx, _| Ok(Value::object(Tag::Map, cx.globals())),
    FUNCTION: "_F()" => |cx, _| Ok(cx.running_function()),
    THREAD: "_T()" => |cx, _| Ok(coroutines::current(cx)?.into()),
    INVERT: "invert(x)" => |cx, args| Ok((!to_int(cx, args[0])?).into()),
    TO_INT: "toint(x)" => |cx, args| Ok(to_int(cx, args[0])?.into()),
    MAP: "map()" => |cx, _| Ok(Value::object(Tag::Map, cx.new_table()?)),
    PROPERTY: "property(object, key)" => |cx, args| access::read(cx, args[0], args[1], Form::Property),
    SET_PROPERTY: "property(object, key, value)" => |cx, args| {
        access::write(cx, args[0], args[1], args[2], Form::Property).map(|()| Value::NULL)
    },
    ITERATE: "foreach(items)" loads Level => |cx, args| iterators::new_iterator(cx, args[0], true),
    ITERATE_KEYS: "foreach(keys)" loads Level => |cx, args| iterators::new_iterator(cx, args[0], false),
    KEY: "foreach(iterator)" loads Nothing => |cx, args| {
        let entry = iterators::reached(cx, args[0])?;
        Ok(entry.map_or(Value::NULL, |(key, _)| key))
    },
    COUNT_REALS: "for(start, end, step)" => count_reals,
    REACHED: "for(count, position)" => |cx, args| {
        Ok(cx.data_in::<RealCount>(args[0]).map_or(args[1], |count| count.next.into()))
    },
    GIVE_ALL: "return(values)" loads Nothing => |cx, args| results::give_list(cx, args[0].handle(), 0),
    ALL_RESULTS: "results(first)" loads Nothing => |cx, args| results::take_all(cx, args[0]),
    RESULT: "result(all, position)" loads Nothing => |cx, args| {
        Ok(cx.items(args[0].handle()).get(args[1].int() as usize).copied().unwrap_or(Value::NULL))
    },
    CLASS: "class(name, parent)" => objects::declare_class,
    INHERITED: "class(class)" => objects::announce_class,
    INSTANCE: "new(class)" => objects::new_instance,
    CONSTRUCTOR: "new(class)" => objects::constructor,
    NO_CONSTRUCTOR: "__construct()" => |_, _| Ok(Value::NULL),
    START_THREAD: "thread(receiver, f, ...)" => |cx, args| start_thread(cx, args, false),
    START_SUBTHREAD: "subthread(receiver, f, ...)" => |cx, args| start_thread(cx, args, true),
    PAUSE: "yield()" => |cx, _| coroutines::pause(cx, &[]),
    SYNC: "sync(time, ...)" => |cx, args| Ok(scheduler::is_sync_done(cx, to_real(cx, args[0])?, &args[1..])?.into()),
    RACE: "race(time, ...)" => |cx, args| Ok(scheduler::is_race_done(cx, to_real(cx, args[0])?, &args[1..])?.into()),
}

fn count_reals(cx: &mut Context, args: &Args) -> Result<Value> {
    let count = RealCount {
        next: to_real(cx, args[0])?,
        end: to_real(cx, args[1])?,
        step: to_real(cx, args[2])?,
    };
    Ok(cx.new_data(count)?.into())
}

fn start_thread(cx: &mut Context, args: &Args, is_subthread: bool) -> Result<Value> {
    args.callable(cx, 1)?;
    scheduler::start(cx, args, is_subthread)
}
