//! The function values that are more than a closure: bound methods, and chains made with `+`.
//!
//! Each is an intrinsic that is bound to a list: of the method and its object, or of the functions in the chain.

use crate::{
    dialects::monkey2::{
        check::abi::intrinsics::{CALL_BOUND, CALL_CHAIN},
        runtime::{objects, order},
    },
    library::callbacks::{self, Each, Once},
    vm::{Args, Context, Result, Tag, Value},
};

pub fn bind(cx: &mut Context, args: &Args) -> Result<Value> {
    let method_and_object = cx.copy_sequence(Tag::List, args)?;
    cx.bind(CALL_BOUND.into(), method_and_object)
}

pub fn call_bound(cx: &mut Context, args: &Args) -> Result<Value> {
    let parts = cx.items(args.this.handle());
    let method_and_object = [parts[0], parts[1]];
    Once::forward(cx, &[&method_and_object, args])
}

pub fn chain(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut all = links(cx, args[0])?;
    cx.gather_all(&mut all, &links(cx, args[1])?)?;
    from_links(cx, all)
}

/// Takes the first occurrence of each function of the second chain out of the first.
pub fn unchain(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut all = links(cx, args[0])?;
    for removed in links(cx, args[1])? {
        for position in 0..all.len() {
            if order::of(cx, all[position], removed)?.is_eq() {
                cx.spend(all.len())?;
                all.remove(position);
                break;
            }
        }
    }
    from_links(cx, all)
}

/// Calls each function in turn with its own copy of the arguments, and gives the last result.
pub fn call_chain(cx: &mut Context, args: &Args) -> Result<Value> {
    let arguments = cx.copy_sequence(Tag::List, args)?;
    // Here the items are the functions, so the walk's `function` is free to hold the arguments.
    let mut each = Each::new(arguments, args.this.handle(), Value::NULL, callbacks::fold);
    each.call = |cx, each, call| {
        call.push(each.item);
        let arguments = each.function.handle();
        for position in 0..cx.scan_items(arguments, 1)?.len() {
            call.push(objects::copy(cx, cx.items(arguments)[position])?);
        }
        Ok(())
    };
    each.start(cx)
}

/// Lists the functions that a function value calls. None of them is a chain.
fn links(cx: &Context, function: Value) -> Result<Vec<Value>> {
    let intrinsic = cx.bound_function(function);
    let is_chain = intrinsic.is_some_and(|intrinsic| intrinsic.is(CALL_CHAIN.into()));
    let links = match cx.bound_receiver(function) {
        Some(list) if is_chain => cx.items(list.handle()),
        _ if function.tag == Tag::Null => &[],
        _ => std::slice::from_ref(&function),
    };
    cx.reserve(size_of_val(links) as u64)?;
    Ok(links.to_vec())
}

fn from_links(cx: &mut Context, links: Vec<Value>) -> Result<Value> {
    if links.len() < 2 {
        return Ok(links.first().copied().unwrap_or(Value::NULL));
    }
    let links = cx.new_list(links)?;
    cx.bind(CALL_CHAIN.into(), links)
}
