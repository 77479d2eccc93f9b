//! ML: dynamic, with C-like syntax and Python's numbers, strings and scopes. `docs/ml.md` describes it.
//!
//! Each of the layers `syntax`, `lower`, `runtime` and `library` uses only those before it. This file hands the earlier
//! layers what they need of the library.

mod library;
mod lower;
mod runtime;
mod syntax;

use super::{Dialect, read_parsed};
use crate::{
    compile::Builder,
    syntax::{Severity, Syntax},
    vm::{Runtime, Tag, Traits},
};
use runtime::semantics::Ml;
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
    words: |words| library::words::list(&library::MODULES, words),
    runtime: RUNTIME,
};

const RUNTIME: Runtime = Runtime {
    semantics: &Ml {
        find_member: library::members::find,
        unknown_name: library::names::unknown_name,
        import_date: library::datetime::import,
        export_date: library::datetime::export,
    },
    traits: Traits {
        default_depth: 1000,
        has_loose_arity: false,
        tolerance: None,
        indexes_by_float: false,
        has_integers: true,
        has_floats: true,
        changes_objects: false,
        map_tag: Tag::Table,
        length: Some(library::LENGTH),
        wrong_argument: Severity::Error,
    },
    library: &library::MODULES,
};

fn read(source: &str, core: &mut Builder, outline: Option<&mut Syntax>) {
    read_parsed(
        syntax::parse(source),
        token::highlight,
        |tree, program, core| lower::lower(tree, program, core, library::predefined),
        core,
        outline,
    );
}
