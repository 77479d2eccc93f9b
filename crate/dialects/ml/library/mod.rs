//! ML's library: the table of its modules, and the names that need no import.
//!
//! - To add a module, write a file with its `FUNCTIONS`, and add a row at the end of [`IMPORTABLE`]. `import`, the hints
//!   and the vocabulary all read that table. Take its name off the list in `left_out`, and give it a sentence in `words`.
//! - To add a type, write a file with its user data and its `LibraryType`, and add a row to the table in `types`.

mod arguments;
mod arrays;
mod builtins;
mod collections;
mod combinators;
mod console;
mod csv;
pub mod datetime;
mod draws;
mod format;
mod functional;
mod intrinsics;
mod json;
mod left_out;
mod letters;
mod math;
pub mod members;
pub mod names;
mod numbers;
mod positions;
mod random;
mod regex;
mod sequences;
mod state;
mod strings;
mod types;
#[cfg(feature = "reference")]
pub mod words;

use crate::vm::{Module, Native, NativeId, Value};
use positions::{BUILTIN, CONSOLE, FIRST_TYPE};
use types::TYPES;

/// The rows of these two tables are in the order that `positions` states.
const INTERNAL: [Module; FIRST_TYPE] = [
    unnamed(intrinsics::FUNCTIONS),
    unnamed(combinators::FUNCTIONS),
    unnamed(strings::METHODS),
    unnamed(arrays::METHODS),
];
const IMPORTABLE: &[Module] = &[
    Module::new("builtin", builtins::FUNCTIONS),
    Module::new("console", console::FUNCTIONS),
    Module::new("math", math::FUNCTIONS),
    Module::new("json", json::FUNCTIONS),
    Module::new("functional", functional::FUNCTIONS),
    Module::new("collections", collections::FUNCTIONS),
    Module::new("regex", regex::FUNCTIONS),
    Module::new("datetime", datetime::FUNCTIONS),
    Module::new("random", random::FUNCTIONS),
    Module::new("csv", csv::FUNCTIONS),
];

/// The whole library: the internal modules, then the methods of each type, then the modules that can be imported.
pub static MODULES: [Module; BUILTIN + IMPORTABLE.len()] = {
    let mut modules = [const { unnamed(&[]) }; BUILTIN + IMPORTABLE.len()];
    let mut position = 0;
    while position < modules.len() {
        modules[position] = if position < FIRST_TYPE {
            unnamed(INTERNAL[position].functions)
        } else if position < BUILTIN {
            let library_type = TYPES[position - FIRST_TYPE];
            Module::new(library_type.name, library_type.methods)
        } else {
            let importable = &IMPORTABLE[position - BUILTIN];
            Module::new(importable.name, importable.functions)
        };
        position += 1;
    }
    modules
};

/// The builtin `len`, which the VM works out for an array without a call.
pub const LENGTH: NativeId = NativeId::of(&MODULES, "len(value)");

/// Makes a row that no script can import, such as the methods of strings.
const fn unnamed(functions: &'static [Native]) -> Module {
    Module::new("", functions)
}

/// Gives what a name means if the program does not define it. The value is unset if the name means nothing.
pub fn predefined(name: &str) -> Value {
    match name {
        "undefined" => Value::NULL,
        "builtin" => names::module_value(BUILTIN),
        "console" => names::module_value(CONSOLE),
        _ => NativeId::find(&MODULES, BUILTIN, name.as_bytes()).map_or(Value::UNSET, Value::from),
    }
}

/// Lists the names that need no import, for correcting a misspelt one.
pub fn predefined_names() -> Vec<&'static str> {
    MODULES[BUILTIN]
        .names()
        .chain(["console", "undefined", "true", "false", "null"])
        .collect()
}
