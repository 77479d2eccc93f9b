//! What a session's text costs, counted in the bytes that it allocates, and what a session holds on to.

use crate::{allocations::Allocated, engine};
use exprlab::{Engine, Limits, Session, model::Code};

/// In each text, `#` stands for a number that makes its names new.
const MONKEY2_DEFINITIONS: [&str; 4] = [
    "Function F#:Int( n:Int )\nReturn n + #\nEnd",
    "Global g#:=#",
    "Class C# Extends Base\nField n:=#\nMethod Size:Int() Override\nReturn n\nEnd\nEnd",
    "Local all#:=New Stack<C#>",
];
const MONKEY2_BASE: &str =
    "Class Base\nMethod Size:Int() Virtual\nReturn 0\nEnd\nEnd\nNew Base().Size()";

const KRYPTON_DEFINITIONS: [&str; 3] = [
    "Func f#(n As Int) As Int { Return n + #; }",
    "Var v# = #;",
    "Const K# = #;",
];

fn numbered(text: &str, number: usize) -> String {
    text.replace('#', &format!("{number:05}"))
}

fn error_of(engine: &mut Engine, session: &mut Session, text: &str) -> Option<Code> {
    let outcome = engine.run_in(session, text);
    let error = outcome.full_diagnostics().iter().find(|it| it.is_error());
    error.map(|error| error.code)
}

/// The median cost of each entry after `count` of each definition. A table that doubles costs more now and then.
fn costs_after(
    dialect: &str,
    base: &str,
    definitions: &[&str],
    count: usize,
    entries: &[(&str, Option<Code>)],
) -> Vec<usize> {
    let mut engine = engine(dialect);
    let mut session = engine.session((), Limits::DEFAULT);
    assert_eq!(error_of(&mut engine, &mut session, base), None);
    for number in 0..count {
        for definition in definitions {
            let text = numbered(definition, number);
            assert_eq!(error_of(&mut engine, &mut session, &text), None, "{text}");
        }
    }
    let mut medians = Vec::new();
    for &(entry, expected) in entries {
        let mut costs = Vec::new();
        for number in 10_000..10_021 {
            let text = numbered(entry, number);
            let (error, allocated) = Allocated::by(|| error_of(&mut engine, &mut session, &text));
            assert_eq!(error, expected, "{text}");
            costs.push(allocated.total);
        }
        costs.sort_unstable();
        medians.push(costs[costs.len() / 2]);
    }
    medians
}

fn assert_flat_costs(
    dialect: &str,
    base: &str,
    definitions: &[&str],
    others: &[(&str, Option<Code>)],
) {
    let mut entries: Vec<_> = definitions.iter().map(|&text| (text, None)).collect();
    entries.extend(others);
    let early = costs_after(dialect, base, definitions, 10, &entries);
    let late = costs_after(dialect, base, definitions, 1500, &entries);
    for ((entry, early), late) in entries.iter().zip(early).zip(late) {
        // Whether a node of a map has to split depends on what is in it.
        assert!(
            late <= early + early / 8 + 256,
            "{early} bytes, then {late}: {entry:?}"
        );
    }
}

#[test]
fn a_monkey2_entry_costs_the_same_after_1500_definitions_as_after_10() {
    let entries = [
        ("1 + 1", None),
        ("F00003( g00004 ) + New C00005().Size()", None),
        ("Function F00001:Int( n:Int )\nReturn #\nEnd", None),
        ("Local again:=#", None),
        (
            "Class D#\nField n:Int=New Base\nEnd",
            Some(Code::TypeMismatch),
        ),
        ("Local again:=1 / g00000", Some(Code::DivisionByZero)),
    ];
    assert_flat_costs("monkey2", MONKEY2_BASE, &MONKEY2_DEFINITIONS, &entries);
}

#[test]
fn a_krypton_entry_costs_the_same_after_1500_definitions_as_after_10() {
    let entries = [("1 + 1", None), ("f00003(v00004) + K00005", None)];
    assert_flat_costs("krypton", "0", &KRYPTON_DEFINITIONS, &entries);
}

#[test]
fn definitions_count_against_the_memory_limit() {
    const MEMORY: usize = 1 << 20;
    let long_name = format!("v#{}", "x".repeat(200));
    let cases = [
        (
            "monkey2",
            "Function F#<T>:T( it:T )\nReturn it + it * it - #\nEnd".to_string(),
        ),
        (
            "monkey2",
            "Class C#\nField n:=#\nEnd\nLocal all#:=New Map<Int,C#>".to_string(),
        ),
        ("monkey2", format!("Global {long_name}:=#")),
        ("krypton", format!("Var {long_name} = #;")),
        ("krypton", format!("Func {long_name}() {{ }}")),
        ("catspeak", format!("let {long_name} = #")),
        ("sgscript", format!("global {long_name};")),
    ];
    for (dialect, definition) in cases {
        let mut engine = engine(dialect);
        let mut session = engine.session(
            (),
            Limits {
                memory: MEMORY,
                ..Limits::DEFAULT
            },
        );
        let (last, allocated) = Allocated::by(|| {
            let texts = (0..6000).map(|number| numbered(&definition, number));
            texts.fold(None, |_, text| error_of(&mut engine, &mut session, &text))
        });
        assert_eq!(last, Some(Code::MemoryLimit), "{definition}");
        let held = allocated.live as usize;
        assert!(
            (MEMORY / 2..2 * MEMORY).contains(&held),
            "{held} bytes: {definition}"
        );
        assert_eq!(
            engine.run_in(&mut session, "1 + 1").display(),
            "2",
            "{definition}"
        );
    }
}

#[test]
fn monkey2_entries_that_fail_or_declare_nothing_take_no_memory() {
    let mut engine = engine("monkey2");
    let mut session = engine.session(
        (),
        Limits {
            memory: 200_000,
            ..Limits::DEFAULT
        },
    );
    let start = "Global step_:Int( Int )\nGlobal total:=0";
    assert_eq!(error_of(&mut engine, &mut session, start), None);
    let entries = [
        (
            "Using std..\nstep_=Lambda:Int( n:Int )\nReturn n + 1\nEnd",
            None,
        ),
        ("total=step_( total )", None),
        (
            "Class C#\nEnd\nLocal all#:=New Stack<C#>\nall#.Push( 1 )",
            Some(Code::TypeMismatch),
        ),
    ];
    for number in 0..2000 {
        for (entry, expected) in entries {
            assert_eq!(
                error_of(&mut engine, &mut session, &numbered(entry, number)),
                expected
            );
        }
    }
    assert_eq!(engine.run_in(&mut session, "total").display(), "2000");
}
