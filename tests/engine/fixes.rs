//! Applying a diagnostic's fix removes that diagnostic.

use crate::engine;
use exprlab::{
    DIALECTS, Dialect, Engine, Limits,
    model::{Diagnostic, Fix},
};
use exprlab_fuzz::{corpus, read_cases};
use std::path::Path;

/// A few of the cases never end.
const LIMITS: Limits = Limits {
    steps: 1_000_000,
    ..Limits::DEFAULT
};

fn diagnostics(engine: &mut Engine, source: &str) -> Vec<Diagnostic> {
    engine.run(source, (), LIMITS).full_diagnostics().to_vec()
}

pub fn apply(fix: &Fix, source: &str) -> String {
    let mut fixed = source.to_string();
    fixed.replace_range(fix.span.start as usize..fix.span.end as usize, &fix.text);
    fixed
}

/// Checks that the first diagnostic of each broken text has the fix that gives the mended one, and that the mended one
/// has no diagnostics. Each pair is tried again below a comment whose characters take several bytes.
fn assert_mends(id: &str, pairs: &[(&str, &str)]) {
    let comment = Dialect::by_id(id).unwrap().line_comment;
    let mut engine = engine(id);
    let mut failures = Vec::new();
    for head in [String::new(), format!("{comment} naïve 数 🐈\n")] {
        for (broken, mended) in pairs {
            let broken = format!("{head}{broken}");
            let mended = format!("{head}{mended}");
            let found = diagnostics(&mut engine, &broken);
            let fix = found.first().and_then(|first| first.fix.as_ref());
            let fixed = fix.map(|fix| apply(fix, &broken));
            if fixed.as_ref() != Some(&mended) {
                failures.push(format!("{broken:?} became {fixed:?}, by {found:?}"));
            }
            let left = diagnostics(&mut engine, &mended);
            if !left.is_empty() {
                failures.push(format!("{mended:?} still has {left:?}"));
            }
        }
    }
    assert!(failures.is_empty(), "{id}:\n{}", failures.join("\n"));
}

#[test]
fn a_near_name_is_put_in() {
    assert_mends(
        "ml",
        &[
            ("total = 1; ['é', totl]", "total = 1; ['é', total]"),
            ("prnit(1)", "print(1)"),
            ("import mth;", "import math;"),
            ("whlie (false) { }", "while (false) { }"),
            ("x = None", "x = null"),
            (
                "function f(count) { return cuont; } f(1)",
                "function f(count) { return count; } f(1)",
            ),
            (
                "total = 1; try { totl } finally { }",
                "total = 1; try { total } finally { }",
            ),
        ],
    );
    assert_mends(
        "catspeak",
        &[
            ("string_uper(\"é\")", "string_upper(\"é\")"),
            ("let total = 1; totl + 1", "let total = 1; total + 1"),
            ("print(\"é\")", "show_message(\"é\")"),
        ],
    );
    assert_mends(
        "sgscript",
        &[
            ("var total = 1; 'é' $ totl;", "var total = 1; 'é' $ total;"),
            ("pritnln(1);", "println(1);"),
            ("var x = nil;", "var x = null;"),
        ],
    );
    assert_mends(
        "krypton",
        &[
            (
                "Var total = 1; \"é\" + totl",
                "Var total = 1; \"é\" + total",
            ),
            ("Var x As Ratonal;", "Var x As Rational;"),
            ("Var x As Float;", "Var x As Rational;"),
            ("print(1);", "Output(1);"),
            ("x = 1;", "Var x = 1;"),
        ],
    );
    assert_mends(
        "monkey2",
        &[
            ("Local total:=1\n\"é\"+totl", "Local total:=1\n\"é\"+total"),
            ("Local x:Strng", "Local x:String"),
            ("Local x:Integer", "Local x:Int"),
            (
                "While False\n\tPrint 1\nWnd",
                "While False\n\tPrint 1\nWend",
            ),
        ],
    );
}

#[test]
fn a_near_field_is_put_in() {
    assert_mends(
        "ml",
        &[
            ("'é'.uper()", "'é'.upper()"),
            ("'uper'.uper()", "'uper'.upper()"),
            ("'a'.cuont('cuont')", "'a'.count('cuont')"),
            ("[1].push(2)", "[1].append(2)"),
            ("import math; math.sqtr(4)", "import math; math.sqrt(4)"),
            ("x = {name: 1}; x['nmae']", "x = {name: 1}; x['name']"),
            (
                "x = {'größe': 1}; x['gröeß']",
                "x = {'größe': 1}; x['größe']",
            ),
            (
                "x = {greet: fn() => 1}; x.gret()",
                "x = {greet: fn() => 1}; x.greet()",
            ),
        ],
    );
    assert_mends(
        "sgscript",
        &[
            ("['é'].length;", "['é'].size;"),
            ("'é'.size;", "'é'.length;"),
            ("[1].append(2);", "[1].push(2);"),
        ],
    );
    assert_mends("krypton", &[("\"é\".Lenght", "\"é\".Length")]);
    assert_mends(
        "monkey2",
        &[
            ("\"é\".Lenght", "\"é\".Length"),
            ("\"é\".toUpper()", "\"é\".ToUpper()"),
        ],
    );
}

#[test]
fn a_foreign_operator_is_replaced_with_the_spaces_that_it_needs() {
    assert_mends(
        "ml",
        &[
            ("'é'==='e'", "'é'=='e'"),
            ("1 <> 2", "1 != 2"),
            ("true and false", "true && false"),
            ("true&false", "true&&false"),
        ],
    );
    assert_mends(
        "catspeak",
        &[
            ("true&&false", "true and false"),
            ("true || false", "true or false"),
            ("\"é\"!==\"e\"", "\"é\"!=\"e\""),
        ],
    );
    assert_mends(
        "sgscript",
        &[
            ("'é'<>'e';", "'é'!='e';"),
            ("var x = 1 or 2;", "var x = 1 || 2;"),
            ("var x = {a = 1}; x->a;", "var x = {a = 1}; x.a;"),
        ],
    );
    assert_mends(
        "krypton",
        &[
            ("True&&False", "True And False"),
            ("True || False", "True Or False"),
            ("Output(!True);", "Output(Not True);"),
            ("Var a=!True;", "Var a= Not True;"),
            ("7%2", "7 Mod 2"),
            ("\"é\"<>\"e\"", "\"é\"!=\"e\""),
        ],
    );
    assert_mends(
        "monkey2",
        &[
            ("Print True&&False", "Print True And False"),
            ("Print 7%2", "Print 7 Mod 2"),
            ("Print 1<<2", "Print 1 Shl 2"),
            ("Print \"é\"!=\"e\"", "Print \"é\"<>\"e\""),
            ("Local a:=1\nPrint a??a", "Local a:=1\nPrint a ?Else a"),
        ],
    );
}

#[test]
fn a_missing_semicolon_goes_after_the_token_before() {
    assert_mends(
        "ml",
        &[
            ("a = 'é'  b = 2", "a = 'é';  b = 2"),
            ("if (true) { a = 1 b = 2 }", "if (true) { a = 1; b = 2 }"),
        ],
    );
    assert_mends(
        "sgscript",
        &[
            ("var a = 'é'", "var a = 'é';"),
            ("var a", "var a;"),
            ("var a = 1  // é\n", "var a = 1;  // é\n"),
            ("var a = 1\nvar b = 2;", "var a = 1;\nvar b = 2;"),
            ("var a = 1 var b = 2;", "var a = 1; var b = 2;"),
            ("if (true) { print(1) }", "if (true) { print(1); }"),
            ("include 'math'", "include 'math';"),
            (
                "print(function(x) = x + 1);",
                "print(function(x) = x + 1;);",
            ),
        ],
    );
    assert_mends(
        "krypton",
        &[
            ("Output(1)", "Output(1);"),
            ("Output(\"é\")  ... é\n", "Output(\"é\");  ... é\n"),
            ("Var a = 1", "Var a = 1;"),
            ("Var a As Int", "Var a As Int;"),
            ("Var a = 1; a = 2", "Var a = 1; a = 2;"),
            ("Var a = 1\nVar b = 2;", "Var a = 1;\nVar b = 2;"),
            ("Var a = 1 Var b = 2;", "Var a = 1; Var b = 2;"),
            ("If True { Output(1) }", "If True { Output(1); }"),
        ],
    );
}

#[test]
fn a_missing_bracket_or_comma_is_added() {
    for dialect in DIALECTS {
        assert_mends(dialect.id, &[("2 * (1 + 2", "2 * (1 + 2)")]);
    }
    assert_mends("ml", &[("['é', 2", "['é', 2]"), ("[1\n 2]", "[1,\n 2]")]);
    assert_mends("catspeak", &[("if true { 1", "if true { 1}")]);
}

#[test]
fn a_pasted_character_is_replaced() {
    for dialect in DIALECTS {
        assert_mends(
            dialect.id,
            &[
                ("2 × 3", "2 * 3"),
                ("2 ≤ 3", "2 <= 3"),
                ("2 +\u{200b} 3", "2 + 3"),
            ],
        );
    }
}

#[test]
fn there_is_no_fix_where_no_replacement_would_help() {
    let cases = [
        // The key is computed, so the misspelt word is not at the place of the error.
        ("ml", "key = 'nmae'; x = {name: 1}; x[key]"),
        // A name after a dot cannot have these letters.
        ("ml", "x = {'grüßen': fn() => 1}; x.gruessen()"),
        ("ml", "a = 1 : 2"),
        // The parser wants a `;` in these, but the hint has a better explanation.
        ("ml", "45 // the divisor"),
        ("sgscript", "var a = 1; -- a note"),
        ("krypton", "Output \"a\";"),
        ("krypton", "1 As Rational"),
        // No operand follows these operators, or they are part of another.
        ("catspeak", "true &&"),
        ("krypton", "Output(5!);"),
        ("monkey2", "Local a:=1\na%=2"),
    ];
    for (id, source) in cases {
        let found = diagnostics(&mut engine(id), source);
        assert_eq!(found[0].fix, None, "{id}: {source}");
    }
}

/// Gives where an offset of the broken text is in the fixed one.
fn moved(offset: u32, fix: &Fix) -> u32 {
    if offset < fix.span.end {
        offset
    } else {
        offset - (fix.span.end - fix.span.start) + fix.text.len() as u32
    }
}

#[test]
fn every_fix_of_the_cases_removes_its_diagnostic() {
    let mut failures = Vec::new();
    for dialect in DIALECTS {
        let mut engine = Engine::new(dialect);
        let file = format!("tests/diagnostics/{}{}", dialect.id, dialect.extensions[0]);
        let mut cases = read_cases(Path::new(&file), dialect);
        cases.extend(corpus(dialect));
        let mut fixes = 0;
        for case in cases {
            for before in diagnostics(&mut engine, &case.source) {
                let Some(fix) = &before.fix else { continue };
                fixes += 1;
                let fixed = apply(fix, &case.source);
                let start = moved(before.span.start, fix);
                let is_same =
                    |after: &Diagnostic| after.code == before.code && after.span.start == start;
                if let Some(after) = diagnostics(&mut engine, &fixed).into_iter().find(is_same) {
                    failures.push(format!("{}: {fixed:?} still has {after:?}", case.name));
                }
            }
        }
        assert!(fixes >= 5, "{} has only {fixes} fixes", dialect.id);
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn both_marks_of_a_pasted_quotation_are_straightened() {
    for id in ["ml", "catspeak", "sgscript", "krypton", "monkey2"] {
        assert_mends(
            id,
            &[("“é b” + \"c\"", "\"é b\" + \"c\""), ("„a“", "\"a\"")],
        );
    }
    assert_mends("ml", &[("x = ‘a’", "x = 'a'")]);
}

#[test]
fn a_fault_in_an_earlier_text_is_worded_from_that_text_and_has_no_fix() {
    for (id, first, second) in [
        ("ml", "total = 1; function g() { return totl; }", "g()"),
        (
            "catspeak",
            "total = fun () { }; g = fun () { totl() }",
            "g()",
        ),
    ] {
        let mut engine = engine(id);
        let mut session = engine.session((), Limits::DEFAULT);
        assert!(engine.run_in(&mut session, first).is_ok());
        let outcome = engine.run_in(&mut session, second);
        let [error] = outcome.full_diagnostics() else {
            panic!("{id}: {:?}", outcome.diagnostics);
        };
        assert_eq!(error.code, exprlab::model::Code::UnknownName, "{id}");
        assert!(error.message.contains("`totl`"), "{}", error.message);
        assert_eq!(error.hint.as_deref(), Some("did you mean `total`?"));
        assert_eq!((error.span.text(second), &error.fix), ("g()", &None));
    }
}
