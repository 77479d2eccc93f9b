//! What people bring from C, JavaScript or another dialect, and what Krypton has in its place.

use super::lexer::{Tok, keyword};
use crate::syntax::Habits;

pub const COMMENT_HINT: &str =
    "a comment runs from `...` to the end of its line, or from `>>` to `<<`";
pub const UPDATE_HINT: &str = "write the assignment in full, such as `x = x + 1;`";
const FUNCTION_HINT: &str = "write `Func Twice(n As Int) As Int { Return 2 * n; }`";
pub const FOR_HINT: &str = "write `For Var i = 0 While i < 10 { }`";

/// Operators of other languages, the longer first. Each is found in the text around the token that does not fit.
pub const FOREIGN_OPERATORS: &Habits = &[
    ("&&", "write `And`"),
    ("||", "write `Or`"),
    ("^^", "write `Xor`"),
    ("===", "write `==`"),
    ("!==", "write `!=`"),
    ("<>", "write `!=`"),
    ("!=", ""),
    ("!", "write `Not`"),
    ("%", "write `Mod`"),
    (
        "<<",
        "shift with `<-` or `Left`, and with `->` or `Right`; `>>` starts a comment",
    ),
    (
        "//",
        "write `Div` to divide and round down, or `...` to start a comment",
    ),
    ("/*", COMMENT_HINT),
    ("#", COMMENT_HINT),
    ("++", UPDATE_HINT),
    ("+=", UPDATE_HINT),
    ("-=", UPDATE_HINT),
    ("**=", UPDATE_HINT),
    ("*=", UPDATE_HINT),
    ("/=", UPDATE_HINT),
    ("&=", UPDATE_HINT),
    ("|=", UPDATE_HINT),
    ("^=", UPDATE_HINT),
    (":=", "write `Var x = 1;`"),
    ("=<", "write `<=`"),
    (
        "=>",
        "write `>=` to compare, or `Func` to define a function",
    ),
    ("|>", "call the function: `F(x)`"),
    ("<|", "call the function: `F(x)`"),
    ("??", "there is no null: every variable has a value"),
    ("?", "choose with `If condition { } Else { }`"),
    (":", "a type follows `As`, and a body goes in braces"),
    ("[", "there are no arrays, and a String cannot be indexed"),
    ("$", "join text with `+`, which converts any value"),
    ("`", "join text with `+`, which converts any value"),
];

/// These read as names, so the mistake shows at a later token.
pub const FOREIGN_WORDS: &Habits = &[
    ("function fun fn def Function", FUNCTION_HINT),
    ("local global Local Global Dim", "write `Var x = 1;`"),
    ("elif elseif ElseIf", "write `Else If`"),
    ("foreach in To Until", FOR_HINT),
    (
        "do Do Repeat",
        "write `While condition { }`, or `Block { }` for a scope",
    ),
    ("switch match Select", "write `If` and `Else If`"),
    (
        "try throw Try Throw",
        "an error ends the program, and cannot be caught",
    ),
    ("then Then", "put the body in braces"),
    ("print Print Out", "write `Output(value);`"),
    ("Shl", "write `<-` or `Left`"),
    ("Shr", "write `->` or `Right`"),
];

/// What other languages call the things that Krypton has, or lacks.
pub const FOREIGN_NAMES: &Habits = &[
    (
        "print println Print console show_message show_debug_message",
        "write `Output(value);`",
    ),
    ("len string_length", "write `text.Length`"),
    ("pow power Pow", "write `a ** b`"),
    ("str string tostring String", "`\"\" + value` is a String"),
    (
        "Int Rational Complex Char Bool int float",
        "there are no casts; a type's name only follows `As`",
    ),
    ("i", "the imaginary unit is `1i`"),
    (
        "null Null undefined nil None",
        "there is no null: every variable has a value",
    ),
];

pub const FOREIGN_TYPES: &Habits = &[
    (
        "Float Double Real float double real number",
        "write `Rational`",
    ),
    ("Long Integer long integer", "write `Int`"),
    ("Boolean boolean", "write `Bool`"),
    ("Void void", "a function without a result has no `As`"),
];

/// For a word that would be a keyword in other letters, or is one elsewhere.
pub fn respell(word: &str) -> Option<String> {
    if matches!(word, "break" | "Break" | "Exit") {
        return Some("write `Leave;`".into());
    }
    let (first, rest) = word.split_at_checked(1)?;
    let proper = first.to_ascii_uppercase() + &rest.to_ascii_lowercase();
    (keyword(word) == Tok::Name && keyword(&proper) != Tok::Name)
        .then(|| format!("write `{proper}`"))
}
