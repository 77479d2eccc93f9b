//! Krypton's keywords and library, for an editor.

use super::{
    runtime::library::{BUILT_INS, CONSTANTS, PROPERTIES},
    types,
};
use crate::dialects::{WordKind::*, Words};

pub fn list(words: &mut Words) {
    words.plain(
        Keyword,
        "",
        "Div Mod Over Left Right And Xor Or Not As Block Const Else For Func If Leave Continue",
    );
    words.plain(Keyword, "", "Let Return Var While With");
    words.plain(Constant, "", "True False");
    CONSTANTS
        .iter()
        .for_each(|&(name, _)| words.plain(Constant, "", name));
    types::Type::ALL
        .iter()
        .for_each(|known| words.plain(Type, "", known.name()));
    for (name, parameter, result, _) in BUILT_INS {
        let result = if result == types::Type::Nothing {
            String::new()
        } else {
            format!(" As {}", result.name())
        };
        words.add(
            Function,
            "",
            name,
            format!("{name}(value As {}){result}", parameter.name()),
        );
    }
    for (name, owner, own_type, _) in PROPERTIES {
        words.add(
            Constant,
            owner.name(),
            name,
            format!("{name} As {}", own_type.name()),
        );
    }
}
