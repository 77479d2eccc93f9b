//! ML's keywords and library, for an editor.

use super::{
    positions::{ARRAY_METHODS, BUILTIN, FIRST_TYPE, STRING_METHODS},
    types::TYPES,
};
use crate::{
    dialects::{WordKind::*, Words},
    vm,
};

pub fn list(library: &[vm::Module], words: &mut Words) {
    let keywords = "if elif else while for in break continue function fn return try except finally throw import as nonlocal";
    words.plain(Keyword, "", keywords);
    words.plain(Constant, "", "true false null");
    words.plain(Constant, "math", "pi e");
    words.natives(Function, "", &library[BUILTIN]);
    words.natives(Method, "string", &library[STRING_METHODS]);
    words.natives(Method, "array", &library[ARRAY_METHODS]);
    for (library_type, methods) in TYPES.iter().zip(&library[FIRST_TYPE..]) {
        words.described(Type, "", library_type.name, library_type.summary);
        words.natives(Method, library_type.name, methods);
    }
    for module in &library[BUILTIN + 1..] {
        words.plain(Module, "", module.name);
        words.natives(Function, module.name, module);
    }
}
