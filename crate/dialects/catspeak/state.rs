//! What a run keeps in the VM's slots, and how `self` and `other` change.
//!
//! Whoever changes those two puts them back. A fault skips that, so each handler starts by restoring its own.

use super::library::intrinsics;
use crate::{
    library::callbacks::Once,
    vm::{Args, Handle, List, Result, Table, Tag, Value, Vm},
};

pub const SELF: usize = 0;
pub const OTHER: usize = 1;
pub const SEED: usize = 2;
/// A struct of the library's names that the program reads, any of which the host may have replaced.
pub const LIBRARY: usize = 3;

pub fn begin_run(vm: &mut Vm) {
    vm.state[SELF..=OTHER].fill(vm.globals.into());
}

/// Gives what [`leave`] needs.
pub fn enter(vm: &mut Vm, receiver: Value) -> [Value; 2] {
    let outer = [vm.state[SELF], vm.state[OTHER]];
    (vm.state[SELF], vm.state[OTHER]) = (receiver, outer[0]);
    outer
}

pub fn leave(vm: &mut Vm, outer: [Value; 2]) {
    [vm.state[SELF], vm.state[OTHER]] = outer;
}

/// The function, freed from any earlier owner and tied to this one.
pub fn bind(vm: &mut Vm, owner: Option<Handle<Table>>, mut function: Value) -> Result<Value> {
    if function.tag == Tag::Bound {
        [_, function] = pair(vm, pair(vm, function)[1]);
    }
    let Some(owner) = owner else {
        return Ok(function);
    };
    let parts = vm.copy_sequence(Tag::Tuple, &[owner.into(), function])?;
    vm.bind(intrinsics::BOUND.into(), parts)
}

pub fn call_bound(vm: &mut Vm, args: &Args) -> Result<Value> {
    let [owner, function] = pair(vm, args.this);
    let outer = enter(vm, owner);
    Once::start(vm, &[&[function], args], outer, |vm, outer, _| {
        leave(vm, outer);
        Ok(())
    })
}

fn pair(vm: &Vm, pair: Value) -> [Value; 2] {
    let items = &vm.heap[pair.handle::<List>()].items;
    [items[0], items[1]]
}
