//! Krypton: statically typed, with exact fractions and complex numbers. `docs/krypton.md` describes it.

mod check;
mod hints;
mod lexer;
mod literals;
mod lower;
mod nodes;
mod runtime;
mod syntax;
mod types;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/krypton/grammar.rs"
);

use super::Dialect;
use crate::{compile::Builder, syntax::Outline};

pub static DIALECT: Dialect = Dialect {
    id: "krypton",
    name: "Krypton",
    description: "Statically typed, with exact fractions and complex numbers",
    extensions: &[".krpt"],
    line_comment: "...",
    example: include_str!("example.krpt"),
    operators: nodes::OPERATORS,
    read,
    // The checker has settled every name before a run.
    advise: |_, _| {},
    library_names: Vec::new,
    semantics: &runtime::Krypton,
};

fn read(source: &str, core: &mut Builder, outline: Option<&mut Outline>) {
    super::read_checked(syntax::parse(source), lexer::highlight, check::check, lower::lower, core, outline);
}
