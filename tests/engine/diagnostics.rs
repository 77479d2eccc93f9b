//! Shows each message as a user sees it, under its source, so that wording is reviewed like code.

use crate::{fixes::apply, ml, name_of};
use exprlab::{DIALECTS, Engine, Limits, Positions, model::Diagnostic};
use exprlab_fuzz::read_cases;
use std::{fmt::Write, path::Path};

fn render(source: &str, diagnostic: &Diagnostic, report: &mut String) {
    let (line, column) = Positions::new(source).line_and_column(diagnostic.span.start);
    let text = source.lines().nth(line as usize - 1).unwrap_or("");
    let width = diagnostic
        .span
        .text(source)
        .lines()
        .next()
        .map_or(1, |culprit| culprit.chars().count());
    let Diagnostic {
        severity,
        category,
        code,
        message,
        hint,
        ..
    } = diagnostic;
    writeln!(
        report,
        "{line} | {text}\n  | {}{}",
        " ".repeat(column as usize - 1),
        "^".repeat(width)
    )
    .unwrap();
    writeln!(
        report,
        "  {} {} [{}]: {message}",
        category.name(),
        severity.name(),
        name_of(code)
    )
    .unwrap();
    hint.iter()
        .for_each(|hint| writeln!(report, "  hint: {hint}").unwrap());
    if let Some(fix) = &diagnostic.fix {
        let (line, _) = Positions::new(source).line_and_column(fix.span.start);
        let fixed = apply(fix, source);
        let text = fixed.lines().nth(line as usize - 1).unwrap_or("");
        writeln!(report, "  fix: {}", text.trim()).unwrap();
    }
}

#[test]
fn wording() {
    for dialect in DIALECTS {
        let (mut engine, mut report) = (Engine::new(dialect), String::new());
        let file = format!("tests/diagnostics/{}{}", dialect.id, dialect.extensions[0]);
        for case in read_cases(Path::new(&file), dialect) {
            let outcome = engine.run(
                &case.source,
                (),
                Limits {
                    steps: 1_000_000,
                    ..Limits::default()
                },
            );
            assert!(
                !outcome.diagnostics.is_empty(),
                "{} gives no diagnostic",
                case.name
            );
            writeln!(report, "\n# {}", case.name).unwrap();
            outcome
                .full_diagnostics()
                .iter()
                .for_each(|diagnostic| render(&case.source, diagnostic, &mut report));
        }
        insta::assert_snapshot!(dialect.id, report);
    }
}

#[test]
fn broken_texts_keep_their_trees() {
    let texts = [
        "1 +",
        "f(1, [2, 3",
        "[1 2]",
        "a = ;\nb = 2",
        "if (a) { b = } c",
        "x = 1 @ 2; y",
        "function f(a) {\n return a",
    ];
    let mut report = String::new();
    for source in texts {
        writeln!(report, "\n# {source:?}").unwrap();
        for node in ml().parse(source).nodes {
            let line = format!(
                "{}{} {}",
                "  ".repeat(node.depth as usize),
                node.kind,
                node.label.text(source)
            );
            writeln!(report, "{}", line.trim_end()).unwrap();
        }
    }
    insta::assert_snapshot!(report);
}
