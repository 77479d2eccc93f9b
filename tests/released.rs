//! A program written against the first release. It names everything that release exported, builds each struct with a
//! literal and matches each enum in full, so it stops compiling if one of them gains a field or a variant.
//! Later releases must pass it as it stands.

use exprlab::{
    Associativity, Category, Compiled, DIALECTS, Data, Diagnostic, Dialect, Engine, Event, Fixity,
    Happening, Highlight, Host, Limits, Line, Operator, Outcome, Outline, OutlineNode, Part, Piece,
    Pieces, Positions, Routine, Session, Severity, Span, Word, WordKind,
};
use std::fmt::Debug;

/// Implements every method that the first release had.
struct Shop {
    functions: Vec<String>,
}

fn shop() -> Shop {
    Shop {
        functions: vec!["twice".into()],
    }
}

impl Host for Shop {
    fn functions(&self) -> &[String] {
        &self.functions
    }

    fn call(&mut self, _position: usize, arguments: &Data) -> Data {
        match arguments.pieces().last() {
            Some(Piece::Int(number)) => Data::from_iter([Piece::Int(2 * number)]),
            _ => Data::from_iter([Piece::Refused(b"not an integer")]),
        }
    }

    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        names
            .map(|name| {
                if name == b"price" {
                    Piece::Int(21)
                } else {
                    Piece::Absent
                }
            })
            .collect()
    }

    fn declared_type(&mut self, _name: &str) -> Option<String> {
        None
    }

    fn variable_names(&mut self) -> Vec<String> {
        vec!["price".into()]
    }
}

fn ml() -> Engine {
    Engine::new(Dialect::by_id("ml").unwrap())
}

fn is_plain_data<T: Clone + Debug + Eq + Send + Sync>() {}

fn is_copied<T: Copy + Debug + Eq + Send + Sync>() {}

fn is_shown<T: Debug + Send + Sync>() {}

#[test]
fn a_run_has_its_value_output_and_diagnostics() {
    let mut engine = Engine::with_seed(DIALECTS[0], 7);
    engine.stress_collector();
    let limits = Limits {
        steps: 10_000,
        memory: 1 << 20,
        depth: Some(10),
        output: 100,
    };
    let mut outcome: Outcome = engine.run("print(1); twice(price)", shop(), limits);
    let mut value = Data::with_capacity(16);
    outcome.write_value(&mut value);
    assert!(outcome.is_ok());
    assert_eq!(outcome.output(), b"1\n");
    assert_eq!(outcome.type_name(), "number");
    assert_eq!(outcome.display(), "42");
    assert_eq!(value, Data::from_iter([Piece::Int(42)]));
    drop(outcome);

    let mut outcome = engine.run("prize", shop(), Limits::default());
    let diagnostics: Vec<Diagnostic> = std::mem::take(&mut outcome.diagnostics);
    let expected = Diagnostic {
        severity: Severity::Error,
        category: Category::Runtime,
        span: Span { start: 0, end: 5 },
        message: "unknown name `prize`".to_string(),
        hint: Some("did you mean `price`?".to_string()),
    };
    assert!(expected.is_error());
    assert_eq!(diagnostics, [expected]);
}

#[test]
fn a_text_is_parsed_into_an_outline() {
    let Outline {
        nodes,
        tokens,
        diagnostics,
    } = ml().parse("1 + 2");
    let (nodes, tokens): (Vec<OutlineNode>, Vec<(Highlight, Span)>) = (nodes, tokens);
    let OutlineNode {
        kind,
        role,
        span,
        label,
        depth,
        type_name,
    } = nodes.into_iter().nth(1).unwrap();
    assert_eq!(
        (kind, span, label, depth),
        ("binary", Span::new(0, 5), Span::new(2, 3), 1)
    );
    assert_eq!(tokens[1], (Highlight::Operator, Span::new(2, 3)));

    let node = OutlineNode {
        kind,
        role,
        span,
        label,
        depth,
        type_name,
    };
    let rebuilt = Outline {
        nodes: vec![node],
        tokens,
        diagnostics,
    };
    assert_eq!(rebuilt.nodes[0].type_name, None::<String>);
    assert!(Outline::default().nodes.is_empty());

    let broken: Vec<Diagnostic> = ml().parse_for("1 +", shop()).diagnostics;
    let Diagnostic {
        severity,
        category,
        span,
        message,
        hint: _,
    } = &broken[0];
    assert_eq!(
        (*severity, *category, span.text("1 +")),
        (Severity::Error, Category::Syntax, "+")
    );
    assert!(!message.is_empty());
}

#[test]
fn a_text_is_compiled_once_and_a_session_keeps_definitions() {
    let mut engine = ml();
    let compiled: Result<Box<Compiled>, Vec<Diagnostic>> =
        engine.compile("a * 2", (), Limits::DEFAULT);
    let mut compiled = compiled.unwrap();
    assert_eq!(compiled.source(), "a * 2");
    assert_eq!(compiled.variables().collect::<Vec<&str>>(), ["a"]);
    let outcome: Option<Outcome> =
        engine.evaluate(&mut compiled, &Data::from_iter([Piece::Int(4)]));
    assert_eq!(outcome.unwrap().display(), "8");

    let mut session: Session = engine.session(shop(), Limits::DEFAULT);
    engine.run_in(&mut session, "x = price;");
    assert_eq!(engine.run_in(&mut session, "x + 1").display(), "22");
}

#[test]
fn a_text_is_traced_and_disassembled() {
    let mut engine = ml();
    let (outcome, mut events): (Outcome, Vec<Event>) =
        engine.trace("1 + 2", (), Limits::DEFAULT, 100);
    drop(outcome);
    let Event {
        happening,
        part,
        span,
        depth,
        display,
        type_name,
        description,
    } = events.pop().unwrap();
    let event = Event {
        happening,
        part,
        span,
        depth,
        display,
        type_name,
        description,
    };
    assert_eq!(
        (event.happening, event.part, event.display.as_str()),
        (Happening::Value, Part::Whole, "3")
    );

    let (mut routines, diagnostics): (Vec<Routine>, Vec<Diagnostic>) =
        engine.disassemble("price + 1", shop());
    let Routine { name, mut lines } = routines.remove(0);
    let Line {
        name: instruction,
        operands,
        span,
    } = lines.remove(0);
    let routine = Routine {
        name,
        lines: vec![Line {
            name: instruction,
            operands,
            span,
        }],
    };
    assert_eq!(diagnostics, []);
    assert!(!routine.lines[0].name.is_empty());
}

#[test]
fn a_dialect_describes_itself() {
    let dialect: &'static Dialect = DIALECTS[0];
    let texts: [&'static str; 5] = [
        dialect.id,
        dialect.name,
        dialect.description,
        dialect.line_comment,
        dialect.example,
    ];
    let pairs: [&'static [[&'static str; 2]]; 3] =
        [dialect.synonyms, dialect.constants, dialect.escapes];
    assert_eq!((texts[0], dialect.extensions[0]), ("ml", ".ml"));
    assert!(pairs[1].contains(&["true", "true"]));

    let &Operator {
        symbol,
        name,
        fixity,
        precedence,
        associativity,
    } = &dialect.operators[0];
    let operator = Operator {
        symbol,
        name,
        fixity,
        precedence,
        associativity,
    };
    assert_eq!(operator.fixity, Fixity::Postfix);

    let mut words: Vec<Word> = dialect.vocabulary();
    let Word {
        name,
        kind,
        signature,
        owner,
    } = words.remove(0);
    assert_eq!(
        Word {
            name,
            kind,
            signature,
            owner
        }
        .kind,
        WordKind::Keyword
    );
}

#[test]
fn spans_and_positions_keep_their_methods() {
    let source = "é +\nb";
    let (first, last) = (Span::new(0, 2), Span::new(5, 6));
    let Span { start, end } = first.to(last);
    assert_eq!((start, end), (0u32, 6u32));
    assert!(Span::empty(3).is_empty() && Span::default().is_empty());
    assert_eq!(first.gap(last, source), " +\n");
    assert!(first.line_ends_before(last, source));

    let positions = Positions::new(source);
    assert_eq!(
        (positions.utf16(5), positions.line_and_column(5)),
        (4, (2, 1))
    );
}

#[test]
fn data_holds_each_kind_of_piece() {
    let all = [
        Piece::Null,
        Piece::Bool(true),
        Piece::Int(1),
        Piece::BigInt(b"ff"),
        Piece::Float(0.5),
        Piece::Text(b"a"),
        Piece::List(0),
        Piece::Object(0),
        Piece::Map(0),
        Piece::Keep,
        Piece::Again(0),
        Piece::Absent,
        Piece::Refused(b"no"),
    ];
    let mut data = Data::default();
    for piece in all {
        match piece {
            Piece::Null
            | Piece::Keep
            | Piece::Absent
            | Piece::Bool(_)
            | Piece::Int(_)
            | Piece::Float(_) => {}
            Piece::BigInt(_) | Piece::Text(_) | Piece::Refused(_) => {}
            Piece::List(_) | Piece::Object(_) | Piece::Map(_) | Piece::Again(_) => {}
        }
        data.push(piece);
    }
    let copy = Data::from_bytes(data.as_bytes().to_vec());
    let pieces: Pieces = copy.pieces();
    assert!(pieces.clone().eq(all));
    data.clear();
    assert_ne!(data, copy.clone());
}

#[test]
fn each_enum_has_the_same_variants_and_names() {
    let severity = |severity| match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "info",
    };
    let category = |category| match category {
        Category::Syntax => "syntax",
        Category::Type => "type",
        Category::Runtime => "runtime",
        Category::Limit => "limit",
    };
    let fixity = |fixity| match fixity {
        Fixity::Prefix => "prefix",
        Fixity::Infix => "infix",
        Fixity::Postfix => "postfix",
        Fixity::Ternary => "ternary",
    };
    let associativity = |associativity| match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
    };
    let highlight = |highlight| match highlight {
        Highlight::Keyword => "keyword",
        Highlight::Name => "name",
        Highlight::Property => "property",
        Highlight::Function => "function",
        Highlight::Number => "number",
        Highlight::String => "string",
        Highlight::Constant => "constant",
        Highlight::Operator => "operator",
        Highlight::Punctuation => "punctuation",
        Highlight::Comment => "comment",
        Highlight::Invalid => "invalid",
    };
    let word_kind = |kind| match kind {
        WordKind::Keyword => "keyword",
        WordKind::Function => "function",
        WordKind::Method => "method",
        WordKind::Constant => "constant",
        WordKind::Type => "type",
        WordKind::Module => "module",
    };
    let happening = |happening| match happening {
        Happening::Value => 0,
        Happening::Conversion => 1,
        Happening::Skip => 2,
    };
    let part = |part| match part {
        Part::Whole => 0,
        Part::FirstOperand => 1,
        Part::LastOperand => 2,
    };
    assert_eq!(severity(Severity::Info), Severity::Info.name());
    assert_eq!(category(Category::Limit), Category::Limit.name());
    assert_eq!(fixity(Fixity::Ternary), Fixity::Ternary.name());
    assert_eq!(
        associativity(Associativity::Right),
        Associativity::Right.name()
    );
    assert_eq!(highlight(Highlight::Invalid), Highlight::Invalid.name());
    assert_eq!(word_kind(WordKind::Module), WordKind::Module.name());
    assert_eq!(happening(Happening::Skip), Happening::Skip as usize);
    assert_eq!(part(Part::LastOperand), Part::LastOperand as usize);
}

/// The compiler checks these bounds, so there is nothing to run.
const _: [fn(); 16] = [
    is_plain_data::<Diagnostic>,
    is_copied::<Span>,
    is_copied::<Limits>,
    is_copied::<Severity>,
    is_copied::<Category>,
    is_copied::<Fixity>,
    is_copied::<Associativity>,
    is_copied::<Highlight>,
    is_copied::<WordKind>,
    is_copied::<Happening>,
    is_copied::<Part>,
    is_shown::<Outline>,
    is_shown::<OutlineNode>,
    is_shown::<Operator>,
    is_shown::<Event>,
    is_shown::<Word>,
];
