//! Catspeak: dynamic, where everything is an expression and values are GameMaker's. `docs/catspeak.md` describes it.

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
use runtime::{operators::TOLERANCE, semantics::Catspeak};
use syntax::{hints, nodes, token};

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
    words: library::list_words,
    runtime: Runtime {
        semantics: &Catspeak,
        traits: Traits {
            default_depth: 1000,
            has_loose_arity: true,
            tolerance: Some(TOLERANCE),
            indexes_by_float: true,
            has_integers: false,
            has_floats: true,
            changes_objects: true,
            map_tag: Tag::Table,
            length: Some(library::LENGTH),
            wrong_argument: Severity::Error,
        },
        library: &library::MODULES,
    },
};

fn read(source: &str, core: &mut Builder, outline: Option<&mut Syntax>) {
    super::read_parsed(
        syntax::parse(source),
        token::highlight,
        |tree, program, core| lower::lower(tree, program, core, library::locked),
        core,
        outline,
    );
}
