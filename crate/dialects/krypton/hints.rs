//! Words Krypton's syntax errors, and guesses what was meant: mostly a habit from C, JavaScript or another dialect.

use super::lexer::{Tok, keyword};
use crate::syntax::{Diagnostic, Habits, Mistake, TokenKind, excerpt, hint_for};

const WANTED: &[(&str, &str)] = &[
    (")", "`)`"),
    (";", "`;`"),
    ("{", "`{`"),
    ("name", "a name"),
    ("=", "`=`"),
    ("As", "`As` and a type"),
    ("(", "`(`"),
];

const COMMENT_HINT: &str = "a comment runs from `...` to the end of its line, or from `>>` to `<<`";
const UPDATE_HINT: &str = "write the assignment in full, such as `x = x + 1;`";
const FUNCTION_HINT: &str = "write `Func Twice(n As Int) As Int { Return 2 * n; }`";
const FOR_HINT: &str = "write `For Var i = 0 While i < 10 { }`";

/// Operators of other languages, the longer first. Each is found in the text around the token that does not fit.
const FOREIGN_OPERATORS: &Habits = &[
    ("&&", "write `And`"),
    ("||", "write `Or`"),
    ("^^", "write `Xor`"),
    ("===", "write `==`"),
    ("!==", "write `!=`"),
    ("<>", "write `!=`"),
    ("!=", ""),
    ("!", "write `Not`"),
    ("%", "write `Mod`"),
    ("<<", "shift with `<-` or `Left`, and with `->` or `Right`; `>>` starts a comment"),
    ("//", "write `Div` to divide and round down, or `...` to start a comment"),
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
    ("=>", FUNCTION_HINT),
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
const FOREIGN_WORDS: &Habits = &[
    ("function fun fn def Function", FUNCTION_HINT),
    ("local global Local Global Dim", "write `Var x = 1;`"),
    ("elif elseif ElseIf", "write `Else If`"),
    ("foreach in To Until", FOR_HINT),
    ("do Do Repeat", "write `While condition { }`, or `Block { }` for a scope"),
    ("switch match Select", "write `If` and `Else If`"),
    ("try throw Try Throw", "an error ends the program, and cannot be caught"),
    ("then Then", "put the body in braces"),
    ("print Print Out", "write `Output(value);`"),
    ("Shl", "write `<-` or `Left`"),
    ("Shr", "write `->` or `Right`"),
];

/// What other languages call the things that Krypton has, or lacks.
pub const FOREIGN_NAMES: &Habits = &[
    ("print println Print console show_message show_debug_message", "write `Output(value);`"),
    ("len string_length", "write `text.Length`"),
    ("pow power Pow", "write `a ** b`"),
    ("str string tostring String", "`\"\" + value` is a String"),
    ("null Null undefined nil None", "there is no null: every variable has a value"),
];

pub const FOREIGN_TYPES: &Habits = &[
    ("Float Double Real float double real number", "write `Rational`"),
    ("Long Integer long integer", "write `Int`"),
    ("Boolean boolean", "write `Bool`"),
    ("Void void", "a function without a result has no `As`"),
];

type Slip<'a> = Mistake<'a, Tok>;

pub fn explain(mistake: &Slip) -> Diagnostic {
    unclosed(mistake)
        .or_else(|| mistake.foreign_operator("Krypton", FOREIGN_OPERATORS))
        .or_else(|| (kind(mistake, 0) == Tok::Stray).then(|| mistake.stray())?)
        .or_else(|| foreign_word(mistake))
        .or_else(|| misplaced(mistake))
        .unwrap_or_else(|| describe(mistake).or_hint(guess(mistake)))
}

/// For a word that would be a keyword in other letters, or is one elsewhere.
pub fn respell(word: &str) -> Option<String> {
    if matches!(word, "break" | "Break" | "Exit") {
        return Some("write `Leave;`".into());
    }
    let (first, rest) = word.split_at_checked(1)?;
    let proper = first.to_ascii_uppercase() + &rest.to_ascii_lowercase();
    (keyword(word) == Tok::Name && keyword(&proper) != Tok::Name).then(|| format!("write `{proper}`"))
}

fn kind(mistake: &Slip, distance: isize) -> Tok {
    mistake.near(distance).map_or(Tok::Missing, |token| token.kind)
}

fn unclosed(mistake: &Slip) -> Option<Diagnostic> {
    let quote = mistake.text(0).get(..1).filter(|_| kind(mistake, 0) == Tok::Unclosed)?;
    let what = if quote == "'" { "Char" } else { "String" };
    let error = Diagnostic::syntax(mistake.span(), format!("this {what} is not closed"));
    Some(error.hint(format!("end it with `{quote}` on the same line")))
}

fn foreign_word(mistake: &Slip) -> Option<Diagnostic> {
    let follows_heading = kind(mistake, 0) == Tok::OpenBrace || !mistake.expects(";");
    let heading = mistake.word_before_parentheses().filter(|_| follows_heading);
    [Some(-1), Some(0), heading].into_iter().flatten().find_map(|distance| {
        let word = mistake.text(distance);
        let hint = respell(word).or_else(|| hint_for(FOREIGN_WORDS, word).map(String::from))?;
        Some(Diagnostic::syntax(mistake.span_near(distance), format!("Krypton has no `{word}`")).hint(hint))
    })
}

fn misplaced(mistake: &Slip) -> Option<Diagnostic> {
    let (found, text) = (kind(mistake, 0), mistake.text(0));
    let starts_statement = mistake.expects("Let");
    let (message, hint) = match found {
        Tok::Func | Tok::Const if starts_statement => {
            (format!("`{text}` belongs at the top level"), "move it out of the braces, or close them before it")
        }
        Tok::Else if starts_statement => ("this `Else` follows no `If`".into(), "it comes directly after the `}`"),
        Tok::OpenBrace if starts_statement => {
            ("braces cannot stand alone".into(), "write `Block { }` for a scope; there are no objects")
        }
        Tok::Semicolon if starts_statement => ("this `;` ends no statement".into(), "delete it"),
        Tok::Semicolon if kind(mistake, -2) == Tok::Var && kind(mistake, -1) == Tok::Name => {
            let message = format!("`{}` needs a type or a value", excerpt(mistake.text(-1)));
            return Some(Diagnostic::syntax(mistake.span_near(-1), message).hint("add `As Int` or `= 0`, for example"));
        }
        _ if matches!(kind(mistake, -1), Tok::Var | Tok::Let | Tok::Const | Tok::Func)
            && text.starts_with(|first: char| first.is_ascii_uppercase()) =>
        {
            (format!("`{text}` is reserved"), "choose another name")
        }
        _ => return None,
    };
    Some(Diagnostic::syntax(mistake.span(), message).hint(hint))
}

/// Where a list or a block may end, an item may start too; but at an end, it is the bracket that is missing.
fn describe(mistake: &Slip) -> Diagnostic {
    let is_at_end = mistake.found().is_none_or(|found| found.kind.is_closer());
    if is_at_end && mistake.expects("}") {
        return mistake.describe("", &[("}", "`}`")]);
    }
    let is_on_later_line = mistake.span_near(-1).line_ends_before(mistake.span(), mistake.source);
    if is_on_later_line && mistake.expects(";") && !mistake.expects(")") && !mistake.text(-1).is_empty() {
        let message = format!("expected `;` after `{}`", excerpt(mistake.text(-1)));
        return Diagnostic::syntax(mistake.span_near(-1), message);
    }
    mistake.describe("missing", WANTED)
}

fn guess(mistake: &Slip) -> Option<&'static str> {
    let touches = mistake.span_near(-1).end == mistake.span().start;
    Some(match (kind(mistake, -1), kind(mistake, 0)) {
        (Tok::Int | Tok::Fraction, Tok::Name) if touches && mistake.text(0).starts_with(['e', 'E']) => {
            "a number has no exponent: write `2 * 10 ** 6`"
        }
        (_, Tok::Dot) if kind(mistake, 1) == Tok::Int => "a number starts with a digit: `0.5`",
        (Tok::Dot, _) if kind(mistake, -2) == Tok::Int => "a number's point has a digit on each side: `3.0`",
        (Tok::For, _) => FOR_HINT,
        (Tok::Minus, Tok::Semicolon) if kind(mistake, -2) == Tok::Minus => UPDATE_HINT,
        (_, Tok::Equals) if mistake.expects("infix") => "to compare, write `==`; an assignment is a statement",
        (Tok::Name, Tok::Name) if kind(mistake, -2) == Tok::Minus && kind(mistake, -3) == Tok::Minus => COMMENT_HINT,
        _ => return None,
    })
}
