//! Words Krypton's syntax errors, and guesses what was meant.

use super::{
    habits::{
        COMMENT_HINT, FOR_HINT, FOREIGN_OPERATORS, FOREIGN_TYPES, FOREIGN_WORDS, UPDATE_HINT,
        with_keyword,
    },
    lexer::{Tok, last_comment},
    operators::Operator,
    types::Type,
};
use crate::syntax::{Code, Diagnostic, Mistake, Span, TokenKind, excerpt, find_habit};

const WANTED: &[(&str, &str)] = &[
    (")", "`)`"),
    (";", "`;`"),
    ("{", "`{`"),
    ("name", "a name"),
    ("=", "`=`"),
    ("As", "`As` and a type"),
    ("(", "`(`"),
];

type Slip<'a> = Mistake<'a, Tok>;

pub fn explain(mistake: &Slip) -> Diagnostic {
    unclosed(mistake)
        .or_else(|| unclosed_comment(mistake))
        .or_else(|| mistake.earlier_bracket())
        .or_else(|| mistake.run_on_assignment())
        .or_else(|| mistake.foreign_operator("Krypton", FOREIGN_OPERATORS))
        .or_else(|| stray(mistake))
        .or_else(|| malformed_number(mistake))
        .or_else(|| two_dashes(mistake))
        .or_else(|| foreign_word(mistake))
        .or_else(|| misplaced(mistake))
        .unwrap_or_else(|| describe(mistake).or_hint(guess(mistake)))
}

fn kind(mistake: &Slip, distance: isize) -> Tok {
    mistake
        .near(distance)
        .map_or(Tok::Missing, |token| token.kind)
}

fn stray(mistake: &Slip) -> Option<Diagnostic> {
    if kind(mistake, 0) == Tok::Stray {
        mistake.stray()
    } else {
        None
    }
}

fn unclosed(mistake: &Slip) -> Option<Diagnostic> {
    if kind(mistake, 0) != Tok::Unclosed {
        return None;
    }
    let quote = mistake.text(0).get(..1)?;
    let what = if quote == "'" { "Char" } else { "String" };
    let error = Diagnostic::syntax(
        Code::UnclosedString,
        mistake.span(),
        format!("this {what} is not closed"),
    );
    Some(error.hint(format!("end it with `{quote}` on the same line")))
}

/// A comment that is never closed is legal, but it is to blame if the text then ends too soon.
fn unclosed_comment(mistake: &Slip) -> Option<Diagnostic> {
    if mistake.found().is_some() || mistake.source.trim_ascii_end().ends_with("<<") {
        return None;
    }
    let start = last_comment(mistake.source, mistake.span().end as usize)?;
    let (length, hint) = match mistake.source.as_bytes()[start..] {
        [b'>', b'>', b'>', ..] => (3, "end it with `<<<`"),
        [b'>', ..] => (2, "end it with `<<`; to shift right, write `->` or `Right`"),
        _ => return None,
    };
    Some(
        Diagnostic::syntax(
            Code::Unbalanced,
            Span::new(start, start + length),
            "this comment is never closed",
        )
        .hint(hint),
    )
}

/// Finds two tokens that touch, and were meant as one number.
fn malformed_number(mistake: &Slip) -> Option<Diagnostic> {
    let touch = |at| {
        !mistake.text(at).is_empty() && mistake.span_near(at).end == mistake.span_near(at + 1).start
    };
    let (first, hint) = match [-2, -1, 0, 1].map(|at| kind(mistake, at)) {
        [_, Tok::Int | Tok::Fraction, Tok::Name | Tok::Int, _] => {
            (-1, suffix_hint(mistake.text(-1), mistake.text(0)))
        }
        [_, _, Tok::Dot, Tok::Int] => (0, "a number starts with a digit: `0.5`"),
        [Tok::Int, Tok::Dot, ..] => (-2, "a number's point has a digit on each side: `3.0`"),
        _ => return None,
    };
    let span = mistake.span_near(first).to(mistake.span_near(first + 1));
    let message = format!("`{}` is not a number", excerpt(span.text(mistake.source)));
    let error = Diagnostic::syntax(Code::InvalidLiteral, span, message).hint(hint);
    let error = match first {
        0 => error.fix(Span::empty(span.start), "0"),
        -2 if !touch(-1) || kind(mistake, 0) == Tok::Semicolon => {
            error.fix(Span::empty(span.end), "0")
        }
        _ => error,
    };
    touch(first).then_some(error)
}

fn suffix_hint(number: &str, suffix: &str) -> &'static str {
    match (number.as_bytes(), suffix.as_bytes()) {
        ([b'0', b'x' | b'b', ..], _) | (b"0", [b'X' | b'B', ..]) => {
            "hexadecimal digits follow `0x`, and binary ones `0b`"
        }
        (_, [b'e' | b'E'] | [b'e' | b'E', b'0'..=b'9', ..]) => {
            "a number has no exponent: write `2 * 10 ** 6`"
        }
        _ => "to multiply, write `*`",
    }
}

/// `--` reads as two minus signs, so a decrement or a comment fails only at a later token.
fn two_dashes(mistake: &Slip) -> Option<Diagnostic> {
    let (first, hint) = match [-3, -2, -1, 0].map(|at| kind(mistake, at)) {
        [Tok::Name, Tok::Minus, Tok::Minus, _] => (-2, UPDATE_HINT),
        [Tok::Minus, Tok::Minus, Tok::Name, Tok::Name] => (-3, COMMENT_HINT),
        _ => return None,
    };
    let span = mistake.span_near(first).to(mistake.span_near(first + 1));
    (span.text(mistake.source) == "--")
        .then(|| Diagnostic::syntax(Code::ForeignSyntax, span, "Krypton has no `--`").hint(hint))
}

fn foreign_word(mistake: &Slip) -> Option<Diagnostic> {
    let follows_heading = kind(mistake, 0) == Tok::OpenBrace || !mistake.expects(";");
    let heading = if follows_heading {
        mistake.word_before_parentheses()
    } else {
        None
    };
    let previous = (!mistake.expects("As")).then_some(-1);
    [previous, Some(0), heading]
        .into_iter()
        .flatten()
        .find_map(|distance| {
            let word = mistake.text(distance);
            let message = format!("Krypton has no `{word}`");
            let error =
                Diagnostic::syntax(Code::ForeignSyntax, mistake.span_near(distance), message);
            let error = with_keyword(&error, word)
                .or_else(|| mistake.foreign_word(distance, "Krypton", FOREIGN_WORDS))?;
            (!is_declared(mistake, word)).then_some(error)
        })
}

/// Whether the program has made this word a name of its own, as it may with `left` or `match`.
fn is_declared(mistake: &Slip, word: &str) -> bool {
    let mut earlier = (1..)
        .map(|back: isize| -back)
        .take_while(|&at| mistake.near(at).is_some());
    earlier.any(|at| mistake.text(at) == word && is_being_declared(mistake, at))
}

fn is_being_declared(mistake: &Slip, at: isize) -> bool {
    matches!(
        kind(mistake, at - 1),
        Tok::Var | Tok::Let | Tok::Const | Tok::Func
    ) || kind(mistake, at + 1) == Tok::As
}

fn misplaced(mistake: &Slip) -> Option<Diagnostic> {
    let found = kind(mistake, 0);
    let text = mistake.text(0);
    let starts_statement = mistake.expects("Let");
    let (code, message, hint) = match found {
        Tok::Func | Tok::Const if starts_statement => (
            Code::Misplaced,
            format!("`{text}` belongs at the top level"),
            "move it out of the braces, or close them before it",
        ),
        Tok::Else if starts_statement => (
            Code::Misplaced,
            "this `Else` follows no `If`".into(),
            "put it directly after the `}` of an `If`",
        ),
        Tok::OpenBrace if starts_statement => (
            Code::Misplaced,
            "braces cannot stand alone".into(),
            "write `Block { }` for a scope; there are no objects",
        ),
        Tok::Semicolon if starts_statement => (
            Code::UnexpectedToken,
            "this `;` ends no statement".into(),
            "delete it",
        ),
        Tok::Semicolon if kind(mistake, -2) == Tok::Var && kind(mistake, -1) == Tok::Name => {
            let message = format!("`{}` needs a type or a value", excerpt(mistake.text(-1)));
            return Some(
                Diagnostic::syntax(Code::InvalidDeclaration, mistake.span_near(-1), message)
                    .hint("add `As Int` or `= 0`, for example"),
            );
        }
        _ if mistake.expects("name")
            && is_being_declared(mistake, 0)
            && found != Tok::As
            && text.starts_with(|first: char| first.is_ascii_uppercase()) =>
        {
            (
                Code::UnexpectedToken,
                format!("`{text}` is reserved"),
                "choose another name",
            )
        }
        _ => return None,
    };
    let error = Diagnostic::syntax(code, mistake.span(), message).hint(hint);
    Some(if found == Tok::Semicolon {
        error.fix(mistake.span(), "")
    } else {
        error
    })
}

/// Where a list or a block may end, an item may start too; but at an end, it is the bracket that is missing.
fn describe(mistake: &Slip) -> Diagnostic {
    let is_at_end = mistake.found().is_none_or(|found| found.kind.is_closer());
    if is_at_end && mistake.expects("}") {
        return mistake.describe("", &[("}", "`}`")]);
    }
    let is_on_later_line = mistake
        .span_near(-1)
        .line_ends_before(mistake.span(), mistake.source);
    if is_on_later_line
        && mistake.expects(";")
        && !mistake.expects(")")
        && !mistake.text(-1).is_empty()
    {
        let message = format!("expected `;` after `{}`", excerpt(mistake.text(-1)));
        let error = Diagnostic::syntax(Code::MissingToken, mistake.span_near(-1), message);
        return mistake.fix_by_adding(error, ";");
    }
    mistake.describe(
        "missing",
        if kind(mistake, -1) == Tok::As {
            &[("name", "a type")]
        } else {
            WANTED
        },
    )
}

fn guess(mistake: &Slip) -> Option<&'static str> {
    let before = mistake.span_near(-1);
    let is_type = |at| {
        Type::ALL
            .iter()
            .any(|known| known.name().eq_ignore_ascii_case(mistake.text(at)))
            || find_habit(FOREIGN_TYPES, mistake.text(at)).is_some()
    };
    let ends_operand = |kind| {
        matches!(
            kind,
            Tok::Name | Tok::Int | Tok::Fraction | Tok::String | Tok::Char | Tok::CloseParen
        )
    };
    Some(match (kind(mistake, -1), kind(mistake, 0)) {
        (Tok::Name | Tok::Int | Tok::CloseParen, _)
            if mistake.source.as_bytes()[before.end as usize..]
                .trim_ascii_start()
                .starts_with(b">>") =>
        {
            "`>>` starts a comment; to shift right, write `->` or `Right`"
        }
        (Tok::For, _) => FOR_HINT,
        (Tok::Name, Tok::Name) if is_type(-1) && kind(mistake, -2) != Tok::As => {
            "the type follows the name: `Var n As Int;`, or `Func F(n As Int)`"
        }
        (Tok::CloseParen, _) if mistake.expects("As") && (is_type(0) || is_type(1)) => {
            "the result's type follows `As`"
        }
        (Tok::Name, _) if mistake.text(-1) == "Output" => {
            "put the value in parentheses: `Output(value);`"
        }
        (last, Tok::Equals) if ends_operand(last) && kind(mistake, -2) != Tok::As => {
            "to compare, write `==`; an assignment is a statement"
        }
        (last, Tok::As) if ends_operand(last) => {
            "there are no casts; `As` only gives a declaration its type"
        }
        (_, Tok::Infix(Operator::Add)) if mistake.expects("missing") => "there is no prefix `+`",
        (_, Tok::While) if mistake.expects("{") => {
            "in a `For`, `While` comes before `With`; a body goes in braces"
        }
        (_, Tok::Name | Tok::Return | Tok::Leave | Tok::Continue) if mistake.expects("{") => {
            "a body always goes in braces"
        }
        _ => return None,
    })
}
