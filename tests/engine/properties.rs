//! What must hold for any text at all.

use crate::{cases::corpus, ml, result};
use exprlab::{DIALECTS, Engine, Limits, Span};
use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use std::sync::LazyLock;

static SOURCES: LazyLock<Vec<(usize, String)>> = LazyLock::new(|| {
    let sources = |(position, dialect)| corpus(dialect).into_iter().map(move |case| (position, case.source));
    DIALECTS.iter().copied().enumerate().flat_map(sources).collect()
});

/// A case from the corpus, with a few runs of its characters dropped, copied or replaced.
fn damaged_source() -> impl Strategy<Value = (usize, String)> {
    let edit = (any::<usize>(), 0..6_usize, any::<usize>(), 0..8_usize, "[(){}\\[\\]\"';,=é😀\n]?");
    (0..SOURCES.len(), prop::collection::vec(edit, 1..4)).prop_map(|(case, edits)| {
        let (dialect, source) = &SOURCES[case];
        let mut text: Vec<char> = source.chars().collect();
        for (at, dropped, from, copied, added) in edits {
            let (at, from) = (at % (text.len() + 1), from % (text.len() + 1));
            let patch: Vec<char> = text[from..].iter().copied().take(copied).chain(added.chars()).collect();
            text.splice(at..text.len().min(at + dropped), patch);
        }
        (*dialect, text.into_iter().collect())
    })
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

    #[test]
    fn any_text_has_a_tree_and_spans_inside_it((dialect, source) in damaged_source()) {
        let mut engine = Engine::new(DIALECTS[dialect]);
        let outline = engine.parse(&source);
        let mut outcome = engine.run(&source, (), Limits { steps: 100_000, ..Limits::DEFAULT });
        outcome.display();
        let is_inside = |span: Span| source.get(span.start as usize..span.end as usize).is_some();
        prop_assert_eq!(outline.nodes[0].kind, "program");
        prop_assert!(outline.nodes.iter().all(|node| is_inside(node.span) && is_inside(node.label)));
        prop_assert!(outline.tokens.iter().all(|(_, span)| is_inside(*span)));
        prop_assert!(outline.tokens.is_sorted_by(|(_, a), (_, b)| a.end <= b.start));
        prop_assert!(outline.diagnostics.iter().chain(&outcome.diagnostics).all(|diagnostic| is_inside(diagnostic.span)));
        prop_assert_eq!(outcome.is_ok(), !outcome.diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
    }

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
