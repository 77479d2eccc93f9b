//! What must hold for any text at all. A broken rule is a panic.

use exprlab::{
    Category, Data, Dialect, Engine, Host, Limits, Outcome, Piece, Span,
    model::{Code, Diagnostic},
};

/// Small, so that a runaway costs the search little.
pub const LIMITS: Limits = Limits {
    steps: 20_000,
    memory: 1 << 18,
    depth: None,
    output: 1 << 12,
};
const MOST_EVENTS: usize = 300;

pub fn check_invariants(dialect: &'static Dialect, source: &str) {
    let mut engine = Engine::with_seed(dialect, 0);
    if !check_outline(&mut engine, source) {
        return;
    }
    let plain = observe(engine.run(source, SampleHost::new(), LIMITS), source);
    assert_eq!(
        engine.run("1 + 2", (), LIMITS).display(),
        "3",
        "the next run"
    );
    engine.disassemble(source, SampleHost::new());

    let mut session = engine.session(SampleHost::new(), LIMITS);
    agree(
        &observe(engine.run_in(&mut session, source), source),
        &plain,
        "a new session",
    );
    observe(engine.run_in(&mut session, source), source);

    if let Ok(mut compiled) = engine.compile(source, SampleHost::new(), LIMITS) {
        let values = SampleHost::new().variables(&mut compiled.variables().map(str::as_bytes));
        for _ in 0..2 {
            let outcome = engine
                .evaluate(&mut compiled, &values)
                .expect("the values that it was compiled for");
            agree(&observe(outcome, source), &plain, "a compiled text");
        }
    }

    let (outcome, events) = engine.trace(source, SampleHost::new(), LIMITS, MOST_EVENTS);
    agree(&observe(outcome, source), &plain, "a trace");
    assert!(
        events.iter().all(|event| is_inside(event.span, source)),
        "{events:?}"
    );

    engine.stress_collector();
    let few_steps = Limits {
        steps: LIMITS.steps / 8,
        ..LIMITS
    };
    agree(
        &observe(engine.run(source, SampleHost::new(), few_steps), source),
        &plain,
        "constant collection",
    );
}

/// Gives whether the text can run.
fn check_outline(engine: &mut Engine, source: &str) -> bool {
    let outline = engine.syntax(source, SampleHost::new(), Limits::DEFAULT);
    assert_eq!(outline.nodes[0].kind, "program");
    for node in &outline.nodes {
        assert!(
            is_inside(node.span, source) && is_inside(node.label, source),
            "{node:?}"
        );
    }
    assert!(
        outline
            .tokens
            .iter()
            .all(|token| is_inside(token.span, source)),
        "{:?}",
        outline.tokens
    );
    assert!(
        outline
            .tokens
            .is_sorted_by(|a, b| a.span.end <= b.span.start),
        "{:?}",
        outline.tokens
    );
    check_diagnostics(&outline.diagnostics, source);
    !outline.diagnostics.iter().any(Diagnostic::is_error)
}

fn check_diagnostics(diagnostics: &[Diagnostic], source: &str) {
    for diagnostic in diagnostics {
        assert!(is_inside(diagnostic.span, source), "{diagnostic:?}");
        assert_ne!(diagnostic.code, Code::Internal, "{diagnostic:?}");
        if let Some(fix) = &diagnostic.fix {
            assert!(is_inside(fix.span, source), "{diagnostic:?}");
            assert_ne!(fix.span.text(source), fix.text, "{diagnostic:?}");
        }
        // A session's stack may lead into an earlier text, but here all texts of a session are the same.
        for call in &diagnostic.stack {
            assert!(is_inside(call.span, source), "{diagnostic:?}");
        }
        assert_eq!(
            diagnostic.limit.is_some(),
            is_about_limit(diagnostic.code),
            "{diagnostic:?}"
        );
        if diagnostic.category == Category::Limit {
            assert!(diagnostic.limit.is_some(), "{diagnostic:?}");
        }
    }
}

fn is_about_limit(code: Code) -> bool {
    matches!(
        code,
        Code::StepLimit
            | Code::MemoryLimit
            | Code::OutputLimit
            | Code::DepthLimit
            | Code::SizeLimit
    )
}

fn is_inside(span: Span, source: &str) -> bool {
    source.get(span.start as usize..span.end as usize).is_some()
}

#[derive(Debug, PartialEq)]
pub(crate) struct Observed {
    value: Data,
    pub display: String,
    output: String,
    pub errors: Vec<(Category, Code, String, Span)>,
}

pub(crate) fn observe(mut outcome: Outcome, source: &str) -> Observed {
    check_diagnostics(outcome.full_diagnostics(), source);
    let errors: Vec<_> = outcome
        .full_diagnostics()
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .cloned()
        .collect();
    assert_eq!(outcome.is_ok(), errors.is_empty());
    let errors = errors
        .into_iter()
        .map(|error| (error.category, error.code, error.message, error.span))
        .collect();
    let mut value = Data::default();
    outcome.write_value(&mut value);
    Observed {
        value,
        display: outcome.display(),
        output: String::from_utf8_lossy(outcome.output()).into(),
        errors,
    }
}

/// Each way of running has its own count of steps and bytes, so one that meets a limit says nothing.
pub(crate) fn agree(other: &Observed, plain: &Observed, way: &str) {
    let is_limited = |observed: &Observed| {
        observed
            .errors
            .iter()
            .any(|error| error.0 == Category::Limit)
    };
    if !is_limited(other) && !is_limited(plain) {
        assert_eq!(other, plain, "{way}, and a plain run");
    }
}

/// Has a variable of each common kind, and a function `echo` that gives its first argument.
struct SampleHost {
    functions: [String; 1],
}

impl SampleHost {
    const VARIABLES: [(&str, &[Piece<'static>]); 5] = [
        ("count", &[Piece::Int(3)]),
        ("price", &[Piece::Float(2.5)]),
        ("label", &[Piece::Text(b"caf\xc3\xa9")]),
        ("items", &[Piece::List(2), Piece::Int(1), Piece::Int(2)]),
        (
            "record",
            &[
                Piece::Object(2),
                Piece::Text(b"x"),
                Piece::Int(1),
                Piece::Text(b"name"),
                Piece::Text(b"Ada"),
            ],
        ),
    ];

    fn new() -> SampleHost {
        SampleHost {
            functions: ["echo".into()],
        }
    }
}

impl Host for SampleHost {
    fn functions(&self) -> &[String] {
        &self.functions
    }

    fn call(&mut self, _position: usize, arguments: &Data) -> Data {
        match arguments
            .pieces()
            .find(|piece| !matches!(piece, Piece::List(_) | Piece::Keep))
        {
            Some(piece @ (Piece::Bool(_) | Piece::Int(_) | Piece::Float(_) | Piece::Text(_))) => {
                Data::from_iter([piece])
            }
            _ => Data::from_iter([Piece::Refused(b"`echo` takes a plain value")]),
        }
    }

    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        let value_of = |name: &[u8]| {
            let variable = Self::VARIABLES
                .iter()
                .find(|(known, _)| known.as_bytes() == name);
            variable.map_or(&[Piece::Absent][..], |&(_, pieces)| pieces)
        };
        names.flat_map(value_of).copied().collect()
    }
}
