//! Code with probes does what code without them does.

use exprlab::{DIALECTS, Engine, Limits, Outcome};
use exprlab_fuzz::corpus;

/// Enough for all but the cases that run into a limit.
const MOST_EVENTS: usize = 200_000;

fn observe(outcome: &mut Outcome) -> String {
    let output = String::from_utf8_lossy(outcome.output()).into_owned();
    format!(
        "{} {} {output:?} {:?}",
        outcome.display(),
        outcome.type_name(),
        outcome.diagnostics
    )
}

#[test]
fn probes_change_no_result_in_the_corpus() {
    for dialect in DIALECTS {
        let (mut engine, cases) = (Engine::new(dialect), corpus(dialect));
        engine.stress_collector();
        let mut compared = 0;
        for case in &cases {
            let plain = observe(&mut Engine::new(dialect).run(&case.source, (), Limits::default()));
            let (mut outcome, events) =
                engine.trace(&case.source, (), Limits::default(), MOST_EVENTS);
            if events.len() < MOST_EVENTS {
                assert_eq!(observe(&mut outcome), plain, "{}", case.name);
                compared += 1;
            }
        }
        assert!(
            compared + 10 > cases.len(),
            "{}: only {compared} of {} traces are whole",
            dialect.id,
            cases.len()
        );
    }
}

#[test]
fn a_run_after_a_trace_has_no_probes() {
    for dialect in DIALECTS {
        let mut engine = Engine::new(dialect);
        assert_eq!(
            engine.trace("1 + 2", (), Limits::default(), 3).1.len(),
            3,
            "{}",
            dialect.id
        );
        let (routines, _) = engine.disassemble("1 + 2", ());
        assert!(routines[0].lines.iter().all(|line| {
            !format!("{} {}", line.name, line.operands)
                .to_lowercase()
                .contains("probe")
        }));
    }
}
