//! Tries every literal in every statement's head. A lexer that tells a block's brace from a literal's by the tokens
//! before it can go wrong in just one pair.

use crate::engine;
use exprlab::{Category, Outline};

/// Each head has this where its expression goes.
const HOLE: &str = "HOLE";

/// Gives the kinds of the nodes, but for those of conversions, which depend on types.
fn shape(outline: &Outline) -> Vec<&'static str> {
    outline
        .nodes
        .iter()
        .map(|node| node.kind)
        .filter(|kind| !matches!(*kind, "conversion" | "group"))
        .collect()
}

/// A literal must parse in a head as it does there in parentheses, which no lexer can misread.
fn try_all_pairs(id: &str, heads: &[&str], literals: &[&str]) {
    let (mut engine, mut failures) = (engine(id), Vec::new());
    for head in heads {
        assert!(head.contains(HOLE), "{head}");
        for literal in literals {
            let source = head.replace(HOLE, literal);
            let (bare, wrapped) = (
                engine.parse(&source),
                engine.parse(&head.replace(HOLE, &format!("({literal})"))),
            );
            let mut errors = bare
                .diagnostics
                .iter()
                .filter(|diagnostic| diagnostic.is_error());
            if let Some(error) = errors.find(|error| error.category != Category::Type) {
                failures.push(format!("{source:?}: {}", error.message));
            } else if shape(&bare) != shape(&wrapped) {
                failures.push(format!("{source:?} reads as {:?}", shape(&bare)));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn ml() {
    let heads = [
        "if (HOLE) { x = 1; } else { x = 2; }",
        "if (a) { } elif (HOLE) { x = 1; }",
        "while (HOLE) { break; }",
        "for (item in HOLE) { x = item; }",
        "function f() { return HOLE; }",
        "function f() {\n  return HOLE\n}\nf()",
        "throw HOLE;",
        "x = HOLE;",
        "x = HOLE\ny = 2",
        "{a, b} = HOLE;",
        "x = a ? HOLE : HOLE;",
        "f = fn(a) => HOLE;",
        "try { HOLE; } finally { HOLE; }",
    ];
    let literals = [
        "7",
        "2.5",
        "1e3",
        "+7",
        "-7",
        "'a'",
        "\"b\"",
        "true",
        "false",
        "null",
        "[]",
        "[1, [2]]",
        "{}",
        "{a: 1}",
        "{'a b': {c: 2}}",
        "{if: 1, in: 2}",
        "fn(a) => a",
        "fn() => {a: 1}",
        "fn(a) => { return a; }",
    ];
    try_all_pairs("ml", &heads, &literals);
}

#[test]
fn catspeak() {
    let heads = [
        "if HOLE { x = 1 } else { x = 2 }",
        "if a { } else if HOLE { x = 1 }",
        "if a == HOLE { x = 1 }",
        "if !HOLE { x = 1 }",
        "while HOLE { break }",
        "with HOLE { x = 1 }",
        "match HOLE { case 1 { 2 } else { 3 } }",
        "match a { case HOLE { 2 } case HOLE { 3 } }",
        "let x = HOLE",
        "x = HOLE\ny = 2",
        "f = fun { return HOLE }",
        "while a { break HOLE }",
        "throw HOLE",
        "x = HOLE catch e { 1 }",
        "do { HOLE }",
    ];
    let literals = [
        "7",
        "2.5",
        "1_000",
        "0xff",
        "0b11",
        "#ff8800",
        "'a'",
        "\"b\"",
        "@\"c\\\"",
        "true",
        "false",
        "undefined",
        "NaN",
        "infinity",
        "self",
        "[]",
        "[1, [2]]",
        "{}",
        "{ a: 1 }",
        "{ a }",
        "{ \"a b\": { c: 2 }, [1]: 2 }",
        "{ f: fun (a) { a } }",
    ];
    try_all_pairs("catspeak", &heads, &literals);
    // A function is a form, which a condition takes only in parentheses.
    let takes_forms = |head: &&str| {
        !["if", "while HOLE", "with"]
            .iter()
            .any(|start| head.starts_with(start))
    };
    let heads: Vec<&str> = heads.into_iter().filter(takes_forms).collect();
    try_all_pairs(
        "catspeak",
        &heads,
        &["fun { 1 }", "fun (a, b) { { a, b } }"],
    );
}

#[test]
fn sgscript() {
    let heads = [
        "if (HOLE) { x = 1; } else x = 2;",
        "if (a) x = 1; else if (HOLE) x = 2;",
        "x = if(HOLE, HOLE, HOLE);",
        "if(HOLE, HOLE, HOLE);",
        "while (HOLE) { break; }",
        "do { x = 1; } while (HOLE); x = 2;",
        "for (x = HOLE; HOLE; x = HOLE) { break; }",
        "for (HOLE; ; HOLE) break;",
        "for (var x = HOLE, y = HOLE; ; ) { break; }",
        "for i:(HOLE) { x = i; }",
        "for i:(HOLE, HOLE, HOLE) x = i;",
        "for i:.(HOLE, HOLE) { x = i; }",
        "foreach (v : HOLE) { x = v; }",
        "foreach (k, v : HOLE) x = k;",
        "foreach (k, : HOLE) { x = k; }",
        "var x = HOLE, y = HOLE;",
        "global x = HOLE;",
        "return HOLE, HOLE;",
        "println 1, HOLE;",
        "defer x = HOLE;",
        "function f() = HOLE;",
        "class A : B { global x = HOLE; function f() { return HOLE; } }",
    ];
    let literals = [
        "7",
        "0xFF",
        "0o17",
        "0b101",
        "2.5",
        "2.",
        "2f",
        "1e+3",
        "\"a\"",
        "'b'",
        "\"\"\"c\"\"\"",
        "'A'c",
        "true",
        "false",
        "null",
        "__LINE__",
        "this",
        "[]",
        "[1, [2],]",
        "{}",
        "{a = 1}",
        "{a}",
        "{\"a b\" = {c = 2}, [1] = 2}",
        "{if = 1}",
        "map{}",
        "map{[1] = 2}",
        "map{a = map{b = 1}}",
        "function() { }",
        "function(a) = a;",
        "function named(a) use(b) { if (a) { return b; } }",
        "function A.named() { }",
    ];
    try_all_pairs("sgscript", &heads, &literals);
    // Parentheses after a command make it a call, so these have no such twin.
    for command in ["print", "println", "yield", "include"] {
        for literal in literals {
            let source = format!("{command} {literal};");
            assert!(
                !engine("sgscript")
                    .parse(&source)
                    .diagnostics
                    .iter()
                    .any(|it| it.is_error()),
                "{source}"
            );
        }
    }
}

#[test]
fn krypton() {
    let heads = [
        "If HOLE { } Else { }",
        "If True { } Else If HOLE { }",
        "While HOLE { Leave; }",
        "For Var i = HOLE While i < HOLE With i = HOLE { }",
        "Var i = 0; For i = HOLE While i >= HOLE { }",
        "Var x = HOLE;",
        "Let x As Int = HOLE;",
        "Const X = HOLE;",
        "Var x = 0; x = HOLE;",
        "Func F() As Int { Return HOLE; }",
    ];
    let literals = [
        "7", "0xff", "0b11", "2.5", "2i", "2.5i", "'a'", "'\\n'", "\"b\"", "True", "False",
    ];
    try_all_pairs("krypton", &heads, &literals);
}

#[test]
fn monkey2() {
    let heads = [
        "If HOLE\nPrint 1\nEndif",
        "If HOLE Then\nPrint 1\nEndif",
        "If HOLE Then Print 1 Else Print HOLE",
        "If HOLE Print 1",
        "If a=HOLE b=1",
        "If a\nElse If HOLE\nPrint 1\nEndif",
        "While HOLE\nExit\nWend",
        "Repeat\nPrint 1\nUntil HOLE",
        "For Local i:=HOLE To HOLE Step HOLE\nNext",
        "For i=HOLE Until HOLE\nNext",
        "For Local x:=Eachin HOLE\nNext",
        "Select HOLE\nCase HOLE,HOLE\nPrint 1\nEnd",
        "Select a\nCase HOLE Print 1\nEnd",
        "Local x:=HOLE,y:Int=HOLE",
        "Global x:=HOLE",
        "x=HOLE",
        "Print HOLE",
        "Throw HOLE",
        "x=a ? HOLE Else HOLE",
        "Function F:Int( n:Int=HOLE )\nReturn HOLE\nEnd",
    ];
    let literals = [
        "7",
        "$2A",
        "7:Long",
        "2.5",
        ".5",
        "4e-3",
        "2.5:Double",
        "\"a\"",
        "True",
        "False",
        "Null",
        "New Int[2]",
        "New Int[]( 1,2 )",
        "New Int[2,2]",
        "New Stack<Int>",
        "New Object",
        "New Object()",
        "Typeof<Int>",
        "Lambda:Int( n:Int )\nReturn n\nEnd",
        "Lambda()\nIf a Print 1\nEnd",
    ];
    try_all_pairs("monkey2", &heads, &literals);
}
