//! Finds a line that breaks off after an operator, and so takes the target of the next line's assignment as its operand.
//!
//! The parser notices only at the `=`, which is on a line that has nothing wrong with it.

use super::{Diagnostic, Mistake, NodeId, Span, TokenKind, Tree, indentation};

/// After `&&` or `||` the next line is more likely a comparison that was written with `=`, so those are left out.
const ARITHMETIC: [&str; 9] = ["+", "-", "*", "/", "//", "%", "**", "Div", "Mod"];

impl<K: Copy> Tree<'_, K> {
    /// Words an assignment whose `target` is the end of an unfinished line, joined to the real target.
    pub(crate) fn run_on_target(&self, target: NodeId) -> Option<Diagnostic> {
        let end = self.span(target).end;
        let mut node = target;
        loop {
            let operand = self.children(node).last().filter(|&last| self.span(last).end == end)?;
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
        Diagnostic::syntax(operator, format!("expected an expression after `{text}`"))
            .hint("the next line is an assignment, so it cannot continue this one")
    })
}

fn indentation_at(source: &str, token: Span) -> u32 {
    let before = Span { start: 0, end: token.start }.text(source);
    indentation(before.rsplit(['\n', '\r']).next().unwrap_or(""))
}
