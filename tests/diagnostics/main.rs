//! Breaks the programs of `tests/scripts` one line at a time, and holds the first syntax error to that line.
//! `cargo test --test diagnostics -- --nocapture` shows the counts, and each slip that was blamed elsewhere.

mod examples;
mod slips;

use exprlab::{Category, DIALECTS, Diagnostic, Dialect, Engine, Positions};
use exprlab_fuzz::{Case, read_cases};
use slips::{Program, Slip};
use std::{collections::BTreeMap, path::Path};

/// Some slips leave a text that reads well for a few more lines, so no rule finds them all.
const LEAST_PERCENT_OF_ALL: usize = 98;
const LEAST_PERCENT_OF_A_KIND: usize = 90;

#[derive(Default)]
struct Tally {
    right: usize,
    all: usize,
}

impl Tally {
    fn add(&mut self, is_right: bool) {
        self.right += usize::from(is_right);
        self.all += 1;
    }

    fn reaches(&self, percent: usize) -> bool {
        self.all > 0 && 100 * self.right >= percent * self.all
    }
}

fn programs(dialect: &Dialect) -> Vec<Case> {
    read_cases(
        Path::new(&format!(
            "tests/scripts/{}/programs{}",
            dialect.id, dialect.extensions[0]
        )),
        dialect,
    )
}

fn first_syntax_error(engine: &mut Engine, source: &str) -> Option<Diagnostic> {
    let first = engine
        .parse(source)
        .diagnostics
        .into_iter()
        .find(Diagnostic::is_error);
    first.filter(|error| error.category == Category::Syntax)
}

/// Gives nothing if the slip leaves a text that still parses.
fn is_blamed_rightly(engine: &mut Engine, name: &str, slip: &Slip) -> Option<bool> {
    let error = first_syntax_error(engine, &slip.source)?;
    let (blamed, _) = Positions::new(&slip.source).line_and_column(error.span.start);
    let is_right = slip.lines.contains(&blamed);
    if !is_right {
        let show = |line: u32| {
            format!(
                "{line}: {}",
                slip.source
                    .lines()
                    .nth(line as usize - 1)
                    .unwrap_or("")
                    .trim()
            )
        };
        println!(
            "{name} | {} | broke {} | blamed {} | {}",
            slip.kind,
            show(slip.lines[0]),
            show(blamed),
            error.message
        );
    }
    Some(is_right)
}

#[test]
fn a_syntax_error_blames_the_broken_line() {
    let mut too_low = Vec::new();
    for dialect in DIALECTS {
        let mut engine = Engine::new(dialect);
        let (mut total, mut kinds) = (Tally::default(), BTreeMap::<&str, Tally>::new());
        for case in programs(dialect) {
            let (name, outline) = (
                format!("{} {}", dialect.id, case.name),
                engine.parse(&case.source),
            );
            for slip in Program::new(dialect, &case.source, &outline).slips() {
                let Some(is_right) = is_blamed_rightly(&mut engine, &name, &slip) else {
                    continue;
                };
                total.add(is_right);
                kinds.entry(slip.kind).or_default().add(is_right);
            }
        }
        let rows = kinds
            .iter()
            .map(|(kind, tally)| (*kind, tally, LEAST_PERCENT_OF_A_KIND));
        for (kind, tally, least) in rows.chain([("all", &total, LEAST_PERCENT_OF_ALL)]) {
            let row = format!("{}, {kind}: {} of {}", dialect.id, tally.right, tally.all);
            println!("{row}");
            too_low.extend((!tally.reaches(least)).then_some(row));
        }
    }
    assert!(too_low.is_empty(), "{too_low:#?}");
}
