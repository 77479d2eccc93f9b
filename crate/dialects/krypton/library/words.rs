//! Krypton's keywords and library, for an editor.

use crate::dialects::{
    WordKind, Words,
    krypton::{
        check::built_ins::{CONSTANTS, FUNCTIONS, PROPERTIES},
        syntax::types::Type,
    },
};

pub fn list(words: &mut Words) {
    words.plain(
        WordKind::Keyword,
        "",
        "Div Mod Over Left Right And Xor Or Not As Block Const Else For Func If Leave Continue",
    );
    words.plain(WordKind::Keyword, "", "Let Return Var While With");
    words.plain(WordKind::Constant, "", "True False");
    for &(name, _) in CONSTANTS {
        words.plain(WordKind::Constant, "", name);
    }
    for known in Type::ALL {
        words.plain(WordKind::Type, "", known.name());
    }
    for function in FUNCTIONS {
        let result = match function.gives {
            Type::Nothing => String::new(),
            gives => format!(" As {}", gives.name()),
        };
        let parameter = function.takes.name();
        let signature = format!("{}(value As {parameter}){result}", function.name);
        words.add(WordKind::Function, "", function.name, signature, "");
    }
    for property in PROPERTIES {
        let owner = property.takes.name();
        let signature = format!("{} As {}", property.name, property.gives.name());
        words.add(WordKind::Constant, owner, property.name, signature, "");
    }
}
