//! Holds each dialect's published operator table to what its parser does.

use exprlab::{Associativity, DIALECTS, Engine, Fixity, Operator};

/// Whether the operator at the root of the expression is the first in the text.
fn root_is_first(engine: &mut Engine, source: &str, first: &Operator) -> bool {
    let outline = engine.parse(source);
    let root = outline
        .nodes
        .iter()
        .find(|node| !node.label.is_empty())
        .unwrap();
    root.label.start as usize == source.find(first.symbol).unwrap()
}

#[test]
fn pairs_group_as_the_table_says() {
    for dialect in DIALECTS {
        let mut engine = Engine::new(dialect);
        let of = |fixity| {
            dialect
                .operators
                .iter()
                .filter(move |operator| operator.fixity == fixity)
        };
        for (first, second) in of(Fixity::Infix)
            .chain(of(Fixity::Prefix))
            .flat_map(|a| of(Fixity::Infix).map(move |b| (a, b)))
        {
            let start = if first.fixity == Fixity::Infix {
                "X "
            } else {
                ""
            };
            // Where there are generics, `X < Y > Z` starts with an instance of `X`.
            let middle = if first.symbol == "<" { "1" } else { "Y" };
            let source = format!("({start}{} {middle} {} Z);", first.symbol, second.symbol);
            // This one does not chain at all.
            if first.symbol == "?Else" && second.symbol == "?Else" {
                assert!(
                    engine.parse(&source[..source.len() - 1]).diagnostics[0]
                        .span
                        .text(&source)
                        == "?"
                );
                continue;
            }
            let groups_right = first.precedence == second.precedence
                && first.associativity == Associativity::Right;
            let expected = first.precedence < second.precedence || groups_right;
            assert_eq!(
                root_is_first(&mut engine, &source, first),
                expected,
                "{}: {source}",
                dialect.id
            );
        }
    }
}
