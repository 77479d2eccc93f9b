//! Holds single texts to all the places that their syntax errors blame.

use exprlab::{Dialect, Engine, Positions};

/// Each error is given as its line and the text that it underlines.
#[track_caller]
fn assert_blames(id: &str, source: &str, expected: &[(u32, &str)]) {
    let diagnostics = Engine::new(Dialect::by_id(id).unwrap())
        .parse(source)
        .diagnostics;
    let spans = diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .map(|error| error.span);
    let blamed: Vec<_> = spans
        .map(|span| {
            (
                Positions::new(source).line_and_column(span.start).0,
                span.text(source),
            )
        })
        .collect();
    assert_eq!(blamed, expected, "{id}: {source:?} gives {diagnostics:#?}");
}

#[test]
fn a_keyword_in_a_list_of_several_lines() {
    assert_blames(
        "catspeak",
        "global.cfg = {\nsize: 1,\nthrow: 2,\n}",
        &[(3, "throw")],
    );
    assert_blames("catspeak", "var_1 = {\nthrow: 2,\n}", &[(2, "throw")]);
    assert_blames(
        "ml",
        "cfg = {\nsize: 1,\nlimit: throw,\n};",
        &[(3, "throw")],
    );
    assert_blames(
        "sgscript",
        "global cfg = {\nsize = 1,\nlimit = while,\n};",
        &[(3, "while")],
    );
    assert_blames(
        "krypton",
        "Func F(\nsize As Int,\nWhile As Int\n) { }",
        &[(3, "While")],
    );
    assert_blames(
        "monkey2",
        "Class Cfg\nField size:Int\nField throw:Int\nEnd",
        &[(3, "throw")],
    );
}

#[test]
fn a_block_without_its_end_is_found_by_its_indentation() {
    assert_blames(
        "ml",
        "function f() {\n  if (a) {\n    b = 1;\n  c = 2;\n}",
        &[(2, "{")],
    );
    assert_blames(
        "catspeak",
        "f = fun {\n  if a {\n    b = 1\n  c = 2\n}",
        &[(2, "{")],
    );
    assert_blames(
        "sgscript",
        "function f()\n{\n\tif (a)\n\t{\n\t\tb = 1;\n\tc = 2;\n}",
        &[(4, "{")],
    );
    assert_blames(
        "krypton",
        "Func F() {\r\n  If a {\r\n    b = 1;\r\n  c = 2;\r\n}",
        &[(2, "{")],
    );
    assert_blames(
        "monkey2",
        "Function F()\n\tIf a\n\t\tb=1\n\tc=2\nEnd",
        &[(2, "If")],
    );
}

#[test]
fn a_misspelt_end_is_told_from_a_name_that_is_like_it() {
    assert_blames(
        "monkey2",
        "For Local i:=1 To 3\n\tPrint i\nNxet",
        &[(3, "Nxet")],
    );
    assert_blames(
        "monkey2",
        "For Local i:=1 To 3\n\tPrint i\nText.Clear()",
        &[(1, "For")],
    );
}

#[test]
fn a_block_without_its_start_is_found_by_its_indentation() {
    assert_blames(
        "ml",
        "a = 1;\nrates =\n  hour: 4,\n  day: 20\n};",
        &[(2, "rates")],
    );
    assert_blames(
        "sgscript",
        "a = 1;\nwhile (a)\n  b = 1;\n  c = 2;\n}",
        &[(2, "while")],
    );
    assert_blames(
        "monkey2",
        "Local a:=1\nIf a Print 1\n\tPrint 2\nEndif",
        &[(2, "If")],
    );
}

#[test]
fn a_line_that_breaks_off_is_blamed_before_the_assignment_below_it() {
    assert_blames(
        "ml",
        "price = 30;\ntotal = price +\ncount = 2;",
        &[(2, "+")],
    );
    assert_blames(
        "ml",
        "if (a) {\r\n  t = 1 + 2 * // Rate\r\n  a.b[1] = 2;\r\n}",
        &[(2, "*")],
    );
    assert_blames(
        "catspeak",
        "price = 30\nlet total = price -\ncount += 2",
        &[(2, "-")],
    );
    assert_blames("krypton", "Var c = 1;\nVar t = c +\nc = 2;", &[(2, "+")]);
    assert_blames("krypton", "Var c = 1;\nc = c Mod\nc = 2;", &[(2, "Mod")]);
    assert_blames("monkey2", "Local c:=1\nLocal t:=c +\nc += 2", &[(2, "+")]);
}

#[test]
fn an_equals_sign_in_a_continued_line_is_blamed_itself() {
    assert_blames("ml", "same = a +\n  b = 2;", &[(2, "=")]);
    assert_blames("ml", "if (\n  a &&\n  b = 2\n) { }", &[(3, "=")]);
    assert_blames("krypton", "Var same = a +\n  b = 2;", &[(2, "=")]);
}

#[test]
fn a_spare_closer_does_not_hide_a_later_error() {
    assert_blames("ml", "a = 1);\nb = 2;\nc = * 3;", &[(1, ")"), (3, "*")]);
    assert_blames(
        "monkey2",
        "Print 1)\nPrint 2\nPrint *3",
        &[(1, ")"), (3, "*")],
    );
}

#[test]
fn a_broken_head_does_not_make_its_body_a_second_error() {
    assert_blames("ml", "while (a) ] {\n  b = 1;\n}", &[(1, "]")]);
    assert_blames("monkey2", "If a Then [\n\tPrint 1\nEndif", &[(1, "[")]);
}

#[test]
fn a_string_of_several_lines_is_blamed_only_if_it_has_run_on() {
    assert_blames("sgscript", "a = \"one;\nb = \"(two)\";", &[(1, "\"one;")]);
    assert_blames(
        "sgscript",
        "a = \"one\ntwo\" $ \"three\nfour\";\nb = * 2;",
        &[(4, "*")],
    );
    assert_blames(
        "sgscript",
        "a = 'one\ntwo'; // It's fine.\nb = * 2;",
        &[(3, "*")],
    );
}
