//! Each mistake has its code in every dialect, each limit says which it is, and the manual lists them all.

use crate::{engine, name_of};
use exprlab::{
    DIALECTS, Data, Host, Limits, Piece,
    model::{Code, Diagnostic, LimitName},
};
use std::{collections::HashSet, fs};

/// Only the JavaScript package gives these, and `tests/package` shows that it does.
const OF_THE_PACKAGE: [Code; 2] = [Code::SessionUnavailable, Code::Internal];

const LIMITS: Limits = Limits {
    steps: 200_000,
    memory: 1 << 18,
    depth: Some(50),
    output: 100,
};

const IDS: [&str; 5] = ["ml", "catspeak", "sgscript", "krypton", "monkey2"];

/// One mistake as each of [`IDS`] would have it. The text is empty where a dialect cannot make it, or allows it.
#[rustfmt::skip]
const MISTAKES: &[(Code, [&str; 5])] = &[
    (Code::UnexpectedEnd, ["1 +"; 5]),
    (Code::UnexpectedEnd, ["(1 + 2"; 5]),
    (Code::UnexpectedEnd, ["if (true) {", "if true {", "if (true) {", "If True {", "If True\nPrint 1"]),
    (Code::UnexpectedEnd, ["", "", "1 + /* 2", "1 + >> 2", ""]),
    (Code::UnexpectedToken, ["1 + * 2"; 5]),
    (Code::UnexpectedCharacter, ["2 × 3"; 5]),
    (Code::MissingToken, ["a = [1\n 2]", "", "var a = 1\nvar b;", "Var a = 1\nVar b = 2;", "Local a:=1+\nLocal b:=2"]),
    (Code::Unbalanced, ["1 + 2)"; 5]),
    (Code::UnclosedString, ["\"abc"; 5]),
    (Code::InvalidLiteral, ["12abc", "#12345", "12abc", "12abc", "12abc"]),
    (Code::InvalidLiteral, ["", ".5", ".5", ".5", ""]),
    (Code::InvalidLiteral, ["", "", "", "3.", "3."]),
    (Code::ForeignSyntax, ["1 <> 2", "1 <> 2", "1 <> 2", "1 <> 2", "1 != 2"]),
    (Code::ForeignSyntax, ["a = 1; a++", "let a = 1; a++", "", "Var a = 1; a++", "Local a:=1\na++"]),
    (Code::InvalidAssignment, ["1 = 2", "1 = 2", "1 = 2;", "1 = 2;", "Const a:=1\na=2"]),
    (Code::Misplaced, ["break", "break", "break;", "Leave;", "Exit"]),
    (Code::Misplaced, ["else { }", "else { }", "else { }", "Else { }", "Else"]),
    (Code::InvalidDeclaration, ["", "", "class A { var b; }", "Var a;", "Const a:Int"]),
    (Code::DuplicateName, [
        "function f(a, a) { }", "fun (a, a) { }", "function f(a, a) { }",
        "Func F(a As Int, a As Int) { }", "Function F( a:Int,a:Int )\nEnd",
    ]),
    (Code::Unsupported, ["import file;", "", "include 'io';", "", "#Import \"<mojo>\""]),
    (Code::Suspicious, ["", "2x", "function f(a = 1) { }", "", ""]),
    (Code::UnknownName, ["nothing()"; 5]),
    (Code::UnknownField, ["'a'.nothing()", "({}).nothing()", "'a'.nothing", "\"a\".nothing", "\"a\".nothing"]),
    (Code::Unassigned, ["function f() { b = a; a = 1; } a = 1; f()", "", "", "", ""]),
    (Code::TypeMismatch, ["[] - 1", "[] - 1", "[] - 1", "\"a\" - 1", "\"a\" - 1"]),
    (Code::NotCallable, ["a = 1; a()", "let a = \"b\"; a()", "var a = 1; a();", "Var a = 1; a();", "Local a:=1\na()"]),
    (Code::ArgumentCount, ["len(1, 2)", "abs()", "", "Sqrt(1, 2)", "Sqrt( 1,2 )"]),
    (Code::InvalidValue, ["int('a')", "sqrt(-1)", "include 'math'; sqrt(-1);", "Sqrt(-1)", "New Int[-1]"]),
    (Code::IndexOutOfRange, ["[1][5]", "[1][5]", "[1][5]", "", "New Int[]( 1 )[5]"]),
    (Code::NullValue, ["a = null; a.b()", "let a; a.b", "var a; a.b", "", "Class A\nField b:Int\nEnd\nLocal a:A\na.b"]),
    (Code::DivisionByZero, ["1 % 0", "1 // 0", "1 % 0", "(1 / 2) Mod 0", "Local a:=0\n1 Mod a"]),
    (Code::Overflow, ["import math; float(math.factorial(200))", "", "", "", "Local a:Int=$80000000,b:=-1\na/b"]),
    (Code::Thrown, ["throw {message: 'no'}", "throw \"no\"", "ERROR('no');", "", "Throw New Throwable"]),
    (Code::ErrorOutput, ["console.error('no')", "", "errprint('no');", "", ""]),
    (Code::HostValue, ["refused"; 5]),
    (Code::HostError, ["failing()"; 5]),
    (Code::StepLimit, ["while (true) { }", "while true { }", "for (;;);", "While True { }", "Repeat\nForever"]),
    (Code::MemoryLimit, [
        "a = 'a'; while (true) { a = a + a }", "let a = \"a\"; while true { a += a }", "var a = 'a'; for (;;) a $= a;",
        "Var a = \"a\"; While True { a = a + a; }", "Local a:=\"a\"\nRepeat\na+=a\nForever",
    ]),
    (Code::OutputLimit, [
        "while (true) { print(1) }", "while true { show_message(1) }", "for (;;) print(1);",
        "While True { Output(1); }", "Repeat\nPrint 1\nForever",
    ]),
    (Code::DepthLimit, [
        "function f() { f() } f()", "f = fun { f(); 1 }; f()", "function f() { f(); } f();",
        "Func F() { F(); } F();", "Function F()\nF()\nEnd\nF()",
    ]),
    (Code::SizeLimit, ["", "", "", "2 ** 1000000", ""]),
];

/// Has a variable `refused` that it cannot give, and a function `failing` that always fails.
struct FaultyHost {
    functions: [String; 1],
    /// The type of `failing`, for a statically typed dialect.
    signature: &'static str,
}

impl Host for FaultyHost {
    fn functions(&self) -> &[String] {
        &self.functions
    }

    fn call(&mut self, _position: usize, _arguments: &Data) -> Data {
        Data::from_iter([Piece::Refused(b"the line is down")])
    }

    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        let value_of = |name: &[u8]| match name {
            b"refused" => Piece::Refused(b"it is secret"),
            _ => Piece::Absent,
        };
        names.map(value_of).collect()
    }

    fn declared_type(&mut self, name: &str) -> Option<String> {
        (name == "failing").then(|| self.signature.into())
    }
}

fn first_diagnostic(id: &str, source: &str, limits: Limits) -> Option<Diagnostic> {
    let host = FaultyHost {
        functions: ["failing".into()],
        signature: if id == "krypton" {
            "() As Int"
        } else {
            "Int()"
        },
    };
    let mut engine = engine(id);
    let outcome = engine.run(source, host, limits);
    outcome.full_diagnostics().first().cloned()
}

#[test]
fn a_mistake_has_one_code_in_all_dialects() {
    assert!(DIALECTS.iter().map(|dialect| dialect.id).eq(IDS));
    let mut failures = Vec::new();
    for (code, sources) in MISTAKES {
        for (id, source) in IDS.iter().zip(sources) {
            if source.is_empty() {
                continue;
            }
            let found = first_diagnostic(id, source, LIMITS);
            if found.as_ref().map(|found| found.code) != Some(*code) {
                failures.push(format!("{id}: {source:?} should give {code:?}: {found:?}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_code_has_a_mistake_that_gives_it() {
    let given: HashSet<Code> = MISTAKES
        .iter()
        .filter(|(_, sources)| sources.iter().any(|source| !source.is_empty()))
        .map(|&(code, _)| code)
        .collect();
    let mut others = Code::ALL.to_vec();
    others.retain(|code| !given.contains(code));
    assert_eq!(others, OF_THE_PACKAGE);
}

/// Gives the limit of the first diagnostic that has one.
fn passed_limit(id: &str, source: &str, limits: Limits) -> Option<(LimitName, u64)> {
    let mut engine = engine(id);
    let outcome = engine.run(source, (), limits);
    let limit = outcome.full_diagnostics().iter().find_map(|it| it.limit)?;
    Some((limit.name, limit.value))
}

#[test]
fn a_limit_of_the_hosts_is_reported_with_the_hosts_value() {
    let expected = [
        (Code::StepLimit, LimitName::Steps, LIMITS.steps),
        (Code::MemoryLimit, LimitName::Memory, LIMITS.memory as u64),
        (Code::OutputLimit, LimitName::Output, LIMITS.output as u64),
        (Code::DepthLimit, LimitName::Depth, 50),
    ];
    for (code, name, value) in expected {
        let (_, sources) = MISTAKES.iter().find(|(known, _)| *known == code).unwrap();
        for (id, source) in IDS.iter().zip(sources) {
            let passed = passed_limit(id, source, LIMITS);
            assert_eq!(passed, Some((name, value)), "{id}: {source}");
        }
    }
}

fn numbered(count: usize, text: fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

#[test]
fn a_fixed_limit_is_reported_with_its_own_value() {
    use LimitName::*;
    let brackets = "(".repeat(1001);
    let functions = "fn() => ".repeat(201) + "1";
    let blocks = "If True\n".repeat(101) + &"End\n".repeat(101);
    let call = format!("print({}1)", "1,".repeat(1000));
    let variables = format!(
        "function f() {{ {} }}",
        numbered(2049, |number| format!("a{number} = 1; "))
    );
    let array = format!("Local a:Int[{}]", ",".repeat(32));
    let callbacks = "make = fun { { toString: fun { string(make()) } } }; string(make())";
    let cases = [
        ("ml", " ".repeat((4 << 20) + 1), SourceLength, 4 << 20),
        ("ml", brackets.clone(), Nesting, 1000),
        ("ml", functions, Nesting, 200),
        ("ml", call, Arguments, 1000),
        ("ml", variables, Variables, 2048),
        (
            "ml",
            "for (i in range(200)) { console.error(i) }".into(),
            Messages,
            100,
        ),
        ("sgscript", format!("eval('{brackets}');"), Nesting, 1000),
        ("catspeak", callbacks.into(), NestedCalls, 200),
        ("krypton", "2 ** 1000000".into(), IntegerBits, 1 << 18),
        (
            "krypton",
            format!("0.{}", "7".repeat(80_000)),
            IntegerBits,
            1 << 18,
        ),
        ("monkey2", blocks, Nesting, 100),
        ("monkey2", array, Dimensions, 32),
    ];
    let limits = Limits {
        depth: Some(10_000),
        ..Limits::DEFAULT
    };
    for (id, source, name, value) in cases {
        let passed = passed_limit(id, &source, limits);
        assert_eq!(passed, Some((name, value)), "{id}: {source:.60}");
    }
}

#[test]
fn a_checker_reports_the_work_that_it_was_allowed() {
    let limits = Limits {
        steps: 10,
        ..Limits::DEFAULT
    };
    let literal = format!(
        "0.{}",
        numbered(12_000, |number| (number * number).to_string())
    );
    let literal = &literal[..70_000];
    let steps = 1_000_000 + 200 * literal.len() as u64;
    assert_eq!(
        passed_limit("krypton", literal, limits),
        Some((LimitName::CheckingWork, steps))
    );

    let generic =
        "Function F<A,B>( a:A,b:B )\nF( New Stack<A>,b )\nF( a,New List<B> )\nEnd\nF( 1,1 )";
    let (name, value) = passed_limit("monkey2", generic, limits).unwrap();
    assert_eq!(name, LimitName::CheckingWork);
    assert!((30_000..31_000).contains(&value), "{value}");
}

#[test]
fn a_limit_outlasts_a_handler_that_raises_it_again() {
    let source = "function f() { f() } try { f() } finally { }";
    let passed = passed_limit("ml", source, LIMITS);
    assert_eq!(passed, Some((LimitName::Depth, 50)));
}

/// Gives the first column of every table under this heading of the manual's page, sorted.
fn listed_under(heading: &str) -> Vec<String> {
    let page = fs::read_to_string("docs/errors.md").unwrap();
    let mut sections = page.split("\n## ");
    let section = sections.find(|it| it.starts_with(heading)).unwrap();
    let mut names: Vec<String> = section
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split('`').next())
        .map(String::from)
        .collect();
    names.sort();
    names
}

#[test]
fn the_manual_lists_every_code_and_no_other() {
    let mut codes: Vec<String> = Code::ALL.iter().map(name_of).collect();
    codes.sort();
    assert_eq!(listed_under("Codes"), codes);
}

#[test]
fn the_manual_lists_every_limit_and_no_other() {
    let mut names: Vec<String> = LimitName::ALL.iter().map(name_of).collect();
    names.sort();
    assert_eq!(listed_under("Limits"), names);
}
