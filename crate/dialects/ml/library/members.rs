//! Finds what a name after a dot means in the library: a member of a module, or a method of a value's type.
//!
//! The VM remembers the method that each call has found for a type or a module. So a call in a loop comes here
//! only once.

use super::{
    left_out, math,
    names::SEARCH_STEPS,
    positions::{ARRAY_METHODS, BUILTIN, FIRST_TYPE, MATH, STRING_METHODS},
};
use crate::{
    dialects::faults::advise_on,
    syntax::{Habits, find_habit, habit, nearest},
    vm::{Context, Fault, Handle, NativeId, Result, Str, Value, View, fault},
};

/// Looking through the functions of one module takes this many steps.
const LOOKUP_STEPS: usize = 30;

/// Methods from other languages, and what ML has instead.
const FOREIGN_METHODS: &Habits = &[
    habit("length size", "write `x.length` or `len(x)`"),
    habit("push add", "write `append`").fixed_by("append"),
    habit("toUpperCase", "write `upper`").fixed_by("upper"),
    habit("toLowerCase", "write `lower`").fixed_by("lower"),
    habit("trim", "write `strip`").fixed_by("strip"),
    habit("includes contains", "write `x.count(item) > 0`"),
    habit("indexOf", "write `index`, or for a string `find`"),
    habit("join", "the separator comes first: `\", \".join(items)`"),
    habit("slice substring", "write `x[start:end]`"),
    habit("toString", "write `str(value)`"),
    habit("toFixed", "write `format(value, \".2f\")`"),
    habit(
        "map filter reduce forEach some every",
        "write `import functional;`, then `functional.map(f, items)` and the like",
    ),
];

/// Gives the position of the module whose functions can follow a value and a dot.
fn module_of(cx: &Context, object: Value) -> Option<usize> {
    match object.view() {
        View::Module(module) => Some(module),
        View::Str(_) => Some(STRING_METHODS),
        View::List(_) => Some(ARRAY_METHODS),
        _ => {
            let name = cx.library_type(object)?.name;
            (FIRST_TYPE..BUILTIN).find(|&module| cx.library()[module].name == name)
        }
    }
}

/// Gives a member of a module that is no function. Each module with such members has an arm.
fn constant(module: usize, name: &[u8]) -> Option<Value> {
    match module {
        MATH => math::constant(name),
        _ => None,
    }
}

/// Gives a module's member, or a method of the value's type, if there is one.
pub fn look_up(cx: &Context, object: Value, name: Handle<Str>) -> Result<Option<Value>> {
    let bytes = cx.bytes(name);
    if let View::Module(module) = object.view()
        && let Some(value) = constant(module, bytes)
    {
        return Ok(Some(value));
    }
    cx.spend(LOOKUP_STEPS)?;
    let function =
        module_of(cx, object).and_then(|module| NativeId::find(cx.library(), module, bytes));
    Ok(function.map(Value::from))
}

/// Does the same, and fails if there is none.
pub fn find(cx: &Context, object: Value, name: Handle<Str>) -> Result<Value> {
    if let Some(member) = look_up(cx, object, name)? {
        return Ok(member);
    }
    cx.spend(SEARCH_STEPS)?;
    Err(missing_member(cx, object, &cx.excerpt(name)))
}

#[cold]
fn missing_member(cx: &Context, object: Value, name: &str) -> Fault {
    let library = cx.library();
    let property = match object.view() {
        View::Module(MATH) => Some("pi"),
        View::Str(_) | View::List(_) => Some("length"),
        _ => None,
    };
    let similar = module_of(cx, object)
        .and_then(|module| nearest(name, &mut library[module].names().chain(property)));
    match object.view() {
        View::Module(module) => {
            let module = library[module].name;
            left_out::member(module, name).unwrap_or_else(|| {
                fault!(UnknownField, "`{module}` has no `{name}`").suggest(name, similar)
            })
        }
        View::Null => fault!(NullValue, "cannot read `{name}` of null"),
        _ => {
            let missing = fault!(
                UnknownField,
                "{} has no method `{name}`",
                cx.describe(object)
            );
            // The other habits are about strings, arrays and numbers.
            let is_habit_relevant = cx.library_type(object).is_none() || name == "toString";
            match find_habit(FOREIGN_METHODS, name).filter(|_| is_habit_relevant) {
                Some(habit) => advise_on(habit, name, missing),
                None => missing.suggest(name, similar),
            }
        }
    }
}
