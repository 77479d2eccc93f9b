//! The example dialect of `docs/new-dialect.md` gets all that the shared code gives a language.
//! `tests/package/example-dialect.test.js` checks its steps, which the package words.

use exprlab::{
    Data, Dialect, Engine, Limits, Piece,
    model::{Code, NodeClass, Reading},
};

fn dialect() -> &'static Dialect {
    Dialect::by_id("calculator").unwrap()
}

fn result(engine: &mut Engine, source: &str, limits: Limits) -> Result<String, Code> {
    let mut outcome = engine.run(source, (), limits);
    match outcome.full_diagnostics().first() {
        Some(error) => Err(error.code),
        None => Ok(outcome.display()),
    }
}

#[test]
fn programs_give_their_values_and_errors_also_under_collection_stress() {
    let cases = [
        (dialect().example, Ok("4")),
        ("", Ok("nothing")),
        ("let x = 1", Ok("nothing")),
        ("1 + 2 * -3 # a comment", Ok("-5")),
        ("8 / 4 / 2 - 1 - 1;", Ok("-1")),
        ("let a = 1..2; let b = a * (-3..4); b - a", Ok("-8..7")),
        ("-(1..2) + 1", Ok("-1..0")),
        ("low(5..3) + high(1 + 1..3)", Ok("6")),
        ("1 / 0", Err(Code::DivisionByZero)),
        ("1 / (-1..1)", Err(Code::DivisionByZero)),
        ("width + 1", Err(Code::TypeMismatch)),
        ("width(1, 2)", Err(Code::ArgumentCount)),
        ("let x = 1; x()", Err(Code::NotCallable)),
        ("let x = x", Err(Code::UnknownName)),
        ("(1 +", Err(Code::UnexpectedEnd)),
        ("1 2", Err(Code::UnexpectedToken)),
        ("1 × 2", Err(Code::UnexpectedCharacter)),
    ];
    let mut engine = Engine::new(dialect());
    engine.stress_collector();
    for (source, expected) in cases {
        let found = result(&mut engine, source, Limits::default());
        assert_eq!(found, expected.map(String::from), "{source}");
    }
}

#[test]
fn it_gets_a_tree_grouping_statements_and_suggestions() {
    let mut engine = Engine::new(dialect());
    let syntax = engine.syntax("let a = 1 + ;", (), Limits::default());
    let classes: Vec<NodeClass> = syntax.nodes.iter().map(|node| node.class).collect();
    use NodeClass::*;
    assert_eq!(classes, [Block, Binding, Name, Infix, Literal, Error]);

    let grouping = dialect().group("1 + 2 * -3..10");
    assert_eq!(grouping.unwrap(), "(1 + (2 * (-3)))..10");

    let statements = dialect().statements("let a = 1; (a +", Reading::AsProgram);
    assert_eq!(statements[0].binds, ["a"]);
    assert!(!statements[1].is_complete);

    let outcome = engine.run("widht(1)", (), Limits::default());
    assert_eq!(
        outcome.full_diagnostics()[0].fix.as_ref().unwrap().text,
        "width"
    );
}

#[test]
fn it_gets_sessions_and_compiled_texts() {
    let mut engine = Engine::new(dialect());
    let mut session = engine.session((), Limits::default());
    engine.run_in(&mut session, "let a = 1..2");
    assert_eq!(engine.run_in(&mut session, "a * 2").display(), "2..4");

    let mut rule = engine.prepare("x..2 * x", (), Limits::default()).unwrap();
    for (x, interval) in [(1, "1..2"), (5, "5..10")] {
        let row = Data::from_iter([Piece::Int(x)]);
        assert_eq!(
            engine.evaluate(&mut rule, &row).unwrap().display(),
            interval
        );
    }
}

#[test]
fn its_own_data_is_collected_and_counts_against_the_memory_limit() {
    let mut engine = Engine::new(dialect());
    let limits = Limits {
        memory: 300_000,
        ..Limits::DEFAULT
    };
    // The least memory in which a text runs is found by halving.
    let mut memory_for = |source: &str| {
        let sizes: Vec<usize> = (0..limits.memory).collect();
        sizes.partition_point(|&memory| {
            result(&mut engine, source, Limits { memory, ..limits }).is_err()
        })
    };
    let program = |name: fn(usize) -> usize| -> String {
        let statements = (0..1000).map(|n| format!("let v{} = 0..1;", name(n)));
        let names = (0..1000).map(|n| format!("let v{n} = 0;"));
        names.chain(statements).collect()
    };
    let all_dropped = memory_for(&program(|_| 0));
    let all_kept = memory_for(&program(|n| n));
    assert!(
        all_kept >= all_dropped + 999 * size_of::<[f64; 2]>(),
        "{all_kept} against {all_dropped}"
    );
}

#[test]
fn deep_and_long_texts_need_no_machine_stack() {
    let mut engine = Engine::new(dialect());
    let limits = Limits::default();
    let long = "1".to_string() + &" + 1".repeat(100_000);
    assert_eq!(result(&mut engine, &long, limits).unwrap(), "100001");
    let signs = "-".repeat(100_000) + "1";
    assert_eq!(result(&mut engine, &signs, limits).unwrap(), "1");
    let nested = "(".repeat(100_000);
    assert_eq!(result(&mut engine, &nested, limits), Err(Code::SizeLimit));
}
