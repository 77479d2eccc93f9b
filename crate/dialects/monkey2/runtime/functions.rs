//! The function values that are more than a closure: bound methods, and chains made with `+`.

use super::{descriptor::items, objects, order};
use crate::dialects::monkey2::check::abi::intrinsics::{CALL_BOUND, CALL_CHAIN};
use crate::{
    library::callbacks::{self, Each, Once},
    vm::{Args, Context, Result, Tag, Value},
};

pub fn bind(cx: &mut Context, args: &Args) -> Result<Value> {
    let parts = cx.copy_sequence(Tag::List, args)?;
    cx.bind(CALL_BOUND.into(), parts)
}

pub fn call_bound(cx: &mut Context, args: &Args) -> Result<Value> {
    let parts = [0, 1].map(|position| items(cx, args.this)[position]);
    Once::forward(cx, &[&parts, args])
}

pub fn chain(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut all = links(cx, args[0])?;
    links(cx, args[1])?
        .into_iter()
        .try_for_each(|link| cx.gather(&mut all, link))?;
    from_links(cx, all)
}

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

pub fn call_chain(cx: &mut Context, args: &Args) -> Result<Value> {
    let arguments = cx.copy_sequence(Tag::List, args)?;
    let call = |cx: &mut Context, each: &Each, call: &mut Vec<Value>| {
        call.push(each.item);
        for position in 0..items(cx, each.function).len() {
            cx.spend(1)?;
            call.push(objects::copy(cx, items(cx, each.function)[position])?);
        }
        Ok(())
    };
    Each {
        call,
        ..Each::new(arguments, args.this.handle(), Value::NULL, callbacks::fold)
    }
    .start(cx)
}

/// None of them is a chain.
fn links(cx: &Context, function: Value) -> Result<Vec<Value>> {
    let links = match function.tag {
        Tag::Null => &[],
        Tag::Bound if items(cx, function)[0].is(CALL_CHAIN.into()) => {
            items(cx, items(cx, function)[1])
        }
        _ => std::slice::from_ref(&function),
    };
    cx.reserve(size_of_val(links) as u64)
        .map(|()| links.to_vec())
}

fn from_links(cx: &mut Context, links: Vec<Value>) -> Result<Value> {
    if links.len() < 2 {
        return Ok(links.first().copied().unwrap_or(Value::NULL));
    }
    let links = cx.new_list(links)?;
    cx.bind(CALL_CHAIN.into(), links)
}
