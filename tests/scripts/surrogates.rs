//! A host's string may hold half of a surrogate pair, as the three bytes of its code. Each dialect must treat that as
//! one more character, and give it back unchanged.

use crate::engine;
use exprlab::{DIALECTS, Data, Dialect, Engine, Host, Limits, Piece, Word, WordKind};

const HIGH: &[u8] = b"\xed\xa0\xbd";
const LOW: &[u8] = b"\xed\xb8\x80";
/// This character has as many bytes and units as a half, sorts beside it, and is no letter, digit or space either.
const STAND_IN: &str = "\u{e000}";

/// Gives the variables `s` and `t`, and a function `Echo` that gives its argument back.
struct Strings {
    s: Vec<u8>,
    t: Vec<u8>,
    types: &'static [(&'static str, &'static str)],
    functions: [String; 1],
}

impl Strings {
    fn new(s: &[u8], t: &[u8]) -> Strings {
        Strings {
            s: s.into(),
            t: t.into(),
            types: &[],
            functions: ["Echo".into()],
        }
    }
}

impl Host for Strings {
    fn functions(&self) -> &[String] {
        &self.functions
    }

    fn call(&mut self, _: usize, arguments: &Data) -> Data {
        arguments
            .pieces()
            .filter(|piece| matches!(piece, Piece::Text(_)))
            .collect()
    }

    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        let value = |name: &[u8]| match name {
            b"s" => Piece::Text(&self.s),
            b"t" => Piece::Text(&self.t),
            _ => Piece::Absent,
        };
        names.map(value).collect()
    }

    fn declared_type(&mut self, name: &str) -> Option<String> {
        self.types
            .iter()
            .find(|(known, _)| *known == name)
            .map(|&(_, declared)| declared.into())
    }
}

/// Gives the value and the output, or nothing if the run fails.
fn observe(engine: &mut Engine, source: &str, host: Strings) -> Option<(Data, Vec<u8>)> {
    let (mut outcome, mut data) = (engine.run(source, host, Limits::default()), Data::default());
    outcome.write_value(&mut data);
    outcome.display();
    outcome.is_ok().then(|| (data, outcome.output().to_vec()))
}

fn display(id: &str, source: &str, s: &[u8], t: &[u8]) -> String {
    engine(id)
        .run(source, Strings::new(s, t), Limits::default())
        .display()
}

fn with_stand_in(bytes: &[u8], half: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for at in 0..bytes.len() {
        if bytes[at..].starts_with(half) {
            bytes[at..at + half.len()].copy_from_slice(STAND_IN.as_bytes());
        }
    }
    bytes
}

/// Gives the text before the arguments of a call of the word; none if it cannot be called with strings.
fn callee(dialect: &Dialect, word: &Word) -> Option<String> {
    let Word { name, owner, .. } = word;
    match (dialect.id, word.kind) {
        (_, WordKind::Method) if owner.eq_ignore_ascii_case("string") => Some(format!("s.{name}")),
        (_, WordKind::Method) if *owner == "array" => Some(format!("[s, t].{name}")),
        ("ml", WordKind::Function) if !owner.is_empty() => {
            Some(format!("import {owner}; {owner}.{name}"))
        }
        ("sgscript", WordKind::Function) => Some(format!(
            "include 'string', 'fmt', 'math', 're', 'sgsjson'; {name}"
        )),
        (_, WordKind::Function) => Some(name.to_string()),
        _ => None,
    }
}

/// These tell a character's code or its bytes, or escape what cannot be shown, so a stand-in gives something else.
fn tells_codes(dialect: &Dialect, word: &Word) -> bool {
    let names = match dialect.id {
        "ml" => "ord repr str format stringify prettyPrint search finditer compile",
        "catspeak" => "ord string_ord_at",
        "sgscript" => {
            "string_utf8_decode dumpvar string_cut string_part string_trim string_reverse \
            dumpvar_ext hash_fnv hash_crc32 fmt_base64_encode"
        }
        "monkey2" => "MD5 SHA1 SHA256",
        _ => "",
    };
    names.split(' ').any(|name| name == word.name)
}

#[test]
fn a_half_does_what_any_other_character_does() {
    const ARGUMENTS: [&str; 14] = [
        "",
        "s",
        "t",
        "1",
        "s, t",
        "t, s",
        "s, 2",
        "9, t",
        "t, \"-\"",
        "[s, t]",
        "s, 2, 1",
        "s, t, t",
        "t, s, 2",
        "[s, t], t",
    ];
    let mut failures = Vec::new();
    for dialect in DIALECTS {
        let mut engine = Engine::new(dialect);
        let words = dialect.vocabulary();
        let callees = words
            .iter()
            .filter_map(|word| Some((callee(dialect, word)?, tells_codes(dialect, word))));
        let calls = callees.flat_map(|(callee, may_differ)| {
            ARGUMENTS.map(|arguments| (format!("{callee}({arguments})"), may_differ))
        });
        let symbols = dialect.operators.iter().map(|operator| operator.symbol);
        let operations =
            symbols.flat_map(|symbol| [format!("(s {symbol} t)"), format!("(t {symbol} t)")]);
        let mut compared = 0;
        for (source, may_differ) in calls.chain(operations.map(|source| (source, false))) {
            for half in [HIGH, LOW] {
                // The clef is a pair that shares neither half, so a search by units cannot find one inside it.
                let s = [b"a", half, " é𝄞".as_bytes(), half].concat();
                let found = observe(&mut engine, &source, Strings::new(&s, half));
                let twin = observe(
                    &mut engine,
                    &source,
                    Strings::new(&with_stand_in(&s, half), STAND_IN.as_bytes()),
                );
                let found = found.map(|(value, _)| with_stand_in(value.as_bytes(), half));
                compared += usize::from(found.is_some());
                let twin = twin.map(|(value, _)| value.as_bytes().to_vec());
                if found.is_some() != twin.is_some() || found != twin && !may_differ {
                    failures.push(format!("{}: {source}", dialect.id));
                }
            }
        }
        assert!(compared > 10, "{}: only {compared} scripts ran", dialect.id);
    }
    failures.dedup();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_half_comes_back_as_it_was_given() {
    let s = [LOW, "a😀".as_bytes(), HIGH].concat();
    for dialect in DIALECTS {
        let types: &[_] = match dialect.id {
            "krypton" => &[("Echo", "(String) As String")],
            "monkey2" => &[("Echo", "String( String )")],
            _ => &[],
        };
        for source in ["s", "Echo(s)"] {
            let (value, _) = observe(
                &mut Engine::new(dialect),
                source,
                Strings {
                    types,
                    ..Strings::new(&s, b"")
                },
            )
            .unwrap();
            assert_eq!(
                value,
                Data::from_iter([Piece::Text(&s)]),
                "{}: {source}",
                dialect.id
            );
        }
    }
    let character = Strings {
        types: &[("s", "Char")],
        ..Strings::new(HIGH, b"")
    };
    let (value, _) = observe(&mut engine("krypton"), "s", character).unwrap();
    assert_eq!(value.pieces().last(), Some(Piece::Text(HIGH)));
}

#[test]
fn different_halves_are_different_keys() {
    for (id, source) in [
        ("ml", "m = {}; m[s] = 1; m[t] = 2; m"),
        ("catspeak", "{ [s]: 1, [t]: 2 }"),
        ("sgscript", "{[s] = 1, [t] = 2}"),
        ("monkey2", "Local m:=New StringMap<Int>\nm[s]=1\nm[t]=2\nm"),
    ] {
        let (value, _) = observe(&mut engine(id), source, Strings::new(HIGH, LOW)).unwrap();
        let keys: Vec<Piece> = value
            .pieces()
            .filter(|piece| matches!(piece, Piece::Text(_)))
            .collect();
        assert_eq!(keys, [Piece::Text(HIGH), Piece::Text(LOW)], "{id}");
    }
}

#[test]
fn a_half_has_its_own_code() {
    for (id, source, expected) in [
        (
            "ml",
            "[ord(s), len(s + t), s == t, s < t, s]",
            r"[55357, 2, false, true, '\ud83d']",
        ),
        ("ml", "[str(s) == s, str([s]) == str([t])]", "[true, false]"),
        (
            "ml",
            "import json; [json.stringify(s), json.parse(json.stringify(t)) == t]",
            r#"['"\\ud83d"', true]"#,
        ),
        (
            "catspeak",
            "[ord(s), string_ord_at(s + t, 2), s == t, chr(ord(s)) == s]",
            "[55357, 56832, false, true]",
        ),
        (
            "sgscript",
            "include 'string'; [string_utf8_decode(s), s == t, s]",
            r#"[[55357], false, "\xED\xA0\xBD"]"#,
        ),
        (
            "krypton",
            "s + t == \"😀\" And s != t And s.Length == 1",
            "True",
        ),
        (
            "monkey2",
            "s+t=\"😀\" And s<>t And s.Length=1 And s[0]=$D83D",
            "True",
        ),
    ] {
        assert_eq!(display(id, source, HIGH, LOW), expected, "{id}: {source}");
    }
}

#[test]
fn dialects_with_units_print_a_half_as_one_mark() {
    for (id, source) in [
        ("krypton", "Output(s + t + s);"),
        ("monkey2", "Print s+t+s"),
    ] {
        let (_, output) = observe(&mut engine(id), source, Strings::new(HIGH, LOW)).unwrap();
        assert_eq!(String::from_utf8(output).unwrap(), "😀\u{fffd}\n", "{id}");
    }
}
