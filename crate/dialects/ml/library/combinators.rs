//! The functions of `functional` that make functions. Each binds an intrinsic to its state, which is the
//! intrinsic's receiver when it is called.

use super::{arguments::Arguments, intrinsics};
use crate::{
    dialects::ml::{
        access,
        semantics::{describe, is_truthy},
    },
    library::callbacks::{self, Each, Once},
    vm::{Args, Context, Handle, NativeId, Result, Table, Tag, Value, fault},
};

fn bind(cx: &mut Context, intrinsic: NativeId, state: &[Value]) -> Result<Value> {
    let state = cx.copy_sequence(Tag::List, state)?;
    cx.bind(intrinsic.into(), state)
}

fn state<'v>(cx: &'v Context, args: &Args) -> &'v [Value] {
    cx.items(args.this.handle())
}

fn bind_functions(cx: &mut Context, intrinsic: NativeId, functions: &[Value]) -> Result<Value> {
    match functions.iter().find(|function| !function.is_function()) {
        Some(&other) => Err(fault!(
            TypeMismatch,
            "only functions can be combined, not {}",
            describe(other)
        )),
        None => bind(cx, intrinsic, functions),
    }
}

/// A walk that calls each function of the state with one value.
fn each_function(args: &Args, result: Value, absorb: callbacks::Absorb) -> Each {
    let call = |_: &mut Context, each: &Each, call: &mut Vec<Value>| {
        call.extend_from_slice(&[each.item, each.function]);
        Ok(())
    };
    Each {
        call,
        ..Each::new(args[0], args.this.handle(), result, absorb)
    }
}

pub fn pipe(cx: &mut Context, mut functions: Vec<Value>, is_reversed: bool) -> Result<Value> {
    if is_reversed {
        functions.reverse();
    }
    bind_functions(cx, intrinsics::PIPED, &functions)
}

pub fn piped(cx: &mut Context, args: &Args) -> Result<Value> {
    let pass_on = |cx: &mut Context, each: &mut Each, result| {
        each.function = result;
        callbacks::fold(cx, each, result)
    };
    each_function(args, args[0], pass_on).start(cx)
}

pub fn juxt(cx: &mut Context, args: &Args) -> Result<Value> {
    let functions = args.items(cx, 0)?;
    bind_functions(cx, intrinsics::JUXTAPOSED, &functions)
}

pub fn juxtaposed(cx: &mut Context, args: &Args) -> Result<Value> {
    each_function(args, cx.new_list(Vec::new())?, callbacks::map).start(cx)
}

pub fn if_else(cx: &mut Context, args: &Args) -> Result<Value> {
    bind_functions(cx, intrinsics::CHOSEN, args)
}

pub fn cond(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut functions = Vec::new();
    for pair in args.items(cx, 0)? {
        let pair = access::take_items(cx, pair, 3)?;
        if pair.len() != 2 {
            return Err(fault!(
                InvalidValue,
                "`cond` needs pairs of a test and a function"
            ));
        }
        pair.into_iter()
            .try_for_each(|function| cx.gather(&mut functions, function))?;
    }
    bind_functions(cx, intrinsics::CHOSEN, &functions)
}

/// The state is pairs of a test and a function, and may end in a function for when no test holds.
pub fn chosen(cx: &mut Context, args: &Args) -> Result<Value> {
    let choose = |cx: &mut Context, each: &mut Each, result| {
        let was_test = each.position % 2 == 1 && each.position < cx.items(each.items).len();
        if was_test {
            each.position += usize::from(!is_truthy(cx, result));
        } else {
            each.result = result;
        }
        Ok(was_test)
    };
    each_function(args, Value::NULL, choose).start(cx)
}

pub fn constant(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.bind(intrinsics::CONSTANT.into(), args[0])
}

pub fn partial(cx: &mut Context, args: &Args) -> Result<Value> {
    args.function(cx, 0)?;
    bind(cx, intrinsics::PARTIAL, args)
}

pub fn partially_applied(cx: &mut Context, args: &Args) -> Result<Value> {
    let call = [state(cx, args), args].concat();
    Once::forward(cx, &[&call])
}

pub fn curry2(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.bind(intrinsics::CURRIED_ONCE.into(), args.function(cx, 0)?)
}

pub fn curried_once(cx: &mut Context, args: &Args) -> Result<Value> {
    bind(cx, intrinsics::CURRIED_TWICE, &[args.this, args[0]])
}

/// The state is the arity, the function, and the arguments so far.
pub fn curry(cx: &mut Context, args: &Args) -> Result<Value> {
    let function = args.function(cx, 0)?;
    let arity = match (args.given(1), cx.parameter_count(function)) {
        (Some(_), _) => args.count(cx, 1)?.into(),
        (None, Some(count)) => count.into(),
        (None, None) => {
            return Err(fault!(
                InvalidValue,
                "`curry` cannot tell how many arguments this function takes; give the arity"
            ));
        }
    };
    bind(cx, intrinsics::CURRIED, &[arity, function])
}

pub fn curried(cx: &mut Context, args: &Args) -> Result<Value> {
    let gathered = [state(cx, args), args].concat();
    let (arity, call) = (gathered[0].int(), &gathered[1..]);
    if call.len() as i64 <= arity {
        return bind(cx, intrinsics::CURRIED, &gathered);
    }
    Once::forward(cx, &[&call[..=arity.max(0) as usize]])
}

/// The state is the function, and a tree of tables: one level for the number of arguments, then one for each.
pub fn memoize(cx: &mut Context, args: &Args) -> Result<Value> {
    let (function, results) = (args.function(cx, 0)?, cx.new_table()?);
    bind(cx, intrinsics::MEMOIZED, &[function, results.into()])
}

pub fn memoized(cx: &mut Context, args: &Args) -> Result<Value> {
    let (function, mut table, mut key) = (
        state(cx, args)[0],
        state(cx, args)[1].handle(),
        args.len().into(),
    );
    for &argument in args.iter() {
        (table, key) = (branch(cx, table, key)?, argument);
    }
    if let Some(known) = access::entry(cx, table, key)? {
        return Ok(known);
    }
    Once::start(
        cx,
        &[&[function], args],
        [table.into(), key],
        |cx, [table, key], result| access::put(cx, table.handle(), key, result),
    )
}

fn branch(cx: &mut Context, table: Handle<Table>, key: Value) -> Result<Handle<Table>> {
    if let Some(known) = access::entry(cx, table, key)? {
        return Ok(known.handle());
    }
    let new = cx.new_table()?;
    cx.add_entry(table, key, new.into()).map(|()| new)
}
