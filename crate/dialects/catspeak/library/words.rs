//! Catspeak's keywords and library, for an editor.

use super::math::CONSTANTS;
use crate::{
    dialects::{WordKind::*, Words},
    vm::Module,
};

/// Lists the keywords, the constants, and the functions of the modules that scripts can name.
pub fn list(words: &mut Words, modules: &[Module]) {
    words.plain(
        Keyword,
        "",
        "and or xor do if else while with match case fun catch let new continue return break throw self other",
    );
    words.plain(Constant, "", "true false undefined NaN infinity");
    for &(name, _) in CONSTANTS {
        let summary = match name {
            "pi" => "Is half a turn in radians, about 3.14159.",
            "noone" => "Is -4, which GameMaker has for no instance.",
            _ => "Is a colour, as `make_colour_rgb` would give it.",
        };
        words.described(Constant, "", name, summary);
    }
    for module in modules {
        words.natives(Function, "", module);
    }
}
