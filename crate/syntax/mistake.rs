//! Where a parser stopped, and the plain wording for it.

use super::{
    Code, Diagnostic, Span, Token, TokenKind,
    brackets::partner,
    excerpt, line_length,
    pairing::{Side, Unpaired},
};

/// The parser could not take the token at `at`, which is one past the last if the text ended too soon.
pub struct Mistake<'a, K> {
    pub source: &'a str,
    pub(super) tokens: &'a [Token<K>],
    pub(super) at: usize,
    pub(super) expected: &'a [String],
    /// The brackets of the whole text that lack a partner.
    pub(super) unpaired: &'a [Unpaired],
}

impl<K: TokenKind> Mistake<'_, K> {
    /// The token that does not fit; none if the text ended.
    pub fn found(&self) -> Option<Token<K>> {
        self.near(0)
    }

    /// The token `distance` places after the one that does not fit.
    pub fn near(&self, distance: isize) -> Option<Token<K>> {
        self.tokens
            .get(self.at.checked_add_signed(distance)?)
            .copied()
    }

    /// The text of that token; empty if there is none, or it was made up.
    pub fn text(&self, distance: isize) -> &str {
        self.near(distance)
            .map_or("", |token| token.span.text(self.source))
    }

    pub fn span(&self) -> Span {
        self.found()
            .map_or(end_of_previous(self.tokens, self.at), |found| found.span)
    }

    pub fn expects(&self, terminal: &str) -> bool {
        expects(self.expected, terminal)
    }

    /// All tokens of the text.
    pub fn tokens(&self) -> &[Token<K>] {
        self.tokens
    }

    /// Whether a line ends between `span` and the mistake.
    pub fn is_below(&self, span: Span) -> bool {
        Span::empty(span.start).line_ends_before(self.span(), self.source)
    }

    /// Whether what is `blamed` lies on an earlier line than the mistake, and is not just the token before it.
    pub(super) fn has_earlier_cause(&self, blamed: Span) -> bool {
        self.is_below(blamed) && Some(blamed) != self.last_written()
    }

    /// The last token before the mistake that was not made up.
    fn last_written(&self) -> Option<Span> {
        self.tokens[..self.at]
            .iter()
            .rev()
            .map(|token| token.span)
            .find(|span| !span.is_empty())
    }

    /// The innermost bracket that is open here, as a distance for [`Mistake::near`].
    pub fn open_bracket(&self) -> Option<isize> {
        let mut closed = 0;
        let back = self.tokens[..self.at].iter().rev().position(|token| {
            closed += i32::from(token.kind.is_closer()) - i32::from(token.kind.closer().is_some());
            closed < 0
        })?;
        Some(-1 - back as isize)
    }

    /// The plain wording. `wanted` pairs terminals with what a user calls them; the first that would fit is named.
    /// `operand` is a terminal that fits exactly where an expression can start.
    pub fn describe(&self, operand: &str, wanted: &[(&str, &str)]) -> Diagnostic {
        let found = excerpt(self.text(0));
        let written = self.last_written();
        let previous = excerpt(written.unwrap_or_default().text(self.source));
        if self.is_at_stray_closer() {
            return Diagnostic::syntax(
                Code::Unbalanced,
                self.span(),
                format!("this `{found}` closes nothing"),
            );
        }
        let (terminal, wanted) = if self.expects(operand) {
            (operand, "an expression")
        } else {
            let fitting = wanted.iter().find(|(terminal, _)| self.expects(terminal));
            fitting.copied().unwrap_or(("", "something else"))
        };
        if let Some(open) = self.unclosed_bracket() {
            let unclosed = self.never_closed(open);
            if self.expects(operand) {
                return unclosed;
            }
            let unclosed = unclosed.hint(format!("add {wanted} after `{previous}`"));
            return if bracket_of(terminal) == partner(open.text(self.source)) {
                self.fix_by_closing(unclosed, open)
            } else {
                unclosed
            };
        }
        let expected_after = |span, wanted| {
            let message = format!("expected {wanted} after `{previous}`");
            Diagnostic::syntax(Code::MissingToken, span, message)
        };
        let error = match written {
            Some(span) if found.is_empty() => expected_after(span, wanted),
            Some(span) if self.follows_unfinished_line(operand) => {
                // A list that is closed further down lacks a comma here, and not its bracket.
                if self.expects(",") && matches!(bracket_of(terminal), ")" | "]" | "}") {
                    return self.fix_by_adding(expected_after(span, "`,`"), ",");
                }
                expected_after(span, wanted)
            }
            _ => Diagnostic::syntax(
                Code::UnexpectedToken,
                self.span(),
                format!("expected {wanted}, but found `{found}`"),
            ),
        };
        // A `;` mends nothing before a token that can only continue an expression, such as a `:`.
        if terminal == ";" && (found.is_empty() || self.can_start_line()) {
            self.fix_by_adding(error, ";")
        } else {
            error
        }
    }

    /// Gives the error the fix that inserts `text` at the end of the token before the mistake.
    pub fn fix_by_adding(&self, error: Diagnostic, text: &str) -> Diagnostic {
        match self.last_written() {
            Some(last) => error.fix(Span::empty(last.end), text),
            None => error,
        }
    }

    /// Gives the error the fix that closes `opener` here. There is none while a bracket inside it is open too.
    fn fix_by_closing(&self, error: Diagnostic, opener: Span) -> Diagnostic {
        let innermost = self.open_bracket().map(|open| self.span_near(open));
        if innermost == Some(opener) {
            self.fix_by_adding(error, partner(opener.text(self.source)))
        } else {
            error
        }
    }

    /// Words a bracket that has no partner, if the indentation puts the cause of that on an earlier line.
    pub fn earlier_bracket(&self) -> Option<Diagnostic> {
        let errors = self
            .unpaired
            .iter()
            .filter_map(|bracket| match bracket.side {
                Side::Opener => self.abandoned_opener(bracket),
                Side::Closer => self.spare_closer(bracket),
            });
        errors.min_by_key(|error| error.span.start)
    }

    fn abandoned_opener(&self, opener: &Unpaired) -> Option<Diagnostic> {
        let outside = opener
            .shown_by
            .filter(|outside| outside.start <= self.span().start)?;
        let closer = partner(opener.span.text(self.source));
        let stops_there = outside == self.span() && self.expects(closer);
        let error = self.never_closed(opener.span);
        Some(match self.last_written() {
            Some(last) if stops_there => {
                let hint = format!("add `{closer}` after `{}`", excerpt(last.text(self.source)));
                self.fix_by_closing(error.hint(hint), opener.span)
            }
            _ => error.hint(format!(
                "by the indentation, it should end before `{}`",
                excerpt(outside.text(self.source))
            )),
        })
    }

    fn spare_closer(&self, closer: &Unpaired) -> Option<Diagnostic> {
        let text = closer.span.text(self.source);
        // If the parser stops directly after the head, the plain wording is more exact: it says where the opener goes.
        let is_passed = |head: &Span| {
            self.last_written()
                .is_some_and(|last| head.line_ends_before(last, self.source))
        };
        if let Some(head) = closer.head.filter(is_passed) {
            let message = format!(
                "this line leaves no `{}` open for the `{text}` below it",
                partner(text)
            );
            return Some(
                Diagnostic::syntax(Code::Unbalanced, head, message)
                    .hint("by the indentation, the next lines go between them"),
            );
        }
        self.is_below(closer.span).then(|| {
            Diagnostic::syntax(
                Code::Unbalanced,
                closer.span,
                format!("this `{text}` is one too many"),
            )
            .hint("by the indentation, the next line is still inside what it closes")
        })
    }

    fn never_closed(&self, bracket: Span) -> Diagnostic {
        Diagnostic::syntax(
            Code::Unbalanced,
            bracket,
            format!("this `{}` is never closed", bracket.text(self.source)),
        )
    }

    fn is_at_stray_closer(&self) -> bool {
        let Some(found) = self
            .found()
            .filter(|found| found.kind.is_closer() && !found.span.is_empty())
        else {
            return false;
        };
        // In `[1, 2)` both lack a partner, and the opener says which closer was meant.
        let is_spare = self
            .unpaired
            .iter()
            .any(|bracket| bracket.span == found.span);
        self.open_bracket().is_none() || is_spare && self.unclosed_bracket().is_none()
    }

    /// Whether the mistake starts a line, and the line before it breaks off. That line is then the one at fault.
    fn follows_unfinished_line(&self, operand: &str) -> bool {
        let Some((previous, found)) = self.near(-1).zip(self.found()) else {
            return false;
        };
        let is_between_items = previous.span.is_empty()
            || previous.kind.closer().is_some()
            || matches!(self.text(-1), "," | ";") && !self.expects(",")
            || previous.kind.is_closer() && self.expects(operand);
        !is_between_items
            && self.can_start_line()
            && previous.span.line_ends_before(found.span, self.source)
    }

    /// Whether the token that does not fit is one that lines start with. An operator that starts a line is more likely
    /// to lack its own left side.
    fn can_start_line(&self) -> bool {
        let is_bracket = self
            .found()
            .is_some_and(|found| found.kind.closer().is_some() || found.kind.is_closer());
        let text = self.text(0);
        is_bracket
            || text.starts_with(|first: char| first.is_alphanumeric() || "_\"'@".contains(first))
            || matches!(text, "++" | "--")
    }

    /// A bracket without a partner that is the innermost open one here, or is on the same line as that.
    pub fn unclosed_bracket(&self) -> Option<Span> {
        let innermost = self.near(self.open_bracket()?)?.span;
        let is_cause = |bracket: &Span| {
            bracket.start <= innermost.start && !bracket.line_ends_before(innermost, self.source)
        };
        let openers = self
            .unpaired
            .iter()
            .filter(|bracket| bracket.side == Side::Opener)
            .map(|bracket| bracket.span);
        let bracket = openers
            .filter(is_cause)
            .max_by_key(|bracket| bracket.start)?;
        (!self.is_below(bracket) || !self.may_hide_brackets()).then_some(bracket)
    }

    /// Whether a token that starts in the rest of this line runs on into the next. It may be a string that lacks a
    /// quote, and has taken in the brackets after it.
    fn may_hide_brackets(&self) -> bool {
        let start = self.span().start as usize;
        let line_end = (start + line_length(&self.source[start..])) as u32;
        let mut on_line = self.tokens[self.at..]
            .iter()
            .take_while(|token| token.span.start < line_end);
        on_line.any(|token| token.span.end > line_end)
    }
}

/// Where braces make both objects and blocks, a grammar has a second terminal for the `}` of a block.
fn bracket_of(terminal: &str) -> &str {
    if terminal == "end block" {
        "}"
    } else {
        terminal
    }
}

pub(super) fn end_of_previous<K>(tokens: &[Token<K>], at: usize) -> Span {
    Span::empty(tokens[..at].last().map_or(0, |previous| previous.span.end))
}

/// lalrpop puts a quoted terminal's quotes in its name.
pub(super) fn expects(expected: &[String], terminal: &str) -> bool {
    expected
        .iter()
        .any(|name| name.trim_matches('"') == terminal)
}
