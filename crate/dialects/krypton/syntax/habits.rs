//! What people bring from C, JavaScript or another dialect, and what Krypton has in its place.

use super::lexer::{Tok, keyword};
use crate::syntax::{Diagnostic, Habits, habit};

pub const COMMENT_HINT: &str =
    "a comment runs from `...` to the end of its line, or from `>>` to `<<`";
pub const UPDATE_HINT: &str = "write the assignment in full, such as `x = x + 1;`";
const FUNCTION_HINT: &str = "write `Func Twice(n As Int) As Int { Return 2 * n; }`";
const OUTPUT_HINT: &str = "write `Output(value);`";
pub const FOR_HINT: &str = "write `For Var i = 0 While i < 10 { }`";

/// These are operators of other languages, the longer first. Each is found in the text around the token that does not fit.
pub const FOREIGN_OPERATORS: &Habits = &[
    habit("&&", "write `And`").fixed_by("And"),
    habit("||", "write `Or`").fixed_by("Or"),
    habit("^^", "write `Xor`").fixed_by("Xor"),
    habit("===", "write `==`").fixed_by("=="),
    habit("!==", "write `!=`").fixed_by("!="),
    habit("<>", "write `!=`").fixed_by("!="),
    habit("!=", ""),
    habit("!", "write `Not`").fixed_by("Not"),
    habit("%", "write `Mod`").fixed_by("Mod"),
    habit(
        "<<",
        "shift with `<-` or `Left`, and with `->` or `Right`; `>>` starts a comment",
    ),
    habit(
        "//",
        "write `Div` to divide and round down, or `...` to start a comment",
    ),
    habit("/*", COMMENT_HINT),
    habit("#", COMMENT_HINT),
    habit("++", UPDATE_HINT),
    habit("+=", UPDATE_HINT),
    habit("-=", UPDATE_HINT),
    habit("**=", UPDATE_HINT),
    habit("*=", UPDATE_HINT),
    habit("/=", UPDATE_HINT),
    habit("&=", UPDATE_HINT),
    habit("|=", UPDATE_HINT),
    habit("^=", UPDATE_HINT),
    habit(":=", "write `Var x = 1;`"),
    habit("=<", "write `<=`").fixed_by("<="),
    habit(
        "=>",
        "write `>=` to compare, or `Func` to define a function",
    ),
    habit("|>", "call the function: `F(x)`"),
    habit("<|", "call the function: `F(x)`"),
    habit("??", "there is no null: every variable has a value"),
    habit("?", "choose with `If condition { } Else { }`"),
    habit(":", "a type follows `As`, and a body goes in braces"),
    habit("[", "there are no arrays, and a String cannot be indexed"),
    habit("$", "join text with `+`, which converts any value"),
    habit("`", "join text with `+`, which converts any value"),
];

/// These words read as names, so the mistake shows at a later token.
pub const FOREIGN_WORDS: &Habits = &[
    habit("function fun fn def Function", FUNCTION_HINT).fixed_by("Func"),
    habit("local global Local Global Dim", "write `Var x = 1;`").fixed_by("Var"),
    habit("elif elseif ElseIf", "write `Else If`").fixed_by("Else If"),
    habit("foreach in To Until", FOR_HINT),
    habit(
        "do Do Repeat",
        "write `While condition { }`, or `Block { }` for a scope",
    ),
    habit("switch match Select", "write `If` and `Else If`"),
    habit(
        "try throw Try Throw",
        "an error ends the program, and cannot be caught",
    ),
    habit("then Then", "put the body in braces"),
    habit("print Print Out", OUTPUT_HINT),
    habit("Shl", "write `<-` or `Left`").fixed_by("<-"),
    habit("Shr", "write `->` or `Right`").fixed_by("->"),
];

/// These are what other languages call the things that Krypton has, or lacks.
pub const FOREIGN_NAMES: &Habits = &[
    habit(
        "print println Print show_message show_debug_message",
        OUTPUT_HINT,
    )
    .fixed_by("Output"),
    habit("console", OUTPUT_HINT),
    habit("len string_length", "write `text.Length`"),
    habit("pow power Pow", "write `a ** b`"),
    habit("str string tostring String", "`\"\" + value` is a String"),
    habit(
        "Int Rational Complex Char Bool int float",
        "there are no casts; a type's name only follows `As`",
    ),
    habit("i", "the imaginary unit is `1i`"),
    habit(
        "null Null undefined nil None",
        "there is no null: every variable has a value",
    ),
];

pub const FOREIGN_TYPES: &Habits = &[
    habit(
        "Float Double Real float double real number",
        "write `Rational`",
    )
    .fixed_by("Rational"),
    habit("Long Integer long integer", "write `Int`").fixed_by("Int"),
    habit("Boolean boolean", "write `Bool`").fixed_by("Bool"),
    habit("Void void", "a function without a result has no `As`"),
];

/// Gives the keyword for a word that would be one in other letters, or is one elsewhere.
fn keyword_for(word: &str) -> Option<String> {
    if is_break(word) {
        return Some("Leave".into());
    }
    let (first, rest) = word.split_at_checked(1)?;
    let proper = first.to_ascii_uppercase() + &rest.to_ascii_lowercase();
    (keyword(word) == Tok::Name && keyword(&proper) != Tok::Name).then_some(proper)
}

fn is_break(word: &str) -> bool {
    matches!(word, "break" | "Break" | "Exit")
}

/// Gives the hint for a word that was meant as a keyword.
pub fn respell(word: &str) -> Option<String> {
    let end = if is_break(word) { ";" } else { "" };
    keyword_for(word).map(|keyword| format!("write `{keyword}{end}`"))
}

/// Gives an error at a word that was meant as a keyword its hint and its fix.
pub fn with_keyword(error: &Diagnostic, word: &str) -> Option<Diagnostic> {
    let hinted = error.clone().hint(respell(word)?);
    Some(hinted.fix(error.span, keyword_for(word)?))
}
