//! Catspeak's keywords and library, for an editor.

use super::{CONSTRUCTORS, MODULES, math::CONSTANTS};
use crate::dialects::{WordKind::*, Words};

pub fn list(words: &mut Words) {
    words.plain(
        Keyword,
        "",
        "and or xor do if else while with match case fun catch let new continue return break throw self other",
    );
    words.plain(Constant, "", "true false undefined NaN infinity");
    CONSTANTS
        .iter()
        .for_each(|&(name, _)| words.plain(Constant, "", name));
    MODULES[CONSTRUCTORS..]
        .iter()
        .for_each(|module| words.natives(Function, "", module));
}
