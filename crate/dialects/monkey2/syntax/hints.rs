//! Words Monkey2's syntax errors, and guesses what was meant: mostly a habit from C, JavaScript or another BASIC.

use super::{
    blocks,
    token::{Tok, Token},
};
use crate::syntax::{Code, Diagnostic, Habits, Mistake, TokenKind, excerpt, habit};

const WANTED: &[(&str, &str)] = &[
    (")", "`)`"),
    ("]", "`]`"),
    ("otherwise", "`Else`"),
    ("To", "`To` or `Until`"),
    ("newline", "the end of the line"),
    ("type word", "a type"),
    ("name", "a name"),
    (":=", "`:` and a type, or `:=` and a value"),
    ("type(", "its parameters"),
    (":", "`:` and a type"),
    (">", "`>`"),
    ("<", "`<`"),
    ("(", "`(`"),
    ("Case", "`Case`"),
];

const COMMENT_HINT: &str = "a comment runs from `'` to the end of its line";
const BLOCK_HINT: &str = "a block starts on the next line, and stops at `End`";
const FUNCTION_HINT: &str = "write `Function Twice:Int( n:Int )`, then its lines, then `End`";
const LAMBDA_HINT: &str = "write `Lambda:Int( n:Int )`, then its lines, then `End`";
const LOCAL_HINT: &str = "write `Local x:=1` or `Local x:Int=1`";
const FOR_HINT: &str = "write `For Local i:=0 Until 10` or `For Local x:=Eachin items`";

/// Operators of other languages, the longer first. Each is found in the text around the token that does not fit.
const FOREIGN_OPERATORS: &Habits = &[
    habit("&&", "write `And`").fixed_by("And"),
    habit("||", "write `Or`").fixed_by("Or"),
    habit(
        "==",
        "write `=`, which compares wherever it does not start a statement",
    )
    .fixed_by("="),
    habit("!=", "write `<>`").fixed_by("<>"),
    habit("!", "write `Not`").fixed_by("Not"),
    habit("%", "write `Mod`").fixed_by("Mod"),
    habit("<<", "write `Shl`").fixed_by("Shl"),
    habit(">>", "write `Shr`").fixed_by("Shr"),
    habit("**", "write `Pow( x,y )`"),
    habit(
        "^",
        "write `~` for exclusive or, or `Pow( x,y )` for a power",
    ),
    habit("//", COMMENT_HINT),
    habit("/*", COMMENT_HINT),
    habit("#", COMMENT_HINT),
    habit("++", "write `x+=1`"),
    habit("=>", LAMBDA_HINT),
    habit("??", "write `?Else`").fixed_by("?Else"),
    habit("{", BLOCK_HINT),
    habit("`", "join text with `+`"),
];

const FOREIGN_WORDS: &Habits = &[
    habit("def fn fun func Func Sub", FUNCTION_HINT),
    habit("let Let var Var Dim", LOCAL_HINT),
    habit("As as", "a type follows a colon: `n:Int`"),
    habit("elif Elif", "write `Else If`").fixed_by("Else If"),
    habit("foreach in In of", FOR_HINT),
    habit("do Do", "write `Repeat`, then its lines, then `Until`"),
    habit("switch Switch match", "write `Select`").fixed_by("Select"),
    habit("Xor xor", "write `~`, or `<>` for two Bools"),
    habit("Div div", "`/` on two integers gives an integer"),
    habit("Import import", "write `#Import \"<std>\"`"),
    habit(
        "Extern extern",
        "a script can call only what its host gives it",
    ),
    habit(
        "Static static",
        "a `Function` or a `Global` in a class is static",
    ),
];

type Slip<'a> = Mistake<'a, Tok>;

pub fn explain(mistake: &Slip) -> Diagnostic {
    (mistake.unclosed_string(Tok::String, Tok::Unclosed))
        .or_else(|| blocks::earlier_fault(mistake.source, mistake.tokens(), mistake.span()))
        .or_else(|| mistake.earlier_bracket())
        .or_else(|| mistake.run_on_assignment())
        .or_else(|| mistake.foreign_operator("Monkey2", FOREIGN_OPERATORS))
        .or_else(|| (kind(mistake, 0) == Tok::Stray).then(|| mistake.stray())?)
        .or_else(|| reserved(mistake))
        .or_else(|| {
            [-1, 0]
                .into_iter()
                .find_map(|at| mistake.foreign_word(at, "Monkey2", FOREIGN_WORDS))
        })
        .or_else(|| misplaced(mistake))
        .unwrap_or_else(|| describe(mistake))
}

fn describe(mistake: &Slip) -> Diagnostic {
    let mut error = mistake.describe("missing", WANTED).or_hint(guess(mistake));
    if is_malformed_number(mistake) {
        error.code = Code::InvalidLiteral;
    }
    error
}

/// Whether two tokens that touch were meant as one number, as in `12abc` or `3.`.
fn is_malformed_number(mistake: &Slip) -> bool {
    let touches_next = |at| mistake.span_near(at).end == mistake.span_near(at + 1).start;
    match [-2, -1, 0].map(|at| kind(mistake, at)) {
        [_, Tok::Int | Tok::Real, Tok::Name] => touches_next(-1),
        [Tok::Int, Tok::Dot, _] => touches_next(-2),
        _ => false,
    }
}

fn kind(mistake: &Slip, distance: isize) -> Tok {
    mistake
        .near(distance)
        .map_or(Tok::Missing, |token| token.kind)
}

fn reserved(mistake: &Slip) -> Option<Diagnostic> {
    let is_word = mistake
        .text(0)
        .starts_with(|first: char| first.is_ascii_alphabetic());
    let is_name_wanted =
        mistake.expects("name") && !mistake.expects("missing") && !mistake.expects("type word");
    let message = format!(
        "`{}` is a keyword, so it cannot be a name",
        excerpt(mistake.text(0))
    );
    (is_word && is_name_wanted && kind(mistake, -1) != Tok::Newline).then(|| {
        Diagnostic::syntax(Code::UnexpectedToken, mistake.span(), message)
            .hint("keywords are reserved in upper and lower case alike")
    })
}

/// For a mistake where a line could start.
fn misplaced(mistake: &Slip) -> Option<Diagnostic> {
    let found = kind(mistake, 0);
    let text = excerpt(mistake.text(0));
    let owner = match found {
        _ if kind(mistake, -1) != Tok::Newline && mistake.near(-1).is_some() => return None,
        Tok::End if mistake.expects("Catch") => {
            return Some(
                Diagnostic::syntax(
                    Code::MissingToken,
                    mistake.span(),
                    "a `Try` needs a `Catch`",
                )
                .hint("add `Catch e:Throwable`"),
            );
        }
        Tok::Missing | Tok::End => "",
        Tok::Else | Tok::ElseIf => "If",
        Tok::Case | Tok::Default => "Select",
        Tok::Until | Tok::Forever => "Repeat",
        Tok::Catch => "Try",
        _ => return None,
    };
    let mut tokens: Vec<Token> = (1..).map_while(|back: isize| mistake.near(-back)).collect();
    tokens.reverse();
    if found == Tok::End {
        tokens.extend(mistake.found());
    }
    let is_in_owner = tokens
        .iter()
        .any(|token| token.span.text(mistake.source).eq_ignore_ascii_case(owner));
    Some(match blocks::culprit(mistake.source, &tokens) {
        _ if mistake.expects("Case") && !mistake.expects("Default") => return None,
        Some(opener)
            if owner.is_empty()
                || is_in_owner && opener != mistake.span() && found != Tok::Else =>
        {
            blocks::unclosed(mistake.source, opener)
        }
        _ if found == Tok::Missing => return None,
        _ if owner.is_empty() => blocks::spare_end(mistake.source, mistake.span(), None),
        _ => Diagnostic::syntax(
            Code::Misplaced,
            mistake.span(),
            format!("this `{text}` belongs to no `{owner}`"),
        ),
    })
}

fn guess(mistake: &Slip) -> Option<&'static str> {
    let line: Vec<Tok> = (1..40)
        .map(|back| kind(mistake, -back))
        .take_while(|&kind| !matches!(kind, Tok::Newline | Tok::Missing))
        .collect();
    Some(match (kind(mistake, -1), kind(mistake, 0)) {
        (Tok::Greater, _) if !mistake.expects("missing") && !line.contains(&Tok::Colon) => {
            "`a<b>` reads as a generic instance; to compare, write `(a<b)>c`"
        }
        (_, Tok::Infix) if mistake.text(0) == "<" && line.contains(&Tok::Colon) => {
            "`>=` is one token: put a space between `>` and `=`"
        }
        (_, Tok::Question) if line.contains(&Tok::Otherwise) => {
            "put the second choice in parentheses"
        }
        (_, Tok::Colon) if line.contains(&Tok::Question) => "write `condition ? a Else b`",
        (_, Tok::Semicolon) if line.contains(&Tok::For) => FOR_HINT,
        (_, Tok::Semicolon) | (Tok::Semicolon, _) => {
            "`;` stands only between two simple statements, such as assignments"
        }
        (_, Tok::Newline) if mistake.expects(")") && kind(mistake, 1).is_closer() => {
            "a line goes on after `(`, `,` or an operator, but not before `)`"
        }
        (Tok::Newline, Tok::Infix | Tok::Dot) => "a line goes on after an operator, not before one",
        (Tok::Dot, _) if kind(mistake, -2) == Tok::Int => {
            "a number's point has a digit after it: `3.0`"
        }
        (_, Tok::OpenBracket) => "an array is `New Int[]( 1,2,3 )`",
        (Tok::Name, Tok::Define) => "declare a variable with `Local`, or assign with `=`",
        (Tok::Name, Tok::Equals | Tok::Newline) if mistake.expects(":=") => LOCAL_HINT,
        (Tok::Then, _) => {
            "a one-line `If` takes only simple statements; start a block on the next line"
        }
        (Tok::Name, Tok::Name | Tok::Int | Tok::String) if line.len() == 1 => {
            "a call needs parentheses"
        }
        _ if line.contains(&Tok::For) => FOR_HINT,
        _ if line.contains(&Tok::Lambda) => LAMBDA_HINT,
        _ if line.contains(&Tok::Function) => FUNCTION_HINT,
        _ => return None,
    })
}
