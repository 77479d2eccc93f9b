//! Classes, instances and metaobjects. A metaobject is a table's parent.

use super::intrinsics;
use crate::{
    dialects::sgscript::{calls, convert::describe},
    vm::{Args, Handle, Result, Table, Tag, Value, View, Vm, fault},
};

pub fn declare_class(vm: &mut Vm, args: &Args) -> Result<Value> {
    let class = vm.new_table()?;
    let routers = [
        ("__getindex", intrinsics::ROUTE_GET.into()),
        ("__setindex", intrinsics::ROUTE_SET.into()),
    ];
    for (key, value) in [("__name", args[0]), ("__inherit", args[1])]
        .into_iter()
        .chain(routers)
    {
        let key = vm.copy_str(key.as_bytes())?;
        vm.add_entry(class, key, value)?;
    }
    if let View::Str(name) = args[1].view() {
        let parent = vm
            .heap
            .get_str(vm.globals, &vm.heap[name].bytes)
            .filter(|parent| parent.tag == Tag::Table);
        let parent = parent.ok_or_else(|| {
            fault!(
                UnknownName,
                "there is no class `{}` to inherit from",
                vm.heap.excerpt(name)
            )
        })?;
        vm.heap[class].parent = Some(parent.handle());
    }
    Ok(class.into())
}

/// Once a class has its members, its parent's metamethods apply to it, and the parent is told.
pub fn announce_class(vm: &mut Vm, args: &Args) -> Result<Value> {
    let View::Table(class) = args[0].view() else {
        return Ok(Value::NULL);
    };
    let (parent, name) = (
        vm.heap[class].parent,
        vm.heap.get_str(class, b"__name").unwrap_or(Value::NULL),
    );
    vm.heap[class].is_watched = parent.is_some();
    match calls::inherited(vm, parent, b"__inherited")?.zip(parent) {
        Some((hook, parent)) => calls::call(vm, hook, parent.into(), &[name]),
        None => Ok(Value::NULL),
    }
}

pub fn new_instance(vm: &mut Vm, args: &Args) -> Result<Value> {
    let instance = vm.new_table()?;
    match args[0].view() {
        View::Table(class) => {
            (vm.heap[instance].parent, vm.heap[instance].is_watched) = (Some(class), true)
        }
        View::Function => {}
        _ => {
            return Err(fault!(
                NotCallable,
                "`new` needs a class or a function, but got {}",
                describe(vm, args[0])
            ));
        }
    }
    Ok(instance.into())
}

/// What `new` calls on the instance.
pub fn constructor(vm: &mut Vm, args: &Args) -> Result<Value> {
    let found = match args[0].view() {
        View::Table(class) => calls::inherited(vm, Some(class), b"__construct")?,
        View::Function => Some(args[0]),
        _ => None,
    };
    Ok(found.unwrap_or(intrinsics::NO_CONSTRUCTOR.into()))
}

pub fn object(vm: &Vm, args: &Args) -> Result<Handle<Table>> {
    Ok(args
        .check(
            vm,
            0,
            matches!(args[0].tag, Tag::Table | Tag::Map),
            "a dict or a map",
        )?
        .handle())
}

pub fn set_metaobject(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (object, meta) = (
        object(vm, args)?,
        args.check(
            vm,
            1,
            matches!(args[1].tag, Tag::Table | Tag::Null),
            "a dict",
        )?,
    );
    let meta = (meta.tag == Tag::Table).then(|| meta.handle());
    for ancestor in std::iter::successors(meta, |&table: &Handle<Table>| vm.heap[table].parent) {
        vm.spend(4)?;
        if ancestor == object {
            return Err(fault!(InvalidValue, "an object cannot be its own metaobject").into_mild());
        }
    }
    vm.heap[object].parent = meta;
    Ok(args[0])
}

pub fn enable_metamethods(vm: &mut Vm, args: &Args, is_enabled: bool) -> Result<Value> {
    let object = object(vm, args)?;
    vm.heap[object].is_watched = is_enabled;
    Ok(args[0])
}
