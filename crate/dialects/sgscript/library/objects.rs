//! Classes and instances, and the functions that give a table its metaobject.

use super::symbols;
use crate::{
    dialects::sgscript::{
        lower::{
            intrinsics,
            predefined::{ROUTE_GET, ROUTE_SET},
        },
        runtime::{
            access, calls,
            metaobjects::{self, inherited, metaobject},
            types::describe,
            warnings::IntoWarning,
        },
    },
    vm::{Args, Context, Handle, Native, Result, Table, Tag, Value, View, fault, native},
};

/// These are [`ROUTE_GET`] and [`ROUTE_SET`], in that order.
pub const ROUTERS: &[Native] = &[
    native("mm_getindex_router(key)", |cx, args| {
        Ok(access::route(cx, args.this, "__get_", args[0], &[])?.unwrap_or(Value::NULL))
    })
    .says("As a metaobject's `__getindex`, reads a missing key `x` by calling `__get_x`."),
    native("mm_setindex_router(key, value)", |cx, args| {
        access::route(cx, args.this, "__set_", args[0], &args[1..2]).map(|_| Value::NULL)
    })
    .says("As a metaobject's `__setindex`, calls `__set_x` before the key `x` is written."),
];

pub fn declare_class(cx: &mut Context, args: &Args) -> Result<Value> {
    let class = cx.new_table()?;
    let routers = [
        ("__getindex", ROUTE_GET.into()),
        ("__setindex", ROUTE_SET.into()),
    ];
    for (key, value) in [("__name", args[0]), ("__inherit", args[1])]
        .into_iter()
        .chain(routers)
    {
        let key = cx.copy_str(key.as_bytes())?;
        cx.add_entry(class, key, value)?;
    }
    if let View::Str(name) = args[1].view() {
        let parent = cx
            .get_str(cx.globals(), cx.bytes(name))
            .filter(|parent| parent.tag == Tag::Table);
        let parent = parent.ok_or_else(|| {
            fault!(
                UnknownName,
                "there is no class `{}` to inherit from",
                cx.excerpt(name)
            )
        })?;
        metaobjects::set_metaobject(cx, class, Some(parent.handle()));
    }
    symbols::register_class(cx, args[0], class.into())?;
    Ok(class.into())
}

/// Once a class has its members, its parent's metamethods apply to it, and the parent is told.
pub fn announce_class(cx: &mut Context, args: &Args) -> Result<Value> {
    let View::Table(class) = args[0].view() else {
        return Ok(Value::NULL);
    };
    let parent = metaobject(cx, class);
    let name = cx.get_str(class, b"__name").unwrap_or(Value::NULL);
    metaobjects::enable_metamethods(cx, class, parent.is_some());
    match inherited(cx, parent, b"__inherited")?.zip(parent) {
        Some((hook, parent)) => calls::call(cx, hook, parent.into(), &[name]),
        None => Ok(Value::NULL),
    }
}

pub fn new_instance(cx: &mut Context, args: &Args) -> Result<Value> {
    let instance = cx.new_table()?;
    match args[0].view() {
        View::Table(class) => {
            metaobjects::set_metaobject(cx, instance, Some(class));
            metaobjects::enable_metamethods(cx, instance, true);
        }
        View::Function => {}
        _ => {
            return Err(fault!(
                NotCallable,
                "`new` needs a class or a function, but got {}",
                describe(cx, args[0])
            ));
        }
    }
    Ok(instance.into())
}

/// Finds what `new` calls on the instance.
pub fn constructor(cx: &mut Context, args: &Args) -> Result<Value> {
    let found = match args[0].view() {
        View::Table(class) => inherited(cx, Some(class), b"__construct")?,
        View::Function => Some(args[0]),
        _ => None,
    };
    Ok(found.unwrap_or(intrinsics::NO_CONSTRUCTOR.into()))
}

pub fn object(cx: &Context, args: &Args) -> Result<Handle<Table>> {
    Ok(args
        .check(
            cx,
            0,
            matches!(args[0].tag, Tag::Table | Tag::Map),
            "a dict or a map",
        )?
        .handle())
}

pub fn set_metaobject(cx: &mut Context, args: &Args) -> Result<Value> {
    let object = object(cx, args)?;
    let meta = args.check(
        cx,
        1,
        matches!(args[1].tag, Tag::Table | Tag::Null),
        "a dict",
    )?;
    let meta = (meta.tag == Tag::Table).then(|| meta.handle());
    if metaobjects::would_be_circular(cx, object, meta)? {
        return Err(fault!(InvalidValue, "an object cannot be its own metaobject").into_warning());
    }
    metaobjects::set_metaobject(cx, object, meta);
    Ok(args[0])
}

pub fn enable_metamethods(cx: &mut Context, args: &Args, is_enabled: bool) -> Result<Value> {
    let object = object(cx, args)?;
    metaobjects::enable_metamethods(cx, object, is_enabled);
    Ok(args[0])
}
