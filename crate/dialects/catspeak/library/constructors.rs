//! What `new` can make. A game would supply its own; these three stand in for them.

use crate::{
    dialects::catspeak::{
        lower::modules::{CONSTRUCTORS, MAKERS},
        runtime::types::describe,
    },
    vm::{Args, Context, Handle, Native, NativeId, Result, Table, Value, View, fault, native},
};

const VEC2: NativeId = NativeId::new(CONSTRUCTORS, 0);
const VEC3: NativeId = NativeId::new(CONSTRUCTORS, 1);
const PLAYER: NativeId = NativeId::new(CONSTRUCTORS, 2);

/// The constructors, which are what their names stand for. A struct has its constructor as its attachment.
pub const NAMED: &[Native] = &[
    native("Vec2(...)", without_new)
        .says("Makes a struct with `x` and `y`, which default to 0, as in `new Vec2(3, 4)`."),
    native("Vec3(...)", without_new).says(
        "Makes a struct with `x`, `y` and `z`, which default to 0, as in `new Vec3(1, 2, 3)`.",
    ),
    native("Player(...)", without_new)
        .says("Makes a struct with a `name` and an `hp` of 100, as in `new Player(\"Tom\")`."),
];

/// What `new` calls in place of the constructor at the same position.
pub const MAKING: &[Native] = &[
    native("Vec2(...)", |cx, args| vector(cx, args, VEC2, &["x", "y"])),
    native("Vec3(...)", |cx, args| {
        vector(cx, args, VEC3, &["x", "y", "z"])
    }),
    native("Player(...)", player),
];

fn without_new(_: &mut Context, args: &Args) -> Result<Value> {
    let name = args.function_name();
    Err(fault!(NotCallable, "`{name}` is a constructor").hint(&format!("write `new {name}()`")))
}

fn vector(cx: &mut Context, args: &Args, constructor: NativeId, axes: &[&str]) -> Result<Value> {
    let coordinates = [0, 1, 2].map(|axis| args.given(axis).unwrap_or(0.0.into()));
    let vector = new_struct(cx, axes, &coordinates)?;
    cx.attach(vector, constructor.into());
    Ok(vector.into())
}

fn player(cx: &mut Context, args: &Args) -> Result<Value> {
    let name = match args.given(0) {
        Some(name) => name,
        None => cx.copy_str(b"Player")?,
    };
    let player = new_struct(cx, &["name", "hp"], &[name, 100.0.into()])?;
    cx.attach(player, PLAYER.into());
    Ok(player.into())
}

/// Makes a struct with a member for each name. The names are distinct.
pub fn new_struct(cx: &mut Context, names: &[&str], values: &[Value]) -> Result<Handle<Table>> {
    let table = cx.new_table()?;
    for (name, &value) in names.iter().zip(values) {
        let key = cx.copy_str(name.as_bytes())?;
        cx.add_entry(table, key, value)?;
    }
    Ok(table)
}

/// Gives the function that `new` calls in place of a constructor.
pub fn maker(constructor: Value) -> Result<Value> {
    let Some(position) = position_of(constructor) else {
        let hint = "there are `Vec2`, `Vec3` and `Player`; for your own, call a function that returns a struct";
        let got = describe(constructor);
        return Err(fault!(NotCallable, "`new` needs a constructor, but got {got}").hint(hint));
    };
    Ok(NativeId::new(MAKERS, position).into())
}

pub fn instance_of(cx: &mut Context, args: &Args) -> Result<Value> {
    let View::Table(table) = args[0].view() else {
        return Ok(Value::NULL);
    };
    let name = match position_of(cx.attachment(table)) {
        Some(position) => NAMED[position].name(),
        None => "struct",
    };
    cx.copy_str(name.as_bytes())
}

/// Finds a value in [`NAMED`], if it is a constructor.
fn position_of(value: Value) -> Option<usize> {
    (0..NAMED.len()).find(|&position| value.is(NativeId::new(CONSTRUCTORS, position).into()))
}
