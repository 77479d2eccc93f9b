//! What must hold for the statements and the grouping of any text at all. A broken rule is a panic.

use exprlab::{
    Dialect, Engine, Highlight, Limits, Span,
    model::{Reading, Statement},
};

pub fn check_reading(dialect: &'static Dialect, source: &str) {
    let syntax = Engine::with_seed(dialect, 0).syntax(source, (), Limits::DEFAULT);
    let tokens = syntax
        .tokens
        .iter()
        .filter(|token| token.kind != Highlight::Comment);
    let code: Vec<Span> = tokens.map(|token| token.span).collect();
    for reading in [Reading::AsProgram, Reading::AsList] {
        check_statements(&dialect.statements(source, reading), &code, source);
    }
    if let Some(grouped) = dialect.group(source) {
        assert!(
            dialect.group(&grouped).is_some(),
            "{grouped:?} cannot be read"
        );
    }
}

/// Whoever runs a text statement by statement must lose none of its code, and run none twice.
fn check_statements(statements: &[Statement], code: &[Span], source: &str) {
    let spans: Vec<Span> = statements.iter().map(|statement| statement.span).collect();
    assert!(spans.is_sorted_by(|a, b| a.end <= b.start), "{spans:?}");
    for span in &spans {
        assert!(
            source.get(span.start as usize..span.end as usize).is_some(),
            "{span:?}"
        );
    }
    for token in code {
        let holder = spans.get(spans.partition_point(|span| span.end < token.end));
        let is_held = holder.is_some_and(|span| span.start <= token.start);
        // A stray byte-order mark, as where two files were joined, is no code either.
        let is_spare = matches!(token.text(source), ";" | "\u{feff}");
        assert!(is_held || is_spare, "{token:?} is in none of {spans:?}");
    }
}
