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
    syntax::{Habit, Habits, find_habit, habit, nearest},
    vm::{Context, Fault, Handle, NativeId, Result, Str, Tag, Value, View, fault},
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

/// The same for the members of a module or of a library type, by its name.
const FOREIGN_MEMBERS: &[(&str, &Habits)] = &[
    ("regex", &[habit("replace", "write `sub`").fixed_by("sub")]),
    (
        "random",
        &[
            habit("seed", "write `setSeed`").fixed_by("setSeed"),
            habit(
                "randint",
                "write `randomInt(low, high + 1)`, which never gives its upper bound",
            ),
        ],
    ),
    (
        "datetime",
        &[habit(
            "parse fromisoformat strptime",
            "`parseISO` reads a date such as `2024-02-29`",
        )],
    ),
    (
        "csv",
        &[habit("parse reader", "write `read_string`").fixed_by("read_string")],
    ),
    (
        "DateTimeObject",
        &[
            habit("strftime", "write `format`").fixed_by("format"),
            habit(
                "isWeekend isWeekday",
                "that is a function of the module: `datetime.isWeekend(d)`",
            ),
            habit(
                "addMonths addYears",
                "months and years differ in length, so make the date with `datetime.create`",
            ),
        ],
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
    let advise = |missing: Fault| match habit_about(cx, object, name) {
        Some(habit) => advise_on(habit, name, missing),
        None => missing.suggest(name, similar),
    };
    match object.view() {
        View::Module(module) => {
            let module = library[module].name;
            left_out::member(module, name)
                .unwrap_or_else(|| advise(fault!(UnknownField, "`{module}` has no `{name}`")))
        }
        View::Null => fault!(NullValue, "cannot read `{name}` of null"),
        _ => advise(fault!(
            UnknownField,
            "{} has no method `{name}`",
            cx.describe(object)
        )),
    }
}

/// Finds the habit from another language that may have made a script ask this value for this name.
fn habit_about(cx: &Context, object: Value, name: &str) -> Option<&'static Habit> {
    let is_plain_value = object.tag != Tag::Module && cx.library_type(object).is_none();
    if is_plain_value || name == "toString" {
        return find_habit(FOREIGN_METHODS, name);
    }
    let owner = cx.library()[module_of(cx, object)?].name;
    let (_, habits) = FOREIGN_MEMBERS.iter().find(|(known, _)| *known == owner)?;
    find_habit(habits, name)
}
