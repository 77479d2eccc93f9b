//! The functions on structs. Each also has an older name, which starts with `variable_`.

use super::arguments::{Arguments, counted};
use crate::{
    dialects::catspeak::access,
    library::lists,
    vm::{Args, Native, Result, Value, Vm, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("struct_exists(struct, key)", exists),
    native("struct_get(struct, key)", get),
    native("struct_set(struct, key, value)", set),
    native("struct_remove(struct, key)", remove),
    native("struct_get_names(struct)", names),
    native("struct_names_count(struct)", count),
    native("variable_struct_exists(struct, key)", exists),
    native("variable_struct_get(struct, key)", get),
    native("variable_struct_set(struct, key, value)", set),
    native("variable_struct_remove(struct, key)", remove),
    native("variable_struct_get_names(struct)", names),
    native("variable_struct_names_count(struct)", count),
];

fn exists(vm: &mut Vm, args: &Args) -> Result<Value> {
    Ok(access::find(vm, args.structure(vm, 0)?, args[1])?
        .is_some()
        .into())
}

fn get(vm: &mut Vm, args: &Args) -> Result<Value> {
    access::get(vm, args.structure(vm, 0)?.into(), args[1])
}

fn set(vm: &mut Vm, args: &Args) -> Result<Value> {
    access::set(vm, args.structure(vm, 0)?.into(), args[1], args[2]).map(|()| Value::NULL)
}

fn remove(vm: &mut Vm, args: &Args) -> Result<Value> {
    let table = args.structure(vm, 0)?;
    if let Some(found) = access::find(vm, table, args[1])? {
        vm.remove_entry(table, found, true)?;
    }
    Ok(Value::NULL)
}

pub fn names(vm: &mut Vm, args: &Args) -> Result<Value> {
    lists::column(vm, args.structure(vm, 0)?, true)
}

fn count(vm: &mut Vm, args: &Args) -> Result<Value> {
    Ok(counted(vm.heap[args.structure(vm, 0)?].entries.len()))
}
