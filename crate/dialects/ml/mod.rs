//! ML: dynamic, with C-like syntax and Python's numbers, strings and scopes. `docs/ml.md` describes it.

mod access;
mod compare;
mod library;
mod lower;
mod operators;
mod print;
mod semantics;
mod syntax;

use super::Dialect;
use crate::{compile::Builder, syntax::Syntax};
use syntax::{hints, nodes, token};

pub static DIALECT: Dialect = Dialect {
    id: "ml",
    name: "ML",
    description: "Dynamic, with C-like syntax and Python's numbers",
    extensions: &[".ml"],
    line_comment: "//",
    example: include_str!("example.ml"),
    operators: nodes::OPERATORS,
    synonyms: &[
        ["index or slice", "index"],
        ["floor divide", "whole divide"],
        ["modulo", "remainder"],
    ],
    constants: &[["true", "true"], ["false", "false"], ["null", "null"]],
    escapes: &[["\"", "\\\""], ["\\", "\\\\"], ["\n", "\\n"], ["\t", "\\t"]],
    node_kinds: nodes::KINDS,
    skimmer: syntax::SKIMMER,
    read,
    advise: hints::advise,
    library_names: library::predefined_names,
    #[cfg(feature = "reference")]
    words: library::words::list,
    runtime: semantics::RUNTIME,
};

fn read(source: &str, core: &mut Builder, outline: Option<&mut Syntax>) {
    super::read_parsed(
        syntax::parse(source),
        token::highlight,
        lower::lower,
        core,
        outline,
    );
}
