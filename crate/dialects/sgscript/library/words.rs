//! SGScript's keywords and library, for an editor.

use super::constants::CONSTANTS;
use crate::{
    dialects::{
        WordKind::*,
        Words,
        sgscript::lower::{
            modules::{ARRAY_METHODS, FUNCTION_METHODS, GLOBALS, THREAD_METHODS},
            predefined::LEVELS,
        },
    },
    vm::Module,
};

pub fn list(library: &[Module], words: &mut Words) {
    words.plain(
        Keyword,
        "",
        "var global new thread subthread sync race if else do while for foreach break continue",
    );
    words.plain(Keyword, "", "function use return defer class this map");
    words.plain(Constant, "", "true false null");
    for (name, _) in LEVELS {
        words.plain(Constant, "", name);
    }
    for (_, name, _) in CONSTANTS {
        words.plain(Constant, "", name);
    }
    for module in &library[GLOBALS..] {
        words.natives(Function, "", module);
    }
    for (owner, module) in [
        ("array", ARRAY_METHODS),
        ("function", FUNCTION_METHODS),
        ("thread", THREAD_METHODS),
    ] {
        words.natives(Method, owner, &library[module]);
    }
}
