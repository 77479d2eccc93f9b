//! Trees, tokens and statements for JavaScript.
//!
//! A tree crosses as a flat table, since serde recurses and a tree can be as deep as its text is long. The table goes
//! by column: setting a property is a call into JavaScript, and a typed array takes one call for all of its numbers.

use super::{Diagnostic, diagnostics};
use crate::{
    Highlight, Positions, Span,
    model::{self, NodeClass, Syntax},
};
use js_sys::Uint32Array;
use serde::Serialize;
use std::collections::BTreeMap;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
pub struct FlatSyntax {
    nodes: NodeTable,
    tokens: TokenTable,
    diagnostics: Vec<Diagnostic>,
}

/// The nodes are in source order, so each comes after its parent.
#[derive(Serialize, Tsify)]
struct NodeTable {
    depths: Numbers,
    descriptions: Coded<NodeDescription>,
    spans: Spans,
    labels: Spans,
}

#[derive(Serialize, Tsify)]
struct TokenTable {
    kinds: Coded<Highlight>,
    spans: Spans,
}

/// All of a node apart from its place. Many nodes share one.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct NodeDescription {
    class: NodeClass,
    is_declared: bool,
    kind: &'static str,
    role: &'static str,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    type_name: Option<String>,
}

/// A column with few different values. Each row has the position of its value.
#[derive(Serialize, Tsify)]
struct Coded<T> {
    values: Vec<T>,
    positions: Numbers,
}

#[derive(Serialize, Tsify)]
struct Spans {
    starts: Numbers,
    ends: Numbers,
}

#[derive(Serialize, Tsify)]
#[serde(transparent)]
pub(super) struct Numbers(#[serde(with = "serde_wasm_bindgen::preserve")] Uint32Array);

/// A statement of a text's top level.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Statement {
    /// `source.slice(start, end)` is the statement, from its first token to its last or to its `;`.
    start: u32,
    end: u32,
    /// It is incomplete if it breaks off: inside a bracket, a block, a string, a comment or an operation, or before a
    /// `;` that the dialect requires. One with an error that no further text could mend counts as complete.
    is_complete: bool,
    /// The names that it declares or assigns, apart from those inside its blocks.
    binds: Vec<String>,
}

pub fn flat_syntax(syntax: Syntax, source: &str) -> FlatSyntax {
    let positions = Positions::new(source);
    let Syntax {
        nodes,
        tokens,
        diagnostics: found,
    } = syntax;
    let describe = |node: model::Node| NodeDescription {
        class: node.class,
        is_declared: node.is_declared,
        kind: node.kind,
        role: node.role,
        type_name: node.type_name,
    };
    FlatSyntax {
        nodes: NodeTable {
            depths: Numbers::of(nodes.iter().map(|node| node.depth)),
            spans: Spans::of(nodes.iter().map(|node| node.span), &positions),
            labels: Spans::of(nodes.iter().map(|node| node.label), &positions),
            descriptions: Coded::of(nodes.into_iter().map(describe)),
        },
        tokens: TokenTable {
            kinds: Coded::of(tokens.iter().map(|token| token.kind)),
            spans: Spans::of(tokens.iter().map(|token| token.span), &positions),
        },
        diagnostics: diagnostics(&found, source),
    }
}

pub fn statements(statements: Vec<model::Statement>, source: &str) -> Vec<Statement> {
    let positions = Positions::new(source);
    let convert = |statement: model::Statement| {
        let Span { start, end } = positions.utf16_span(statement.span);
        Statement {
            start,
            end,
            is_complete: statement.is_complete,
            binds: statement.binds,
        }
    };
    statements.into_iter().map(convert).collect()
}

impl Numbers {
    pub fn from(numbers: &[u32]) -> Numbers {
        Numbers(Uint32Array::from(numbers))
    }

    fn of(numbers: impl Iterator<Item = u32>) -> Numbers {
        Numbers::from(&numbers.collect::<Vec<u32>>())
    }
}

impl Spans {
    fn of(spans: impl Iterator<Item = Span> + Clone, positions: &Positions) -> Spans {
        Spans {
            starts: Numbers::of(spans.clone().map(|span| positions.utf16(span.start))),
            ends: Numbers::of(spans.map(|span| positions.utf16(span.end))),
        }
    }
}

impl<T: Clone + Ord> Coded<T> {
    fn of(rows: impl Iterator<Item = T>) -> Coded<T> {
        let mut values = Vec::new();
        let mut known = BTreeMap::new();
        let positions = Numbers::of(rows.map(|row| {
            *known.entry(row).or_insert_with_key(|value| {
                values.push(value.clone());
                values.len() as u32 - 1
            })
        }));
        Coded { values, positions }
    }
}
