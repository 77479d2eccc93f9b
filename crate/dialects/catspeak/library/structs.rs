//! The functions on structs. Each also has an older name, which starts with `variable_`.

use super::arguments::{Arguments, counted};
use crate::{
    dialects::catspeak::runtime::{access, print},
    library::lists,
    vm::{Args, Context, Loading, Native, Result, Value, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("struct_exists(struct, key)", exists)
        .loads(Loading::Nothing)
        .says("Gives whether the struct has a member of this name."),
    native("struct_get(struct, key)", get)
        .loads(Loading::Nothing)
        .says("Gives a member's value, or `undefined` if there is no such member."),
    native("struct_set(struct, key, value)", set).says("Sets a member, and adds it if it is new."),
    native("struct_remove(struct, key)", remove).says("Removes a member, if it is there."),
    native("struct_get_names(struct)", names)
        .loads(Loading::Level)
        .says("Gives an array of the members' names."),
    native("struct_names_count(struct)", count)
        .loads(Loading::Level)
        .says("Gives the number of members."),
    native("variable_struct_exists(struct, key)", exists)
        .loads(Loading::Nothing)
        .says("Is an older name of `struct_exists`."),
    native("variable_struct_get(struct, key)", get)
        .loads(Loading::Nothing)
        .says("Is an older name of `struct_get`."),
    native("variable_struct_set(struct, key, value)", set)
        .says("Is an older name of `struct_set`."),
    native("variable_struct_remove(struct, key)", remove)
        .says("Is an older name of `struct_remove`."),
    native("variable_struct_get_names(struct)", names)
        .loads(Loading::Level)
        .says("Is an older name of `struct_get_names`."),
    native("variable_struct_names_count(struct)", count)
        .loads(Loading::Level)
        .says("Is an older name of `struct_names_count`."),
];

fn exists(cx: &mut Context, args: &Args) -> Result<Value> {
    let member = access::member(cx, args.structure(cx, 0)?, args[1])?;
    Ok(member.is_some().into())
}

fn get(cx: &mut Context, args: &Args) -> Result<Value> {
    access::get(cx, args.structure(cx, 0)?.into(), args[1])
}

fn set(cx: &mut Context, args: &Args) -> Result<Value> {
    access::set(cx, args.structure(cx, 0)?.into(), args[1], args[2]).map(|()| Value::NULL)
}

fn remove(cx: &mut Context, args: &Args) -> Result<Value> {
    let table = args.structure(cx, 0)?;
    let key = print::text(cx, args[1])?;
    if let Some(found) = cx.find(table, key.into())? {
        cx.remove_entry(table, found, true)?;
    }
    Ok(Value::NULL)
}

pub fn names(cx: &mut Context, args: &Args) -> Result<Value> {
    lists::column(cx, args.structure(cx, 0)?, true)
}

fn count(cx: &mut Context, args: &Args) -> Result<Value> {
    Ok(counted(cx.entry_count(args.structure(cx, 0)?)))
}
