//! Words SGScript's syntax errors, and guesses what was meant.

use super::token::Tok;
use crate::syntax::{Code, Diagnostic, Habits, Mistake, Span, excerpt, habit};

const WANTED: &[(&str, &str)] = &[
    (")", "`)`"),
    ("]", "`]`"),
    (";", "`;`"),
    ("}", "`}`"),
    ("begin block", "`{`"),
    ("while", "`while`"),
    ("name", "a name"),
    (":", "`:`"),
    ("(", "`(`"),
    ("=", "`=`"),
    ("{", "`{`"),
];

const FOREIGN_OPERATORS: &Habits = &[
    habit("??", ""),
    habit("<=>", ""),
    habit(">>>", "write `>>`, which keeps the sign").fixed_by(">>"),
    habit("**", "write `pow(a, b)`, after `include \"math\";`"),
    habit("?.", "write `@a.b`, which gives null without a warning"),
    habit("=>", "a function is written `function(x) = x + 1;`"),
    habit("->", "write `a.b`").fixed_by("."),
    habit(":=", "write `=`").fixed_by("="),
    habit("<>", "write `!=`").fixed_by("!="),
    habit("|>", "write `f(x)`"),
    habit("<|", "write `f(x)`"),
    habit("?", "write `if(condition, a, b)`"),
    habit("#", "a comment starts with `//`"),
    habit(
        "`",
        "put a string in `\"` or `'`, and join its parts with `$`",
    ),
];

const FOREIGN_WORDS: &Habits = &[
    habit("let const local", "write `var x = 1;`").fixed_by("var"),
    habit("fn fun def func", "write `function name(a, b) { }`").fixed_by("function"),
    habit("elif elseif", "write `else if`").fixed_by("else if"),
    habit("switch match", "write `if` and `else if`"),
    habit(
        "try catch except",
        "write `pcall(f, handler)`, or `@` before an expression",
    ),
    habit("throw", "write `ERROR(text)`"),
    habit("import", "write `include \"math\";`"),
    habit(
        "nonlocal",
        "write `use(x)` after the parameters, or `global x;`",
    ),
    habit("and", "write `&&`").fixed_by("&&"),
    habit("or", "write `||`").fixed_by("||"),
    habit("xor", "write `!a != !b`"),
    habit("not", "write `!`").fixed_by("!"),
    habit("in of", "write `foreach (item : items)`"),
    habit("extends", "write `class B : A { }`").fixed_by(":"),
];

type Slip<'a> = Mistake<'a, Tok>;

pub fn explain(mistake: &Slip) -> Diagnostic {
    let mut words = [Some(0), Some(-1), mistake.word_before_parentheses()]
        .into_iter()
        .flatten();
    (mistake.unclosed_string(Tok::String, Tok::UnclosedString))
        .or_else(|| bad_token(mistake))
        .or_else(|| mistake.earlier_bracket())
        .or_else(|| mistake.foreign_operator("SGScript", FOREIGN_OPERATORS))
        .or_else(|| stray(mistake))
        .or_else(|| words.find_map(|at| mistake.foreign_word(at, "SGScript", FOREIGN_WORDS)))
        .unwrap_or_else(|| describe(mistake))
}

fn stray(mistake: &Slip) -> Option<Diagnostic> {
    if kind(mistake, 0) == Tok::Stray {
        mistake.stray()
    } else {
        None
    }
}

fn describe(mistake: &Slip) -> Diagnostic {
    let mut error = mistake
        .describe("missing", WANTED)
        .or_hint(guess(mistake))
        .or_agreeing_hint(missing_semicolon(mistake));
    // These are worded plainly, and have the codes that they have in every dialect.
    if error.code == Code::UnexpectedToken {
        match kind(mistake, 0) {
            Tok::Dot if kind(mistake, 1) == Tok::Number => error.code = Code::InvalidLiteral,
            Tok::Else if mistake.expects("while") => error.code = Code::Misplaced,
            _ => {}
        }
    }
    error
}

fn kind(mistake: &Slip, distance: isize) -> Tok {
    mistake.near(distance).map_or(Tok::End, |token| token.kind)
}

fn bad_token(mistake: &Slip) -> Option<Diagnostic> {
    let here = mistake.span();
    let text = excerpt(mistake.text(0));
    let (code, message, hint) = match kind(mistake, 0) {
        Tok::UnclosedComment => {
            return Some(
                Diagnostic::syntax(
                    Code::UnexpectedEnd,
                    Span {
                        end: here.start + 2,
                        ..here
                    },
                    "this comment is not closed",
                )
                .hint("end it with `*/`"),
            );
        }
        Tok::OperatorRun => (
            Code::UnexpectedToken,
            format!("`{text}` is too many operator characters together"),
            "put a space between the operators",
        ),
        Tok::BadNumber => {
            let hint = match text
                .bytes()
                .find(|byte| !byte.is_ascii_digit() && *byte != b'.')
            {
                _ if text.contains("..") => {
                    "the dots are part of the number; to concatenate, write `1 .. 2`"
                }
                Some(b'e' | b'E') => "an exponent needs its sign, as in `1e+3`",
                Some(b'p') => "pointers are not supported",
                _ => "a name cannot start with a digit; to multiply, write `*`",
            };
            (
                Code::InvalidLiteral,
                format!("`{text}` is not a number"),
                hint,
            )
        }
        Tok::Decltree => (
            Code::Unsupported,
            "`decltree` is not supported".into(),
            "build the value with dicts and arrays",
        ),
        _ => return None,
    };
    Some(Diagnostic::syntax(code, here, message).hint(hint))
}

fn guess(mistake: &Slip) -> Option<&'static str> {
    let inside = mistake.open_bracket().map(|open| kind(mistake, open));
    Some(match (kind(mistake, -1), kind(mistake, 0)) {
        (_, Tok::Dot) if kind(mistake, 1) == Tok::Number => {
            "a number starts with a digit, as in `0.5`"
        }
        (_, Tok::Colon) if matches!(inside, Some(Tok::OpenBrace | Tok::OpenBlock)) => {
            "an entry of a dict is written `name = value`"
        }
        (Tok::Comma, Tok::CloseParen) => "only arrays, dicts and maps may end with a comma",
        (Tok::Dot, found) if found.is_keyword() => {
            "a keyword is no property; write `object[\"name\"]`"
        }
        (_, Tok::Name) if mistake.text(-1) == "--" || mistake.text(-2) == "--" => {
            "`--` subtracts one; a comment starts with `//`"
        }
        (_, Tok::Number) if inside == Some(Tok::OpenBrace) && !mistake.expects("missing") => {
            "put a number that is a key in `[ ]`"
        }
        (Tok::If | Tok::InlineIf | Tok::While | Tok::Foreach | Tok::Function, _) => {
            "what follows it goes in parentheses"
        }
        _ => return None,
    })
}

/// Says why a `;` is wanted where one might not expect it.
fn missing_semicolon(mistake: &Slip) -> Option<&'static str> {
    let inside = mistake.open_bracket().map(|open| kind(mistake, open));
    Some(match (kind(mistake, -1), kind(mistake, 0)) {
        (Tok::Semicolon, _) if mistake.expects("infix") => {
            "that `;` ends the function's body; the statement needs its own"
        }
        (_, Tok::CloseParen) if mistake.expects(";") && inside == Some(Tok::OpenParen) => {
            "a body after `=` ends with its own `;`, as in `f(function(x) = x + 1;)`"
        }
        _ if mistake.expects(";")
            && mistake
                .span_near(-1)
                .line_ends_before(mistake.span(), mistake.source) =>
        {
            "a line break does not end a statement"
        }
        _ => return None,
    })
}
