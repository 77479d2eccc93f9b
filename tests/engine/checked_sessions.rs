//! Sessions of the statically typed dialects, whose checkers carry what they know from one text to the next.

use crate::engine;
use exprlab::{
    Category, Data, Dialect, Engine, Host, Limits, Outcome, Piece, Session,
    model::{Code, Reading},
};
use exprlab_fuzz::corpus;
use std::{cell::Cell, rc::Rc};

/// A session whose collector runs at every allocation, so that a lost root shows.
struct Conversation {
    engine: Engine,
    session: Session,
}

impl Conversation {
    fn new(dialect: &str) -> Conversation {
        Conversation::with_host(dialect, ())
    }

    fn with_host(dialect: &str, host: impl Host + 'static) -> Conversation {
        let mut engine = engine(dialect);
        engine.stress_collector();
        let limits = Limits {
            steps: 20_000,
            memory: 1 << 20,
            ..Limits::DEFAULT
        };
        let session = engine.session(host, limits);
        Conversation { engine, session }
    }

    fn run(&mut self, text: &str) -> Outcome<'_> {
        self.engine.run_in(&mut self.session, text)
    }

    #[track_caller]
    fn accepts(&mut self, text: &str) {
        assert_eq!(self.run(text).diagnostics, []);
    }

    #[track_caller]
    fn gives(&mut self, text: &str, display: &str) {
        let mut outcome = self.run(text);
        assert_eq!(outcome.diagnostics, []);
        assert_eq!(outcome.display(), display);
    }

    /// Gives the part of the text that the error points to.
    #[track_caller]
    fn fails<'t>(&mut self, text: &'t str, code: Code) -> &'t str {
        let outcome = self.run(text);
        let error = outcome.full_diagnostics().first().expect("an error");
        assert_eq!(error.code, code, "{}", error.message);
        error.span.text(text)
    }

    /// Each call of the text's error, as its name, file and line.
    fn stack_of(&mut self, text: &str) -> Vec<String> {
        let outcome = self.run(text);
        let calls = outcome.full_diagnostics()[0].stack.iter();
        calls
            .map(|call| {
                format!(
                    "{}|{}|{}",
                    call.name,
                    call.file.as_deref().unwrap_or(""),
                    call.line
                )
            })
            .collect()
    }
}

/// These cases are about what a whole text does first, and about what ends it.
const NEED_ONE_TEXT: [&str; 4] = [
    "script-globals-come-before-statements",
    "return-ends-a-script",
    "top-level-return",
    "return-skips-the-value",
];

/// Feeds each working case to a session in pieces. Before each piece, the rest of the program is refused for a slip in
/// a function, so all that the piece needs has been worked out and rolled back. A piece that needs a later one grows.
fn assert_pieces_agree_with_the_whole(dialect: &str, slip: &str) {
    let language = Dialect::by_id(dialect).unwrap();
    let mut engine = engine(dialect);
    let mut compared = 0;
    for case in corpus(language) {
        if NEED_ONE_TEXT.iter().any(|name| case.name.ends_with(name)) {
            continue;
        }
        let source = &case.source;
        let (output, display) = {
            let mut whole = engine.run(source, (), Limits::DEFAULT);
            if !whole.is_ok() {
                continue;
            }
            (whole.output().to_vec(), whole.display())
        };
        let mut session = engine.session((), Limits::DEFAULT);
        let statements = language.statements(source, Reading::AsProgram);
        let (mut start, mut printed, mut shown) = (0, Vec::new(), String::new());
        for statement in &statements {
            let refused = format!("{slip}\n{}", &source[start..]);
            assert!(
                !engine.run_in(&mut session, &refused).is_ok(),
                "{}",
                case.name
            );
            let end = statement.span.end as usize;
            let mut outcome = engine.run_in(&mut session, &source[start..end]);
            if outcome.is_ok() {
                printed.extend(outcome.output());
                shown = outcome.display();
                start = end;
            } else {
                assert_ne!(
                    outcome.diagnostics[0].category,
                    Category::Runtime,
                    "{}",
                    case.name
                );
            }
        }
        // A directive, for example, holds only in its own text.
        if statements
            .last()
            .is_none_or(|last| last.span.end as usize != start)
        {
            continue;
        }
        assert_eq!((printed, shown), (output, display), "{}", case.name);
        compared += 1;
    }
    assert!(compared > 150, "only {compared} cases");
}

#[test]
fn monkey2_cases_give_the_same_in_pieces() {
    assert_pieces_agree_with_the_whole(
        "monkey2",
        "Function Slip()\nLocal it:=Lambda()\nNowhere()\nEnd\nEnd",
    );
}

#[test]
fn krypton_cases_give_the_same_in_pieces() {
    assert_pieces_agree_with_the_whole("krypton", "Func Slip() { Nowhere(); }");
}

#[test]
fn monkey2_forgets_what_a_refused_text_made_of_earlier_classes() {
    let mut talk = Conversation::new("monkey2");
    talk.accepts(
        "Class Box<T>\nField item:T\nGlobal made:=7\nMethod Twice:T() Virtual\nReturn item + item\nEnd\nEnd
        Class Shape\nMethod Area:Int() Virtual\nReturn 1\nEnd\nMethod Sides:Int() Virtual\nReturn 2\nEnd\nEnd
        Local shape:=New Shape\nLocal box:Box<String>\nLocal kind:=Typeof( box )",
    );
    let uses =
        "box=New Box<String>\nbox.item=\"a\"\nPrint shape.Area() + box.Twice() + Box<String>.made";
    talk.fails(&format!("{uses}\nNowhere()"), Code::UnknownName);
    talk.fails(&format!("{uses}\n("), Code::UnexpectedEnd);
    talk.fails(
        "Class Shape Extension\nMethod Half:Int()\nReturn Nowhere\nEnd\nEnd",
        Code::UnknownName,
    );
    talk.fails("shape.Half()", Code::UnknownField);
    talk.gives("shape.Sides()", "2");
    assert_eq!(talk.run(uses).output(), b"1aa7\n");
    talk.gives("(Typeof( box ) = kind)", "True");
    talk.accepts("Class Square Extends Shape\nMethod Sides:Int() Override\nReturn 4\nEnd\nEnd");
    talk.gives("shape=New Square\nshape.Sides() * 10 + shape.Area()", "41");
}

#[test]
fn monkey2_keeps_the_definitions_of_a_text_that_fails_in_its_run() {
    let mut talk = Conversation::new("monkey2");
    talk.accepts("Global zero:=0\nLocal old:=1\nFunction F:Int()\nReturn 1\nEnd");
    talk.fails(
        "Global first:=1 / zero\nGlobal turn:=TwoPi\nLocal old:=\"new\"\nLocal all:=New Stack<Long>
        Function F:Int()\nReturn 2\nEnd\nFunction G:Int()\nReturn F() + 10\nEnd",
        Code::DivisionByZero,
    );
    talk.gives("old * 1000 + F() * 100 + G()", "1112");
    talk.gives("Int( TwoPi )", "6");
    talk.fails(
        "Class Late\nField text:=\"kept\"\nEnd\nRepeat\nForever",
        Code::StepLimit,
    );
    talk.gives(
        "all=New Stack<Long>\nall.Push( 5 )\nNew Late().text + all[0]",
        "\"kept5\"",
    );
}

#[test]
fn monkey2_frees_the_local_of_a_failed_text_when_the_earlier_one_holds_again() {
    let mut engine = engine("monkey2");
    let mut session = engine.session(
        (),
        Limits {
            memory: 1 << 20,
            ..Limits::DEFAULT
        },
    );
    assert!(engine.run_in(&mut session, "Local a:=0").is_ok());
    for _ in 0..20 {
        let outcome = engine.run_in(
            &mut session,
            "Local zero:=0\nLocal a:=New Int[15000]\n1 / zero",
        );
        assert_eq!(outcome.full_diagnostics()[0].code, Code::DivisionByZero);
    }
    assert_eq!(engine.run_in(&mut session, "a").display(), "0");
}

#[test]
fn monkey2_lambdas_and_default_values_outlast_their_texts() {
    let mut talk = Conversation::new("monkey2");
    talk.accepts(
        "Global make:String()()\nFunction Greet:String( who:String=\"you\" + 1 )\nReturn who\nEnd",
    );
    talk.accepts(
        "make=Lambda:String()()\nReturn Lambda:String()\nReturn Greet() + \"!\"\nEnd\nEnd",
    );
    talk.accepts("Function Other:String()\nReturn \"other\"\nEnd");
    talk.gives("make()() + Greet()", "\"you1!you1\"");
}

#[test]
fn monkey2_points_into_the_newest_text_for_an_error_in_earlier_code() {
    let mut talk = Conversation::new("monkey2");
    talk.accepts(
        "Global zero:=0\nFunction Negated<T>:T( it:T )\nReturn -it\nEnd\nFunction F:Int( n:Int=1 / zero )\nReturn n\nEnd
        Class Box<T>\nMethod Less<U>:U( it:U )\nReturn it - 1\nEnd\nEnd\nLocal box:=New Box<Int>",
    );
    assert_eq!(
        talk.fails("Local it:=Negated( box )", Code::TypeMismatch),
        "Negated( box )"
    );
    assert_eq!(
        talk.fails("Local it:=box.Less( box )", Code::TypeMismatch),
        "box.Less( box )"
    );
    assert_eq!(talk.fails("1 + F()", Code::DivisionByZero), "F()");
}

#[test]
fn monkey2_stacks_name_functions_as_written_and_enter_earlier_generics() {
    let mut talk = Conversation::new("monkey2");
    talk.accepts(
        "Struct Part
            Field n:Int
            Operator<=>:Int( other:Part )
                Return 1 / n
            End
        End
        Struct Whole
            Field part:Part
        End",
    );
    talk.accepts(
        "Class Judge<T>
            Field verdict:=Same<T>( Null )
        End
        Function Same<T>:Bool( it:T )
            Return it = it
        End
        Class Court
            Property Verdict:Bool()
                Return Ask()
            End
            Method Ask:Bool()
                Return hear()
            End
            Field hear:Bool()
        End",
    );
    let text = "Local court:=New Court
        court.hear=Lambda:Bool()
            Return New Judge<Whole>().verdict
        End
        court.Verdict";
    assert_eq!(
        talk.stack_of(text),
        [
            "Operator <=>|<text 1>|4",
            "Same|<text 2>|5",
            "New|<text 2>|2",
            "<anonymous>||3",
            "Ask|<text 2>|12",
            "Verdict|<text 2>|9",
            "||5"
        ]
    );
}

#[test]
fn krypton_stacks_name_functions_as_written() {
    let mut talk = Conversation::new("krypton");
    talk.accepts("Func spin(n As Int) As Int {\nWhile True { } Return n; }");
    let stack = talk.stack_of("Func outer() As Int { Return spin(0); }\nouter()");
    assert_eq!(stack, ["spin|<text 1>|2", "outer||1", "||2"]);
}

#[test]
fn a_krypton_variable_changes_its_type_only_when_its_declaration_runs() {
    let mut talk = Conversation::new("krypton");
    talk.accepts(
        "Var a = 1; Var b = 2; Func f() As Int { Return 1; } Func g() As Int { Return f(); }",
    );
    talk.fails(
        "Let a = \"new\"; While True { } Var c = 1; Var b = \"never\"; Const K = 5;",
        Code::StepLimit,
    );
    talk.gives("a + (b * K)", "\"new10\"");
    talk.fails("c", Code::UnknownName);
    talk.fails("a = \"locked\";", Code::InvalidAssignment);
    talk.fails(
        "Func f() As Int { Return 2; } Nowhere();",
        Code::UnknownName,
    );
    talk.gives("g()", "1");
    talk.accepts("Var f = 7;");
    talk.gives("f + g()", "8");
    talk.gives("Func f() As Int { Return 3; } g()", "3");
}

/// States the type of `stock`, and has a value for it only at times.
struct Store(Rc<Cell<Option<i64>>>);

impl Host for Store {
    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        let value_of = |name: &[u8]| match self.0.get() {
            Some(count) if name == b"stock" => Piece::Int(count),
            _ => Piece::Absent,
        };
        names.map(value_of).collect()
    }

    fn declared_type(&mut self, name: &str) -> Option<String> {
        (name == "stock").then(|| "Int".into())
    }
}

#[test]
fn a_host_variable_is_copied_by_the_first_text_that_runs_with_it() {
    for (dialect, endless) in [
        ("monkey2", "While stock\nWend"),
        ("krypton", "While stock > 0 { }"),
    ] {
        let stock = Rc::new(Cell::new(None));
        let mut talk = Conversation::with_host(dialect, Store(stock.clone()));
        assert!(!talk.run("stock").is_ok());
        assert!(!talk.run("stock").is_ok(), "{dialect} made up a value");
        stock.set(Some(1));
        talk.fails("stock + nowhere", Code::UnknownName);
        stock.set(Some(2));
        talk.fails(endless, Code::StepLimit);
        stock.set(Some(3));
        talk.gives("stock", "2");
    }
}
