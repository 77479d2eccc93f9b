//! ML's keywords and library, for an editor.

use super::{
    positions::{ARRAY_METHODS, BUILTIN, FIRST_TYPE, STRING_METHODS},
    types::TYPES,
};
use crate::{
    dialects::{WordKind::*, Words},
    vm,
};

const MODULE_SUMMARIES: &[(&str, &str)] = &[
    ("console", "Prints lines, and is there without an import."),
    ("math", "Constants and functions for numbers."),
    (
        "json",
        "Reads and writes JSON, and looks into the values that it gives.",
    ),
    (
        "functional",
        "Makes functions of functions, and works on sequences, with the data as the last argument.",
    ),
    (
        "collections",
        "Works on an array, which is the first argument and stays as it is.",
    ),
    (
        "regex",
        "Matches, replaces and splits text by Python's regular expressions.",
    ),
    (
        "datetime",
        "Dates, times and lengths of time, from the year 1 to 9999.",
    ),
    (
        "random",
        "Draws the random numbers that Python draws from the same seed.",
    ),
    (
        "csv",
        "Reads and writes rows of comma-separated values as text.",
    ),
];

pub fn list(library: &[vm::Module], words: &mut Words) {
    let keywords = "if elif else while for in break continue function fn return try except finally throw import as nonlocal";
    words.plain(Keyword, "", keywords);
    words.plain(Constant, "", "true false null");
    words.described(
        Constant,
        "math",
        "pi",
        "The ratio of a circle's circumference to its diameter.",
    );
    words.described(Constant, "math", "e", "The base of the natural logarithm.");
    words.natives(Function, "", &library[BUILTIN]);
    words.natives(Method, "string", &library[STRING_METHODS]);
    words.natives(Method, "array", &library[ARRAY_METHODS]);
    for (library_type, methods) in TYPES.iter().zip(&library[FIRST_TYPE..]) {
        words.described(Type, "", library_type.name, library_type.summary);
        words.natives(Method, library_type.name, methods);
    }
    for module in &library[BUILTIN + 1..] {
        let row = MODULE_SUMMARIES
            .iter()
            .find(|(name, _)| *name == module.name);
        words.described(
            Module,
            "",
            module.name,
            row.map_or("", |(_, summary)| summary),
        );
        words.natives(Function, module.name, module);
    }
}
