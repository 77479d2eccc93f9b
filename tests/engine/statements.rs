//! Where statements end, whether they are complete, and what they bind.

use exprlab::{
    Category, DIALECTS, Dialect, Engine, Limits,
    model::{Reading, Statement},
};
use exprlab_fuzz::{Mutator, check_reading, corpus};
use std::panic::{AssertUnwindSafe, catch_unwind};

fn statements(id: &str, source: &str, reading: Reading) -> Vec<Statement> {
    Dialect::by_id(id).unwrap().statements(source, reading)
}

/// Gives each statement's text. An incomplete one is followed by an ellipsis.
fn cut(id: &str, source: &str, reading: Reading) -> Vec<String> {
    let show = |statement: &Statement| {
        let mark = if statement.is_complete { "" } else { "…" };
        format!("{}{mark}", statement.span.text(source))
    };
    statements(id, source, reading).iter().map(show).collect()
}

/// Joins the expected statements into a text, a line apart, and checks that it is cut into them again.
fn assert_cuts(reading: Reading, samples: &[(&str, &[&str])]) {
    let found = samples.iter().map(|&(id, expected)| {
        let source = expected.join("\n").replace('…', "");
        (id, expected, cut(id, &source, reading))
    });
    let wrong: Vec<_> = found
        .filter(|(_, expected, found)| found != expected)
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_program_is_cut_as_a_run_reads_it() {
    assert_cuts(
        Reading::AsProgram,
        &[
            (
                "ml",
                &[
                    "total = 10\n  - 5;",
                    "if (total) { 1; }\n\nelse { 2; }",
                    "total",
                ],
            ),
            ("ml", &["try { f(); }\nexcept { }\nfinally { }", "[1,\n2]"]),
            (
                "catspeak",
                &["let a = 10\n- 5", "if a { 1 }\nelse { 2 }", "a"],
            ),
            (
                "sgscript",
                &[
                    "a = 1;",
                    "if (a) b = 1;\nelse b = 2;",
                    "do { } while (a);",
                    "a",
                ],
            ),
            (
                "krypton",
                &["Var a = 1;", "If a > 0 { a = 2; }\nElse { a = 3; }", "a"],
            ),
            (
                "monkey2",
                &["Local a:=1+\n2", "If a\n  a=2\nElse\n  a=3\nEndif", "a"],
            ),
        ],
    );
}

#[test]
fn a_statement_that_breaks_off_is_incomplete() {
    assert_cuts(
        Reading::AsProgram,
        &[
            ("ml", &["a = 1;", "b = [1,\n2,…"]),
            ("ml", &["a = 1;", "function f() {\n  return 1;…"]),
            ("ml", &["a +…"]),
            ("catspeak", &["let a = 1", "let b = \"one\ntwo…"]),
            ("catspeak", &["while true {…"]),
            ("sgscript", &["a = 1;", "/* a comment\nthat goes on…"]),
            ("sgscript", &["while (a)…"]),
            ("krypton", &["Var a = 1;", "Var b = 2…"]),
            (
                "krypton",
                &["8 >> a comment that a run lets end with the text…"],
            ),
            ("monkey2", &["Local a:=1", "Function F()\n  Print 1…"]),
            ("monkey2", &["Local a:=1", "#Rem\nnot code…"]),
        ],
    );
}

#[test]
fn a_statement_with_an_error_is_set_apart_from_those_around_it() {
    assert_cuts(
        Reading::AsProgram,
        &[
            ("ml", &["a = 1;", "b = 2 +* 3;", "c = 3;"]),
            ("ml", &["function f() {\n  x = = 1;\n  return x;\n}", "f()"]),
            ("ml", &["if (a b) {\n  1;\n}\nelse {\n  2;\n}", "3"]),
            ("catspeak", &["let a = 1", ")", "let b = 2"]),
            ("sgscript", &["a = [\n1,\n,,\n];", "b = 2;"]),
            ("krypton", &["Var a = 1 1;", "Var b = 2;"]),
            (
                "monkey2",
                &["Function F()\n  Local =\n  Print 1\nEnd", "F()"],
            ),
        ],
    );
}

#[test]
fn a_broken_statement_keeps_a_body_that_is_not_indented() {
    assert_cuts(
        Reading::AsProgram,
        &[
            (
                "monkey2",
                &["If False\nLocal a:=1 != 2\nPrint 1\nEndif", "Print 2"],
            ),
            (
                "monkey2",
                &["While 1 +* 2\nIf a\nPrint 1\nEnd\nPrint 2\nWend", "Print 3"],
            ),
            (
                "monkey2",
                &["Print 1 +* 2", "Function F()\nPrint *\nPrint 5\nEnd", "F()"],
            ),
            (
                "monkey2",
                &["f( Lambda()\nPrint *\nPrint 5\nEnd )", "Print 6"],
            ),
            (
                "sgscript",
                &["if (1 and 2)\nprint(1);\nelse\nprint(2);", "print(3);"],
            ),
            (
                "sgscript",
                &["for (a b)\nwhile (c)\nprint(1);", "print(2);"],
            ),
            ("sgscript", &["print(1 +* 2)", "print(2);"]),
        ],
    );
}

#[test]
fn a_list_is_cut_at_each_line_that_is_not_indented() {
    assert_cuts(
        Reading::AsList,
        &[
            (
                "ml",
                &["1 + 2", "-3", "(4)", "[5]", "10\n  - 5", "f(\n1\n)"],
            ),
            ("catspeak", &["1 + 2", "-3", "if true { 1 }\nelse { 2 }"]),
            ("sgscript", &["1 + 2", "-3", "4 *\n5"]),
            ("krypton", &["1 + 2", "-3", "Var a = 1;", "a"]),
            ("monkey2", &["1+2", "-3", "If True\nPrint 1\nEndif"]),
        ],
    );
}

#[test]
fn statements_may_share_a_line_and_comments_are_part_of_none() {
    let source = "// first\na = 1; b = 'é'; // second\n\n";
    assert_eq!(
        cut("ml", source, Reading::AsProgram),
        ["a = 1;", "b = 'é';"]
    );
    for dialect in DIALECTS {
        let comment = format!("\n{} nothing\n", dialect.line_comment);
        assert_eq!(dialect.statements(&comment, Reading::AsProgram), []);
        assert_eq!(dialect.statements("", Reading::AsProgram), []);
    }
}

#[test]
fn a_statement_binds_what_it_declares_or_assigns_outside_its_blocks() {
    for (id, source, expected) in [
        ("ml", "a = b = 1;", "a b"),
        ("ml", "[a, b] = c;", "a b"),
        ("ml", "a.b = 1;", ""),
        ("ml", "function f(a) { b = a; }", "f"),
        ("ml", "import math as m;", "m"),
        ("ml", "if (a) { b = 1; }", ""),
        ("catspeak", "let f = fun(a) { let b = a }", "f"),
        ("sgscript", "var a = 1, b;", "a b"),
        ("sgscript", "class Point { }", "Point"),
        ("krypton", "Const A = 1;", "A"),
        ("krypton", "Func F(a As Int) { }", "F"),
        ("monkey2", "Local a:=1,b:=2", "a b"),
        ("monkey2", "Enum Colour\nRed,Green\nEnd", "Colour"),
        ("monkey2", "Class Point\nField x:Int\nEnd", "Point"),
    ] {
        let found = statements(id, source, Reading::AsProgram);
        assert_eq!(found.len(), 1, "{id}: {source}");
        assert_eq!(found[0].binds.join(" "), expected, "{id}: {source}");
    }
}

#[test]
fn the_statements_of_a_script_case_are_those_of_its_tree_and_each_reads_alone() {
    for dialect in DIALECTS {
        let mut engine = Engine::new(dialect);
        let mut count_statements = |source: &str| {
            let syntax = engine.syntax(source, (), Limits::DEFAULT);
            let mut errors = syntax.diagnostics.iter().filter(|found| found.is_error());
            let is_read = errors.all(|error| error.category == Category::Type);
            is_read.then(|| syntax.nodes.iter().filter(|node| node.depth == 1).count())
        };
        let mut wrong = Vec::new();
        for case in corpus(dialect) {
            let Some(count) = count_statements(&case.source) else {
                continue;
            };
            let found = dialect.statements(&case.source, Reading::AsProgram);
            let reads_alone =
                |statement: &Statement| dialect.group(statement.span.text(&case.source)).is_some();
            if found.len() != count || !found.iter().all(reads_alone) {
                wrong.push((case.name, cut(dialect.id, &case.source, Reading::AsProgram)));
            }
        }
        assert!(wrong.is_empty(), "{wrong:#?}");
    }
}

#[test]
fn no_code_of_a_generated_program_is_lost() {
    for dialect in DIALECTS {
        let is_faulty = |source: &String| {
            catch_unwind(AssertUnwindSafe(|| check_reading(dialect, source))).is_err()
        };
        let faulty: Vec<String> = Mutator::new(dialect)
            .programs(2)
            .take(3000)
            .filter(is_faulty)
            .collect();
        assert!(faulty.is_empty(), "{}: {faulty:#?}", dialect.id);
    }
}

/// The parser allocates for each token that it reads, so the bytes allocated count its work.
#[cfg(not(feature = "bindings"))]
#[test]
fn the_work_is_linear_in_the_length_of_the_text() {
    use crate::allocations::Allocated;

    let shapes = [
        ("a = [\n", "1,\n"),
        ("a = [\n", "1 1,\n"),
        ("", "1 + 2\n"),
        ("", "1 +\n"),
        ("", "-1\n"),
        ("", "a = = 1;\n"),
        ("", "(\n)\n"),
        ("", ")\n"),
        ("", "; "),
        ("", "\"\n"),
        ("", "#If\n"),
        ("f(\n", "  ) (\n"),
    ];
    for dialect in DIALECTS {
        for reading in [Reading::AsProgram, Reading::AsList] {
            for (start, line) in shapes {
                let work = |count: usize| {
                    let source = format!("{start}{}", line.repeat(count));
                    Allocated::by(|| dialect.statements(&source, reading))
                        .1
                        .total
                };
                let (short, long) = (work(250), work(2000));
                assert!(
                    long < 12 * short,
                    "{} {reading:?} {line:?}: {short}, {long}",
                    dialect.id
                );
            }
        }
    }
}
