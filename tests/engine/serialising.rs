//! The engine's data as a Rust program serialises it.

use crate::ml;
use exprlab::{DIALECTS, Limits, model::Reading};
use serde_json::{from_value, json, to_value};

#[test]
fn a_diagnostic_has_its_code_its_fix_and_its_stack() {
    let source = "function f(count) { return cuont; } f(1)";
    let found = to_value(ml().run(source, (), Limits::DEFAULT).full_diagnostics()).unwrap();
    let span = json!({ "start": 27, "end": 32 });
    let expected = json!([{
        "severity": "error",
        "category": "runtime",
        "code": "unknown-name",
        "span": span,
        "message": "unknown name `cuont`",
        "hint": "did you mean `count`?",
        "fix": { "span": span, "text": "count" },
        "stack": [
            { "name": "f", "span": span, "line": 1, "column": 28, "omitted": 0 },
            { "name": "", "span": { "start": 36, "end": 40 }, "line": 1, "column": 37, "omitted": 0 },
        ],
    }]);
    assert_eq!(found, expected);
}

#[test]
fn a_tree_of_any_depth_is_a_flat_table() {
    let source = format!("1{}", " + 1".repeat(20_000));
    let syntax = to_value(ml().syntax(&source, (), Limits::DEFAULT)).unwrap();
    let deepest = &syntax["nodes"][20_001];
    assert_eq!([&deepest["class"], &deepest["role"]], ["literal", "left"]);
    assert_eq!(deepest["depth"], 20_001);
    assert_eq!(
        syntax["tokens"][1],
        json!({ "kind": "operator", "span": { "start": 2, "end": 3 } })
    );
}

#[test]
fn limits_are_read_with_a_default_for_each_that_is_left_out() {
    let limits: Limits = from_value(json!({ "steps": 500 })).unwrap();
    let expected = Limits {
        steps: 500,
        ..Limits::DEFAULT
    };
    assert_eq!(to_value(limits).unwrap(), to_value(expected).unwrap());
    let passed = to_value(ml().run("while (true) { }", (), limits).full_diagnostics()).unwrap();
    assert_eq!(passed[0]["limit"], json!({ "name": "steps", "value": 500 }));
}

#[test]
fn operators_words_statements_traces_and_bytecode_are_serialised() {
    let dialect = DIALECTS[0];
    let operators = to_value(dialect).unwrap()["operators"].take();
    let mut operators = operators.as_array().unwrap().iter();
    let add = operators
        .find(|operator| operator["name"] == "add")
        .unwrap();
    assert_eq!(
        [&add["symbol"], &add["fixity"], &add["associativity"]],
        ["+", "infix", "left"]
    );

    let words = to_value(dialect.vocabulary()).unwrap();
    let mut words = words.as_array().unwrap().iter();
    assert_eq!(
        words.find(|word| word["name"] == "while").unwrap()["kind"],
        "keyword"
    );

    let statements = to_value(dialect.statements("a = 1", Reading::AsProgram)).unwrap();
    let whole = json!({ "start": 0, "end": 5 });
    assert_eq!(
        statements,
        json!([{ "span": whole, "isComplete": true, "binds": ["a"] }])
    );

    let mut engine = ml();
    let events = to_value(engine.trace("2 * 3", (), Limits::DEFAULT, 10).1).unwrap();
    let product = events.as_array().unwrap().last().unwrap();
    assert_eq!(
        (&product["span"], &product["display"]),
        (&whole, &json!("6"))
    );

    let routines = to_value(
        engine
            .bytecode("function twice(x) { return x * 2; }", (), Limits::DEFAULT)
            .0,
    )
    .unwrap();
    assert_eq!(routines[1]["name"], "twice");
}
