//! Catspeak: dynamic, where everything is an expression and values are GameMaker's. `docs/catspeak.md` describes it.

mod access;
mod convert;
mod hints;
mod lexer;
mod library;
mod literals;
mod lower;
mod nodes;
mod operators;
mod print;
mod semantics;
mod state;
mod syntax;
mod token;
mod warnings;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/catspeak/grammar.rs"
);

use super::Dialect;
use crate::{compile::Builder, syntax::Syntax};

pub static DIALECT: Dialect = Dialect {
    id: "catspeak",
    name: "Catspeak",
    description: "Dynamic, where everything is an expression, with GameMaker's values",
    extensions: &[".meow"],
    line_comment: "--",
    example: include_str!("example.meow"),
    operators: nodes::OPERATORS,
    synonyms: &[["to number", "plus"]],
    constants: &[
        ["true", "true"],
        ["false", "false"],
        ["null", "undefined"],
        ["not a number", "NaN"],
        ["infinity", "infinity"],
    ],
    escapes: &[
        ["\"", "\\\""],
        ["\\", "\\\\"],
        ["\n", "\\n"],
        ["\t", "\\t"],
        ["\r", "\\r"],
    ],
    node_kinds: nodes::KINDS,
    skimmer: syntax::SKIMMER,
    read,
    advise: hints::advise,
    library_names: library::names,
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
