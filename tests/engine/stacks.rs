//! The calls in progress that an error or a warning lists.

use crate::{engine, ml};
use exprlab::{Limits, Outcome, model::StackEntry};

fn stack_of(outcome: &Outcome) -> Vec<StackEntry> {
    let last = outcome.full_diagnostics().last();
    last.expect("a diagnostic").stack.clone()
}

/// Gives each call as `name@line`.
fn calls(id: &str, source: &str) -> String {
    let stack = stack_of(&engine(id).run(source, (), Limits::DEFAULT));
    let calls = stack
        .iter()
        .map(|call| format!("{}@{}", call.name, call.line));
    calls.collect::<Vec<_>>().join(" ")
}

fn assert_calls(samples: &[(&str, &str, &str)]) {
    let found = samples
        .iter()
        .map(|&(id, source, expected)| (source, expected, calls(id, source)));
    let wrong: Vec<_> = found
        .filter(|(_, expected, found)| expected != found)
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn every_dialect_lists_the_calls_from_the_innermost_to_the_top_level() {
    let expected = "inner@1 outer@2 @3";
    assert_calls(&[
        (
            "ml",
            "function inner(n) { return 1 / n; }\nfunction outer() { return inner(0) + 1; }\nouter()",
            expected,
        ),
        (
            "catspeak",
            "inner = fun(n) { throw n }\nouter = fun { inner(0) + 1 }\nouter()",
            expected,
        ),
        (
            "sgscript",
            "function inner(n) { return 1 / n; }\nfunction outer() { return inner(0) + 1; }\nouter()",
            expected,
        ),
        (
            "krypton",
            "Func inner(n As Int) As Rational { Return 1.5 Mod n; }\nFunc outer() As Rational { Return inner(0) + 1; }\nouter()",
            expected,
        ),
        (
            "monkey2",
            "Function inner:Int(n:Int)\nReturn 1/n\nEnd\nFunction outer:Int()\nReturn inner(0)+1\nEnd\nouter()",
            "inner@2 outer@5 @7",
        ),
    ]);
}

#[test]
fn an_error_outside_any_call_has_no_stack() {
    assert_calls(&[
        ("ml", "1 / 0", ""),
        ("ml", "function f() { return 1; } f(); f() / 0", ""),
        ("ml", "function f(a) { return a; } f()", ""),
        ("sgscript", "1 / 0", ""),
        ("monkey2", "Local a:=New Stack<Int>\na.Pop()", ""),
    ]);
}

#[test]
fn a_function_without_a_name_is_called_after_what_it_is_given_to() {
    assert_calls(&[
        (
            "ml",
            "f = fn(x) => 1 / x;\no = { go: fn() => f(0) };\no.run = fn() => o.go();\no.run()",
            "f@1 go@2 run@3 @4",
        ),
        ("ml", "fs = [fn() => 1 / 0];\nfs[0]()", "<anonymous>@1 @2"),
        (
            "catspeak",
            "let f = fun { throw 1 }\nlet o = { go: fun(g) { g() } }\no.go(f)",
            "f@1 go@2 @3",
        ),
        (
            "sgscript",
            "var f = function() { return 1 % 0; };\no = { go = function(g) { return g(); } };\no.go(f);",
            "f@1 go@2 @3",
        ),
    ]);
    let shown = |source| ml().run(source, (), Limits::DEFAULT).display();
    assert_eq!(shown("f = fn() => 1; f"), shown("[fn() => 1][0]"));
}

#[test]
fn an_entry_has_the_place_where_its_function_is_now() {
    let source = "function f(s) {\n  return 'é' + s - 1;\n}\nx = [f('a')];";
    let stack = stack_of(&ml().run(source, (), Limits::DEFAULT));
    let places: Vec<_> = stack
        .iter()
        .map(|call| (call.span.text(source), call.line, call.column))
        .collect();
    assert_eq!(places, [("'é' + s - 1", 2, 10), ("f('a')", 4, 6)]);
}

#[test]
fn a_library_that_calls_back_is_left_out() {
    assert_calls(&[
        (
            "ml",
            "import functional;\nfunction f() {\nreturn functional.map(fn(x) =>\n1 / x, [0]); }\nf()",
            "<anonymous>@4 f@3 @5",
        ),
        (
            "sgscript",
            "function by(a, b) { return a / 0; }\n[2, 1].sort_custom(by);",
            "by@1 @2",
        ),
        (
            "monkey2",
            "Function By:Int(a:Int,b:Int)\nReturn a/(b-b)\nEnd\nLocal s:=New Stack<Int>(New Int[](2,1))\ns.Sort(By)",
            "By@2 @5",
        ),
    ]);
}

#[test]
fn clean_up_code_keeps_the_stack_and_a_caught_error_leaves_none_behind() {
    let fails = "function f() { return 1 / 0; }\n";
    assert_calls(&[
        (
            "ml",
            &format!("{fails}function g() {{ try {{ f(); }}\nfinally {{ print(1); }} }}\ng()"),
            "f@1 g@2 @4",
        ),
        (
            "ml",
            &format!("{fails}function g() {{ try {{ f(); }}\nexcept {{ [][1]; }} }}\ng()"),
            "g@3 @4",
        ),
        (
            "ml",
            &format!("{fails}try {{ f(); }} except {{ }}\n[][1]"),
            "",
        ),
    ]);
}

#[test]
fn a_long_stack_is_cut_in_the_middle() {
    let source = "function down(n) { return n ? 1 + down(n - 1) : 1 / 0; }\nfunction start() { return 1 + down(199); }\nstart()";
    let stack = stack_of(&ml().run(source, (), Limits::DEFAULT));
    let omitted: Vec<_> = stack
        .iter()
        .enumerate()
        .filter(|(_, call)| call.omitted > 0)
        .collect();
    assert_eq!((stack.len(), omitted.len()), (50, 1));
    assert_eq!((omitted[0].0, omitted[0].1.omitted), (24, 202 - 50));
    assert_eq!(stack[0].span.text(source), "1 / 0");
    assert_eq!(
        [&stack[47].name, &stack[48].name, &stack[49].name],
        ["down", "start", ""]
    );
}

#[test]
fn a_limit_says_where_it_was_reached() {
    let limits = Limits {
        steps: 10_000,
        depth: Some(20),
        ..Limits::DEFAULT
    };
    let mut engine = ml();
    let endless = stack_of(&engine.run("function f() { while (true) { } } f()", (), limits));
    assert_eq!(
        endless.iter().map(|call| &call.name).collect::<Vec<_>>(),
        ["f", ""]
    );
    let deep = stack_of(&engine.run("function f() { return 1 + f(); } f()", (), limits));
    assert_eq!(deep.len(), 21);
    let endless = "f = fun () { 1 + f() }\nf()";
    let deep = stack_of(&crate::engine("catspeak").run(endless, (), limits));
    assert_eq!(deep.len(), 21);
}

#[test]
fn a_stack_enters_the_earlier_texts_of_a_session() {
    for (id, inner, outer) in [
        (
            "ml",
            "\nfunction inner(n) { return 1 / n; }",
            "\n\nfunction outer() { return inner(0) + 1; }",
        ),
        (
            "catspeak",
            "\ninner = fun(n) { throw n }",
            "\n\nlet outer = fun { inner(0) + 1 }",
        ),
        (
            "sgscript",
            "\nfunction inner(n) { return 1 / n; }",
            "\n\nfunction outer() { return inner(0) + 1; }",
        ),
        (
            "krypton",
            "\nFunc inner(n As Int) As Rational { Return 1.5 Mod n; }",
            "\n\nFunc outer() As Rational { Return inner(0) + 1; }",
        ),
        (
            "monkey2",
            "Function inner:Int(n:Int)\nReturn 1/n\nEnd",
            "\nFunction outer:Int()\nReturn inner(0)+1\nEnd",
        ),
    ] {
        let mut engine = engine(id);
        let mut session = engine.session((), Limits::DEFAULT);
        assert!(
            engine
                .run_named(&mut session, inner, Some("library"))
                .is_ok(),
            "{id}"
        );
        assert!(engine.run_in(&mut session, outer).is_ok(), "{id}");
        let outcome = engine.run_in(&mut session, "1 + outer()");
        let stack = stack_of(&outcome);
        let places: Vec<_> = stack
            .iter()
            .map(|call| (call.file.as_deref(), call.line))
            .collect();
        assert_eq!(
            places,
            [(Some("library"), 2), (Some("<text 2>"), 3), (None, 1)],
            "{id}"
        );
        // The diagnostic itself stays in the text that was run.
        assert_eq!(
            outcome.diagnostics[0].span.text("1 + outer()"),
            "outer()",
            "{id}"
        );
    }
}
