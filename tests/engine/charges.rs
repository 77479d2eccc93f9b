//! Scripts that once got more time or memory than they paid for.

use crate::{engine, hostile::run_within, result};
use exprlab::{Category, Limits};

const LIMITS: Limits = Limits {
    steps: 1_000_000,
    memory: 1 << 20,
    ..Limits::DEFAULT
};
const ANY_STEPS: Limits = Limits {
    steps: Limits::DEFAULT.steps,
    ..LIMITS
};

/// The steps are enough with the first value for `SIZE`, and not with the second.
#[test]
fn work_is_charged_by_its_size() {
    let chains = "Function G()\nEnd\nLocal f:=G\nFor Local i:=1 To SIZE\nf+=f\nNext\nLocal g:=f+G\nf+=G\n\
        For Local i:=1 To 1000\nAssert( f=g )\nNext";
    let scripts = [
        (
            "ml",
            "n = int(SIZE); for (i in range(10000)) { n + 0.5; }",
            ["1e18", "1e300"],
        ),
        (
            "sgscript",
            "include 'string'; class A { } key = string_repeat('a', SIZE); for i:(1000) A.__getindex(key);",
            ["10", "100000"],
        ),
        (
            "ml",
            "for (i in range(400)) { float('2.4703282292062327208828439643411068SIZE'); }",
            ["e-3", "e-324"],
        ),
        (
            "ml",
            "import math; n = math.pow(7, SIZE); math.gcd(n, math.pow(3, 2 * SIZE))",
            ["300", "3000"],
        ),
        (
            "ml",
            "import datetime; datetime.create(1, 1, 1).format('%c' * SIZE)",
            ["100", "10000"],
        ),
        (
            "ml",
            "import random; for (i in range(5000)) { random.setSeed(i); if (i < SIZE) { random.random(); } }",
            ["10", "5000"],
        ),
        (
            "ml",
            "import csv; s = 'a' * SIZE; for (i in range(100)) { csv.read_string(s); }",
            ["100", "10000"],
        ),
        (
            "sgscript",
            "include 'string'; s = string_repeat('a', SIZE); for i:(100) hash_crc32(s);",
            ["10", "100000"],
        ),
        (
            "sgscript",
            "a = array_sized(SIZE); for i:(100) a.shuffle();",
            ["10", "10000"],
        ),
        (
            "sgscript",
            "a = array_sized(SIZE); for i:(100) unserialize(serialize(a));",
            ["10", "1000"],
        ),
        ("monkey2", chains, ["1", "12"]),
    ];
    for (dialect, source, sizes) in scripts {
        let errors = sizes
            .map(|size| result(&mut engine(dialect), &source.replace("SIZE", size), LIMITS).err());
        assert_eq!(errors, [None, Some(Category::Limit)], "{source}");
    }
}

#[test]
fn each_collection_pays_for_the_constants_that_it_marks() {
    let churn = |literals: usize| {
        let unused = "x = {a: 1, b: 1, c: 1, d: 1}; ".repeat(literals);
        let source =
            format!("function f() {{ {unused} }} for (i in range(400)) {{ s = 'a' * 50000; }} 1");
        result(
            &mut engine("ml"),
            &source,
            Limits {
                steps: 3_000_000,
                ..Limits::DEFAULT
            },
        )
    };
    assert_eq!(
        [churn(1), churn(5000)],
        [Ok("1".into()), Err(Category::Limit)]
    );
}

#[test]
fn nothing_is_copied_for_free() {
    let source =
        "o = {}; o[int(1e30)] = 1; for (i in range(5000)) { o[i] = 1; } while (true) { o[1e30]; }";
    assert_eq!(
        run_within(&mut engine("ml"), source, LIMITS),
        [Category::Limit]
    );
}

#[test]
fn scratch_memory_stays_within_a_few_times_the_limit() {
    let again = |call: &str| {
        format!(
            "include 'string'; global s = '{{1}}' $ string_repeat('a', 400000);
            function f() {{ return {call}; }} global o = class({{}}, {{__tostring = f}}); f();"
        )
    };
    let scripts = [
        ("ml", "import json; json.parse('[' * 300000)".into()),
        ("ml", "throw chr(55296) * 300000".into()),
        ("sgscript", r"include 'string'; assert(false, string_repeat('\xff', 1000000));".into()),
        ("sgscript", "include 'string'; eval(string_repeat('a();', 200000));".into()),
        ("sgscript", again("string_translate(s, [o])")),
        ("sgscript", again("string_format(s, o)")),
        (
            "sgscript",
            "function wait() { for (;;) yield; } for i:(1500) thread wait(); t = thread wait();
            t.end_on(class({}, {__tobool = function() { process_threads(); }})); process_threads();"
                .into(),
        ),
    ];
    for (dialect, source) in scripts {
        assert_eq!(
            run_within(&mut engine(dialect), &source, ANY_STEPS),
            [Category::Limit],
            "{source}"
        );
    }
}

#[test]
fn the_host_gets_the_name_of_a_type_once() {
    let source = "Class NAME<T>\nEnd\nLocal a:=New TypeInfo[8000]\nFor Local i:=0 Until a.Length\na[i]=Typeof<TYPE>\nNext\na";
    let long_type = "NAME<".repeat(10) + "Int" + &" >".repeat(10);
    let source = source
        .replace("TYPE", &long_type)
        .replace("NAME", &"A".repeat(190));
    assert_eq!(run_within(&mut engine("monkey2"), &source, ANY_STEPS), []);
}

/// A trace would take as long as the string for each event, if its quotes depended on how the string ends.
#[test]
fn a_glance_reads_only_the_start_of_a_string() {
    let events = engine("ml")
        .trace(r#"'a' * 100000 + "'""#, (), LIMITS, 100)
        .1;
    assert!(events.last().unwrap().display.starts_with("'aaa"));
}
