//! A calculator with variables and intervals. It is the example of `docs/new-dialect.md`, and is not shipped.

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

pub static DIALECT: Dialect = Dialect {
    id: "calculator",
    name: "Calculator",
    description: "Arithmetic on numbers and intervals",
    extensions: &[".calc"],
    line_comment: "#",
    example: "let side = 9.5..10.5; width(4 * side)\n",
    operators: syntax::nodes::OPERATORS,
    synonyms: &[],
    constants: &[],
    escapes: &[],
    node_kinds: syntax::nodes::KINDS,
    skimmer: syntax::SKIMMER,
    read,
    advise: |_, _| {},
    library_names: library::names,
    #[cfg(feature = "reference")]
    words: library::list_words,
    runtime: Runtime {
        semantics: &runtime::Calculator,
        traits: TRAITS,
        library: library::MODULES,
    },
};

const TRAITS: Traits = Traits {
    default_depth: 100,
    has_loose_arity: false,
    tolerance: None,
    indexes_by_float: false,
    has_integers: false,
    has_floats: true,
    changes_objects: false,
    map_tag: Tag::Table,
    length: None,
    wrong_argument: Severity::Error,
};

fn read(source: &str, core: &mut Builder, outline: Option<&mut Syntax>) {
    super::read_parsed(
        syntax::parse(source),
        syntax::token::highlight,
        |tree, program, core| lower::lower(tree, program, core, library::predefined),
        core,
        outline,
    );
}
