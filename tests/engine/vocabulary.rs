//! Holds each dialect's published keywords to its lexer, and sees that its library is described.

use exprlab::{DIALECTS, Engine, Highlight, WordKind};
use exprlab_fuzz::corpus;

#[test]
fn keywords_are_those_of_the_lexer() {
    for dialect in DIALECTS {
        let (mut engine, words) = (Engine::new(dialect), dialect.vocabulary());
        let keywords: Vec<&str> = words
            .iter()
            .filter(|word| word.kind == WordKind::Keyword)
            .map(|word| word.name)
            .collect();
        let mut met: Vec<String> = Vec::new();
        for case in corpus(dialect) {
            let outline = engine.parse(&case.source);
            for (highlight, span) in outline
                .tokens
                .iter()
                .filter(|_| outline.diagnostics.is_empty())
            {
                let word = span.text(&case.source).split(' ').next().unwrap();
                let is_listed = keywords
                    .iter()
                    .any(|keyword| keyword.eq_ignore_ascii_case(word));
                assert!(
                    is_listed || *highlight != Highlight::Keyword,
                    "{}: `{word}` is not listed",
                    case.name
                );
                met.extend(
                    (is_listed && *highlight != Highlight::Name).then(|| word.to_lowercase()),
                );
            }
        }
        let unmet: Vec<_> = keywords
            .iter()
            .filter(|keyword| !met.contains(&keyword.to_lowercase()))
            .collect();
        assert!(
            unmet.is_empty(),
            "{}: no case uses {unmet:?} as a keyword",
            dialect.id
        );
    }
}

#[test]
fn every_function_method_module_and_member_has_a_sentence() {
    let mut lacking = Vec::new();
    for dialect in DIALECTS {
        for word in dialect.words() {
            // A literal such as `true`, or a type such as `Int`, explains itself.
            let is_plain = matches!(
                word.kind,
                WordKind::Keyword | WordKind::Constant | WordKind::Type
            );
            let is_excused = is_plain && word.owner.is_empty() && word.summary.is_empty();
            let is_sentence =
                word.summary.ends_with('.') && word.summary.matches('`').count() % 2 == 0;
            if !is_sentence && !is_excused {
                lacking.push(format!("{}: {word:?}", dialect.id));
            }
        }
    }
    assert!(lacking.is_empty(), "{lacking:#?}");
}
