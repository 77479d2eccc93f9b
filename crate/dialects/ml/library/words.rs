//! ML's keywords and library, for an editor.

use super::{ARRAY_METHODS, BUILTIN, MODULES, STRING_METHODS};
use crate::dialects::{WordKind::*, Words};

pub fn list(words: &mut Words) {
    let keywords = "if elif else while for in break continue function fn return try except finally throw import as nonlocal";
    words.plain(Keyword, "", keywords);
    words.plain(Constant, "", "true false null");
    words.plain(Constant, "math", "pi e");
    words.natives(Function, "", &MODULES[BUILTIN]);
    words.natives(Method, "string", &MODULES[STRING_METHODS]);
    words.natives(Method, "array", &MODULES[ARRAY_METHODS]);
    for module in &MODULES[BUILTIN + 1..] {
        words.plain(Module, "", module.name);
        words.natives(Function, module.name, module);
    }
}
