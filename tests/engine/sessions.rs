//! What a session's text leaves to the next, where a plain run has nothing like it.

use crate::engine;
use exprlab::{Data, Limits, Piece, model::Code};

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

/// A function with a default value in Monkey2 runs more of the script, and so collects, between its arguments and the call.
#[test]
fn a_host_calls_reads_and_sets_while_the_collector_runs_at_every_allocation() {
    for (dialect, source) in [
        ("ml", "function join(a) { return a + tail; }"),
        ("catspeak", "join = fun(a) { a + tail }"),
        ("sgscript", "function join(a) { return a $ tail; }"),
        (
            "krypton",
            "Func join(a As String) As String { Return a + \" and a tail that is long\"; }",
        ),
        (
            "monkey2",
            "Function join:String( a:String,b:String=tail.Slice( 0,9 )+tail.Slice( 9 ) )\nReturn a+b\nEnd",
        ),
    ] {
        let mut engine = engine(dialect);
        engine.stress_collector();
        let mut session = engine.session((), Limits::default());
        let text = |text: &str| Data::from_iter([Piece::Text(text.as_bytes())]);
        let tail = text(" and a tail that is long");
        assert!(
            engine.set_in(&mut session, "tail", &tail).is_ok(),
            "{dialect}"
        );
        assert!(engine.run_in(&mut session, source).is_ok(), "{dialect}");

        let mut value = Data::default();
        let head = text("a head that is long");
        engine
            .call_in(&mut session, "join", &head)
            .write_value(&mut value);
        let joined = Piece::Text(b"a head that is long and a tail that is long");
        assert_eq!(value.pieces().last(), Some(joined), "{dialect}");
        value.clear();
        engine.get_in(&mut session, "tail").write_value(&mut value);
        assert_eq!(value, tail, "{dialect}");
        let unknown = engine.call_in(&mut session, "jion", &head);
        assert_eq!(unknown.full_diagnostics()[0].code, Code::UnknownName);
    }
}
