//! SGScript: dynamic, with coroutines and warnings that do not stop. `docs/sgscript.md` describes it.

mod library;
mod lower;
mod runtime;
mod syntax;

use self::{
    runtime::semantics::{SgScript, TRAITS},
    syntax::nodes,
};
use super::Dialect;
use crate::vm::Runtime;

pub static DIALECT: Dialect = Dialect {
    id: "sgscript",
    name: "SGScript",
    description: "Dynamic, with coroutines and warnings that do not stop",
    extensions: &[".sgs"],
    line_comment: "//",
    example: include_str!("example.sgs"),
    operators: syntax::operators::OPERATORS,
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
    read: lower::read,
    advise: |_, _| {},
    library_names: || library::names::suggestible(&library::MODULES),
    #[cfg(feature = "reference")]
    words: |words| library::words::list(&library::MODULES, words),
    runtime: Runtime {
        semantics: &SgScript {
            unknown_name: library::names::unknown_name,
        },
        traits: TRAITS,
        library: &library::MODULES,
    },
};
