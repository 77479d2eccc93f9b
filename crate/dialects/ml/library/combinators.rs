//! The functions of `functional` that make functions. Each binds an intrinsic to its state, which is the
//! intrinsic's receiver when it is called.

use super::{arguments::Arguments, intrinsics};
use crate::{
    dialects::ml::{
        access,
        semantics::{describe, is_truthy},
    },
    library::callbacks::{self, Each, Once},
    vm::{Args, Handle, List, NativeId, Result, Table, Tag, Value, Vm, fault},
};

fn bind(vm: &mut Vm, intrinsic: NativeId, state: &[Value]) -> Result<Value> {
    let state = vm.copy_sequence(Tag::List, state)?;
    vm.bind(intrinsic.into(), state)
}

fn state<'v>(vm: &'v Vm, args: &Args) -> &'v [Value] {
    &vm.heap[args.this.handle::<List>()].items
}

fn bind_functions(vm: &mut Vm, intrinsic: NativeId, functions: &[Value]) -> Result<Value> {
    match functions.iter().find(|function| !function.is_function()) {
        Some(&other) => Err(fault!(
            TypeMismatch,
            "only functions can be combined, not {}",
            describe(other)
        )),
        None => bind(vm, intrinsic, functions),
    }
}

/// A walk that calls each function of the state with one value.
fn each_function(args: &Args, result: Value, absorb: callbacks::Absorb) -> Each {
    let call = |_: &mut Vm, each: &Each, call: &mut Vec<Value>| {
        call.extend_from_slice(&[each.item, each.function]);
        Ok(())
    };
    Each {
        call,
        ..Each::new(args[0], args.this.handle(), result, absorb)
    }
}

pub fn pipe(vm: &mut Vm, mut functions: Vec<Value>, is_reversed: bool) -> Result<Value> {
    if is_reversed {
        functions.reverse();
    }
    bind_functions(vm, intrinsics::PIPED, &functions)
}

pub fn piped(vm: &mut Vm, args: &Args) -> Result<Value> {
    let pass_on = |vm: &mut Vm, each: &mut Each, result| {
        each.function = result;
        callbacks::fold(vm, each, result)
    };
    each_function(args, args[0], pass_on).start(vm)
}

pub fn juxt(vm: &mut Vm, args: &Args) -> Result<Value> {
    let functions = args.items(vm, 0)?;
    bind_functions(vm, intrinsics::JUXTAPOSED, &functions)
}

pub fn juxtaposed(vm: &mut Vm, args: &Args) -> Result<Value> {
    each_function(args, vm.new_list(Vec::new())?, callbacks::map).start(vm)
}

pub fn if_else(vm: &mut Vm, args: &Args) -> Result<Value> {
    bind_functions(vm, intrinsics::CHOSEN, args)
}

pub fn cond(vm: &mut Vm, args: &Args) -> Result<Value> {
    let mut functions = Vec::new();
    for pair in args.items(vm, 0)? {
        let pair = access::take_items(vm, pair, 3)?;
        if pair.len() != 2 {
            return Err(fault!(
                InvalidValue,
                "`cond` needs pairs of a test and a function"
            ));
        }
        pair.into_iter()
            .try_for_each(|function| vm.gather(&mut functions, function))?;
    }
    bind_functions(vm, intrinsics::CHOSEN, &functions)
}

/// The state is pairs of a test and a function, and may end in a function for when no test holds.
pub fn chosen(vm: &mut Vm, args: &Args) -> Result<Value> {
    let choose = |vm: &mut Vm, each: &mut Each, result| {
        let was_test = each.position % 2 == 1 && each.position < vm.heap[each.items].items.len();
        if was_test {
            each.position += usize::from(!is_truthy(vm, result));
        } else {
            each.result = result;
        }
        Ok(was_test)
    };
    each_function(args, Value::NULL, choose).start(vm)
}

pub fn constant(vm: &mut Vm, args: &Args) -> Result<Value> {
    vm.bind(intrinsics::CONSTANT.into(), args[0])
}

pub fn partial(vm: &mut Vm, args: &Args) -> Result<Value> {
    args.function(vm, 0)?;
    bind(vm, intrinsics::PARTIAL, args)
}

pub fn partially_applied(vm: &mut Vm, args: &Args) -> Result<Value> {
    let call = [state(vm, args), args].concat();
    Once::forward(vm, &[&call])
}

pub fn curry2(vm: &mut Vm, args: &Args) -> Result<Value> {
    vm.bind(intrinsics::CURRIED_ONCE.into(), args.function(vm, 0)?)
}

pub fn curried_once(vm: &mut Vm, args: &Args) -> Result<Value> {
    bind(vm, intrinsics::CURRIED_TWICE, &[args.this, args[0]])
}

/// The state is the arity, the function, and the arguments so far.
pub fn curry(vm: &mut Vm, args: &Args) -> Result<Value> {
    let function = args.function(vm, 0)?;
    let arity = match (args.given(1), vm.parameter_count(function)) {
        (Some(_), _) => args.count(vm, 1)?.into(),
        (None, Some(count)) => count.into(),
        (None, None) => {
            return Err(fault!(
                InvalidValue,
                "`curry` cannot tell how many arguments this function takes; give the arity"
            ));
        }
    };
    bind(vm, intrinsics::CURRIED, &[arity, function])
}

pub fn curried(vm: &mut Vm, args: &Args) -> Result<Value> {
    let gathered = [state(vm, args), args].concat();
    let (arity, call) = (gathered[0].int(), &gathered[1..]);
    if call.len() as i64 <= arity {
        return bind(vm, intrinsics::CURRIED, &gathered);
    }
    Once::forward(vm, &[&call[..=arity.max(0) as usize]])
}

/// The state is the function, and a tree of tables: one level for the number of arguments, then one for each.
pub fn memoize(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (function, results) = (args.function(vm, 0)?, vm.new_table()?);
    bind(vm, intrinsics::MEMOIZED, &[function, results.into()])
}

pub fn memoized(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (function, mut table, mut key) = (
        state(vm, args)[0],
        state(vm, args)[1].handle(),
        args.len().into(),
    );
    for &argument in args.iter() {
        (table, key) = (branch(vm, table, key)?, argument);
    }
    if let Some(known) = access::entry(vm, table, key)? {
        return Ok(known);
    }
    Once::start(
        vm,
        &[&[function], args],
        [table.into(), key],
        |vm, [table, key], result| access::put(vm, table.handle(), key, result),
    )
}

fn branch(vm: &mut Vm, table: Handle<Table>, key: Value) -> Result<Handle<Table>> {
    if let Some(known) = access::entry(vm, table, key)? {
        return Ok(known.handle());
    }
    let new = vm.new_table()?;
    vm.add_entry(table, key, new.into()).map(|()| new)
}
