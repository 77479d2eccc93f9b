//! What must hold for any text at all.

use crate::{ml, result};
use exprlab::{DIALECTS, Limits};
use exprlab_fuzz::{LIBRARY_TARGETS, Mutator, check_invariants};
use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use std::panic::{AssertUnwindSafe, catch_unwind};

#[test]
fn generated_programs_keep_the_invariants() {
    for dialect in DIALECTS {
        let is_faulty = |source: &String| {
            catch_unwind(AssertUnwindSafe(|| check_invariants(dialect, source))).is_err()
        };
        let faulty: Vec<String> = Mutator::new(dialect)
            .programs(1)
            .take(3000)
            .filter(is_faulty)
            .collect();
        assert!(faulty.is_empty(), "{}: {faulty:#?}", dialect.id);
    }
}

#[test]
fn generated_inputs_keep_the_invariants_of_each_library_parser() {
    for target in LIBRARY_TARGETS {
        let name = target.name;
        for (sample, seed) in target.samples.iter().zip(target.seeds()) {
            assert!(target.check(&seed), "{name} refuses {sample:?}");
        }
        let faulty: Vec<String> = target
            .inputs(1)
            .take(3000)
            .filter(|input| catch_unwind(|| target.check(input)).is_err())
            .map(|input| input.escape_ascii().to_string())
            .collect();
        assert!(faulty.is_empty(), "{name}: {faulty:#?}");
    }
}

fn number() -> impl Strategy<Value = &'static str> {
    select(
        &[
            "0",
            "1",
            "-1",
            "7",
            "-3",
            "0.0",
            "-0.0",
            "2.0",
            "-2.5",
            "1e300",
            "2147483648",
            "4294967296",
            "9007199254740993",
            "9007199254740992.0",
            "9223372036854775807",
            "-9223372036854775807",
            "true",
            "null",
            "'a'",
            "'b'",
        ][..],
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// Constant operands and fused jumps have instructions of their own.
    #[test]
    fn every_form_of_an_operator_agrees(a in number(), b in number(), op in select(&["+", "-", "*", "/", "//", "%", "<", "<=", ">", ">=", "==", "!="][..])) {
        let mut engine = ml();
        let mut run = |expression: String| result(&mut engine, &format!("a = {a}; b = {b}; {expression};"), Limits::DEFAULT);
        let (value, truth) = (run(format!("a {op} b")), run(format!("bool(a {op} b)")));
        for form in [format!("a {op} {b}"), format!("({a}) {op} b"), format!("({a}) {op} {b}"), format!("a {op} b")] {
            prop_assert_eq!(&run(form.clone()), &value);
            prop_assert_eq!(&run(format!("{form} ? true : false")), &truth);
            prop_assert_eq!(&run(format!("!({form}) ? false : true")), &truth);
        }
    }
}
