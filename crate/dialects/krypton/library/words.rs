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
        words.described(WordKind::Constant, "", name, summary_of(name));
    }
    for known in Type::ALL {
        words.described(WordKind::Type, "", known.name(), summary_of(known.name()));
    }
    for function in FUNCTIONS {
        let result = match function.gives {
            Type::Nothing => String::new(),
            gives => format!(" As {}", gives.name()),
        };
        let parameter = function.takes.name();
        let signature = format!("{}(value As {parameter}){result}", function.name);
        let summary = summary_of(function.name);
        words.add(WordKind::Function, "", function.name, signature, summary);
    }
    for property in PROPERTIES {
        let owner = property.takes.name();
        let signature = format!("{} As {}", property.name, property.gives.name());
        let summary = summary_of(property.name);
        words.add(WordKind::Constant, owner, property.name, signature, summary);
    }
}

/// The sentences are here, and not in the checker's tables, so that a build without a vocabulary leaves them out.
fn summary_of(name: &str) -> &'static str {
    match name {
        "PI" => "Is half a turn in radians, to ten decimals.",
        "TAU" => "Is a whole turn in radians, to ten decimals.",
        "E" => "Is the base of the natural logarithm, to ten decimals.",
        "PHI" => "Is the golden ratio, to ten decimals.",
        "true" => "Is the same as `True`.",
        "false" => "Is the same as `False`.",
        "Int" => "Is a whole number.",
        "Rational" => "Is an exact fraction, such as `1 / 3`.",
        "Complex" => {
            "Is a number with a real and an imaginary part, both Rationals, such as `1 + 2i`."
        }
        "Char" => "Is one UTF-16 unit, such as `'a'`.",
        "String" => "Is a text.",
        "Bool" => "Is `True` or `False`.",
        "Output" => "Prints a value of any type on a line of its own.",
        "Sqrt" => {
            "Gives the square root of a number that is not negative, exactly if that is a fraction."
        }
        "Length" => "Gives the number of UTF-16 units.",
        "Numerator" => "Gives the top of the fraction in lowest terms, with its sign.",
        "Denominator" => "Gives the bottom of the fraction in lowest terms.",
        "Real" => "Gives the real part.",
        "Imaginary" => "Gives the imaginary part, without the `i`.",
        _ => "",
    }
}
