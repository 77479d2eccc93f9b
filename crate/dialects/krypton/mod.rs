//! Krypton: statically typed, with exact fractions and complex numbers. `docs/krypton.md` describes it.

mod check;
mod library;
mod lower;
mod runtime;
mod syntax;

use super::Dialect;
use crate::{
    compile::Builder,
    syntax::{Severity, Syntax},
    vm::{Runtime, Tag, Traits},
};
use check::{Folding, values::Fraction};
use runtime::{conversions, operators, semantics::Krypton};
use syntax::{lexer, nodes, validate};

pub static DIALECT: Dialect = Dialect {
    id: "krypton",
    name: "Krypton",
    description: "Statically typed, with exact fractions and complex numbers",
    extensions: &[".krpt"],
    line_comment: "...",
    example: include_str!("example.krpt"),
    operators: syntax::operators::OPERATORS,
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
    words: library::words::list,
    runtime: Runtime {
        semantics: &Krypton,
        traits: Traits {
            default_depth: 5000,
            has_loose_arity: false,
            tolerance: None,
            indexes_by_float: false,
            has_integers: false,
            has_floats: false,
            changes_objects: false,
            map_tag: Tag::Table,
            length: None,
            wrong_argument: Severity::Error,
        },
        library: library::MODULES,
    },
};

/// Constants are worked out by the run time's own functions, so that a folded value cannot differ from a computed one.
static FOLDING: Folding = Folding {
    decimal: Fraction::decimal,
    convert: conversions::convert,
    negate: operators::negate,
    binary: operators::binary,
};

fn read(source: &str, core: &mut Builder, outline: Option<&mut Syntax>) {
    let mut parsed = syntax::parse(source);
    if let Ok((_, parsed)) = &mut parsed {
        validate::check_literals(&mut parsed.tree);
    }
    super::read_checked(
        parsed,
        lexer::highlight,
        |tree, program, core| check::check(tree, program, core, &FOLDING),
        |tree, program, checked, core| lower::lower(tree, program, checked, core, &FOLDING),
        core,
        outline,
    );
}
