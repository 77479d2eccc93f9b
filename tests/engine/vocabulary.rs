//! Holds each dialect's published keywords to its lexer.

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
