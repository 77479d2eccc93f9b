//! Each limit from both sides.

use crate::{engine, ml, result};
use exprlab::{Category, DIALECTS, Engine, Limits};
use exprlab_fuzz::corpus;

const FEW_STEPS: Limits = Limits {
    steps: 1_000_000,
    ..Limits::DEFAULT
};
const LITTLE_MEMORY: Limits = Limits {
    memory: 1 << 20,
    ..Limits::DEFAULT
};

#[test]
fn steps() {
    let count_to = |end| {
        result(
            &mut ml(),
            &format!("i = 0; while (i < {end}) {{ i = i + 1; }} i"),
            FEW_STEPS,
        )
    };
    assert_eq!(count_to(490_000), Ok("490000".into()));
    assert_eq!(count_to(510_000), Err(Category::Limit));
}

#[test]
fn memory() {
    assert_eq!(
        result(&mut ml(), "len(range(60000))", LITTLE_MEMORY),
        Ok("60000".into())
    );
    assert_eq!(
        result(&mut ml(), "len(range(70000))", LITTLE_MEMORY),
        Err(Category::Limit)
    );
    assert_eq!(
        result(
            &mut ml(),
            "a = range(40000); b = range(40000); 1",
            LITTLE_MEMORY
        ),
        Err(Category::Limit)
    );
}

#[test]
fn garbage_does_not_count_and_neither_do_dead_cycles() {
    let source = "function make(n) { o = {s: 'x' * 1000}; o.me = o; o.f = fn() => o; } for (i in range(20000)) { make(i); } i";
    assert_eq!(result(&mut ml(), source, LITTLE_MEMORY), Ok("19999".into()));
}

#[test]
fn depth() {
    let descend = |calls: usize, depth| {
        let source = format!("function f(n) {{ return n == 1 ? 1 : 1 + f(n - 1); }} f({calls})");
        result(
            &mut ml(),
            &source,
            Limits {
                depth,
                ..Limits::DEFAULT
            },
        )
    };
    assert_eq!(descend(1000, None), Ok("1000".into()));
    assert_eq!(descend(1001, None), Err(Category::Runtime));
    assert_eq!(descend(200_000, Some(200_000)), Ok("200000".into()));
    assert_eq!(descend(11, Some(10)), Err(Category::Runtime));
    assert_eq!(descend(100_000_000, Some(usize::MAX)), Err(Category::Limit));
}

#[test]
fn each_dialect_has_its_own_depth() {
    let descents = [
        (
            "catspeak",
            1000,
            "f = fun (n) { if n == 1 { 1 } else { 1 + f(n - 1) } }; f(CALLS)",
        ),
        (
            "sgscript",
            199,
            "function f(n) { return if(n == 1, 1, 1 + f(n - 1)); } f(CALLS)",
        ),
        (
            "krypton",
            5000,
            "Func F(n As Int) As Int { If n == 1 { Return 1; } Return 1 + F(n - 1); } F(CALLS)",
        ),
        (
            "monkey2",
            20_000,
            "Function F:Int( n:Int )\nReturn n=1 ? 1 Else 1+F( n-1 )\nEnd\nF( CALLS )",
        ),
    ];
    for (dialect, most, source) in descents {
        let descend = |calls: usize| {
            result(
                &mut engine(dialect),
                &source.replace("CALLS", &calls.to_string()),
                Limits::DEFAULT,
            )
        };
        assert_eq!(
            [descend(most), descend(most + 1)],
            [Ok(most.to_string()), Err(Category::Runtime)],
            "{dialect}"
        );
    }
}

#[test]
fn calls_that_the_library_waits_for() {
    let descents = [
        (
            "catspeak",
            "let o = 1; let n = 0; while n < CALLS { o = { o, toString: fun { string(self.o) } }; n += 1 };
            real(string(o))",
        ),
        ("sgscript", "function f(n) { return if(n == 0, 1, sys_apply(f, null, [n - 1])); } f(CALLS)"),
    ];
    for (dialect, source) in descents {
        let limits = Limits {
            depth: Some(1000),
            ..Limits::DEFAULT
        };
        let descend = |calls: &str| {
            result(
                &mut engine(dialect),
                &source.replace("CALLS", calls),
                limits,
            )
        };
        assert_eq!(
            [descend("200"), descend("201")],
            [Ok("1".into()), Err(Category::Runtime)],
            "{dialect}"
        );
    }
}

#[test]
fn arguments_and_variables_in_every_dialect() {
    // A function of `ALL` its parameters, and a parameter; the same for its variables.
    let forms = [
        (
            "ml",
            "function f(ALL) { return 1; } f(ONES)",
            "NAME",
            "function f() { ALL return 1; } f()",
            "NAME = 1; ",
        ),
        (
            "catspeak",
            "f = fun (ALL) { 1 }; f(ONES)",
            "NAME",
            "f = fun { ALL 1 }; f()",
            "let NAME = 1; ",
        ),
        (
            "sgscript",
            "function f(ALL) { return 1; } f(ONES)",
            "NAME",
            "function f() { ALL return 1; } f()",
            "NAME = 1; ",
        ),
        (
            "krypton",
            "Func F(ALL) As Int { Return 1; } F(ONES)",
            "NAME As Int",
            "Func F() As Int { ALL Return 1; } F()",
            "Var NAME = 1; ",
        ),
        (
            "monkey2",
            "Function F:Int( ALL )\nReturn 1\nEnd\nF( ONES )",
            "NAME:Int",
            "Function F:Int()\nALL Return 1\nEnd\nF()",
            "Local NAME:=1\n",
        ),
    ];
    for (dialect, call, parameter, function, variable) in forms {
        // A function of Catspeak has two variables of its own, for `self` and `other`.
        let variables = if dialect == "catspeak" { 2046 } else { 2048 };
        for (whole, part, separator, most) in [
            (call, parameter, ",", 1000),
            (function, variable, "", variables),
        ] {
            let run = |count: usize| {
                let parts: Vec<_> = (0..count)
                    .map(|n| part.replace("NAME", &format!("v{n}")))
                    .collect();
                let source = whole
                    .replace("ALL", &parts.join(separator))
                    .replace("ONES", &vec!["1"; count].join(","));
                result(&mut engine(dialect), &source, Limits::DEFAULT)
            };
            assert_eq!(
                [run(most), run(most + 1)],
                [Ok("1".into()), Err(Category::Limit)],
                "{dialect}: {whole}"
            );
        }
    }
}

#[test]
fn instructions_for_each_byte() {
    // Each level evaluates the one inside it three times.
    let run = |levels| {
        let source = format!(
            "a = [0]; {}0{}",
            "a[".repeat(levels),
            "] *= 1".repeat(levels)
        );
        result(&mut engine("sgscript"), &source, Limits::DEFAULT)
    };
    assert_eq!([run(7), run(8)], [Ok("0".into()), Err(Category::Limit)]);
}

#[test]
fn diagnostics_before_a_run() {
    let mistakes = [
        ("ml", "1 = 2;\n"),
        ("catspeak", "1 = 2;\n"),
        ("sgscript", "1 = 2;\n"),
        ("krypton", "Output(1 - True);\n"),
        ("monkey2", "Print 1+New Object\n"),
    ];
    for (dialect, mistake) in mistakes {
        let count = |lines| {
            engine(dialect)
                .run(&mistake.repeat(lines), (), Limits::DEFAULT)
                .diagnostics
                .len()
        };
        assert_eq!([19, 20, 21].map(count), [19, 20, 20], "{dialect}");
    }
}

#[test]
fn diagnostics_from_a_run() {
    let kinds = |count: usize| {
        let source = format!("for i:({count}) WARNING('w');");
        let mut engine = engine("sgscript");
        engine
            .run(&source, (), Limits::DEFAULT)
            .diagnostics
            .iter()
            .map(|it| it.category)
            .collect::<Vec<_>>()
    };
    assert_eq!(kinds(100), [Category::Runtime; 100]);
    assert_eq!(
        kinds(150),
        [&[Category::Runtime; 100][..], &[Category::Limit]].concat()
    );
}

#[test]
fn each_dialect_counts_its_output() {
    let prints = [
        ("catspeak", r#"show_message("abc")"#),
        ("sgscript", "println('abc');"),
        ("sgscript", "errprint('abc');"),
        ("sgscript", "WARNING('abc');"),
        ("krypton", r#"Output("abc");"#),
        ("monkey2", r#"Print "abc""#),
    ];
    for (dialect, source) in prints {
        let error = |output| {
            result(
                &mut engine(dialect),
                source,
                Limits {
                    output,
                    ..Limits::DEFAULT
                },
            )
            .err()
        };
        assert_eq!(
            [error(4), error(3)],
            [None, Some(Category::Limit)],
            "{source}"
        );
    }
}

#[test]
fn display() {
    let show = |length: usize, output| {
        let display = result(
            &mut ml(),
            &format!("'a' * {}", length - 2),
            Limits {
                output,
                ..Limits::DEFAULT
            },
        );
        display.unwrap().ends_with('…')
    };
    assert_eq!(
        [
            show(4 << 20, 0),
            show((4 << 20) + 1, 0),
            show(5 << 20, 5 << 20)
        ],
        [false, true, false]
    );
}

#[test]
fn output_keeps_the_whole_characters_that_fit() {
    let print = |output| {
        let mut engine = ml();
        let outcome = engine.run(
            "print('aé')",
            (),
            Limits {
                output,
                ..Limits::DEFAULT
            },
        );
        (
            outcome.is_ok(),
            String::from_utf8(outcome.output().to_vec()).unwrap(),
        )
    };
    assert_eq!(print(4), (true, "aé\n".into()));
    assert_eq!(print(2), (false, "a".into()));
}

#[test]
fn a_script_cannot_catch_a_limit_or_run_after_one() {
    let limits = Limits {
        output: 100,
        memory: 1 << 20,
        ..FEW_STEPS
    };
    for body in [
        "while (true) { }",
        "'x' * 2000000;",
        "print('x' * 200);",
        "console.error('x' * 200);",
    ] {
        let mut engine = ml();
        let outcome = engine.run(
            &format!("try {{ {body} }} except {{ print('!'); }} finally {{ print('!'); }}"),
            (),
            limits,
        );
        assert_eq!(
            outcome.diagnostics.last().unwrap().category,
            Category::Limit,
            "{body}"
        );
        assert!(!outcome.output().contains(&b'!'), "{body}");
    }
}

/// Each would print `!` if it got past the limit in `BODY`.
#[test]
fn limits_hold_wherever_a_script_runs() {
    let catspeak = (
        "catspeak",
        [
            "while true { }",
            "string_repeat(\"x\", 2000000)",
            "while true { show_message(1) }",
        ],
        &[
            "do { BODY } catch { } show_message(\"!\")",
            "array_map([1], fun { do { BODY } catch { } }) catch { } show_message(\"!\")",
            "string({ toString: fun { BODY } }) catch { } show_message(\"!\")",
            "array_sort([1, 2], method({}, fun { BODY })) catch { } show_message(\"!\")",
        ][..],
    );
    let sgscript = (
        "sgscript",
        ["for (;;);", "array_sized(100000);", "for (;;) print(1);"],
        &[
            "function f() { BODY } @f(); print('!');",
            "function f() { defer print('!'); BODY } pcall(f, function() { print('!'); }); print('!');",
            "pcall(function() { WARNING('w'); }, function() { BODY }); print('!');",
            "eval('BODY'); print('!');",
            "c = co_create(function() { yield; BODY }); c.resume(); c.resume(); print('!');",
            "function f() { yield; BODY } thread f(); process_threads(); print('!');",
            "[1, 2].sort_custom(function() { BODY }); print('!');",
            "class A { function __add() { BODY } } new A() + 1; print('!');",
        ][..],
    );
    let monkey2 = (
        "monkey2",
        [
            "Repeat\nForever",
            "\"x\".Dup( 2000000 )",
            "Repeat\nPrint 1\nForever",
        ],
        &[
            "Try\nBODY\nCatch e:Throwable\nPrint \"!\"\nEnd\nPrint \"!\"",
            "New IntStack( 2 ).Sort( Lambda:Int( a:Int,b:Int )\nBODY\nReturn 0\nEnd )\nPrint \"!\"",
            "Function F:Int()\nBODY\nReturn 0\nEnd\nStruct S\nField n:=F()\nEnd\nNew S[2]\nPrint \"!\"",
        ][..],
    );
    for (dialect, bodies, places) in [catspeak, sgscript, monkey2] {
        for source in places
            .iter()
            .flat_map(|place| bodies.map(|body| place.replace("BODY", body)))
        {
            let mut engine = engine(dialect);
            let outcome = engine.run(
                &source,
                (),
                Limits {
                    output: 100,
                    memory: 1 << 20,
                    ..FEW_STEPS
                },
            );
            assert_eq!(
                outcome.diagnostics.last().map(|last| last.category),
                Some(Category::Limit),
                "{source}"
            );
            assert!(!outcome.output().contains(&b'!'), "{source}");
        }
    }
}

#[test]
fn a_thrown_message_is_cut() {
    let message = |count| {
        ml().run(&format!("throw 'é' * {count}"), (), Limits::DEFAULT)
            .diagnostics[0]
            .message
            .clone()
    };
    let (whole, cut) = ("é".repeat(1000), "é".repeat(1000) + "…");
    assert_eq!(
        [1000, 1001, 1_000_000].map(message),
        [whole, cut.clone(), cut]
    );
}

#[test]
fn a_flood_of_warnings_is_bounded() {
    let mut engine = engine("sgscript");
    let outcome = engine.run("for (;;) x = nothing;", (), Limits::DEFAULT);
    assert_eq!(outcome.diagnostics.len(), 102);
    assert_eq!(outcome.diagnostics[101].category, Category::Limit);
    assert!(!outcome.is_ok());
}

#[test]
fn library_work_is_charged() {
    let huge = [
        "range(1000000000000)",
        "[0] * 4611686018427387904",
        "'ab' * 100000000000000000000000",
        "'a'.center(1000000000000)",
        "format(1, '0999999999999')",
        "math.pow(9, math.pow(9, 9))",
        "math.factorial(1000000000000)",
        "json.prettyPrint([1], 1000000000000)",
        "functional.times(1000000000000, str)",
        "sorted(range(50000, 0, -1))",
        "('a' * 100000).find('a' * 50000 + 'b')",
        "a = [1]; for (i in range(80)) { a = [a, a]; } str(a)",
        "a = [1]; functional.forEach(a.append, a)",
        "a = []; a.append(a); b = [1]; b.insert(0, b); a < b",
    ];
    for source in huge {
        let source = format!("import math; import json; import functional; {source}");
        assert_eq!(
            result(&mut ml(), &source, FEW_STEPS),
            Err(Category::Limit),
            "{source}"
        );
    }
}

#[test]
fn a_value_that_is_endless_in_print_is_cut() {
    let display = result(
        &mut ml(),
        "a = [1]; for (i in range(80)) { a = [a, a]; } a",
        Limits::DEFAULT,
    )
    .unwrap();
    assert!(display.starts_with("[[[[") && display.ends_with('…') && display.len() < 5 << 20);
}

/// Raising a limit a little at a time lets each charge be the one that fails.
#[test]
fn any_limit_gives_the_right_result_or_a_limit_error() {
    for dialect in DIALECTS {
        let mut engine = Engine::new(dialect);
        for case in corpus(dialect) {
            let unlimited = result(&mut engine, &case.source, Limits::DEFAULT);
            for amount in (0..4000).step_by(97) {
                for limits in [
                    Limits {
                        steps: amount,
                        ..Limits::DEFAULT
                    },
                    Limits {
                        memory: amount as usize,
                        ..Limits::DEFAULT
                    },
                ] {
                    let limited = result(&mut engine, &case.source, limits);
                    let is_right = limited == unlimited
                        || limited == Err(Category::Limit)
                        || unlimited.is_err() && limited.is_err();
                    assert!(is_right, "{} gave {limited:?} under {limits:?}", case.name);
                }
            }
        }
    }
}
