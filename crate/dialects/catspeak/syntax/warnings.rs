//! Almost any row of words is a valid program, so many slips are no errors. These are the ones that tokens give away.

use super::{
    hints::{COMMENT_HINT, FOREIGN_WORDS},
    nodes::{Exit, Operator, Tree},
    token::{Tok, Token},
};
use crate::syntax::{Code, Diagnostic, MAX_DIAGNOSTICS, Span, excerpt, find_habit, line_length};

pub fn check(tokens: &[Token], tree: &mut Tree) {
    let source = tree.source;
    let mut previous = Tok::Semicolon;
    let end = Token {
        kind: Tok::Semicolon,
        span: Span::empty(source.len() as u32),
    };
    for (at, &token) in tokens.iter().enumerate() {
        let next = tokens.get(at + 1).copied().unwrap_or(end);
        if let Some((span, problem, hint)) = slip(source, previous, token, next) {
            let message = format!("`{}` {problem}", excerpt(span.text(source)));
            let warning = Diagnostic::syntax(Code::Suspicious, span, message).into_warning();
            tree.report(match find_habit(FOREIGN_WORDS, span.text(source)) {
                Some(habit) => habit.advise(warning, source),
                None if matches!(token.kind, Tok::LeaveWith(_)) && span == token.span => {
                    warning.hint(hint).fix(Span::empty(span.end), ";")
                }
                None => warning.hint(hint),
            });
        }
        if tree.diagnostics.len() >= MAX_DIAGNOSTICS {
            return;
        }
        previous = token.kind;
    }
}

/// Finds a slip at a token, and gives the culprit, what is odd about it, and a hint.
fn slip(
    source: &str,
    previous: Tok,
    token: Token,
    next: Token,
) -> Option<(Span, &'static str, &'static str)> {
    let gap = token.span.gap(next.span, source);
    let after = |span: Span| {
        source
            .as_bytes()
            .get(span.end as usize)
            .copied()
            .unwrap_or(b' ')
    };
    let is_new_line = line_length(gap) < gap.len();
    let starts_operand = matches!(
        next.kind,
        Tok::Name | Tok::Number | Tok::String | Tok::Constant(_) | Tok::OpenBrace
    );
    Some(match (token.kind, next.kind) {
        (Tok::Number, Tok::Name) if gap.is_empty() => (
            token.span.to(next.span),
            "is a number and then a name",
            "a number has no exponent; to multiply, write `*`",
        ),
        (Tok::Name | Tok::CloseBracket, _) if is_decrement(gap) => (
            Span::new(token.span.end as usize, token.span.end as usize + 2),
            "starts a comment",
            "to subtract, write `x -= 1` or `a - -b`",
        ),
        (Tok::Infix(Operator::Add), Tok::Prefix(Operator::ToNumber)) if gap.is_empty() => (
            token.span.to(next.span),
            "adds whatever comes next",
            "to count up, write `x += 1`",
        ),
        (Tok::LeaveWith(Exit::Return | Exit::Break), _) if is_new_line => (
            token.span,
            "takes its value from the next line",
            "to give it none, put `;` after it",
        ),
        (_, Tok::Infix(Operator::WholeDivide)) if is_new_line || gap.starts_with("  ") => {
            (next.span, "divides here", COMMENT_HINT)
        }
        (_, kind)
            if is_new_line
                && (matches!(kind, Tok::OpenCall | Tok::OpenIndex)
                    || kind == Tok::Infix(Operator::Subtract)
                        && !after(next.span).is_ascii_whitespace()) =>
        {
            (
                next.span,
                "continues the line before",
                "to start afresh, end that line with `;`, or in a list with `,`",
            )
        }
        (Tok::Name, _)
            if starts_operand && !is_new_line && !matches!(previous, Tok::Dot | Tok::Let) =>
        {
            (
                token.span,
                "is only a name in Catspeak",
                find_habit(FOREIGN_WORDS, token.span.text(source))?.hint,
            )
        }
        _ => return None,
    })
}

/// Whether a comment that touches the token before it looks like the rest of an expression.
fn is_decrement(gap: &str) -> bool {
    let Some(comment) = gap.strip_prefix("--") else {
        return false;
    };
    !comment.starts_with([' ', '-']) || comment[..line_length(comment)].trim_ascii().is_empty()
}
