//! Finds the module that a program imports, and words the fault for a name that means nothing.

use super::{
    left_out,
    positions::{BUILTIN, MATH},
};
use crate::{
    dialects::faults::advise_on,
    syntax::{Habits, excerpt, find_habit, habit, nearest},
    vm::{Context, Fault, Module, NativeId, Result, Tag, Value, fault},
};

/// Wording the fault for a missing name searches the library. A script can catch that fault, so it pays these steps.
pub(super) const SEARCH_STEPS: usize = 3000;

/// Names from other languages, and what ML has instead.
const FOREIGN_NAMES: &Habits = &[
    habit("None nil NULL", "write `null`").fixed_by("null"),
    habit("True", "write `true`").fixed_by("true"),
    habit("False", "write `false`").fixed_by("false"),
    habit("Math", "write `import math;`, then `math.name`"),
    habit("JSON", "write `import json;`, then `json.name`"),
    habit(
        "Date",
        "write `import datetime;`, then `datetime.create(year, month, day)`",
    ),
    habit("String toString", "write `str(value)`").fixed_by("str"),
    habit("parseInt", "write `int(text)`").fixed_by("int"),
    habit("parseFloat Number", "write `float(text)`").fixed_by("float"),
    habit("type", "write `typeof(value)`").fixed_by("typeof"),
    habit(
        "this self",
        "a function has no receiver: pass the object as an argument",
    ),
];

/// Gives the module at a position of the library as a value.
pub(super) fn module_value(position: usize) -> Value {
    Value::new(Tag::Module, position as u64)
}

fn find_module(library: &[Module], name: &str) -> Option<usize> {
    (BUILTIN..library.len()).find(|&position| library[position].name == name)
}

pub(super) fn import(library: &[Module], name: &str) -> Result<Value> {
    if let Some(position) = find_module(library, name) {
        return Ok(module_value(position));
    }
    let name = &excerpt(name);
    let others = list_modules(library);
    if let Some(refusal) = left_out::module(name) {
        return Err(refusal.hint(&others));
    }
    let similar = nearest(
        name,
        &mut library[BUILTIN..].iter().map(|module| module.name),
    );
    let unknown = fault!(
        UnknownName,
        "there is no module `{name}`, and modules of your own are not supported"
    );
    Err(unknown.hint(&others).suggest(name, similar))
}

/// Words the hint that names the modules. It leaves out `builtin`, which nobody needs to import.
fn list_modules(library: &[Module]) -> String {
    let modules = &library[BUILTIN + 1..];
    let mut hint = String::new();
    for (position, module) in modules.iter().enumerate() {
        hint += match position {
            0 => "there are `",
            _ if position + 1 == modules.len() => " and `",
            _ => ", `",
        };
        hint += module.name;
        hint += "`";
    }
    hint
}

/// Words the fault for a name that neither the program, the host nor the library defines.
pub fn unknown_name(cx: &Context, name: &str) -> Fault {
    if let Err(limit) = cx.spend(SEARCH_STEPS) {
        return limit;
    }
    if let Some(refusal) = left_out::builtin(name) {
        return refusal;
    }
    let unknown = fault!(UnknownName, "unknown name `{name}`");
    if let Some(habit) = find_habit(FOREIGN_NAMES, name) {
        return advise_on(habit, name, unknown);
    }
    let library = cx.library();
    if find_module(library, name).is_some() {
        return unknown.hint(&format!("start with `import {name};`"));
    }
    let has_it = |&position: &usize| NativeId::find(library, position, name.as_bytes()).is_some();
    let Some(home) = (MATH..library.len()).find(has_it) else {
        return unknown.about_unknown_name();
    };
    let module = library[home].name;
    unknown
        .hint(&format!("write `import {module};`, then `{module}.{name}`"))
        .about_unknown_name()
}
