//! ML's library, and how a name finds its way into it.

mod arguments;
mod arrays;
mod builtins;
mod collections;
mod combinators;
mod console;
mod format;
mod functional;
pub mod intrinsics;
mod json;
mod json_reader;
mod letters;
mod math;
mod numbers;
mod sequences;
mod strings;
#[cfg(feature = "reference")]
pub mod words;

use super::semantics::describe;
use crate::{
    dialects::faults::advise_on,
    syntax::{Habits, find_habit, habit, is_among, nearest},
    vm::{Context, Fault, Handle, Module, NativeId, Result, Str, Tag, Value, View, fault},
};

const INTRINSICS: usize = 0;
const STRING_METHODS: usize = 1;
const ARRAY_METHODS: usize = 2;
/// This and those after it can be imported.
const BUILTIN: usize = 3;
const CONSOLE: usize = 4;
const MATH: usize = 5;

pub const LENGTH: NativeId = NativeId::of(&MODULES, "len(value)");

pub static MODULES: [Module; 9] = [
    Module {
        name: "",
        functions: intrinsics::FUNCTIONS,
    },
    Module {
        name: "",
        functions: strings::METHODS,
    },
    Module {
        name: "",
        functions: arrays::METHODS,
    },
    Module {
        name: "builtin",
        functions: builtins::FUNCTIONS,
    },
    Module {
        name: "console",
        functions: console::FUNCTIONS,
    },
    Module {
        name: "math",
        functions: math::FUNCTIONS,
    },
    Module {
        name: "json",
        functions: json::FUNCTIONS,
    },
    Module {
        name: "functional",
        functions: functional::FUNCTIONS,
    },
    Module {
        name: "collections",
        functions: collections::FUNCTIONS,
    },
];

const UNSUPPORTED_MODULES: &str = "file path http datetime env args log csv crypto regex random";
const UNSUPPORTED_BUILTINS: &str = "input help methods modules available_modules has_module module_info hasattr getattr \
    hasCapability getCapabilities getCapabilityInfo requiredCapabilities";

/// Names from other languages, and what ML has instead.
const FOREIGN_NAMES: &Habits = &[
    habit("None nil NULL", "write `null`").fixed_by("null"),
    habit("True", "write `true`").fixed_by("true"),
    habit("False", "write `false`").fixed_by("false"),
    habit("Math", "write `import math;`, then `math.name`"),
    habit("JSON", "write `import json;`, then `json.name`"),
    habit("String toString", "write `str(value)`").fixed_by("str"),
    habit("parseInt", "write `int(text)`").fixed_by("int"),
    habit("parseFloat Number", "write `float(text)`").fixed_by("float"),
    habit("type", "write `typeof(value)`").fixed_by("typeof"),
    habit(
        "this self",
        "a function has no receiver: pass the object as an argument",
    ),
];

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

fn find_module(name: &str) -> Option<Value> {
    (BUILTIN..MODULES.len())
        .find(|&module| MODULES[module].name == name)
        .map(|module| Value::new(Tag::Module, module as u64))
}

/// What a name means if the program does not define it; unset if nothing.
pub fn predefined(name: &str) -> Value {
    match name {
        "undefined" => Value::NULL,
        "builtin" => Value::new(Tag::Module, BUILTIN as u64),
        "console" => Value::new(Tag::Module, CONSOLE as u64),
        _ => NativeId::find(&MODULES, BUILTIN, name.as_bytes()).map_or(Value::UNSET, Value::from),
    }
}

pub fn predefined_names() -> Vec<&'static str> {
    MODULES[BUILTIN]
        .names()
        .chain(["console", "undefined", "true", "false", "null"])
        .collect()
}

/// Wording a fault like these searches the library, which a script that catches them must pay for.
const SEARCH_STEPS: usize = 3000;

pub fn unknown_name(cx: &Context, name: &str) -> Fault {
    if let Err(limit) = cx.spend(SEARCH_STEPS) {
        return limit;
    }
    if is_among(UNSUPPORTED_BUILTINS, name) {
        return fault!(Unsupported, "the builtin `{name}` is not supported");
    }
    let unknown = fault!(UnknownName, "unknown name `{name}`");
    let home = (MATH..MODULES.len())
        .find(|&module| NativeId::find(&MODULES, module, name.as_bytes()).is_some());
    match (
        find_habit(FOREIGN_NAMES, name),
        home.map(|module| MODULES[module].name),
    ) {
        (Some(habit), _) => advise_on(habit, name, unknown),
        _ if find_module(name).is_some() => unknown.hint(&format!("start with `import {name};`")),
        (_, Some(module)) => unknown
            .hint(&format!("write `import {module};`, then `{module}.{name}`"))
            .about_unknown_name(),
        _ => unknown.about_unknown_name(),
    }
}

fn import(name: &str) -> Result<Value> {
    find_module(name).ok_or_else(|| {
        let others = "there are `console`, `math`, `json`, `functional` and `collections`";
        if is_among(UNSUPPORTED_MODULES, name) {
            return fault!(Unsupported, "the module `{name}` is not supported").hint(others);
        }
        let similar = nearest(
            name,
            &mut MODULES[BUILTIN..].iter().map(|module| module.name),
        );
        fault!(
            UnknownName,
            "there is no module `{name}`, and modules of your own are not supported"
        )
        .hint(others)
        .suggest(name, similar)
    })
}

/// A module's member, or the method of a string or an array.
pub fn member(cx: &Context, object: Value, name: Handle<Str>) -> Result<Value> {
    let bytes = cx.bytes(name);
    let module = match (object.view(), bytes) {
        (View::Module(MATH), b"pi") => return Ok(std::f64::consts::PI.into()),
        (View::Module(MATH), b"e") => return Ok(std::f64::consts::E.into()),
        (View::Module(module), _) => Some(module),
        (View::Str(_), _) => Some(STRING_METHODS),
        (View::List(_), _) => Some(ARRAY_METHODS),
        _ => None,
    };
    cx.spend(30)?;
    if let Some(native) = module.and_then(|module| NativeId::find(&MODULES, module, bytes)) {
        return Ok(native.into());
    }
    cx.spend(SEARCH_STEPS)?;
    let name = cx.excerpt(name);
    let similar = module
        .and_then(|module| nearest(&name, &mut MODULES[module].names().chain(["length", "pi"])));
    Err(match object.view() {
        View::Module(MATH) if name == "random" => {
            fault!(Unsupported, "`math.random` is not supported")
        }
        View::Module(BUILTIN) if is_among(UNSUPPORTED_BUILTINS, &name) => unknown_name(cx, &name),
        View::Module(module) => fault!(UnknownField, "`{}` has no `{name}`", MODULES[module].name)
            .suggest(&name, similar),
        View::Null => fault!(NullValue, "cannot read `{name}` of null"),
        _ => {
            let missing = fault!(UnknownField, "{} has no method `{name}`", describe(object));
            match find_habit(FOREIGN_METHODS, &name) {
                Some(habit) => advise_on(habit, &name, missing),
                None => missing.suggest(&name, similar),
            }
        }
    })
}
