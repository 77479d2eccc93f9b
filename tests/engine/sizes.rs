//! Large and deep inputs. They run on a small stack, so a recursion over their depth would overflow it.

use crate::{engine, result};
use exprlab::{Category, DIALECTS, Limits};

fn run(source: String) -> Result<String, Category> {
    run_in("ml", source)
}

fn run_in(dialect: &'static str, source: String) -> Result<String, Category> {
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(move || {
        let mut engine = engine(dialect);
        engine.parse(&source);
        result(&mut engine, &source, Limits::DEFAULT)
    });
    thread.unwrap().join().unwrap()
}

fn join(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

fn nest(open: &str, inner: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + inner + &close.repeat(depth)
}

#[test]
fn flat_chains_of_20_000() {
    assert_eq!(run(join(20_000, " && ", |n| format!("{n} >= 0"))), Ok("true".into()));
    assert_eq!(run(join(20_000, "", |n| format!("{n} == 19999 ? {n} : ")) + "null"), Ok("19999".into()));
    assert_eq!(run(join(20_000, " el", |n| format!("if ({n} == 19999) {{ x = {n}; }}")) + " x"), Ok("19999".into()));
    assert_eq!(run(format!("o = {{v: 1}}; o.o = o; o{}.v", ".o".repeat(20_000))), Ok("1".into()));
    assert_eq!(run(join(20_000, "", |n| format!("v{n} = ")) + "7"), Ok("7".into()));
    assert_eq!(run("!".repeat(20_000) + "1"), Ok("true".into()));
}

#[test]
fn in_every_dialect() {
    for id in DIALECTS.iter().map(|dialect| dialect.id) {
        assert_eq!(run_in(id, join(20_000, " + ", |_| "1".into())), Ok("20000".into()), "{id}");
        let declare = if id == "krypton" { "Var " } else { "" };
        // Krypton has no arrays; its long lists are the chains of powers below.
        if id != "krypton" {
            let items = join(100_000, ", ", |n| n.to_string());
            assert_eq!(run_in(id, format!("[{items}][99999]")), Ok("99999".into()), "{id}");
        }
        let variables = join(1000, " ", |n| format!("{declare}v{n} = {n};"));
        assert_eq!(run_in(id, variables + " v1 + v999"), Ok("1000".into()), "{id}");
        let statements = "x = x + 1; ".repeat(100_000);
        assert_eq!(run_in(id, format!("{declare}x = 0; {statements} x")), Ok("100000".into()), "{id}");
        assert_eq!(run_in(id, nest("(1 + ", "1", ")", 1000)), Ok("1001".into()), "{id}");
        assert_eq!(run_in(id, nest("(", "1", ")", 1001)), Err(Category::Limit), "{id}");
        assert_eq!(run_in(id, nest("(", "1", ")", 200_000)), Err(Category::Limit), "{id}");
        assert_eq!(run_in(id, ") ? 1 2 if\n".repeat(50_000)), Err(Category::Syntax), "{id}");
    }
}

#[test]
fn chains_of_branches_and_places() {
    let branches = |branch: fn(usize) -> String| join(20_000, " else ", branch);
    assert_eq!(run_in("catspeak", branches(|n| format!("if {n} == 19999 {{ {n} }}"))), Ok("19999".into()));
    assert_eq!(run_in("sgscript", branches(|n| format!("if ({n} == 19999) x = {n};")) + " x"), Ok("19999".into()));
    // Each level evaluates the one inside it three times.
    assert_eq!(run_in("sgscript", nest("a[", "0", "] += 1", 40)), Err(Category::Limit));
}

#[test]
fn literals_of_100_000() {
    assert_eq!(run(format!("sum([{}])", join(100_000, ", ", |n| n.to_string()))), Ok("4999950000".into()));
    assert_eq!(run(format!("{{{}}}.k99999", join(100_000, ", ", |n| format!("k{n}: {n}")))), Ok("99999".into()));
}

#[test]
fn variables() {
    let function = |count| {
        let (assignments, sum) = (join(count, " ", |n| format!("v{n} = 1;")), join(count, " + ", |n| format!("v{n}")));
        run(format!("function f() {{ {assignments} return (fn() => {sum})() + {sum}; }} f()"))
    };
    assert_eq!(function(2048), Ok("4096".into()));
    assert_eq!(function(2049), Err(Category::Limit));
    assert_eq!(run(join(60_000, "\n", |n| format!("name{n} = {n}")) + "\nname0 + name59999"), Ok("59999".into()));
}

#[test]
fn nesting() {
    assert_eq!(run("fn() => ".repeat(200) + "1"), Ok("<function>".into()));
    assert_eq!(run("fn() => ".repeat(201) + "1"), Err(Category::Limit));
    assert_eq!(run(nest("max(1, 2, 3, 4, 5, ", "6", ")", 1000)), Err(Category::Limit));
}

#[test]
fn arguments() {
    let call = |count| run(format!("max({})", join(count, ", ", |n| n.to_string())));
    assert_eq!(call(1000), Ok("999".into()));
    assert_eq!(call(1001), Err(Category::Limit));
}

#[test]
fn source_length() {
    assert_eq!(run(" ".repeat((4 << 20) - 1) + "1"), Ok("1".into()));
    assert_eq!(run(" ".repeat(4 << 20) + "1"), Err(Category::Limit));
}

#[test]
fn deep_values() {
    let source = "import json; a = []; b = []; for (i in range(100000)) { a = [a]; b = [b]; }
        [a == b, len(str(a)), json.parse(json.stringify(a)) == b]";
    assert_eq!(run(source.into()), Ok("[true, 200002, true]".into()));
}

#[test]
fn chains_that_are_checked() {
    let run = |source| run_in("krypton", source);
    assert_eq!(run("2".to_owned() + &" ** 1".repeat(20_000)), Ok("2".into()));
    assert_eq!(run("Not ".repeat(20_001) + "True"), Ok("False".into()));
    let branches = join(20_000, " Else ", |n| format!("If {n} == 19999 {{ x = {n}; }}"));
    assert_eq!(run(format!("Var x = 0; {branches} x")), Ok("19999".into()));
    assert_eq!(run(join(20_000, " + ", |n| format!("v{n}"))), Err(Category::Type));
    assert_eq!(run("9 ** 9 ** 9 ** 9".into()), Err(Category::Limit));
}
