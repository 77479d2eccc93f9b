//! The function values that are more than a closure: bound methods, and chains made with `+`.

use super::{
    descriptor::items,
    intrinsics::{CALL_BOUND, CALL_CHAIN},
    objects, order,
};
use crate::{
    library::callbacks::{self, Each, Once},
    vm::{Args, Result, Tag, Value, Vm},
};

pub fn bind(vm: &mut Vm, args: &Args) -> Result<Value> {
    let parts = vm.copy_sequence(Tag::List, args)?;
    vm.bind(CALL_BOUND.into(), parts)
}

pub fn call_bound(vm: &mut Vm, args: &Args) -> Result<Value> {
    let parts = [0, 1].map(|position| items(vm, args.this)[position]);
    Once::forward(vm, &[&parts, args])
}

pub fn chain(vm: &mut Vm, args: &Args) -> Result<Value> {
    let mut all = links(vm, args[0])?;
    links(vm, args[1])?
        .into_iter()
        .try_for_each(|link| vm.gather(&mut all, link))?;
    from_links(vm, all)
}

pub fn unchain(vm: &mut Vm, args: &Args) -> Result<Value> {
    let mut all = links(vm, args[0])?;
    for removed in links(vm, args[1])? {
        for position in 0..all.len() {
            if order::of(vm, all[position], removed)?.is_eq() {
                vm.spend(all.len())?;
                all.remove(position);
                break;
            }
        }
    }
    from_links(vm, all)
}

pub fn call_chain(vm: &mut Vm, args: &Args) -> Result<Value> {
    let arguments = vm.copy_sequence(Tag::List, args)?;
    let call = |vm: &mut Vm, each: &Each, call: &mut Vec<Value>| {
        call.push(each.item);
        for position in 0..items(vm, each.function).len() {
            vm.spend(1)?;
            call.push(objects::copy(vm, items(vm, each.function)[position])?);
        }
        Ok(())
    };
    Each {
        call,
        ..Each::new(arguments, args.this.handle(), Value::NULL, callbacks::fold)
    }
    .start(vm)
}

/// None of them is a chain.
fn links(vm: &Vm, function: Value) -> Result<Vec<Value>> {
    let links = match function.tag {
        Tag::Null => &[],
        Tag::Bound if items(vm, function)[0].is(CALL_CHAIN.into()) => {
            items(vm, items(vm, function)[1])
        }
        _ => std::slice::from_ref(&function),
    };
    vm.reserve(size_of_val(links) as u64)
        .map(|()| links.to_vec())
}

fn from_links(vm: &mut Vm, links: Vec<Value>) -> Result<Value> {
    if links.len() < 2 {
        return Ok(links.first().copied().unwrap_or(Value::NULL));
    }
    let links = vm.new_list(links)?;
    vm.bind(CALL_CHAIN.into(), links)
}
