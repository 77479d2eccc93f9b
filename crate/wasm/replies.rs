//! Writes what the exports give back. A list is its length, then its items' fields in a fixed order.

use crate::{DIALECTS, Data, Diagnostic, Outcome, Outline, Piece, Positions, Span};

trait Reply {
    fn number(&mut self, number: usize);
    fn texts(&mut self, texts: &[&str]);
    fn span(&mut self, span: Span, positions: &Positions);
}

impl Reply for Data {
    fn number(&mut self, number: usize) {
        self.push(Piece::Int(number as i64));
    }

    #[inline(never)]
    fn texts(&mut self, texts: &[&str]) {
        texts.iter().for_each(|text| self.push(Piece::Text(text.as_bytes())));
    }

    #[inline(never)]
    fn span(&mut self, span: Span, positions: &Positions) {
        self.number(positions.utf16(span.start) as usize);
        self.number(positions.utf16(span.end) as usize);
    }
}

pub fn dialects(reply: &mut Data) {
    reply.number(DIALECTS.len());
    for dialect in DIALECTS {
        reply.texts(&[dialect.id, dialect.name, dialect.description, dialect.line_comment, dialect.example]);
        reply.number(dialect.extensions.len());
        reply.texts(dialect.extensions);
        reply.number(dialect.operators.len());
        for operator in dialect.operators {
            reply.texts(&[operator.symbol, operator.name, operator.fixity.name(), operator.associativity.name()]);
            reply.number(operator.precedence.into());
        }
    }
}

pub fn outline(outline: &Outline, source: &str, reply: &mut Data) {
    let positions = Positions::new(source);
    reply.number(outline.nodes.len());
    for node in &outline.nodes {
        reply.number(node.depth as usize);
        reply.texts(&[node.kind, node.role, node.type_name.as_deref().unwrap_or("")]);
        reply.span(node.span, &positions);
        reply.span(node.label, &positions);
    }
    reply.number(outline.tokens.len());
    for (highlight, span) in &outline.tokens {
        reply.texts(&[highlight.name()]);
        reply.span(*span, &positions);
    }
    diagnostics(&outline.diagnostics, source, reply);
}

/// What is only for showing is left out unless `is_shown`.
pub fn outcome(outcome: &mut Outcome, source: &str, is_shown: bool, reply: &mut Data) {
    diagnostics(&outcome.diagnostics, source, reply);
    outcome.write_value(reply);
    if is_shown {
        reply.texts(&[&outcome.display(), outcome.type_name()]);
        reply.push(Piece::Text(outcome.output()));
    }
}

fn diagnostics(diagnostics: &[Diagnostic], source: &str, reply: &mut Data) {
    reply.number(diagnostics.len());
    if diagnostics.is_empty() {
        return;
    }
    let positions = Positions::new(source);
    for Diagnostic { severity, category, span, message, hint } in diagnostics {
        reply.texts(&[severity.name(), category.name(), message, hint.as_deref().unwrap_or("")]);
        reply.span(*span, &positions);
        let (line, column) = positions.line_and_column(span.start);
        reply.number(line as usize);
        reply.number(column as usize);
    }
}
