//! How `include` makes a library's names global, and what is said of a name that is not.

use super::{arguments::Arguments, constants::constants, left_out};
use crate::{
    dialects::{
        faults::advise_on,
        sgscript::{
            lower::modules::{FIRST_INCLUDED, GLOBALS},
            runtime::warnings::IntoWarning,
        },
    },
    syntax::{Code, Habits, find_habit, habit},
    vm::{Args, Context, Fault, Module, NativeId, Result, Value, fault},
};

const FOREIGN_NAMES: &Habits = &[
    habit("undefined nil None", "write `null`").fixed_by("null"),
    habit("min max", "write `if(a < b, a, b)` or `if(a > b, a, b)`"),
    habit("len", "an array has `size`, and a string `length`"),
    habit("str string", "write `tostring(value)`").fixed_by("tostring"),
    habit("self", "write `this`").fixed_by("this"),
    habit("super", "write `this!Parent.method()`"),
    habit("console", "write `println(value)`"),
    habit("show_message", "write `println(value)`").fixed_by("println"),
];

/// Gives the names that a misspelt one may be corrected to.
pub fn suggestible(library: &[Module]) -> Vec<&'static str> {
    let functions = library[GLOBALS..].iter().flat_map(Module::names);
    functions.chain(["true", "false", "null"]).collect()
}

pub fn unknown_name(library: &[Module], name: &str) -> Fault {
    let unknown = fault!(UnknownName, "variable '{name}' was not found").into_warning();
    let defines = |module: &&Module| {
        module
            .names()
            .chain(constants(module.name).map(|(name, _)| name))
            .any(|known| known == name)
    };
    if let Some(module) = library[FIRST_INCLUDED..].iter().find(defines) {
        return unknown.hint(&format!("start with `include \"{}\";`", module.name));
    }
    if let Some(reason) = left_out::global(name) {
        return unknown.with_code(Code::Unsupported).hint(reason);
    }
    match find_habit(FOREIGN_NAMES, name) {
        Some(habit) => advise_on(habit, name, unknown),
        None => unknown.about_unknown_name(),
    }
}

pub fn include(cx: &mut Context, args: &Args) -> Result<Value> {
    let library = cx.library();
    let name = args.string(cx, 0)?;
    let name = cx.excerpt(name);
    let module = (FIRST_INCLUDED..library.len())
        .find(|&module| library[module].name == name)
        .ok_or_else(|| not_included(library, &name))?;
    let functions = library[module]
        .names()
        .enumerate()
        .map(|(function, name)| (name, NativeId::new(module, function).into()));
    for (name, value) in functions.chain(constants(&name)) {
        if gives_way(name) && cx.get_str(cx.globals(), name.as_bytes()).is_some() {
            continue;
        }
        let name = cx.copy_str(name.as_bytes())?;
        cx.put(cx.globals(), name, value)?;
    }
    Ok(true.into())
}

/// Whether `include` leaves a global of this name as it is. The first release lacked these names, so scripts and hosts
/// that were written for it may have their own.
fn gives_way(name: &str) -> bool {
    const PREFIXES: [&str; 7] = [
        "json_",
        "re_",
        "RE_",
        "fmt_",
        "FMT_",
        "string_utf8_offset",
        "string_utf8_iterator",
    ];
    name != "fmt_text" && PREFIXES.iter().any(|prefix| name.starts_with(prefix))
}

fn not_included(library: &[Module], name: &str) -> Fault {
    let refusal = fault!(Unsupported, "the library '{name}' is not supported").into_warning();
    if let Some(reason) = left_out::library(name) {
        return refusal.hint(reason);
    }
    let known: Vec<&str> = library[FIRST_INCLUDED..]
        .iter()
        .map(|module| module.name)
        .collect();
    refusal.hint(&format!(
        "there are `{}`; files cannot be included",
        known.join("`, `")
    ))
}
