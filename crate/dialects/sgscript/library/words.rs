//! SGScript's keywords and library, for an editor.

use super::{ARRAY_METHODS, CONSTANTS, FUNCTION_METHODS, GLOBALS, MODULES, THREAD_METHODS};
use crate::dialects::{WordKind::*, Words};

pub fn list(words: &mut Words) {
    words.plain(
        Keyword,
        "",
        "var global new thread subthread sync race if else do while for foreach break continue",
    );
    words.plain(Keyword, "", "function use return defer class this map");
    words.plain(Constant, "", "true false null");
    CONSTANTS
        .iter()
        .for_each(|&(_, name, _)| words.plain(Constant, "", name));
    MODULES[GLOBALS..]
        .iter()
        .for_each(|module| words.natives(Function, "", module));
    for (owner, module) in [
        ("array", ARRAY_METHODS),
        ("function", FUNCTION_METHODS),
        ("thread", THREAD_METHODS),
    ] {
        words.natives(Method, owner, &MODULES[module]);
    }
}
