//! Large and deep inputs. They run on a small stack, so a recursion over their depth would overflow it.

use crate::{engine, result};
use exprlab::{Category, DIALECTS, Limits};

fn run(source: String) -> Result<String, Category> {
    run_in("ml", source)
}

fn run_in(dialect: &'static str, source: String) -> Result<String, Category> {
    run_on_stack(128 << 10, dialect, source)
}

fn run_on_stack(bytes: usize, dialect: &'static str, source: String) -> Result<String, Category> {
    let thread = std::thread::Builder::new()
        .stack_size(bytes)
        .spawn(move || {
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
    assert_eq!(
        run(join(20_000, " && ", |n| format!("{n} >= 0"))),
        Ok("true".into())
    );
    assert_eq!(
        run(join(20_000, "", |n| format!("{n} == 19999 ? {n} : ")) + "null"),
        Ok("19999".into())
    );
    assert_eq!(
        run(join(20_000, " el", |n| format!(
            "if ({n} == 19999) {{ x = {n}; }}"
        )) + " x"),
        Ok("19999".into())
    );
    assert_eq!(
        run(format!("o = {{v: 1}}; o.o = o; o{}.v", ".o".repeat(20_000))),
        Ok("1".into())
    );
    assert_eq!(
        run(join(20_000, "", |n| format!("v{n} = ")) + "7"),
        Ok("7".into())
    );
    assert_eq!(run("!".repeat(20_000) + "1"), Ok("true".into()));
}

#[test]
fn in_every_dialect() {
    for id in DIALECTS.iter().map(|dialect| dialect.id) {
        assert_eq!(
            run_in(id, join(20_000, " + ", |_| "1".into())),
            Ok("20000".into()),
            "{id}"
        );
        let (declare, end, array) = match id {
            "ml" | "catspeak" | "sgscript" => ("NAME = ", ";", Some("[ITEMS]")),
            // It has no arrays; its long lists are the chains of powers below.
            "krypton" => ("Var NAME = ", ";", None),
            "monkey2" => ("Local NAME:=", "\n", Some("New Int[](ITEMS)")),
            _ => panic!(
                "{id} needs an arm here: how it declares a variable, ends a statement and writes any array"
            ),
        };
        if let Some(array) = array {
            let array = array.replace("ITEMS", &join(100_000, ", ", |n| n.to_string()));
            assert_eq!(run_in(id, array + "[99999]"), Ok("99999".into()), "{id}");
        }
        let declare =
            |name: &str, value: usize| format!("{}{value}{end} ", declare.replace("NAME", name));
        let variables = join(1000, "", |n| declare(&format!("v{n}"), n));
        assert_eq!(
            run_in(id, variables + "v1 + v999"),
            Ok("1000".into()),
            "{id}"
        );
        let statements = format!("x = x + 1{end} ").repeat(100_000);
        assert_eq!(
            run_in(id, declare("x", 0) + &statements + "x"),
            Ok("100000".into()),
            "{id}"
        );
        assert_eq!(
            run_in(id, nest("(1 + ", "1", ")", 1000)),
            Ok("1001".into()),
            "{id}"
        );
        assert_eq!(
            run_in(id, nest("(", "1", ")", 1001)),
            Err(Category::Limit),
            "{id}"
        );
        assert_eq!(
            run_in(id, nest("(", "1", ")", 200_000)),
            Err(Category::Limit),
            "{id}"
        );
        assert_eq!(
            run_in(id, ") ? 1 2 if\n".repeat(50_000)),
            Err(Category::Syntax),
            "{id}"
        );
    }
}

#[test]
fn chains_of_branches_and_places() {
    let branches = |branch: fn(usize) -> String| join(20_000, " else ", branch);
    assert_eq!(
        run_in(
            "catspeak",
            branches(|n| format!("if {n} == 19999 {{ {n} }}"))
        ),
        Ok("19999".into())
    );
    assert_eq!(
        run_in(
            "sgscript",
            branches(|n| format!("if ({n} == 19999) x = {n};")) + " x"
        ),
        Ok("19999".into())
    );
    // Each level evaluates the one inside it three times.
    assert_eq!(
        run_in("sgscript", nest("a[", "0", "] += 1", 40)),
        Err(Category::Limit)
    );
}

#[test]
fn many_closures_over_one_variable() {
    let source = format!(
        "a = 1; b = 2; {}{}",
        "f = function() use(a, a){};".repeat(40_000),
        "b;".repeat(200_000)
    );
    assert_eq!(run_in("sgscript", source + "a + b"), Ok("3".into()));
}

#[test]
fn literals_of_100_000() {
    assert_eq!(
        run(format!("sum([{}])", join(100_000, ", ", |n| n.to_string()))),
        Ok("4999950000".into())
    );
    assert_eq!(
        run(format!(
            "{{{}}}.k99999",
            join(100_000, ", ", |n| format!("k{n}: {n}"))
        )),
        Ok("99999".into())
    );
}

#[test]
fn variables() {
    let function = |count| {
        let (assignments, sum) = (
            join(count, " ", |n| format!("v{n} = 1;")),
            join(count, " + ", |n| format!("v{n}")),
        );
        run(format!(
            "function f() {{ {assignments} return (fn() => {sum})() + {sum}; }} f()"
        ))
    };
    assert_eq!(function(2048), Ok("4096".into()));
    assert_eq!(function(2049), Err(Category::Limit));
    assert_eq!(
        run(join(60_000, "\n", |n| format!("name{n} = {n}")) + "\nname0 + name59999"),
        Ok("59999".into())
    );
}

#[test]
fn nesting() {
    assert_eq!(run("fn() => ".repeat(200) + "1"), Ok("<function>".into()));
    assert_eq!(run("fn() => ".repeat(201) + "1"), Err(Category::Limit));
    assert_eq!(
        run(nest("max(1, 2, 3, 4, 5, ", "6", ")", 1000)),
        Err(Category::Limit)
    );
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
    assert_eq!(
        run("2".to_owned() + &" ** 1".repeat(20_000)),
        Ok("2".into())
    );
    assert_eq!(run("Not ".repeat(20_001) + "True"), Ok("False".into()));
    let branches = join(20_000, " Else ", |n| {
        format!("If {n} == 19999 {{ x = {n}; }}")
    });
    assert_eq!(run(format!("Var x = 0; {branches} x")), Ok("19999".into()));
    assert_eq!(
        run(join(20_000, " + ", |n| format!("v{n}"))),
        Err(Category::Type)
    );
    assert_eq!(run("9 ** 9 ** 9 ** 9".into()), Err(Category::Limit));
}

#[test]
fn chains_in_a_program_with_classes() {
    let run = |source| run_in("monkey2", source);
    let branches = join(20_000, "\nElse ", |n| format!("If {n}=19999\nx={n}"));
    assert_eq!(
        run(format!("Local x:=0\n{branches}\nEnd\nx")),
        Ok("19999".into())
    );
    let cases = join(20_000, "\n", |n| format!("Case {n} x={n}"));
    assert_eq!(
        run(format!("Local x:=0\nSelect 19999\n{cases}\nEnd\nx")),
        Ok("19999".into())
    );
    let ring = "Class N\nField o:N,v:=1\nEnd\nLocal n:=New N\nn.o=n\n";
    assert_eq!(
        run(format!("{ring}n{}.v", "?.o".repeat(20_000))),
        Ok("1".into())
    );
    let class = |n| {
        format!("Class C{n}\nMethod M{n}:Int() Virtual\nReturn 1\nEnd\nEnd\nx+=New C{n}().M{n}()")
    };
    assert_eq!(
        run(format!("Local x:=0\n{}\nx", join(5000, "\n", class))),
        Ok("5000".into())
    );
    assert_eq!(
        run("a".to_owned() + &"<a".repeat(20_000)),
        Err(Category::Type)
    );
}

/// This checker recurses over blocks and declarations, to a bound that half of wasm's stack has room for.
#[test]
fn checking_is_bounded() {
    let run = |source| run_on_stack(512 << 10, "monkey2", source);
    let blocks = |depth| run(nest("If True\n", "Print 1\n", "End\n", depth) + "1");
    assert_eq!(blocks(98), Ok("1".into()));
    assert_eq!(blocks(99), Err(Category::Limit));
    let endless = [
        nest("Lambda:Int()\nReturn ", "1", "\nEnd()", 5000),
        nest("New Int[", "1", "].Length", 900),
        nest("Class A\n", "", "End\n", 5000),
        "Local a:Int".to_owned() + &" Ptr".repeat(20_000),
        join(5000, "\n", |n| format!("Global g{n}:=g{}", n + 1)),
        join(5000, "\n", |n| {
            format!("Class C{n} Extends C{}\nEnd", n + 1)
        }),
        join(500, "\n", |n| {
            format!("Struct S{}\nField s:S{n}\nEnd", n + 1)
        }) + "\nStruct S0\nEnd",
        "Function F:Int( a:Int=F() )\nReturn a\nEnd".into(),
        "Function G<T>( x:T )\nG( New T[1] )\nEnd\nG( 1 )".into(),
        "Class P<A,B>\nEnd\nFunction G<T>( x:T )\nG( New P<T,T> )\nEnd\nG( 1 )".into(),
        "Class A<T>\nEnd\nFunction G<T>( x:T )\nG( New A<T> )\nG( New T[1] )\nEnd\nG( 1 )".into(),
        "Class A<T>\nField x:=New A<A<T>>\nEnd\nNew A<Int>".into(),
        "Class A<T> Extends A<A<T>>\nEnd\nNew A<Int>".into(),
    ];
    for source in endless {
        let start: String = source.chars().take(60).collect();
        assert_eq!(run(source), Err(Category::Limit), "{start}");
    }
}
