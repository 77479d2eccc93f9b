//! SGScript: dynamic, with coroutines and warnings that do not stop. `docs/sgscript.md` describes it.

mod access;
mod calls;
mod convert;
mod hints;
mod lexer;
mod library;
mod literals;
mod lower;
mod messages;
mod nodes;
mod operators;
mod print;
mod semantics;
mod state;
mod syntax;
mod threads;
mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/sgscript/grammar.rs"
);

use super::Dialect;
use crate::{compile::Builder, syntax::Syntax};

pub static DIALECT: Dialect = Dialect {
    id: "sgscript",
    name: "SGScript",
    description: "Dynamic, with coroutines and warnings that do not stop",
    extensions: &[".sgs"],
    line_comment: "//",
    example: include_str!("example.sgs"),
    operators: nodes::OPERATORS,
    synonyms: &[
        ["property", "member"],
        ["identity", "plus"],
        ["invert bits", "bitwise not"],
        ["modulo", "remainder"],
        ["order", "compare"],
        ["first not null", "fall back"],
    ],
    constants: &[["true", "true"], ["false", "false"], ["null", "null"]],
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
    advise: |_, _| {},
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
