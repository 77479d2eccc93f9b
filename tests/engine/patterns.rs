//! What matching costs: large texts fit, hostile patterns end, and a pattern is compiled once.

use crate::{allocations::Allocated, engine, hostile::run_within, ml, result};
use exprlab::{Category, Data, Engine, Host, Limits, Piece};

const MEGABYTE: usize = 1 << 20;

fn with_steps(steps: u64) -> Limits {
    Limits {
        steps,
        ..Limits::DEFAULT
    }
}

/// Runs ML in which `text` is so many copies of `line`.
fn on_lines(line: &str, count: usize, source: &str, limits: Limits) -> Result<String, Category> {
    result(
        &mut ml(),
        &format!("import regex; text = '{line}' * {count}; {source}"),
        limits,
    )
}

/// Finds the fewest steps with which a text runs, each time on an engine that `prepare` gives.
fn steps_of(source: &str, mut prepare: impl FnMut() -> Engine) -> u64 {
    let (mut failing, mut passing) = (0, 1 << 20);
    assert!(result(&mut prepare(), source, with_steps(passing)).is_ok());
    while failing + 1 < passing {
        let middle = u64::midpoint(failing, passing);
        match result(&mut prepare(), source, with_steps(middle)) {
            Ok(_) => passing = middle,
            Err(_) => failing = middle,
        }
    }
    passing
}

#[test]
fn ordinary_patterns_over_a_megabyte_take_a_fraction_of_the_limits() {
    const ENGLISH: &str = "Write to ann.lee@example.org before 12 May\n";
    const RUSSIAN: &str = "Съешь ещё этих мягких булок\n";
    const LOG: &str = "10.0.0.1 [12/Mar/2024] \"GET /a/b.html\" 200\n";
    // Each row has the result for one line.
    let jobs = [
        (ENGLISH, r"len(regex.findall('\w+', text))", 9),
        (ENGLISH, r"regex.count('[\w.]+@[\w.]+\.\w+', text)", 1),
        (ENGLISH, r"regex.count('(?i)\b(write|may)\b', text)", 2),
        (ENGLISH, r"len(regex.split('\s+', text)) - 1", 6),
        (
            ENGLISH,
            r"regex.subn('(\w+) (\w+)', '\2 \1', text).count",
            3,
        ),
        (
            ENGLISH,
            r"regex.subn('\d+', fn(m) => m.value() * 2, text).count",
            1,
        ),
        (RUSSIAN, r"regex.count('(?i)\bсъ\w+', text)", 1),
        (
            RUSSIAN,
            r"n = 0; for (m in regex.finditer('\w+', text)) { n = n + m.end() - m.start(); } n",
            23,
        ),
        (
            RUSSIAN,
            r"p = regex.compile('\w+'); n = 0; m = p.search(text); while (m) { n = n + 1; m = p.search(text, m.end()); } n",
            5,
        ),
        (
            LOG,
            r#"len(regex.findall('(?m)^(\S+) \[(.*?)\] "(\w+) ([^"]*)" (\d{3})$', text))"#,
            1,
        ),
        ("ab", "regex.match('(a|b)*', text).end()", 2),
        ("ab", "regex.count('(a|b)*c', text)", 0),
        ("ab", "regex.count('.*?[xy]', text)", 0),
        ("ab", r"regex.count('\w+\s', text)", 0),
    ];
    let limits = Limits {
        memory: Limits::DEFAULT.memory / 2,
        ..with_steps(Limits::DEFAULT.steps / 10)
    };
    for (line, source, each) in jobs {
        let count = MEGABYTE / line.len();
        assert_eq!(
            on_lines(line, count, source, limits),
            Ok((each * count).to_string()),
            "{source}"
        );
    }
    let source = r#"include "re", "string"; text = string_repeat("one two 3 ", 100000);
        [re_match_all(text, "/[a-z]+/", RE_RETURN_CAPTURED).size, re_replace(text, "/(\\w+) /", "$1").length]"#;
    assert_eq!(
        result(&mut engine("sgscript"), source, limits),
        Ok("[200000, 700000]".into())
    );
}

#[test]
fn heavy_backtracking_takes_linear_steps() {
    let patterns = [
        "(a+)+$",
        "^(a*)*$",
        "(a|aa)+$",
        "(a+?)+?$",
        r"^(\w+\s?)*$",
        "a*a*a*a*[bc]",
        "(a+){2,}$",
    ];
    for pattern in patterns {
        for length in [2000, 40_000] {
            let source = format!("regex.test('{pattern}', text + '!')");
            assert_eq!(
                on_lines("a", length, &source, with_steps(500 * length as u64)),
                Ok("false".into()),
                "{pattern}"
            );
        }
    }
}

#[test]
fn huge_counts_and_deep_nesting_give_an_answer() {
    let patterns = [
        ("'a{1000000000}'", "false"),
        ("'(((a{1000}){1000}){1000}){1000}'", "false"),
        ("'(a|b){1,1000000000}$'", "true"),
        ("'(' * 100000 + 'a' + ')' * 100000", "true"),
        ("'(?=' * 100000 + 'a' + ')' * 100000", "true"),
        ("'b|' * 100000 + 'a'", "true"),
    ];
    for (pattern, answer) in patterns {
        let source = format!("regex.test({pattern}, text)");
        assert_eq!(
            on_lines("a", 1000, &source, Limits::DEFAULT),
            Ok(answer.into()),
            "{pattern}"
        );
    }
}

#[test]
fn what_has_no_cheap_answer_ends_at_a_limit() {
    let limits = Limits {
        steps: 5_000_000,
        memory: MEGABYTE,
        ..Limits::DEFAULT
    };
    let sources = [
        r"regex.test('^(a*)*\1$', 'a' * 100 + '!')",
        "regex.test('(?=(a+)+$)', 'a' * 100 + '!')",
        "regex.test('(){1000000000}', '')",
        "regex.test('(a|b)*', 'a' * 300000)",
        "regex.isValid('(' * 100000)",
        "regex.sub('', 'a' * 10000, 'a' * 10000)",
        "regex.finditer('()' * 1000, 'a' * 10000)",
        "big = 'a' * 300000; function f(m) { return regex.sub('$', f, big); } f(null)",
        "i = 0; while (true) { i = i + 1; regex.compile(str(i) + '\\w*'); }",
    ];
    for source in sources {
        let source = format!("import regex; {source}");
        assert_eq!(
            run_within(&mut ml(), &source, limits),
            [Category::Limit],
            "{source}"
        );
    }
}

#[test]
fn patterns_that_are_no_longer_used_are_freed() {
    let source = r"import regex; n = 0; for (i in range(3000)) { n = n + regex.count(str(i) + '\b', '2999'); } n";
    let limits = Limits {
        memory: 256 << 10,
        ..Limits::DEFAULT
    };
    assert_eq!(result(&mut ml(), source, limits), Ok("4".into()));
}

#[test]
fn a_loop_pays_for_each_of_its_patterns_once() {
    let scripts = [
        (
            "ml",
            "import regex; p = 'x' * 2000; for (i in range(100)) { regex.test(p, 'a'); regex.test(p, 'a', 2); } 1",
        ),
        (
            "sgscript",
            "include 're', 'string'; p = '/' $ string_repeat('x', 2000) $ '/'; for i:(100) re_match('a', p); 1",
        ),
    ];
    for (dialect, source) in scripts {
        let results = [100_000, 1_000_000]
            .map(|steps| result(&mut engine(dialect), source, with_steps(steps)));
        assert_eq!(results, [Err(Category::Limit), Ok("1".into())], "{source}");
    }
}

/// Gives the variable `code`, and a function `shout` that puts its argument in capitals.
struct Shop([String; 1]);

impl Shop {
    fn new() -> Shop {
        Shop(["shout".into()])
    }
}

impl Host for Shop {
    fn functions(&self) -> &[String] {
        &self.0
    }

    fn call(&mut self, _: usize, arguments: &Data) -> Data {
        let Some(Piece::Text(text)) = arguments.pieces().last() else {
            panic!("`shout` takes a string");
        };
        Data::from_iter([Piece::Text(&text.to_ascii_uppercase())])
    }

    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        let value = |name: &[u8]| {
            if name == b"code" {
                Piece::Text(b"item-7")
            } else {
                Piece::Absent
            }
        };
        names.map(value).collect()
    }
}

#[test]
fn a_rule_compiles_its_pattern_for_the_first_row_only() {
    let source = format!(
        r"import regex; regex.test('{}item-\d', code)",
        "other|".repeat(200)
    );
    let mut engine = ml();
    let mut rule = engine
        .compile(&source, Shop::new(), Limits::DEFAULT)
        .ok()
        .unwrap();
    let row = Shop::new().variables(&mut rule.variables().map(str::as_bytes));
    let [first, second] = [(); 2].map(|()| {
        let (answer, allocated) =
            Allocated::by(|| engine.evaluate(&mut rule, &row).unwrap().display());
        assert_eq!(answer, "true");
        allocated.total
    });
    assert!(
        first > 100_000 && second < 5000,
        "{first} bytes, then {second}"
    );
}

#[test]
fn a_run_is_charged_the_same_whether_or_not_its_pattern_is_stored() {
    let source = r"import regex; regex.findall('(\w+)=(\d+)', 'a=1 b=2')";
    let crowding = "import regex; for (i in range(300)) { regex.compile(str(i)); } 1";
    let after = |earlier: &'static str| {
        move || {
            let mut engine = ml();
            assert!(result(&mut engine, earlier, Limits::DEFAULT).is_ok());
            engine
        }
    };
    assert_eq!(
        steps_of(source, after(crowding)),
        steps_of(source, after(source))
    );
}

#[test]
fn a_function_that_replaces_can_call_the_host_and_be_traced() {
    let source = "import regex; regex.sub('[a-z]{2}', fn(m) => shout(m.value()) + '.', code)";
    let mut engine = ml();
    assert_eq!(
        engine.run(source, Shop::new(), Limits::DEFAULT).display(),
        "'IT.EM.-7'"
    );
    let (mut outcome, events) = engine.trace(source, Shop::new(), Limits::DEFAULT, 1000);
    assert_eq!(outcome.display(), "'IT.EM.-7'");
    assert!(
        events
            .iter()
            .any(|event| event.display == "Match(value='em', span=[2, 4])")
    );
}
