//! What the dialects' tables say about their nodes.

use crate::engine;
use exprlab::{
    DIALECTS, Engine, Limits,
    model::NodeClass::{self, *},
};
use exprlab_fuzz::corpus;
use std::collections::BTreeSet;

fn classes(id: &str, source: &str) -> Vec<NodeClass> {
    let syntax = engine(id).syntax(source, (), Limits::DEFAULT);
    syntax.nodes.iter().map(|node| node.class).collect()
}

#[test]
fn one_formula_has_the_same_classes_in_every_dialect() {
    for dialect in DIALECTS {
        let mut found = classes(dialect.id, "-(1 + 2) * 3");
        found.retain(|&class| class != ExpressionStatement);
        let expected = [
            Block, Infix, Prefix, Group, Infix, Literal, Literal, Literal,
        ];
        assert_eq!(found, expected, "{}", dialect.id);
    }
}

#[test]
fn a_conversion_and_an_error_have_classes_of_their_own() {
    assert!(classes("monkey2", "1 + 2.5").contains(&Conversion));
    assert_eq!(classes("ml", "1 +"), [Block, Infix, Literal, Error]);
}

#[test]
fn a_name_is_marked_where_it_is_declared_or_assigned() {
    for (id, source, expected) in [
        ("ml", "function f(a) { [b, c] = g(a); d.e = b; }", "f a b c"),
        ("catspeak", "let f = fun(a) { b = g(a) }", "f a b"),
        (
            "sgscript",
            "var a, b = c; foreach (k, v : d) e = v;",
            "a b k v e",
        ),
        ("krypton", "Var a As Int = 1; Let b = a; a = b;", "a b a"),
        (
            "monkey2",
            "Local a:=1,b:=a\nFunction F(c:Int)\nEnd",
            "a b F c",
        ),
    ] {
        let syntax = engine(id).syntax(source, (), Limits::DEFAULT);
        let declared = syntax.nodes.iter().filter(|node| node.is_declared);
        let names: Vec<&str> = declared.map(|node| node.label.text(source)).collect();
        assert_eq!(names.join(" "), expected, "{id}");
    }
}

#[test]
fn the_script_cases_have_every_row_of_a_table_and_no_other_node() {
    for dialect in DIALECTS {
        let mut engine = Engine::new(dialect);
        let mut seen = BTreeSet::new();
        for case in corpus(dialect) {
            let syntax = engine.syntax(&case.source, (), Limits::DEFAULT);
            seen.extend(syntax.nodes.iter().map(|node| (node.kind, node.class)));
        }
        seen.remove(&("conversion", Conversion));
        let listed = dialect
            .node_kinds
            .iter()
            .map(|kind| (kind.name, kind.class));
        assert_eq!(seen, listed.collect(), "{}", dialect.id);
    }
}
