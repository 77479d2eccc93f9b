//! Compiled texts and sessions keep objects between runs. With a collection at every allocation, a lost root shows.

use exprlab::{Category, DIALECTS, Data, Engine, Limits, Outcome};
use exprlab_fuzz::corpus;

fn observed(mut outcome: Outcome) -> (Vec<u8>, String, Option<Category>) {
    let error = outcome
        .diagnostics
        .iter()
        .find(|diagnostic| diagnostic.is_error())
        .map(|error| error.category);
    (outcome.output().to_vec(), outcome.display(), error)
}

#[test]
fn a_compiled_case_does_what_a_run_does_each_time() {
    for dialect in DIALECTS {
        let (mut plain, mut stressed) = (Engine::new(dialect), Engine::new(dialect));
        stressed.stress_collector();
        for case in corpus(dialect).iter().step_by(3) {
            let expected = observed(plain.run(&case.source, (), Limits::default()));
            let Ok(mut compiled) = stressed.compile(&case.source, (), Limits::default()) else {
                assert!(expected.2.is_some(), "{}", case.name);
                continue;
            };
            for _ in 0..2 {
                assert_eq!(
                    observed(stressed.evaluate(&mut compiled, &Data::default()).unwrap()),
                    expected,
                    "{}",
                    case.name
                );
            }
        }
    }
}

#[test]
fn collections_do_not_change_what_a_session_does() {
    for dialect in DIALECTS {
        let (mut plain, mut stressed) = (Engine::new(dialect), Engine::new(dialect));
        stressed.stress_collector();
        let limits = Limits {
            steps: 20_000,
            ..Limits::default()
        };
        for cases in corpus(dialect).chunks(8).step_by(2) {
            let (mut first, mut second) = (plain.session((), limits), stressed.session((), limits));
            for case in cases {
                let expected = observed(plain.run_in(&mut first, &case.source));
                if expected.2 == Some(Category::Limit) {
                    break;
                }
                assert_eq!(
                    observed(stressed.run_in(&mut second, &case.source)),
                    expected,
                    "{}",
                    case.name
                );
            }
        }
    }
}
