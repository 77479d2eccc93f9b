//! Runs that wait for their host, and go on when it has a result.

use crate::engine;
use exprlab::{Data, Host, Limits, Piece, Run, model::Code};
use std::{cell::RefCell, rc::Rc};

/// Has the one function `ask`, and notes the calls that reach it directly.
#[derive(Clone)]
struct Asker {
    names: Vec<String>,
    signature: &'static str,
    direct_calls: Rc<RefCell<Vec<i64>>>,
}

impl Asker {
    fn new(dialect: &str) -> Asker {
        Asker {
            names: vec!["ask".into()],
            signature: if dialect == "krypton" {
                "(Int) As Int"
            } else {
                "Int(Int)"
            },
            direct_calls: Rc::default(),
        }
    }
}

impl Host for Asker {
    fn functions(&self) -> &[String] {
        &self.names
    }

    fn call(&mut self, _: usize, arguments: &Data) -> Data {
        self.direct_calls.borrow_mut().push(question(arguments));
        answer(question(arguments))
    }

    fn declared_type(&mut self, _: &str) -> Option<String> {
        Some(self.signature.into())
    }
}

/// Gives the first argument of a call.
fn question(arguments: &Data) -> i64 {
    let first = arguments.pieces().find_map(|piece| match piece {
        Piece::Int(number) => Some(number),
        Piece::Float(number) => Some(number as i64),
        _ => None,
    });
    first.unwrap()
}

fn answer(question: i64) -> Data {
    Data::from_iter([Piece::Int(10 * question)])
}

/// Answers the call that a run waits for, and gives its question. There is none if the run has ended.
fn answer_next(run: &mut Run) -> Option<i64> {
    let asked = question(&run.host_call()?.arguments);
    run.resume(&answer(asked));
    Some(asked)
}

fn answer_all(run: &mut Run) -> Vec<i64> {
    std::iter::from_fn(|| answer_next(run)).collect()
}

fn first_error(run: &mut Run) -> Code {
    run.outcome().unwrap().full_diagnostics()[0].code
}

/// Each program asks 1, 2 and 3, from inside calls, loops and the library's callbacks, and gives 60.
const PROGRAMS: [(&str, &str); 9] = [
    (
        "ml",
        "function f(n) { if (n == 4) { return 0; } return ask(n) + f(n + 1); } f(1)",
    ),
    (
        "ml",
        "import functional; sum(functional.map(ask, [1, 2, 3]))",
    ),
    (
        "ml",
        "import functional; sum(functional.map(fn(x) => [ask(x), str(x)][0], [1, 2, 3]))",
    ),
    (
        "ml",
        "t = 0; for (i in [1, 2]) { try { throw 'x'; } except { t = t + ask(i); } } try { 0; } finally { t = t + ask(3); } t",
    ),
    ("catspeak", "let f = fun (n) { ask(n) } f(1) + f(2) + f(3)"),
    (
        "catspeak",
        "array_reduce([1, 2, 3], fun (total, n) { total + ask(n) }, 0)",
    ),
    ("sgscript", "t = 0; foreach (n : [1, 2, 3]) t += ask(n); t"),
    ("krypton", "ask(1) + ask(2) + ask(3)"),
    (
        "monkey2",
        "Function F:Int( n:Int )\nReturn ask( n )\nEnd\nF( 1 )+F( 2 )+F( 3 )",
    ),
];

#[test]
fn suspended_runs_go_on_in_any_order() {
    for seed in 0..20 {
        let mut hosts = Vec::new();
        let mut runs = Vec::new();
        for (dialect, source) in PROGRAMS {
            let mut engine = engine(dialect);
            engine.stress_collector();
            let host = Asker::new(dialect);
            // Two runs of one engine wait at once, and both outlive it.
            for _ in 0..2 {
                let run = engine.start(source, host.clone(), Limits::default());
                runs.push((source, run, Vec::new()));
            }
            hosts.push(host);
        }
        let mut random = fastrand::Rng::with_seed(seed);
        while !runs.is_empty() {
            let position = random.usize(..runs.len());
            let (source, run, asked) = &mut runs[position];
            if let Some(question) = answer_next(run) {
                asked.push(question);
                continue;
            }
            let mut outcome = run.outcome().unwrap();
            assert_eq!(outcome.diagnostics, [], "{source}");
            assert_eq!(outcome.display(), "60", "{source}");
            assert_eq!(asked, &[1, 2, 3], "{source}");
            drop(outcome);
            runs.swap_remove(position);
        }
        assert!(
            hosts
                .iter()
                .all(|host| host.direct_calls.borrow().is_empty())
        );
    }
}

#[test]
fn a_run_that_is_answered_at_once_does_the_same() {
    for (dialect, source) in PROGRAMS {
        let host = Asker::new(dialect);
        let display = engine(dialect)
            .run(source, host.clone(), Limits::default())
            .display();
        assert_eq!(display, "60", "{source}");
        assert_eq!(*host.direct_calls.borrow(), [1, 2, 3], "{source}");
    }
}

#[test]
fn the_engine_is_free_while_a_run_waits_and_nothing_is_replayed() {
    let mut engine = engine("ml");
    let source = "print('before'); x = ask(1); print('between'); x + ask(2)";
    let mut run = engine.start(source, Asker::new("ml"), Limits::default());
    while run.outcome().is_none() {
        assert_eq!(engine.run("x = 5; x", (), Limits::default()).display(), "5");
        answer_next(&mut run);
    }
    // An outcome can be read any number of times.
    for _ in 0..2 {
        let mut outcome = run.outcome().unwrap();
        assert_eq!(outcome.output(), b"before\nbetween\n");
        assert_eq!(outcome.display(), "30");
    }
}

#[test]
fn a_refusal_is_an_error_at_the_call_that_the_script_can_catch() {
    let refusal = Data::from_iter([Piece::Refused(b"no answer")]);
    let mut engine = engine("ml");

    let source = "try { ask(1); } except (e) { x = e.message; } [x, ask(2)]";
    let mut run = engine.start(source, Asker::new("ml"), Limits::default());
    run.resume(&refusal);
    assert_eq!(answer_all(&mut run), [2]);
    assert_eq!(run.outcome().unwrap().display(), "['no answer', 20]");

    let source = "function f() { return ask(1); } f()";
    let mut run = engine.start(source, Asker::new("ml"), Limits::default());
    run.resume(&refusal);
    let error = run.outcome().unwrap().full_diagnostics()[0].clone();
    assert_eq!(error.code, Code::HostError);
    assert_eq!(error.span.text(source), "ask(1)");
    assert_eq!(error.stack[0].name, "f");
}

#[test]
fn the_limits_span_the_whole_run() {
    let limits = Limits {
        steps: 100_000,
        ..Limits::DEFAULT
    };
    let mut run = engine("ml").start("while (true) { ask(1); }", Asker::new("ml"), limits);
    let calls = answer_all(&mut run).len();
    assert_eq!(first_error(&mut run), Code::StepLimit);

    let host = Asker::new("ml");
    engine("ml").run("while (true) { ask(1); }", host.clone(), limits);
    assert_eq!(calls, host.direct_calls.borrow().len());
    assert!(calls > 100);
}

#[test]
fn a_text_that_does_not_compile_has_ended_at_once() {
    let mut run = engine("ml").start("ask(1) +", Asker::new("ml"), Limits::default());
    assert!(run.host_call().is_none());
    assert_eq!(first_error(&mut run), Code::UnexpectedEnd);
}

#[test]
#[should_panic(expected = "the run has ended")]
fn a_run_that_has_ended_cannot_be_resumed() {
    engine("ml")
        .start("1", (), Limits::default())
        .resume(&answer(1));
}

/// Each program asks 1 and 3 where it can wait, and 2 where library code is on the machine's stack.
#[test]
fn a_call_under_library_code_goes_straight_to_the_host() {
    let programs = [
        (
            "sgscript",
            "class A { function __add(a, b) { return ask(2); } } ask(1) + (new A() + 0) + ask(3)",
        ),
        (
            "sgscript",
            "c = co_create(function() { yield(ask(2)); }); ask(1) + c.resume() + ask(3)",
        ),
        ("sgscript", "ask(1) + array_process([2], ask)[0] + ask(3)"),
        (
            "catspeak",
            "ask(1) + real(string({ toString: fun { ask(2) } })) + ask(3)",
        ),
    ];
    for (dialect, source) in programs {
        let mut engine = engine(dialect);
        engine.stress_collector();
        let host = Asker::new(dialect);
        let mut run = engine.start(source, host.clone(), Limits::default());
        assert_eq!(answer_all(&mut run), [1, 3], "{source}");
        assert_eq!(*host.direct_calls.borrow(), [2], "{source}");
        assert_eq!(run.outcome().unwrap().display(), "60", "{source}");
    }
}
