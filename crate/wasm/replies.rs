//! Writes what the exports give back. A list is its length, then its items' fields in a fixed order.

use crate::{
    Compiled, DIALECTS, Data, Event, Outcome, Piece, Positions, Span,
    model::{Diagnostic, Lexeme, Syntax},
};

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
        texts
            .iter()
            .for_each(|text| self.push(Piece::Text(text.as_bytes())));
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
        reply.texts(&[
            dialect.id,
            dialect.name,
            dialect.description,
            dialect.line_comment,
            dialect.example,
        ]);
        reply.number(dialect.extensions.len());
        reply.texts(dialect.extensions);
        reply.number(dialect.operators.len());
        for operator in dialect.operators {
            reply.texts(&[
                operator.symbol,
                operator.name,
                operator.fixity.name(),
                operator.associativity.name(),
            ]);
            reply.number(operator.precedence.into());
        }
        for pairs in [dialect.synonyms, dialect.constants, dialect.escapes] {
            reply.number(pairs.len());
            reply.texts(pairs.as_flattened());
        }
    }
}

pub fn outline(outline: &Syntax, source: &str, reply: &mut Data) {
    let positions = Positions::new(source);
    reply.number(outline.nodes.len());
    for node in &outline.nodes {
        reply.number(node.depth as usize);
        reply.texts(&[
            node.kind,
            node.role,
            node.type_name.as_deref().unwrap_or(""),
        ]);
        reply.span(node.span, &positions);
        reply.span(node.label, &positions);
    }
    reply.number(outline.tokens.len());
    for Lexeme {
        kind: highlight,
        span,
    } in &outline.tokens
    {
        reply.texts(&[highlight.name()]);
        reply.span(*span, &positions);
    }
    diagnostics(&outline.diagnostics, source, reply);
}

/// It starts with the bytes that JavaScript needs for the value. What is only for showing is left out unless `is_shown`.
pub fn outcome(outcome: &mut Outcome, source: &str, is_shown: bool, reply: &mut Data) {
    reply.number(0);
    let cost = outcome.write_value_or_fail(reply);
    reply.replace_first_number(cost.bytes as i64);
    diagnostics(outcome.full_diagnostics(), source, reply);
    if is_shown {
        reply.texts(&[&outcome.display(), outcome.type_name()]);
        reply.push(Piece::Text(outcome.output()));
    }
}

/// It starts with an empty list of diagnostics.
pub fn columns(compiled: &Compiled, reply: &mut Data) {
    reply.number(0);
    reply.number(compiled.columns().len());
    for (name, under) in compiled.columns() {
        reply.push(Piece::Text(name));
        reply.number(under);
    }
    compiled
        .mentions()
        .for_each(|span| reply.number(span.start as usize));
    reply.number(compiled.stride());
    reply.number(compiled.kernel_texts().is_some().into());
    if let Some(texts) = compiled.kernel_texts() {
        reply.number(texts.len());
        texts.for_each(|text| reply.push(Piece::Text(text)));
    }
}

pub fn trace(events: &[Event], problems: &[Diagnostic], source: &str, reply: &mut Data) {
    let positions = Positions::new(source);
    reply.number(events.len());
    for event in events {
        [event.happening as usize, event.part as usize, event.depth]
            .into_iter()
            .for_each(|number| reply.number(number));
        reply.span(event.span, &positions);
        reply.texts(&[&event.display, &event.type_name, event.description]);
    }
    diagnostics(problems, source, reply);
}

#[cfg(feature = "reference")]
pub fn bytecode(
    routines: &[crate::Routine],
    problems: &[Diagnostic],
    source: &str,
    reply: &mut Data,
) {
    let positions = Positions::new(source);
    reply.number(routines.len());
    for routine in routines {
        reply.texts(&[&routine.name]);
        reply.number(routine.lines.len());
        for line in &routine.lines {
            reply.texts(&[line.name, &line.operands]);
            reply.span(line.span, &positions);
        }
    }
    diagnostics(problems, source, reply);
}

#[cfg(feature = "reference")]
pub fn vocabulary(words: &[crate::Word], reply: &mut Data) {
    reply.number(words.len());
    words
        .iter()
        .for_each(|word| reply.texts(&[word.name, word.kind.name(), &word.signature, word.owner]));
}

pub fn diagnostics(diagnostics: &[Diagnostic], source: &str, reply: &mut Data) {
    reply.number(diagnostics.len());
    if diagnostics.is_empty() {
        return;
    }
    let positions = Positions::new(source);
    for Diagnostic {
        severity,
        category,
        span,
        message,
        hint,
        ..
    } in diagnostics
    {
        reply.texts(&[
            severity.name(),
            category.name(),
            message,
            hint.as_deref().unwrap_or(""),
        ]);
        reply.span(*span, &positions);
        let (line, column) = positions.line_and_column(span.start);
        reply.number(line as usize);
        reply.number(column as usize);
    }
}
