//! Finds the line to blame for an assignment that cannot be made.
//!
//! A line that breaks off after an operator takes the target of the next line's assignment as its operand. The parser
//! notices only at the `=`, which is on a line that has nothing wrong with it.

use super::{Code, Diagnostic, Mistake, NodeId, Span, TokenKind, Tree, excerpt, indentation};

/// After `&&` or `||` the next line is more likely a comparison that was written with `=`, so those are left out.
const ARITHMETIC: [&str; 9] = ["+", "-", "*", "/", "//", "%", "**", "Div", "Mod"];

impl<K: Copy> Tree<'_, K> {
    /// Words an assignment to something that cannot be a target. The `hint` says what the dialect allows there.
    pub(crate) fn cannot_assign(
        &self,
        target: NodeId,
        operator: Span,
        hint: &'static str,
    ) -> Diagnostic {
        if let Some(error) = self.run_on_target(target) {
            return error;
        }
        let span = self.span(target);
        // A target that starts on an earlier line is mostly the statement before, which a line without its target
        // has joined.
        let starts_earlier = Span::empty(span.start).line_ends_before(operator, self.source);
        let blamed = if starts_earlier { operator } else { span };
        Diagnostic::syntax(
            Code::InvalidAssignment,
            blamed,
            format!("cannot assign to `{}`", excerpt(span.text(self.source))),
        )
        .hint(hint)
    }

    /// Words an assignment whose `target` is the end of an unfinished line, joined to the real target.
    fn run_on_target(&self, target: NodeId) -> Option<Diagnostic> {
        let end = self.span(target).end;
        let mut node = target;
        loop {
            let operand = self
                .children(node)
                .last()
                .filter(|&last| self.span(last).end == end)?;
            if let Some(error) = run_on(self.source, self.label_span(node), self.span(operand)) {
                return Some(error);
            }
            node = operand;
        }
    }
}

impl<K: TokenKind> Mistake<'_, K> {
    /// Words the same fault in a grammar that stops at the assignment's operator.
    pub(crate) fn run_on_assignment(&self) -> Option<Diagnostic> {
        if !matches!(self.text(0), "=" | "+=" | "-=" | "*=" | "/=") {
            return None;
        }
        run_on(self.source, self.near(-2)?.span, self.near(-1)?.span)
    }
}

/// A line that is indented further than the operator's is meant to continue it, and is not blamed on it.
fn run_on(source: &str, operator: Span, operand: Span) -> Option<Diagnostic> {
    let text = operator.text(source);
    let breaks_off = ARITHMETIC.contains(&text)
        && operator.line_ends_before(operand, source)
        && indentation_at(source, operand) <= indentation_at(source, operator);
    breaks_off.then(|| {
        Diagnostic::syntax(
            Code::MissingToken,
            operator,
            format!("expected an expression after `{text}`"),
        )
        .hint("the next line is an assignment, so it cannot continue this one")
    })
}

fn indentation_at(source: &str, token: Span) -> u32 {
    let before = Span {
        start: 0,
        end: token.start,
    }
    .text(source);
    indentation(before.rsplit(['\n', '\r']).next().unwrap_or(""))
}
