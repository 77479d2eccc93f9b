//! SGScript's keywords and library, for an editor.

use super::constants::CONSTANTS;
use crate::{
    dialects::{
        WordKind::*,
        Words,
        sgscript::lower::{
            modules::{ARRAY_METHODS, FUNCTION_METHODS, GLOBALS, STREAM_METHODS, THREAD_METHODS},
            predefined,
        },
    },
    vm::Module,
};

/// Each row has the name of a constant, and its sentence.
const SENTENCES: &[(&str, &str)] = &[
    ("SGS_INFO", "The level of a message that only informs: 100."),
    ("SGS_WARNING", "The level of a warning: 200."),
    ("SGS_ERROR", "The level of an error: 300."),
    ("RAND_MAX", "The largest int that `rand` gives: 2147483647."),
    ("VT_NULL", "The `typeid` of null."),
    ("VT_BOOL", "The `typeid` of a bool."),
    ("VT_INT", "The `typeid` of an int."),
    ("VT_REAL", "The `typeid` of a real."),
    ("VT_STRING", "The `typeid` of a string."),
    ("VT_FUNC", "The `typeid` of a function without `use`."),
    (
        "VT_CFUNC",
        "The `typeid` of a function of the library or the host.",
    ),
    (
        "VT_OBJECT",
        "The `typeid` of a container, a closure, an iterator or an event.",
    ),
    (
        "VT_PTR",
        "The `typeid` of a pointer, which no value here is.",
    ),
    ("VT_THREAD", "The `typeid` of a thread."),
    (
        "M_PI",
        "The ratio of a circle's circumference to its diameter.",
    ),
    ("M_E", "The base of the natural logarithm."),
    ("STRING_TRIM_LEFT", "Makes `string_trim` trim the start."),
    ("STRING_TRIM_RIGHT", "Makes `string_trim` trim the end."),
    ("STRING_PAD_LEFT", "Makes `string_pad` pad the start."),
    ("STRING_PAD_RIGHT", "Makes `string_pad` pad the end."),
    (
        "STRING_NO_REV_INDEX",
        "Makes a negative number in a string's range a warning.",
    ),
    (
        "STRING_STRICT_RANGES",
        "Makes a range that leaves its string a warning.",
    ),
    (
        "FMT_NUMBER_BINARY",
        "Makes `fmt_custom_encode` write binary numbers.",
    ),
    (
        "FMT_NUMBER_OCTAL",
        "Makes `fmt_custom_encode` write octal numbers.",
    ),
    (
        "FMT_NUMBER_DECIMAL",
        "Makes `fmt_custom_encode` write decimal numbers.",
    ),
    (
        "FMT_NUMBER_HEX",
        "Makes `fmt_custom_encode` write hexadecimal numbers, in small letters.",
    ),
    (
        "FMT_NUMBER_HEX_UC",
        "Makes `fmt_custom_encode` write hexadecimal numbers, in capitals.",
    ),
    (
        "FMT_NUMBER_HEX_LC",
        "Is another way to say `FMT_NUMBER_HEX`.",
    ),
    (
        "RE_RETURN_CAPTURED",
        "Makes `re_match` and `re_match_all` give the text of each group.",
    ),
    (
        "RE_RETURN_OFFSETS",
        "Makes `re_match` and `re_match_all` give where each group starts and ends.",
    ),
    (
        "RE_RETURN_BOTH",
        "Makes `re_match` and `re_match_all` give each group's text, start and end.",
    ),
];

pub fn list(library: &[Module], words: &mut Words) {
    words.plain(
        Keyword,
        "",
        "var global new thread subthread sync race if else do while for foreach break continue",
    );
    words.plain(Keyword, "", "function use return defer class this map");
    words.plain(Constant, "", "true false null");
    let always = predefined::CONSTANTS.map(|(name, _)| name);
    for name in always.into_iter().chain(CONSTANTS.map(|(_, name, _)| name)) {
        let row = SENTENCES.iter().find(|(known, _)| *known == name);
        words.described(Constant, "", name, row.map_or("", |(_, sentence)| sentence));
    }
    for module in &library[GLOBALS..] {
        words.natives(Function, "", module);
    }
    for (owner, module) in [
        ("array", ARRAY_METHODS),
        ("function", FUNCTION_METHODS),
        ("thread", THREAD_METHODS),
        ("fmtstream", STREAM_METHODS),
    ] {
        words.natives(Method, owner, &library[module]);
    }
}
