//! What a session's text leaves to the next, where a plain run has nothing like it.

use crate::engine;
use exprlab::Limits;

/// The display of each text's result, which is empty if it failed.
fn converse<const N: usize>(dialect: &str, texts: [&str; N]) -> [String; N] {
    let mut engine = engine(dialect);
    engine.stress_collector();
    let mut session = engine.session(
        (),
        Limits {
            steps: 100_000,
            ..Limits::DEFAULT
        },
    );
    texts.map(|text| engine.run_in(&mut session, text).display())
}

#[test]
fn a_function_that_uses_a_kept_variable_is_a_closure() {
    let texts = [
        "v = 1; typeof(function() use(v){})",
        "f = function() use(v) { return function() use(v) { return ++v; }; }; [typeof(f()), f()(), v]",
        "[typeof(function() use(v){}), typeof(function() { return function() use(own){}; })]",
    ];
    assert_eq!(
        converse("sgscript", texts),
        [
            r#""closure""#,
            r#"["closure", 2, 2]"#,
            r#"["closure", "func"]"#
        ]
    );
}

#[test]
fn a_thread_that_passes_a_limit_ends_with_all_that_it_owns() {
    let start = "function wait() { for (;;) yield; }
        function spin() { global a = subthread wait(), b = subthread wait(); yield; for (;;); }
        t = thread spin(); [t.running, a.running, b.running]";
    let texts = [
        start,
        "process_threads()",
        "[t.running, a.running, b.running]",
    ];
    assert_eq!(
        converse("sgscript", texts),
        ["[true, true, true]", "", "[false, false, false]"]
    );
}

#[test]
fn aborting_the_main_thread_ends_only_that_text() {
    let texts = [
        "_T.abort(); 1",
        "co_create(function() { yield(2); }).resume()",
    ];
    assert_eq!(converse("sgscript", texts), ["null", "2"]);
}
