//! Runs the script cases of every dialect.

use crate::name_of;
use exprlab::{Category, DIALECTS, Engine, Limits, Severity};
use exprlab_fuzz::{Case, corpus};

#[derive(Debug, Default, PartialEq)]
struct Observed {
    output: String,
    display: Option<String>,
    warnings: usize,
    /// The first error's category and code, as in `runtime unknown-name`.
    error: Option<String>,
}

fn expected(case: &Case) -> Observed {
    assert!(
        !case.expectations.is_empty(),
        "{} expects nothing",
        case.name
    );
    let mut expected = Observed::default();
    for (word, text) in &case.expectations {
        match word.as_str() {
            "prints" => expected.output += &format!("{text}\n"),
            "writes" => expected.output += text,
            "gives" => expected.display = Some(text.clone()),
            "warnings" => expected.warnings = text.parse().unwrap(),
            _ => expected.error = Some(text.clone()),
        }
    }
    expected
}

fn check_corpus(prepare: fn(&mut Engine)) {
    let mut failures = Vec::new();
    for dialect in DIALECTS {
        let mut engine = Engine::new(dialect);
        prepare(&mut engine);
        for case in corpus(dialect) {
            let (expected, mut outcome) = (
                expected(&case),
                engine.run(&case.source, (), Limits::default()),
            );
            let diagnostics = outcome.full_diagnostics().to_vec();
            let warnings = diagnostics
                .iter()
                .filter(|d| d.severity == Severity::Warning && d.category == Category::Runtime);
            let observed = Observed {
                output: String::from_utf8_lossy(outcome.output()).into(),
                display: expected.display.as_ref().map(|_| outcome.display()),
                warnings: warnings.count(),
                error: diagnostics
                    .iter()
                    .find(|d| d.is_error())
                    .map(|error| format!("{} {}", error.category.name(), name_of(error.code))),
            };
            if observed != expected {
                failures.push(format!(
                    "{}\n  expected {expected:?}\n  observed {observed:?}\n  {diagnostics:?}",
                    case.name
                ));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn cases_do_what_they_say() {
    check_corpus(|_| {});
}

#[test]
fn cases_survive_a_collection_at_every_allocation() {
    check_corpus(Engine::stress_collector);
}

#[test]
fn first_examples_run_without_diagnostics() {
    for dialect in DIALECTS {
        assert_eq!(
            Engine::new(dialect)
                .run(dialect.example, (), Limits::default())
                .diagnostics,
            []
        );
    }
}
