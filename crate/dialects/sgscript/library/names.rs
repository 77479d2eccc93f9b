//! How `include` makes a library's names global, and what is said of a name that is not.

use super::{arguments::Arguments, constants::constants};
use crate::{
    dialects::{
        faults::advise_on,
        sgscript::{
            lower::modules::{FIRST_INCLUDED, GLOBALS},
            runtime::warnings::IntoWarning,
        },
    },
    syntax::{Code, Habits, find_habit, habit, is_among},
    vm::{Args, Context, Fault, Module, NativeId, Result, Value, fault},
};

const UNSUPPORTED: &str = "ftime read_stdin rand randf srand toptr serialize unserialize sgson_encode \
    sgson_decode compile_sgs _R include_file import_cfunc";
const UNSUPPORTED_PREFIXES: [&str; 7] = ["io_", "os_", "re_", "fmt_", "gc_", "sym_", "sys_"];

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
    if is_among(UNSUPPORTED, name)
        || UNSUPPORTED_PREFIXES
            .iter()
            .any(|prefix| name.starts_with(prefix))
    {
        return unknown
            .with_code(Code::Unsupported)
            .hint("this part of SGScript's library is not supported");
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
        .ok_or_else(|| {
            fault!(Unsupported, "the library '{name}' is not supported")
                .hint("there are `math`, `string` and `fmt`; files cannot be included")
                .into_warning()
        })?;
    let functions = library[module]
        .names()
        .enumerate()
        .map(|(function, name)| (name, NativeId::new(module, function).into()));
    for (name, value) in functions.chain(constants(&name)) {
        let name = cx.copy_str(name.as_bytes())?;
        cx.put(cx.globals(), name, value)?;
    }
    Ok(true.into())
}
