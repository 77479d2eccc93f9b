//! Monkey2: a statically typed BASIC with classes, generics and overloaded operators. `docs/monkey2.md` describes it.

mod check;
mod library;
mod lower;
mod runtime;
mod syntax;

use self::library::LIBRARY;
use super::Dialect;
use crate::{
    compile::Builder,
    syntax::{Severity, Syntax},
    vm::{Runtime, Tag, Traits},
};

pub static DIALECT: Dialect = Dialect {
    id: "monkey2",
    name: "Monkey2",
    description: "Statically typed, with sized integers, classes and overloaded operators",
    extensions: &[".monkey2"],
    line_comment: "'",
    example: include_str!("example.monkey2"),
    operators: syntax::operators::OPERATORS,
    synonyms: &[],
    constants: &[["true", "True"], ["false", "False"], ["null", "Null"]],
    escapes: &[
        ["\"", "~q"],
        ["~", "~~"],
        ["\n", "~n"],
        ["\t", "~t"],
        ["\r", "~r"],
        ["\0", "~z"],
    ],
    node_kinds: syntax::nodes::KINDS,
    skimmer: syntax::SKIMMER,
    read,
    // The checker has settled every name before a run.
    advise: |_, _| {},
    library_names: Vec::new,
    #[cfg(feature = "reference")]
    words: library::words::list,
    runtime: Runtime {
        semantics: &runtime::Monkey2,
        traits: TRAITS,
        library: library::MODULES,
    },
};

const TRAITS: Traits = Traits {
    default_depth: 20_000,
    has_loose_arity: false,
    tolerance: None,
    indexes_by_float: false,
    has_integers: true,
    has_floats: true,
    changes_objects: false,
    map_tag: Tag::Table,
    length: None,
    wrong_argument: Severity::Error,
};

fn read(source: &str, core: &mut Builder, outline: Option<&mut Syntax>) {
    if let Some(session) = core.take_state::<lower::session::Session>() {
        return session.read(&LIBRARY, core, outline);
    }
    super::read_checked(
        syntax::parse(source),
        syntax::token::highlight,
        |tree, root, core| check::check(tree, root, &LIBRARY, core),
        lower::lower,
        core,
        outline,
    );
}
