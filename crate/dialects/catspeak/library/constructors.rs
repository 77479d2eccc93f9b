//! What `new` can make. A game would supply its own; these three stand in for them.

use super::{CONSTRUCTORS, MAKERS};
use crate::{
    dialects::catspeak::semantics::describe,
    vm::{Args, Context, Native, NativeId, Result, Value, View, fault, native},
};

/// What the names stand for. A struct's class is its constructor's position here, plus one.
pub const NAMED: &[Native] = &[
    native("Vec2(...)", without_new),
    native("Vec3(...)", without_new),
    native("Player(...)", without_new),
];

/// What `new` calls in their place.
pub const MAKING: &[Native] = &[
    native("Vec2(...)", |cx, args| vector(cx, args, 1, &["x", "y"])),
    native("Vec3(...)", |cx, args| {
        vector(cx, args, 2, &["x", "y", "z"])
    }),
    native("Player(...)", |cx, args| {
        let name = args.given(0).map_or_else(|| cx.copy_str(b"Player"), Ok)?;
        new_struct(cx, 3, &["name", "hp"], &[name, 100.0.into()])
    }),
];

fn without_new(_: &mut Context, args: &Args) -> Result<Value> {
    let name = args.function_name();
    Err(fault!(NotCallable, "`{name}` is a constructor").hint(&format!("write `new {name}()`")))
}

fn vector(cx: &mut Context, args: &Args, class: u16, axes: &[&str]) -> Result<Value> {
    new_struct(
        cx,
        class,
        axes,
        &[0, 1, 2].map(|axis| args.given(axis).unwrap_or(0.0.into())),
    )
}

pub fn new_struct(cx: &mut Context, class: u16, names: &[&str], values: &[Value]) -> Result<Value> {
    let table = cx.new_table()?;
    if let Some(position) = usize::from(class).checked_sub(1) {
        cx.attach(table, NativeId::new(CONSTRUCTORS, position).into());
    }
    for (name, &value) in names.iter().zip(values) {
        let key = cx.copy_str(name.as_bytes())?;
        cx.add_entry(table, key, value)?;
    }
    Ok(table.into())
}

pub fn maker(constructor: Value) -> Result<Value> {
    let position = (0..NAMED.len())
        .find(|&position| constructor.is(NativeId::new(CONSTRUCTORS, position).into()));
    position.map(|position| NativeId::new(MAKERS, position).into()).ok_or_else(|| {
        fault!(NotCallable, "`new` needs a constructor, but got {}", describe(constructor))
            .hint("there are `Vec2`, `Vec3` and `Player`; for your own, call a function that returns a struct")
    })
}

pub fn instance_of(cx: &mut Context, args: &Args) -> Result<Value> {
    let View::Table(table) = args[0].view() else {
        return Ok(Value::NULL);
    };
    let constructor = (0..NAMED.len())
        .find(|&position| {
            cx.attachment(table)
                .is(NativeId::new(CONSTRUCTORS, position).into())
        })
        .map(|position| &NAMED[position]);
    cx.copy_str(constructor.map_or("struct", Native::name).as_bytes())
}
