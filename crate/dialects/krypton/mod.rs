//! Krypton: statically typed, with exact fractions and complex numbers. `docs/krypton.md` describes it.

mod check;
mod habits;
mod hints;
mod lexer;
mod literals;
mod lower;
mod nodes;
mod runtime;
mod session;
mod syntax;
mod types;
#[cfg(feature = "reference")]
mod words;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/krypton/grammar.rs"
);

use super::Dialect;
use crate::{compile::Builder, syntax::Syntax};

pub static DIALECT: Dialect = Dialect {
    id: "krypton",
    name: "Krypton",
    description: "Statically typed, with exact fractions and complex numbers",
    extensions: &[".krpt"],
    line_comment: "...",
    example: include_str!("example.krpt"),
    operators: nodes::OPERATORS,
    synonyms: &[["property", "member"]],
    constants: &[["true", "True"], ["false", "False"]],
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
    // The checker has settled every name before a run.
    advise: |_, _| {},
    library_names: Vec::new,
    #[cfg(feature = "reference")]
    words: words::list,
    runtime: runtime::RUNTIME,
};

fn read(source: &str, core: &mut Builder, outline: Option<&mut Syntax>) {
    let mut parsed = syntax::parse(source);
    if let Ok((_, parsed)) = &mut parsed {
        nodes::check_literals(&mut parsed.tree);
    }
    super::read_checked(
        parsed,
        lexer::highlight,
        check::check,
        lower::lower,
        core,
        outline,
    );
}
